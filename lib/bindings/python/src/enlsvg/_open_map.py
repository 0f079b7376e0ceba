"""A map's facts and memory: all that its queries and sets need of it."""

import os
import threading
import weakref
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import FloatArray, as_points
from ._owner import Owner
from ._source import Frame, Link
from ._status import Status, checked, done, fault

# Each in the order of C's numbers.
GAPS = ("closed", "open")
AGENTS = ("square", "disc")
_INDEXES = ("none", "labels", "landmarks")


@dataclass(frozen=True)
class Info:
    """Facts about a map, as in C's enlsvg_info."""

    format_version: int
    content_hash: int
    min_x: int
    min_y: int
    width: int
    height: int
    diagonal_gaps: Literal["closed", "open"]
    index: Literal["none", "labels", "landmarks"]
    agent_radius: float
    agent_shape: Literal["square", "disc"]
    blocked_tiles: int
    free_area: float
    corners: int
    edges: int
    level_w_edges: int
    skip_vertices: int
    skip_edges: int
    triangles: int
    regions: int
    doors: int
    links: int
    sections: int
    max_level: int
    mesh_only: bool
    has_shapes: bool
    grid_step: float
    least_cost: float
    most_cost: float


@dataclass(frozen=True)
class Section:
    name: str
    compressed: bool
    file_bytes: int
    decoded_bytes: int


class OpenMap(Owner):
    """The base of Map, without the calls that make maps, queries and sets."""

    info: Info
    frame: Frame
    doors: tuple[str, ...]
    """The names that Query.closed_doors takes, those of links too."""
    links: tuple[Link, ...]
    sections: tuple[Section, ...]

    def __init__(self, data: bytes | bytearray | memoryview, agent: str | None = None) -> None:
        """Opens a baked file's bytes, compressed or stored. Any that could change are copied.

        Of a file with several agents it opens the one named, or else the first.
        """
        if isinstance(data, (str, os.PathLike)):
            raise TypeError("Map() takes a file's bytes; for its name, use Map.open()")
        file = data if type(data) is bytes else memoryview(data).tobytes()
        status, cause, self._handle = _native.new_map(file, agent)
        if status != Status.OK:
            raise fault(status, cause.decode(errors="replace"))
        self._file = file
        self._agent = agent
        self._lock = threading.RLock()
        self._dependants: weakref.WeakSet[Owner] = weakref.WeakSet()

        _, facts = _native.enlsvg_get_info(self._handle)
        self.frame = Frame(*facts["frame"])
        self.info = _info(facts)
        self.doors = tuple(map(self._door_name, range(self.info.doors)))
        self.links = tuple(map(self._link, range(self.info.links)))
        self.sections = tuple(map(self._section, range(self.info.sections)))
        self._door_numbers = {name: door for door, name in enumerate(self.doors)}

    def _door_name(self, door: int) -> str:
        return _native.enlsvg_door_name(self._handle, door).decode(errors="surrogateescape")

    def _link(self, number: int) -> Link:
        _, link = _native.enlsvg_get_link(self._handle, number)
        name = self.doors[link["door"]]
        return Link(
            name,
            link["from"],
            link["to"],
            link["cost"],
            bool(link["one_way"]),
            bool(link["left_out"]),
        )

    def _section(self, number: int) -> Section:
        _, facts = _native.enlsvg_get_section(self._handle, number)
        name, compressed = facts.pop("name").decode("latin-1"), bool(facts.pop("compressed"))
        return Section(name, compressed, **facts)

    @cached_property
    def agents(self) -> tuple[str, ...]:
        """The names of all the file's agents; none if it was baked without."""
        names: list[str] = []
        while True:
            status, (name, _) = _native.enlsvg_get_agent(bytes(self), len(names))
            if not checked(status):
                return tuple(names)
            names.append(name.decode(errors="surrogateescape"))

    def to_stored(self) -> bytes:
        """This agent's map as an uncompressed file, which opens sooner."""
        copy = np.empty(_native.enlsvg_stored_bytes(self._handle), np.uint8)
        done(_native.enlsvg_write_stored(self._handle, copy))
        return copy.tobytes()

    def to_world(self, points: ArrayLike) -> FloatArray:
        """A point or (N, 2) points, from tiles to the source's units."""
        converted = as_points(points, "points")
        _native.convert_points(self._handle, True, converted)
        return converted

    def to_tiles(self, points: ArrayLike) -> FloatArray:
        """A point or (N, 2) points, from the source's units to tiles."""
        converted = as_points(points, "points")
        _native.convert_points(self._handle, False, converted)
        return converted

    def __bytes__(self) -> bytes:
        """The baked file."""
        file = self._file
        if self.closed:
            raise ValueError("the map is closed")
        return file

    def close(self) -> None:
        """Frees the map, and closes its queries and sets. Calls that are running finish."""
        with self._lock:
            self._handle = None
            self._file = b""
            dependants = list(self._dependants)
        for dependant in dependants:
            dependant.close()

    def _adopt(self, dependant: Owner) -> None:
        with self._lock:
            if self.closed:
                raise ValueError("the map is closed")
            self._dependants.add(dependant)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (bytes(self), self._agent)

    def __repr__(self) -> str:
        state = "closed " if self.closed else ""
        return f"<{state}enlsvg.Map of {self.info.width} x {self.info.height} tiles>"


def is_stored_copy(copy: bytes, file: bytes) -> bool:
    """Whether what Map.to_stored() gave is up to date with a file. It reads only their headers."""
    return bool(checked(_native.enlsvg_check_stored(copy, file)))


def _info(facts: dict[str, Any]) -> Info:
    for name, names in (
        ("diagonal_gaps", GAPS),
        ("index", _INDEXES),
        ("agent_shape", AGENTS),
        ("mesh_only", (False, True)),
        ("has_shapes", (False, True)),
    ):
        facts[name] = names[facts[name]]
    return Info(**{field.name: facts[field.name] for field in fields(Info)})
