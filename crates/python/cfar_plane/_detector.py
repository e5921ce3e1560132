"""The detector, and the two ways to get one."""

import copy
import json
import math
import os
from collections.abc import Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native, _vectors
from ._arguments import Floats, broadcast, real, shaped, to_json, whole
from ._errors import CfarError, warn_of
from ._trials import Counts, count_in_parts, counts
from ._vectors import Picture

# Where `npm start` serves the page.
_LOCAL_SITE = "http://localhost:4173/"


class Detector:
    """A curve f(β) at its N and K. It declares a target when t̃ > f(β).

    Get one from `named` or `design`. It never changes, can be shared between threads, and can be pickled.
    """

    _curve: _native.Curve
    _study: dict[str, Any]
    _report: dict[str, Any]
    _link: str

    def __init__(self) -> None:
        raise TypeError("a Detector comes from cfar_plane.named() or cfar_plane.design()")

    @property
    def n(self) -> int:
        """The vector length N."""
        return int(self._study["n"])

    @property
    def k(self) -> int:
        """The number of training vectors K."""
        return int(self._study["k"])

    @property
    def pfa(self) -> float:
        """The exact false alarm probability in homogeneous Gaussian disturbance."""
        return float(self._report["detector"]["pfa"])

    @property
    def link(self) -> str:
        """A link that opens the study in the page: on the site that it came from, or else that of `npm start`."""
        return self._link

    @property
    def study(self) -> dict[str, Any]:
        """A copy of the study, with every field. Change it, and hand it to `design`."""
        return copy.deepcopy(self._study)

    @property
    def report(self) -> dict[str, Any]:
        """The design's figures, such as its segments and how each limit is met, named as on the command line."""
        return copy.deepcopy(self._report)

    def threshold(self, beta: ArrayLike) -> Floats:
        """The threshold f(β) on t̃. It is infinite where the detector never declares a target."""
        shape, (beta,) = broadcast(beta=beta)
        return shaped(self._curve.threshold(beta), shape)

    def pd(
        self, snr_db: ArrayLike, cos2: ArrayLike = 1.0, *, fluctuation: str | None = None, power_db: ArrayLike = 0.0
    ) -> Floats:
        """The detection probability, to 1e-7, of a target with this SNR and this match cos²θ.

        `fluctuation` is ``steady``, ``swerling-1`` or ``swerling-3``, and by default the study's. The cell under test
        has `power_db` more disturbance than the training data. An SNR of ``-inf`` is no target, and gives the Pfa.
        """
        shape, (snr_db, cos2, power_db) = broadcast(snr_db=snr_db, cos2=cos2, power_db=power_db)
        # Targets that differ only in SNR share their work, whichever axis they lie along.
        order = np.lexsort((snr_db, cos2, power_db))
        pd = np.empty(order.size)
        pd[order] = self._curve.pd(snr_db[order], cos2[order], power_db[order], self._law(fluctuation))
        return shaped(pd, shape)

    def snr_needed(self, pd: ArrayLike = 0.9, cos2: ArrayLike = 1.0, *, fluctuation: str | None = None) -> Floats:
        """The least SNR in dB, from −20 up, at which a target reaches `pd`. It is ``inf`` if none up to 60 dB does."""
        shape, (pd, cos2) = broadcast(pd=pd, cos2=cos2)
        return shaped(self._curve.snr_needed(pd, cos2, self._law(fluctuation)), shape)

    def decide(self, beta: ArrayLike, t: ArrayLike) -> NDArray[np.bool_]:
        """Whether the detector declares a target at these features."""
        shape, (beta, t) = broadcast(beta=beta, t=t)
        return shaped(self._curve.decide(beta, t), shape)

    def detect(
        self, z: ArrayLike, training: ArrayLike, v: ArrayLike, *, interference: ArrayLike | None = None
    ) -> NDArray[np.bool_]:
        """Whether it declares a target in each cell. The arguments are those of `features`, at its N, K and ranks."""
        cells = _vectors.Cells(z, training, v, self._study["signal_rank"], interference)
        for name, given in {"n": cells.n, "k": cells.k, "interference_rank": len(cells.interference)}.items():
            if given != self._study[name]:
                message = f"the detector is for {name} = {self._study[name]}, but these arrays have {name} = {given}"
                raise CfarError(message, field=name)
        return self.decide(*cells.features())

    def picture(
        self,
        samples: ArrayLike,
        *,
        filters: int | None = None,
        guard: int = 0,
        stride: int = 1,
        along: str = "doppler",
        doppler: float | None = None,
        spatial_frequency: float | None = None,
        subspaces: Mapping[str, Any] | None = None,
    ) -> Picture:
        """Test every range cell of one dwell with a bank of filters.

        `samples` has the shape (pulses, cells) or (pulses, cells, channels), with pulses × channels = N. A cell trains
        on K neighbours: every `stride`-th, beyond `guard` cells on each side. The filters, by default one for each
        bin, are spread `along` ``doppler`` or ``angle``. Space–time data need the other frequency too. `subspaces`
        holds changes to the field of that name in the study's scenario.
        """
        cube = _vectors.dwell(samples, self.n)
        (pulses, _, channels), scenario = cube.shape, self._study["lab"]["scenario"]
        is_angle = str(along).lower() == "angle"
        if is_angle and channels == 1:
            raise CfarError("a bank along angle needs several channels, but samples has one", field="along")
        name, other = ("doppler", doppler) if is_angle else ("spatial_frequency", spatial_frequency)
        if pulses > 1 and channels > 1 and other is None:
            raise CfarError(f"with several pulses and channels, a bank along {along} needs {name}", field=name)
        spans = {**scenario["subspaces"], **(subspaces or {}), "projected": True}
        if self._study["interference_rank"] and not np.size(spans["interference_dopplers"]):
            message = 'say where the interference lies, as in subspaces={"interference_dopplers": [0.3]}'
            raise CfarError(message, field="subspaces")
        protocol = {
            "training": "cells",
            "guard": whole("guard", guard),
            "stride": whole("stride", stride),
            "channels": channels,
            "first_channel": 1,
            "doppler": real("doppler", scenario["doppler"] if doppler is None else doppler),
            "spatial_frequency": real("spatial_frequency", spatial_frequency or 0),
            "subspaces": spans,
        }
        filters = None if filters is None else whole("filters", filters)
        first, tested, power, frequency, doubts = _native.picture(
            self._curve, cube.ravel().view(np.float64), cube.shape, to_json(protocol), filters, str(along)
        )
        warn_of(doubts)
        count, (beta, t) = frequency.size, np.zeros((2, power.size))
        beta[first * count :][: tested[0].size], t[first * count :][: tested[1].size] = tested
        beta, t, power = (array.reshape(-1, count) for array in (beta, t, power))
        return Picture(frequency, power, beta, t, self.decide(beta, t))

    def simulate(
        self,
        snr_db: ArrayLike = -math.inf,
        cos2: ArrayLike = 1.0,
        *,
        trials: float | range | None = None,
        seed: int | None = None,
        fluctuation: str | None = None,
        scenario: Mapping[str, Any] | None = None,
        engine: str | None = None,
        executor: Executor | None = None,
        parts: int = 64,
    ) -> Counts:
        """Count the detections of these targets by Monte Carlo trials. With no target, count the false alarms.

        What is left out comes from the study's ``lab``, and `scenario` holds changes to its scenario. A trial depends
        on the seed and its number alone. So `trials` may be a range, and the detections of ranges add up.

        The run is cut into up to `parts` ranges. An `executor`, such as Dask's ``client.get_executor()``, runs them
        side by side, and gives the same counts.
        """
        shape, (snr_db, cos2) = broadcast(snr_db=snr_db, cos2=cos2)
        if snr_db.size == 0:
            raise CfarError("snr_db and cos2 are empty, so there is nothing to simulate")
        if not isinstance(trials, range):
            numbers = range(whole("trials", self._study["lab"]["trials"] if trials is None else trials, 1))
        elif trials.step == 1 and 0 <= trials.start < trials.stop:
            numbers = trials
        else:
            raise CfarError(
                f"a range of trials must rise in steps of 1 from 0 or more, but is {trials}", field="trials"
            )
        changes = {**(scenario or {}), **_given(fluctuation=fluctuation)}
        flagged = self._with_lab(trials=numbers.stop, seed=seed, engine=engine, scenario=changes)
        make = partial(_native.Simulation, self._curve, to_json(self._study), flagged, snr_db, cos2)
        run = make()
        tallies = count_in_parts(run, make, numbers, run.batch, executor, parts)
        points, doubts = run.finish(tallies, not isinstance(trials, range))
        warn_of(doubts)
        return counts(points, shape)

    def calibrate(
        self,
        *,
        trials: float | None = None,
        seed: int | None = None,
        scenario: Mapping[str, Any] | None = None,
        engine: str | None = None,
        confidence: float | None = None,
        executor: Executor | None = None,
        parts: int = 64,
    ) -> "Calibration":
        """Set the threshold for the study's Pfa on `trials` of the scenario's clutter, and check it on as many others.

        With a `confidence`, such as 0.95, the threshold is one whose Pfa is under the study's with that confidence.
        The other arguments are those of `simulate`.
        """
        aim = {} if confidence is None else {"threshold": "confident", "confidence": confidence}
        flagged = self._with_lab(trials=trials, seed=seed, scenario=scenario, engine=engine, calibration=aim)
        site, study, plain = self._link, to_json({**self._study, "calibration": None}), self
        if self._study["calibration"]:
            plain, _ = _designed(study, site)
        make = partial(_native.Calibration, plain._curve, flagged)
        run = make()
        tallies = count_in_parts(run, make, range(run.batches), 1, executor, parts)
        calibrated, (before, held_out), doubts = run.finish(tallies, study)
        detector, _ = _designed(calibrated, site)
        warn_of(doubts)
        threshold = detector._study["calibration"]["threshold"]
        return Calibration(detector, threshold, counts([before], ()), counts([held_out], ()))

    def __repr__(self) -> str:
        boundary = self._study["boundary"] or {}
        name = self._study["name"] or boundary.get("name") or self._study["method"]
        return f"<Detector {name!r}: n={self.n}, k={self.k}, pfa={self.pfa:.3g}>"

    def _repr_svg_(self) -> str:
        """What a notebook shows: the plane and the mesa plot."""
        return _native.figures(to_json(self._study))

    def _law(self, fluctuation: str | None) -> str:
        return str(self._study["fluctuation"] if fluctuation is None else fluctuation)

    def _with_lab(self, **settings: Any) -> str:
        """The study with those settings of its lab that are given."""
        return to_json(_changed(self._study, {"lab": _given(**settings)}))


@dataclass(frozen=True, eq=False)
class Calibration:
    """A threshold that was set on simulated clutter."""

    detector: Detector
    """The detector with that threshold. Its link carries the calibration."""
    threshold: float
    """The level of the detector's statistic or, for a curve that has none, its shift along t̃."""
    before: Counts
    """The false alarms on the held-out trials at the threshold as designed."""
    held_out: Counts
    """The false alarms on those trials at the calibrated threshold."""


def named(
    name: str,
    *,
    n: int,
    k: int,
    pfa: float,
    parameter: float | None = None,
    signal_rank: int = 1,
    interference_rank: int = 0,
    fluctuation: str = "steady",
) -> Detector:
    """A detector of the literature, such as ``kelly``, ``amf`` or ``ace``, with the threshold that gives `pfa`.

    `parameter` is Kalson's κ or ROB's ε. The other arguments are the study's fields of the same names.
    """
    boundary = {"kind": "named", "name": name, "parameter": parameter}
    ranks = {"signal_rank": signal_rank, "interference_rank": interference_rank}
    study = {"version": 2, "n": n, "k": k, "pfa": pfa, **ranks, "fluctuation": fluctuation, "boundary": boundary}
    detector, doubts = _designed(to_json(study))
    warn_of(doubts)
    return detector


def design(
    study: Mapping[str, Any] | str | os.PathLike[str],
    *,
    n: int | None = None,
    k: int | None = None,
    pfa: float | None = None,
) -> Detector:
    """The detector of a study, which is a dict, the path of a file, or a link from the page.

    `n`, `k` and `pfa` change the study as the page's bar does: a drawing moves with them. Limits that cannot be met
    raise a `CfarError` of the kind ``infeasible``.
    """
    link = ""
    if isinstance(study, Mapping):
        text = to_json({"version": 2, **study})
    elif isinstance(study, str) and ("#s=" in study or study.startswith("s=") or "://" in study):
        text, link = _native.read_link(study), study
    else:
        with open(os.fspath(study), "rb") as file:
            text = _native.read_file(file)
    n, k = (None if count is None else whole(name, count) for name, count in [("n", n), ("k", k)])
    detector, doubts = _designed(text, link, n, k, None if pfa is None else real("pfa", pfa))
    warn_of(doubts)
    return detector


def _designed(
    study: str, link: str = "", n: int | None = None, k: int | None = None, pfa: float | None = None
) -> tuple[Detector, list[str]]:
    """The study's detector, with a link to the same site as `link`, and its warnings."""
    detector = object.__new__(Detector)
    detector._curve, study, fragment, report, doubts = _native.design(study, n, k, pfa)
    detector._study, detector._report = json.loads(study), json.loads(report)
    site = link.rpartition("#")[0].strip()
    detector._link = f"{site or _LOCAL_SITE}#{fragment}"
    return detector, doubts


def _changed(old: Any, new: Any) -> Any:
    """A mapping changes only the fields that it has, at any depth. Anything else takes the old value's place."""
    if isinstance(old, Mapping) and isinstance(new, Mapping):
        return {**old, **{name: _changed(old.get(name), value) for name, value in new.items()}}
    return new


def _given(**values: Any) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}
