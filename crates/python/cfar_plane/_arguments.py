"""Turning arguments into the flat arrays, whole numbers and JSON that the compiled module takes."""

import json
import math
import numbers
from collections.abc import Mapping
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import CfarError

Floats = NDArray[np.float64]
Shape = tuple[int, ...]
_Scalar = TypeVar("_Scalar", bound=np.generic)


def numeric(name: str, value: ArrayLike, *, is_complex: bool = False) -> NDArray[Any]:
    """The argument as an array, in the precision that it has."""
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise CfarError(f"{name} is not an array: {error}", field=name) from None
    if array.dtype.kind not in ("iufc" if is_complex else "iuf"):
        wanted = "numbers" if is_complex else "real numbers"
        raise CfarError(f"{name} must hold {wanted}, but has the dtype {array.dtype}", field=name)
    if np.ma.is_masked(value):
        raise CfarError(f"{name} has masked entries: fill or remove them", field=name)
    return array


def common_shape(**shapes: Shape) -> Shape:
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} has {shape}" for name, shape in shapes.items())
        raise CfarError(f"these shapes do not broadcast together: {listed}") from None


def broadcast(**arguments: ArrayLike) -> tuple[Shape, list[Floats]]:
    """The common shape of real arguments, and a flat copy of each in that shape."""
    arrays = {name: numeric(name, value) for name, value in arguments.items()}
    shape = common_shape(**{name: array.shape for name, array in arrays.items()})
    return shape, [np.broadcast_to(array, shape).astype(np.float64, order="C").ravel() for array in arrays.values()]


def shaped(flat: NDArray[_Scalar], shape: Shape) -> NDArray[_Scalar]:
    """A result in the arguments' shape. As in NumPy, scalar arguments give a scalar."""
    return flat.reshape(shape)[()]


def whole(name: str, value: object, least: int = 0) -> int:
    """A count, which may be written as 1e6."""
    if isinstance(value, numbers.Real) and least <= float(value) < 2**63 and value == math.floor(value):
        return int(math.floor(value))
    raise CfarError(f"{name} must be a whole number from {least} up, but is {value!r}", field=name)


def real(name: str, value: object) -> float:
    if isinstance(value, numbers.Real) and math.isfinite(value):
        return float(value)
    raise CfarError(f"{name} must be a finite number, but is {value!r}", field=name)


def to_json(study: Mapping[str, Any]) -> str:
    return json.dumps(_plain(study, ""))


def _plain(value: Any, path: str) -> Any:
    """The value in JSON's own types. A study may hold NumPy's too."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): _plain(item, f"{path}.{key}".lstrip(".")) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item, f"{path}[{index}]") for index, item in enumerate(value)]
    if isinstance(value, str | int | None) or (isinstance(value, float) and math.isfinite(value)):
        return value
    raise CfarError(f"{path} is {value!r}, which a study cannot hold", field=path)
