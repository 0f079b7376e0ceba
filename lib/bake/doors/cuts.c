/* Finds which states of the doors remove a corner or cut an edge. */
#include "lib/bake/doors/doors.h"

#include "format/hash.h"

#include <string.h>

static bool can_block(const enlsvg_zoning *zoning, uint32_t zone)
{
    return zoning->grounds.items[zone] != ENLSVG_GROUND_FREE;
}

/* The zone of the triangle that starts along the corner's first wall, if there is one. */
static uint32_t zone_behind(const enlsvg_zoning *zoning, uint32_t corner)
{
    const enlsvg_mesh *mesh = &zoning->draft->mesh;
    const enlsvg_anchor *anchor = &zoning->anchors[corner];
    uint32_t triangle = enlsvg_anchor_fan(mesh, anchor, 0);
    for (uint32_t next = 1; triangle != ENLSVG_NONE;
         triangle = enlsvg_anchor_fan(mesh, anchor, next++))
        for (enlsvg_fan fan = enlsvg_begin_fan_at(mesh, triangle, anchor->vertex);
             fan.triangle != ENLSVG_NONE; enlsvg_turn_fan(mesh, &fan))
            if (enlsvg_same(enlsvg_vertex_of(mesh, fan.triangle, enlsvg_next(fan.index)),
                            mesh->vertices[mesh->flanks[corner].first]))
                return zoning->zones[fan.triangle];
    return ENLSVG_ZONE_WALL;
}

/* What pinches a slanted corner shut depends on the heading, so that is left to the arcs' cuts. */
enlsvg_gate enlsvg_gate_of(const enlsvg_zoning *zoning, uint32_t corner)
{
    if (zoning->draft->mesh.header.is_slanted)
        return (enlsvg_gate){zone_behind(zoning, corner), ENLSVG_ZONE_FAR};
    const uint32_t *zones = &zoning->quadrant_zones[4 * (size_t)zoning->anchors[corner].vertex];
    const uint32_t quadrant = enlsvg_scope_quadrant(zoning->draft->mesh.scopes[corner]);
    const bool may_pinch = !zoning->open_gaps && can_block(zoning, zones[quadrant ^ 3]);
    return (enlsvg_gate){zones[quadrant], may_pinch ? zones[quadrant ^ 3] : ENLSVG_ZONE_FAR};
}

/* Whether `other` is blocked whenever `zone` is. */
static bool drags_along(const enlsvg_zoning *zoning, uint32_t zone, uint32_t other)
{
    const uint32_t others[3] = {zoning->grounds.items[other], ENLSVG_GROUND_FREE,
                                ENLSVG_GROUND_FREE};
    return !enlsvg_can_block_alone(&zoning->draft->sets, zoning->grounds.items[zone], others);
}

/* Whether `other` cuts the line in every state in which `cut` does. */
static bool is_implied(const enlsvg_zoning *zoning, enlsvg_zone_pair cut, enlsvg_zone_pair other)
{
    return (drags_along(zoning, cut.first, other.first) ||
            drags_along(zoning, cut.second, other.first)) &&
           (drags_along(zoning, cut.first, other.second) ||
            drags_along(zoning, cut.second, other.second));
}

/* Notes that the line cannot pass while both zones are blocked. */
static void add_cut(enlsvg_zoning *zoning, uint32_t zone, uint32_t other)
{
    enlsvg_zone_pair cut = {zone > other ? zone : other, zone > other ? other : zone};
    enlsvg_zone_pairs *cuts = &zoning->cuts;
    if (cut.first == cut.second)
        cut.second = ENLSVG_ZONE_WALL;
    if (!can_block(zoning, cut.first) || !can_block(zoning, cut.second))
        return;
    if (cuts->count > 0 && is_implied(zoning, cut, cuts->items[cuts->count - 1]))
        return;
    while (cuts->count > 0 && is_implied(zoning, cuts->items[cuts->count - 1], cut))
        cuts->count--;
    ENLSVG_PUSH(zoning->job, cuts, cut);
}

static void pass_between(void *context, uint32_t triangle, uint32_t other)
{
    enlsvg_zoning *zoning = context;
    add_cut(zoning, zoning->zones[triangle],
            other == ENLSVG_NONE ? ENLSVG_ZONE_WALL : zoning->zones[other]);
}

/* Whether any of a triangle at the ray's vertex lies on its left (0) or its right (1). */
static bool is_on_hand(const enlsvg_ray *ray, const enlsvg_fan *fan, uint32_t hand)
{
    const enlsvg_vec bound = enlsvg_taut_bound(ray->heading, hand);
    const int64_t level = enlsvg_cross(bound, ray->mesh->vertices[ray->vertex]);
    bool is_past = false;
    for (uint32_t index = 0; index < 3; index++)
        is_past |= enlsvg_cross(bound, enlsvg_vertex_of(ray->mesh, fan->triangle, index)) > level;
    return is_past;
}

/* Pairs `zone` with each zone that lies on one hand of the ray, about its vertex. */
static void cut_with_side(enlsvg_zoning *zoning, const enlsvg_ray *ray, uint32_t hand,
                          uint32_t zone)
{
    bool has_floor = false;
    for (enlsvg_fan fan = enlsvg_begin_fan_at(ray->mesh, ray->triangle, ray->vertex);
         fan.triangle != ENLSVG_NONE; enlsvg_turn_fan(ray->mesh, &fan)) {
        if (!is_on_hand(ray, &fan, hand))
            continue;
        has_floor = true;
        add_cut(zoning, zone, zoning->zones[fan.triangle]);
    }
    if (!has_floor)
        add_cut(zoning, zone, ENLSVG_ZONE_WALL);
}

/* With closed gaps, a line passes a vertex only while all is free on one side of it. A wall there
 * is straight, as any other would hide what is behind. */
static void pass_vertex(enlsvg_zoning *zoning, const enlsvg_ray *ray)
{
    if (!ray->mesh->header.is_slanted) {
        const uint32_t *zones = &zoning->quadrant_zones[4 * (size_t)ray->vertex];
        add_cut(zoning, zones[0], zones[3]);
        add_cut(zoning, zones[1], zones[2]);
        return;
    }
    bool has_floor = false;
    for (enlsvg_fan fan = enlsvg_begin_fan_at(ray->mesh, ray->triangle, ray->vertex);
         fan.triangle != ENLSVG_NONE; enlsvg_turn_fan(ray->mesh, &fan)) {
        if (!is_on_hand(ray, &fan, 0))
            continue;
        has_floor = true;
        if (can_block(zoning, zoning->zones[fan.triangle]))
            cut_with_side(zoning, ray, 1, zoning->zones[fan.triangle]);
    }
    if (!has_floor)
        cut_with_side(zoning, ray, 1, ENLSVG_ZONE_WALL);
}

/* Likewise it grazes a corner only while all is free on the other hand. For two arcs, that is just
 * the outside of the turn between them. */
static void graze_corner(enlsvg_zoning *zoning, uint32_t corner, enlsvg_vec heading)
{
    const enlsvg_mesh *mesh = &zoning->draft->mesh;
    const enlsvg_anchor *anchor = &zoning->anchors[corner];
    const enlsvg_ray ray = {mesh, heading, anchor->vertex, anchor->triangle, NULL, NULL};
    if (mesh->header.is_slanted && !zoning->open_gaps)
        cut_with_side(zoning, &ray, !enlsvg_hand(heading, enlsvg_walls_at(mesh, corner)),
                      ENLSVG_ZONE_WALL);
}

static void trace_edge(enlsvg_zoning *zoning, uint32_t corner, uint32_t other)
{
    const enlsvg_mesh *mesh = &zoning->draft->mesh;
    const enlsvg_vec heading = enlsvg_minus(mesh->vertices[other], mesh->vertices[corner]);
    enlsvg_ray ray = {mesh, heading, 0, 0, pass_between, zoning};
    zoning->cuts.count = 0;
    graze_corner(zoning, corner, heading);
    bool has_moved = enlsvg_launch_ray(&ray, &zoning->anchors[corner]);
    for (; has_moved && ray.vertex != zoning->anchors[other].vertex;
         has_moved = enlsvg_advance_ray(&ray))
        if (!zoning->open_gaps)
            pass_vertex(zoning, &ray);
    graze_corner(zoning, other, heading);
}

bool enlsvg_depends_on_doors(void *context, uint32_t corner, uint32_t other)
{
    enlsvg_zoning *zoning = context;
    const enlsvg_gate gate = enlsvg_gate_of(zoning, corner);
    trace_edge(zoning, corner, other);
    return gate.behind != ENLSVG_ZONE_WALL || gate.facing != ENLSVG_ZONE_FAR ||
           zoning->cuts.count > 0;
}

/* Where the traced edge's list lies among `cuts`. Equal lists are stored once. */
static uint32_t share_list(enlsvg_zoning *zoning, enlsvg_table *known, enlsvg_zone_pairs *cuts)
{
    enlsvg_zone_pairs *list = &zoning->cuts;
    ENLSVG_PUSH(zoning->job, list, (enlsvg_zone_pair){ENLSVG_ZONE_FAR, ENLSVG_ZONE_FAR});
    if (!enlsvg_job_ok(zoning->job) || !ENLSVG_MAKE_ROOM(zoning->job, cuts, list->count))
        return 0;
    const size_t bytes = list->count * sizeof *list->items;
    const uint32_t end = cuts->count;
    const uint32_t first =
        enlsvg_find_or_add(zoning->job, known, enlsvg_hash(list->items, bytes, 0), end);
    if (first + list->count <= end && memcmp(cuts->items + first, list->items, bytes) == 0)
        return first;
    memcpy(cuts->items + end, list->items, bytes);
    cuts->count += list->count;
    return end;
}

bool enlsvg_find_cuts(enlsvg_zoning *zoning, uint32_t *first_cut, enlsvg_zone_pairs *cuts)
{
    const enlsvg_graph *graph = &zoning->draft->graph;
    const uint32_t slots = 2 * graph->header.corner_count;
    enlsvg_table known = {0};
    ENLSVG_PUSH(zoning->job, cuts, (enlsvg_zone_pair){ENLSVG_ZONE_FAR, ENLSVG_ZONE_FAR});
    for (uint32_t slot = 0; slot < slots; slot++) {
        if (slot % 1024 == 0 && !enlsvg_report(zoning->job, "doors", (double)slot / slots))
            return false;
        for (uint32_t arc = graph->first_arc[slot]; arc < graph->first_arc[slot + 1]; arc++) {
            trace_edge(zoning, slot >> 1, enlsvg_arc_slot(graph->arcs[arc]) >> 1);
            first_cut[arc] = zoning->cuts.count == 0 ? 0 : share_list(zoning, &known, cuts);
        }
    }
    enlsvg_release(zoning->job, known.entries);
    return enlsvg_job_ok(zoning->job);
}
