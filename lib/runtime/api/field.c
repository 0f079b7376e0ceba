/* Fields. */
#include "lib/runtime/field/field.h"
#include "lib/runtime/api/paths.h"
#include "lib/runtime/api/range.h"
#include "lib/runtime/base/fixed.h"
#include "lib/runtime/field/refuge.h"

static size_t enlsvg_cut_field_for(const enlsvg_map *map, const enlsvg_obstacles *set,
                                   size_t most_goals, void *memory)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    if (contents == NULL || most_goals > ENLSVG_MAX_FIELD_GOALS)
        return 0;
    return enlsvg_cut_field(contents, enlsvg_most_vertices_with(contents, set),
                            (uint32_t)most_goals, memory);
}

size_t enlsvg_field_bytes(const enlsvg_map *map, const enlsvg_obstacles *obstacles,
                          size_t most_goals)
{
    return enlsvg_cut_field_for(map, obstacles, most_goals, NULL);
}

enlsvg_status enlsvg_field_init(const enlsvg_map *map, const enlsvg_obstacles *obstacles,
                                size_t most_goals, void *memory, size_t memory_bytes,
                                enlsvg_field **field)
{
    if (field == NULL)
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_status status =
        enlsvg_check_memory(memory, memory_bytes, enlsvg_field_bytes(map, obstacles, most_goals));
    if (status == ENLSVG_OK) {
        enlsvg_cut_field_for(map, obstacles, most_goals, memory);
        *field = (enlsvg_field *)memory;
    }
    return status;
}

static bool enlsvg_take_head_start(const enlsvg_units *units, const double *head_starts,
                                   size_t goal, int64_t *cost)
{
    const double length = head_starts != NULL ? head_starts[goal] : 0;
    const int32_t shift = enlsvg_least(enlsvg_most(units->meta->cell_shift, 0), 7);
    if (!enlsvg_take_cost(units, length < 0 ? -length : length, cost) ||
        *cost > (ENLSVG_FAR_TILES * ENLSVG_FIXED_ONE * ENLSVG_CELL) << shift)
        return false;
    *cost = length < 0 ? -*cost : *cost;
    return true;
}

static enlsvg_status enlsvg_set_field(enlsvg_query *query, enlsvg_field *field,
                                      const enlsvg_point *goals, const double *head_starts,
                                      size_t count, bool is_backward)
{
    int64_t head_start, longest = 0;
    if (query == NULL || field == NULL || (goals == NULL && count != 0))
        return ENLSVG_BAD_ARGUMENT;
    if (enlsvg_check_workspaces(query) != ENLSVG_OK)
        return enlsvg_check_workspaces(query);
    if (count > field->most_goals || !enlsvg_field_fits(field, &query->router))
        return ENLSVG_SHORT_BUFFER;
    for (size_t goal = 0; goal < count; goal++) {
        if (!enlsvg_take_head_start(&query->units, head_starts, goal, &head_start))
            return ENLSVG_BAD_ARGUMENT;
        longest = goal == 0 || head_start > longest ? head_start : longest;
    }
    enlsvg_status status = ENLSVG_GOAL_BLOCKED;
    enlsvg_begin_field(field, &query->router, is_backward, longest);
    for (size_t goal = 0; goal < count; goal++) {
        enlsvg_site site = {{0, 0}, ENLSVG_NONE};
        if (enlsvg_find_site(query, goals[goal], ENLSVG_GOAL_BLOCKED, &site) == ENLSVG_OK)
            status = ENLSVG_OK;
        enlsvg_take_head_start(&query->units, head_starts, goal, &head_start);
        enlsvg_add_field_goal(field, site, head_start);
    }
    return status;
}

enlsvg_status enlsvg_set_field_goals(enlsvg_query *query, enlsvg_field *field,
                                     const enlsvg_point *goals, const double *head_starts,
                                     size_t count)
{
    return enlsvg_set_field(query, field, goals, head_starts, count, true);
}

enlsvg_status enlsvg_set_field_threats(enlsvg_query *query, enlsvg_field *field,
                                       const enlsvg_point *threats, const double *head_starts,
                                       size_t count)
{
    return enlsvg_set_field(query, field, threats, head_starts, count, false);
}

static enlsvg_status enlsvg_check_field(const enlsvg_query *query, const enlsvg_field *field)
{
    if (query == NULL || field == NULL)
        return ENLSVG_BAD_ARGUMENT;
    return enlsvg_is_field_stale(field, &query->router) ? ENLSVG_STALE : ENLSVG_OK;
}

/* `is_walked` refuses a field of threats. */
static enlsvg_status enlsvg_ask_field(enlsvg_query *query, enlsvg_field *field, enlsvg_point start,
                                      bool is_walked, enlsvg_site *site, enlsvg_way *way)
{
    enlsvg_status status = enlsvg_check_field(query, field);
    if (status != ENLSVG_OK)
        return status;
    if (is_walked && !field->outward.search.is_backward)
        return ENLSVG_BAD_ARGUMENT;
    status = enlsvg_find_site(query, start, ENLSVG_START_BLOCKED, site);
    return status == ENLSVG_OK ? enlsvg_find_way(field, &query->router, *site, way) : status;
}

enlsvg_status enlsvg_field_distance(enlsvg_query *query, enlsvg_field *field, enlsvg_point start,
                                    uint32_t *goal, double *length)
{
    enlsvg_site site;
    enlsvg_way way;
    const enlsvg_status status = enlsvg_ask_field(query, field, start, false, &site, &way);
    if (goal != NULL && status == ENLSVG_OK)
        *goal = enlsvg_goal_of_way(field, way);
    if (length != NULL)
        *length = status == ENLSVG_OK
                      ? enlsvg_give_length(&query->units, enlsvg_length_of_way(field, way))
                      : 0;
    return status;
}

static enlsvg_first_step enlsvg_first_step_of(const enlsvg_field *field, enlsvg_vec start,
                                              enlsvg_way way)
{
    const enlsvg_search *search = &field->outward.search;
    const uint32_t node = enlsvg_first_turn(field, start, way);
    const uint32_t end = node - search->memory->first_source;
    enlsvg_first_step step = {enlsvg_point_of(search, node), enlsvg_point_of(search, node),
                              ENLSVG_NO_LINK};
    if (end < search->memory->end_count) {
        step.link = end / 2;
        step.beyond = field->router->contents->links.records[end / 2].ends[~end & 1];
    }
    return step;
}

enlsvg_status enlsvg_field_waypoint(enlsvg_query *query, enlsvg_field *field, enlsvg_point start,
                                    enlsvg_waypoint *waypoint)
{
    enlsvg_site site;
    enlsvg_way way;
    if (waypoint == NULL)
        return ENLSVG_BAD_ARGUMENT;
    waypoint->length = 0;
    const enlsvg_status status = enlsvg_ask_field(query, field, start, true, &site, &way);
    if (status != ENLSVG_OK)
        return status;
    const enlsvg_router *router = &query->router;
    const enlsvg_first_step step = router->costs != NULL
                                       ? router->costs->first_step(router)
                                       : enlsvg_first_step_of(field, site.point, way);
    waypoint->point = enlsvg_give_point(&query->units, step.point);
    waypoint->beyond = enlsvg_give_point(&query->units, step.beyond);
    waypoint->length = enlsvg_give_length(&query->units, enlsvg_length_of_way(field, way));
    waypoint->goal = enlsvg_goal_of_way(field, way);
    waypoint->link = step.link;
    return ENLSVG_OK;
}

enlsvg_status enlsvg_field_path(enlsvg_query *query, enlsvg_field *field, enlsvg_point start,
                                enlsvg_point *points, size_t capacity, size_t *count,
                                double *length)
{
    const enlsvg_path_output output = enlsvg_output_of(points, capacity, count, length);
    enlsvg_site site;
    enlsvg_way way;
    enlsvg_trail trail;
    if (!enlsvg_begin_path(query, &output))
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_status status = enlsvg_ask_field(query, field, start, true, &site, &way);
    if (status != ENLSVG_OK)
        return status;
    if (query->router.costs == NULL)
        enlsvg_unwind_way(field, way, &trail);
    return enlsvg_give_trail(query, site.point, &trail,
                             field->goals.sites[enlsvg_goal_of_way(field, way)].point,
                             enlsvg_length_of_way(field, way), &output);
}

static double enlsvg_give_threat_distance(const enlsvg_units *units, const enlsvg_field *field,
                                          uint64_t cost)
{
    if (cost == ENLSVG_INFINITE) {
        const uint64_t bits = (uint64_t)0x7FF << 52;
        double infinity;
        memcpy(&infinity, &bits, sizeof infinity);
        return infinity;
    }
    const int64_t rest = (int64_t)cost - field->longest_head_start;
    const double size = enlsvg_give_length(units, (uint64_t)enlsvg_magnitude(rest));
    return rest < 0 ? -size : size;
}

enlsvg_status enlsvg_find_refuge(enlsvg_query *query, enlsvg_field *field, enlsvg_range *range,
                                 enlsvg_point start, double distance, enlsvg_refuge *refuge)
{
    enlsvg_site site;
    enlsvg_shelter shelter;
    uint64_t limit;
    if (refuge == NULL)
        return ENLSVG_BAD_ARGUMENT;
    refuge->length = refuge->distance = 0;
    enlsvg_status status = enlsvg_check_field(query, field);
    if (status == ENLSVG_OK)
        status = enlsvg_begin_range(query, range, start, distance, &site, &limit);
    if (status == ENLSVG_OK)
        status = enlsvg_find_shelter(field, range, &query->router, site, limit, &shelter);
    if (status != ENLSVG_OK)
        return status;
    refuge->point = enlsvg_give_point(&query->units, shelter.point);
    refuge->length = enlsvg_give_length(&query->units, shelter.walk);
    refuge->distance = enlsvg_give_threat_distance(&query->units, field, shelter.cost);
    return ENLSVG_OK;
}

enlsvg_status enlsvg_set_field_budget(enlsvg_field *field, uint32_t steps)
{
    if (field == NULL)
        return ENLSVG_BAD_ARGUMENT;
    field->budget = steps;
    return ENLSVG_OK;
}

uint32_t enlsvg_field_budget(const enlsvg_field *field)
{
    return field != NULL ? field->budget : 0;
}

enlsvg_status enlsvg_grow_field(enlsvg_query *query, enlsvg_field *field, double distance)
{
    int64_t walk;
    const enlsvg_status status = enlsvg_check_field(query, field);
    if (status != ENLSVG_OK)
        return status;
    if (!enlsvg_take_cost(&query->units, distance, &walk))
        return ENLSVG_BAD_ARGUMENT;
    enlsvg_router *router = &query->router;
    const uint64_t cost = (uint64_t)walk + field->most_first_cost + ENLSVG_COST_TIE;
    return walk == 0 || (router->costs != NULL ? router->costs->settle_field(field, router, cost)
                                               : enlsvg_settle_field(field, cost))
               ? ENLSVG_OK
               : ENLSVG_PENDING;
}
