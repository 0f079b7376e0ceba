#include "lib/runtime/crowd/ground.h"

#include "enlsvg_costs.h"
#include "enlsvg_move.h"
#include "lib/runtime/base/fixed.h"
#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/walk.h"
#include "lib/runtime/move/walls.h"

#define ENLSVG_SUBSTEP (ENLSVG_FIXED_ONE / ENLSVG_SUBSTEPS)

static enlsvg_fixed enlsvg_fixed_of_position(enlsvg_vec position)
{
    const enlsvg_fixed fixed = {position.x * ENLSVG_SUBSTEP, position.y * ENLSVG_SUBSTEP};
    return fixed;
}

enlsvg_point enlsvg_give_position(const enlsvg_units *units, enlsvg_vec position)
{
    return enlsvg_give_fixed(units, enlsvg_fixed_of_position(position));
}

/* No position lies halfway between two points of the grid, where units might round either way. */
static int32_t enlsvg_substeps_beside(int64_t fixed, int32_t grid, int32_t extent)
{
    const int32_t middle = grid * ENLSVG_SUBSTEPS, most = ENLSVG_SUBSTEPS / 2 - 1;
    return enlsvg_clamped((fixed + ENLSVG_SUBSTEP / 2) / ENLSVG_SUBSTEP,
                          grid > 0 ? middle - most : 0, grid < extent ? middle + most : middle);
}

bool enlsvg_take_position(const enlsvg_units *units, enlsvg_point point, enlsvg_vec *position)
{
    enlsvg_fixed fixed;
    enlsvg_vec grid;
    if (!enlsvg_take_point(units, point, 0, &grid) ||
        !enlsvg_take_fixed(units, ENLSVG_POINT_IN, point, &fixed))
        return false;
    const enlsvg_vec extent = enlsvg_extent(units->meta);
    *position = enlsvg_vec_of(enlsvg_substeps_beside(fixed.x, grid.x, extent.x),
                              enlsvg_substeps_beside(fixed.y, grid.y, extent.y));
    return true;
}

uint32_t enlsvg_find_footing(enlsvg_query *query, enlsvg_vec *position)
{
    const enlsvg_space *space = &query->router.space;
    const uint32_t triangle = enlsvg_locate(space, enlsvg_on_grid(*position));
    enlsvg_site site;
    if (triangle != ENLSVG_NONE ||
        !enlsvg_snap_out(space, enlsvg_fixed_of_position(*position), true, INT64_MAX / 2, &site))
        return triangle;
    *position = enlsvg_off_grid(site.point);
    return enlsvg_locate(space, site.point);
}

enlsvg_status enlsvg_check_query(enlsvg_query *query)
{
    const enlsvg_point corner = enlsvg_give_point(&query->units, enlsvg_vec_of(0, 0));
    enlsvg_site site;
    const enlsvg_status status = enlsvg_find_start(query, corner, &site);
    return status >= ENLSVG_SHORT_BUFFER ? status : (enlsvg_status)ENLSVG_OK;
}

void enlsvg_notice_changes(enlsvg_crowd *crowd)
{
    uint64_t changed = 0;
    for (uint32_t index = 0; index < crowd->clock.kind_count; index++) {
        enlsvg_crowd_kind *kind = &crowd->kinds[index];
        const enlsvg_router *router = &kind->query->router;
        const uint64_t edition = router->world != NULL ? *router->world->edition : 0;
        changed |= (uint64_t)(kind->mesh != router->space.mesh || kind->edition != edition)
                   << index;
        kind->mesh = router->space.mesh;
        kind->edition = edition;
    }
    for (uint32_t number = 0; number < crowd->clock.size; number++) {
        enlsvg_unit *unit = &crowd->units[number];
        enlsvg_query *query = enlsvg_query_for(crowd, unit);
        uint32_t *triangle = &crowd->triangles[number];
        if (unit->order == ENLSVG_NO_UNIT ||
            ((changed >> unit->kind & 1) == 0 && *triangle != ENLSVG_NONE &&
             !enlsvg_is_blocked(&query->router.space, *triangle)))
            continue;
        const enlsvg_vec before = unit->at;
        *triangle = enlsvg_find_footing(query, &unit->at);
        if (*triangle == ENLSVG_NONE) {
            enlsvg_forget_route(unit);
            enlsvg_set_flag(unit, ENLSVG_HAS_NO_WAY, unit->order >= ENLSVG_ORDER_GO);
        } else if (!enlsvg_same(before, unit->at) && enlsvg_is_walking(unit)) {
            enlsvg_forget_route(unit);
        }
    }
}

/* Whether both points of the grid are more than two steps inside the triangle. */
static bool enlsvg_are_well_inside(const enlsvg_mesh *mesh, uint32_t triangle, enlsvg_vec one,
                                   enlsvg_vec other)
{
    int64_t any = 0;
    ENLSVG_UNROLLED
    for (uint32_t edge = 0; edge < 3; edge++) {
        const enlsvg_vec from = enlsvg_vertex_of(mesh, triangle, enlsvg_next(edge));
        const enlsvg_vec along =
            enlsvg_minus(enlsvg_vertex_of(mesh, triangle, enlsvg_previous(edge)), from);
        const int64_t margin = 2 * (enlsvg_magnitude(along.x) + enlsvg_magnitude(along.y));
        any |= (enlsvg_cross(along, enlsvg_minus(one, from)) - margin) |
               (enlsvg_cross(along, enlsvg_minus(other, from)) - margin);
    }
    return any >= 0;
}

static int32_t enlsvg_off_halfway(int32_t coordinate)
{
    return coordinate - (coordinate % ENLSVG_SUBSTEPS == ENLSVG_SUBSTEPS / 2);
}

static enlsvg_vec enlsvg_slide_on_floor(enlsvg_query *query, enlsvg_vec position, enlsvg_vec step)
{
    const enlsvg_units *units = &query->units;
    enlsvg_point end;
    if (enlsvg_move(query, enlsvg_give_position(units, position),
                    enlsvg_give_step(units, enlsvg_fixed_of_position(step)), &end) == ENLSVG_OK)
        enlsvg_take_position(units, end, &position);
    return position;
}

/* Within a triangle the step ends just where enlsvg_move() would end it, so no result depends on
 * how the floor is cut into triangles. */
enlsvg_vec enlsvg_step_on_floor(enlsvg_query *query, enlsvg_vec position, enlsvg_vec step,
                                uint32_t *triangle)
{
    const enlsvg_space *space = &query->router.space;
    enlsvg_vec end = {enlsvg_off_halfway(position.x + step.x),
                      enlsvg_off_halfway(position.y + step.y)};
    if (enlsvg_are_well_inside(space->mesh, *triangle, enlsvg_on_grid(position),
                               enlsvg_on_grid(end)))
        return end;
    step = enlsvg_minus(end, position);
    end = enlsvg_slide_on_floor(query, position, step);

    /* Routes are found from the grid, and a fraction of a step can catch on a corner that they
     * pass. */
    if (enlsvg_dot(enlsvg_minus(end, position), step) < enlsvg_dot(step, step) / 16) {
        const enlsvg_vec other =
            enlsvg_slide_on_floor(query, enlsvg_off_grid(enlsvg_on_grid(position)), step);
        if (enlsvg_dot(enlsvg_minus(other, enlsvg_off_grid(enlsvg_on_grid(position))), step) >
            enlsvg_dot(step, step) / 2)
            end = other;
    }
    const uint32_t found = enlsvg_locate(space, enlsvg_on_grid(end));
    if (found == ENLSVG_NONE)
        return position;
    *triangle = found;
    return end;
}

bool enlsvg_unit_sees(const enlsvg_crowd *crowd, uint32_t number, enlsvg_vec point)
{
    const enlsvg_unit *unit = &crowd->units[number];
    const enlsvg_site site = {enlsvg_on_grid(unit->at), crowd->triangles[number]};
    return enlsvg_same(site.point, point) ||
           enlsvg_walk_toward(&enlsvg_query_for(crowd, unit)->router.space, site, point).arrived;
}

/* Negative if the way is not open. */
static int64_t enlsvg_cost_along(enlsvg_query *query, const enlsvg_point *points, size_t count)
{
    double length;
    int64_t cost = -1;
    if (enlsvg_path_cost(query, points, count, NULL, 0, &length) == ENLSVG_OK)
        enlsvg_take_cost(&query->units, length, &cost);
    return cost;
}

bool enlsvg_is_cheap_short_cut(const enlsvg_crowd *crowd, const enlsvg_unit *unit, enlsvg_vec point)
{
    enlsvg_query *query = enlsvg_query_for(crowd, unit);
    const enlsvg_point start = enlsvg_give_point(&query->units, enlsvg_on_grid(unit->at));
    const enlsvg_point end = enlsvg_give_point(&query->units, point);
    const enlsvg_point straight[2] = {start, end};
    const enlsvg_point bent[3] = {start, enlsvg_give_point(&query->units, unit->corner), end};
    const int64_t cost = enlsvg_cost_along(query, straight, 2);
    return cost >= 0 &&
           cost <= enlsvg_cost_along(query, bent, 3) + unit->radius * ENLSVG_SUBSTEP / 4;
}

/* Paths run along the borders of costly ground, so a unit also feels a little to either side. */
void enlsvg_feel_ground(const enlsvg_crowd *crowd, enlsvg_unit *unit)
{
    enum { ENLSVG_FELT_COST_BITS = 20 };
    enlsvg_query *query = enlsvg_query_for(crowd, unit);
    if (!enlsvg_has_costly_ground(query))
        return;
    int32_t least = INT32_MAX;
    for (int32_t side = -1; side <= 1; side++) {
        const enlsvg_vec at = enlsvg_vec_sum(
            unit->at, enlsvg_times(enlsvg_right_of(unit->heading), side * (unit->radius / 4)));
        double cost;
        if (enlsvg_cost_at(query, enlsvg_give_position(&query->units, at), &cost) == ENLSVG_OK)
            least = enlsvg_clamped((int64_t)(cost * (1 << ENLSVG_FELT_COST_BITS)), 1, least);
    }
    if (least == INT32_MAX)
        return;
    unit->stride = enlsvg_clamped(((int64_t)unit->top_stride << ENLSVG_FELT_COST_BITS) / least, 1,
                                  ENLSVG_MOST_STRIDE);
    unit->beat = enlsvg_beat_of(unit);
}
