"""Exactly shortest any-angle paths on a baked map of tiles and polygons.

>>> query = Map.bake([[0, 1, 0], [0, 0, 0]]).query()
>>> query.path((0.5, 0.5), (2.5, 0.5)).points.tolist()
[[0.5, 0.5], [1.0, 1.0], [2.0, 1.0], [2.5, 0.5]]
"""

from . import _native
from ._answers import (
    Answer,
    Batch,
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
    WallDistance,
)
from ._arrays import Point, PointLike
from ._map import Map
from ._obstacles import Obstacle, Obstacles
from ._open_map import Info, OpenMap, Section
from ._query import Query
from ._source import Door, Floor, Frame, Line, Link, Shape, Units, Wall
from ._status import ArgumentError, Error, FileError, LimitError, Status

__version__: str = _native.enlsvg_version().decode()

__all__ = [
    "Answer",
    "ArgumentError",
    "Batch",
    "Door",
    "Error",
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
    "Map",
    "NearestGoal",
    "Obstacle",
    "Obstacles",
    "OpenMap",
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
    "Section",
    "Shape",
    "Status",
    "Units",
    "Wall",
    "WallDistance",
]
