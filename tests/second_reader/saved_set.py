"""A reader of saved sets, written from docs/format.md alone.

    saved_set.py MAP SET    checks the set against its map, and prints the obstacles' ids
"""
import struct
import sys

from container import Refused, need, xxh64
from ground import check_rings
from reader import read

MAGIC = bytes.fromhex("89454E4C5345540A")


def baked_walls(baked):
    if baked.meta.agent_radius > 1:
        return set(baked.sections["GRND"].walls)
    mesh = (baked.door_graph or baked.graph).mesh
    return {
        mesh.vertices[triangle[(edge + 1) % 3]] + mesh.vertices[triangle[(edge + 2) % 3]]
        for triangle in mesh.triangles
        for edge in range(3)
        if not triangle[3 + edge]
    }


def read_ids(baked, data):
    (
        magic,
        version,
        zero,
        body_hash,
        content_hash,
        obstacles,
        corners,
        gone,
        new,
    ) = struct.unpack_from("<8s2I2Q4I", data)
    need((magic, version, zero) == (MAGIC, 1, 0), "not a saved set of version 1")
    need(body_hash == xxh64(data[24:], version), "the hash differs")
    need(content_hash == baked.header.content_hash, "it is another map's")
    need(len(data) == 48 + 12 * (obstacles + corners) + 16 * (gone + new), "the size differs")
    at, ids = 48, []
    for _ in range(obstacles):
        slot, count, mask, is_on_slant = struct.unpack_from("<2H2I", data, at)
        need(
            3 <= count <= 1024
            and is_on_slant <= 1
            and (mask == 0xFFFFFFFF or mask < 1 << 16)
            and (not ids or slot > ids[-1] % 65536),
            "a field of an obstacle is out of range",
        )
        ids.append(
            (xxh64(data[at + 12 : at + 12 + 12 * count], mask) % (1 << 32) + 1) * 65536 + slot
        )
        at += 12 + 12 * count
    edges, walls = list(struct.iter_unpack("<4i", data[at:])), baked_walls(baked)
    for part in (edges[:gone], edges[gone:]):
        need(
            part == sorted(part, key=lambda edge: (edge[1], edge[0], edge[3], edge[2])),
            "the edges are not sorted",
        )
    need(
        walls.issuperset(edges[:gone]) and walls.isdisjoint(edges[gone:]),
        "an edge is in the wrong list",
    )
    check_rings(walls.symmetric_difference(edges), baked.meta)
    return ids


if __name__ == "__main__":
    with open(sys.argv[1], "rb") as map_file, open(sys.argv[2], "rb") as set_file:
        try:
            print(*(f"{number:x}" for number in read_ids(read(map_file.read()), set_file.read())))
        except Refused as refusal:
            sys.exit(f"{sys.argv[2]}: {refusal}")
