"""The walls as they were drawn, and the doors as they would lie if all were floor."""
from collections import Counter

from container import need
from doors import WALLS
from geometry import TILE, side


def winding(edges, point):
    """How often edges with the inside on their left wind round a point. It must be on none."""
    total = 0
    for edge in edges:
        start, end = edge[:2], edge[2:4]
        if (start[1] <= point[1]) != (end[1] <= point[1]) and (side(start, end, point) < 0) == (
            start[1] < end[1]
        ):
            total += 1 if start[1] < end[1] else -1
    return total


def check_rings(edges, meta):
    need(
        all(
            0 <= x <= TILE * meta.width and 0 <= y <= TILE * meta.height
            for edge in edges
            for x, y in (edge[:2], edge[2:4])
        )
        and all(edge[:2] != edge[2:4] for edge in edges),
        "an edge of GRND is off the map, or has no length",
    )
    need(
        Counter(edge[:2] for edge in edges) == Counter(edge[2:4] for edge in edges),
        "a ring of GRND is not closed",
    )


def check_ground(ground, doors, mesh, meta):
    door_count = doors.door_count if doors else 0
    need(
        ground.zone_count <= ground.cover_count + 2
        and all(edge[4] < ground.zone_count for edge in ground.sides)
        and all(
            door < door_count and WALLS < zone < ground.zone_count for door, zone in ground.covers
        ),
        "a zone or a door of GRND is out of range",
    )
    need(meta.agent_radius > 1 or not ground.walls, "GRND has walls that did not grow")
    check_rings(ground.walls, meta)
    outlines = {
        zone: [edge for edge in ground.sides if edge[4] == zone] for _, zone in ground.covers
    }
    for outline in outlines.values():
        check_rings(outline, meta)
    for number, triangle in enumerate(mesh.triangles):
        middle = tuple(
            sum(mesh.vertices[vertex][axis] for vertex in triangle[:3]) / 3 for axis in (0, 1)
        )
        need(
            meta.agent_radius <= 1 or winding(ground.walls, middle) == -1,
            "GRND has no floor under a triangle",
        )
        if doors and not mesh.slanted:
            need(
                {door for door, zone in ground.covers if winding(outlines[zone], middle)}
                == {door for door, zone in doors.covers if zone == doors.zones[number]},
                "GRND has other doors than DOOR",
            )
