#include "lib/runtime/search/outward.h"

#include "lib/runtime/mesh/walk.h"

/* Four steps: more than the rounding of where a ray crosses an edge can change a comparison. */
#define ENLSVG_CROSSING_SLACK ((uint64_t)4 << ENLSVG_COST_SHIFT)

void enlsvg_cut_outward(enlsvg_arena *arena, enlsvg_outward *outward, uint32_t vertex_count,
                        uint32_t end_count, uint32_t source_count)
{
    enlsvg_cut_search_memory(arena, &outward->memory, vertex_count, end_count, source_count);
    outward->arrivals = ENLSVG_CUT(arena, vertex_count, enlsvg_arrival);
    for (uint32_t vertex = 0; arena->memory != NULL && vertex < vertex_count; vertex++)
        outward->arrivals[vertex].cost = ENLSVG_INFINITE;
}

enlsvg_vec enlsvg_crossing(enlsvg_vec ray, enlsvg_vec left, enlsvg_vec right)
{
    const enlsvg_vec edge = enlsvg_minus(right, left);
    int64_t part = enlsvg_cross(left, ray), whole = part + enlsvg_cross(ray, right);
    if (part <= 0 || part >= whole)
        return part <= 0 ? left : right;
    if (whole >> 38 != 0) {
        part >>= 11;
        whole >>= 11;
    }
    return enlsvg_vec_of(left.x + (int32_t)(edge.x * part / whole),
                         left.y + (int32_t)(edge.y * part / whole));
}

/* Whether a vertex's arrival is on the same side of it as a triangle. */
static bool enlsvg_arrives_in(const enlsvg_outward *outward, uint32_t vertex, uint32_t triangle)
{
    const enlsvg_space *space = &outward->search.viewer.space;
    const enlsvg_site here = {space->mesh->vertices[vertex], triangle};
    const enlsvg_site there = {here.point, outward->arrivals[vertex].triangle};
    return there.triangle == triangle || enlsvg_sites_touch(space, here, there);
}

/* Whether a path by one end of an edge beats the eye to the farthest point that a cone has of that
 * edge. Then it does so to all of the cone (Xin and Wang, 2009). */
static bool enlsvg_is_beaten(const enlsvg_outward *outward, uint32_t triangle, uint32_t index,
                             enlsvg_vec end, enlsvg_vec farthest)
{
    const uint32_t vertex = outward->search.viewer.space.mesh->triangles[triangle].vertex[index];
    const uint64_t cost = outward->arrivals[vertex].cost;
    return cost != ENLSVG_INFINITE &&
           cost + enlsvg_distance(farthest, end) + ENLSVG_CROSSING_SLACK <
               outward->search.eye_cost + enlsvg_cost(farthest) &&
           enlsvg_arrives_in(outward, vertex, triangle);
}

static enlsvg_reply enlsvg_outward_enters(enlsvg_viewer *viewer, const enlsvg_glimpse *glimpse)
{
    enlsvg_outward *outward = (enlsvg_outward *)viewer;
    enlsvg_crossings entry = {{0, 0}, {0, 0}};
    if (glimpse->edge != ENLSVG_NO_EDGE) {
        const uint32_t at = glimpse->triangle, edge = glimpse->edge;
        const enlsvg_ray_pair ends = enlsvg_edge_from(viewer->space.mesh, at, edge, viewer->eye);
        entry.left = enlsvg_crossing(glimpse->left, ends.last, ends.first);
        entry.right = enlsvg_crossing(glimpse->right, ends.last, ends.first);
        if (enlsvg_is_beaten(outward, at, enlsvg_previous(edge), ends.last, entry.right) ||
            enlsvg_is_beaten(outward, at, enlsvg_next(edge), ends.first, entry.left))
            return ENLSVG_DROP_CONE;
    }
    outward->show(outward, glimpse, entry);
    return enlsvg_search_enters(viewer, glimpse);
}

static bool enlsvg_outward_meets(enlsvg_viewer *viewer, uint32_t vertex, uint32_t triangle)
{
    enlsvg_outward *outward = (enlsvg_outward *)viewer;
    enlsvg_arrival *arrival = &outward->arrivals[vertex];
    const uint64_t cost = outward->search.eye_cost +
                          enlsvg_distance(viewer->space.mesh->vertices[vertex], viewer->eye);
    if (arrival->cost == ENLSVG_INFINITE) {
        arrival->next = outward->first_arrival;
        outward->first_arrival = vertex;
    }
    if (cost < arrival->cost) {
        arrival->cost = cost;
        arrival->triangle = triangle;
    }
    return enlsvg_search_meets(viewer, vertex, triangle);
}

void enlsvg_begin_outward(enlsvg_outward *outward, const enlsvg_space *space, uint64_t limit)
{
    enlsvg_viewer *viewer = &outward->search.viewer;
    enlsvg_begin_search(&outward->search, space, &outward->memory, limit);
    viewer->triangles = viewer->vertices = enlsvg_watch_range(0, ENLSVG_NONE);
    viewer->enter = enlsvg_outward_enters;
    viewer->meet = enlsvg_outward_meets;
    outward->first_arrival = ENLSVG_NONE;
}

/* No shortest path turns at a corner that is nearer by a way that does not graze it. */
bool enlsvg_step_outward(enlsvg_outward *outward)
{
    enlsvg_search *search = &outward->search;
    if (!enlsvg_next_eye(search))
        return false;
    const uint32_t eye = search->eye;
    if (eye >= outward->memory.first_source ||
        outward->arrivals[eye].cost + ENLSVG_CROSSING_SLACK >= search->eye_cost ||
        !enlsvg_arrives_in(outward, eye, outward->memory.triangles[eye]))
        enlsvg_look(search);
    return true;
}

void enlsvg_end_outward(enlsvg_outward *outward)
{
    enlsvg_end_search(&outward->search);
    for (uint32_t vertex = outward->first_arrival; vertex != ENLSVG_NONE;
         vertex = outward->arrivals[vertex].next)
        outward->arrivals[vertex].cost = ENLSVG_INFINITE;
}
