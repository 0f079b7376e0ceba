"""A world that changes in play: obstacles, gates and digging."""

from __future__ import annotations

import threading
import weakref
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple, Protocol, TypedDict, cast

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import FloatArray, as_rows, list_of
from ._lists import filled
from ._open_map import OpenMap
from ._owner import Holding, Owner
from ._source import Units
from ._status import Status, checked, done

MASK_ALL = 0xFFFFFFFF
"""The mask of a plain obstacle, and of a query at first."""

_BAD_SHAPE = "a shape needs corners, or a width and a height over 0; a mask has up to 16 bits"
_BAD_SETS = f"the sets must be distinct, and have the same units; {_BAD_SHAPE}"


@dataclass(frozen=True)
class Obstacle:
    """Names an obstacle until it is removed, also in the set's copies and saves."""

    id: int


class Outline(NamedTuple):
    """An obstacle's corners as they were given, as (N, 2), and its mask."""

    points: FloatArray
    mask: int


class Room(TypedDict):
    """Keywords of Map.obstacles()."""

    most_obstacles: int
    most_points: int
    most_crossings: int
    mask_bits: int
    most_dug_corners: int


class _Reader(Protocol):
    """What a set needs of the queries that heed it."""

    _lock: threading.RLock
    _obstacles: Obstacles | None

    def close(self) -> None:
        ...


class Snapshot(Owner):
    """A map and its set at one moment, for Map.bake_snapshot(). See Obstacles.snapshot()."""

    __slots__ = ("_handle", "_map")

    def __init__(self, obstacles: Obstacles) -> None:
        self._map = obstacles._map
        with obstacles._lock:
            status, self._handle = _native.new_snapshot(self._map._handle, obstacles._handle)
        done(status)
        self._map._adopt(self)

    def close(self) -> None:
        """Frees the snapshot. A bake that is running finishes."""
        self._handle = None


class Obstacles(Owner):
    """Obstacles that any number of a map's queries may heed. See Map.obstacles().

    An edit waits for the calls that other threads are making on those queries.
    """

    __slots__ = ("_handle", "_map", "_units", "_lock", "_queries")

    def __init__(
        self,
        map: OpenMap,
        most_obstacles: int = 256,
        most_points: int = 8,
        most_crossings: int = 0,
        mask_bits: int = 0,
        most_dug_corners: int = 0,
    ) -> None:
        room = most_obstacles, most_points, most_crossings, mask_bits, most_dug_corners
        status, handle = _native.new_set(map._handle, room)
        checked(status, "the limits are 65535 obstacles, 4 to 1024 points and 16 mask bits")
        self._handle = handle
        self._map = map
        self._units = Units.TILES
        self._lock = threading.RLock()  # Always taken before a query's.
        self._queries: set[weakref.ref[_Reader]] = set()  # A WeakSet is slow to list at each edit.
        map._adopt(self)

    @property
    def map(self) -> OpenMap:
        return self._map

    @property
    def units(self) -> Units:
        """The units of the obstacles that are added from now on."""
        return self._units

    @units.setter
    def units(self, units: Units) -> None:
        with self._lock:
            checked(_native.enlsvg_set_obstacle_units(self._handle, Units(units).value))
            self._units = Units(units)

    def room_needed(self) -> Room:
        """After a LimitError, make `map.obstacles(**room)` and have it copy_from() this set."""
        with self._lock:
            return cast(Room, _native.enlsvg_obstacles_room_needed(self._handle)[1])

    def add_rectangle(self, x: float, y: float, width: float, height: float) -> Obstacle:
        with _alone(self):
            return _added(*_native.enlsvg_add_rectangle(self._handle, x, y, width, height))

    def add_polygon(self, points: ArrayLike) -> Obstacle:
        """Adds a simple polygon of (N, 2) points, convex or not, which may wind either way."""
        return self.add_gate(points, MASK_ALL)

    def add_gate(self, points: ArrayLike, mask: int) -> Obstacle:
        """Adds a polygon that blocks only the queries whose mask shares a bit with this one."""
        corners = as_rows(points, "points")
        with _alone(self):
            return _added(*_native.enlsvg_add_gate(self._handle, corners, mask))

    def remove(self, obstacle: Obstacle) -> bool:
        """False if it is not in the set."""
        with _alone(self):
            return bool(checked(_native.enlsvg_remove_obstacle(self._handle, _id(obstacle))))

    def clear(self) -> None:
        """Removes them all. What was dug stays dug."""
        with _alone(self):
            checked(_native.enlsvg_clear_obstacles(self._handle))

    def dig_polygon(self, points: ArrayLike) -> None:
        """Turns it into floor, for good."""
        corners = as_rows(points, "points")
        with _alone(self):
            done(_native.enlsvg_dig_polygon(self._handle, corners), _BAD_SHAPE)

    def fill_polygon(self, points: ArrayLike) -> None:
        """Turns it into wall, for good."""
        corners = as_rows(points, "points")
        with _alone(self):
            done(_native.enlsvg_fill_polygon(self._handle, corners), _BAD_SHAPE)

    def dig_rectangle(self, x: float, y: float, width: float, height: float) -> None:
        with _alone(self):
            done(_native.enlsvg_dig_rectangle(self._handle, x, y, width, height), _BAD_SHAPE)

    def fill_rectangle(self, x: float, y: float, width: float, height: float) -> None:
        with _alone(self):
            done(_native.enlsvg_fill_rectangle(self._handle, x, y, width, height), _BAD_SHAPE)

    def list(self) -> tuple[Obstacle, ...]:
        """The obstacles and gates."""
        with self._lock:
            ids = filled(lambda room: _native.enlsvg_list_obstacles(self._handle, room), np.uint64)
        return tuple(map(Obstacle, ids.tolist()))

    def get(self, obstacle: Obstacle) -> Outline | None:
        """None if it is not in the set."""
        number = _id(obstacle)
        with self._lock:
            status, count, _ = _native.enlsvg_get_obstacle(self._handle, number, np.empty(0))
            if status == Status.NOT_FOUND:
                return None
            points = np.empty((count, 2))
            status, _, mask = _native.enlsvg_get_obstacle(self._handle, number, points)
        done(status)
        return Outline(points, mask)

    def list_ground(self) -> FloatArray:
        """The edges of the ground as it now is, without obstacles or doors, as (N, 2, 2)."""
        with self._lock:
            return filled(
                lambda room: _native.enlsvg_list_ground(self._handle, room), ("f8", (2, 2))
            )

    def save(self) -> bytes:
        """What it holds, as portable bytes."""
        with self._lock:
            return filled(
                lambda room: _native.enlsvg_save_obstacles(self._handle, room), "u1"
            ).tobytes()

    def snapshot(self) -> Snapshot:
        """A copy of its outlines, for Map.bake_snapshot(). The set may then change or close."""
        return Snapshot(self)

    def load(self, saved: bytes) -> None:
        """Makes it hold what was saved, under the same ids."""
        with _alone(self):
            done(_native.enlsvg_load_obstacles(self._handle, saved))

    def copy_from(self, other: Obstacles) -> None:
        """As load(other.save()), with no bytes between."""
        with _alone(*list_of([self, other], Obstacles, "copy_from()")):
            done(_native.enlsvg_copy_obstacles(self._handle, other._handle))

    def __len__(self) -> int:
        return _native.enlsvg_obstacle_count(self._handle)

    def close(self) -> None:
        """Frees the set, and closes the queries that heed it: their walls have gone."""
        with self._lock:
            self._handle = None
            for query in _readers([self]):
                query.close()

    def _add_reader(self, query: _Reader) -> None:
        self._queries.add(weakref.ref(query, self._queries.discard))


def add_to_all(sets: Iterable[Obstacles], points: ArrayLike, mask: int = MASK_ALL) -> Obstacle:
    """Adds an obstacle or a gate to the sets of several agents, or after a fault to none."""
    corners = as_rows(points, "points")
    with _handles(sets) as handles:
        return _added(*_native.enlsvg_add_to_all(handles, corners, mask), _BAD_SETS)


def remove_from_all(sets: Iterable[Obstacles], obstacle: Obstacle) -> bool:
    """False, and nothing changes, unless all of them have it."""
    with _handles(sets) as handles:
        return bool(checked(_native.enlsvg_remove_from_all(handles, _id(obstacle)), _BAD_SETS))


def dig_in_all(sets: Iterable[Obstacles], points: ArrayLike) -> None:
    """dig_polygon() in all the sets, or after a fault in none."""
    corners = as_rows(points, "points")
    with _handles(sets) as handles:
        done(_native.enlsvg_dig_in_all(handles, corners), _BAD_SETS)


def fill_in_all(sets: Iterable[Obstacles], points: ArrayLike) -> None:
    """fill_polygon() in all the sets, or after a fault in none."""
    corners = as_rows(points, "points")
    with _handles(sets) as handles:
        done(_native.enlsvg_fill_in_all(handles, corners), _BAD_SETS)


def _id(obstacle: Obstacle) -> int:
    if not isinstance(obstacle, Obstacle):
        raise TypeError(f"expected an Obstacle, not {type(obstacle).__name__}")
    return obstacle.id


def _added(status: int, number: int, bad_argument: str = _BAD_SHAPE) -> Obstacle:
    done(status, bad_argument)
    return Obstacle(number)


def _readers(sets: Iterable[Obstacles]) -> Iterator[_Reader]:
    for each in sets:
        for reference in each._queries.copy():
            query = reference()
            if query is not None and query._obstacles is each:
                yield query


def _alone(*sets: Obstacles) -> Holding:
    """Holds the lock of each query that heeds the sets too, so that queries need no second."""
    return Holding(sets, _readers(sets))


@contextmanager
def _handles(sets: Iterable[Obstacles]) -> Iterator[tuple[object, ...]]:
    listed = list_of(sets, Obstacles, "sets")
    with _alone(*listed):
        yield tuple(each._handle for each in listed)
