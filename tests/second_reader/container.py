"""The header, the table of sections, their hashes and zstd."""
import ctypes
import ctypes.util
import functools
import struct
from collections import namedtuple

MAGIC = b"\x89ENLSVG\n"
VERSION = 3
STORED, ZSTD, FILTERED = range(3)
# A graph's filter needs its mesh, and so on: each name comes after those that it needs.
KNOWN = ("META", "MESH", "GRPH", "LABL", "LMRK", "SGHT", "DMSH", "DGRF", "DOOR", "PLAN", "LINK",
         "PNTS", "GRND", "CMSH", "COST", "WALK")

Header = namedtuple("Header", "magic version section_count header_hash file_bytes body_hash content_hash")
Entry = namedtuple("Entry", "name flags codec offset file_bytes plain_bytes scratch_bytes plain_hash")
HEADER = struct.Struct("<8sIIQQQQ")
ENTRY = struct.Struct("<4sHHQQQQQ")


class Refused(Exception):
    """The file breaks the specification."""


def need(holds, rule):
    if not holds:
        raise Refused(rule)


@functools.cache
def load(library):
    return ctypes.CDLL(ctypes.util.find_library(library))


def c_function(library, name, result, *arguments):
    function = getattr(load(library), name)
    function.restype, function.argtypes = result, arguments
    return function


BYTES, SIZE = ctypes.c_char_p, ctypes.c_size_t
XXH64 = c_function("xxhash", "XXH64", ctypes.c_uint64, BYTES, SIZE, ctypes.c_uint64)
ZSTD_DECOMPRESS = c_function("zstd", "ZSTD_decompress", SIZE, BYTES, SIZE, BYTES, SIZE)


def xxh64(data, seed=0):
    return XXH64(bytes(data), len(data), seed)


def unzstd(frames, most_bytes):
    output = ctypes.create_string_buffer(most_bytes)
    size = ZSTD_DECOMPRESS(output, most_bytes, frames, len(frames))
    need(size <= most_bytes, "bad zstd frames")  # Errors are huge sizes.
    return output.raw[:size]


def content_hash(table):
    value = 0
    for entry in table:
        value = xxh64(struct.pack("<4sIQ", entry.name, entry.flags, entry.plain_hash), value)
    return value


def read_table(data):
    """Returns the header and every entry, once the file's own hashes and sizes agree."""
    need(len(data) >= HEADER.size and data.startswith(MAGIC), "not a baked file")
    header = Header(*HEADER.unpack_from(data))
    need(1 <= header.version <= VERSION, "unknown version")
    end = HEADER.size + ENTRY.size * header.section_count
    need(header.section_count <= 1024 and end <= len(data), "the table does not fit")
    need(header.header_hash == xxh64(data[24:end], header.section_count << 32 | header.version),
         "header_hash differs")
    need(header.file_bytes == len(data), "file_bytes differs")
    need(header.body_hash == xxh64(data[end:]), "body_hash differs")
    table = [Entry(*fields) for fields in ENTRY.iter_unpack(data[HEADER.size:end])]
    need(header.content_hash == content_hash(table), "content_hash differs")
    for entry in table:
        need(end <= entry.offset <= len(data) - entry.file_bytes, "a section is out of place")
        end = entry.offset + entry.file_bytes
    return header, table


def agent_files(data):
    """Returns each agent's own file by its name, or nothing if the file has no agents."""
    table = read_table(data)[1]
    if all(entry.name != b"AGNT" for entry in table):
        return {}
    need([entry.name for entry in table] == [b"NAME"] + [b"AGNT"] * (len(table) - 1), "the agents are out of order")
    parts = [data[entry.offset:entry.offset + entry.file_bytes] for entry in table]
    for entry, part in zip(table, parts):
        need(entry.codec == STORED and entry.offset % 8 == 0 and entry.plain_bytes == entry.file_bytes and
             xxh64(part) == entry.plain_hash, "a section of the agents is amiss")
    *names, rest = parts[0].split(b"\0")
    need(not rest and len(set(names)) == len(names) == len(table) - 1, "the agents' names are amiss")
    return {name.decode(): part for name, part in zip(names, parts[1:])}


def known_entries(table, version):
    """Returns the entries to decode, by name, in an order in which they can be."""
    found = {}
    for entry in table:
        name = entry.name.decode("latin-1")
        if name not in KNOWN or entry.codec > FILTERED:
            need(not entry.flags & 1, "a required section is unknown")
            continue
        need(name not in found, "a section appears twice")
        if entry.codec == STORED:
            need(entry.offset % 8 == 0 and entry.plain_bytes == entry.file_bytes, "a stored section is amiss")
        need(max(entry.plain_bytes, entry.scratch_bytes) < 1 << 40, "a section is too large")
        need(entry.codec == FILTERED or entry.scratch_bytes == 0, "scratch_bytes without a filter")
        found[name] = entry
    need(version > 1 or "LINK" not in found, "version 1 has no links")
    has_graph = version == 1 or {"GRPH", "LABL", "LMRK", "DGRF"} & found.keys()
    base = {"META", "MESH", "GRPH"} if has_graph else {"META", "MESH"}
    door_layer = {"DMSH", "DGRF", "DOOR"} if has_graph else {"DMSH", "DOOR"}
    need(base <= found.keys(), "a section is missing")
    need(door_layer & found.keys() in (set(), door_layer), "the door layer is incomplete")
    need(("CMSH" in found) == ("COST" in found) and (version > 2 or "COST" not in found), "the costs are incomplete")
    return {name: found[name] for name in KNOWN if name in found}
