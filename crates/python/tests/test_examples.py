"""The examples, and the code in the manual and the docstring."""

import doctest
import re
import runpy
import sys

import pytest
from conftest import ROOT

import cfar_plane


@pytest.fixture
def run_example(tmp_path, monkeypatch, capsys):
    def run(name):
        monkeypatch.setenv("MPLBACKEND", "agg")
        monkeypatch.setattr(sys, "argv", [name, str(tmp_path / "figure.png")])
        runpy.run_path(ROOT / "crates/python/examples" / name)
        assert (tmp_path / "figure.png").read_bytes().startswith(b"\x89PNG")
        return capsys.readouterr().out.splitlines()

    return run


def test_the_sweep(run_example):
    assert "N = 16, K = 32: Kelly needs 17.99 dB" in run_example("sweep.py")


def test_the_cube_gives_its_targets_and_nothing_else(run_example):
    assert run_example("cube.py") == [
        "cell 120, Doppler +0.250",
        "cell 200, Doppler -0.375",
        "cell 310, Doppler -0.250",
    ]


def test_the_manual_and_the_docstring_show_what_happens():
    text = "\n".join([cfar_plane.__doc__, (ROOT / "docs/how-to/python.md").read_text(encoding="utf-8")])
    examples = doctest.DocTestParser().get_doctest(re.sub(r"(?m)^```.*", "", text), {}, "manual", None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert (failed, attempted > 10) == (0, True)
