"""CMSH and COST: the ground's costs, and the cost of a path across them."""

import math
from collections.abc import Iterator
from fractions import Fraction
from types import SimpleNamespace

from container import need
from geometry import TILE, side
from mesh import check_mesh, twice_area

ONE, RATE_LIMIT = 1 << 16, 1 << 26
WALL, BANDED = RATE_LIMIT, 2 * RATE_LIMIT

Point = tuple[int, int]


def check_costs(sections: dict[str, SimpleNamespace]) -> None:
    costs, mesh, meta = sections["COST"], sections["CMSH"], sections["META"]
    check_mesh(mesh, meta)
    need(
        (costs.triangle_count, costs.vertex_count) == (mesh.triangle_count, mesh.vertex_count)
        and costs.tile_count in (0, meta.width * meta.height)
        and 0 < costs.least_rate <= costs.most_rate < RATE_LIMIT
        and mesh.corner_count == costs.reserved == 0,
        "a field of COST is out of range",
    )
    rates = [ground % RATE_LIMIT for ground in costs.grounds if not ground & BANDED]
    rates += costs.tile_rates
    need((min(rates), max(rates)) == (costs.least_rate, costs.most_rate), "the rates differ")
    area = sum(twice_area(mesh, triangle) for triangle in mesh.triangles)
    need(area == 2 * meta.width * meta.height * TILE**2, "CMSH does not tile the map")
    need(
        "PNTS" not in sections or sections["PNTS"].points == mesh.vertices,
        "PNTS has other vertices than CMSH",
    )


WHOLE_LINE = Fraction(0), Fraction(1)


def spans(mesh: SimpleNamespace, a: Point, b: Point) -> Iterator[tuple[Fraction, Fraction, int]]:
    """The shares of a line between which it is in each triangle, or on its edge."""
    for number, triangle in enumerate(mesh.triangles):
        low, high = WHOLE_LINE
        for edge in range(3):
            ends = mesh.vertices[triangle[edge]], mesh.vertices[triangle[(edge + 1) % 3]]
            at_a, at_b = side(*ends, a), side(*ends, b)
            if at_a < 0 and at_b < 0:
                break
            if at_a < 0:
                low = max(low, Fraction(at_a, at_a - at_b))
            elif at_b < 0:
                high = min(high, Fraction(at_a, at_a - at_b))
        else:
            if low < high:
                yield low, high, number


def line_cost(sections: dict[str, SimpleNamespace], a: Point, b: Point) -> float:
    """In steps, with all doors open. The map must have no bands."""
    grounds = sections["COST"].grounds
    found = list(spans(sections["CMSH"], a, b))
    shares = sorted({share for span in found for share in span[:2]})
    total = Fraction(0)
    for start, end in zip(shares, shares[1:], strict=False):
        beside = [grounds[number] for low, high, number in found if low <= start and end <= high]
        total += (end - start) * (min(beside) % RATE_LIMIT)  # Floor comes before any wall.
    return math.dist(a, b) * float(total) / ONE
