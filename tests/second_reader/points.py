"""PNTS: labels and landmarks for a graph of free points, and its filter."""
from itertools import accumulate
from types import SimpleNamespace
from typing import Any

from container import need
from geometry import TILE, cost

Label = tuple[int, int]  # A cost, and the next vertex.


def read_branches(section: SimpleNamespace, streams: list[Any], row: int) -> list[Label]:
    own = vertex = row % section.vertex_count
    branches = []
    while step := streams[3].change():
        vertex += step
        need(0 <= vertex < section.vertex_count, "a branch leaves the graph")
        rate = streams[4].number()
        length = cost([a - b for a, b in zip(section.points[own], section.points[vertex])])
        price = length * rate >> 16 if rate else streams[5].number() | streams[5].number() << 32
        branches.append((price, vertex))
    return branches


def decode_points(section: SimpleNamespace, streams: list[Any]) -> int:
    """Returns the memory that the filter needs."""
    count, rows, branch_count = section.vertex_count, section.row_count, streams[0].number()
    section.points, section.marks, point, marks = [], [], (0, 0), [0] * 16
    for _ in range(count):
        point = (point[0] + streams[1].change(), point[1] + streams[1].change())
        section.points.append(point)
    for _ in range(section.mark_count):
        marks = [mark + streams[7].change() for mark in marks]
        section.marks.append(marks)
    section.first_label = [0, *accumulate(streams[2].number() for _ in range(rows))]
    branches = [read_branches(section, streams, row) for row in range(rows)]
    labels: list[list[tuple[int, int, int]]] = [[] for _ in range(rows)]
    for root in range(rows if section.label_count else 0):
        hub = root % count
        queue = [(0, hub, hub)] if hub >= section.first_hub else []
        for price, vertex, parent in queue:
            labels[root - hub + vertex].append((price, hub, parent))
            place = -1
            while step := streams[6].number():
                place += step
                more, child = branches[root - hub + vertex][place]
                queue.append((price + more, child, vertex))
    section.heads = [price << 8 | parent >> 12 for row in labels for price, _, parent in row]
    section.tails = [hub << 12 | parent & 4095 for row in labels for _, hub, parent in row]
    return int(12 * (rows + 1) + 8 * branch_count)


def labels_of(section: SimpleNamespace, row: int) -> dict[int, Label]:
    span = slice(section.first_label[row], section.first_label[row + 1])
    return {
        tail >> 12: (head >> 8, (head & 255) << 12 | tail & 4095)
        for head, tail in zip(section.heads[span], section.tails[span])
    }


def check_points(section: SimpleNamespace, meta: SimpleNamespace) -> None:
    count = section.vertex_count
    need(
        1 <= count <= 1 << 20
        and section.row_count in (count, 2 * count)
        and section.mark_count in (0, section.row_count)
        and section.first_label[-1] == section.label_count
        and all(
            0 <= x <= TILE * meta.width and 0 <= y <= TILE * meta.height for x, y in section.points
        ),
        "a field of PNTS is out of range",
    )
    rows = [labels_of(section, row) for row in range(section.row_count)]
    for row, labels in enumerate(rows):
        vertex = row % count
        need(list(labels) == sorted(labels), "the labels of PNTS are out of order")
        for hub, (price, onward) in labels.items():
            rest = rows[row - vertex + onward].get(hub) if onward < count else None
            need(
                rest is not None and rest[0] <= price and (hub != vertex or price == 0),
                "a label of PNTS does not lead to its hub",
            )
