"""Cutting a Monte Carlo run into ranges, and what it counted."""

import itertools
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arguments import Floats, Shape, shaped, whole

Run = _native.Simulation | _native.Calibration
Counted = tuple[int, int | None, list[float]]


@dataclass(frozen=True, eq=False)
class Counts:
    """What a Monte Carlo run counted. Each array has the shape of the targets."""

    trials: int
    """The trials behind each count. Those with singular training data are left out."""
    detections: NDArray[np.int64] | None
    """The trials with a detection. Importance sampling counts none, and gives None."""
    estimate: Floats
    """The probability of a detection: Pd, or Pfa where there is no target."""
    low: Floats
    """The lower end of its 95% interval."""
    high: Floats
    """The upper end of that interval."""


def counts(points: list[Counted], shape: Shape) -> Counts:
    trials, detections, estimates = zip(*points, strict=True)
    estimate, low, high = (shaped(column, shape) for column in np.transpose(estimates))
    hits = None if detections[0] is None else shaped(np.array(detections, np.int64), shape)
    return Counts(trials[0], hits, estimate, low, high)


def count_in_parts(
    run: Run, make: Callable[[], Run], steps: range, batch: int, executor: Executor | None, parts: int
) -> list[bytes]:
    """The tally of each part of `steps`, in order. A part is whole batches.

    A run cannot be pickled, so each task of an executor gets `make`, which makes it again.
    """
    batches = max(-(-len(steps) // batch), 1)
    parts = min(whole("parts", parts, 1), batches)
    ends = [min(steps.start + batches * part // parts * batch, steps.stop) for part in range(parts + 1)]
    if executor is None:
        return list(itertools.starmap(run.count, itertools.pairwise(ends)))
    tasks: list[Any] = []
    try:
        tasks.extend(executor.submit(_count, make, start, stop) for start, stop in itertools.pairwise(ends))
        return [task.result() for task in tasks]
    finally:
        for task in tasks:
            task.cancel()


def _count(make: Callable[[], Run], start: int, stop: int) -> bytes:
    return make().count(start, stop)
