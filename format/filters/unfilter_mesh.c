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

/* With no branch. The work area follows the streams, so there is a byte to look at. */
static ENLSVG_INLINE uint32_t enlsvg_read_byte_if(enlsvg_stream *stream, uint32_t is_there)
{
    const uint32_t takes = is_there & (stream->at < stream->end), byte = *stream->at & (0 - takes);
    stream->at += takes;
    return byte;
}

static ENLSVG_INLINE uint32_t enlsvg_read_reach(enlsvg_stream *streams, uint32_t is_leaf)
{
    return 8 * is_leaf + enlsvg_read_byte_if(&streams[ENLSVG_MESH_REACHES], !is_leaf) % 64;
}

static uint32_t enlsvg_read_rare(const enlsvg_mesh_reader *reader)
{
    return enlsvg_read_number(&reader->streams[ENLSVG_MESH_RARE]);
}

/* Takes the edge at a depth off a stack of `*count`. ENLSVG_NONE if there is none. */
static ENLSVG_INLINE uint32_t enlsvg_take_waiting(uint32_t *waiting, uint32_t *count,
                                                  uint32_t depth)
{
    if (depth >= *count)
        return ENLSVG_NONE;
    const uint32_t side = waiting[*count - 1 - depth];
    waiting[*count - 1 - depth] = ENLSVG_NONE;
    *count -= depth == 0;
    if (*count > 0) /* Most often there is one hole or none, and then the loop is predicted. */
        *count -= waiting[*count - 1] == ENLSVG_NONE;
    while (*count > 0 && waiting[*count - 1] == ENLSVG_NONE)
        --*count;
    return side;
}

static ENLSVG_INLINE void enlsvg_join_sides(enlsvg_triangle *triangles, uint32_t index,
                                            uint32_t edge, uint32_t side, uint32_t reach)
{
    enlsvg_triangle *own = &triangles[index], *other = &triangles[side >> 2];
    own->neighbour[edge] = side << 6 | ENLSVG_NO_DEAD_END;
    other->neighbour[side & 3] = enlsvg_neighbour(index, edge, reach);
    own->vertex[enlsvg_next(edge)] = other->vertex[enlsvg_previous(side & 3)];
    own->vertex[enlsvg_previous(edge)] = other->vertex[enlsvg_next(side & 3)];
}

static void enlsvg_join_earlier(enlsvg_mesh_reader *reader, uint32_t index, uint32_t edge,
                                uint32_t depth, uint32_t reach)
{
    const uint32_t side = enlsvg_take_waiting(reader->waiting, &reader->waiting_count, depth);
    reader->is_sound &= side != ENLSVG_NONE;
    if (side != ENLSVG_NONE)
        enlsvg_join_sides(ENLSVG_ARRAY_IN(reader->section, reader->mesh.triangles, enlsvg_triangle),
                          index, edge, side, reach);
}

static enlsvg_vec enlsvg_line_point(uint32_t x, uint32_t y)
{
    return enlsvg_vec_of((int32_t)(x & ENLSVG_LINE_MASK), (int32_t)(y & ENLSVG_LINE_MASK));
}

static ENLSVG_INLINE enlsvg_vec enlsvg_read_offset(enlsvg_stream *stream, enlsvg_vec from)
{
    const uint32_t x = enlsvg_unfold(enlsvg_read_number(stream));
    const uint32_t y = enlsvg_unfold(enlsvg_read_number(stream));
    return enlsvg_line_point((uint32_t)from.x + x, (uint32_t)from.y + y);
}

/* Where walls lie along the axes, one leaves a single number to say, and two leave none. */
static ENLSVG_INLINE enlsvg_vec enlsvg_read_apex(const enlsvg_mesh_reader *reader,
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
    const uint32_t is_down = 0 - (number & 1);
    const uint32_t is_back =
        0 - (((uint32_t)(end.x <= start.x) & is_down) | ((uint32_t)(end.y > start.y) & ~is_down));
    const uint32_t step = (length ^ is_back) - is_back;
    return enlsvg_line_point((uint32_t)from.x + (step & ~is_down),
                             (uint32_t)from.y + (step & is_down));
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

/* A corner's scope is the way into the first triangle that names it, or else a junction's. */
static uint32_t enlsvg_new_corner(enlsvg_mesh_reader *reader, uint32_t kind, uint32_t quadrant,
                                  uint32_t way_in)
{
    const uint32_t corner = enlsvg_new_vertex(reader, kind);
    if (reader->is_sound)
        ENLSVG_ARRAY_IN(reader->section, reader->mesh.scopes, uint32_t)
    [corner] = way_in | enlsvg_neighbour(0, reader->mesh.header.is_slanted ? 0 : quadrant & 3, 0);
    return corner;
}

static void enlsvg_read_junction(enlsvg_mesh_reader *reader, uint32_t index)
{
    const uint32_t vertex = enlsvg_new_vertex(reader, ENLSVG_VERTEX_JUNCTION);
    enlsvg_junction junction;
    for (uint32_t quadrant = 0; quadrant < 4; quadrant++) {
        const uint32_t kind = enlsvg_read_rare(reader);
        junction.corner[quadrant] =
            kind <= ENLSVG_VERTEX_CORNER
                ? enlsvg_new_corner(reader, kind, quadrant, ENLSVG_JUNCTION_REACH)
                : ENLSVG_NONE;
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
                                   uint32_t index, uint32_t place, uint32_t reach)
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
    if (code == ENLSVG_VERTEX_PLAIN)
        return enlsvg_new_vertex(reader, code);
    if (code != ENLSVG_VERTEX_JUNCTION)
        return enlsvg_new_corner(
            reader, code, enlsvg_read_byte_if(&reader->streams[ENLSVG_MESH_QUADRANTS], !is_slanted),
            enlsvg_neighbour(index, 0, reach));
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
    uint32_t reach = ENLSVG_NO_DEAD_END;
    vertex[0] = vertex[1] = vertex[2] = ENLSVG_NONE;
    if (shape.parent == ENLSVG_PARENT_NONE) {
        shape.edge[0] = enlsvg_read_rare(reader);
    } else {
        const uint32_t depth =
            shape.parent == ENLSVG_PARENT_DEEP ? enlsvg_read_rare(reader) : shape.parent;
        reach = enlsvg_read_reach(reader->streams, shape.is_leaf);
        enlsvg_join_earlier(reader, index, 0, depth, reach);
    }
    for (uint32_t edge = 1; edge < 3; edge++)
        if (shape.edge[edge] == ENLSVG_EDGE_EARLIER)
            enlsvg_join_earlier(reader, index, edge, enlsvg_read_rare(reader), ENLSVG_NO_DEAD_END);
    for (uint32_t place = 0; place < 3 && reader->is_sound; place++) {
        if (vertex[place] == ENLSVG_NONE)
            vertex[place] = enlsvg_read_vertex(reader, &shape, index, place, reach);
        if (shape.edge[place] != ENLSVG_EDGE_LATER)
            continue;
        if (reader->waiting_count < enlsvg_waiting_capacity(&reader->mesh.header))
            reader->waiting[reader->waiting_count++] = index << 2 | place;
    }
}

/* Sets of shapes, with a bit for each value of edge 1 + 3 * edge 2 + 9 * apex. */
enum {
    ENLSVG_JOINS_NO_OTHER = 033033033,
    ENLSVG_FIRST_WAITS = 022022022,
    ENLSVG_SECOND_WAITS = 030030030
};

/* Most triangles hang from one of the top two edges, join no other, and add a vertex that is no
 * junction. Reads on while they do, with few branches, and returns the first that does not. */
static ENLSVG_NO_INLINE uint32_t enlsvg_read_usual_triangles(enlsvg_mesh_reader *reader,
                                                             uint32_t index)
{
    enlsvg_triangle *const triangles =
        ENLSVG_ARRAY_IN(reader->section, reader->mesh.triangles, enlsvg_triangle);
    enlsvg_vec *const vertices =
        ENLSVG_ARRAY_IN(reader->section, reader->mesh.vertices, enlsvg_vec);
    uint32_t *const scopes = ENLSVG_ARRAY_IN(reader->section, reader->mesh.scopes, uint32_t);
    enlsvg_stream *const streams = reader->streams;
    const uint8_t *shapes = streams[ENLSVG_MESH_SHAPES].at;
    const uint64_t capacity = enlsvg_waiting_capacity(&reader->mesh.header);
    const uint32_t end = reader->mesh.header.triangle_count;
    const uint32_t has_quadrants = !reader->mesh.header.is_slanted;
    enlsvg_vec last = reader->last;
    uint32_t *const waiting = reader->waiting, count = reader->waiting_count, unused;
    for (; index < end && shapes < streams[ENLSVG_MESH_SHAPES].end && count + 1 < capacity;
         index++, shapes++) {
        const uint32_t byte = *shapes, rest = byte / 8;
        if ((byte & ENLSVG_PARENT_DEEP) != 0 || (ENLSVG_JOINS_NO_OTHER >> rest & 1) == 0)
            break;
        const enlsvg_triangle_shape shape = {0,
                                             byte >> 2 & 1,
                                             {ENLSVG_EDGE_EARLIER,
                                              (uint32_t)ENLSVG_FIRST_WAITS >> rest & 1,
                                              (uint32_t)ENLSVG_SECOND_WAITS >> rest & 1},
                                             0};
        uint32_t kind =
            ENLSVG_VERTEX_CORNER + (ENLSVG_VERTEX_PLAIN - ENLSVG_VERTEX_CORNER) * (rest / 9 & 1);
        if (rest >= 9 * ENLSVG_APEX_RARE) {
            enlsvg_stream rare = streams[ENLSVG_MESH_RARE];
            if ((kind = enlsvg_read_byte(&rare)) > ENLSVG_VERTEX_CORNER)
                break;
            streams[ENLSVG_MESH_RARE] = rare;
        }
        const uint32_t side = enlsvg_take_waiting(waiting, &count, byte & 1),
                       vertex = reader->next[kind];
        if (side == ENLSVG_NONE || vertex == reader->end[kind]) {
            reader->is_sound = false;
            break;
        }
        const uint32_t reach = enlsvg_read_reach(streams, shape.is_leaf);
        enlsvg_join_sides(triangles, index, 0, side, reach);
        triangles[index].vertex[0] = vertex;
        reader->next[kind]++;
        vertices[vertex] = last = enlsvg_read_apex(reader, &shape, index);
        const uint32_t is_corner = kind != ENLSVG_VERTEX_PLAIN;
        const uint32_t quadrant =
            enlsvg_read_byte_if(&streams[ENLSVG_MESH_QUADRANTS], is_corner & has_quadrants);
        uint32_t *const places[2] = {&unused, scopes + (size_t)vertex * is_corner};
        *places[is_corner] = enlsvg_neighbour(index, quadrant & 3, reach);
        waiting[count] = index << 2 | 1;
        count += shape.edge[1];
        waiting[count] = index << 2 | 2;
        count += shape.edge[2];
    }
    streams[ENLSVG_MESH_SHAPES].at = shapes;
    reader->waiting_count = count;
    reader->last = last;
    return index;
}

static void enlsvg_read_changes(enlsvg_stream stream, uint32_t *values, size_t count)
{
    uint32_t value = 0;
    for (size_t index = 0; index < count; index++)
        values[index] = value += enlsvg_unfold(enlsvg_read_number(&stream));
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
    for (uint32_t index = 0; index < header->triangle_count && reader.is_sound;) {
        enlsvg_read_triangle(&reader, index++);
        if (reader.is_sound)
            index = enlsvg_read_usual_triangles(&reader, index);
    }
    if (!reader.is_sound ||
        reader.next[ENLSVG_VERTEX_JUNCTION] != reader.end[ENLSVG_VERTEX_JUNCTION])
        return false;
    enlsvg_place_vertices(mesh, ENLSVG_ARRAY_IN(filter->plain, mesh->vertices, enlsvg_vec),
                          &filter->streams[ENLSVG_STREAM_HEAD]);
    enlsvg_read_changes(filter->streams[ENLSVG_MESH_RARE],
                        ENLSVG_ARRAY_IN(filter->plain, mesh->region_first, uint32_t),
                        (size_t)header->region_count + 1);
    enlsvg_read_changes(filter->streams[ENLSVG_MESH_HINTS],
                        ENLSVG_ARRAY_IN(filter->plain, mesh->hints, uint32_t),
                        (size_t)header->hint_columns * header->hint_rows);
    if (header->is_slanted)
        enlsvg_read_flanks(mesh, ENLSVG_ARRAY_IN(filter->plain, mesh->flanks, enlsvg_flanks),
                           &filter->streams[ENLSVG_MESH_QUADRANTS]);
    enlsvg_derive_bounds(mesh, filter->plain);
    return true;
}

#endif
