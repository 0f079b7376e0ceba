#include "lib/bake/graph/full_graph.h"

#include "format/doors.h"

/* A graph pays once a line across the map meets about this many obstacles, or one obstacle is this
 * many times as wide as the mean space between trees with as many corners, or an eighth of the
 * map. */
enum { MOST_OBSTACLES_MET = 7, MOST_SPACINGS_WIDE = 3 };

typedef struct bounds {
    enlsvg_vec least, most;
} bounds;

static void take_in(bounds *box, enlsvg_vec point)
{
    box->least =
        enlsvg_vec_of(enlsvg_least(box->least.x, point.x), enlsvg_least(box->least.y, point.y));
    box->most = enlsvg_vec_of(enlsvg_most(box->most.x, point.x), enlsvg_most(box->most.y, point.y));
}

static int32_t width_of(bounds box)
{
    return enlsvg_most(box.most.x - box.least.x, box.most.y - box.least.y);
}

static int32_t depth_in(bounds box, enlsvg_vec point)
{
    return enlsvg_least(enlsvg_least(point.x - box.least.x, box.most.x - point.x),
                        enlsvg_least(point.y - box.least.y, box.most.y - point.y));
}

/* Gives the vertices that walls join one root, and that root the bounds of them all. */
static void find_outlines(const enlsvg_mesh *mesh, uint32_t *roots, bounds *boxes)
{
    for (uint32_t vertex = 0; vertex < mesh->header.vertex_count; vertex++) {
        roots[vertex] = vertex;
        boxes[vertex] = (bounds){mesh->vertices[vertex], mesh->vertices[vertex]};
    }
    for (uint32_t side = 0; side < 3 * mesh->header.triangle_count; side++) {
        const enlsvg_triangle *triangle = &mesh->triangles[side / 3];
        if (triangle->neighbour[side % 3] == 0)
            roots[enlsvg_root_of(roots, triangle->vertex[enlsvg_next(side % 3)])] =
                enlsvg_root_of(roots, triangle->vertex[enlsvg_previous(side % 3)]);
    }
    for (uint32_t vertex = 0; vertex < mesh->header.vertex_count; vertex++)
        take_in(&boxes[enlsvg_root_of(roots, vertex)], mesh->vertices[vertex]);
}

/* The widest outline is the map's edge. What counts of that is how far it reaches in. */
static bool judge_outlines(const enlsvg_mesh *mesh, uint32_t *roots, const bounds *boxes)
{
    const uint32_t count = mesh->header.vertex_count;
    uint32_t edge = 0;
    uint64_t widths = 0;
    int32_t widest = 0;
    for (uint32_t vertex = 0; vertex < count; vertex++)
        edge = width_of(boxes[vertex]) > width_of(boxes[edge]) ? vertex : edge;
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        const int32_t width = vertex != edge ? width_of(boxes[vertex]) : 0;
        widest = enlsvg_most(widest, width);
        widths += (uint64_t)width;
    }
    for (uint32_t side = 0; side < 3 * mesh->header.triangle_count; side++) {
        const enlsvg_triangle *triangle = &mesh->triangles[side / 3];
        const uint32_t from = triangle->vertex[enlsvg_next(side % 3)];
        const enlsvg_vec a = mesh->vertices[from];
        const enlsvg_vec b = mesh->vertices[triangle->vertex[enlsvg_previous(side % 3)]];
        const enlsvg_vec middle = {(a.x + b.x) / 2, (a.y + b.y) / 2};
        if (triangle->neighbour[side % 3] == 0 && enlsvg_root_of(roots, from) == edge)
            widest = enlsvg_most(
                widest, enlsvg_most(depth_in(boxes[edge], a), depth_in(boxes[edge], middle)));
    }
    const enlsvg_vec size = enlsvg_minus(boxes[edge].most, boxes[edge].least);
    const uint64_t area = (uint64_t)size.x * (uint64_t)size.y;
    const uint64_t in_spacings = (uint64_t)widest / MOST_SPACINGS_WIDE;
    return widths <= MOST_OBSTACLES_MET * area / (uint64_t)width_of(boxes[edge]) &&
           in_spacings * in_spacings <= area / (mesh->header.corner_count / 4 + 1) &&
           8 * widest < enlsvg_least(size.x, size.y);
}

bool enlsvg_is_open_ground(enlsvg_job *job, const enlsvg_mesh *mesh)
{
    uint32_t *roots = ENLSVG_NEW(job, mesh->header.vertex_count, uint32_t);
    bounds *boxes = ENLSVG_NEW(job, mesh->header.vertex_count, bounds);
    bool is_open = false;
    if (roots != NULL && boxes != NULL) {
        find_outlines(mesh, roots, boxes);
        is_open = judge_outlines(mesh, roots, boxes);
    }
    ENLSVG_RELEASE(job, roots, boxes);
    return is_open;
}
