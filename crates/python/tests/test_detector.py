"""Designs, exact probabilities, links, errors and warnings."""

import pickle
import xml.etree.ElementTree as ET

import numpy as np
import pytest
from conftest import ROOT, reference

import cfar_plane
from cfar_plane import CfarError, CfarWarning

RELEASED = ROOT / "tests/released"
quietly = pytest.mark.filterwarnings("ignore::cfar_plane.CfarWarning")


@quietly
@pytest.mark.parametrize("name", ["named", "subspace"])
def test_named_detectors_have_scipys_values(name):
    for case in reference(name):
        study = case["study"]
        problem = {key: value for key, value in study.items() if key not in ("version", "boundary")}
        boundary = study["boundary"]
        detector = cfar_plane.named(boundary["name"], parameter=boundary.get("parameter"), **problem)
        snr_db, cos2, pd = np.transpose(case["snr_db_cos2_pd"])
        assert detector.pfa == pytest.approx(study["pfa"], rel=1e-6)
        assert detector.pd(-np.inf) == detector.pfa
        np.testing.assert_allclose(detector.pd(snr_db, cos2), pd, rtol=0, atol=1e-7, err_msg=str(study))


def test_kellys_threshold_is_its_closed_form(kelly):
    np.testing.assert_allclose(kelly.threshold([[0], [0.4], [1]]), np.full((3, 1), 1e-2 ** (-1 / 5) - 1))


def test_arguments_broadcast(kelly):
    snr_db, cos2, power_db = np.array([12, 3, 20]), np.array([1, 0.3]), np.array([3, 0])
    grid = kelly.pd(snr_db[:, None, None], cos2[:, None], power_db=power_db)
    alone = [[[kelly.pd(s, c, power_db=p) for p in power_db] for c in cos2] for s in snr_db]
    np.testing.assert_allclose(grid, alone, rtol=0, atol=1e-8)
    assert isinstance(alone[0][0][0], float)
    assert kelly.pd(np.empty((0, 3))).shape == (0, 3)


@pytest.mark.parametrize(("law", "shape"), [("swerling-1", 1), ("Swerling-3", 2)])
def test_a_fluctuating_pd_is_the_mean_of_the_steady_one(kelly, law, shape):
    snr_db = np.linspace(-20, 30, 501)
    x = shape * 10 ** ((snr_db - 12) / 10)
    weights = x**shape * np.exp(-x) * np.log(10) / 100
    mean = weights @ (kelly.pd(snr_db, 0.7) - kelly.pfa) + kelly.pfa
    assert kelly.pd(12, 0.7, fluctuation=law) == pytest.approx(mean, abs=1e-6)
    own = cfar_plane.named("kelly", n=4, k=8, pfa=1e-2, fluctuation=law)
    assert own.pd(12, 0.7) == kelly.pd(12, 0.7, fluctuation=law)


@pytest.mark.parametrize("law", ["steady", "swerling-1"])
def test_the_snr_needed_gives_that_pd(kelly, law):
    pd, cos2 = np.array([[0.5], [0.9]]), [1, 0.8]
    needed = kelly.snr_needed(pd, cos2, fluctuation=law)
    np.testing.assert_allclose(kelly.pd(needed, cos2, fluctuation=law), np.tile(pd, 2), rtol=1e-6)
    assert kelly.snr_needed([0, 0.9], 0, fluctuation=law).tolist() == [-20, np.inf]


@quietly
@pytest.mark.parametrize("name", ["double-well", "formula", "v2-statistic", "v2-two-stage", "v2-calibrated-in-lab"])
def test_a_file_a_link_a_dict_and_a_pickle_give_one_detector(name):
    first = cfar_plane.design(RELEASED / f"{name}.json")
    link = (RELEASED / f"{name}.link").read_text()
    others = [*map(cfar_plane.design, [link, first.link, first.study]), pickle.loads(pickle.dumps(first))]
    beta = np.linspace(0, 1, 9)
    for other in others:
        assert (other.study, other.report, other.pd(15, 0.8)) == (first.study, first.report, first.pd(15, 0.8))
        np.testing.assert_array_equal(other.threshold(beta), first.threshold(beta))


def test_a_link_leads_back_to_its_site(kelly):
    site, fragment = kelly.link.split("#")
    assert site == "http://localhost:4173/"
    moved = cfar_plane.design(f"https://example.org/cfar/#{fragment}", k=np.int64(12), pfa=1e-3)
    assert moved.link.startswith("https://example.org/cfar/#s=1.")
    assert moved.pd(10) == cfar_plane.named("kelly", n=4, k=12.0, pfa=1e-3).pd(10)


def test_a_notebook_shows_the_plane_and_the_mesa_plot(kelly):
    named = cfar_plane.design({**kelly.study, "name": "<b>&", "view": {"show_name": True}, "picture": {}})
    picture = ET.fromstring(named._repr_svg_())
    assert len(picture.findall(".//{*}svg")) == 2
    assert all(word in "".join(picture.itertext()) for word in ["<b>&", "β", "SNR"])


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda _: cfar_plane.named("kely", n=4, k=8, pfa=0.1), "Did you mean “kelly”"),
        (lambda _: cfar_plane.named("ace", n=4, k=3, pfa=0.1), "k must be at least 4, the vector length"),
        (lambda _: cfar_plane.named("ace", n=4, k=8, pfa=np.nan), "pfa is nan"),
        (lambda it: cfar_plane.design(it.link[:-9]), "cut short"),
        (lambda it: cfar_plane.design(it.link, k=-1), "k must be a whole number"),
        (lambda _: cfar_plane.design(__file__), "not valid JSON"),
        (lambda it: it.pd(61), "snr_db must be between -20 and 60"),
        (lambda it: it.pd(10, np.nan), "cos2 must be between 0 and 1"),
        (lambda it: it.pd(10j), "snr_db must hold real numbers"),
        (lambda it: it.pd([1, 2], [1, 1, 1]), "do not broadcast"),
        (lambda it: it.pd(10, fluctuation="swerling-2"), "fluctuation has the unknown name"),
        (lambda it: it.snr_needed(1), "pd must be between 0 and 0.999999"),
        (lambda it: it.picture(np.ones((4, 30)), along="angle"), "needs several channels"),
        (lambda it: it.threshold(1.5), "beta must be between 0 and 1"),
        (lambda it: it.decide(0.5, np.nan), "t must be"),
        (lambda it: it.simulate(trials=0), "trials must be"),
        (lambda it: it.simulate(trials=range(0, 9, 2)), "steps of 1"),
        (lambda it: it.simulate(scenario={"textur": "k"}), "Did you mean “texture”"),
        (lambda it: it.simulate([]), "nothing to simulate"),
        (lambda it: it.calibrate(trials=100), "trials"),
    ],
)
def test_bad_input_is_refused_by_name(kelly, call, words):
    with pytest.raises(CfarError, match=words):
        call(kelly)


def test_an_error_has_a_kind_and_a_field_that_survive_pickling():
    for study, expected in [
        (RELEASED / "interface/conflict.json", ("infeasible", None)),
        ({"n": 4, "k": 8, "pfa": 2}, ("invalid", "pfa")),
    ]:
        with pytest.raises(CfarError) as caught:
            cfar_plane.design(study)
        error = pickle.loads(pickle.dumps(caught.value))
        assert (error.kind, error.field, str(error)) == (*expected, str(caught.value))


def test_a_warning_points_at_the_callers_line(kelly):
    with pytest.warns(CfarWarning) as caught:
        cfar_plane.design({**kelly.study, "view": {"fluctuation": "swerling-1"}})
    assert [(it.filename, "Swerling 1" in str(it.message)) for it in caught] == [(__file__, True)]
