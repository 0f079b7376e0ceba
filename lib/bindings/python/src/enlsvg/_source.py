"""What a map is baked from, beside its tiles. All of it is in tiles."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum
from typing import ClassVar, Literal

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Point, PointLike, as_rows


class Units(Enum):
    """What a query or a set of obstacles takes and gives."""

    TILES = 0
    SOURCE = 1
    """The source's pixels or metres. Its tiles must be square."""
    SOURCE_POINTS = 2
    """Points and normals in the source's units; lengths and distances in tiles."""


@dataclass(frozen=True)
class Frame:
    """The source's units: the tile point (x, y) is at origin + x * x_step + y * y_step."""

    origin: Point = (0.0, 0.0)
    x_step: Point = (1.0, 0.0)
    y_step: Point = (0.0, 1.0)


@dataclass(frozen=True)
class Door:
    """A rectangle of tiles that blocks while closed. Those with one name are one door."""

    name: str
    x: int
    y: int
    width: int = 1
    height: int = 1


@dataclass(frozen=True)
class Link:
    """Stairs, a portal or a ledge. Closing the door of its name closes it."""

    name: str
    start: PointLike
    end: PointLike
    cost: float
    one_way: bool = False
    left_out: bool = False
    """Among Map.links: whether that map's agent is denied it, or is too wide for an end."""


def _rings_row(outlines: Iterable[ArrayLike]) -> tuple[bytes, bytes]:
    rings = [as_rows(ring, "a shape's ring") for ring in outlines]
    sizes = np.array([len(ring) for ring in rings], np.uint32)
    return np.concatenate(rings).tobytes(), sizes.tobytes()


class Shape:
    """A Wall, a Floor or a Line. Shapes may overlap, cross and wind either way."""

    _kind: ClassVar[int]

    def __init__(self, rings: tuple[ArrayLike, ...], door: str | None) -> None:
        self.rings = tuple(as_rows(ring, "a shape's ring") for ring in rings)
        self.door = door

    def __repr__(self) -> str:
        rings = ", ".join(repr(ring.tolist()) for ring in self.rings)
        door = "" if self.door is None else f", door={self.door!r}"
        return f"{type(self).__name__}({rings}{door})"

    def _row(self) -> tuple[object, ...]:
        return self._kind, _rings_row(self.rings), self.door


class Wall(Shape):
    """A polygon that blocks; with `door`, only while that door is closed."""

    _kind = 0

    def __init__(self, outline: ArrayLike, *holes: ArrayLike, door: str | None = None) -> None:
        super().__init__((outline, *holes), door)


class Floor(Shape):
    """A polygon that is free, even over blocked tiles. Walls win over it."""

    _kind = 1

    def __init__(self, outline: ArrayLike, *holes: ArrayLike) -> None:
        super().__init__((outline, *holes), None)


class Line(Shape):
    """A thin wall along the points of each stroke."""

    _kind = 2

    def __init__(self, stroke: ArrayLike, *strokes: ArrayLike, door: str | None = None) -> None:
        super().__init__((stroke, *strokes), door)


class CostArea:
    """Ground with a cost for each unit of length, from 0.01 to 1,000. Later ones lie on top."""

    def __init__(self, outline: ArrayLike, *holes: ArrayLike, cost: float) -> None:
        self.rings = tuple(as_rows(ring, "an area's ring") for ring in (outline, *holes))
        self.cost = cost

    def _row(self) -> tuple[object, ...]:
        return self.cost, _rings_row(self.rings)


@dataclass(frozen=True, eq=False)
class Agent:
    """A kind of unit, for Map.bake(). Walls and costs that it has replace the bake's own."""

    name: str
    radius: float = 0.0
    shape: Literal["square", "disc"] = "square"
    denied_links: Iterable[str] = ()
    tiles: ArrayLike | None = None
    shapes: Iterable[Shape] | None = None
    tile_costs: ArrayLike | None = None
    cost_areas: Iterable[CostArea] | None = None
