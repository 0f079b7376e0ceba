/* Makes a set hold what saved bytes or another set hold. All else follows from that, so only what
 * differs is edited. What must go goes first, and so the room that the result needs is enough. */
#include "format/hash.h"
#include "lib/runtime/world/set.h"

/* A place in what is to be held, which is gone through several times. */
typedef struct enlsvg_held_cursor {
    const enlsvg_obstacles *set; /* Or NULL, and then the bytes count. */
    const uint8_t *obstacles, *walls;
    uint32_t gone_count, wall_count;
    uint32_t slot, wall; /* The next to look at. */
} enlsvg_held_cursor;

typedef struct enlsvg_held_obstacle {
    enlsvg_obstacle obstacle;
    const void *corners; /* At any address. */
} enlsvg_held_obstacle;

typedef struct enlsvg_held_wall {
    enlsvg_edge edge;
    bool is_new; /* Otherwise it is a baked one that is gone. */
} enlsvg_held_wall;

static bool enlsvg_next_held_obstacle(enlsvg_held_cursor *at, enlsvg_held_obstacle *held)
{
    if (at->set != NULL) {
        while (at->slot < at->set->slot_end && enlsvg_obstacle_in(at->set, at->slot) == NULL)
            at->slot++;
        if (at->slot == at->set->slot_end)
            return false;
        held->obstacle = at->set->slots[at->slot].obstacle;
        held->corners = enlsvg_polygon_in(at->set, at->slot++).corners;
        return true;
    }
    if (at->obstacles == at->walls)
        return false;
    memcpy(&held->obstacle, at->obstacles, sizeof held->obstacle);
    held->corners = at->obstacles + sizeof held->obstacle;
    at->obstacles +=
        sizeof held->obstacle + held->obstacle.corner_count * sizeof(enlsvg_given_point);
    return true;
}

static bool enlsvg_next_held_wall(enlsvg_held_cursor *at, enlsvg_held_wall *held)
{
    if (at->wall_count == 0)
        return false;
    at->wall_count--;
    if (at->set != NULL) {
        const enlsvg_wall_list *walls = &at->set->walls;
        while (!enlsvg_is_changed_wall(walls, at->wall))
            at->wall++;
        held->edge = walls->overlay->segments.items[at->wall].edge;
        held->is_new = at->wall++ >= walls->baked_count;
    } else {
        memcpy(&held->edge, at->walls + (size_t)at->wall * sizeof held->edge, sizeof held->edge);
        held->is_new = at->wall++ >= at->gone_count;
    }
    return true;
}

static bool enlsvg_holds_already(const enlsvg_obstacles *set, const enlsvg_held_obstacle *held)
{
    const enlsvg_obstacle *own = enlsvg_obstacle_in(set, held->obstacle.slot);
    return own != NULL && memcmp(own, &held->obstacle, sizeof *own) == 0 &&
           memcmp(enlsvg_polygon_in(set, own->slot).corners, held->corners,
                  own->corner_count * sizeof(enlsvg_given_point)) == 0;
}

static enlsvg_polygon enlsvg_unpack_polygon(const enlsvg_obstacles *set,
                                            const enlsvg_held_obstacle *held)
{
    const enlsvg_polygon polygon = {set->given, held->obstacle.corner_count};
    memcpy(set->given, held->corners, polygon.count * sizeof *set->given);
    return polygon;
}

/* All that can be told before the set is changed. */
static enlsvg_status enlsvg_check_held(enlsvg_obstacles *set, enlsvg_held_cursor at)
{
    const enlsvg_vec extent = set->overlay.cdt.extent;
    enlsvg_status status = ENLSVG_OK;
    for (enlsvg_held_obstacle held; enlsvg_next_held_obstacle(&at, &held);) {
        if (enlsvg_check_room_for(set, held.obstacle) != ENLSVG_OK)
            status = ENLSVG_FULL;
        else if (!enlsvg_holds_already(set, &held) &&
                 !enlsvg_is_good_polygon(enlsvg_unpack_polygon(set, &held), extent))
            return ENLSVG_CORRUPT;
    }
    if (at.wall_count > 0 && set->room.most_dug_corners == 0)
        return enlsvg_ask_for_ground(set, at.wall_count);
    for (enlsvg_held_wall held; enlsvg_next_held_wall(&at, &held);)
        if (!enlsvg_is_within(held.edge.from, extent) || !enlsvg_is_within(held.edge.to, extent) ||
            enlsvg_same(held.edge.from, held.edge.to) ||
            held.is_new != (enlsvg_stored_wall(&set->walls, held.edge) >= set->walls.baked_count))
            return ENLSVG_CORRUPT;
    return status;
}

static void enlsvg_remove_other_obstacles(enlsvg_obstacles *set, enlsvg_held_cursor at)
{
    enlsvg_held_obstacle held;
    bool has_next = enlsvg_next_held_obstacle(&at, &held);
    for (uint32_t slot = 0; slot < set->slot_end; slot++) {
        const bool is_held = has_next && held.obstacle.slot == slot;
        if (enlsvg_obstacle_in(set, slot) != NULL && !(is_held && enlsvg_holds_already(set, &held)))
            enlsvg_empty_slot(set, slot);
        if (is_held)
            has_next = enlsvg_next_held_obstacle(&at, &held);
    }
}

/* Lifts the walls that are not to be. Those that are to differ from the bake are left picked. */
static void enlsvg_lift_other_walls(enlsvg_obstacles *set, enlsvg_held_cursor at)
{
    enlsvg_wall_list *walls = &set->walls;
    enlsvg_segments *segments = &walls->overlay->segments;
    for (enlsvg_held_wall held; enlsvg_next_held_wall(&at, &held);) {
        const uint32_t number = enlsvg_stored_wall(walls, held.edge);
        if (number == ENLSVG_NONE)
            continue;
        if (!held.is_new && segments->items[number].is_laid)
            enlsvg_lift_wall(set, number);
        segments->items[number].is_picked = true;
    }
    for (uint32_t number = walls->baked_count; number < segments->end; number++) {
        if (enlsvg_is_changed_wall(walls, number) && !segments->items[number].is_picked) {
            enlsvg_lift_wall(set, number);
            enlsvg_drop_wall(walls, number);
        }
        segments->items[number].is_picked = false;
    }
}

static bool enlsvg_lay_held_walls(enlsvg_obstacles *set, enlsvg_held_cursor at)
{
    enlsvg_wall_list *walls = &set->walls;
    for (uint32_t number = 0; number < walls->baked_count; number++) {
        enlsvg_cdt_segment *wall = &walls->overlay->segments.items[number];
        if (wall->is_picked)
            wall->is_picked = false;
        else if (!wall->is_laid && !enlsvg_lay_wall(set, wall->edge))
            return false;
    }
    for (enlsvg_held_wall held; enlsvg_next_held_wall(&at, &held);)
        if (enlsvg_stored_wall(walls, held.edge) == ENLSVG_NONE && !enlsvg_lay_wall(set, held.edge))
            return false;
    return true;
}

/* Whether the walls are closed rings, and wind once round each wall and never round the floor. */
static bool enlsvg_are_walls_sound(enlsvg_cdt *cdt)
{
    bool is_sound = enlsvg_settle_covers(cdt);
    for (uint32_t index = 0; index < cdt->changed_count; index++) {
        const uint32_t triangle = cdt->changed[index];
        const uint32_t cover = enlsvg_cover_of(cdt, triangle)[0] % ENLSVG_COVER_OBSTACLE;
        is_sound &=
            enlsvg_is_unused(cdt, triangle) || cover <= ENLSVG_COVER_WALL || cover == cdt->outside;
    }
    return is_sound;
}

static enlsvg_status enlsvg_restore_walls(enlsvg_obstacles *set, enlsvg_held_cursor at)
{
    if (at.wall_count == 0 && set->walls.changed_count == 0)
        return ENLSVG_OK;
    enlsvg_lift_other_walls(set, at);
    if (!enlsvg_lay_held_walls(set, at) || !enlsvg_grow_walls(set))
        return enlsvg_ask_for_ground(set, at.wall_count);
    return enlsvg_are_walls_sound(&set->walls.overlay->cdt) && enlsvg_end_edit(set)
               ? ENLSVG_OK
               : ENLSVG_CORRUPT;
}

static enlsvg_status enlsvg_restore(enlsvg_obstacles *set, enlsvg_held_cursor at)
{
    enlsvg_status status = enlsvg_check_held(set, at);
    if (status != ENLSVG_OK)
        return status;
    enlsvg_remove_other_obstacles(set, at);
    status = enlsvg_restore_walls(set, at);
    for (enlsvg_held_obstacle held; status == ENLSVG_OK && enlsvg_next_held_obstacle(&at, &held);)
        if (enlsvg_obstacle_in(set, held.obstacle.slot) == NULL)
            status = enlsvg_place_obstacle(set, held.obstacle,
                                           enlsvg_unpack_polygon(set, &held).corners);
    if (status != ENLSVG_OK)
        enlsvg_reset_set(set);
    return status;
}

enlsvg_status enlsvg_restore_from_set(enlsvg_obstacles *set, const enlsvg_obstacles *from)
{
    const enlsvg_held_cursor start = {from, NULL, NULL, 0, from->walls.changed_count, 0, 0};
    if (from->contents->header->content_hash != set->contents->header->content_hash)
        return ENLSVG_OTHER_MAP;
    return from != set ? enlsvg_restore(set, start) : (enlsvg_status)ENLSVG_OK;
}

/* Whether the obstacles fill their share of the bytes, in the order of their slots. */
static bool enlsvg_are_records_sound(const enlsvg_set_header *header, const uint8_t *at)
{
    uint32_t corners = header->corner_count, free_slot = 0;
    for (uint32_t index = 0; index < header->obstacle_count; index++) {
        enlsvg_obstacle obstacle;
        memcpy(&obstacle, at, sizeof obstacle);
        if (obstacle.slot < free_slot || obstacle.slot >= ENLSVG_MAX_OBSTACLES ||
            obstacle.corner_count > corners || obstacle.corner_count > ENLSVG_MAX_OBSTACLE_POINTS ||
            !enlsvg_is_mask(obstacle.mask) || obstacle.is_on_slant > 1)
            return false;
        free_slot = obstacle.slot + 1U;
        corners -= obstacle.corner_count;
        at += sizeof obstacle + obstacle.corner_count * sizeof(enlsvg_given_point);
    }
    return corners == 0;
}

enlsvg_status enlsvg_restore_from_bytes(enlsvg_obstacles *set, const uint8_t *bytes,
                                        size_t size_bytes)
{
    enlsvg_set_header header;
    if (size_bytes < sizeof header.magic ||
        memcmp(bytes, ENLSVG_SET_MAGIC, sizeof header.magic) != 0)
        return ENLSVG_NOT_A_SET;
    if (size_bytes < sizeof header)
        return ENLSVG_TRUNCATED;
    memcpy(&header, bytes, sizeof header);
    if (header.version > ENLSVG_SET_VERSION)
        return ENLSVG_NEWER_VERSION;
    if (size_bytes < enlsvg_saved_set_bytes(&header))
        return ENLSVG_TRUNCATED;
    if (header.hash != enlsvg_hash(bytes + ENLSVG_SET_HASHED_FROM,
                                   size_bytes - ENLSVG_SET_HASHED_FROM, header.version))
        return ENLSVG_BAD_HASH;
    if (header.content_hash != set->contents->header->content_hash)
        return ENLSVG_OTHER_MAP;
    const uint64_t walls = (uint64_t)header.gone_count + header.new_count;
    if (header.version == 0 || header.reserved != 0 || walls > ENLSVG_MOST_SEGMENTS ||
        size_bytes != enlsvg_saved_set_bytes(&header) ||
        !enlsvg_are_records_sound(&header, bytes + sizeof header))
        return ENLSVG_CORRUPT;
    const enlsvg_held_cursor start = {NULL,
                                      bytes + sizeof header,
                                      bytes + size_bytes - walls * sizeof(enlsvg_edge),
                                      header.gone_count,
                                      (uint32_t)walls,
                                      0,
                                      0};
    return enlsvg_restore(set, start);
}
