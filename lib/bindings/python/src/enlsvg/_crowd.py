"""Crowds."""

from collections.abc import Iterable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arrays import FloatArray, Point, PointLike, list_of
from ._lists import filled
from ._owner import Owner, holding
from ._query import _NEGATIVE, Query
from ._status import Status, checked, done, fault

_BAD_OPTIONS = "a unit's option is negative or past its limit"


class UnitState(IntEnum):
    ABSENT = 0
    ARRIVED = 1
    """It is idle, or in range of its target."""
    MOVING = 2
    WAITING = 3
    """For its path, or for others to get out of its way."""
    NO_WAY = 4
    """It goes as near as it can, and goes on if a way opens."""
    HOLDING = 5
    AT_LINK = 6
    """It waits for Crowd.cross_link()."""


@dataclass(frozen=True, kw_only=True)
class UnitOptions:
    """As in enlsvg_crowd.h; 0 is the default. `kind` is the place of the unit's query."""

    kind: int = 0
    radius: float = 0.0
    speed: float = 0.0
    acceleration: float = 0.0
    weight: float = 0.0
    layers: int = 0
    waits_at_links: bool = False

    def _row(self) -> tuple[object, ...]:
        body = self.radius, self.speed, self.acceleration, self.weight
        return self.kind, *body, self.layers, bool(self.waits_at_links)


class CrowdReading(NamedTuple):
    """Arrays that units' numbers index: (N, 2), (N, 2) and each one's UnitState."""

    positions: FloatArray
    velocities: FloatArray
    states: NDArray[np.uint8]


class Crossing(NamedTuple):
    """A place in Map.links, and the end at which the unit will come out."""

    link: int
    far_end: Point


class Crowd(Owner):
    """Units that find their own paths, keep apart, get through doors and then stand still.

    Give it a query for each kind of unit. It heeds their doors, obstacles and costs, which may
    change between steps. Points and lengths are in the first one's units.
    """

    __slots__ = ("_handle", "_queries")

    def __init__(
        self, queries: Query | Iterable[Query], most_units: int, step_seconds: float
    ) -> None:
        self._queries = (
            [queries] if isinstance(queries, Query) else list_of(queries, Query, "queries")
        )
        with holding(self._queries):
            handles = tuple(query._handle for query in self._queries)
            status, self._handle = _native.new_crowd(handles, most_units, step_seconds)
        done(
            status,
            "a crowd has 1 to 64 queries on one grid, 1 to 2^20 units and steps of 0.001 to 10 s",
        )

    def close(self) -> None:
        with holding(self._queries):
            self._handle = None

    def add(self, point: PointLike, options: UnitOptions = UnitOptions()) -> int:
        """Adds an idle unit at the nearest free point, and gives it the lowest free number."""
        with self._turn():
            status, unit = _native.enlsvg_crowd_add(self._handle, point, options._row())
        done(status, _BAD_OPTIONS)
        return unit

    def remove(self, unit: int) -> None:
        with self._turn():
            _ordered(_native.enlsvg_crowd_remove(self._handle, unit))

    def get_options(self, unit: int) -> UnitOptions:
        """A unit's options, with the defaults filled in."""
        with self._turn():
            status, options = _native.enlsvg_crowd_get_options(self._handle, unit)
        _ordered(status)
        return UnitOptions(waits_at_links=bool(options.pop("flags")), **options)

    def set_options(self, unit: int, options: UnitOptions) -> None:
        with self._turn():
            _ordered(
                _native.enlsvg_crowd_set_options(self._handle, unit, options._row()), _BAD_OPTIONS
            )

    def place(self, unit: int, point: PointLike) -> None:
        """Puts a unit somewhere else. It keeps its order."""
        with self._turn():
            _ordered(_native.enlsvg_crowd_place(self._handle, unit, point))

    def go_to(self, unit: int, goal: PointLike) -> None:
        """Units with the very same goal share searches, spread round it and stop."""
        with self._turn():
            _ordered(_native.enlsvg_crowd_go_to(self._handle, unit, goal))

    def approach(self, unit: int, target: PointLike, range: float) -> None:
        """Gets a unit within a straight distance of a point, and keeps it there."""
        with self._turn():
            _ordered(_native.enlsvg_crowd_approach(self._handle, unit, target, range), _NEGATIVE)

    def follow(self, unit: int, target: int, range: float) -> None:
        """As approach(), for another unit."""
        with self._turn():
            _ordered(_native.enlsvg_crowd_follow(self._handle, unit, target, range))

    def stop(self, unit: int) -> None:
        """It stands, but makes way for others."""
        with self._turn():
            _ordered(_native.enlsvg_crowd_stop(self._handle, unit))

    def hold(self, unit: int) -> None:
        """It stands, and no other moves it."""
        with self._turn():
            _ordered(_native.enlsvg_crowd_hold(self._handle, unit))

    def step(self) -> None:
        """Moves all units on by `step_seconds`. It releases the GIL."""
        with self._turn():
            done(_native.enlsvg_crowd_step(self._handle))

    def set_budget(self, budget: float) -> None:
        """Scales how much each step may search. It is 1 at first."""
        with self._turn():
            done(_native.enlsvg_crowd_set_budget(self._handle, budget), "a budget is at least 0.01")

    def read(self) -> CrowdReading:
        """All units, up to the highest number. Numbers without one have zeros."""
        with self._turn():
            count = _native.enlsvg_crowd_size(self._handle)
            found = CrowdReading(np.empty((count, 2)), np.empty((count, 2)), np.empty(count, "u1"))
            done(_native.enlsvg_crowd_read(self._handle, 0, count, *found))
        return found

    def get_link(self, unit: int) -> Crossing | None:
        """None unless the unit is AT_LINK."""
        with self._turn():
            status, link, far_end = _native.enlsvg_crowd_get_link(self._handle, unit)
        return Crossing(link, far_end) if checked(status) else None

    def cross_link(self, unit: int) -> bool:
        """Lets a unit come out at the far end. False unless it is AT_LINK."""
        with self._turn():
            return bool(checked(_native.enlsvg_crowd_cross_link(self._handle, unit)))

    def save(self) -> bytes:
        """The units and their orders, as portable bytes. Doors and obstacles are not among them."""
        with self._turn():
            return filled(
                lambda room: _native.enlsvg_crowd_save(self._handle, room), "u1"
            ).tobytes()

    def load(self, saved: bytes) -> None:
        """Makes it hold what was saved."""
        with self._turn():
            done(
                _native.enlsvg_crowd_load(self._handle, saved),
                "it was saved with another step_seconds",
            )

    def _turn(self) -> AbstractContextManager[object]:
        for query in self._queries:
            if query.closed:
                raise ValueError("the crowd's query is closed")
        return holding(self._queries)


def _ordered(status: int, bad_argument: str = "") -> None:
    if status == Status.NOT_FOUND:
        raise fault(status, "the crowd has no such unit")
    done(status, bad_argument)
