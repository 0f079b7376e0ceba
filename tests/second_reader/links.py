"""Links, and the cheapest paths through them."""
import math

from container import need
from geometry import TILE

ONE_WAY, LEFT_OUT = 1, 2
ENDLESS, ROUGH_MAX, ROUNDING = (1 << 19) - 1, (1 << 15) - 1, 256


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


def is_rounded_down(stored, cost, shift):
    return (stored << shift) - ROUNDING <= cost < (stored + 1 << shift) + ROUNDING


def is_rough(stored, cost, shift):
    return is_rounded_down(stored, min(cost, ROUGH_MAX << shift), shift)


def check_whole_row(section, words, start, walks):
    row = [half for word in words for half in (word & 0xFFFF, word >> 16)]
    joined = sorted([start] + [end for end, walk in walks.items() if walk < math.inf])
    costs = [walks.get(end, 0) for end in joined] + [math.inf] * (len(row) - len(joined))
    need(
        section.regions[start] == joined[0]
        and len(row) == len(costs)
        and all(is_rough(stored, cost, section.shift) for stored, cost in zip(row, costs)),
        "a row of WALK has a wrong cost",
    )


def check_short_row(section, row, walks):
    """`walks` has the cost to each end that the row may list."""
    reach = row[-1] >> 13
    listed = {entry & 8191: entry >> 13 for entry in row if entry >> 13 < reach}
    need(row == sorted(row, key=lambda entry: entry >> 13), "a row of WALK is out of order")
    for end, walk in walks.items():
        need(
            is_rounded_down(listed[end], walk, section.shift)
            if end in listed
            else walk + ROUNDING >= (math.inf if reach == ENDLESS else reach << section.shift),
            "a row of WALK has a wrong cost",
        )


def check_chains(section, tolls, walks):
    ends = range(section.end_count)
    onward = [[walks[a].get(b ^ 1, math.inf) + tolls[b ^ 1] for b in ends] for a in ends]
    for via in ends:
        onward[via][via] = 0
    for via in ends:
        onward = [[min(row[b], row[via] + onward[via][b]) for b in ends] for row in onward]
    for slot, entrance in enumerate(sorted(ends, key=section.regions.__getitem__)):
        for last, cost in enumerate(onward[entrance ^ 1] if tolls[entrance] < math.inf else []):
            stored = section.chains[last * section.chain_length + slot]
            need(
                is_rough(stored, cost + tolls[entrance], section.shift),
                "a chain of WALK has a wrong cost",
            )


def check_walks(section, links, space):
    count, length = section.end_count, section.row_bytes // 4
    need(
        links
        and count == 2 * links.link_count
        and section.row_bytes > 0
        and section.row_bytes % 16 == 0
        and section.shift <= 43
        and all(region < count for region in section.regions)
        and all(entry & 8191 < count for entry in section.rows if section.radius),
        "a field of WALK is out of range",
    )
    points, tolls = {}, []
    for number, (x1, y1, x2, y2, cost, _, flags) in enumerate(links.records):
        tolls += [math.inf if flags & mask else cost for mask in (LEFT_OUT, LEFT_OUT | ONE_WAY)]
        if not flags & LEFT_OUT:
            points.update({2 * number: (x1, y1), 2 * number + 1: (x2, y2)})
    walks = [{} for _ in range(count)]
    for start, point in points.items():
        for end, walk in zip(points, space.lengths(point, list(points.values()))):
            is_of_use = min(tolls[start ^ 1] + tolls[end], tolls[end ^ 1] + tolls[start]) < math.inf
            if end != start and (is_of_use or not section.radius):
                walks[start][end] = walk if isinstance(walk, int) else math.inf
        row = section.rows[start * length : (start + 1) * length]
        if section.radius:
            check_short_row(section, row, walks[start])
        else:
            check_whole_row(section, row, start, walks[start])
    if section.chain_length:
        check_chains(section, tolls, walks)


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
            costs[second][first] = min(costs[second][first], math.inf if flags & ONE_WAY else cost)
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
