#include "tools/query/obstacles.h"

#include <math.h>
#include <stdlib.h>

#include "lib/runtime/api/inspect.h"
#include "tools/query/obstacle_list.h"

/* A set that is full is tried again this many times as large. */
enum { GROWTH = 4 };

/* How far off the map an obstacle's points may be, in steps of the grid. */
#define FAR_STEPS 256e6

static bool is_near_map(const enlsvg_map *map, const enlsvg_info *info, enlsvg_point point)
{
    enlsvg_point low, high;
    enlsvg_get_bounds(map, &low, &high);
    return fmax(fmax(low.x - point.x, point.x - high.x), fmax(low.y - point.y, point.y - high.y)) <=
           FAR_STEPS * info->grid_step;
}

static enlsvg_point rounded_step(double step, enlsvg_point from, enlsvg_point to)
{
    return (enlsvg_point){floor(to.x / step + 0.5) - floor(from.x / step + 0.5),
                          floor(to.y / step + 0.5) - floor(from.y / step + 0.5)};
}

/* Which of the causes of ENLSVG_BAD_SHAPE it was. */
static const char *shape_fault(const session *s, const enlsvg_point *points, uint32_t count)
{
    enlsvg_point along = {0, 0};
    bool has_area = false;
    for (uint32_t i = 0; i < count; i++) {
        if (!is_near_map(&s->map, &s->info, points[i]))
            return "a point is too far off the map";
        const enlsvg_point step = rounded_step(s->info.grid_step, points[0], points[i]);
        has_area |= along.x * step.y != along.y * step.x;
        along = along.x == 0 && along.y == 0 ? step : along;
    }
    return has_area ? "the polygon crosses or touches itself"
                    : "the obstacle has no area once it is rounded to the map's grid";
}

static uint32_t most_points_of(const obstacle_list *list)
{
    uint32_t most = 4;
    for (uint32_t i = 0; i < list->count; i++)
        most = list->items[i].point_count > most ? list->items[i].point_count : most;
    return most;
}

/* Returns the obstacle that a set for `room` had no room for, or NULL. */
static const listed_obstacle *fill_set(session *s, const obstacle_list *list, uint32_t room)
{
    enlsvg_free_obstacles(s->obstacles);
    if (enlsvg_new_obstacles(&s->map, room, most_points_of(list), &s->obstacles) != ENLSVG_OK)
        session_fail(s, "%s: the map and its obstacles are too large for one set", s->path);
    for (uint32_t i = 0; i < list->count; i++) {
        const listed_obstacle *obstacle = &list->items[i];
        const enlsvg_point *points = list->points.items + obstacle->first_point;
        const enlsvg_status status =
            enlsvg_add_polygon(s->obstacles->set, points, obstacle->point_count, NULL);
        if (status == ENLSVG_FULL)
            return obstacle;
        if (status != ENLSVG_OK)
            refuse_obstacle(s, obstacle, shape_fault(s, points, obstacle->point_count));
    }
    return NULL;
}

static void use_list(session *s, const obstacle_list *list)
{
    const listed_obstacle *left_out;
    for (uint32_t room = list->count; (left_out = fill_set(s, list, room));) {
        if (room == ENLSVG_MAX_OBSTACLES)
            refuse_obstacle(s, left_out,
                            "the obstacles cross each other and the walls too many times; "
                            "bake them into the map");
        room = room < ENLSVG_MAX_OBSTACLES / GROWTH ? room * GROWTH : ENLSVG_MAX_OBSTACLES;
    }
    const enlsvg_status status = enlsvg_owned_use_obstacles(s->owned, s->obstacles->set);
    if (status != ENLSVG_OK)
        session_fail(s, "%s: %s", s->path, enlsvg_status_message(status));
}

void place_obstacles(session *s)
{
    if (s->obstacle_values.count + s->obstacle_paths.count == 0)
        return;
    /* Static, so that an early exit leaks nothing in a leak checker's eyes. */
    static obstacle_list list;
    read_obstacles(s, &list);
    if (list.count > 0)
        use_list(s, &list);
    free(list.items);
    free(list.points.items);
    list = (obstacle_list){0};
}
