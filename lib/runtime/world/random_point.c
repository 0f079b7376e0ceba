#include "lib/runtime/world/random_point.h"

#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/random.h"

/* A part of the floor that closed doors cut off, and a rectangle round it. */
typedef struct enlsvg_room {
    const enlsvg_door_state *doors;
    uint32_t part;
    enlsvg_triangle_span region;
    enlsvg_vec least, most;
} enlsvg_room;

static bool enlsvg_is_in_room(const enlsvg_room *room, uint32_t triangle)
{
    return triangle != ENLSVG_NONE && !enlsvg_is_blocked(&room->doors->space, triangle) &&
           enlsvg_baked_part_of(room->doors, triangle) == room->part;
}

/* Goes through the room's triangles near its rectangle, and takes twice the area of each off
 * `*area`. Returns the one that is larger than what is left, if any. Sets `*outgrows` if one
 * reaches the rectangle's border. */
static uint32_t enlsvg_survey_room(const enlsvg_room *room, uint64_t *area, bool *outgrows)
{
    const enlsvg_mesh *mesh = room->doors->space.mesh;
    enlsvg_box_walk walk;
    enlsvg_begin_box_walk(&walk, mesh, mesh->boxes, room->region, room->least, room->most, 0);
    for (enlsvg_triangle_span box; enlsvg_next_box(&walk, &box);) {
        for (uint32_t triangle = box.first; triangle < box.end; triangle++) {
            if (!enlsvg_is_in_room(room, triangle))
                continue;
            const uint64_t own = (uint64_t)enlsvg_twice_area(mesh, triangle);
            if (*area < own)
                return triangle;
            *area -= own;
            for (uint32_t index = 0; index < 3; index++) {
                const enlsvg_vec at = enlsvg_vertex_of(mesh, triangle, index);
                *outgrows |= at.x <= room->least.x || at.y <= room->least.y ||
                             at.x >= room->most.x || at.y >= room->most.y;
            }
        }
    }
    return ENLSVG_NONE;
}

/* Widens a square about a point until it holds the room, and returns twice the room's area. */
static uint64_t enlsvg_measure_room(enlsvg_room *room, enlsvg_vec point)
{
    for (int32_t half = 16 * ENLSVG_CELL;; half *= 4) {
        uint64_t rest = UINT64_MAX;
        bool outgrows = false;
        room->least = enlsvg_vec_of(point.x - half, point.y - half);
        room->most = enlsvg_vec_of(point.x + half, point.y + half);
        enlsvg_survey_room(room, &rest, &outgrows);
        if (!outgrows)
            return ~rest;
    }
}

/* A large room is soon hit by points from all over its region. A small one has to be measured.
 * Rounding may cross a slanted wall, or land on a closed pinch that another side owns. */
enlsvg_status enlsvg_draw_from_floor(const enlsvg_door_state *doors, uint64_t *seed,
                                     enlsvg_vec *point)
{
    const enlsvg_space *space = &doors->space;
    const uint32_t home = enlsvg_locate(space, *point);
    if (home == ENLSVG_NONE)
        return ENLSVG_START_BLOCKED;
    enlsvg_room room = {doors, enlsvg_baked_part_of(doors, home),
                        enlsvg_region_of(space->mesh, home), *point, *point};
    uint64_t area = 0;
    for (uint32_t draw = 0; draw < 2 * ENLSVG_DRAWS; draw++) {
        if (draw == ENLSVG_DRAWS && space->zones != NULL)
            area = enlsvg_measure_room(&room, *point);
        uint64_t rest = area != 0 ? enlsvg_random_bits(seed) % area : 0;
        bool unused = false;
        const uint32_t triangle = area != 0 ? enlsvg_survey_room(&room, &rest, &unused)
                                            : enlsvg_draw_triangle(space->mesh, room.region, seed);
        if (triangle == ENLSVG_NONE)
            return ENLSVG_CORRUPT;
        const enlsvg_vec drawn = enlsvg_point_in(space->mesh, triangle, enlsvg_random_bits(seed));
        if (enlsvg_is_in_room(&room, triangle) &&
            enlsvg_is_in_room(&room, enlsvg_locate(space, drawn))) {
            *point = drawn;
            break;
        }
    }
    return ENLSVG_OK;
}
