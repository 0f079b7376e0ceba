"""Obstacles that are placed in play."""

from __future__ import annotations

import threading
import weakref
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from typing import Protocol

from numpy.typing import ArrayLike

from . import _native
from ._arrays import as_rows
from ._open_map import OpenMap
from ._owner import Owner
from ._source import Units
from ._status import Status, checked


@dataclass(frozen=True)
class Obstacle:
    """Names an obstacle of one set, until it is removed."""

    id: int
    _set: object = field(repr=False)


class _Reader(Protocol):
    """What a set needs of the queries that heed it."""

    _lock: threading.RLock
    _obstacles: Obstacles | None

    def close(self) -> None:
        ...


class Obstacles(Owner):
    """Obstacles that any number of a map's queries may heed. See Map.obstacles().

    An edit waits for the calls that other threads are making on those queries.
    """

    __slots__ = ("_handle", "_map", "_units", "_identity", "_lock", "_queries")

    def __init__(self, map: OpenMap, most_obstacles: int = 256, most_points: int = 8) -> None:
        status, handle = _native.new_set(map._handle, most_obstacles, most_points)
        checked(status, "most_obstacles may be up to 65535, and most_points from 4 to 64")
        self._handle = handle
        self._map = map
        self._units = Units.TILES
        self._identity = object()
        self._lock = threading.RLock()  # Always taken before a query's.
        self._queries: weakref.WeakSet[_Reader] = weakref.WeakSet()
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

    def add_rectangle(self, x: float, y: float, width: float, height: float) -> Obstacle:
        with self._alone():
            return self._added(*_native.enlsvg_add_rectangle(self._handle, x, y, width, height))

    def add_polygon(self, points: ArrayLike) -> Obstacle:
        """Adds a simple polygon of (N, 2) points, which may wind either way."""
        corners = as_rows(points, "points")
        with self._alone():
            return self._added(*_native.enlsvg_add_polygon(self._handle, corners))

    def remove(self, obstacle: Obstacle) -> bool:
        """False if it had gone already."""
        if not isinstance(obstacle, Obstacle):
            raise TypeError(f"remove() takes an Obstacle, not {type(obstacle).__name__}")
        if obstacle._set is not self._identity:
            raise ValueError("the obstacle belongs to another set")
        with self._alone():
            return checked(_native.enlsvg_remove_obstacle(self._handle, obstacle.id)) is Status.OK

    def clear(self) -> None:
        with self._alone():
            checked(_native.enlsvg_clear_obstacles(self._handle))

    def __len__(self) -> int:
        return _native.enlsvg_obstacle_count(self._handle)

    def close(self) -> None:
        """Frees the set, and closes the queries that heed it: their walls have gone."""
        with self._lock:
            self._handle = None
            for query in list(self._queries):
                if query._obstacles is self:
                    query.close()

    def _added(self, status: int, number: int) -> Obstacle:
        checked(status, "an obstacle needs corners, or a width and a height over 0")
        return Obstacle(number, self._identity)

    @contextmanager
    def _alone(self) -> Iterator[None]:
        """Holds the lock of each query that heeds the set, so that queries need no second."""
        with self._lock, ExitStack() as locks:
            # In one order, as a query that is changing sets is in both.
            for query in sorted(self._queries, key=id):
                if query._obstacles is self:
                    locks.enter_context(query._lock)
                else:
                    self._queries.discard(query)
            yield
