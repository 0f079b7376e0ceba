"""Lines of sight and shortest lengths, in one layer with some zones blocked."""
from collections import defaultdict
from fractions import Fraction
from functools import cache
from heapq import heappop, heappush

from container import need
from doors import WALLS, is_cut
from geometry import cost, cross, hand, heading, lies_on, side, touch
from mesh import ends, walls

SAMPLE_SIZE = 12


def sample(items):
    """Evenly spaced items, for the checks whose work grows with the square of the map."""
    return items[::len(items) // SAMPLE_SIZE + 1]


def distances(starts, onward):
    """Dijkstra's search from (cost, node) pairs; onward(node) gives more such pairs."""
    found, heap = {}, sorted(starts)
    while heap:
        total, node = heappop(heap)
        if node not in found:
            found[node] = total
            for step, target in onward(node):
                if target not in found:
                    heappush(heap, (total + step, target))
    return found


def turn_from_down(step):
    """Grows as a heading turns from straight down toward +x."""
    lean = Fraction(step[1], abs(step[0]) + abs(step[1]))
    return 1 - lean if step[0] >= 0 else 3 + lean


class Space:
    def __init__(self, graph, open_gaps, doors=None, blocked=()):
        self.graph, self.mesh, self.open_gaps = graph, graph.mesh, open_gaps
        self.free = {number for number in range(self.mesh.triangle_count)
                     if not doors or doors.zones[number] not in blocked}
        self.corners = {corner for corner in range(self.mesh.corner_count) if not doors or
                        doors.gates[corner][0] in blocked and doors.gates[corner][1] not in blocked}
        self.wall_corners = {point for corner, point in enumerate(self.mesh.vertices[:self.mesh.corner_count])
                             if not doors or doors.gates[corner][0] == WALLS}
        self.arcs = [arc for arcs in graph.stored for arc in arcs
                     if {arc.source >> 1, arc.target >> 1} <= self.corners and
                     not (doors and is_cut(doors, arc.number, blocked))]
        self.around = defaultdict(list)
        for number in range(self.mesh.triangle_count):
            for point in self.points(number):
                self.around[point].append(number)
        self.fans = {point: [number for number in numbers if number in self.free]
                     for point, numbers in self.around.items()}
        for method in self.points, self.edges, self.locate, self.in_sight, self.neighbours, self.steps, self.reached:
            setattr(self, method.__name__, cache(method))

    def points(self, number):
        return [self.mesh.vertices[vertex] for vertex in self.mesh.triangles[number][:3]]

    def edges(self, number):
        """The neighbour and the two ends of each."""
        triangle = self.mesh.triangles[number]
        return [(neighbour, *(self.mesh.vertices[vertex] for vertex in ends(triangle, edge)))
                for edge, neighbour in enumerate(triangle[3:])]

    def holds(self, number, point):
        a, b, c = self.points(number)
        return side(a, b, point) >= 0 and side(b, c, point) >= 0 and side(c, a, point) >= 0

    def locate(self, point):
        """Free triangles that hold the point: at a vertex, one of the fan to which it belongs."""
        def turn_to(number):
            points = self.points(number)
            left, right = (heading(point, points[(points.index(point) + step) % 3]) for step in (1, 2))
            return 0 if left[0] >= 0 >= right[0] else turn_from_down(right)

        if self.fans.get(point):
            return {min(self.fans[point], key=turn_to)}
        return {number for number in self.free if self.holds(number, point)}

    def grazed(self, corner, step):
        """The triangles by which a line with this heading passes a corner; none if it may not."""
        point, own_hand = self.mesh.vertices[corner], hand(step, walls(self.mesh, corner))
        if own_hand is None:
            return set()
        if self.open_gaps or not self.mesh.slanted:
            return self.locate(point)
        outside = {number for number in self.around[point] if any(
            cross(step, heading(point, other)) * (1 - 2 * own_hand) > 0 for other in self.points(number))}
        return outside if outside <= self.free else set()

    def sees(self, start, end, starts=None, goals=None):
        """Spreads from triangle to triangle, across whatever the segment touches."""
        found = set(self.locate(start) if starts is None else starts)
        goals = self.locate(end) if goals is None else goals
        queue = list(found)
        for number in queue if goals else ():
            if number in goals:
                return True
            onward = []
            for neighbour, a, b in self.edges(number):
                if neighbour and neighbour >> 8 not in found and touch(start, end, a, b):
                    onward.append(neighbour >> 8)
                if self.open_gaps and lies_on(start, end, a):
                    onward += self.fans[a]
            fresh = self.free.intersection(onward) - found
            found |= fresh
            queue += fresh
        return False

    def in_sight(self, point):
        """The cost from a point to each corner that it sees along a grazing line."""
        steps = {corner: heading(point, self.mesh.vertices[corner]) for corner in self.corners}
        return {corner: cost(step) for corner, step in steps.items()
                if self.sees(point, self.mesh.vertices[corner], None, self.grazed(corner, step))}

    def neighbours(self, corner):
        """The cost from a corner to each other that it sees along a line which grazes both."""
        point = self.mesh.vertices[corner]
        steps = {other: heading(point, self.mesh.vertices[other]) for other in self.corners}
        return {other: cost(step) for other, step in steps.items() if step != (0, 0) and
                self.sees(point, self.mesh.vertices[other], self.grazed(corner, step), self.grazed(other, step))}

    def steps(self):
        """A node is a corner, and whether the path has begun to run against stored arcs."""
        onward = defaultdict(list, {(corner, False): [(0, (corner, True))] for corner in self.corners})
        for source, target, *_ in self.arcs:
            step = cost(self.graph.heading(source, target))
            onward[source >> 1, False].append((step, (target >> 1, False)))
            onward[target >> 1, True].append((step, (source >> 1, True)))
        return onward.__getitem__

    def reached(self, start):
        return distances([(step, (corner, False)) for corner, step in self.in_sight(start).items()], self.steps())

    def lengths(self, start, goals):
        """Yields the cost to each goal, or why there is none."""
        reached = self.reached(start)
        for goal in goals:
            if not self.locate(start) or not self.locate(goal):
                yield "goal-blocked" if self.locate(start) else "start-blocked"
            elif self.sees(start, goal):
                yield cost(heading(start, goal))
            else:
                yield min((reached[corner, True] + step for corner, step in self.in_sight(goal).items()
                           if (corner, True) in reached), default="unreachable")


class MeshSpace(Space):
    """Without a graph, a path goes on from a corner to any other in sight."""

    def steps(self):
        def onward(node):
            corner, has_ended = node
            others = {} if has_ended else self.neighbours(corner)
            return [(0, (corner, True))] + [(step, (other, False)) for other, step in others.items()]
        return onward


def check_edges(space):
    """The arcs that may be used must be exactly the edges of this state of the doors."""
    points, joined = space.mesh.vertices, defaultdict(set)
    for source, target, *_ in space.arcs:
        joined[source >> 1].add(target >> 1)
        joined[target >> 1].add(source >> 1)
    for corner in sample(sorted(space.corners)):
        start = points[corner]
        wanted = {other for other in space.neighbours(corner) if
                  not any(lies_on(start, points[other], point)
                          for point in space.wall_corners - {start, points[other]})}
        need(joined[corner] == wanted, "a corner's edges differ from their definition")
