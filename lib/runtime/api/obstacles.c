/* Makes sets, and gives them to queries. */
#include "lib/runtime/api/paths.h"
#include "lib/runtime/api/query.h"
#include "lib/runtime/world/set.h"

/* A longer struct is from a newer header, and will do if it asks for nothing new. */
static bool enlsvg_take_room(const enlsvg_obstacles_room *given, enlsvg_obstacles_room *room)
{
    if (given == NULL || given->struct_bytes < sizeof *room)
        return false;
    for (size_t index = sizeof *room; index < given->struct_bytes; index++)
        if (((const uint8_t *)given)[index] != 0)
            return false;
    *room = *given;
    room->struct_bytes = sizeof *room;
    room->most_points = room->most_points != 0 ? room->most_points : 4;
    return true;
}

size_t enlsvg_obstacles_bytes_for(const enlsvg_map *map, const enlsvg_obstacles_room *room)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    enlsvg_obstacles_room own;
    return contents != NULL && enlsvg_take_room(room, &own) ? enlsvg_set_bytes(contents, own) : 0;
}

enlsvg_status enlsvg_obstacles_init_for(const enlsvg_map *map, const enlsvg_obstacles_room *room,
                                        void *memory, size_t memory_bytes, enlsvg_obstacles **set)
{
    enlsvg_obstacles_room own;
    if (set == NULL || !enlsvg_take_room(room, &own))
        return ENLSVG_BAD_ARGUMENT;
    enlsvg_status status =
        enlsvg_check_memory(memory, memory_bytes, enlsvg_obstacles_bytes_for(map, room));
    if (status == ENLSVG_OK)
        status = enlsvg_make_set((enlsvg_obstacles *)memory, enlsvg_contents_of(map), own);
    if (status == ENLSVG_OK)
        *set = (enlsvg_obstacles *)memory;
    return status;
}

/* Here 0 points is no default, but too few. */
static enlsvg_obstacles_room enlsvg_plain_room(uint32_t most_obstacles, uint32_t most_points)
{
    const enlsvg_obstacles_room room = {
        sizeof room, most_obstacles, enlsvg_larger(most_points, 1), 0, 0, 0};
    return room;
}

size_t enlsvg_obstacles_bytes(const enlsvg_map *map, uint32_t most_obstacles, uint32_t most_points)
{
    const enlsvg_obstacles_room room = enlsvg_plain_room(most_obstacles, most_points);
    return enlsvg_obstacles_bytes_for(map, &room);
}

enlsvg_status enlsvg_obstacles_init(const enlsvg_map *map, uint32_t most_obstacles,
                                    uint32_t most_points, void *memory, size_t memory_bytes,
                                    enlsvg_obstacles **set)
{
    const enlsvg_obstacles_room room = enlsvg_plain_room(most_obstacles, most_points);
    return enlsvg_obstacles_init_for(map, &room, memory, memory_bytes, set);
}

enlsvg_status enlsvg_obstacles_room_needed(const enlsvg_obstacles *set, enlsvg_obstacles_room *room)
{
    if (set == NULL || room == NULL || room->struct_bytes < sizeof *room)
        return ENLSVG_BAD_ARGUMENT;
    const uint32_t struct_bytes = room->struct_bytes;
    memset(room, 0, struct_bytes);
    *room = set->needed;
    room->struct_bytes = struct_bytes;
    return ENLSVG_OK;
}

/* A set takes no lengths, so its tiles need not be square. */
enlsvg_status enlsvg_set_obstacle_units(enlsvg_obstacles *set, uint32_t units)
{
    if (set == NULL || units > ENLSVG_UNITS_SOURCE_POINTS)
        return ENLSVG_BAD_ARGUMENT;
    set->has_units = true;
    set->assumes_tiles = false;
    return enlsvg_choose_units(
        &set->units, units != ENLSVG_UNITS_TILES ? (uint32_t)ENLSVG_UNITS_SOURCE_POINTS : units);
}

size_t enlsvg_obstacles_query_bytes(const enlsvg_obstacles *set)
{
    return set != NULL ? enlsvg_cut_world_view(set, NULL) : 0;
}

enlsvg_status enlsvg_use_obstacles(enlsvg_query *query, const enlsvg_obstacles *set, void *memory,
                                   size_t memory_bytes)
{
    if (query == NULL || (set != NULL && set->contents != query->router.contents))
        return ENLSVG_BAD_ARGUMENT;
    if (set != NULL) {
        const enlsvg_status status =
            enlsvg_check_memory(memory, memory_bytes, enlsvg_obstacles_query_bytes(set));
        if (status != ENLSVG_OK)
            return status;
        enlsvg_cut_world_view(set, memory);
    }
    query->give_past_obstacles = enlsvg_give_past_obstacles;
    query->router.world = set != NULL ? (enlsvg_world_view *)memory : NULL;
    enlsvg_refresh_router(&query->router);
    return ENLSVG_OK;
}

enlsvg_status enlsvg_set_mask(enlsvg_query *query, uint32_t mask)
{
    if (query == NULL)
        return ENLSVG_BAD_ARGUMENT;
    if (mask != query->router.doors.mask) {
        query->router.doors.mask = mask;
        enlsvg_refresh_router(&query->router);
    }
    return ENLSVG_OK;
}
