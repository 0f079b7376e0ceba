#include <math.h>

#include "lib/runtime/api/inspect.h"
#include "tools/query/obstacle_list.h"

/* Room for crossings, where the default is too little. */
enum { LEAST_CROSSINGS = 1 << 16, MOST_CROSSINGS = 1 << 22 };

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
        if (!is_near_map(s->map, &s->info, points[i]))
            return "a point is too far off the map";
        const enlsvg_point step = rounded_step(s->info.grid_step, points[0], points[i]);
        has_area |= along.x * step.y != along.y * step.x;
        along = along.x == 0 && along.y == 0 ? step : along;
    }
    return has_area ? "the polygon crosses or touches itself"
                    : "the %s has no area once it is rounded to the map's grid";
}

static uint32_t most_points_of(const obstacle_list *list)
{
    uint32_t most = 4;
    for (uint32_t i = 0; i < list->count; i++)
        most = list->items[i].point_count > most ? list->items[i].point_count : most;
    return most;
}

static void make_set(session *s, enlsvg_obstacles_room *room)
{
    enlsvg_status status;
    enlsvg_free_obstacles(s->obstacles);
    while ((status = enlsvg_new_obstacles_for(s->map, room, &s->obstacles)) == ENLSVG_FULL)
        room->most_crossings = 2 * room->most_crossings + LEAST_CROSSINGS;
    if (status == ENLSVG_NOT_DIGGABLE)
        cli_fail("%s: the map has an agent's radius; to dig, bake it with --diggable", s->path);
    if (status != ENLSVG_OK)
        cli_fail("%s: the map and its changes are too large for one set", s->path);
}

typedef enlsvg_status set_edit(enlsvg_obstacles *set, const enlsvg_point *points, size_t count);

static enlsvg_status add_obstacle(enlsvg_obstacles *set, const enlsvg_point *points, size_t count)
{
    return enlsvg_add_polygon(set, points, count, NULL);
}

/* False if the set is full. `room` is then what it asks for. */
static bool edit_set(const session *s, const obstacle_list *list, set_edit *edit,
                     enlsvg_obstacles_room *room)
{
    for (uint32_t i = 0; i < list->count; i++) {
        const listed_obstacle *shape = &list->items[i];
        const enlsvg_point *points = list->points.items + shape->first_point;
        const enlsvg_status status = edit(s->obstacles->set, points, shape->point_count);
        if (status == ENLSVG_OK)
            continue;
        if (status != ENLSVG_FULL)
            refuse_obstacle(list, shape, shape_fault(s, points, shape->point_count));
        enlsvg_obstacles_room_needed(s->obstacles->set, room);
        if (room->most_crossings > MOST_CROSSINGS)
            refuse_obstacle(
                list, shape,
                "the %ss cross each other and the walls too many times; bake them into the map");
        return false;
    }
    return true;
}

static void use_lists(session *s, const obstacle_list *digs, const obstacle_list *obstacles)
{
    enlsvg_obstacles_room room = {.struct_bytes = sizeof room,
                                  .most_obstacles = obstacles->count,
                                  .most_points = most_points_of(obstacles),
                                  .most_dug_corners = (uint32_t)digs->points.count};
    do
        make_set(s, &room);
    while (!edit_set(s, digs, enlsvg_dig_polygon, &room) ||
           !edit_set(s, obstacles, add_obstacle, &room));
    const enlsvg_status status = enlsvg_owned_use_obstacles(s->owned, s->obstacles->set);
    if (status != ENLSVG_OK)
        cli_fail("%s: %s", s->path, enlsvg_status_message(status));
}

void place_obstacles(session *s)
{
    /* Static, so that an early exit leaks nothing in a leak checker's eyes. */
    static obstacle_list digs, obstacles;
    digs = (obstacle_list){.option = "--dig", .noun = "dig"};
    obstacles = (obstacle_list){.option = "--obstacle", .noun = "obstacle"};
    read_obstacles(s, &s->given_digs, &digs);
    read_obstacles(s, &s->given_obstacles, &obstacles);
    if (digs.count + obstacles.count > 0)
        use_lists(s, &digs, &obstacles);
    free_obstacle_list(&digs);
    free_obstacle_list(&obstacles);
}
