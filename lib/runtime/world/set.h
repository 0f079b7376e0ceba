/* A set: the walls, doors and obstacles of a world, as the outlines of one overlay.
 *
 *     room.c       sizes a set and lays it out
 *     ground.c     keeps the walls, and grows them by the agent
 *     changes.c    knows where they differ from the baked ones
 *     pockets.c    keeps searches out of the small dead ends
 *     landmarks.c  measures the baked floor, to guide them
 *     obstacles.c  adds and removes obstacles, and strips.c knows where they are
 *     dig.c        digs and fills
 *     save.c       writes what a set holds, and restore.c makes it hold that again
 *     parts.c      knows which triangles are free, and which are joined
 *     view.c       is what a query sees, and detour.c how it gets round what is new
 *
 * What a set holds is its obstacles and its walls. All the rest follows from those. */
#ifndef ENLSVG_RUNTIME_WORLD_SET_H
#define ENLSVG_RUNTIME_WORLD_SET_H

#include "enlsvg_obstacles.h"
#include "lib/runtime/file/contents.h"
#include "lib/runtime/world/changes.h"
#include "lib/runtime/world/landmarks.h"
#include "lib/runtime/world/parts.h"
#include "lib/runtime/world/rounding.h"
#include "lib/runtime/world/strips.h"

/* What each kind of outline adds to the first word of a cover. Walls that have grown overlap, so
 * they use all the bits below the obstacles'. Walls as drawn leave room for what a dig needs. */
enum {
    ENLSVG_COVER_WALL = 1,
    ENLSVG_COVER_OFF_MAP = 1 << 1,
    ENLSVG_COVER_DIG = 1 << 2,
    ENLSVG_COVER_DIG_MARGIN = 1 << 8,
    ENLSVG_COVER_OBSTACLE = 1 << 14
};

enum { ENLSVG_SLOT_BITS = 16 };

/* A triangle of the frame, so no pocket's. */
enum { ENLSVG_NO_MOUTH = 0 };

typedef struct enlsvg_slot {
    enlsvg_obstacle obstacle; /* With no corners while the slot is free. */
    uint32_t hash;
} enlsvg_slot;

/* The walls as segments. The baked ones have the lowest numbers, and stay stored when dug away. */
typedef struct enlsvg_wall_list {
    enlsvg_overlay *overlay; /* The set's, or `drawn` if they have yet to grow. */
    enlsvg_overlay drawn;
    uint32_t baked_count, slanted_count;

    /* While they are apart: how each wall has grown, and those that wait to. */
    uint8_t *joints;
    uint32_t *waiting;
    uint32_t waiting_count;

    /* The baked walls that are gone and the new ones. */
    uint32_t changed_count;
    enlsvg_wall_changes changes;

    /* For the dig at hand: the walls that it replaces, and those that replace them. */
    uint32_t *picked;
    enlsvg_edge *pieces;
    uint32_t picked_count, piece_count, piece_capacity;
} enlsvg_wall_list;

struct enlsvg_obstacles {
    enlsvg_overlay overlay;
    enlsvg_parts parts;
    enlsvg_mesh mesh; /* Just the overlay's vertices and triangles, for the searches. */
    uint64_t edition; /* Counts the edits. */

    const enlsvg_contents *contents;
    enlsvg_ground ground; /* All zero unless the set can be dug, and the file has GRND. */
    enlsvg_units units;
    bool has_units;     /* The caller has chosen them. */
    bool assumes_tiles; /* It has not, yet has given points, and the source's units differ. */
    enlsvg_obstacles_room room, needed;
    enlsvg_body agent;

    enlsvg_slot *slots;
    enlsvg_given_point *corners; /* room.most_points for each slot. */
    uint64_t *taken;             /* A bit for each slot. */
    enlsvg_strips strips;
    uint32_t count;
    uint32_t slot_end;   /* No slot from here on has ever been used. */
    uint32_t first_word; /* No word of `taken` before this has a free slot. */

    /* For the polygon at hand. */
    enlsvg_given_point *given;
    enlsvg_vec *ring;
    uint32_t given_capacity;

    /* The doors over each zone of `parts`, and a flag for each zone that has any. */
    const enlsvg_cover *covers;
    uint32_t cover_count;
    uint8_t *has_door;

    enlsvg_wall_list walls;
    uint32_t *lid_over; /* For each baked triangle: the lid of its pocket, or ENLSVG_NONE. */
    enlsvg_set_landmarks landmarks; /* All zero if the map needs none. */

    /* With those, for each vertex: twice the last edition in which a triangle of its changed, and 1
     * more if one has ever been under a door or a gate. */
    uint32_t *stamps;
};

/* The baked mesh that has every door's outline among its edges. */
static inline const enlsvg_mesh *enlsvg_mesh_with_doors(const enlsvg_contents *contents)
{
    return contents->doors.zones != NULL ? &contents->door_layer.mesh : &contents->base.mesh;
}

/* In steps along each axis: how far from where it is drawn a wall may lie, once it has grown. */
static inline int32_t enlsvg_wall_margin(const enlsvg_obstacles *set)
{
    return (set->agent.count > 0 ? set->agent.corners[0].y : 0) + 4;
}

/* Whether the set takes its doors from GRND, and its walls too if those grow. */
static inline bool enlsvg_uses_ground_section(const enlsvg_obstacles *set)
{
    return set->ground.walls != NULL;
}

/* Whether a segment of the walls' overlay is a wall, laid or not. */
static inline bool enlsvg_is_wall_segment(const enlsvg_cdt_segment *segment)
{
    return segment->value == ENLSVG_COVER_WALL && segment->channel == ENLSVG_CHANNEL_COUNT;
}

/* Whether a wall is a baked one that is gone, or a new one. */
static inline bool enlsvg_is_changed_wall(const enlsvg_wall_list *walls, uint32_t number)
{
    const enlsvg_cdt_segment *segment = &walls->overlay->segments.items[number];
    return enlsvg_is_wall_segment(segment) && segment->is_laid != (number < walls->baked_count);
}

/* Whether no wall covers a triangle of the set's mesh, whatever stands on it. */
static inline bool enlsvg_is_ground_floor(const enlsvg_obstacles *set, uint32_t triangle)
{
    const enlsvg_cdt *cdt = &set->overlay.cdt;
    return !enlsvg_is_unused(cdt, triangle) &&
           enlsvg_cover_of(cdt, triangle)[0] % ENLSVG_COVER_OBSTACLE == 0;
}

static inline bool enlsvg_is_mask(uint32_t mask)
{
    return mask == ENLSVG_MASK_ALL || mask >> ENLSVG_MAX_MASK_BITS == 0;
}

/* NULL for a free slot. */
static inline const enlsvg_obstacle *enlsvg_obstacle_in(const enlsvg_obstacles *set, uint32_t slot)
{
    return slot < set->slot_end && set->slots[slot].obstacle.corner_count != 0
               ? &set->slots[slot].obstacle
               : NULL;
}

static inline enlsvg_polygon enlsvg_polygon_in(const enlsvg_obstacles *set, uint32_t slot)
{
    const enlsvg_polygon polygon = {set->corners + (size_t)slot * set->room.most_points,
                                    set->slots[slot].obstacle.corner_count};
    return polygon;
}

static inline enlsvg_obstacle_id enlsvg_id_in(const enlsvg_obstacles *set, uint32_t slot)
{
    return ((uint64_t)set->slots[slot].hash + 1) << ENLSVG_SLOT_BITS | slot;
}

/* NULL if there is none. */
static inline const enlsvg_obstacle *enlsvg_obstacle_with(const enlsvg_obstacles *set,
                                                          enlsvg_obstacle_id id)
{
    const enlsvg_obstacle *obstacle = enlsvg_obstacle_in(set, (uint16_t)id);
    return obstacle != NULL && enlsvg_id_in(set, obstacle->slot) == id ? obstacle : NULL;
}

/* Notes that a field of `needed` must be at least so large. Returns ENLSVG_FULL. */
static inline enlsvg_status enlsvg_ask_for(uint32_t *field, uint64_t least)
{
    if (least > *field)
        *field = least < UINT32_MAX ? (uint32_t)least : UINT32_MAX;
    return ENLSVG_FULL;
}

/* room.c */

/* 0 if the room is past a limit. */
size_t enlsvg_set_bytes(const enlsvg_contents *contents, enlsvg_obstacles_room room);

/* `set` begins a block of that size. */
enlsvg_status enlsvg_make_set(enlsvg_obstacles *set, const enlsvg_contents *contents,
                              enlsvg_obstacles_room room);

/* Makes it as a new one, but for its units and `needed`. */
enlsvg_status enlsvg_reset_set(enlsvg_obstacles *set);

/* Asks for more of all that the walls use. Returns ENLSVG_FULL. */
enlsvg_status enlsvg_ask_for_ground(enlsvg_obstacles *set, uint32_t more_corners);

/* ground.c */

/* No fewer than the segments that the baked mesh gives a set. */
uint32_t enlsvg_count_baked_sides(const enlsvg_contents *contents);

/* Lays the baked walls and doors in a cleared set. */
enlsvg_status enlsvg_lay_baked_ground(enlsvg_obstacles *set);

/* The stored wall along an edge, or ENLSVG_NONE. */
uint32_t enlsvg_stored_wall(const enlsvg_wall_list *walls, enlsvg_edge edge);

/* A change of the walls lifts some, lays others, and then has them grow. The last two may not fit.
 * A new wall that was lifted stays stored until it is dropped. */
void enlsvg_lift_wall(enlsvg_obstacles *set, uint32_t number);
void enlsvg_drop_wall(enlsvg_wall_list *walls, uint32_t number);
bool enlsvg_lay_wall(enlsvg_obstacles *set, enlsvg_edge edge);
bool enlsvg_grow_walls(enlsvg_obstacles *set);

/* Ends any edit of the set. False if its outlines are not closed, as in a malformed file. */
bool enlsvg_end_edit(enlsvg_obstacles *set);

/* pockets.c */

/* Counts the pockets. With a set that has the baked walls and doors, it lays their lids too. */
uint32_t enlsvg_lay_lids(const enlsvg_contents *contents, enlsvg_obstacles *set);

/* Before a wall changes: as enlsvg_hold_lid(), for each pocket that this may give another way out.
 */
void enlsvg_hold_pockets(enlsvg_obstacles *set, enlsvg_edge wall, uint32_t more);

/* As in enlsvg_lookup. */
uint32_t enlsvg_mouth_for(const enlsvg_obstacles *set, enlsvg_vec point);

/* obstacles.c */

/* Takes a caller's polygon into `given`. */
enlsvg_status enlsvg_take_given(enlsvg_obstacles *set, const enlsvg_point *points, size_t count,
                                enlsvg_polygon *polygon);

/* ENLSVG_OK if the set has a slot, the points and the mask bits for it; else ENLSVG_FULL. */
enlsvg_status enlsvg_check_room_for(enlsvg_obstacles *set, enlsvg_obstacle obstacle);

/* Puts an obstacle that has passed that check in its slot, which is free. */
enlsvg_status enlsvg_place_obstacle(enlsvg_obstacles *set, enlsvg_obstacle obstacle,
                                    const enlsvg_given_point *corners);

/* The first free slot from `slot` on. From `most_obstacles` on, all count as free. */
uint32_t enlsvg_next_free_slot(enlsvg_obstacles *set, uint32_t slot);

/* Puts one in a free slot. */
enlsvg_status enlsvg_add_obstacle(enlsvg_obstacles *set, enlsvg_polygon polygon, uint32_t mask,
                                  uint32_t slot);

void enlsvg_empty_slot(enlsvg_obstacles *set, uint32_t slot);

/* dig.c */

/* The set must have room for digging. A trial gives the same status, and changes nothing. */
enlsvg_status enlsvg_change_ground(enlsvg_obstacles *set, enlsvg_polygon polygon, bool makes_wall,
                                   bool is_trial);

/* save.c */

uint64_t enlsvg_saved_bytes(const enlsvg_obstacles *set);
void enlsvg_write_set(const enlsvg_obstacles *set, uint8_t *bytes);

/* restore.c */

enlsvg_status enlsvg_restore_from_bytes(enlsvg_obstacles *set, const uint8_t *bytes,
                                        size_t size_bytes);
enlsvg_status enlsvg_restore_from_set(enlsvg_obstacles *set, const enlsvg_obstacles *from);

#endif
