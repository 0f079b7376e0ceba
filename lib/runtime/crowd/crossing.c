#include "lib/runtime/crowd/crowd.h"

#include "lib/runtime/crowd/grid.h"
#include "lib/runtime/crowd/ground.h"
#include "lib/runtime/mesh/locate.h"

/* After so many beats with no room at the far end, a unit squeezes in among those who are there. */
enum { ENLSVG_LANDING_BEATS = 16, ENLSVG_LANDING_SPOTS = 13 };

static const enlsvg_link_record *enlsvg_link_of(const enlsvg_crowd *crowd, uint32_t number)
{
    const enlsvg_router *router = &enlsvg_query_for(crowd, &crowd->units[number])->router;
    return &router->contents->links.records[crowd->routes[number].link / 2];
}

static enlsvg_vec enlsvg_far_end_of(const enlsvg_crowd *crowd, uint32_t number)
{
    return enlsvg_link_of(crowd, number)->ends[crowd->routes[number].link % 2];
}

static bool enlsvg_has_room_at(const enlsvg_crowd *crowd, uint32_t number, enlsvg_vec position)
{
    const int32_t radius = crowd->units[number].radius;
    enlsvg_neighbours others;
    enlsvg_find_neighbours(crowd, number, position, radius, &others);
    for (uint32_t index = 0; index < others.count; index++) {
        const enlsvg_unit *other = &crowd->units[others.units[index]];
        if (enlsvg_is_nearer(position, other->at, radius - radius / 8 + other->radius))
            return false;
    }
    return true;
}

/* Looks at the far end, and then round it, for a place where the unit touches nobody. */
static bool enlsvg_find_landing(const enlsvg_crowd *crowd, uint32_t number, enlsvg_vec *position,
                                uint32_t *triangle)
{
    static const int8_t spots[ENLSVG_LANDING_SPOTS][2] = {
        {0, 0},  {4, 0},  {-4, 0}, {0, 4},  {0, -4}, {6, 6}, {-6, -6},
        {6, -6}, {-6, 6}, {9, 0},  {-9, 0}, {0, 9},  {0, -9}};
    const enlsvg_unit *unit = &crowd->units[number];
    for (uint32_t spot = 0; spot < ENLSVG_LANDING_SPOTS; spot++) {
        const enlsvg_vec step = {spots[spot][0] * (unit->radius / 4),
                                 spots[spot][1] * (unit->radius / 4)};
        uint32_t under = *triangle;
        const enlsvg_vec at =
            enlsvg_step_on_floor(enlsvg_query_for(crowd, unit), *position, step, &under);
        if (enlsvg_has_room_at(crowd, number, at)) {
            *position = at;
            *triangle = under;
            return true;
        }
    }
    return false;
}

/* False if it has to wait. If the far end is covered, the unit stays at the near one. */
static bool enlsvg_land_unit(enlsvg_crowd *crowd, uint32_t number)
{
    enlsvg_unit *unit = &crowd->units[number];
    enlsvg_crowd_grid *grid = &crowd->grid;
    const enlsvg_vec end = enlsvg_far_end_of(crowd, number);
    enlsvg_vec position = enlsvg_off_grid(end);
    uint32_t triangle = enlsvg_locate(&enlsvg_query_for(crowd, unit)->router.space, end);
    if (triangle != ENLSVG_NONE) {
        if (grid->landed_count == ENLSVG_MOST_LANDINGS ||
            (!enlsvg_find_landing(crowd, number, &position, &triangle) &&
             unit->stalled < ENLSVG_LANDING_BEATS * unit->beat))
            return false;
        unit->at = position;
        crowd->triangles[number] = triangle;
        grid->landed[grid->landed_count++] = number;
    }
    unit->phase = ENLSVG_PHASE_STANDING;
    unit->velocity = enlsvg_vec_of(0, 0);
    enlsvg_forget_route(unit);
    return true;
}

void enlsvg_enter_link(enlsvg_crowd *crowd, uint32_t number)
{
    enlsvg_unit *unit = &crowd->units[number];
    const enlsvg_router *router = &enlsvg_query_for(crowd, unit)->router;
    if (router->doors.closed[enlsvg_link_of(crowd, number)->door]) {
        enlsvg_forget_route(unit);
    } else if (enlsvg_has_flag(unit, ENLSVG_WAITS_AT_LINKS)) {
        enlsvg_stand(unit);
        unit->phase = ENLSVG_PHASE_ON_LINK;
        unit->velocity = enlsvg_vec_of(0, 0);
    } else {
        enlsvg_land_unit(crowd, number);
    }
}

void enlsvg_leave_link(enlsvg_crowd *crowd, uint32_t number)
{
    enlsvg_unit *unit = &crowd->units[number];
    if (!enlsvg_land_unit(crowd, number))
        enlsvg_count_stall(unit);
}

enlsvg_status enlsvg_crowd_get_link(const enlsvg_crowd *crowd, uint32_t unit, uint32_t *link,
                                    enlsvg_point *far_end)
{
    const enlsvg_status status = enlsvg_check_unit(crowd, unit);
    if (status != ENLSVG_OK)
        return status;
    if (crowd->units[unit].phase != ENLSVG_PHASE_ON_LINK)
        return ENLSVG_NOT_FOUND;
    if (link != NULL)
        *link = crowd->routes[unit].link / 2;
    if (far_end != NULL)
        *far_end = enlsvg_give_point(enlsvg_crowd_units(crowd), enlsvg_far_end_of(crowd, unit));
    return ENLSVG_OK;
}

enlsvg_status enlsvg_crowd_cross_link(enlsvg_crowd *crowd, uint32_t unit)
{
    const enlsvg_status status = enlsvg_crowd_get_link(crowd, unit, NULL, NULL);
    if (status == ENLSVG_OK)
        crowd->units[unit].phase = ENLSVG_PHASE_LEAVING_LINK;
    return status;
}
