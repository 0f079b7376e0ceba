"""What follows for SGHT from a mesh and the section's header."""
from collections import deque

from container import need
from geometry import cross, heading
from mesh import neighbour_back

STACK_BYTES = 3072


def find_mouths(mesh, pocket_reach):
    """For each triangle the mouth of its pocket, or None in the core."""
    mouths = []
    for number, triangle in enumerate(mesh.triangles):
        neighbour = triangle[3]
        if not neighbour or neighbour >> 8 >= number:
            mouths.append(None)
        elif mouths[neighbour >> 8] is not None:
            mouths.append(mouths[neighbour >> 8])
        else:
            mouths.append(number if neighbour_back(mesh, neighbour) & 63 < pocket_reach else None)
    return mouths


class Survey:
    def __init__(self, mesh, pocket_reach, has_queue):
        self.has_queue, self.waiting = has_queue, deque()
        self.mesh, self.mouths = mesh, find_mouths(mesh, pocket_reach)
        self.lists = [[] for _ in mesh.triangles]
        for number, triangle in enumerate(mesh.triangles):
            for index in range(3 if self.mouths[number] is None else 0):
                if triangle[index] < mesh.corner_count and not self.across(number, index + 2):
                    self.look_from(triangle[index], number, index)
        self.follow(0)

    def across(self, number, edge):
        """The triangle of the core beyond an edge and its number for that edge, or None."""
        neighbour = self.mesh.triangles[number][3 + edge % 3]
        stays = neighbour and self.mouths[neighbour >> 8] is None
        return (neighbour >> 8, neighbour >> 6 & 3) if stays else None

    def ray(self, corner, bound):
        ends = self.mesh.vertices[corner], self.mesh.vertices[bound >> 1]
        return heading(*(ends[::-1] if bound & 1 else ends))

    def look_from(self, corner, number, index):
        def turn(first, second):
            return cross(self.ray(corner, first), self.ray(corner, second))

        fan = [(number, index)]
        while beyond := self.across(fan[-1][0], fan[-1][1] + 1):
            fan.append((beyond[0], (beyond[1] + 1) % 3))
        sides = [
            [2 * self.mesh.triangles[each][(at + step) % 3] for step in (1, 2)] for each, at in fan
        ]
        first, last = sides[0][0], sides[-1][1]
        if turn(first, last) >= 0:
            return
        for (each, at), (left, right) in zip(fan, sides):
            if turn(right, first) > 0:
                self.spread(
                    2 * corner, each, at, first + 1 if turn(left, first) < 0 else left, right
                )
            if turn(last, left) > 0:
                self.spread(
                    2 * corner + 1, each, at, left, last + 1 if turn(last, right) < 0 else right
                )

    def spread(self, slot, number, index, left, right):
        self.lists[number].append((slot, left, right))
        self.wait(self.across(number, index), slot, left, right)
        if not self.has_queue:
            self.follow(0)
        elif len(self.waiting) >= 48:
            self.follow(16)

    def wait(self, place, *sight):
        if place:
            self.waiting.append((*place, *sight))

    def follow(self, left_over):
        while len(self.waiting) > left_over:
            is_queue = self.has_queue and len(self.waiting) <= 96
            take = self.waiting.popleft if is_queue else self.waiting.pop
            number, edge, slot, left, right = take()
            self.lists[number].append((slot, left, right))
            apex = 2 * self.mesh.triangles[number][edge]
            ahead = self.ray(slot >> 1, apex)
            has_left = cross(self.ray(slot >> 1, left), ahead) > 0
            has_right = cross(ahead, self.ray(slot >> 1, right)) > 0
            if has_right:
                self.wait(self.across(number, edge + 2), slot, apex if has_left else left, right)
            if has_left:
                self.wait(self.across(number, edge + 1), slot, left, apex if has_right else right)


def derive_sights(mesh, header, has_queue):
    """Returns the homes and the sights."""
    survey, homes, sights = Survey(mesh, header.pocket_reach, has_queue), [], []
    for mouth, own in zip(survey.mouths, survey.lists):
        homes.append(len(sights) << 11 | len(own) << 1 | 1 if mouth is None else 2 * mouth)
        sights += own
    bits = header.field_bits
    return (
        homes,
        [
            byte
            for slot, left, right in sights
            for byte in (slot | left << bits | right << 2 * bits).to_bytes(
                -(-3 * bits // 8), "little"
            )
        ]
        + [0] * 8,
    )


def check_sights(section, mesh):
    need(
        mesh.junction_count == 0
        and section.field_bits <= 21
        and 2 * mesh.vertex_count <= 1 << section.field_bits,
        "SGHT's header is amiss",
    )
    orders = (derive_sights(mesh, section, has_queue) for has_queue in (True, False))
    need((section.homes, section.sights) in orders, "sights differ")
