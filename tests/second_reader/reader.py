"""A reader of baked files, written from docs/format.md and docs/filters.md alone, to prove them.

It is slow and for small maps. Keep it a stranger: it must learn nothing from the C sources.

    reader.py FILE    checks the file, and prints its facts as `enlsvg info --json` names them
"""
import json
import math
import struct
import sys

from container import FILTERED, STORED, ZSTD, Refused, agent_files, known_entries, need, read_table, unzstd, xxh64
from costs import ONE, check_costs
from doors import blocked_zones, check_doors, door_names
from filters import unfilter
from geometry import TILE
from graph import Graph, check_graph, no_graph
from ground import check_ground
from index import check_labels, check_landmarks
from links import check_links, check_walks
from mesh import check_mesh
from search import MeshSpace, Space, check_edges
from points import check_points
from sections import pack, unpack
from sights import check_sights


def decode(data, table, version):
    sections = {}
    for name, entry in known_entries(table, version).items():
        plain = data[entry.offset:entry.offset + entry.file_bytes]
        if entry.codec == ZSTD:
            plain = unzstd(plain, entry.plain_bytes)
        elif entry.codec == FILTERED:
            plain = pack(name, unfilter(name, unzstd(plain, entry.scratch_bytes), entry.scratch_bytes, sections))
        need(len(plain) == entry.plain_bytes and xxh64(plain) == entry.plain_hash, f"{name}: plain_hash differs")
        sections[name] = unpack(name, plain)
    return sections


def check_meta(meta, version):
    need(-16 <= meta.cell_shift <= 29 and (version > 2 or meta.cell_shift == 0), "cell_shift is out of range")
    need(1 <= meta.width <= 32768 and 1 <= meta.height <= 32768 and
         max(abs(meta.min_x), abs(meta.min_y)) <= 1 << 30, "the map's size or place is out of range")
    need(max(meta.open_gaps, meta.agent_shape) <= 1 and meta.blocked_tiles <= meta.width * meta.height and
         all(map(math.isfinite, vars(meta).values())), "a field of META is out of range")


class Map:
    def __init__(self, data):
        self.header, self.table = read_table(data)
        self.file_bytes = len(data)
        self.sections = sections = decode(data, self.table, self.header.version)
        self.meta, self.doors = sections["META"], sections.get("DOOR")
        self.cell = 2.0 ** -self.meta.cell_shift  # In tiles.
        self.links = sections.get("LINK")
        self.door_names = [name for section in (self.doors, self.links) if section for name in door_names(section)]
        self.has_graph = "GRPH" in sections
        self.graph = Graph(sections.get("GRPH") or no_graph(sections["MESH"]), sections["MESH"])
        self.door_graph = self.doors and Graph(sections.get("DGRF") or no_graph(sections["DMSH"]), sections["DMSH"])

    def check(self):
        check_meta(self.meta, self.header.version)
        need(self.header.version > 1 or not any(graph.mesh.slanted for graph in (self.graph, self.door_graph) if graph),
             "version 1 has no slanted mesh")
        for graph in filter(None, (self.graph, self.door_graph)):
            check_mesh(graph.mesh, self.meta)
        if self.doors:
            check_doors(self.doors, self.door_graph, self.meta)
        if self.links:
            check_links(self.links, len(self.door_names), self.space(), self.meta)
        if "WALK" in self.sections:
            check_walks(self.sections["WALK"], self.links, self.space())
        if "PNTS" in self.sections:
            check_points(self.sections["PNTS"], self.meta)
        if "COST" in self.sections:
            check_costs(self.sections)
        if "GRND" in self.sections:
            check_ground(self.sections["GRND"], self.doors, (self.door_graph or self.graph).mesh, self.meta)
        if "SGHT" in self.sections:
            check_sights(self.sections["SGHT"], self.graph.mesh)
        if self.has_graph:
            self.check_graphs()

    def check_graphs(self):
        for graph in filter(None, (self.graph, self.door_graph)):
            check_graph(graph, has_doors=graph is self.door_graph)
        space = self.space()
        check_edges(space)
        if "LABL" in self.sections:
            check_labels(self.sections["LABL"], space)
        if "LMRK" in self.sections:
            check_landmarks(self.sections["LMRK"], self.graph)
        if self.doors:
            for closed in ([], range(self.doors.door_count)):
                check_edges(self.space(closed))

    def space(self, closed=None):
        """The door layer with these doors closed, by number, or else the layer without doors."""
        kind = Space if self.has_graph else MeshSpace
        if closed is None or not self.doors:
            return kind(self.graph, self.meta.open_gaps)
        return kind(self.door_graph, self.meta.open_gaps, self.doors, blocked_zones(self.doors, closed))

    def index_facts(self):
        costs, points = self.sections.get("COST"), self.sections.get("PNTS")
        if not costs:
            return {"index": "labels" if "LABL" in self.sections else "landmarks" if "LMRK" in self.sections else "none"}
        return {"index": "none" if not points else "labels" if points.label_count else "landmarks",
                "least_cost": costs.least_rate / ONE, "most_cost": costs.most_rate / ONE}

    def facts(self):
        meta, mesh, graph = self.meta, self.graph.mesh, self.graph.section
        min_x, min_y = math.floor(meta.min_x * self.cell), math.floor(meta.min_y * self.cell)
        return {
            "width": math.ceil((meta.min_x + meta.width) * self.cell) - min_x, "min_x": min_x,
            "height": math.ceil((meta.min_y + meta.height) * self.cell) - min_y, "min_y": min_y,
            "grid_step": self.cell / TILE,
            "blocked_tiles": meta.blocked_tiles, "diagonal_gaps": "open" if meta.open_gaps else "closed",
            "agent_radius": meta.agent_radius / TILE * self.cell, "origin": [meta.origin_x, meta.origin_y],
            "agent_shape": ("square", "disc")[meta.agent_shape], "outlines": ("tiles", "exact")[mesh.slanted],
            "x_step": [meta.x_step_x, meta.x_step_y], "y_step": [meta.y_step_x, meta.y_step_y],
            "doors": len(self.door_names), "door_names": self.door_names,
            "regions": mesh.region_count, "triangles": mesh.triangle_count, "corners": mesh.corner_count,
            "graph": "on" if self.has_graph else "off",
            "edges": graph.arc_count - graph.level_w_edge_count, "max_level": graph.max_level,
            "level_w_edges": graph.level_w_edge_count, "skip_vertices": graph.skip_vertex_count,
            "skip_edges": graph.skip_edge_count,
            **self.index_facts(),
            "format_version": self.header.version, "content_hash": f"{self.header.content_hash:016x}",
            "file_bytes": self.file_bytes,
            "sections": [{"name": entry.name.decode("latin-1"), "compressed": entry.codec != STORED,
                          "file_bytes": entry.file_bytes, "decoded_bytes": entry.plain_bytes}
                         for entry in self.table]}


def read(data, agent=None):
    """Returns the checked map, of that agent or the first; or raises Refused."""
    try:
        agents = agent_files(data)
        baked = Map(agents[agent or next(iter(agents))] if agents else data)
        baked.file_bytes = len(data)
        baked.check()
    except (LookupError, TypeError, ValueError, struct.error) as error:  # Python checks the indices for us.
        raise Refused(f"a value is out of range ({error})") from error
    return baked


if __name__ == "__main__":
    with open(sys.argv[1], "rb") as file:
        try:
            print(json.dumps(read(file.read()).facts(), indent=2))
        except Refused as refusal:
            sys.exit(f"{sys.argv[1]}: {refusal}")
