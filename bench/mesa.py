"""The mesa grid as one would write it with SciPy: vectorized scipy.stats.ncf on 128 Gauss-Legendre nodes.

Takes {"study", "snrDb", "cos2"} as JSON, and prints the grid and the best time of five runs.
"""

import json
import sys
import timeit

import numpy as np
import scipy
from scipy.interpolate import CubicSpline
from scipy.stats import ncf

RULE = np.polynomial.legendre.leggauss(128)


def mesa(n, k, points, snr_db, cos2, rule=RULE):
    """Pd with one row for each cos2 and one column for each SNR."""
    beta, weights = (rule[0] + 1) / 2, rule[1] / 2
    dof = k - n + 1
    threshold = CubicSpline(*np.transpose(points))(beta)
    snr = 10 ** (np.asarray(snr_db)[None, :, None] / 10)
    match = np.asarray(cos2)[:, None, None]
    # ncf is not reliable at a noncentrality of exactly zero.
    tiny = 1e-12

    # Given beta, dof * t is noncentral F; and so is (1 - beta) / beta, scaled by its degrees of freedom.
    tail = ncf.sf(dof * threshold, 2, 2 * dof, np.maximum(2 * snr * match * beta, tiny))
    scale = (dof + 1) / (n - 1)
    noncentrality = np.maximum(2 * snr * (1 - match), tiny)
    density = ncf.pdf(scale * (1 - beta) / beta, 2 * (n - 1), 2 * (dof + 1), noncentrality) * scale / beta**2
    return (tail * density) @ weights


def main():
    task = json.loads(sys.argv[1])
    study = task["study"]

    def run():
        return mesa(study["n"], study["k"], study["boundary"]["points"], task["snrDb"], task["cos2"])

    seconds = min(timeit.repeat(run, number=1, repeat=5))
    json.dump({"version": scipy.__version__, "seconds": seconds, "pd": run().tolist()}, sys.stdout)


if __name__ == "__main__":
    main()
