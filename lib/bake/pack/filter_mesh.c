/* The mirror of format/filters/unfilter_mesh.c. */
#include "lib/bake/pack/streams.h"

#include <stdlib.h>

typedef struct mesh_writer {
    enlsvg_filter *filter;
    const enlsvg_mesh *mesh;
    uint32_t next[ENLSVG_VERTEX_KINDS], end[ENLSVG_VERTEX_KINDS];
    int32_t pitch, low, high; /* Vertices lie at these two offsets from multiples of the pitch. */
    enlsvg_words waiting;
    uint32_t *places; /* For each edge, as 3 * triangle + edge: where it waits. */
    enlsvg_vec last;
} mesh_writer;

static void put_rare(const mesh_writer *writer, uint32_t number)
{
    enlsvg_put_varint(writer->filter, ENLSVG_MESH_RARE, number);
}

static int32_t line_of(const mesh_writer *writer, int32_t steps)
{
    const int32_t whole = steps / writer->pitch;
    return writer->low == writer->high ? whole
                                       : 2 * whole + (steps % writer->pitch == writer->high);
}

static enlsvg_vec lines_of(const mesh_writer *writer, uint32_t triangle, uint32_t place)
{
    const enlsvg_vec point = enlsvg_vertex_of(writer->mesh, triangle, place);
    return enlsvg_vec_of(line_of(writer, point.x), line_of(writer, point.y));
}

static enlsvg_vertex_kind kind_of(const mesh_writer *writer, uint32_t vertex)
{
    enlsvg_vertex_kind kind = ENLSVG_VERTEX_SKIP;
    while (kind < ENLSVG_VERTEX_PLAIN && vertex >= writer->end[kind])
        kind++;
    return kind;
}

/* How deep the other side of a neighbour waits. It then stops waiting. */
static uint32_t take_waiting(mesh_writer *writer, uint32_t neighbour)
{
    enlsvg_words *waiting = &writer->waiting;
    const uint32_t place =
        writer->places[3 * enlsvg_neighbour_triangle(neighbour) + enlsvg_neighbour_edge(neighbour)];
    const uint32_t depth = waiting->count - 1 - place;
    waiting->items[place] = ENLSVG_NONE;
    while (waiting->count > 0 && waiting->items[waiting->count - 1] == ENLSVG_NONE)
        waiting->count--;
    return depth;
}

static void put_change(const mesh_writer *writer, uint32_t stream, uint32_t from, uint32_t to)
{
    enlsvg_put_varint(writer->filter, stream, enlsvg_fold(to - from));
}

static void put_offset(const mesh_writer *writer, uint32_t stream, enlsvg_vec from, enlsvg_vec to)
{
    put_change(writer, stream, (uint32_t)from.x, (uint32_t)to.x);
    put_change(writer, stream, (uint32_t)from.y, (uint32_t)to.y);
}

static void put_apex(const mesh_writer *writer, const enlsvg_triangle_shape *shape, uint32_t index)
{
    const enlsvg_vec apex = lines_of(writer, index, 0);
    const enlsvg_vec start = lines_of(writer, index, 1), end = lines_of(writer, index, 2);
    const enlsvg_vec from = shape->edge[2] == ENLSVG_EDGE_WALL ? start : end;
    if (shape->edge[1] != ENLSVG_EDGE_WALL && shape->edge[2] != ENLSVG_EDGE_WALL) {
        put_offset(writer, ENLSVG_MESH_OFFSETS,
                   enlsvg_vec_of((start.x + end.x) / 2, (start.y + end.y) / 2), apex);
    } else if (writer->mesh->header.is_slanted) {
        put_offset(writer, ENLSVG_MESH_WALLS, from, apex);
    } else if (shape->edge[1] != shape->edge[2]) {
        const enlsvg_vec wall = enlsvg_minus(apex, from);
        enlsvg_put_varint(writer->filter, ENLSVG_MESH_WALLS,
                          (uint32_t)(abs(wall.x + wall.y) - 1) << 1 | (wall.x == 0));
    }
}

static void put_junction(mesh_writer *writer, const enlsvg_junction *junction, uint32_t index)
{
    for (size_t quadrant = 0; quadrant < 4; quadrant++) {
        const enlsvg_vertex_kind kind = kind_of(writer, junction->corner[quadrant]);
        put_rare(writer, kind);
        writer->next[kind] += kind <= ENLSVG_VERTEX_CORNER;
    }
    for (size_t side = 0; side < 2; side++)
        put_rare(writer, junction->triangle[side] == ENLSVG_NONE
                             ? 0
                             : junction->triangle[side] - index + 1);
}

static void put_junctions(mesh_writer *writer, uint32_t junction, uint32_t index)
{
    const enlsvg_mesh *mesh = writer->mesh;
    for (bool goes_on = true; goes_on; junction++) {
        put_junction(writer, &mesh->junctions[junction], index);
        goes_on = mesh->header.is_slanted && enlsvg_junction_goes_on(mesh, junction);
        if (mesh->header.is_slanted)
            put_rare(writer, goes_on);
        writer->next[ENLSVG_VERTEX_JUNCTION] += goes_on;
    }
}

static void put_vertex(mesh_writer *writer, enlsvg_triangle_shape *shape, uint32_t index,
                       uint32_t place)
{
    const enlsvg_mesh *mesh = writer->mesh;
    const uint32_t vertex = mesh->triangles[index].vertex[place];
    const enlsvg_vertex_kind kind = kind_of(writer, vertex);
    const uint32_t code = kind + ENLSVG_VERTEX_KINDS * (writer->next[kind] - vertex);
    if (place == 0)
        shape->apex = code == ENLSVG_VERTEX_CORNER  ? ENLSVG_APEX_CORNER
                      : code == ENLSVG_VERTEX_PLAIN ? ENLSVG_APEX_PLAIN
                                                    : ENLSVG_APEX_RARE;
    if (place != 0 || shape->apex == ENLSVG_APEX_RARE)
        put_rare(writer, code);
    if (code >= ENLSVG_VERTEX_KINDS)
        return;
    if (shape->parent == ENLSVG_PARENT_NONE)
        put_offset(writer, ENLSVG_MESH_OFFSETS, writer->last, lines_of(writer, index, place));
    else
        put_apex(writer, shape, index);
    writer->last = lines_of(writer, index, place);
    writer->next[kind]++;
    if (kind == ENLSVG_VERTEX_JUNCTION)
        put_junctions(writer, vertex - mesh->header.corner_count, index);
    else if (kind != ENLSVG_VERTEX_PLAIN && !mesh->header.is_slanted)
        enlsvg_put_byte(writer->filter, ENLSVG_MESH_QUADRANTS,
                        enlsvg_scope_quadrant(mesh->scopes[vertex]));
}

static void put_parent(mesh_writer *writer, enlsvg_triangle_shape *shape, uint32_t neighbour)
{
    const enlsvg_triangle *parent = &writer->mesh->triangles[enlsvg_neighbour_triangle(neighbour)];
    const uint32_t reach =
        enlsvg_neighbour_reach(parent->neighbour[enlsvg_neighbour_edge(neighbour)]);
    const uint32_t depth = take_waiting(writer, neighbour);
    shape->parent = depth < ENLSVG_PARENT_DEEP ? depth : ENLSVG_PARENT_DEEP;
    shape->is_leaf = reach == enlsvg_reach_of(1);
    if (shape->parent == ENLSVG_PARENT_DEEP)
        put_rare(writer, depth);
    if (!shape->is_leaf)
        enlsvg_put_byte(writer->filter, ENLSVG_MESH_REACHES, reach);
}

static void put_triangle(mesh_writer *writer, uint32_t index)
{
    const uint32_t *neighbours = writer->mesh->triangles[index].neighbour;
    enlsvg_triangle_shape shape = {.parent = ENLSVG_PARENT_NONE};
    for (size_t edge = 0; edge < 3; edge++)
        shape.edge[edge] = neighbours[edge] == 0 ? ENLSVG_EDGE_WALL
                           : enlsvg_neighbour_triangle(neighbours[edge]) < index
                               ? ENLSVG_EDGE_EARLIER
                               : ENLSVG_EDGE_LATER;
    if (shape.edge[0] == ENLSVG_EDGE_EARLIER)
        put_parent(writer, &shape, neighbours[0]);
    else
        put_rare(writer, shape.edge[0]);
    for (size_t edge = 1; edge < 3; edge++)
        if (shape.edge[edge] == ENLSVG_EDGE_EARLIER)
            put_rare(writer, take_waiting(writer, neighbours[edge]));
    for (uint32_t place = 0; place < 3; place++) {
        if (shape.edge[enlsvg_next(place)] != ENLSVG_EDGE_EARLIER &&
            shape.edge[enlsvg_previous(place)] != ENLSVG_EDGE_EARLIER)
            put_vertex(writer, &shape, index, place);
        writer->places[3 * index + place] = writer->waiting.count;
        if (shape.edge[place] == ENLSVG_EDGE_LATER)
            ENLSVG_PUSH(writer->filter->job, &writer->waiting, index);
    }
    enlsvg_put_byte(writer->filter, ENLSVG_MESH_SHAPES, enlsvg_shape_byte(shape));
}

static void put_changes(enlsvg_filter *filter, uint32_t stream, const uint32_t *values,
                        size_t count)
{
    for (size_t index = 0; index < count; index++)
        enlsvg_put_varint(filter, stream,
                          enlsvg_fold(values[index] - (index == 0 ? 0 : values[index - 1])));
}

static void put_flanks(const mesh_writer *writer)
{
    const enlsvg_flanks *flanks = writer->mesh->flanks;
    const uint32_t corner_count = writer->mesh->header.corner_count;
    enlsvg_flanks *derived = ENLSVG_NEW_ZEROS(writer->filter->job, corner_count, enlsvg_flanks);
    if (derived == NULL)
        return;
    enlsvg_derive_flanks(writer->mesh, derived);
    for (uint32_t corner = 0; corner < corner_count; corner++) {
        if (derived[corner].first != derived[corner].last)
            continue;
        put_change(writer, ENLSVG_MESH_QUADRANTS, corner, flanks[corner].first);
        put_change(writer, ENLSVG_MESH_QUADRANTS, corner, flanks[corner].last);
    }
    enlsvg_release(writer->filter->job, derived);
}

static int32_t common_divisor(int32_t one, int32_t other)
{
    while (one != 0) {
        const int32_t rest = other % one;
        other = one;
        one = rest;
    }
    return other;
}

static void choose_lines(mesh_writer *writer)
{
    const enlsvg_mesh *mesh = writer->mesh;
    if (mesh->header.is_slanted) {
        for (uint32_t vertex = 0; vertex < mesh->header.vertex_count; vertex++)
            writer->pitch = common_divisor(common_divisor(writer->pitch, mesh->vertices[vertex].x),
                                           mesh->vertices[vertex].y);
        writer->pitch = enlsvg_most(writer->pitch, 1);
        return;
    }
    writer->pitch = ENLSVG_CELL;
    writer->low = ENLSVG_CELL - 1;
    for (uint32_t vertex = 0; vertex < mesh->header.vertex_count; vertex++) {
        writer->low = enlsvg_least(writer->low, mesh->vertices[vertex].x % ENLSVG_CELL);
        writer->high = enlsvg_most(writer->high, mesh->vertices[vertex].x % ENLSVG_CELL);
    }
}

void enlsvg_filter_mesh(enlsvg_filter *filter)
{
    const enlsvg_mesh *mesh = &filter->mesh;
    const enlsvg_mesh_header *header = &mesh->header;
    const uint32_t skip_end = filter->graph.header.skip_vertex_count;
    mesh_writer writer = {
        .filter = filter,
        .mesh = mesh,
        .end = {skip_end, skip_end + filter->graph.header.chain_vertex_count, header->corner_count,
                header->corner_count + header->junction_count, header->vertex_count},
        .places = ENLSVG_NEW(filter->job, 3 * header->triangle_count, uint32_t)};
    for (size_t kind = 1; kind < ENLSVG_VERTEX_KINDS; kind++)
        writer.next[kind] = writer.end[kind - 1];
    choose_lines(&writer);
    enlsvg_put_varint(filter, ENLSVG_STREAM_HEAD, writer.end[ENLSVG_VERTEX_SKIP]);
    enlsvg_put_varint(filter, ENLSVG_STREAM_HEAD, writer.end[ENLSVG_VERTEX_CHAIN]);
    enlsvg_put_byte(filter, ENLSVG_STREAM_HEAD, (uint32_t)writer.low);
    enlsvg_put_byte(filter, ENLSVG_STREAM_HEAD, (uint32_t)writer.high);
    if (header->is_slanted) {
        enlsvg_put_varint(filter, ENLSVG_STREAM_HEAD, (uint32_t)writer.pitch);
        put_flanks(&writer);
    }
    for (uint32_t index = 0; index < header->triangle_count && enlsvg_job_ok(filter->job); index++)
        put_triangle(&writer, index);
    put_changes(filter, ENLSVG_MESH_RARE, mesh->region_first, header->region_count + 1);
    put_changes(filter, ENLSVG_MESH_HINTS, mesh->hints,
                (size_t)header->hint_columns * header->hint_rows);
    ENLSVG_RELEASE(filter->job, writer.places, writer.waiting.items);
}
