"""Codec 2: from a section's streams back to its fields and arrays."""
import struct
from collections import defaultdict
from functools import cmp_to_key
from itertools import accumulate
from types import SimpleNamespace

import mesh as meshes
from container import need
from geometry import hand, heading, turn
from graph import Graph
from points import decode_points
from sections import LAYOUTS, NONE
from sights import STACK_BYTES, derive_sights

WALL, LATER, EARLIER = range(3)
JUNCTION = 3


def as_change(number):
    return -(number + 1) // 2 if number & 1 else number // 2


class Stream:
    def __init__(self, data):
        self.data, self.at = data, 0

    def take(self, count):
        self.at += count
        need(self.at <= len(self.data), "a stream ends early")
        return self.data[self.at - count:self.at]

    def byte(self):
        return self.take(1)[0]

    def number(self):
        value = 0
        for shift in range(0, 35, 7):
            byte = self.byte()
            value |= (byte & 127) << shift
            if byte < 128:
                break
        need(byte < 128, "a number is too long")
        return value & NONE

    def change(self):
        return as_change(self.number())


class MeshDecoder:
    def __init__(self, mesh, streams):
        self.mesh = mesh
        head, self.shapes, self.reaches, self.quadrants, self.walls, self.offsets, self.rare, self.hints = streams
        self.next_of_kind = [0, head.number(), head.number(), mesh.corner_count,
                             mesh.corner_count + mesh.junction_count]
        self.low, self.high = head.take(2)
        self.pitch = head.number() if mesh.slanted else 256
        self.lines, self.quadrant_of, self.latest, self.waiting = {}, {}, (0, 0), []
        mesh.triangles, mesh.junctions = [], []

    def join(self, edge, depth, reach=meshes.FULL_REACH):
        need(depth < len(self.waiting) and self.waiting[-1 - depth], "a join finds no waiting edge")
        (number, other_edge), self.waiting[-1 - depth] = self.waiting[-1 - depth], None
        while self.waiting and not self.waiting[-1]:
            self.waiting.pop()
        triangle, other = self.mesh.triangles[-1], self.mesh.triangles[number]
        triangle[3 + edge] = number << 8 | other_edge << 6 | meshes.FULL_REACH
        other[3 + other_edge] = (len(self.mesh.triangles) - 1) << 8 | edge << 6 | reach
        triangle[(edge + 2) % 3], triangle[(edge + 1) % 3] = meshes.ends(other, other_edge)

    def place(self, is_root, edges):
        """Reads the lines of a new vertex."""
        if is_root:
            return self.latest[0] + self.offsets.change(), self.latest[1] + self.offsets.change()
        (sx, sy), (ex, ey) = (self.lines[vertex] for vertex in self.mesh.triangles[-1][1:3])
        if WALL not in edges[1:]:
            return (sx + ex) // 2 + self.offsets.change(), (sy + ey) // 2 + self.offsets.change()
        x, y = (sx, sy) if edges[2] == WALL else (ex, ey)
        if self.mesh.slanted:
            return x + self.walls.change(), y + self.walls.change()
        if edges[1] == edges[2]:
            return (sx, ey) if (ex > sx) == (ey > sy) else (ex, sy)
        number = self.walls.number()
        move = number // 2 + 1
        if number & 1:
            return x, y + (move if ex > sx else -move)
        return x + (-move if ey > sy else move), y

    def new_vertex(self, kind, quadrant=0):
        vertex = self.next_of_kind[kind]
        self.next_of_kind[kind] += 1
        self.lines[vertex], self.quadrant_of[vertex] = self.latest, 0 if self.mesh.slanted else quadrant
        return vertex

    def new_junction(self):
        numbers = [self.rare.number() for _ in range(6)]
        corners = [self.new_vertex(kind, side) if kind < JUNCTION else NONE for side, kind in enumerate(numbers[:4])]
        fans = [len(self.mesh.triangles) - 2 + number & NONE if number else NONE for number in numbers[4:]]
        self.mesh.junctions.append(corners + fans)
        return self.new_vertex(JUNCTION)

    def read_vertex(self, code, is_root, edges):
        if code >= 5:
            return self.next_of_kind[code % 5] - code // 5
        self.latest = self.place(is_root, edges)
        if code != JUNCTION:
            return self.new_vertex(code, self.quadrants.byte() if code < JUNCTION and not self.mesh.slanted else 0)
        vertex = self.new_junction()
        while self.mesh.slanted and self.rare.number():
            self.new_junction()
        return vertex

    def read_triangle(self):
        shape = self.shapes.byte()
        parent, leaf, apex = shape % 4, shape // 4 % 2, shape // 72
        edges = [EARLIER, shape // 8 % 3, shape // 24 % 3]
        triangle = [None, None, None, 0, 0, 0]
        self.mesh.triangles.append(triangle)
        if parent == 3:
            edges[0] = self.rare.number()
        else:
            self.join(0, parent if parent < 2 else self.rare.number(), 8 if leaf else self.reaches.byte())
        for edge in (1, 2):
            if edges[edge] == EARLIER:
                self.join(edge, self.rare.number())
        for i in range(3):
            if triangle[i] is None:
                code = (2, 4)[apex] if i == 0 and apex < 2 else self.rare.number()
                triangle[i] = self.read_vertex(code, parent == 3, edges)
            if edges[i] == LATER:
                self.waiting.append((len(self.mesh.triangles) - 1, i))

    def units(self, line):
        if self.low == self.high:
            return self.pitch * line + self.low
        return self.pitch * (line // 2) + (self.high if line & 1 else self.low)

    def read_flanks(self):
        known = meshes.derive_flanks(self.mesh)
        return [known.get(corner) or (corner + self.quadrants.change(), corner + self.quadrants.change())
                for corner in range(self.mesh.corner_count)]

    def decode(self):
        mesh = self.mesh
        for _ in range(mesh.triangle_count):
            self.read_triangle()
        mesh.vertices = [tuple(map(self.units, self.lines[vertex])) for vertex in range(mesh.vertex_count)]
        mesh.region_first = list(accumulate(self.rare.change() for _ in range(mesh.region_count + 1)))
        mesh.hints = list(accumulate(self.hints.change() for _ in range(mesh.hint_columns * mesh.hint_rows)))
        mesh.flanks = self.read_flanks() if mesh.slanted else []
        vars(mesh).update(meshes.derive(mesh, self.quadrant_of))


def decode_graph(graph, streams, mesh):
    head, w_counts, counts, levels, steps, firsts, jumps, far = streams
    is_flat = head.at < len(head.data) and head.number()
    guesses, known, top_levels = defaultdict(lambda: [0, 0, 0]), defaultdict(list), [0, 0]

    def toward(slot, corner):
        return heading(mesh.vertices[slot >> 1], mesh.vertices[corner])

    def read_flat_jump():
        return firsts.byte() + (jumps.byte() << 8) + (far.byte() << 16) - 0x8080

    def read_target(slot, before, rank):
        recent = guesses[before, slot & 1]
        if rank < 3:
            target = recent.pop(rank)
        elif is_flat:
            target = (before + read_flat_jump()) % (1 << 21)
            recent.pop()
        else:
            jump = (firsts if before == slot else jumps).byte()
            if jump >= 128:
                jump += 128 * far.number()
            corner = (before >> 1) + as_change(jump)
            target = 2 * corner + hand(toward(slot, corner), meshes.walls(mesh, corner))
            recent.pop()
        recent.insert(0, target)
        return target

    def read_level_w(slot):
        level_w, target = known.pop(slot, []), slot
        for _ in range(w_counts.number() - len(level_w)):
            target = read_target(slot, target, steps.byte() & 3)
            level_w.append(target)
            known[target ^ 1].append(slot ^ 1)
        level_w.sort(key=cmp_to_key(lambda a, b: turn(slot, toward(slot, a >> 1), toward(slot, b >> 1)) or a - b))
        return [255 << 24 | target for target in level_w]

    slots = range(2 * graph.corner_count)
    read_before = [read_level_w(slot) for slot in slots if is_flat]
    graph.first_arc, graph.arcs, graph.high_levels = [0], [], []
    for slot in slots:
        graph.arcs += read_before[slot] if is_flat else read_level_w(slot)

        count = counts.number()
        if count:
            top_levels[slot & 1] += levels.change()
        level, target = top_levels[slot & 1], slot
        for _ in range(count):
            drop, rank = divmod(steps.byte(), 4)
            level -= drop if drop < 63 else levels.number()
            target = read_target(slot, target, rank)
            graph.arcs.append(min(level, 254) << 24 | target)
            if level >= 254:
                graph.high_levels.append(level)
        graph.first_arc.append(len(graph.arcs))
    if is_flat:
        read_flat_jump()
    vars(graph).update(Graph(graph, mesh).derive())


def read_children(stream, edges):
    children, more = [], bool(edges)
    while more:
        byte = stream.byte()
        children += [byte >> bit & 1 for bit in range(7)]
        more = byte >> 7
    return [edge for edge, is_child in zip(edges, children) if is_child]


def decode_labels(index, streams, graph):
    index.first_label, next_free = [0], {}
    for slot, edges in enumerate(graph.skip_edges):
        end = index.first_label[-1] + 1
        for exit_number in range(1, len(edges) + 1):
            next_free[slot, exit_number] = end
            end += streams[1].number()
        index.first_label.append(end)

    index.labels = [None] * index.label_count
    for hub in range(index.skip_vertex_count):
        queue = [(slot, index.first_label[slot]) for slot in (2 * hub, 2 * hub + 1)]
        for _, own in queue:
            index.labels[own] = (0, hub << 9, 0)
        for slot, parent in queue:
            for slots, cost in read_children(streams[2], graph.skip_edges[slot ^ 1]):
                child_slot = slots[-1] ^ 1
                exit_number = graph.level_w[child_slot].index(slots[-2] ^ 1) + 1
                child = next_free[child_slot, exit_number]
                next_free[child_slot, exit_number] += 1
                index.labels[child] = (index.labels[parent][0] + cost, hub << 9 | exit_number, parent)
                queue.append((child_slot, child))


def decode_landmarks(index, streams):
    index.costs, row = [], [0] * 16
    for _ in range(index.skip_vertex_count):
        row = [value + streams[1].change() for value in row]
        index.costs.append(row)


def unfilter(name, output, scratch_bytes, earlier):
    """Decodes the output of a section's zstd frames, given the earlier sections by name."""
    whole = Stream(output)
    streams = [Stream(whole.take(size)) for size in [whole.number() for _ in range(8)]]
    header, fields, _ = LAYOUTS[name]
    words = b"".join(struct.pack("<I", streams[0].number()) for _ in range(struct.calcsize("<" + header) // 4))
    section = SimpleNamespace(**dict(zip(fields.split(), struct.unpack("<" + header, words))))
    if name in ("MESH", "DMSH", "CMSH"):
        MeshDecoder(section, streams).decode()
        memory = 4 * (3 * section.triangle_count // 2)
    elif name in ("GRPH", "DGRF"):
        decode_graph(section, streams, earlier["MESH" if name == "GRPH" else "DMSH"])
        memory = 64 * section.corner_count
    elif name == "LABL":
        decode_labels(section, streams, Graph(earlier["GRPH"], earlier["MESH"]))
        memory = 48 * earlier["GRPH"].skip_edge_count + 16 * (section.skip_vertex_count + 1)
    elif name == "PNTS":
        memory = decode_points(section, streams)
    elif name == "SGHT":
        section.homes, section.sights = derive_sights(earlier["MESH"], section, bool(streams[1].data))
        counts = [home >> 1 & 1023 for home in section.homes if home & 1 and streams[1].data]
        need(all(count == streams[1].number() for count in counts), "a list's length differs")
        memory = STACK_BYTES
    else:
        need(name == "LMRK", "this section has no filter")
        decode_landmarks(section, streams)
        memory = 0
    need(all(stream.at == len(stream.data) for stream in [whole] + streams), "a stream has bytes to spare")
    need(scratch_bytes >= sum(size + -size % 8 for size in (len(output), memory)), "scratch_bytes is too small")
    return section
