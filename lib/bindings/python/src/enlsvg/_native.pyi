from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ._arrays import FloatArray
from ._calls import *  # noqa: F401, F403

_Row = tuple[object, ...]

def new_map(file: bytes, /) -> tuple[int, bytes, object]: ...
def new_set(map: object, most_obstacles: int, most_points: int, /) -> tuple[int, object]: ...
def new_query(map: object, /) -> tuple[int, object]: ...
def use_obstacles(query: object, set: object = ..., /) -> int: ...
def convert_points(map: object, to_world: bool, points: FloatArray, /) -> None: ...
def bake(
    grid: _Row,
    doors: tuple[_Row, ...],
    shapes: tuple[_Row, ...],
    links: tuple[_Row, ...],
    options: _Row,
    progress: Callable[[str, float], object] | None,
    /,
) -> tuple[int, bytes, bytes]: ...
def ask_pairs(
    query: object,
    kind: int,
    pairs: FloatArray,
    answers: NDArray[np.void],
    points: bytearray,
    steps: bytearray,
    /,
) -> int: ...
