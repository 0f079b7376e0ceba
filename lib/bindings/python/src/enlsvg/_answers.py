"""What queries give. Each answer has a status, and is true if that is OK or PARTIAL."""

from __future__ import annotations

import operator
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, NoReturn, overload

import numpy as np
from numpy.typing import NDArray

from ._arrays import FloatArray, Point
from ._plot import draw_paths
from ._status import Status

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(slots=True, eq=False)
class Answer:
    status: Status

    def __bool__(self) -> bool:
        return self.status <= Status.PARTIAL


class LinkStep(NamedTuple):
    """The step from path.points[point] to the next crosses map.links[link]."""

    point: int
    link: int


@dataclass(slots=True, eq=False)
class Path(Answer):
    """The start, the turns and the goal, as (N, 2). No path has no points, and length inf."""

    length: float
    points: FloatArray
    links: tuple[LinkStep, ...] = ()

    @property
    def partial(self) -> bool:
        """Whether it ends short of the goal."""
        return self.status is Status.PARTIAL

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Path):
            return NotImplemented
        return (self.status, self.length, self.links) == (
            other.status,
            other.length,
            other.links,
        ) and np.array_equal(self.points, other.points)

    def plot(self, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws it, with links dotted, in the style that Axes.plot() takes."""
        return draw_paths([(self.points, self.links)], ax, style)


@dataclass(slots=True)
class Length(Answer):
    """The length is inf if there is no path."""

    length: float

    def __float__(self) -> float:
        return self.length


@dataclass(slots=True)
class NearestGoal(Answer):
    index: int | None
    length: float


@dataclass(slots=True)
class Position(Answer):
    point: Point | None


@dataclass(slots=True)
class RandomPoint(Answer):
    """Pass `seed` to the next call, to go on with the same sequence."""

    point: Point | None
    seed: int


@dataclass(slots=True)
class Ray(Answer):
    """True if nothing is in the way. If OBSTRUCTED, `normal` is that of the wall at `hit`."""

    hit: Point | None
    normal: Point | None


@dataclass(slots=True)
class WallDistance(Answer):
    """`point` is free, and against that wall. Both are None unless the status is OK."""

    distance: float | None
    point: Point | None


@dataclass(slots=True)
class Progress(Answer):
    """OK at a path's end, and PARTIAL before it. path.points[next] lies ahead of `point`."""

    point: Point | None
    length: float
    next: int


@dataclass(slots=True)
class Cost(Answer):
    """The cost is inf unless the status is OK."""

    cost: float


@dataclass(slots=True)
class Waypoint(Answer):
    """Walk straight to `point`. If there is a `link`, take it there to `beyond`."""

    point: Point | None
    beyond: Point | None
    length: float
    goal: int | None
    link: int | None


@dataclass(slots=True)
class Refuge(Answer):
    """`length` is the agent's walk to `point`, and `distance` is the nearest threat's."""

    point: Point | None
    length: float
    distance: float


@dataclass(slots=True, eq=False)
class Range(Answer):
    """Tiles (x, y), as (N, 2) in no order, and the length of the path to each centre."""

    tiles: NDArray[np.int32]
    lengths: FloatArray


@dataclass(slots=True, eq=False)
class Batch:
    """The number of each pair's Status."""

    statuses: NDArray[np.int32]

    @property
    def ok(self) -> NDArray[np.bool_]:
        """Whether each status is OK or PARTIAL."""
        return self.statuses <= Status.PARTIAL.value

    def __len__(self) -> int:
        return len(self.statuses)

    def __bool__(self) -> NoReturn:
        raise ValueError("a batch is neither true nor false; use .ok.all() or .ok.any()")


@dataclass(slots=True, eq=False)
class Lengths(Batch):
    """A length is inf where there is no path."""

    lengths: FloatArray


@dataclass(slots=True, eq=False)
class Positions(Batch):
    """A point is (nan, nan) where the status is not OK."""

    points: FloatArray


@dataclass(slots=True, eq=False)
class Waypoints(Lengths):
    """Waypoint's values as arrays, with (nan, nan) or -1 in place of None."""

    points: FloatArray
    beyond: FloatArray
    goals: NDArray[np.int32]
    links: NDArray[np.int32]


@dataclass(slots=True, eq=False)
class Paths(Lengths, Sequence[Path]):
    """A sequence of Path. Path i has points[offsets[i]:offsets[i + 1]]."""

    points: FloatArray
    offsets: NDArray[np.int64]
    link_steps: NDArray[np.uint32]
    link_offsets: NDArray[np.int64]

    @overload
    def __getitem__(self, index: int) -> Path:
        ...

    @overload
    def __getitem__(self, index: slice) -> list[Path]:
        ...

    def __getitem__(self, index: int | slice) -> Path | list[Path]:
        numbers = range(len(self))
        if isinstance(index, slice):
            return [self[number] for number in numbers[index]]
        at = numbers[operator.index(index)]
        return Path(
            Status(self.statuses[at]),
            float(self.lengths[at]),
            self.points[self.offsets[at] : self.offsets[at + 1]],
            link_steps(self.link_steps[self.link_offsets[at] : self.link_offsets[at + 1]]),
        )

    def __iter__(self) -> Iterator[Path]:
        return (self[number] for number in range(len(self)))

    def plot(self, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws them, with links dotted, in the style that Axes.plot() takes."""
        return draw_paths(((path.points, path.links) for path in self), ax, style)


def link_steps(steps: NDArray[np.uint32]) -> tuple[LinkStep, ...]:
    return tuple(LinkStep(*step) for step in steps.reshape(-1, 2).tolist())
