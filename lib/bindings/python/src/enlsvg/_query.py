"""Queries."""

from __future__ import annotations

import secrets
import threading
from array import array
from collections.abc import Set as AbstractSet
from enum import IntEnum
from math import inf
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._answers import (
    Batch,
    Cost,
    Length,
    Lengths,
    NearestGoal,
    Path,
    Paths,
    Position,
    Positions,
    Progress,
    RandomPoint,
    Range,
    Ray,
    WallDistance,
    link_steps,
)
from ._arrays import FloatArray, PointLike, as_pairs, as_points, as_rows, list_of
from ._obstacles import Obstacles
from ._open_map import OpenMap
from ._owner import Owner, holding
from ._plot import draw_walls
from ._source import Frame, Units
from ._status import Status, checked

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class _Kind(IntEnum):
    """As batch_kind in batch.c."""

    PATHS = 0
    CLOSEST_PATHS = 1
    LENGTHS = 2
    SIGHTS = 3
    REGIONS = 4
    MOVES = 5


_ANSWER = np.dtype(
    [("status", "i8"), ("point_end", "i8"), ("step_end", "i8"), ("length", "f8"), ("end", "f8", 2)]
)
_RANGE_TILE = np.dtype([("tile", "i4", 2), ("length", "f8")])
_POINT = np.dtype(("f8", 2))
_STEP = np.dtype(("u4", 2))
_NEGATIVE = "a distance cannot be negative or NaN"


class Query(Owner):
    """A workspace for one map, with its own doors, obstacles and units. See Map.query().

    Points are (x, y). Threads that share a query take turns; give each its own to run
    batches side by side.
    """

    # A misspelt setting must not leave a door open in silence.
    __slots__ = ("_handle", "_map", "_lock", "_units", "_closed_doors", "_obstacles")

    def __init__(self, map: OpenMap) -> None:
        status, handle = _native.new_query(map._handle)
        checked(status)
        self._handle = handle
        self._map = map
        self._lock = threading.RLock()
        self._units = Units.TILES
        self._closed_doors: frozenset[str] = frozenset()
        self._obstacles: Obstacles | None = None
        map._adopt(self)

    def close(self) -> None:
        self._handle = None  # A call that is running holds the memory until it ends.

    # Settings

    @property
    def map(self) -> OpenMap:
        return self._map

    @property
    def units(self) -> Units:
        """The units of all that the calls take and give."""
        return self._units

    @units.setter
    def units(self, units: Units) -> None:
        with self._lock:
            checked(_native.enlsvg_set_units(self._handle, Units(units).value))
            self._units = Units(units)

    @property
    def closed_doors(self) -> AbstractSet[str]:
        """The names of the doors and links that are closed. Assign to it, or use |= and -=."""
        return self._closed_doors

    @closed_doors.setter
    def closed_doors(self, names: AbstractSet[str]) -> None:
        closed = frozenset(list_of(names, str, "closed_doors"))
        try:
            doors = array("I", map(self._map._door_numbers.__getitem__, closed))
        except KeyError as error:
            raise ValueError(f"the map has no door named {error.args[0]!r}") from None
        with self._lock:
            checked(_native.enlsvg_owned_set_doors(self._handle, doors))
            self._closed_doors = closed

    @property
    def obstacles(self) -> Obstacles | None:
        """The set that the calls heed."""
        return self._obstacles

    @obstacles.setter
    def obstacles(self, obstacles: Obstacles | None) -> None:
        if obstacles is None:
            with self._lock:
                checked(_native.use_obstacles(self._handle))
                self._obstacles = None
            return
        if not isinstance(obstacles, Obstacles):
            raise TypeError(f"obstacles must be Obstacles, not {type(obstacles).__name__}")
        with obstacles._lock, self._lock:
            status = _native.use_obstacles(self._handle, obstacles._handle)
            checked(status, "the obstacles belong to another map")
            obstacles._add_reader(self)
            self._obstacles = obstacles

    def set_snap_distance(self, distance: float) -> None:
        """From now on, an end this far into a wall stands for the free point against it."""
        with self._lock:
            checked(_native.enlsvg_set_snap_distance(self._handle, distance), _NEGATIVE)

    def set_mask(self, mask: int) -> None:
        """From now on, a gate blocks this query if their masks share a bit."""
        with self._lock:
            checked(_native.enlsvg_set_mask(self._handle, mask))

    # Paths

    def path(self, start: PointLike, goal: PointLike) -> Path:
        """A shortest path. If there is none it is false, and its status says why."""
        with self._lock:
            return _path(*_native.enlsvg_owned_find_path(self._handle, start, goal))

    def closest_path(self, start: PointLike, goal: PointLike) -> Path:
        """As path(), but PARTIAL, and as near as it can get, if the goal is out of reach."""
        with self._lock:
            return _path(*_native.enlsvg_owned_find_closest_path(self._handle, start, goal))

    def path_within(
        self,
        start: PointLike,
        target: PointLike,
        range: float,
        *,
        size: PointLike = (0, 0),
        sight: Query | None = None,
    ) -> Path:
        """A path to the first free point within a straight `range` of a target.

        That is a point, or a rectangle of `size` about it, and may be blocked. With `sight`,
        which may be this query, the end must also see the target there.
        """
        with holding(list_of([self, sight], Query, "sight")) if sight else self._lock:
            seer = False if sight is None else sight._handle
            status, found = _native.enlsvg_owned_find_path_within(
                self._handle, start, (target, *size, range), seer
            )
        checked(status, f"{_NEGATIVE}, and `sight` must have a map of this size and grid")
        return _path(status, found)

    def cost_at(self, point: PointLike) -> Cost:
        """The cost of a unit of length at a free point."""
        with self._lock:
            status, cost = _native.enlsvg_cost_at(self._handle, point)
        return Cost(checked(status), inf if status else cost)

    def path_cost(self, path: Path | ArrayLike) -> Cost:
        """The cost of walking a path, or (N, 2) points. OBSTRUCTED if the way is not open."""
        points, steps = _walk(path)
        with self._lock:
            status, cost = _native.enlsvg_path_cost(self._handle, points, steps)
        return Cost(
            checked(status, "path_cost() needs a path on this map"), inf if status else cost
        )

    def length(self, start: PointLike, goal: PointLike) -> Length:
        """As path(), without the points."""
        with self._lock:
            status, length = _native.enlsvg_find_length(self._handle, start, goal)
        return Length(checked(status), inf if status else length)

    def nearest_goal(self, start: PointLike, goals: ArrayLike) -> NearestGoal:
        """Which of (N, 2) goals has the shortest walk; the first of equals."""
        points = as_rows(goals, "goals")
        with self._lock:
            number, index, length = _native.enlsvg_find_nearest_goal(self._handle, start, points)
        status = checked(number)
        return NearestGoal(status, index, length) if status else NearestGoal(status, None, inf)

    # Lines, points and regions

    def line_of_sight(self, start: PointLike, goal: PointLike) -> Status:
        """True if the agent can walk straight from one to the other."""
        with self._lock:
            return checked(_native.enlsvg_line_of_sight(self._handle, start, goal))

    def same_region(self, start: PointLike, goal: PointLike) -> Status:
        """True if a path joins them. It costs no search."""
        with self._lock:
            return checked(_native.enlsvg_same_region(self._handle, start, goal))

    def cast_ray(self, start: PointLike, goal: PointLike) -> Ray:
        """Walks straight toward `goal`, and says where that stops."""
        with self._lock:
            number, hit, normal = _native.enlsvg_cast_ray(self._handle, start, goal)
        status = checked(number)
        if status or status is Status.OBSTRUCTED:
            return Ray(status, hit, normal)
        return Ray(status, None, None)

    def nearest_free_point(self, point: PointLike, max_distance: float = inf) -> Position:
        with self._lock:
            number, nearest = _native.enlsvg_nearest_free_point(self._handle, point, max_distance)
        status = checked(number, _NEGATIVE)
        return Position(status, nearest if status else None)

    def wall_distance(self, point: PointLike, max_distance: float = inf) -> WallDistance:
        """How far it is to the nearest wall, closed door, obstacle or edge of the map."""
        with self._lock:
            number, distance, wall = _native.enlsvg_wall_distance(self._handle, point, max_distance)
        status = checked(number, _NEGATIVE)
        if status:
            return WallDistance(status, distance, wall)
        return WallDistance(status, None, None)

    def random_point(self, start: PointLike, *, seed: int | None = None) -> RandomPoint:
        """A point drawn uniformly from the region of `start`, as if all doors were open."""
        with self._lock:
            number, seed, point = _native.enlsvg_random_point(self._handle, start, _seed(seed))
        status = checked(number)
        return RandomPoint(status, point if status else None, seed)

    def random_point_near(
        self, start: PointLike, radius: float, *, seed: int | None = None
    ) -> RandomPoint:
        """A point drawn uniformly from those within a walk of `radius`."""
        with self._lock:
            number, seed, point = _native.enlsvg_random_point_near(
                self._handle, start, radius, _seed(seed)
            )
        status = checked(number, _NEGATIVE)
        return RandomPoint(status, point if status else None, seed)

    # Movement

    def move(self, start: PointLike, step: PointLike) -> Position:
        """Moves by `step`, and slides along the walls that it meets."""
        with self._lock:
            number, end = _native.enlsvg_move(self._handle, start, step)
        status = checked(number)
        return Position(status, end if status else None)

    def advance(self, path: Path | ArrayLike, distance: float) -> Progress:
        """Goes `distance` along a path, or (N, 2) points, from the first point.

        To follow a path, pass the sum of the distances so far. A link is taken whole.
        """
        points, steps = _walk(path)
        with self._lock:
            number, (point, length, ahead) = _native.enlsvg_advance(
                self._handle, points, steps, distance
            )
        status = checked(number, "advance() needs a path on this map, and a distance from 0")
        return Progress(status, point if status else None, length, ahead)

    def range(self, start: PointLike, distance: float = inf) -> Range:
        """The tiles whose centres are within a walk of `distance`. It releases the GIL."""
        with self._lock:
            status, (found,) = _native.enlsvg_owned_find_range(self._handle, start, distance)
        tiles = np.frombuffer(found, _RANGE_TILE)
        return Range(checked(status, _NEGATIVE), tiles["tile"].copy(), tiles["length"].copy())

    # Batches. Each side is (N, 2) points, or one point for all. They release the GIL.

    def paths(self, starts: ArrayLike, goals: ArrayLike) -> Paths:
        """path() for each pair."""
        return _paths(*self._ask(_Kind.PATHS, as_pairs(starts, goals)))

    def closest_paths(self, starts: ArrayLike, goals: ArrayLike) -> Paths:
        """closest_path() for each pair."""
        return _paths(*self._ask(_Kind.CLOSEST_PATHS, as_pairs(starts, goals)))

    def lengths(self, starts: ArrayLike, goals: ArrayLike) -> Lengths:
        """length() for each pair. With one start, its work is done once."""
        start = as_points(starts, "starts")
        if start.ndim == 2:
            answers = self._ask(_Kind.LENGTHS, as_pairs(start, goals))[0]
            return Lengths(_statuses(answers), answers["length"].copy())
        points = as_rows(goals, "goals")
        found = Lengths(np.empty(len(points), np.int32), np.empty(len(points)))
        with self._lock:
            checked(
                _native.enlsvg_find_lengths(
                    self._handle, start, points, found.lengths, found.statuses
                )
            )
        checked(int(found.statuses.max(initial=0)))
        found.lengths[~found.ok] = inf
        return found

    def lines_of_sight(self, starts: ArrayLike, goals: ArrayLike) -> Batch:
        """line_of_sight() for each pair."""
        return Batch(_statuses(self._ask(_Kind.SIGHTS, as_pairs(starts, goals))[0]))

    def same_regions(self, starts: ArrayLike, goals: ArrayLike) -> Batch:
        """same_region() for each pair."""
        return Batch(_statuses(self._ask(_Kind.REGIONS, as_pairs(starts, goals))[0]))

    def moves(self, starts: ArrayLike, steps: ArrayLike) -> Positions:
        """move() for each pair."""
        answers = self._ask(_Kind.MOVES, as_pairs(starts, steps, "steps"))[0]
        return Positions(_statuses(answers), answers["end"].copy())

    def _ask(self, kind: _Kind, pairs: FloatArray) -> tuple[NDArray[np.void], bytearray, bytearray]:
        answers, points, steps = np.empty(len(pairs), _ANSWER), bytearray(), bytearray()
        with self._lock:
            checked(_native.ask_pairs(self._handle, kind, pairs, answers, points, steps))
        return answers, points, steps

    def plot(
        self, *paths: Path | Paths, ax: Axes | None = None, resolution: int = 512, **style: Any
    ) -> Axes:
        """Draws the walls, closed doors and obstacles, and the paths over them.

        The walls are a picture of up to `resolution` pixels a side. `style` is Axes.plot()'s.
        """
        if self.closed:
            raise ValueError("the query is closed")
        if resolution < 1:
            raise ValueError(f"resolution must be at least 1, not {resolution}")
        frame = Frame() if self._units is Units.TILES else self._map.frame
        with Query(self._map) as in_tiles:
            in_tiles.closed_doors, in_tiles.obstacles = self._closed_doors, self._obstacles
            ax = draw_walls(
                lambda *ends: in_tiles.lines_of_sight(*ends).ok,
                self._map.info,
                frame,
                resolution,
                ax,
            )
        for drawn in paths:
            drawn.plot(ax, **style)
        return ax


def _seed(seed: int | None) -> int:
    return secrets.randbits(64) if seed is None else seed


def _walk(path: Path | ArrayLike) -> tuple[FloatArray, NDArray[np.uint32]]:
    points = as_rows(path.points if isinstance(path, Path) else path, "path")
    return points, np.array(path.links if isinstance(path, Path) else (), np.uint32)


def _path(status: int, found: tuple[bytearray, bytearray, float]) -> Path:
    points, steps, length = found
    links = link_steps(np.frombuffer(steps, _STEP)) if steps else ()
    return Path(checked(status), length if points else inf, np.frombuffer(points, _POINT), links)


def _statuses(answers: NDArray[np.void]) -> NDArray[np.int32]:
    return answers["status"].astype(np.int32)


def _paths(answers: NDArray[np.void], points: bytearray, steps: bytearray) -> Paths:
    return Paths(
        _statuses(answers),
        answers["length"].copy(),
        np.frombuffer(points, _POINT),
        np.append(0, answers["point_end"]),
        np.frombuffer(steps, _STEP),
        np.append(0, answers["step_end"]),
    )
