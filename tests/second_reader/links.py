"""Links, and the cheapest paths through them."""
import math

from container import need
from geometry import TILE

LEFT_OUT = 2


def check_links(links, door_count, space, meta):
    need(
        1 <= links.link_count <= 4096
        and links.name_bytes > 0
        and links.names[-1] == 0
        and all(offset < links.name_bytes for offset in links.name_offsets),
        "a count of LINK is out of range",
    )
    for x1, y1, x2, y2, cost, door, flags in links.records:
        need(
            cost < 1 << 50 and door < door_count and flags < 8,
            "a field of a link is out of range",
        )
        for x, y in ((x1, y1), (x2, y2)):
            need(
                0 <= x <= TILE * meta.width
                and 0 <= y <= TILE * meta.height
                and bool(flags & LEFT_OUT or space.locate((x, y))),
                "a link's end is not free",
            )


def linked_lengths(space, links, closed, points):
    """For each start and each goal among the points, the least cost or why there is none."""
    records = [
        record for record in links.records if record[5] not in closed and not record[6] & LEFT_OUT
    ]
    stops = [end for x1, y1, x2, y2, *_ in records for end in ((x1, y1), (x2, y2))] + points
    walks = [list(space.lengths(start, stops)) for start in stops]
    costs = [[walk if isinstance(walk, int) else math.inf for walk in row] for row in walks]
    for number, (*_, cost, _, flags) in enumerate(records):
        first, second = 2 * number, 2 * number + 1
        if costs[first][first] == costs[second][second] == 0:
            costs[first][second] = min(costs[first][second], cost)
            costs[second][first] = min(costs[second][first], math.inf if flags & 1 else cost)
    for via in range(2 * len(records)):
        costs = [
            [min(direct, row[via] + onward) for direct, onward in zip(row, costs[via])]
            for row in costs
        ]
    asked = range(2 * len(records), len(stops))
    return [
        costs[start][goal] if costs[start][goal] < math.inf else walks[start][goal]
        for start in asked
        for goal in asked
    ]
