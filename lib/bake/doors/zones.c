/* Groups the triangles into zones, and finds which zones touch. */
#include "lib/bake/doors/doors.h"
#include "lib/bake/mesh/outline.h"

/* The lowest triangle of a set is its root. */
static void unite_if_alike(const enlsvg_zoning *zoning, uint32_t triangle, uint32_t other)
{
    if (zoning->draft->grounds[triangle] != zoning->draft->grounds[other])
        return;
    const uint32_t one = enlsvg_root_of(zoning->zones, triangle),
                   two = enlsvg_root_of(zoning->zones, other);
    zoning->zones[one > two ? one : two] = one > two ? two : one;
}

static void unite_triangles(const enlsvg_zoning *zoning)
{
    const enlsvg_mesh *mesh = &zoning->draft->mesh;
    for (uint32_t triangle = 0; triangle < mesh->header.triangle_count; triangle++)
        zoning->zones[triangle] = triangle;
    for (uint32_t triangle = 0; triangle < mesh->header.triangle_count; triangle++)
        for (uint32_t edge = 0; edge < 3; edge++)
            if (mesh->triangles[triangle].neighbour[edge] != 0)
                unite_if_alike(
                    zoning, triangle,
                    enlsvg_neighbour_triangle(mesh->triangles[triangle].neighbour[edge]));
    for (uint32_t index = 0; index < mesh->header.junction_count; index++) {
        const uint32_t vertex = mesh->header.corner_count + index;
        for (uint32_t fan = 0; enlsvg_pinch_fan(mesh, vertex, fan) != ENLSVG_NONE; fan++)
            unite_if_alike(zoning, mesh->junctions[index].triangle[0],
                           enlsvg_pinch_fan(mesh, vertex, fan));
    }
}

/* A triangle's entry still names a lower one of its set, whose zone is known by then. */
static void number_zones(enlsvg_zoning *zoning, uint32_t first, uint32_t end)
{
    const uint32_t *grounds = zoning->draft->grounds;
    uint32_t *zones = zoning->zones;
    bool has_door = false;
    for (uint32_t triangle = first; triangle < end; triangle++)
        has_door |= grounds[triangle] != ENLSVG_GROUND_FREE;
    for (uint32_t triangle = first; triangle < end; triangle++) {
        if (!has_door) {
            zones[triangle] = ENLSVG_ZONE_FAR;
        } else if (zones[triangle] != triangle) {
            zones[triangle] = zones[zones[triangle]];
        } else {
            zones[triangle] = zoning->grounds.count;
            ENLSVG_PUSH(zoning->job, &zoning->grounds, grounds[triangle]);
        }
    }
}

bool enlsvg_find_zones(enlsvg_zoning *zoning)
{
    const enlsvg_mesh *mesh = &zoning->draft->mesh;
    zoning->zones = ENLSVG_NEW(zoning->job, mesh->header.triangle_count, uint32_t);
    if (zoning->zones == NULL)
        return false;
    ENLSVG_PUSH(zoning->job, &zoning->grounds, ENLSVG_GROUND_FREE);
    ENLSVG_PUSH(zoning->job, &zoning->grounds, ENLSVG_GROUND_WALL);
    unite_triangles(zoning);
    for (uint32_t region = 0; region < mesh->header.region_count; region++)
        number_zones(zoning, mesh->region_first[region], mesh->region_first[region + 1]);
    return enlsvg_job_ok(zoning->job);
}

static void claim_quadrants(const enlsvg_zoning *zoning, uint32_t triangle, uint32_t index)
{
    static const uint8_t clockwise_of[4] = {1, 3, 0, 2};
    const enlsvg_mesh *mesh = &zoning->draft->mesh;
    const uint32_t vertex = mesh->triangles[triangle].vertex[index];
    const enlsvg_vec at = mesh->vertices[vertex];
    const uint32_t last = enlsvg_quadrant_before(
        enlsvg_minus(enlsvg_vertex_of(mesh, triangle, enlsvg_previous(index)), at));
    uint32_t quadrant = enlsvg_quadrant_after(
        enlsvg_minus(enlsvg_vertex_of(mesh, triangle, enlsvg_next(index)), at));
    for (;; quadrant = clockwise_of[quadrant]) {
        zoning->quadrant_zones[4 * (size_t)vertex + quadrant] = zoning->zones[triangle];
        if (quadrant == last)
            break;
    }
}

bool enlsvg_index_zones(enlsvg_zoning *zoning)
{
    const enlsvg_mesh *mesh = &zoning->draft->mesh;
    ENLSVG_RELEASE(zoning->job, zoning->anchors, zoning->quadrant_zones);
    zoning->anchors = enlsvg_find_anchors(zoning->job, mesh);
    if (mesh->header.is_slanted)
        return zoning->anchors != NULL;
    zoning->quadrant_zones = ENLSVG_NEW(zoning->job, 4 * mesh->header.vertex_count, uint32_t);
    if (!enlsvg_job_ok(zoning->job))
        return false;
    for (uint32_t index = 0; index < 4 * mesh->header.vertex_count; index++)
        zoning->quadrant_zones[index] = ENLSVG_ZONE_WALL;
    for (uint32_t triangle = 0; triangle < mesh->header.triangle_count; triangle++)
        for (uint32_t index = 0; index < 3; index++)
            claim_quadrants(zoning, triangle, index);
    return true;
}

typedef struct joiner {
    const enlsvg_zoning *zoning;
    enlsvg_zone_pairs *joins;
    enlsvg_table known;
    enlsvg_words around; /* The zones met so far at a junction. */
} joiner;

/* Each pair is offered both ways. */
static void offer_join(joiner *work, uint32_t zone, uint32_t other)
{
    enlsvg_job *job = work->zoning->job;
    const uint32_t count = work->joins->count;
    if (zone > ENLSVG_ZONE_WALL && zone < other &&
        enlsvg_find_or_add(job, &work->known, (uint64_t)zone << 32 | other, count) == count)
        ENLSVG_PUSH(job, work->joins, (enlsvg_zone_pair){zone, other});
}

/* Zones meet along the outline, so any two that touch do so at one of its vertices. */
static void join_quadrants(joiner *work)
{
    const enlsvg_zoning *zoning = work->zoning;
    for (uint32_t index = 0; index < 4 * zoning->draft->mesh.header.vertex_count; index++)
        for (uint32_t flip = 1; flip <= (zoning->open_gaps ? 3U : 2U); flip++)
            offer_join(work, zoning->quadrant_zones[index], zoning->quadrant_zones[index ^ flip]);
}

static void join_to_those_around(joiner *work, uint32_t zone)
{
    for (uint32_t index = 0; index < work->around.count; index++) {
        if (work->around.items[index] == zone)
            return;
        offer_join(work, zone, work->around.items[index]);
        offer_join(work, work->around.items[index], zone);
    }
    ENLSVG_PUSH(work->zoning->job, &work->around, zone);
}

static void join_through(joiner *work, const enlsvg_anchor *anchor)
{
    const enlsvg_mesh *mesh = &work->zoning->draft->mesh;
    uint32_t triangle = enlsvg_anchor_fan(mesh, anchor, 0);
    work->around.count = 0;
    for (uint32_t next = 1; triangle != ENLSVG_NONE;
         triangle = enlsvg_anchor_fan(mesh, anchor, next++))
        for (enlsvg_fan fan = enlsvg_begin_fan_at(mesh, triangle, anchor->vertex);
             fan.triangle != ENLSVG_NONE; enlsvg_turn_fan(mesh, &fan))
            join_to_those_around(work, work->zoning->zones[fan.triangle]);
}

static void join_slanted(joiner *work)
{
    const enlsvg_zoning *zoning = work->zoning;
    const enlsvg_mesh *mesh = &zoning->draft->mesh;
    for (uint32_t triangle = 0; triangle < mesh->header.triangle_count; triangle++)
        for (uint32_t edge = 0; edge < 3; edge++)
            if (mesh->triangles[triangle].neighbour[edge] != 0)
                offer_join(work, zoning->zones[triangle],
                           zoning->zones[enlsvg_neighbour_triangle(
                               mesh->triangles[triangle].neighbour[edge])]);
    for (uint32_t index = 0; index < mesh->header.junction_count && zoning->open_gaps; index++) {
        const uint32_t vertex = mesh->header.corner_count + index;
        if (zoning->anchors[vertex].vertex == vertex)
            join_through(work, &zoning->anchors[vertex]);
    }
}

bool enlsvg_find_joins(const enlsvg_zoning *zoning, enlsvg_zone_pairs *joins)
{
    joiner work = {.zoning = zoning, .joins = joins};
    if (zoning->draft->mesh.header.is_slanted)
        join_slanted(&work);
    else
        join_quadrants(&work);
    ENLSVG_RELEASE(zoning->job, work.known.entries, work.around.items);
    return enlsvg_job_ok(zoning->job);
}
