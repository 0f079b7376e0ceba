/* Version 2 lists floor alone and counts from 0. Version 3 lists walls' faces too, and counts from
 * 1. In both, a face's neighbour j lies across the side from its vertex j - 1 to its vertex j. */
#include "lib/import/scene/shape_list.h"
#include "lib/import/vector/builder.h"
#include "lib/import/vector/vector.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A side of a face of floor, with its ends in order. */
typedef struct face_side {
    enlsvg_point ends[2];
    bool is_closed;
} face_side;

typedef struct mesh_reader {
    vector_builder builder;
    text_lines lines;
    text_span rest; /* Of the current line. */
    int64_t version, vertex_count, face_count;
    enlsvg_point *vertices;
    face_side *sides;
    size_t side_count;
} mesh_reader;

/* Empty at the end of the file. */
static text_span take_word(mesh_reader *mesh)
{
    for (;;) {
        const text_span word = text_take_word(&mesh->rest);
        if (word.length && strncmp(word.start, "//", 2) != 0)
            return word;
        if (!text_next_line(&mesh->lines, &mesh->rest))
            return mesh->rest = text_span_of("");
    }
}

static mesh_reader reader_of(const text_file *file)
{
    return (mesh_reader){.lines = text_lines_of(file), .rest = text_span_of("")};
}

bool mesh_file_recognise(const text_file *file)
{
    mesh_reader mesh = reader_of(file);
    int64_t version;
    return text_is(take_word(&mesh), "mesh") && text_to_integer(take_word(&mesh), &version);
}

static import_place here(const mesh_reader *mesh)
{
    return import_line(mesh->builder.in, mesh->lines.number);
}

static bool refuse_end(const mesh_reader *mesh, const char *what)
{
    return import_fail(mesh->builder.in, here(mesh), "the file is cut short: expected %s", what);
}

static bool take_whole(mesh_reader *mesh, const char *what, import_range range, int64_t *value)
{
    const text_span word = take_word(mesh);
    if (word.length == 0)
        return refuse_end(mesh, what);
    return (text_to_integer(word, value) && *value >= range.first && *value <= range.last) ||
           import_fail(mesh->builder.in, here(mesh),
                       "expected %s, from %" PRId64 " to %" PRId64 ", not '%s'", what, range.first,
                       range.last, text_show(word).text);
}

static bool take_coordinate(mesh_reader *mesh, double *value)
{
    const text_span word = take_word(mesh);
    if (word.length == 0)
        return refuse_end(mesh, "a vertex");
    return text_to_number(word, value) ||
           import_fail(mesh->builder.in, here(mesh), "expected a finite number, not '%s'",
                       text_show(word).text);
}

static bool take_neighbour(mesh_reader *mesh, bool *is_closed)
{
    const int64_t count = mesh->face_count;
    const bool is_second = mesh->version == 2;
    int64_t face;
    if (!take_whole(mesh, "a neighbouring face",
                    is_second ? (import_range){-1, count - 1} : (import_range){-count, count},
                    &face))
        return false;
    *is_closed = face < (is_second ? 0 : 1);
    return true;
}

static bool read_vertex(mesh_reader *mesh, size_t index)
{
    importer *in = mesh->builder.in;
    enlsvg_point point;
    if (!take_coordinate(mesh, &point.x) || !take_coordinate(mesh, &point.y))
        return false;
    if (!vector_is_in_range(point))
        return import_fail(in, here(mesh), VECTOR_TOO_FAR, point.x, point.y);
    if (!import_grow(in, &mesh->vertices, index, sizeof point))
        return false;
    mesh->vertices[index] = point;

    int64_t count = 0;
    bool is_closed,
        done = mesh->version != 2 || take_whole(mesh, "a vertex's number of neighbours",
                                                (import_range){0, ENLSVG_MAX_TURNS}, &count);
    for (; done && count > 0; count--)
        done = take_neighbour(mesh, &is_closed);
    return done;
}

static int compare_points(enlsvg_point a, enlsvg_point b)
{
    return a.x != b.x ? (a.x > b.x) - (a.x < b.x) : (a.y > b.y) - (a.y < b.y);
}

static int compare_sides(const void *first, const void *second)
{
    const face_side *a = first, *b = second;
    const int order = compare_points(a->ends[0], b->ends[0]);
    return order ? order : compare_points(a->ends[1], b->ends[1]);
}

static bool add_side(mesh_reader *mesh, enlsvg_point a, enlsvg_point b, bool is_closed)
{
    importer *in = mesh->builder.in;
    const bool in_order = compare_points(a, b) < 0;
    return import_reserve(in, in->path, 2 * sizeof *mesh->sides) &&
           IMPORT_PUSH(in, mesh->sides, mesh->side_count,
                       (face_side){{in_order ? a : b, in_order ? b : a}, is_closed});
}

static bool read_face(mesh_reader *mesh)
{
    const int64_t first = mesh->version == 3;
    int64_t is_floor = 1, count;
    if ((first && !take_whole(mesh, "whether a face is floor", (import_range){0, 1}, &is_floor)) ||
        !take_whole(mesh, "a face's number of vertices", (import_range){3, ENLSVG_MAX_TURNS},
                    &count) ||
        (is_floor && !vector_builder_start(&mesh->builder, WKT_POLYGON)))
        return false;
    const import_range vertices = {first, first + mesh->vertex_count - 1};
    for (int64_t i = 0, vertex; i < count; i++)
        if (!take_whole(mesh, "a face's vertex", vertices, &vertex) ||
            (is_floor &&
             !vector_builder_add_point(&mesh->builder, mesh->vertices[vertex - first], NAN)))
            return false;

    const shape_list *list = &mesh->builder.in->map->shapes;
    const enlsvg_point *ring = is_floor ? list->points + list->point_count - count : NULL;
    for (int64_t i = 0; i < count; i++) {
        bool is_closed;
        if (!take_neighbour(mesh, &is_closed) ||
            (ring && !add_side(mesh, ring[(i + count - 1) % count], ring[i], is_closed)))
            return false;
    }
    return true;
}

/* Two faces of floor may touch along a side that cannot be crossed. */
static bool add_thin_walls(mesh_reader *mesh)
{
    const face_side *sides = mesh->sides;
    if (mesh->side_count)
        qsort(mesh->sides, mesh->side_count, sizeof *sides, compare_sides);
    for (size_t i = 1; i < mesh->side_count; i++)
        if (compare_sides(&sides[i - 1], &sides[i]) == 0 &&
            compare_points(sides[i].ends[0], sides[i].ends[1]) != 0 &&
            (sides[i - 1].is_closed || sides[i].is_closed) &&
            !shape_list_add(mesh->builder.in, ENLSVG_SHAPE_LINE, NULL, sides[i].ends, 2))
            return false;
    return true;
}

static bool read_mesh(mesh_reader *mesh)
{
    importer *in = mesh->builder.in;
    (void)take_word(mesh);
    if (!take_whole(mesh, "the mesh's version", (import_range){2, 3}, &mesh->version) ||
        !take_whole(mesh, "the number of vertices", (import_range){3, ENLSVG_MAX_TURNS},
                    &mesh->vertex_count) ||
        !take_whole(mesh, "the number of faces", (import_range){1, ENLSVG_MAX_TURNS},
                    &mesh->face_count))
        return false;
    for (int64_t i = 0; i < mesh->vertex_count; i++)
        if (!read_vertex(mesh, (size_t)i))
            return false;
    for (int64_t i = 0; i < mesh->face_count; i++)
        if (!read_face(mesh))
            return false;
    const text_span extra = take_word(mesh);
    if (extra.length)
        return import_fail(in, here(mesh),
                           "'%s' follows the last of the %" PRId64 " faces that the header counts",
                           text_show(extra).text, mesh->face_count);
    if (mesh->builder.floor_count == 0)
        return import_fail_file(in, "none of the mesh's faces is traversable");
    return add_thin_walls(mesh) && vector_builder_finish(&mesh->builder);
}

bool mesh_file_read(importer *in, text_file *file)
{
    mesh_reader mesh = reader_of(file);
    mesh.builder = vector_builder_of(in);
    const bool done = read_mesh(&mesh);
    free(mesh.vertices);
    free(mesh.sides);
    return done;
}
