/* A crowd's memory, and its units' coming and going. */
#include "lib/runtime/crowd/crowd.h"
#include "lib/runtime/crowd/grid.h"
#include "lib/runtime/crowd/ground.h"

static size_t enlsvg_cut_crowd(uint32_t most_units, void *memory)
{
    enlsvg_crowd measured, *crowd = memory != NULL ? (enlsvg_crowd *)memory : &measured;
    enlsvg_arena arena = enlsvg_arena_after(memory, sizeof *crowd);
    const uint32_t buckets = enlsvg_count_buckets(most_units);
    memset(crowd, 0, sizeof *crowd);
    crowd->capacity = most_units;
    crowd->units = ENLSVG_CUT(&arena, most_units, enlsvg_unit);
    crowd->routes = ENLSVG_CUT(&arena, most_units, enlsvg_unit_route);
    crowd->triangles = ENLSVG_CUT(&arena, most_units, uint32_t);
    crowd->areas = ENLSVG_CUT(&arena, buckets, uint64_t);
    crowd->grid.entries = ENLSVG_CUT(&arena, 2 * most_units, enlsvg_grid_entry);
    crowd->grid.firsts = ENLSVG_CUT(&arena, buckets + 1, uint32_t);
    return enlsvg_arena_bytes(&arena);
}

size_t enlsvg_crowd_bytes(uint32_t most_units)
{
    return most_units - 1 < ENLSVG_MAX_CROWD_UNITS ? enlsvg_cut_crowd(most_units, NULL) : 0;
}

static enlsvg_status enlsvg_check_kind(enlsvg_query *query, const enlsvg_query *first)
{
    if (query == NULL)
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_meta *meta = query->units.meta, *grid = first->units.meta;
    if (meta->min_x != grid->min_x || meta->min_y != grid->min_y || meta->width != grid->width ||
        meta->height != grid->height || meta->cell_shift != grid->cell_shift)
        return ENLSVG_BAD_ARGUMENT;
    return enlsvg_check_query(query);
}

enlsvg_status enlsvg_crowd_init(enlsvg_query *const *queries, uint32_t kind_count,
                                uint32_t most_units, double step_seconds, void *memory,
                                size_t memory_bytes, enlsvg_crowd **crowd)
{
    const int32_t second = 1 << ENLSVG_SECOND_BITS;
    int32_t step_time;
    if (queries == NULL || crowd == NULL || kind_count - 1 >= ENLSVG_MAX_CROWD_KINDS ||
        !enlsvg_take_ratio(step_seconds, ENLSVG_SECOND_BITS, INT32_MAX, &step_time) ||
        step_time < second / 1000 || step_time > 10 * second)
        return ENLSVG_BAD_ARGUMENT;
    enlsvg_status status =
        enlsvg_check_memory(memory, memory_bytes, enlsvg_crowd_bytes(most_units));
    for (uint32_t kind = 0; kind < kind_count && status == ENLSVG_OK; kind++)
        status = enlsvg_check_kind(queries[kind], queries[0]);
    if (status != ENLSVG_OK)
        return status;
    enlsvg_cut_crowd(most_units, memory);
    enlsvg_crowd *made = *crowd = (enlsvg_crowd *)memory;
    made->clock.step_time = (uint32_t)step_time;
    made->clock.budget = 1 << ENLSVG_BUDGET_BITS;
    made->clock.kind_count = kind_count;
    for (uint32_t kind = 0; kind < kind_count; kind++)
        made->kinds[kind].query = queries[kind];
    return ENLSVG_OK;
}

enlsvg_status enlsvg_crowd_set_budget(enlsvg_crowd *crowd, double budget)
{
    int32_t ratio;
    if (crowd == NULL ||
        !enlsvg_take_ratio(budget, ENLSVG_BUDGET_BITS, ENLSVG_ENDLESS_BUDGET, &ratio) || ratio < 2)
        return ENLSVG_BAD_ARGUMENT;
    crowd->clock.budget = (uint32_t)ratio;
    return ENLSVG_OK;
}

/* Makes `unit` the one of that number, unless there is no floor for it. */
static enlsvg_status enlsvg_put_down(enlsvg_crowd *crowd, uint32_t number, enlsvg_unit *unit)
{
    if (enlsvg_find_footing(enlsvg_query_for(crowd, unit), &unit->at) == ENLSVG_NONE)
        return ENLSVG_START_BLOCKED;
    unit->phase = ENLSVG_PHASE_STANDING;
    unit->velocity = unit->intent = enlsvg_vec_of(0, 0);
    unit->returns = 0;
    enlsvg_forget_route(unit);
    crowd->units[number] = *unit;
    crowd->triangles[number] = ENLSVG_NONE;
    memset(&crowd->routes[number], 0, sizeof *crowd->routes);
    return ENLSVG_OK;
}

enlsvg_status enlsvg_crowd_add(enlsvg_crowd *crowd, enlsvg_point point,
                               const enlsvg_unit_options *options, uint32_t *unit)
{
    enlsvg_unit made;
    memset(&made, 0, sizeof made);
    made.order = ENLSVG_ORDER_IDLE;
    if (crowd == NULL || !enlsvg_take_options(crowd, options, &made))
        return ENLSVG_BAD_ARGUMENT;
    if (!enlsvg_take_position(enlsvg_crowd_units(crowd), point, &made.at))
        return ENLSVG_OUTSIDE;
    while (enlsvg_check_unit(crowd, crowd->lowest_free) == ENLSVG_OK)
        crowd->lowest_free++;
    const uint32_t number = crowd->lowest_free;
    if (number == crowd->capacity)
        return ENLSVG_FULL;
    const enlsvg_status status = enlsvg_put_down(crowd, number, &made);
    if (status != ENLSVG_OK)
        return status;
    crowd->clock.size = enlsvg_larger(crowd->clock.size, number + 1);
    if (unit != NULL)
        *unit = number;
    return ENLSVG_OK;
}

enlsvg_status enlsvg_crowd_remove(enlsvg_crowd *crowd, uint32_t unit)
{
    const enlsvg_status status = enlsvg_check_unit(crowd, unit);
    if (status != ENLSVG_OK)
        return status;
    const bool was_followed = enlsvg_has_flag(&crowd->units[unit], ENLSVG_WAS_FOLLOWED);
    for (uint32_t other = 0; was_followed && other < crowd->clock.size; other++)
        if (crowd->units[other].order == ENLSVG_ORDER_FOLLOW && crowd->units[other].leader == unit)
            enlsvg_crowd_stop(crowd, other);
    memset(&crowd->units[unit], 0, sizeof *crowd->units);
    memset(&crowd->routes[unit], 0, sizeof *crowd->routes);
    crowd->lowest_free = unit < crowd->lowest_free ? unit : crowd->lowest_free;
    while (crowd->clock.size > 0 && crowd->units[crowd->clock.size - 1].order == ENLSVG_NO_UNIT)
        crowd->clock.size--;
    return ENLSVG_OK;
}

enlsvg_status enlsvg_crowd_set_options(enlsvg_crowd *crowd, uint32_t unit,
                                       const enlsvg_unit_options *options)
{
    const enlsvg_status status = enlsvg_check_unit(crowd, unit);
    if (status != ENLSVG_OK)
        return status;
    enlsvg_unit changed = crowd->units[unit];
    if (!enlsvg_take_options(crowd, options, &changed))
        return ENLSVG_BAD_ARGUMENT;
    if (changed.kind != crowd->units[unit].kind)
        return enlsvg_put_down(crowd, unit, &changed);
    crowd->units[unit] = changed;
    return ENLSVG_OK;
}

enlsvg_status enlsvg_crowd_place(enlsvg_crowd *crowd, uint32_t unit, enlsvg_point point)
{
    const enlsvg_status status = enlsvg_check_unit(crowd, unit);
    if (status != ENLSVG_OK)
        return status;
    enlsvg_unit moved = crowd->units[unit];
    return enlsvg_take_position(enlsvg_crowd_units(crowd), point, &moved.at)
               ? enlsvg_put_down(crowd, unit, &moved)
               : (enlsvg_status)ENLSVG_OUTSIDE;
}
