/* Gives a set the lids of the baked mesh's pockets. One stays open while any wall about its pocket
 * is not as baked. */
#include "lib/runtime/mesh/boxes.h"
#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/world/doors.h"
#include "lib/runtime/world/set.h"

/* A search crosses all of the pocket that holds its goal, so they must be small. */
enum { ENLSVG_POCKET_REACH = 13 };

/* Whether a door's outline, or anything else that is no wall, comes near an edge. */
static bool enlsvg_is_near_door(enlsvg_segments *segments, enlsvg_edge edge)
{
    enlsvg_list_near(segments, edge);
    for (uint32_t index = 0; index < segments->near_count; index++)
        if (!enlsvg_is_wall_segment(&segments->items[segments->near[index]]))
            return true;
    return false;
}

/* No fewer than the triangles of the dead end that begins with this one. */
static uint32_t enlsvg_span_from(const enlsvg_mesh *mesh, uint32_t mouth)
{
    const uint32_t out = mesh->triangles[mouth].neighbour[0];
    const uint32_t in =
        mesh->triangles[enlsvg_neighbour_triangle(out)].neighbour[enlsvg_neighbour_edge(out)];
    return 1U << (enlsvg_neighbour_reach(in) - enlsvg_reach_of(1));
}

/* A dead end is a range of triangles. Each one's edge 0 leads toward its mouth, unless a pinch
 * does. */
uint32_t enlsvg_lay_lids(const enlsvg_contents *contents, enlsvg_obstacles *set)
{
    const enlsvg_mesh *mesh = &contents->base.mesh;
    uint32_t count = 0, mouth = 0, end = 0;
    for (uint32_t index = 0; index < mesh->header.triangle_count; index++) {
        const uint32_t out = mesh->triangles[index].neighbour[0];
        const uint32_t parent = enlsvg_neighbour_triangle(out);
        if (out == 0 || parent >= index || (index < end && parent >= mouth))
            continue;
        const uint32_t reach =
            enlsvg_neighbour_reach(mesh->triangles[parent].neighbour[enlsvg_neighbour_edge(out)]);
        end = 0;
        if (reach > ENLSVG_POCKET_REACH)
            continue;
        end = index + (1U << (reach - enlsvg_reach_of(1)));
        const enlsvg_edge lid = {enlsvg_vertex_of(mesh, index, 1),
                                 enlsvg_vertex_of(mesh, index, 2)};
        mouth = index;
        count++;
        if (set != NULL &&
            (set->cover_count == 0 || !enlsvg_is_near_door(&set->overlay.segments, lid)))
            enlsvg_add_lid(&set->overlay.lids, &set->overlay.cdt, lid, mouth);
    }
    return count;
}

/* The first lid whose pocket may hold this baked triangle or a later one. */
static uint32_t enlsvg_first_lid_from(const enlsvg_obstacles *set, uint32_t triangle)
{
    const enlsvg_segments *lids = &set->overlay.lids.segments;
    uint32_t first = 0;
    for (uint32_t count = lids->count; count > 1; count -= count / 2)
        first += lids->items[first + count / 2].value <= triangle ? count / 2 : 0;
    const uint32_t mouth = lids->items[first].value;
    return first + (mouth + enlsvg_span_from(&set->contents->base.mesh, mouth) <= triangle);
}

/* Goes through the lids of the pockets that come near a rectangle. Some come twice. */
typedef struct enlsvg_lid_walk {
    enlsvg_box_walk boxes;
    uint32_t next, triangle_end;
} enlsvg_lid_walk;

static void enlsvg_begin_lid_walk(enlsvg_lid_walk *walk, const enlsvg_obstacles *set,
                                  enlsvg_bounds bounds)
{
    const enlsvg_mesh *mesh = &set->contents->base.mesh;
    enlsvg_begin_box_walk(&walk->boxes, mesh, mesh->boxes, enlsvg_all_triangles(mesh), bounds.least,
                          bounds.most, 0);
    walk->next = walk->triangle_end = 0;
}

/* The set must have lids. ENLSVG_NONE after the last. */
static uint32_t enlsvg_next_lid(enlsvg_lid_walk *walk, const enlsvg_obstacles *set)
{
    const enlsvg_segments *lids = &set->overlay.lids.segments;
    while (walk->next == lids->count || lids->items[walk->next].value >= walk->triangle_end) {
        enlsvg_triangle_span span;
        if (!enlsvg_next_box(&walk->boxes, &span))
            return ENLSVG_NONE;
        walk->next = enlsvg_first_lid_from(set, span.first);
        walk->triangle_end = span.end;
    }
    return walk->next++;
}

void enlsvg_hold_pockets(enlsvg_obstacles *set, enlsvg_edge wall, uint32_t more)
{
    enlsvg_lid_walk walk;
    if (set->overlay.lids.segments.count == 0)
        return;
    enlsvg_begin_lid_walk(
        &walk, set, enlsvg_widened(enlsvg_bounds_of(wall.from, wall.to), enlsvg_wall_margin(set)));
    for (uint32_t lid; (lid = enlsvg_next_lid(&walk, set)) != ENLSVG_NONE;)
        enlsvg_hold_lid(&set->overlay.lids, &set->overlay.cdt, lid, more);
}

/* For a point that has been dug, or that rounding has put just beyond a baked wall. */
static uint32_t enlsvg_mouth_off_floor(const enlsvg_obstacles *set, enlsvg_vec point)
{
    enlsvg_lid_walk walk;
    enlsvg_begin_lid_walk(&walk, set, enlsvg_widened(enlsvg_bounds_of(point, point), 2));
    for (uint32_t lid; (lid = enlsvg_next_lid(&walk, set)) != ENLSVG_NONE;)
        if (!set->overlay.lids.items[lid].is_open)
            return ENLSVG_NONE;
    return ENLSVG_NO_MOUTH;
}

uint32_t enlsvg_mouth_for(const enlsvg_obstacles *set, enlsvg_vec point)
{
    const enlsvg_lids *lids = &set->overlay.lids;
    const enlsvg_space floor = enlsvg_open_floor(set->contents);
    const enlsvg_mesh_header *header = &floor.mesh->header;
    if (lids->segments.count == 0)
        return ENLSVG_NO_MOUTH;
    const enlsvg_site site = {point, enlsvg_locate(&floor, point)};
    if (site.triangle == ENLSVG_NONE)
        return enlsvg_mouth_off_floor(set, point);

    /* An obstacle may have passed a pinch to another side. */
    const uint32_t vertex = enlsvg_support_of(floor.mesh, site).vertex;
    if (vertex != ENLSVG_NONE && (header->is_slanted || vertex >= header->corner_count))
        return ENLSVG_NONE;
    const uint32_t lid = enlsvg_first_lid_from(set, site.triangle);
    if (lid == lids->segments.count || lids->segments.items[lid].value > site.triangle ||
        lids->items[lid].is_open)
        return ENLSVG_NO_MOUTH;
    return enlsvg_half_between(&set->overlay.cdt, lids->items[lid].from, lids->items[lid].to) >> 2;
}
