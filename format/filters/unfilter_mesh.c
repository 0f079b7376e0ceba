/* Rebuilds a mesh triangle by triangle. Most hang from an earlier one, and add one vertex. */
#include "format/filters/filters.h"

#ifndef ENLSVG_NO_ZSTD

/* Until the end, vertices hold numbers of lines, not steps. The mask keeps nonsense from
 * overflowing. */
enum { ENLSVG_LINE_MASK = 0xFFFFFF };

typedef struct enlsvg_mesh_reader {
    enlsvg_stream *streams;
    enlsvg_mesh mesh;
    void *section; /* What `mesh` points into. */
    uint32_t next[ENLSVG_VERTEX_KINDS], end[ENLSVG_VERTEX_KINDS];
    uint32_t *waiting; /* 4 * triangle + edge; ENLSVG_NONE once joined. */
    uint32_t waiting_count;
    enlsvg_vec last; /* The latest new vertex. */
    bool is_sound;
} enlsvg_mesh_reader;

/* Each edge that waits is later joined, so at most half of all edges do. */
static uint64_t enlsvg_waiting_capacity(const enlsvg_mesh_header *header)
{
    return (uint64_t)header->triangle_count * 3 / 2;
}

uint64_t enlsvg_mesh_work_bytes(const enlsvg_mesh_header *header)
{
    return enlsvg_aligned(enlsvg_waiting_capacity(header) * sizeof(uint32_t));
}

static uint32_t enlsvg_read_rare(const enlsvg_mesh_reader *reader)
{
    return enlsvg_read_number(&reader->streams[ENLSVG_MESH_RARE]);
}

static void enlsvg_join_earlier(enlsvg_mesh_reader *reader, uint32_t index, uint32_t edge,
                                uint32_t depth, uint32_t reach)
{
    enlsvg_triangle *triangles =
        ENLSVG_ARRAY_IN(reader->section, reader->mesh.triangles, enlsvg_triangle);
    if (depth >= reader->waiting_count ||
        reader->waiting[reader->waiting_count - 1 - depth] == ENLSVG_NONE) {
        reader->is_sound = false;
        return;
    }
    const uint32_t side = reader->waiting[reader->waiting_count - 1 - depth];
    enlsvg_triangle *own = &triangles[index], *other = &triangles[side >> 2];
    own->neighbour[edge] = enlsvg_neighbour(side >> 2, side & 3, ENLSVG_NO_DEAD_END);
    other->neighbour[side & 3] = enlsvg_neighbour(index, edge, reach & 63);
    own->vertex[enlsvg_next(edge)] = other->vertex[enlsvg_previous(side & 3)];
    own->vertex[enlsvg_previous(edge)] = other->vertex[enlsvg_next(side & 3)];
    reader->waiting[reader->waiting_count - 1 - depth] = ENLSVG_NONE;
    while (reader->waiting_count > 0 && reader->waiting[reader->waiting_count - 1] == ENLSVG_NONE)
        reader->waiting_count--;
}

static enlsvg_vec enlsvg_line_point(uint32_t x, uint32_t y)
{
    return enlsvg_vec_of((int32_t)(x & ENLSVG_LINE_MASK), (int32_t)(y & ENLSVG_LINE_MASK));
}

static enlsvg_vec enlsvg_read_offset(enlsvg_stream *stream, enlsvg_vec from)
{
    const uint32_t x = enlsvg_unfold(enlsvg_read_number(stream));
    const uint32_t y = enlsvg_unfold(enlsvg_read_number(stream));
    return enlsvg_line_point((uint32_t)from.x + x, (uint32_t)from.y + y);
}

/* Where walls lie along the axes, one leaves a single number to say, and two leave none. */
static enlsvg_vec enlsvg_read_apex(const enlsvg_mesh_reader *reader,
                                   const enlsvg_triangle_shape *shape, uint32_t index)
{
    enlsvg_stream *offsets = &reader->streams[ENLSVG_MESH_OFFSETS];
    if (shape->parent == ENLSVG_PARENT_NONE)
        return enlsvg_read_offset(offsets, reader->last);
    const enlsvg_vec start = enlsvg_vertex_of(&reader->mesh, index, 1);
    const enlsvg_vec end = enlsvg_vertex_of(&reader->mesh, index, 2);
    if (shape->edge[1] != ENLSVG_EDGE_WALL && shape->edge[2] != ENLSVG_EDGE_WALL)
        return enlsvg_read_offset(offsets,
                                  enlsvg_vec_of((start.x + end.x) / 2, (start.y + end.y) / 2));
    const enlsvg_vec from = shape->edge[2] == ENLSVG_EDGE_WALL ? start : end;
    if (reader->mesh.header.is_slanted)
        return enlsvg_read_offset(&reader->streams[ENLSVG_MESH_WALLS], from);
    if (shape->edge[1] == shape->edge[2])
        return (end.x > start.x) == (end.y > start.y) ? enlsvg_vec_of(start.x, end.y)
                                                      : enlsvg_vec_of(end.x, start.y);
    const uint32_t number = enlsvg_read_number(&reader->streams[ENLSVG_MESH_WALLS]);
    const uint32_t length = (number >> 1) + 1;
    if (number & 1)
        return enlsvg_line_point((uint32_t)from.x,
                                 (uint32_t)from.y + (end.x > start.x ? length : 0 - length));
    return enlsvg_line_point((uint32_t)from.x + (end.y > start.y ? 0 - length : length),
                             (uint32_t)from.y);
}

/* Gives vertex 0, which exists in any mesh with a triangle, if the kind has run out. */
static uint32_t enlsvg_new_vertex(enlsvg_mesh_reader *reader, uint32_t kind)
{
    if (reader->next[kind] == reader->end[kind]) {
        reader->is_sound = false;
        return 0;
    }
    ENLSVG_ARRAY_IN(reader->section, reader->mesh.vertices, enlsvg_vec)
    [reader->next[kind]] = reader->last;
    return reader->next[kind]++;
}

static uint32_t enlsvg_new_corner(enlsvg_mesh_reader *reader, uint32_t kind, uint32_t quadrant)
{
    const uint32_t corner = enlsvg_new_vertex(reader, kind);
    if (reader->is_sound && !reader->mesh.header.is_slanted)
        ENLSVG_ARRAY_IN(reader->section, reader->mesh.scopes, uint32_t)
    [corner] = enlsvg_neighbour(0, quadrant & 3, 0);
    return corner;
}

static void enlsvg_read_junction(enlsvg_mesh_reader *reader, uint32_t index)
{
    const uint32_t vertex = enlsvg_new_vertex(reader, ENLSVG_VERTEX_JUNCTION);
    enlsvg_junction junction;
    for (uint32_t quadrant = 0; quadrant < 4; quadrant++) {
        const uint32_t kind = enlsvg_read_rare(reader);
        junction.corner[quadrant] =
            kind <= ENLSVG_VERTEX_CORNER ? enlsvg_new_corner(reader, kind, quadrant) : ENLSVG_NONE;
    }
    for (size_t side = 0; side < 2; side++) {
        const uint32_t ahead = enlsvg_read_rare(reader);
        junction.triangle[side] = ahead == 0 ? ENLSVG_NONE : index + ahead - 1;
    }
    if (reader->is_sound)
        ENLSVG_ARRAY_IN(reader->section, reader->mesh.junctions, enlsvg_junction)
    [vertex - reader->mesh.header.corner_count] = junction;
}

/* A rare vertex is a kind, plus ENLSVG_VERTEX_KINDS times how far back it is, if it is not new. */
static uint32_t enlsvg_read_vertex(enlsvg_mesh_reader *reader, const enlsvg_triangle_shape *shape,
                                   uint32_t index, uint32_t place)
{
    uint32_t code = shape->apex == ENLSVG_APEX_PLAIN ? ENLSVG_VERTEX_PLAIN : ENLSVG_VERTEX_CORNER;
    if (place != 0 || shape->apex >= ENLSVG_APEX_RARE)
        code = enlsvg_read_rare(reader);
    if (code >= ENLSVG_VERTEX_KINDS) {
        const uint32_t vertex =
            reader->next[code % ENLSVG_VERTEX_KINDS] - code / ENLSVG_VERTEX_KINDS;
        return vertex < reader->mesh.header.vertex_count ? vertex : 0;
    }
    const bool is_slanted = reader->mesh.header.is_slanted;
    reader->last = enlsvg_read_apex(reader, shape, index);
    if (code == ENLSVG_VERTEX_PLAIN || (is_slanted && code != ENLSVG_VERTEX_JUNCTION))
        return enlsvg_new_vertex(reader, code);
    if (code != ENLSVG_VERTEX_JUNCTION)
        return enlsvg_new_corner(reader, code,
                                 enlsvg_read_byte(&reader->streams[ENLSVG_MESH_QUADRANTS]));
    const uint32_t vertex = reader->next[ENLSVG_VERTEX_JUNCTION];
    do
        enlsvg_read_junction(reader, index);
    while (is_slanted && reader->is_sound && enlsvg_read_rare(reader) != 0);
    return reader->is_sound ? vertex : 0;
}

static void enlsvg_read_triangle(enlsvg_mesh_reader *reader, uint32_t index)
{
    uint32_t *vertex =
        ENLSVG_ARRAY_IN(reader->section, reader->mesh.triangles[index].vertex, uint32_t);
    const uint32_t byte = enlsvg_read_byte(&reader->streams[ENLSVG_MESH_SHAPES]);
    enlsvg_triangle_shape shape = {
        byte % 4, byte / 4 % 2, {ENLSVG_EDGE_EARLIER, byte / 8 % 3, byte / 24 % 3}, byte / 72};
    vertex[0] = vertex[1] = vertex[2] = ENLSVG_NONE;
    if (shape.parent == ENLSVG_PARENT_NONE) {
        shape.edge[0] = enlsvg_read_rare(reader);
    } else {
        const uint32_t depth =
            shape.parent == ENLSVG_PARENT_DEEP ? enlsvg_read_rare(reader) : shape.parent;
        enlsvg_join_earlier(
            reader, index, 0, depth,
            shape.is_leaf ? 8 : enlsvg_read_byte(&reader->streams[ENLSVG_MESH_REACHES]));
    }
    for (uint32_t edge = 1; edge < 3; edge++)
        if (shape.edge[edge] == ENLSVG_EDGE_EARLIER)
            enlsvg_join_earlier(reader, index, edge, enlsvg_read_rare(reader), ENLSVG_NO_DEAD_END);
    for (uint32_t place = 0; place < 3 && reader->is_sound; place++) {
        if (vertex[place] == ENLSVG_NONE)
            vertex[place] = enlsvg_read_vertex(reader, &shape, index, place);
        if (shape.edge[place] != ENLSVG_EDGE_LATER)
            continue;
        if (reader->waiting_count < enlsvg_waiting_capacity(&reader->mesh.header))
            reader->waiting[reader->waiting_count++] = index << 2 | place;
    }
}

static void enlsvg_read_changes(enlsvg_stream *stream, uint32_t *values, size_t count)
{
    uint32_t value = 0;
    for (size_t index = 0; index < count; index++)
        values[index] = value += enlsvg_unfold(enlsvg_read_number(stream));
}

/* Grown tiles have their walls at two offsets within a tile, so there are then two lines a tile. A
 * slanted mesh says how far apart its lines are. */
static void enlsvg_place_vertices(const enlsvg_mesh *mesh, enlsvg_vec *vertices,
                                  enlsvg_stream *head)
{
    const uint32_t low = enlsvg_read_byte(head), high = enlsvg_read_byte(head);
    const uint32_t pitch =
        mesh->header.is_slanted ? enlsvg_read_number(head) : (uint32_t)ENLSVG_CELL;
    const uint32_t halves = low != high;
    for (uint32_t index = 0; index < mesh->header.vertex_count; index++) {
        const uint32_t x = (uint32_t)vertices[index].x, y = (uint32_t)vertices[index].y;
        vertices[index] = enlsvg_line_point((x >> halves) * pitch + low + (x & 1) * (high - low),
                                            (y >> halves) * pitch + low + (y & 1) * (high - low));
    }
}

/* Those that no wall gives are still alike. */
static void enlsvg_read_flanks(const enlsvg_mesh *mesh, enlsvg_flanks *flanks,
                               enlsvg_stream *stream)
{
    enlsvg_derive_flanks(mesh, flanks);
    for (uint32_t corner = 0; corner < mesh->header.corner_count; corner++) {
        if (flanks[corner].first != flanks[corner].last)
            continue;
        flanks[corner].first = corner + enlsvg_unfold(enlsvg_read_number(stream));
        flanks[corner].last = corner + enlsvg_unfold(enlsvg_read_number(stream));
    }
}

static bool enlsvg_read_kinds(enlsvg_mesh_reader *reader)
{
    const enlsvg_mesh_header *header = &reader->mesh.header;
    bool is_in_order = header->vertex_count > 0 || header->triangle_count == 0;
    reader->end[ENLSVG_VERTEX_SKIP] = enlsvg_read_number(&reader->streams[ENLSVG_STREAM_HEAD]);
    reader->end[ENLSVG_VERTEX_CHAIN] = enlsvg_read_number(&reader->streams[ENLSVG_STREAM_HEAD]);
    reader->end[ENLSVG_VERTEX_CORNER] = header->corner_count;
    reader->end[ENLSVG_VERTEX_JUNCTION] = header->corner_count + header->junction_count;
    reader->end[ENLSVG_VERTEX_PLAIN] = header->vertex_count;
    for (size_t kind = 0; kind < ENLSVG_VERTEX_KINDS; kind++) {
        reader->next[kind] = kind == 0 ? 0 : reader->end[kind - 1];
        is_in_order &= reader->next[kind] <= reader->end[kind];
    }
    return is_in_order;
}

bool enlsvg_unfilter_mesh(enlsvg_unfilter *filter)
{
    enlsvg_mesh_reader reader;
    const enlsvg_mesh *mesh = &reader.mesh;
    const enlsvg_mesh_header *header = &mesh->header;
    enlsvg_read_head(filter, &reader.mesh.header, sizeof *header);
    reader.streams = filter->streams;
    reader.section = filter->plain;
    reader.waiting = (uint32_t *)filter->work;
    reader.waiting_count = 0;
    reader.last = enlsvg_vec_of(0, 0);
    reader.is_sound =
        filter->work_bytes >= enlsvg_mesh_work_bytes(header) && enlsvg_read_kinds(&reader) &&
        header->triangle_count <= ENLSVG_MAX_TRIANGLES &&
        (header->hint_columns | header->hint_rows) <= 0xFFFF &&
        enlsvg_mesh_view(&reader.mesh, filter->plain, filter->plain_bytes) == filter->plain_bytes;
    for (uint32_t index = 0; index < header->triangle_count && reader.is_sound; index++)
        enlsvg_read_triangle(&reader, index);
    if (!reader.is_sound ||
        reader.next[ENLSVG_VERTEX_JUNCTION] != reader.end[ENLSVG_VERTEX_JUNCTION])
        return false;
    enlsvg_place_vertices(mesh, ENLSVG_ARRAY_IN(filter->plain, mesh->vertices, enlsvg_vec),
                          &filter->streams[ENLSVG_STREAM_HEAD]);
    enlsvg_read_changes(&filter->streams[ENLSVG_MESH_RARE],
                        ENLSVG_ARRAY_IN(filter->plain, mesh->region_first, uint32_t),
                        (size_t)header->region_count + 1);
    enlsvg_read_changes(&filter->streams[ENLSVG_MESH_HINTS],
                        ENLSVG_ARRAY_IN(filter->plain, mesh->hints, uint32_t),
                        (size_t)header->hint_columns * header->hint_rows);
    if (header->is_slanted)
        enlsvg_read_flanks(mesh, ENLSVG_ARRAY_IN(filter->plain, mesh->flanks, enlsvg_flanks),
                           &filter->streams[ENLSVG_MESH_QUADRANTS]);
    enlsvg_derive_scopes(mesh, filter->plain);
    enlsvg_derive_bounds(mesh, filter->plain);
    return true;
}

#endif
