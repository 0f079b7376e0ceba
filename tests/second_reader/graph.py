"""A graph's arcs, skip edges and levels, and the rules that they keep."""
import struct
from collections import namedtuple
from math import inf as W

from container import need
from geometry import cost, hand, heading, turn
from mesh import walls
from sections import unpack

Arc = namedtuple("Arc", "source target level number")
SkipEdge = namedtuple("SkipEdge", "slots cost")  # The slots run from end to end.


class Graph:
    def __init__(self, section, mesh):
        self.section, self.mesh = section, mesh
        firsts, high_levels = section.first_arc, section.high_levels[::-1]
        need(firsts[0] == 0 and firsts[-1] == section.arc_count and firsts == sorted(firsts), "bad first_arc")
        self.stored = [[] for _ in firsts[1:]]
        for slot, arcs in enumerate(self.stored):
            for number in range(firsts[slot], firsts[slot + 1]):
                byte, target = divmod(section.arcs[number], 1 << 24)
                level = W if byte == 255 else high_levels.pop() if byte == 254 else byte
                arcs.append(Arc(slot, target, level, number))
        need(not high_levels, "high_levels has entries to spare")

        self.level_w = [[arc.target for arc in arcs if arc.level == W] for arcs in self.stored]
        self.both_ways = [list(arcs) for arcs in self.stored]
        for arc in (arc for arcs in self.stored for arc in arcs if arc.level != W):
            self.both_ways[arc.target ^ 1].append(arc._replace(source=arc.target ^ 1, target=arc.source ^ 1))
        self.skip_edges = [[self.follow(slot, target) for target in self.level_w[slot]]
                           for slot in range(2 * section.skip_vertex_count)]

    def heading(self, source, target):
        return heading(self.mesh.vertices[source >> 1], self.mesh.vertices[target >> 1])

    def follow(self, *slots):
        slots = list(slots)
        while slots[-1] >> 1 >= self.section.skip_vertex_count:
            need(len(self.level_w[slots[-1]]) == 1 and len(slots) <= len(self.stored), "a chain is broken")
            slots += self.level_w[slots[-1]]
        return SkipEdge(slots, sum(cost(self.heading(*pair)) for pair in zip(slots, slots[1:])))

    def derive(self):
        """The arrays that the filter leaves out."""
        chain_of, chains = {}, []
        for slots, total in (edge for edges in self.skip_edges for edge in edges):
            if len(slots) > 2 and slots[1] >> 1 not in chain_of:
                chain_of.update((slot >> 1, len(chains)) for slot in slots[1:-1])
                chains.append((slots[1], slots[-2] ^ 1, slots[-1], slots[0] ^ 1, total))
        first = self.section.skip_vertex_count
        need(sorted(chain_of) == list(range(first, first + self.section.chain_vertex_count)),
             "the chain vertices are not those inside skip edges")
        return {"chain_of": [chain for _, chain in sorted(chain_of.items())], "chains": chains}

    def longest_walks(self):
        """For each (source, target), the arcs in the longest taut walk from it. Endless ones are left out."""
        steps = {arc[:2]: self.heading(*arc[:2]) for arcs in self.both_ways for arc in arcs}
        before, open_count = {arc: [] for arc in steps}, dict.fromkeys(steps, 0)
        for arc, step in steps.items():
            for onward in self.both_ways[arc[1]]:
                if turn(arc[1], step, steps[onward[:2]]) >= 0:
                    before[onward[:2]].append(arc)
                    open_count[arc] += 1
        walks = {arc: 1 for arc in steps if not open_count[arc]}
        queue = list(walks)
        for arc in queue:  # In order of length, so an arc's last way onward is its longest.
            for earlier in before[arc]:
                open_count[earlier] -= 1
                if not open_count[earlier]:
                    walks[earlier] = walks[arc] + 1
                    queue.append(earlier)
        return walks


def check_arcs(graph):
    for slot, arcs in enumerate(graph.stored):
        targets = [arc.target for arc in graph.both_ways[slot]]
        need(len(set(targets)) == len(targets), "an edge is stored too often")
        for arc in arcs:
            step = graph.heading(slot, arc.target)
            need(all(hand(step, walls(graph.mesh, end >> 1)) == end & 1 for end in arc[:2]),
                 "an arc does not graze its corners with their hands")
            need(arc.level != W or slot ^ 1 in graph.level_w[arc.target ^ 1], "a level-W arc has no reverse")
        for a, b in zip(arcs, arcs[1:]):
            need(a.level >= b.level, "arcs are out of order by level")
            need(turn(slot, graph.heading(slot, b.target), graph.heading(slot, a.target)) >= 0,
                 "arcs are out of order by turn")


def check_levels(graph):
    walks = graph.longest_walks()
    for source, target, level, _ in (arc for arcs in graph.stored for arc in arcs):
        ahead, behind = walks.get((source, target), W), walks.get((target ^ 1, source ^ 1), W)
        lesser = min(ahead, behind)
        need(level == (W if 0 < graph.section.top_level <= lesser else lesser), "a level differs from its definition")
        need(level == W or ahead >= behind, "an edge is stored toward its shorter walk")


def check_kinds(graph, has_doors):
    section = graph.section
    for corner in range(section.corner_count):
        counts = [len(targets) for targets in graph.level_w[2 * corner:2 * corner + 2]]
        if section.top_level:
            need((corner < section.skip_vertex_count) == any(counts), "a skip vertex is not one with a level-W edge")
        elif corner < section.skip_vertex_count:
            need(sum(counts) >= (2 if has_doors else 3), "a skip vertex has too few level-W edges")
        elif corner < section.skip_vertex_count + section.chain_vertex_count:
            need(counts == [1, 1], "a chain vertex lacks a level-W arc in each slot")
        else:
            need(counts in ([0, 0], [1, 1]), "a corner should be a skip vertex")


def no_graph(mesh):
    """What stands for the section in a file that has none: the mesh's corners, and no arc."""
    counts = [mesh.corner_count] + [0] * 9
    return unpack("GRPH", struct.pack("<10I", *counts) + bytes(8 * mesh.corner_count + 8))


def check_graph(graph, has_doors):
    section = graph.section
    need(section.corner_count == graph.mesh.corner_count, "a graph's header is amiss")
    check_arcs(graph)
    check_levels(graph)
    check_kinds(graph, has_doors)
    for array, wanted in graph.derive().items():
        need(getattr(section, array) == wanted, f"{array} differ from their definition")
    finite = [arc.level for arcs in graph.stored for arc in arcs if arc.level != W]
    need(section.max_level == max(finite, default=0), "max_level differs")
    need(2 * section.level_w_edge_count == section.arc_count - len(finite), "level_w_edge_count differs")
    need(2 * section.skip_edge_count == sum(map(len, graph.skip_edges)), "skip_edge_count differs")
