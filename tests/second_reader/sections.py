"""The layout of each decoded section, to read it and to write it."""
import struct
from types import SimpleNamespace

from container import need

NONE = 0xFFFFFFFF


def box_count(mesh):
    level = total = -(-mesh.triangle_count // 8)
    while level > 8:
        level = -(-level // 8)
        total += level
    return total


# A layout is the header's format, its fields, and for each array a name, an item's format and a count.
META = ("IIiiBbHIQ6d", "width height min_x min_y open_gaps cell_shift agent_shape agent_radius blocked_tiles "
        "origin_x origin_y x_step_x x_step_y y_step_x y_step_y", [])
MESH = ("5I2H2I", "vertex_count corner_count junction_count triangle_count region_count "
        "hint_shift slanted hint_columns hint_rows", [
            ("vertices", "2i", lambda s: s.vertex_count),
            ("triangles", "6I", lambda s: s.triangle_count),
            ("scopes", "I", lambda s: s.corner_count),
            ("flanks", "2I", lambda s: s.corner_count * s.slanted),
            ("junctions", "6I", lambda s: s.junction_count),
            ("region_first", "I", lambda s: s.region_count + 1),
            ("hints", "I", lambda s: s.hint_columns * s.hint_rows),
            ("boxes", "4H", box_count),
            ("wall_boxes", "4H", box_count),
            ("areas", "Q", lambda s: s.triangle_count // 64 + 1)])
GRAPH = ("10I", "corner_count skip_vertex_count chain_vertex_count chain_count arc_count high_level_count "
         "level_w_edge_count skip_edge_count max_level top_level", [
             ("first_arc", "I", lambda s: 2 * s.corner_count + 1),
             ("arcs", "I", lambda s: s.arc_count),
             ("high_levels", "I", lambda s: s.high_level_count),
             ("chain_of", "I", lambda s: s.chain_vertex_count),
             ("chains", "4IQ", lambda s: s.chain_count)])
LABELS = ("2I", "skip_vertex_count label_count", [
    ("first_label", "I", lambda s: 2 * s.skip_vertex_count + 1),
    ("labels", "QII", lambda s: s.label_count)])
LANDMARKS = ("2I", "skip_vertex_count shift", [("costs", "16h", lambda s: s.skip_vertex_count)])
SIGHTS = ("4I", "triangle_count sight_count pocket_reach field_bits", [
    ("homes", "I", lambda s: s.triangle_count),
    ("sights", "B", lambda s: s.sight_count * -(-3 * s.field_bits // 8) + 8)])
DOORS = ("10I", "door_count rect_count name_bytes zone_count cover_count join_count cut_count "
         "triangle_count corner_count arc_count", [
             ("name_offsets", "I", lambda s: s.door_count),
             ("names", "B", lambda s: s.name_bytes),
             ("rects", "I4H", lambda s: s.rect_count),
             ("covers", "2I", lambda s: s.cover_count),
             ("joins", "2I", lambda s: s.join_count),
             ("zones", "I", lambda s: s.triangle_count),
             ("gates", "2I", lambda s: s.corner_count),
             ("first_cut", "I", lambda s: s.arc_count),
             ("cuts", "2I", lambda s: s.cut_count)])
LINKS = ("3I2H", "link_count name_count name_bytes graph_kind has_pinched_end", [
    ("records", "4iQ2I", lambda s: s.link_count),
    ("name_offsets", "I", lambda s: s.name_count),
    ("names", "B", lambda s: s.name_bytes)])
POINTS = ("6I", "vertex_count row_count label_count first_hub mark_count shift", [
    ("points", "2i", lambda s: s.vertex_count),
    ("first_label", "I", lambda s: s.row_count + 1),
    ("heads", "Q", lambda s: s.label_count),
    ("tails", "I", lambda s: s.label_count),
    ("marks", "16h", lambda s: s.mark_count)])
GROUND = ("4I", "wall_count side_count zone_count cover_count", [
    ("walls", "4i", lambda s: s.wall_count),
    ("sides", "4iI", lambda s: s.side_count),
    ("covers", "2I", lambda s: s.cover_count)])
COSTS = ("6I", "triangle_count vertex_count tile_count least_rate most_rate reserved", [
    ("grounds", "I", lambda s: s.triangle_count),
    ("tile_rates", "I", lambda s: s.tile_count),
    ("roles", "B", lambda s: s.vertex_count)])
WALKS = ("3I2H", "end_count row_bytes radius shift chain_length", [
    ("rows", "I", lambda s: s.end_count * s.row_bytes // 4),
    ("regions", "H", lambda s: s.end_count),
    ("chains", "h", lambda s: s.end_count * s.chain_length)])
PLAN = ("4I", "near_reach near_steps first_width detour", [])
LAYOUTS = {"META": META, "MESH": MESH, "GRPH": GRAPH, "LABL": LABELS, "LMRK": LANDMARKS,
           "SGHT": SIGHTS, "DMSH": MESH, "DGRF": GRAPH, "DOOR": DOORS, "PLAN": PLAN, "LINK": LINKS,
           "PNTS": POINTS, "GRND": GROUND, "CMSH": MESH, "COST": COSTS, "WALK": WALKS}


def unpack(name, data):
    """Returns a namespace of the fields and arrays. An item with one field is a number, else a tuple."""
    header, fields, arrays = LAYOUTS[name]
    at = struct.calcsize("<" + header)
    need(at <= len(data), "a section is shorter than its header")
    section = SimpleNamespace(**dict(zip(fields.split(), struct.unpack_from("<" + header, data))))
    for array, item, count in arrays:
        end = at + struct.calcsize("<" + item) * count(section)
        need(end <= len(data), f"{array} does not fit")
        items = struct.iter_unpack("<" + item, data[at:end])
        setattr(section, array, [values[0] if len(item) == 1 else values for values in items])
        at = end + -end % 8
        need(not any(data[end:at]), "padding is not zero")
    need(at == len(data), "a section has the wrong size")
    return section


def pack(name, section):
    header, fields, arrays = LAYOUTS[name]
    data = bytearray(struct.pack("<" + header, *(getattr(section, field) for field in fields.split())))
    for array, item, _ in arrays:
        for values in getattr(section, array):
            data += struct.pack("<" + item, *([values] if len(item) == 1 else values))
        data += bytes(-len(data) % 8)
    return bytes(data)
