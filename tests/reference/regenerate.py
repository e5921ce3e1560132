"""Computes the reference values again, with the SciPy implementation in oracle/.

    python tests/reference/regenerate.py                  every file, compared with what is stored
    python tests/reference/regenerate.py named --case 0 7 only those cases, counted from 0
    python tests/reference/regenerate.py power --write    stores the new values

Each case's inputs (its study, and the places at which it is read) come from the stored file. So to add a case,
copy one, change its inputs and run with --write. known.json and lowered.json are not made here: each
of their cases gives a detector that meets a table, which the best known one must equal or beat. It needs NumPy and SciPy; `recordings` and `pictures` also need CFAR_RECORDINGS.
"""

import argparse
import json
import os
import sys
from pathlib import Path

import numpy as np
from scipy import io, optimize

HERE = Path(__file__).resolve().parent
FIXTURES = HERE.parents[1] / "crates/recordings/tests/fixtures/clutter"
sys.path.insert(0, str(HERE / "oracle"))

import estimators
import joint
import oracle
import picture
import power
import subspace
import typed
import zones

# From this many panels on, the oracle's quadrature also closes in on each kink and both ends.
FINE = 128

# Fields that come from a search, or that are stored rounded: (digits kept, absolute tolerance).
ROUNDED = {"mean_abi": (3, 2e-3), "best_pd": (4, 2e-4), "least_snr_db": (2, 0.03), "pd": (3, 2e-3)}
# An optimizer's end point moves with the version of SciPy.
OPTIMIZED_TOLERANCE = 5e-3


def problem(study):
    return study["n"], study["k"], study["pfa"]


def named_curve(study, panels=FINE):
    boundary = study["boundary"]
    return oracle.named(boundary["name"], *problem(study), boundary.get("parameter"), panels)


def pd_rows(curve, study, rows, panels=FINE):
    return [[snr_db, cos2, oracle.pd(curve, study["n"], study["k"], snr_db, cos2, panels)] for snr_db, cos2, _ in rows]


def named(case):
    curve = named_curve(case["study"])
    return {
        "threshold_at_beta": [[beta, float(curve(np.array([beta]))[0])] for beta, _ in case["threshold_at_beta"]],
        "snr_db_cos2_pd": pd_rows(curve, case["study"], case["snr_db_cos2_pd"]),
    }


def power_mismatch(case):
    study, curve = case["study"], named_curve(case["study"])
    places = [row[:3] for row in case["power_db_snr_db_cos2_pd"]]
    return {"power_db_snr_db_cos2_pd": [[*place, power.pd(curve, study["n"], study["k"], *place)] for place in places]}


def subspaces(case):
    study = case["study"]
    size = study["n"], study["k"], study["signal_rank"], study["interference_rank"]
    curve = subspace.named(study["boundary"]["name"], *size, study["pfa"])
    return {"snr_db_cos2_pd": [[*row[:2], subspace.pd(curve, *size, *row[:2])] for row in case["snr_db_cos2_pd"]]}


def statistics(case):
    study, boundary, found = case["study"], case["study"]["boundary"], {}
    if boundary["kind"] == "statistic":
        found["threshold"], curve = typed.calibrated(boundary["statistic"], *problem(study))
    else:
        stages = boundary["first"]["name"], boundary["second"]["name"]
        curve = typed.two_stage(*stages, boundary["first_pfa"], *problem(study))
    return found | {"snr_db_cos2_pd": pd_rows(curve, study, case["snr_db_cos2_pd"])}


def designs(case):
    study = case["study"]
    n, k, pfa = problem(study)
    drawn = oracle.from_points(study["boundary"]["points"], study["boundary"]["interpolation"])
    aims, dense_aims = oracle.responses(drawn, n, k), oracle.responses(drawn, n, k, joint.DENSE)
    drawn_mesa = oracle.mesa(drawn, n, k)

    def measures(curve):
        return {
            "cost": oracle.paper_cost(oracle.responses(curve, n, k), aims),
            "error": float(np.mean((oracle.responses(curve, n, k, joint.DENSE) - dense_aims) ** 2)),
            "mean_abi": float(np.mean(oracle.abi(oracle.mesa(curve, n, k), drawn_mesa))),
            "pd_15db_matched": oracle.pd(curve, n, k, 15, 1),
        }

    candidates = oracle.algorithm1(drawn, n, k, pfa, study["max_segments"])
    found = {
        "desired_pfa": oracle.pfa(drawn, n, k),
        "desired_snr_db_cos2_pd": pd_rows(drawn, study, case["desired_snr_db_cos2_pd"], 64),
        "shift": {"shift": oracle.shift_for(drawn, n, k, pfa)} | measures(oracle.shifted(drawn, n, k, pfa)),
        "paper": {"feasible_candidates": len(candidates)},
    }
    if candidates:
        _, _, moved, slopes, intercepts = candidates[0]
        segments = oracle.uniform_segments(slopes, intercepts)
        found["paper"] |= {"moved_segment": moved, "segments": segments} | measures(oracle.from_segments(segments))
        found["paper-continuous"] = measures(oracle.algorithm2(slopes, intercepts, n, k, pfa))
    # Under the target, the product spends the spare Pfa on another aim, which the oracle does not have.
    if found["desired_pfa"] > pfa:
        best = joint.joint(drawn, n, k, pfa, joint.DENSE)
        found["optimal"] = measures(best) | {"lower_bound": joint.lower_bound(drawn, best, n, k, pfa, joint.DENSE)}
    return found


def best_kwa(study):
    """Of the KWA detectors with gamma = 0, 0.02, ..., 2 that meet the limits, the one with the highest Pd."""
    n, k, pfa = problem(study)

    def kwa(gamma):
        def curve(x):
            return oracle.Boundary(lambda beta: np.exp(x) * beta ** (1 - 2 * gamma) - 1)

        excess = lambda x: np.log(max(oracle.pfa(curve(x), n, k), 1e-300) / pfa)
        boundary = curve(optimize.brentq(excess, -10, 10, xtol=1e-13))
        return oracle.pd(boundary, n, k, **study["maximize"]), gamma, boundary

    for pd, gamma, boundary in sorted((kwa(step / 50) for step in range(101)), key=lambda entry: -entry[0]):
        if zones.worst_miss(boundary, study) <= 0:
            return {"gamma": gamma, "pd": pd}
    return None


def zone_limits(case):
    study = case["study"]
    if "least_snr" not in study:
        return {"best_pd": zones.best(study), "best_kwa": best_kwa(study)}
    # Only a goal at one cos2, whose Pd rises with the SNR, comes down to one linear programme for each SNR.
    goal = study["least_snr"]
    assert goal["cos2"] == [1, 1]
    surplus = lambda snr_db: zones.best(study | {"maximize": {"snr_db": snr_db, "cos2": 1}}) - goal["pd"]
    return {"least_snr_db": optimize.brentq(surplus, 10, 25, xtol=2e-3)}


def recordings(case):
    path = Path(os.environ["CFAR_RECORDINGS"]) / case["file"]
    samples = (io.loadmat(path)[case["variable"]] if case["variable"] else np.load(path)).astype(complex)
    n, k, pfa = problem(case)
    cell, guard = case["cell"] - 1, case["guard"]
    training = np.r_[cell - guard - k // 2 : cell - guard, cell + guard + 1 : cell + guard + 1 + k - k // 2]
    steering = np.exp(2j * np.pi * case["doppler"] * np.arange(n))
    features = []
    for start in range(0, len(samples) - n + 1, n - 1):
        z, others = samples[start : start + n, cell], samples[start : start + n, training]
        on_z, on_v = np.linalg.solve(others @ others.conj().T, np.c_[z, steering]).T
        s1, s2 = np.vdot(z, on_z).real, abs(np.vdot(z, on_v)) ** 2 / np.vdot(steering, on_v).real
        features.append([1 / (1 + s1 - s2), s2 / (1 + s1 - s2)])
    beta, t = np.array(features).T
    return {
        "snapshots": len(features),
        "first_beta_t": features[: len(case["first_beta_t"])],
        "detections": {name: int(np.sum(t > oracle.named(name, n, k, pfa)(beta))) for name in case["detections"]},
    }


def dwell_features(case):
    flags, (n, k, _) = case["flags"], problem(case)
    path = Path(os.environ["CFAR_RECORDINGS"] if case["real"] else FIXTURES) / case["file"]
    samples = (io.loadmat(path)[flags["variable"]] if "variable" in flags else np.load(path)).astype(complex)
    channels, first = flags.get("channels", 1), flags["first-pulse"] - 1
    # Mountain Top keeps the pulses and the cells on one axis.
    cube = samples.reshape(n // channels, -1, channels) if channels > 1 else np.atleast_3d(samples)[:, :, :1]
    cube = cube[first : first + n // channels]
    if "chirp" in flags:
        cube = picture.chirp(cube, *flags["chirp"])
    if "range-fft" in flags:
        cube = np.fft.fft(cube, axis=1)
    across = picture.steering(channels, flags.get("spatial-frequency", 0))[:, 0]
    options = flags["guard"], flags["filters"], flags.get("loading", 0), flags.get("stride", 1), across
    return picture.features(cube.transpose(0, 2, 1).reshape(n, -1), flags.get("training-vectors", k), *options)


def pictures(case):
    """Rows count the cells x filters from 0. A loaded estimate has no exact threshold, and so no decisions here."""
    cells, _, beta, t = dwell_features(case)
    rows = [t.argmax(), *np.linspace(0, t.size - 1, 12).astype(int)]
    curves = {name: oracle.named(name, *problem(case)) for name in case["detected"]}
    return {
        "cells": cells[[0, -1]].tolist(),
        "sums": [beta.sum(), t.sum()],
        "row_beta_t": [[int(row), beta.flat[row], t.flat[row]] for row in rows],
        "detected": {name: np.flatnonzero(t.ravel() > f(beta.ravel())).tolist() for name, f in curves.items()},
    }


def other_estimates(case):
    options = {key: case[key] for key in ("cnr_db", "loading", "persymmetric") if key in case}
    size = case["n"], case["training_vectors"]
    [pd] = estimators.pd_at_equal_pfa(case["name"], *size, case["pfa"], [case["snr_db"]], **options)
    # The stored value is from a simulation too, and is good to about 0.01.
    return {"pd": case["pd"] if abs(pd - case["pd"]) <= 0.01 else pd}


FILES = {
    "named": named,
    "power": power_mismatch,
    "subspace": subspaces,
    "subspace-limits": subspaces,
    "statistics": statistics,
    "designs": designs,
    "zones": zone_limits,
    "estimators": other_estimates,
    "recordings": recordings,
    "pictures": pictures,
}


def rounded(value, key=None):
    if isinstance(value, dict):
        return {name: rounded(item, name) for name, item in value.items()}
    return round(float(value), ROUNDED[key][0]) if key in ROUNDED and value is not None else value


def differences(stored, found, path=()):
    """Each place where the two differ by more than the oracle's own accuracy."""
    if isinstance(stored, dict) and isinstance(found, dict):
        for key in stored.keys() | found.keys():
            yield from differences(stored.get(key), found.get(key), (*path, key))
    elif isinstance(stored, list) and isinstance(found, list) and len(stored) == len(found):
        for index, pair in enumerate(zip(stored, found)):
            yield from differences(*pair, (*path, index))
    elif stored != found:
        are_numbers = all(isinstance(value, (int, float)) for value in (stored, found))
        relative = OPTIMIZED_TOLERANCE if "optimal" in path else 1e-8
        absolute = ROUNDED.get(path[-1], (None, 1e-12))[1]
        if not (are_numbers and abs(stored - found) <= absolute + relative * abs(stored)):
            yield f"{'.'.join(map(str, path))}: stored {stored}, found {found}"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="*", metavar="FILE", help=", ".join(FILES))
    parser.add_argument("--case", type=int, nargs="+", help="only these cases of each file")
    parser.add_argument("--write", action="store_true", help="store the values that differ")
    arguments = parser.parse_args()
    at_hand = [name for name in FILES if name not in ("recordings", "pictures") or "CFAR_RECORDINGS" in os.environ]
    if unknown := set(arguments.files) - set(at_hand):
        parser.error(f"cannot make {', '.join(unknown)}; choose from {', '.join(at_hand)}")

    differing = 0
    for name in arguments.files or at_hand:
        path = HERE / f"{name}.json"
        cases = json.loads(path.read_text())
        for index, case in enumerate(cases):
            if arguments.case and index not in arguments.case:
                continue
            found = case | rounded(FILES[name](case))
            lines = list(differences(case, found))
            print(f"{name} {index}: {'differs' if lines else 'as stored'}", *lines, sep="\n  ", flush=True)
            if lines:
                differing += 1
                cases[index] = found
        if arguments.write:
            path.write_text("[\n" + ",\n".join(map(json.dumps, cases)) + "\n]\n")
    return 1 if differing and not arguments.write else 0


if __name__ == "__main__":
    sys.exit(main())
