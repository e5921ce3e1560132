"""From complex samples to features."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import Floats, Shape, common_shape, numeric, shaped, whole
from ._errors import CfarError

# The multiply-adds of one call to the compiled module: a few milliseconds. Between calls, Ctrl+C is answered.
_WORK_AT_ONCE = 2**23
# It works on this many cells side by side.
_LANES = 4


@dataclass(frozen=True, eq=False)
class Picture:
    """One dwell, tested. All but `frequency` have a row for each range cell and a column for each filter."""

    frequency: Floats
    """Each filter's frequency, in cycles per pulse or per channel."""
    power: Floats
    """The output |v†z|²/(v†v) of the plain filter."""
    beta: Floats
    """The loss factor β. It is 0 where no test was made, as in the cells at each end that cannot be trained."""
    t: Floats
    """The statistic t̃."""
    detected: NDArray[np.bool_]
    """The detector's decisions. `Detector.decide` gives another's, from `beta` and `t`."""


def features(
    z: ArrayLike, training: ArrayLike, v: ArrayLike, *, signal_rank: int = 1, interference: ArrayLike | None = None
) -> tuple[Floats, Floats]:
    """The features β and t̃ of cells under test.

    `z` has the shape (..., N), `training` (..., K, N), and the steering vector `v` (..., N). The leading axes
    broadcast, and a cell's S is factored once for all its steering vectors. With a `signal_rank` p above 1, `v` has the
    shape (..., p, N), and spans the signal subspace. The rows of `interference`, of shape (q, N), are projected out.
    """
    return Cells(z, training, v, signal_rank, interference).features()


class Cells:
    """The arguments of `features`, checked. Each array ends in two axes: a number of vectors, and N."""

    def __init__(
        self, z: ArrayLike, training: ArrayLike, v: ArrayLike, signal_rank: int, interference: ArrayLike | None
    ) -> None:
        self.p = whole("signal_rank", signal_rank, 1)
        self.z = _vectors("z", z, "N")[..., None, :]
        self.n: int = self.z.shape[-1]
        self.training = _vectors("training", training, "K", self.n)
        self.k: int = self.training.shape[-2]
        self.v = _vectors("v", v, self.n)[..., None, :] if self.p == 1 else _vectors("v", v, self.p, self.n)
        self.interference = np.empty((0, self.n))
        if interference is not None:
            self.interference = _vectors("interference", interference, self.n)
            if self.interference.ndim > 2:
                message = f"interference must have the shape (q, {self.n}), but has {self.interference.shape}"
                raise CfarError(message, field="interference")
            self.interference = np.atleast_2d(self.interference)

    def features(self) -> tuple[Floats, Floats]:
        shape = common_shape(z=self.z.shape[:-2], training=self.training.shape[:-2], v=self.v.shape[:-2])
        z, training, v = (it[(None,) * (len(shape) + 2 - it.ndim)] for it in (self.z, self.training, self.v))
        # Along an axis the cells vary, or the filters, or both. Where both do, each index is a batch of its own.
        of_filters = [axis for axis in range(len(shape)) if z.shape[axis] == training.shape[axis] == 1]
        of_cells = [axis for axis in range(len(shape)) if v.shape[axis] == 1 and axis not in of_filters]
        of_both = [axis for axis in range(len(shape)) if axis not in of_filters + of_cells]
        order = of_both + of_cells + of_filters
        z, training, v = (it.transpose(*order, -2, -1) for it in (z, training, v))
        both, cells, filters = (tuple(shape[axis] for axis in axes) for axes in (of_both, of_cells, of_filters))
        z, training = (np.broadcast_to(it, both + cells + it.shape[-2 - len(filters) :]) for it in (z, training))

        found = np.empty((2, *both, math.prod(cells), math.prod(filters)))
        for index in np.ndindex(both) if found.size else ():
            self._fill(found[:, *index], z[index], training[index], v[index])
        found = found.reshape(2, *both, *cells, *filters).transpose(0, *(1 + np.argsort(order)))
        if not found[0].all():
            index = tuple(int(at) for at in np.argwhere(found[0] == 0)[0])
            lists = [np.broadcast_to(it, shape + it.shape[-2:])[index] for it in (self.z, self.training, self.v)]
            fault = _native.fault([_flat(it) for it in (*lists, self.interference)])
            raise CfarError(f"at index {index}, {fault}" if index else fault)
        return shaped(found[0], shape), shaped(found[1], shape)

    def _fill(self, found: Floats, z: NDArray[Any], training: NDArray[Any], v: NDArray[Any]) -> None:
        """Fill in β and t̃ of cells × filters. Only a few cells at a time are copied or converted."""
        (_, cells, filters), size = found.shape, (self.n, self.k, self.p, len(self.interference))
        shared = [_flat(v), _flat(self.interference)]
        step = (_WORK_AT_ONCE // (_LANES * self.n**2 * (self.k + filters * self.p) + 1) + 1) * _LANES
        for start in range(0, cells, step):
            stop = min(start + step, cells)
            columns = _native.features(size, [_part(z, start, stop), _part(training, start, stop), *shared])
            found[:, start:stop] = np.reshape(columns, (2, -1, filters))


def dwell(samples: ArrayLike, n: int) -> NDArray[np.complex128]:
    """The samples by pulse, cell and channel."""
    cube = numeric("samples", samples, is_complex=True)
    if cube.ndim not in (2, 3) or math.prod(cube.shape[::2]) != n:
        wanted = f"({n}, cells), or (pulses, cells, channels) with pulses × channels = {n}"
        raise CfarError(f"samples must have the shape {wanted}, but has {cube.shape}", field="samples")
    return _flat(cube).reshape(np.atleast_3d(cube).shape)


def _vectors(name: str, value: ArrayLike, *ending: int | str) -> NDArray[Any]:
    """The argument as an array whose last axes have these lengths. A letter stands for any length."""
    array = numeric(name, value, is_complex=True)
    last: Shape = array.shape[-len(ending) :]
    if len(last) < len(ending) or any(isinstance(a, int) and a != b for a, b in zip(ending, last, strict=True)):
        wanted = ", ".join(map(str, ending))
        raise CfarError(f"{name} must have the shape (..., {wanted}), but has {array.shape}", field=name)
    return array


def _part(array: NDArray[Any], start: int, stop: int) -> NDArray[np.complex128]:
    """The vectors of those cells, which are counted through all the leading axes."""
    leading = array.shape[:-2]
    if array.flags.c_contiguous or not leading:
        return _flat(array.reshape(math.prod(leading), *array.shape[-2:])[start:stop])
    return _flat(array[np.unravel_index(np.arange(start, stop), leading)])


def _flat(array: NDArray[Any]) -> NDArray[np.complex128]:
    return np.require(array, np.complex128, ["C", "A", "E"]).ravel()
