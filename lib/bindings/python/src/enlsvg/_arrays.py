"""Turns what users pass into what C reads: by value, never by reinterpreting bytes."""

from collections.abc import Iterable, Sequence
from numbers import Real
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Point: TypeAlias = tuple[float, float]
PointLike: TypeAlias = Sequence[float] | NDArray[Any]
FloatArray: TypeAlias = NDArray[np.float64]

_Item = TypeVar("_Item")
_MAX_SIDE = 32768


def _numbers(values: ArrayLike, name: str, kinds: str, hint: str = "") -> NDArray[Any]:
    # asarray() drops a mask, and would show what lies under it.
    rows = values if isinstance(values, (list, tuple)) else [values]
    has_masks = any(issubclass(kind, np.ma.MaskedArray) for kind in set(map(type, rows)))
    if has_masks and any(np.any(getattr(row, "mask", False)) for row in rows):
        raise ValueError(f"{name} has masked values; say what they mean with .filled()")
    try:
        array = np.asarray(values)
    except ValueError as error:
        raise ValueError(f"{name} must have rows of one length") from error
    if array.dtype.kind == "O":
        for value in array.flat:
            if not isinstance(value, (Real, np.bool_)):
                raise TypeError(f"{name} must hold numbers, not {type(value).__name__}")
    elif array.dtype.kind not in kinds:
        held = "text" if array.dtype.kind in "SU" else array.dtype
        raise TypeError(f"{name} must hold real numbers, not {held}{hint}")
    return array


def as_walls(tiles: ArrayLike) -> NDArray[np.bool_]:
    """Whether each tile blocks. A cast to bytes would make floor of 256 and of 0.5."""
    array = _numbers(tiles, "tiles", "biufc", "; compare first, as in cells == '#'")
    if array.ndim != 2:
        raise ValueError(f"tiles must have the shape (height, width), not {array.shape}")
    if max(array.shape) > _MAX_SIDE:
        raise ValueError(f"tiles has the shape {array.shape}; the limit is {_MAX_SIDE} a side")
    walls: NDArray[np.bool_] = array != 0
    return walls


def as_numbers(values: ArrayLike, name: str, shape: tuple[int, ...]) -> FloatArray:
    """A copy, which must have that shape."""
    array = _numbers(values, name, "iuf")
    if array.shape != shape:
        raise ValueError(f"{name} must have the shape {shape}, not {array.shape}")
    return np.array(array, dtype=np.float64, order="C")


def as_points(points: ArrayLike, name: str) -> FloatArray:
    """A copy, of the shape (2,) or (N, 2), which no other thread can change."""
    array = _numbers(points, name, "iuf")
    if array.shape == (0,):
        return np.empty((0, 2))
    if array.ndim not in (1, 2) or array.shape[-1] != 2:
        raise ValueError(f"{name} must have the shape (N, 2), not {array.shape}")
    return np.array(array, dtype=np.float64, order="C")


def as_rows(points: ArrayLike, name: str) -> FloatArray:
    """A copy, of the shape (N, 2)."""
    return as_points(points, name).reshape(-1, 2)


def as_pairs(starts: ArrayLike, goals: ArrayLike, name: str = "goals") -> FloatArray:
    """The shape (N, 2, 2). One point on either side goes with each of the other."""
    first, second = as_points(starts, "starts"), as_points(goals, name)
    if first.ndim == second.ndim == 2 and len(first) != len(second):
        raise ValueError(f"there are {len(first)} starts but {len(second)} {name}")
    count = len(first) if first.ndim == 2 else second.size // 2
    pairs = np.empty((count, 2, 2))
    pairs[:, 0], pairs[:, 1] = first, second
    return pairs


def list_of(items: Iterable[_Item], kind: type[_Item], name: str) -> list[_Item]:
    if isinstance(items, kind):
        raise TypeError(f"{name} takes a collection, even of one: [{items!r}]")
    result = list(items)
    for item in result:
        if not isinstance(item, kind):
            raise TypeError(f"{name} must hold {kind.__name__}, not {type(item).__name__}")
    return result
