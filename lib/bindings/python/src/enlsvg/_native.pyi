from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ._arrays import FloatArray
from ._calls import *  # noqa: F401, F403

_Row = tuple[object, ...]

def new_map(file: bytes, agent: str | None, /) -> tuple[int, bytes, object]: ...
def new_set(map: object, room: _Row, /) -> tuple[int, object]: ...
def new_query(map: object, /) -> tuple[int, object]: ...
def new_field(map: object, most_goals: int, set: object = ..., /) -> tuple[int, object]: ...
def new_crowd(queries: _Row, most_units: int, step_seconds: float, /) -> tuple[int, object]: ...
def new_snapshot(map: object, set: object, /) -> tuple[int, object]: ...
def use_obstacles(query: object, set: object = ..., /) -> int: ...
def convert_points(map: object, to_world: bool, points: FloatArray, /) -> None: ...
def bake(
    sources: tuple[_Row, ...],
    agents: tuple[_Row, ...],
    options: _Row,
    progress: Callable[[str, float], object] | None,
    /,
) -> tuple[int, bytes, bytes]: ...
def bake_snapshot(
    snapshot: object, options: _Row, progress: Callable[[str, float], object] | None, /
) -> tuple[int, bytes, bytes]: ...
def field_waypoints(
    query: object,
    field: object,
    starts: FloatArray,
    waypoints: NDArray[np.void],
    statuses: NDArray[np.int32],
    /,
) -> None: ...
def ask_pairs(
    query: object,
    kind: int,
    pairs: FloatArray,
    answers: NDArray[np.void],
    points: bytearray,
    steps: bytearray,
    /,
) -> int: ...
