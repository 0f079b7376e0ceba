/* Adds and removes obstacles, and digs. */
#include "lib/runtime/world/set.h"

typedef struct enlsvg_rectangle {
    enlsvg_point points[4];
    size_t count; /* 0 for a bad one, which is then refused as any bad shape is. */
} enlsvg_rectangle;

/* It reads the bits, as -ffast-math assumes away what is not a number. */
static bool enlsvg_is_size(double size)
{
    return enlsvg_is_finite(size) && size > 0;
}

static enlsvg_rectangle enlsvg_rectangle_of(double x, double y, double width, double height)
{
    const enlsvg_rectangle rectangle = {
        {{x, y}, {x, y + height}, {x + width, y + height}, {x + width, y}},
        enlsvg_is_size(width) && enlsvg_is_size(height) ? 4U : 0U};
    return rectangle;
}

enlsvg_status enlsvg_add_gate(enlsvg_obstacles *set, const enlsvg_point *points, size_t count,
                              uint32_t mask, enlsvg_obstacle_id *id)
{
    enlsvg_polygon polygon;
    uint32_t slot = 0;
    if (set == NULL || points == NULL || !enlsvg_is_mask(mask))
        return ENLSVG_BAD_ARGUMENT;
    enlsvg_status status = enlsvg_take_given(set, points, count, &polygon);
    if (status == ENLSVG_OK)
        status = enlsvg_add_obstacle(set, polygon, mask, &slot);
    if (status == ENLSVG_OK && id != NULL)
        *id = enlsvg_id_in(set, slot);
    return status;
}

enlsvg_status enlsvg_add_polygon(enlsvg_obstacles *set, const enlsvg_point *points, size_t count,
                                 enlsvg_obstacle_id *id)
{
    return enlsvg_add_gate(set, points, count, ENLSVG_MASK_ALL, id);
}

enlsvg_status enlsvg_add_rectangle(enlsvg_obstacles *set, double x, double y, double width,
                                   double height, enlsvg_obstacle_id *id)
{
    const enlsvg_rectangle rectangle = enlsvg_rectangle_of(x, y, width, height);
    return enlsvg_add_polygon(set, rectangle.points, rectangle.count, id);
}

enlsvg_status enlsvg_remove_obstacle(enlsvg_obstacles *set, enlsvg_obstacle_id id)
{
    if (set == NULL)
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_obstacle *obstacle = enlsvg_obstacle_with(set, id);
    if (obstacle == NULL)
        return ENLSVG_NOT_FOUND;
    enlsvg_empty_slot(set, obstacle->slot);
    return ENLSVG_OK;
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

static enlsvg_status enlsvg_dig_or_fill(enlsvg_obstacles *set, const enlsvg_point *points,
                                        size_t count, bool makes_wall)
{
    enlsvg_polygon polygon;
    if (set == NULL || points == NULL)
        return ENLSVG_BAD_ARGUMENT;
    if (set->room.most_dug_corners == 0)
        return enlsvg_ask_for_ground(set, 0);
    const enlsvg_status status = enlsvg_take_given(set, points, count, &polygon);
    return status == ENLSVG_OK ? enlsvg_change_ground(set, polygon, makes_wall) : status;
}

enlsvg_status enlsvg_dig_polygon(enlsvg_obstacles *set, const enlsvg_point *points, size_t count)
{
    return enlsvg_dig_or_fill(set, points, count, false);
}

enlsvg_status enlsvg_fill_polygon(enlsvg_obstacles *set, const enlsvg_point *points, size_t count)
{
    return enlsvg_dig_or_fill(set, points, count, true);
}

enlsvg_status enlsvg_dig_rectangle(enlsvg_obstacles *set, double x, double y, double width,
                                   double height)
{
    const enlsvg_rectangle rectangle = enlsvg_rectangle_of(x, y, width, height);
    return enlsvg_dig_polygon(set, rectangle.points, rectangle.count);
}

enlsvg_status enlsvg_fill_rectangle(enlsvg_obstacles *set, double x, double y, double width,
                                    double height)
{
    const enlsvg_rectangle rectangle = enlsvg_rectangle_of(x, y, width, height);
    return enlsvg_fill_polygon(set, rectangle.points, rectangle.count);
}
