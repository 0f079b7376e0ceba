/* Adds and removes obstacles, and digs: in one set, or in those of several agents. */
#include "enlsvg_agents.h"
#include "lib/runtime/world/set.h"

typedef struct enlsvg_four_corners {
    enlsvg_point points[4];
    size_t count; /* 0 for a bad one, which is then refused as any bad shape is. */
} enlsvg_four_corners;

/* It reads the bits, as -ffast-math assumes away what is not a number. */
static bool enlsvg_is_size(double size)
{
    return enlsvg_is_finite(size) && size > 0;
}

static enlsvg_four_corners enlsvg_rectangle_of(double x, double y, double width, double height)
{
    const enlsvg_four_corners rectangle = {
        {{x, y}, {x, y + height}, {x + width, y + height}, {x + width, y}},
        enlsvg_is_size(width) && enlsvg_is_size(height) ? 4U : 0U};
    return rectangle;
}

static bool enlsvg_have_one_grid(const enlsvg_meta *a, const enlsvg_meta *b)
{
    bool is_same = a->width == b->width && a->height == b->height && a->min_x == b->min_x &&
                   a->min_y == b->min_y && a->cell_shift == b->cell_shift;
    for (size_t index = 0; index < 6; index++)
        is_same &= a->frame[index] == b->frame[index];
    return is_same;
}

/* A polygon then has the same corners in all of them. */
static enlsvg_status enlsvg_check_sets(enlsvg_obstacles *const *sets, size_t set_count)
{
    if (sets == NULL || set_count == 0)
        return ENLSVG_BAD_ARGUMENT;
    for (size_t index = 0; index < set_count; index++) {
        for (size_t other = 0; other < index; other++)
            if (sets[other] == sets[index])
                return ENLSVG_BAD_ARGUMENT;
        if (sets[index] == NULL)
            return ENLSVG_BAD_ARGUMENT;
        if (!enlsvg_have_one_grid(sets[0]->units.meta, sets[index]->units.meta))
            return ENLSVG_OTHER_MAP;
        if ((sets[0]->units.convert == NULL) != (sets[index]->units.convert == NULL))
            return ENLSVG_BAD_ARGUMENT;
    }
    return ENLSVG_OK;
}

static uint32_t enlsvg_first_common_slot(enlsvg_obstacles *const *sets, size_t set_count)
{
    uint32_t slot = 0;
    for (size_t index = 0, agreed = 0; agreed < set_count; index = (index + 1) % set_count) {
        const uint32_t next = enlsvg_next_free_slot(sets[index], slot);
        agreed = next == slot ? agreed + 1 : 1;
        slot = next;
    }
    return slot;
}

enlsvg_status enlsvg_add_to_all(enlsvg_obstacles *const *sets, size_t set_count,
                                const enlsvg_point *points, size_t count, uint32_t mask,
                                enlsvg_obstacle_id *id)
{
    enlsvg_polygon polygon;
    if (points == NULL || !enlsvg_is_mask(mask))
        return ENLSVG_BAD_ARGUMENT;
    enlsvg_status status = enlsvg_check_sets(sets, set_count);
    if (status != ENLSVG_OK)
        return status;
    const uint32_t slot = enlsvg_first_common_slot(sets, set_count);
    for (size_t index = 0; index < set_count; index++) {
        status = enlsvg_take_given(sets[index], points, count, &polygon);
        if (status == ENLSVG_OK)
            status = enlsvg_add_obstacle(sets[index], polygon, mask, slot);
        if (status == ENLSVG_OK)
            continue;
        while (index-- > 0)
            enlsvg_empty_slot(sets[index], slot);
        return status;
    }
    if (id != NULL)
        *id = enlsvg_id_in(sets[0], slot);
    return ENLSVG_OK;
}

enlsvg_status enlsvg_add_gate(enlsvg_obstacles *set, const enlsvg_point *points, size_t count,
                              uint32_t mask, enlsvg_obstacle_id *id)
{
    return enlsvg_add_to_all(&set, 1, points, count, mask, id);
}

enlsvg_status enlsvg_add_polygon(enlsvg_obstacles *set, const enlsvg_point *points, size_t count,
                                 enlsvg_obstacle_id *id)
{
    return enlsvg_add_gate(set, points, count, ENLSVG_MASK_ALL, id);
}

enlsvg_status enlsvg_add_rectangle(enlsvg_obstacles *set, double x, double y, double width,
                                   double height, enlsvg_obstacle_id *id)
{
    const enlsvg_four_corners rectangle = enlsvg_rectangle_of(x, y, width, height);
    return enlsvg_add_polygon(set, rectangle.points, rectangle.count, id);
}

enlsvg_status enlsvg_remove_from_all(enlsvg_obstacles *const *sets, size_t set_count,
                                     enlsvg_obstacle_id id)
{
    const enlsvg_status status = enlsvg_check_sets(sets, set_count);
    if (status != ENLSVG_OK)
        return status;
    for (size_t index = 0; index < set_count; index++)
        if (enlsvg_obstacle_with(sets[index], id) == NULL)
            return ENLSVG_NOT_FOUND;
    for (size_t index = 0; index < set_count; index++)
        enlsvg_empty_slot(sets[index], enlsvg_obstacle_with(sets[index], id)->slot);
    return ENLSVG_OK;
}

enlsvg_status enlsvg_remove_obstacle(enlsvg_obstacles *set, enlsvg_obstacle_id id)
{
    return enlsvg_remove_from_all(&set, 1, id);
}

enlsvg_status enlsvg_clear_obstacles(enlsvg_obstacles *set)
{
    if (set == NULL)
        return ENLSVG_BAD_ARGUMENT;
    for (uint32_t slot = set->slot_end; slot-- > 0;)
        if (enlsvg_obstacle_in(set, slot) != NULL)
            enlsvg_empty_slot(set, slot);
    return ENLSVG_OK;
}

uint32_t enlsvg_obstacle_count(const enlsvg_obstacles *set)
{
    return set != NULL ? set->count : 0;
}

static enlsvg_status enlsvg_change_one(enlsvg_obstacles *set, const enlsvg_point *points,
                                       size_t count, bool makes_wall, bool is_trial)
{
    enlsvg_polygon polygon;
    if (set->room.most_dug_corners == 0)
        return enlsvg_ask_for_ground(set, 0);
    const enlsvg_status status = enlsvg_take_given(set, points, count, &polygon);
    return status == ENLSVG_OK ? enlsvg_change_ground(set, polygon, makes_wall, is_trial) : status;
}

/* A dig cannot be taken back. So only the first set may refuse the real one: the others have tried
 * it by then. */
static enlsvg_status enlsvg_dig_or_fill(enlsvg_obstacles *const *sets, size_t set_count,
                                        const enlsvg_point *points, size_t count, bool makes_wall)
{
    if (points == NULL)
        return ENLSVG_BAD_ARGUMENT;
    enlsvg_status status = enlsvg_check_sets(sets, set_count);
    for (size_t index = 1; status == ENLSVG_OK && index < set_count; index++)
        status = enlsvg_change_one(sets[index], points, count, makes_wall, true);
    for (size_t index = 0; status == ENLSVG_OK && index < set_count; index++)
        status = enlsvg_change_one(sets[index], points, count, makes_wall, false);
    return status;
}

enlsvg_status enlsvg_dig_in_all(enlsvg_obstacles *const *sets, size_t set_count,
                                const enlsvg_point *points, size_t count)
{
    return enlsvg_dig_or_fill(sets, set_count, points, count, false);
}

enlsvg_status enlsvg_fill_in_all(enlsvg_obstacles *const *sets, size_t set_count,
                                 const enlsvg_point *points, size_t count)
{
    return enlsvg_dig_or_fill(sets, set_count, points, count, true);
}

enlsvg_status enlsvg_dig_polygon(enlsvg_obstacles *set, const enlsvg_point *points, size_t count)
{
    return enlsvg_dig_in_all(&set, 1, points, count);
}

enlsvg_status enlsvg_fill_polygon(enlsvg_obstacles *set, const enlsvg_point *points, size_t count)
{
    return enlsvg_fill_in_all(&set, 1, points, count);
}

enlsvg_status enlsvg_dig_rectangle(enlsvg_obstacles *set, double x, double y, double width,
                                   double height)
{
    const enlsvg_four_corners rectangle = enlsvg_rectangle_of(x, y, width, height);
    return enlsvg_dig_polygon(set, rectangle.points, rectangle.count);
}

enlsvg_status enlsvg_fill_rectangle(enlsvg_obstacles *set, double x, double y, double width,
                                    double height)
{
    const enlsvg_four_corners rectangle = enlsvg_rectangle_of(x, y, width, height);
    return enlsvg_fill_polygon(set, rectangle.points, rectangle.count);
}
