"""What follows from a mesh's triangles, and the rules that a mesh keeps."""
from itertools import accumulate, groupby

from container import need
from geometry import TILE, cross, heading
from sections import NONE

FULL_REACH = 32
JUNCTION_SCOPE = 33
WEST, NORTH, EAST, SOUTH = (-1, 0), (0, -1), (1, 0), (0, 1)
QUADRANT_WALLS = [(WEST, NORTH), (NORTH, EAST), (SOUTH, WEST), (EAST, SOUTH)]


def quadrant(mesh, corner):
    return mesh.scopes[corner] >> 6 & 3


def walls(mesh, corner):
    if mesh.slanted:
        return [heading(mesh.vertices[corner], mesh.vertices[flank]) for flank in mesh.flanks[corner]]
    return QUADRANT_WALLS[quadrant(mesh, corner)]


def ends(triangle, edge):
    return triangle[(edge + 1) % 3], triangle[(edge + 2) % 3]


def neighbours(triangle):
    return [neighbour >> 8 for neighbour in triangle[3:] if neighbour]


def neighbour_back(mesh, neighbour):
    return mesh.triangles[neighbour >> 8][3 + (neighbour >> 6 & 3)]


def twice_area(mesh, triangle):
    a, b, c = (mesh.vertices[vertex] for vertex in triangle[:3])
    return cross(heading(a, b), heading(a, c))


def derive_scopes(mesh, quadrants):
    first = {}
    for number, triangle in enumerate(mesh.triangles):
        reach = neighbour_back(mesh, triangle[3]) & 63 if triangle[3] else FULL_REACH
        for vertex in triangle[:3]:
            first.setdefault(vertex, number << 8 | reach)
    return [first.get(corner, JUNCTION_SCOPE) | quadrants[corner] << 6 for corner in range(mesh.corner_count)]


def derive_flanks(mesh):
    """For each corner at which a triangle has a wall."""
    wall_ends = [ends(triangle, edge) for triangle in mesh.triangles for edge in range(3) if not triangle[3 + edge]]
    firsts = {end: start for start, end in wall_ends}
    return {start: (firsts[start], end) for start, end in wall_ends if start < mesh.corner_count}


def derive_boxes(mesh, vertices_of):
    def bound(boxes):
        min_x, min_y, max_x, max_y = zip((65535, 65535, 0, 0), *boxes)
        return min(min_x), min(min_y), max(max_x), max(max_y)

    level = [bound((x // TILE, y // TILE, -(-x // TILE), -(-y // TILE))
                   for x, y in (mesh.vertices[vertex] for vertex in vertices_of(triangle)))
             for triangle in mesh.triangles]
    boxes = []
    while True:
        level = [bound(level[at:at + 8]) for at in range(0, len(level), 8)]
        boxes += level
        if len(level) <= 8:
            return boxes


def derive(mesh, quadrants):
    """The arrays that the filter leaves out."""
    def wall_ends(triangle):
        return [vertex for edge in range(3) if not triangle[3 + edge] for vertex in ends(triangle, edge)]

    return {"scopes": derive_scopes(mesh, quadrants),
            "boxes": derive_boxes(mesh, lambda triangle: triangle[:3]),
            "wall_boxes": derive_boxes(mesh, wall_ends),
            "areas": list(accumulate((twice_area(mesh, t) for t in mesh.triangles), initial=0))[::64]}


def flood(starts, onward):
    found, waiting = set(starts), list(starts)
    while waiting:
        fresh = set(onward(waiting.pop())) - found
        found |= fresh
        waiting += fresh
    return found


def whole_junctions(mesh):
    """Yields each one's vertices, its corners by place, and its fans."""
    vertices = range(mesh.corner_count, mesh.corner_count + mesh.junction_count)
    for _, run in groupby(zip(vertices, mesh.junctions), key=lambda pair: mesh.vertices[pair[0]]):
        own, records = zip(*run)
        yield (own, [corner for record in records for corner in record[:4]],
               [fan for record in records for fan in record[4:] if fan != NONE])


def pinch_links(mesh):
    """For each triangle at an open pinch, those across the pinch."""
    across = {}
    for *_, fans in whole_junctions(mesh):
        for fan in fans:
            across.setdefault(fan, []).extend(other for other in fans if other != fan)
    return across


def check_triangles(mesh):
    for number, triangle in enumerate(mesh.triangles):
        need(twice_area(mesh, triangle) > 0, "a triangle is not clockwise")
        for edge, neighbour in enumerate(triangle[3:]):
            start, end = ends(triangle, edge)
            if not neighbour:
                need(mesh.slanted or 0 in heading(mesh.vertices[start], mesh.vertices[end]), "a wall is slanted")
                continue
            need(8 <= neighbour & 63 <= FULL_REACH, "a reach is out of range")
            need(neighbour_back(mesh, neighbour) >> 6 == number << 2 | edge, "a neighbour does not lead back")
            need(ends(mesh.triangles[neighbour >> 8], neighbour >> 6 & 3) == (end, start), "neighbouring edges differ")


def check_reaches(mesh):
    across = pinch_links(mesh)
    for number, triangle in enumerate(mesh.triangles):
        for neighbour in triangle[3:]:
            if neighbour and neighbour & 63 < FULL_REACH:
                first, size = neighbour >> 8, 1 << (neighbour & 63) - 8

                def onward(inside):
                    need(first <= inside < first + size, "a dead end passes its reach")
                    beyond = [other for other in neighbours(mesh.triangles[inside])
                              if (inside, other) != (first, number)]
                    return beyond + across.get(inside, [])

                need(number not in flood([first], onward), "a dead end has another way in")


def check_regions(mesh):
    firsts, across = mesh.region_first, pinch_links(mesh)
    need(firsts[0] == 0 and firsts[-1] == mesh.triangle_count and firsts == sorted(firsts), "bad region_first")
    for first, end in zip(firsts, firsts[1:]):
        joined = flood(range(first, end)[:1], lambda t: neighbours(mesh.triangles[t]) + across.get(t, []))
        need(joined == set(range(first, end)), "a region is not a connected part")


def check_junctions(mesh):
    named = {vertex for triangle in mesh.triangles for vertex in triangle[:3]}
    unnamed = []
    for (vertex, *more), corners, fans in whole_junctions(mesh):
        unnamed += more
        for place, corner in enumerate(corners):
            if corner != NONE:
                need((mesh.slanted or quadrant(mesh, corner) == place) and
                     mesh.vertices[corner] == mesh.vertices[vertex], "a junction's corner is out of place")
                unnamed.append(corner)
        need(mesh.slanted or not more and corners.count(NONE) <= 2, "a junction has too few corners")
        need(len(fans) != 1, "a pinch has one fan")
        for triangle in (mesh.triangles[number] for number in fans):
            need(vertex in triangle[:3] and not triangle[3 + (triangle.index(vertex) + 1) % 3],
                 "a junction's triangle is not the last of its fan")
    need(sorted(unnamed + list(named)) == list(range(mesh.vertex_count)), "a vertex is unused or misused")


def check_flanks(mesh):
    need(all(mesh.flanks[corner] == pair for corner, pair in derive_flanks(mesh).items()),
         "flanks differ from their walls")
    for corner in range(mesh.corner_count):
        first, last = walls(mesh, corner)
        need(cross(first, last) > 0 or cross(first, last) == 0 and (first < (0, 0)) != (last < (0, 0)),
             "a corner's obstacle is more than half a turn")
        need(quadrant(mesh, corner) == 0, "a slanted corner has a quadrant")


def check_mesh(mesh, meta):
    width, height = TILE * meta.width, TILE * meta.height
    need(mesh.corner_count + mesh.junction_count <= mesh.vertex_count < 1 << 24 and
         mesh.corner_count < 1 << 23 and mesh.triangle_count < 1 << 24 and mesh.slanted <= 1,
         "a mesh's counts are out of range")
    need(all(0 <= x <= width and 0 <= y <= height for x, y in mesh.vertices), "a vertex is off the map")
    need(8 <= mesh.hint_shift <= 24 and mesh.hint_columns == (width >> mesh.hint_shift) + 1 and
         mesh.hint_rows == (height >> mesh.hint_shift) + 1, "the hints have the wrong shape")
    need(max(mesh.hints) < max(mesh.triangle_count, 1), "a hint is out of range")
    check_triangles(mesh)
    check_junctions(mesh)
    if mesh.slanted:
        check_flanks(mesh)
    check_regions(mesh)
    check_reaches(mesh)
    quadrants = [quadrant(mesh, corner) for corner in range(mesh.corner_count)]
    for array, wanted in derive(mesh, quadrants).items():
        need(getattr(mesh, array) == wanted, f"{array} differ from their definition")
