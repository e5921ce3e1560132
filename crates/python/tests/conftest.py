import json
from pathlib import Path

import numpy as np
import pytest

import cfar_plane

ROOT = Path(__file__).parents[3]


def reference(name):
    return json.loads((ROOT / f"tests/reference/{name}.json").read_text(encoding="utf-8"))


@pytest.fixture
def noise():
    rng = np.random.default_rng(1)
    return lambda *shape: rng.normal(size=(*shape, 2)) @ [1, 1j]


@pytest.fixture(scope="session")
def kelly():
    return cfar_plane.named("kelly", n=4, k=8, pfa=1e-2)
