"""Exactly shortest any-angle paths on a baked map of tiles and polygons.

>>> query = Map.bake([[0, 1, 0], [0, 0, 0]]).query()
>>> query.path((0.5, 0.5), (2.5, 0.5)).points.tolist()
[[0.5, 0.5], [1.0, 1.0], [2.0, 1.0], [2.5, 0.5]]
"""

from . import _native
from ._answers import (
    Answer,
    Batch,
    Cost,
    Length,
    Lengths,
    LinkStep,
    NearestGoal,
    Path,
    Paths,
    Position,
    Positions,
    Progress,
    RandomPoint,
    Range,
    Ray,
    Refuge,
    WallDistance,
    Waypoint,
    Waypoints,
)
from ._arrays import Point, PointLike
from ._crowd import Crossing, Crowd, CrowdReading, UnitOptions, UnitState
from ._field import Field
from ._map import Map
from ._obstacles import (
    MASK_ALL,
    Obstacle,
    Obstacles,
    Outline,
    Room,
    Snapshot,
    add_to_all,
    dig_in_all,
    fill_in_all,
    remove_from_all,
)
from ._open_map import Info, OpenMap, Section, is_stored_copy
from ._query import Query
from ._source import Agent, CostArea, Door, Floor, Frame, Line, Link, Shape, Units, Wall
from ._status import ArgumentError, Error, FileError, LimitError, Status

__version__: str = _native.enlsvg_version().decode()

__all__ = [
    "Agent",
    "Answer",
    "ArgumentError",
    "Batch",
    "Cost",
    "CostArea",
    "Crossing",
    "Crowd",
    "CrowdReading",
    "Door",
    "Error",
    "Field",
    "FileError",
    "Floor",
    "Frame",
    "Info",
    "Length",
    "Lengths",
    "LimitError",
    "Line",
    "Link",
    "LinkStep",
    "MASK_ALL",
    "Map",
    "NearestGoal",
    "Obstacle",
    "Obstacles",
    "OpenMap",
    "Outline",
    "Path",
    "Paths",
    "Point",
    "PointLike",
    "Position",
    "Positions",
    "Progress",
    "Query",
    "RandomPoint",
    "Range",
    "Ray",
    "Refuge",
    "Room",
    "Section",
    "Shape",
    "Snapshot",
    "Status",
    "UnitOptions",
    "UnitState",
    "Units",
    "Wall",
    "WallDistance",
    "Waypoint",
    "Waypoints",
    "add_to_all",
    "dig_in_all",
    "fill_in_all",
    "is_stored_copy",
    "remove_from_all",
]
