"""Monte Carlo runs, in one process and spread out, and stopping long calls."""

import _thread
import threading
import time

import numpy as np
import pytest
from distributed import Client, LocalCluster

import cfar_plane
from cfar_plane import CfarWarning

SPIKY = {"texture": "k", "k_shape": 0.5}


@pytest.mark.parametrize("engine", ["raw", "fast"])
def test_counts_agree_with_pd_and_their_ranges_add_up(engine):
    detector = cfar_plane.named("amf", n=6, k=9, pfa=0.01, signal_rank=2, interference_rank=1)
    targets, settings = ([[-np.inf], [15]], [1, 0.6]), {"engine": engine, "fluctuation": "swerling-1", "seed": 3}
    counts = detector.simulate(*targets, trials=5e4, **settings)
    pd = detector.pd(*targets, fluctuation="swerling-1")
    assert (abs(counts.estimate - pd) < counts.high - counts.low).all()
    assert (counts.detections / counts.trials == counts.estimate).all()
    ranges = [range(1), range(1, 12_345), range(12_345, 50_000)]
    added = sum(detector.simulate(*targets, trials=it, **settings).detections for it in ranges)
    np.testing.assert_array_equal(added, counts.detections)


def test_a_scenario_changes_only_the_fields_that_it_has():
    study = cfar_plane.named("kelly", n=8, k=16, pfa=0.01, interference_rank=1).study
    near = {"interference_dopplers": [0.1], "inr_db": 0}
    own = cfar_plane.design({**study, "lab": {"scenario": {"subspaces": near}}})
    with pytest.warns(CfarWarning):
        counts = [
            detector.simulate(trials=5000, scenario={"subspaces": {**tones, "projected": False}}).detections
            for detector, tones in [(own, {}), (cfar_plane.design(study), near), (cfar_plane.design(study), {})]
        ]
    assert counts[0] == counts[1] != counts[2]


def test_a_seed_has_the_counts_of_the_page():
    assert cfar_plane.named("kelly", n=16, k=32, pfa=1e-4).simulate(15, trials=20_000).detections == 15_920


def test_importance_sampling_reaches_a_small_pfa():
    counts = cfar_plane.named("amf", n=16, k=32, pfa=1e-12).simulate(trials=2e4, engine="importance")
    assert counts.detections is None
    assert counts.estimate == pytest.approx(1e-12, rel=0.05, abs=0)


def test_a_calibration_restores_the_pfa_in_spiky_clutter(kelly):
    with pytest.warns(CfarWarning, match="K-distributed"):
        kelly.simulate(trials=2e4, scenario=SPIKY)
    found = kelly.calibrate(trials=5e4, scenario=SPIKY)
    assert found.before.low > 0.03
    assert found.held_out.estimate == pytest.approx(0.01, rel=0.2)
    with pytest.warns(CfarWarning, match="Calibrated for a Pfa of 0.01"):
        reopened = cfar_plane.design(found.detector.link)
    assert reopened.threshold(0.5) == pytest.approx(found.threshold / (1 - found.threshold))
    assert reopened.simulate(trials=5e4, seed=2, scenario=SPIKY).estimate == pytest.approx(0.01, rel=0.2)
    cautious = reopened.calibrate(trials=5e4, scenario=SPIKY, confidence=0.95)
    assert cautious.threshold > found.threshold
    assert cautious.before.detections == found.before.detections


def test_a_dask_cluster_gives_the_counts_of_one_process():
    detector = cfar_plane.named("ace", n=16, k=32, pfa=1e-2)

    def run(**spread):
        counts = detector.simulate([-np.inf, 12], 0.9, trials=150_001, **spread)
        found = detector.calibrate(trials=60_001, scenario=SPIKY, **spread)
        return counts.detections.tolist(), found.threshold, found.held_out.detections, found.detector.link

    closed = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    with LocalCluster(n_workers=2, threads_per_worker=1, **closed) as cluster, Client(cluster) as client:
        assert run(executor=client.get_executor(), parts=3) == run(parts=1)
        assert sum(client.run(lambda dask_worker: dask_worker.state.executed_count).values()) == 6


def broadcast_cells(count):
    return cfar_plane.features(np.broadcast_to(np.ones(64), (count, 64)), np.eye(64), np.ones(64))


@pytest.mark.parametrize(
    "call",
    [
        lambda it: it.simulate(trials=1e12),
        lambda it: it.calibrate(trials=4e8, parts=1),
        lambda it: it.pd(10, np.linspace(0, 1, 10**5), fluctuation="swerling-1"),
        lambda it: it.snr_needed(0.9, np.linspace(0, 1, 10**5)),
        lambda _: broadcast_cells(10**7),
    ],
)
def test_a_long_call_releases_the_gil_and_answers_ctrl_c(kelly, call):
    # The timer can fire on time only if the call lets other threads run.
    threading.Timer(0.1, _thread.interrupt_main).start()
    start = time.process_time()
    with pytest.raises(KeyboardInterrupt):
        call(kelly)
    time.sleep(0.2)
    stopped = time.process_time()
    time.sleep(0.2)
    # Processor time does not depend on the machine's load, and shows that the work itself has ended.
    assert stopped - start < 1
    assert time.process_time() - stopped < 0.05
