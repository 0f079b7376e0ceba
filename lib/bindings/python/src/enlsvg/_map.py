"""Baking and opening maps."""

from __future__ import annotations

import os
import pathlib
import secrets
from collections.abc import Callable, Iterable, Sequence
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import as_numbers, as_walls, list_of
from ._compile import Flags, FlagValue, compile_file
from ._obstacles import MASK_ALL, Obstacles, Snapshot
from ._open_map import AGENTS, GAPS, OpenMap
from ._query import Query
from ._source import Agent, CostArea, Door, Frame, Link, Shape, Units
from ._status import FileError, Status, fault

# Each in the order of C's numbers.
_INDEX_CHOICES = ("auto", "off", "landmarks")
_GRAPH_CHOICES = ("auto", "on", "off")


class Map(OpenMap):
    """A baked map, verified and constant. Threads may share it, and it can be pickled."""

    @classmethod
    def open(cls, path: str | os.PathLike[str], agent: str | None = None) -> Map:
        """Reads a baked file whole, so that it may then change or go."""
        if isinstance(path, (bytes, bytearray, memoryview)):
            raise TypeError("Map.open() takes a file's name; for its bytes, use Map()")
        try:
            return cls(pathlib.Path(path).read_bytes(), agent)
        except FileError as error:
            raise FileError(error.status, f"{os.fspath(path)}: {error.message}") from None

    @classmethod
    def bake(
        cls,
        tiles: ArrayLike | None = None,
        *,
        size: tuple[int, int] | None = None,
        top_left: tuple[int, int] = (0, 0),
        shapes: Iterable[Shape] = (),
        doors: Iterable[Door] = (),
        links: Iterable[Link] = (),
        tile_costs: ArrayLike | None = None,
        cost_areas: Iterable[CostArea] = (),
        agents: Iterable[Agent] = (),
        frame: Frame = Frame(),
        grid_step: float = 0.0,
        agent_radius: float = 0.0,
        agent_shape: Literal["square", "disc"] = "square",
        diagonal_gaps: Literal["closed", "open"] = "closed",
        diggable: bool = False,
        compression: bool | int = False,
        graph: Literal["auto", "on", "off"] = "auto",
        index: Literal["auto", "off", "landmarks"] = "auto",
        index_budget_bytes: int | None = None,
        max_memory_bytes: int | None = None,
        jobs: int | None = None,
        progress: Callable[[str, float], object] | None = None,
    ) -> Map:
        """Bakes tiles, shapes or both, without the GIL.

        tiles[y][x] blocks unless it is 0 or False; NaN blocks. Without tiles, give `size` as
        (width, height): all is then floor unless a shape is a Floor. `top_left` is the (x, y)
        of the first tile. `agent_radius` is half the body's width, in tiles. `compression` is
        True or a zstd level, for a smaller file. `progress` gets a stage's name and how much
        of it is done, and may raise to stop the bake. `tile_costs[y][x]` is the cost of a unit of
        length there. With `agents` it gives the first one's map; see for_agent(). `diggable`
        lets a map with an agent's radius be dug in play. The rest are as in enlsvg_bake.h;
        among them, `grid_step=1e-12` gives shapes without tiles all the precision that fits.
        """
        kinds = list_of(agents, Agent, "agents")
        min_x, min_y = top_left
        placing = min_x, min_y, grid_step, (frame.origin, frame.x_step, frame.y_step)
        door_rows = tuple(
            (d.name, d.x, d.y, d.width, d.height) for d in list_of(doors, Door, "doors")
        )
        link_rows = tuple(
            (link.name, link.start, link.end, link.cost, bool(link.one_way))
            for link in list_of(links, Link, "links")
        )
        shapes, cost_areas = list_of(shapes, Shape, "shapes"), list_of(
            cost_areas, CostArea, "cost_areas"
        )

        def source(agent: Agent) -> tuple[object, ...]:
            cells, width, height = _grid(tiles if agent.tiles is None else agent.tiles, size)
            costs = _costs(
                tile_costs if agent.tile_costs is None else agent.tile_costs, width, height
            )
            outlines = shapes if agent.shapes is None else agent.shapes
            areas = cost_areas if agent.cost_areas is None else agent.cost_areas
            return (
                (cells, costs, width, height, *placing),
                door_rows,
                tuple(shape._row() for shape in list_of(outlines, Shape, "shapes")),
                link_rows,
                tuple(area._row() for area in list_of(areas, CostArea, "cost_areas")),
            )

        baked = _native.bake(
            tuple(map(source, kinds or [Agent("")])),
            tuple(map(_agent_row, kinds)),
            (
                _choice(diagonal_gaps, GAPS, "diagonal_gaps"),
                agent_radius,
                _choice(agent_shape, AGENTS, "agent_shape"),
                *_work(compression, graph, index, index_budget_bytes, max_memory_bytes, jobs),
                bool(diggable),
            ),
            progress,
        )
        return cls(_file(*baked))

    @classmethod
    def bake_snapshot(
        cls,
        snapshot: Snapshot,
        *,
        compression: bool | int = False,
        graph: Literal["auto", "on", "off"] = "auto",
        index: Literal["auto", "off", "landmarks"] = "auto",
        index_budget_bytes: int | None = None,
        max_memory_bytes: int | None = None,
        jobs: int | None = None,
        progress: Callable[[str, float], object] | None = None,
    ) -> Map:
        """Bakes a map with its set, without the GIL. The keywords are those of bake().

        What was dug is floor, obstacles are walls, and gates are left out. The doors, links,
        costs and agent stay.
        """
        if not isinstance(snapshot, Snapshot):
            raise TypeError(f"expected a Snapshot, not {type(snapshot).__name__}")
        work = _work(compression, graph, index, index_budget_bytes, max_memory_bytes, jobs)
        return cls(_file(*_native.bake_snapshot(snapshot._handle, (0, 0, 0, *work, 0), progress)))

    @classmethod
    def bake_file(
        cls, path: str | os.PathLike[str], *, rules: Sequence[Flags] = (), **flags: FlagValue
    ) -> Map:
        """Bakes a file of Tiled, LDtk, ROS or any other format that enlsvg-compile reads.

        The keywords are that program's flags, such as `layer="walls", agent_radius="0.2m"`.
        True gives a flag that takes no value, and a list gives a flag several times. `rules`
        are dicts of the flags that `--or` would part. Its warnings become Python's.
        """
        return cls(compile_file(path, rules, flags))

    def for_agent(self, name: str) -> Map:
        """The map of one of `agents`, from the same file."""
        return type(self)(bytes(self), name)

    def query(
        self,
        *,
        units: Units = Units.TILES,
        closed_doors: Iterable[str] = (),
        obstacles: Obstacles | None = None,
        snap_distance: float = 0.0,
        mask: int = MASK_ALL,
    ) -> Query:
        """A workspace for this map. Keep it: making one costs far more than a path."""
        query = Query(self)
        query.units = units
        query.closed_doors = frozenset(list_of(closed_doors, str, "closed_doors"))
        query.obstacles = obstacles
        query.set_snap_distance(snap_distance)
        query.set_mask(mask)
        return query

    def obstacles(
        self,
        most_obstacles: int = 256,
        most_points: int = 8,
        *,
        most_crossings: int = 0,
        mask_bits: int = 0,
        most_dug_corners: int = 0,
        units: Units = Units.TILES,
    ) -> Obstacles:
        """An empty set, with room for so many obstacles of so many corners each.

        Gates need `mask_bits`, one a team, and digging needs `most_dug_corners`.
        """
        obstacles = Obstacles(
            self, most_obstacles, most_points, most_crossings, mask_bits, most_dug_corners
        )
        obstacles.units = units
        return obstacles

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the baked file. If that fails, an earlier file of the name stays whole."""
        data, target = bytes(self), pathlib.Path(path).resolve()
        if target.exists() and not target.is_file():
            target.write_bytes(data)
            return
        draft = target.with_name(f".enlsvg-{secrets.token_hex(8)}")
        try:
            draft.write_bytes(data)
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        except OSError as error:
            raise OSError(error.errno, error.strerror, os.fspath(path)) from None
        finally:
            draft.unlink(missing_ok=True)


def _work(compression: bool | int, graph: str, index: str, *limits: int | None) -> tuple[int, ...]:
    """The options that do not change where an agent can go."""
    return (
        0 if compression is True else compression or -1,
        _choice(graph, _GRAPH_CHOICES, "graph"),
        _choice(index, _INDEX_CHOICES, "index"),
        *(limit or 0 for limit in limits),
    )


def _file(status: int, message: bytes, file: bytes) -> bytes:
    if status != Status.OK:
        raise fault(status, message.decode(errors="replace"))
    return file


def _grid(tiles: ArrayLike | None, size: tuple[int, int] | None) -> tuple[bytes | None, int, int]:
    if tiles is None:
        if size is None:
            raise TypeError("bake() needs tiles, or shapes and size=(width, height)")
        width, height = size
        return None, width, height
    walls = as_walls(tiles)
    height, width = walls.shape
    if size is not None and tuple(size) != (width, height):
        raise ValueError(f"size is {size}, but the tiles are {width} wide and {height} high")
    return walls.tobytes("C"), width, height


def _costs(costs: ArrayLike | None, width: int, height: int) -> bytes | None:
    if costs is None:
        return None
    return as_numbers(costs, "tile_costs", (height, width)).astype(np.float32).tobytes()


def _agent_row(agent: Agent) -> tuple[object, ...]:
    denied = tuple(list_of(agent.denied_links, str, "denied_links"))
    return agent.name, agent.radius, _choice(agent.shape, AGENTS, "an agent's shape"), denied


def _choice(value: str, choices: tuple[str, ...], name: str) -> int:
    if value not in choices:
        raise ValueError(f"{name} must be one of {choices}, not {value!r}")
    return choices.index(value)
