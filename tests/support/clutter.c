#include "tests/support/clutter.h"

static void *rubbish(size_t bytes)
{
    return memset(zeroed(bytes, 1), 0xA5, bytes);
}

enlsvg_obstacles *clutter_try_set(const enlsvg_map *map, enlsvg_obstacles_room room)
{
    room.struct_bytes = sizeof room;
    const size_t bytes = enlsvg_obstacles_bytes_for(map, &room);
    void *memory = rubbish(bytes);
    enlsvg_obstacles *set = NULL;
    if (enlsvg_obstacles_init_for(map, &room, memory, bytes, &set) != ENLSVG_OK)
        free(memory);
    return set;
}

enlsvg_obstacles *clutter_new_set_for(const enlsvg_map *map, enlsvg_obstacles_room room)
{
    enlsvg_obstacles *set = clutter_try_set(map, room);
    if (set == NULL)
        abort();
    return set;
}

enlsvg_obstacles *clutter_new_set(const enlsvg_map *map, uint32_t most_obstacles,
                                  uint32_t most_points)
{
    return clutter_new_set_for(
        map, (enlsvg_obstacles_room){.most_obstacles = most_obstacles, .most_points = most_points});
}

void *clutter_save(const enlsvg_obstacles *set, size_t *size_bytes)
{
    enlsvg_save_obstacles(set, NULL, 0, size_bytes);
    void *bytes = rubbish(*size_bytes);
    if (enlsvg_save_obstacles(set, bytes, *size_bytes, size_bytes) != ENLSVG_OK)
        abort();
    return bytes;
}

void *clutter_use(enlsvg_query *query, const enlsvg_obstacles *set)
{
    const size_t bytes = enlsvg_obstacles_query_bytes(set);
    void *workspace = rubbish(bytes);
    if (enlsvg_use_obstacles(query, set, workspace, bytes) != ENLSVG_OK)
        abort();
    return workspace;
}

clutter clutter_new(const enlsvg_map *map, const enlsvg_info *info)
{
    return (clutter){info, clutter_new_set(map, CLUTTER_SLOTS, 4), {0}};
}

/* From 1 to `tiles` + 1: whole, in sixteenths, or on the finest grid. */
static double pick_length(rng *random, uint32_t tiles)
{
    const int steps = 1 << 4 * rng_below(random, 3);
    return 1 + (double)rng_below(random, (int)tiles * steps + 1) / steps;
}

enlsvg_status clutter_edit(clutter *c, rng *random)
{
    enlsvg_obstacle_id *id = &c->ids[rng_below(random, CLUTTER_SLOTS)];
    if (*id != 0) {
        const enlsvg_status status = enlsvg_remove_obstacle(c->set, *id);
        *id = status == ENLSVG_OK ? 0 : *id;
        return status;
    }
    const double x = c->info->min_x - 2.0 + pick_length(random, c->info->width);
    const double y = c->info->min_y - 2.0 + pick_length(random, c->info->height);
    const double width = pick_length(random, c->info->width / 6 + 1);
    const double height = pick_length(random, c->info->height / 6 + 1);
    const enlsvg_point triangle[] = {{x, y}, {x + width, y + 0.25}, {x + 0.5, y + height}};
    return rng_percent(random, 50) ? enlsvg_add_rectangle(c->set, x, y, width, height, id)
                                   : enlsvg_add_polygon(c->set, triangle, 3, id);
}
