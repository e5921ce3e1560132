"""The Python package against SciPy's mesa grid and NumPy's batched features, in processor time on one thread.

Takes {"site", "study", "snrDb", "cos2"} as JSON, where "site" is the folder that holds the package. Prints the best
times of seven runs, which the two sides take in turns, and the largest difference between their results.
"""

import importlib
import json
import sys
import time
import warnings

import numpy as np
from mesa import mesa

TASK = json.loads(sys.argv[1])
sys.path.insert(0, TASK["site"])
cfar_plane = importlib.import_module("cfar_plane")


def race(label, baseline, floor, ours, *variants):
    """The baseline's time is that of its fastest variant."""
    seconds = np.empty((7, 1 + len(variants)))
    for row in seconds:
        for column, work in enumerate([ours, *variants]):
            start = time.process_time()
            work()
            row[column] = time.process_time() - start
    times = {"ours": seconds[:, 0].min(), "theirs": seconds[:, 1:].min()}
    return {"label": label, "baseline": baseline, "floor": floor, **times}


def grid():
    study, snr_db, cos2 = TASK["study"], np.array(TASK["snrDb"]), np.array(TASK["cos2"])
    # A drawing with false alarms to spare is kept as it is, so both sides have the same curve.
    with warnings.catch_warnings(action="ignore"):
        detector = cfar_plane.design({**study, "pfa": 0.5, "method": "optimal", "spare_budget": "keep"})
    problem = (study["n"], study["k"], study["boundary"]["points"], snr_db, cos2)

    def ours():
        return detector.pd(snr_db[:, None], cos2[None, :])

    # The timed baseline has too few nodes to check seven digits.
    difference = abs(ours().T - mesa(*problem, np.polynomial.legendre.leggauss(1024))).max()
    return race("51×40 grid", "SciPy", 10, ours, lambda: mesa(*problem)) | {"difference": difference}


def numpy_features(z, training, v):
    vectors = np.stack([z, np.broadcast_to(v, z.shape)], axis=2)
    products = vectors.conj().mT @ np.linalg.solve(training.mT @ training.conj(), vectors)
    s1, s2 = products[:, 0, 0].real, abs(products[:, 0, 1]) ** 2 / products[:, 1, 1].real
    return 1 / (1 + s1 - s2), s2 / (1 + s1 - s2)


def features(cells, n, k, floor):
    rng = np.random.default_rng(1)
    z, training, v = (rng.normal(size=(*it, 2 * n)).view(complex) for it in [(cells,), (cells, k), ()])

    def ours():
        return cfar_plane.features(z, training, v)

    def in_batches(size):
        return lambda: [numpy_features(z[at : at + size], training[at : at + size], v) for at in range(0, cells, size)]

    difference = abs(np.subtract(ours(), numpy_features(z, training, v))).max()
    label = f"{cells} cells, N = {n}, K = {k}"
    return race(label, "NumPy", floor, ours, *map(in_batches, [32, 256, cells])) | {"difference": difference}


print(json.dumps([grid(), features(10_000, 16, 32, 3), features(40_000, 4, 8, None), features(500, 64, 128, None)]))
