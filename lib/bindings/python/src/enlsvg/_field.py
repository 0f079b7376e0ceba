"""Fields."""

from math import inf

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._answers import NearestGoal, Path, Refuge, Waypoint, Waypoints
from ._arrays import PointLike, as_numbers, as_rows
from ._owner import Owner
from ._query import _NEGATIVE, Query, _path
from ._status import Status, checked, done

_NONE = 0xFFFFFFFF  # No link, and no budget.
_WAYPOINT = np.dtype(
    [("point", "f8", 2), ("beyond", "f8", 2), ("length", "f8"), ("goal", "i4"), ("link", "i4")]
)
_THREATS = "a field of threats has no waypoints or paths"


class Field(Owner):
    """One search outward from any number of goals, which answers for any number of agents.

    Answers are STALE until goals are set, and again once the query's doors or obstacles change.
    """

    __slots__ = ("_handle", "_query", "_lock")

    def __init__(self, query: Query) -> None:
        self._query = query
        self._lock = query._lock
        self._handle = self._make(1)

    def close(self) -> None:
        with self._lock:
            self._handle = None

    @property
    def budget(self) -> int | None:
        """The steps of search that are left, or None for no limit. Past it, answers are PENDING."""
        with self._lock:
            steps = _native.enlsvg_field_budget(self._handle)
        return None if steps == _NONE else steps

    @budget.setter
    def budget(self, steps: int | None) -> None:
        with self._lock:
            done(_native.enlsvg_set_field_budget(self._handle, _NONE if steps is None else steps))

    def set_goals(self, goals: ArrayLike, head_starts: ArrayLike | None = None) -> Status:
        """Starts afresh, for walks to the nearest of (N, 2) goals. False if none is free.

        A goal counts as nearer by its head start.
        """
        return self._start(False, goals, head_starts)

    def set_threats(self, threats: ArrayLike, head_starts: ArrayLike | None = None) -> Status:
        """As set_goals(), for walks from these points. It then gives distances and refuges."""
        return self._start(True, threats, head_starts)

    def distance(self, start: PointLike) -> NearestGoal:
        """The goal that counts as nearest, and the length of the walk there."""
        with self._lock:
            number, goal, length = _native.enlsvg_field_distance(*self._handles(), start)
        status = checked(number)
        return NearestGoal(status, goal, length) if status else NearestGoal(status, None, inf)

    def waypoint(self, start: PointLike) -> Waypoint:
        """Where to head from `start`."""
        with self._lock:
            number, found = _native.enlsvg_field_waypoint(*self._handles(), start)
        status, (point, beyond, length, goal, link) = checked(number, _THREATS), found
        if not status:
            return Waypoint(status, None, None, inf, None, None)
        return Waypoint(status, point, beyond, length, goal, None if link == _NONE else link)

    def waypoints(self, starts: ArrayLike) -> Waypoints:
        """waypoint() for each of (N, 2) points. It releases the GIL."""
        points = as_rows(starts, "starts")
        found, statuses = np.empty(len(points), _WAYPOINT), np.empty(len(points), np.int32)
        with self._lock:
            _native.field_waypoints(*self._handles(), points, found, statuses)
        checked(int(statuses.max(initial=0)), _THREATS)
        return Waypoints(
            statuses, found["length"], found["point"], found["beyond"], found["goal"], found["link"]
        )

    def path(self, start: PointLike) -> Path:
        """A path to the goal that counts as nearest."""
        with self._lock:
            status, found = _native.enlsvg_owned_field_path(*self._handles(), start)
        return _path(checked(status, _THREATS), found)

    def refuge(self, start: PointLike, distance: float) -> Refuge:
        """Where an agent is farthest from the threats, after a walk of at most `distance`."""
        with self._lock:
            number, found = _native.enlsvg_owned_find_refuge(*self._handles(), start, distance)
        status = checked(number, _NEGATIVE)
        return Refuge(status, *found) if status else Refuge(status, None, inf, inf)

    def grow(self, distance: float = inf) -> Status:
        """Searches ahead of need, so far from the goals. With 0 it tells whether it is STALE."""
        with self._lock:
            return checked(_native.enlsvg_grow_field(*self._handles(), distance), _NEGATIVE)

    def _handles(self) -> tuple[object, object]:
        return self._query._handle, self._handle

    def _make(self, most_goals: int) -> object:
        obstacles = self._query.obstacles
        sets = () if obstacles is None else (obstacles._handle,)
        status, handle = _native.new_field(self._query.map._handle, most_goals, *sets)
        done(status, "a field has at most 1,000,000 goals")
        return handle

    def _start(self, are_threats: bool, goals: ArrayLike, head_starts: ArrayLike | None) -> Status:
        call = _native.enlsvg_set_field_threats if are_threats else _native.enlsvg_set_field_goals
        points = as_rows(goals, "goals")
        shape = (len(points),)
        leads = (
            np.zeros(shape)
            if head_starts is None
            else as_numbers(head_starts, "head_starts", shape)
        )
        with self._lock:
            status = call(*self._handles(), points, leads)
            if status == Status.SHORT_BUFFER:  # There are more goals, or another set.
                budget = self.budget
                self._handle = self._make(max(len(points), 1))
                self.budget = budget
                status = call(*self._handles(), points, leads)
        return checked(status, "a head start is a number within 1,000,000 tiles")
