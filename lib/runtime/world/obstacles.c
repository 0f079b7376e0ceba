/* Adds and removes obstacles. An obstacle is kept as it was given, and its outline is made again
 * from that to take it away. */
#include "format/hash.h"
#include "lib/runtime/world/set.h"

static bool enlsvg_has_own_units(const enlsvg_meta *meta)
{
    const double *frame = meta->frame;
    return frame[0] != 0 || frame[1] != 0 || frame[2] != 1 || frame[3] != 0 || frame[4] != 0 ||
           frame[5] != 1;
}

enlsvg_status enlsvg_take_given(enlsvg_obstacles *set, const enlsvg_point *points, size_t count,
                                enlsvg_polygon *polygon)
{
    set->assumes_tiles = !set->has_units && enlsvg_has_own_units(set->units.meta);
    const enlsvg_status status =
        enlsvg_take_polygon(&set->units, points, count, set->given, set->given_capacity, polygon);
    if (status == ENLSVG_OK && polygon->count > ENLSVG_MAX_OBSTACLE_POINTS)
        return ENLSVG_TOO_LARGE;
    if (status != ENLSVG_FULL)
        return status;
    if (set->given_capacity >= ENLSVG_MAX_OBSTACLE_POINTS + 2)
        return ENLSVG_TOO_LARGE;
    return enlsvg_ask_for(&set->needed.most_points, count < ENLSVG_MAX_OBSTACLE_POINTS
                                                        ? count
                                                        : (size_t)ENLSVG_MAX_OBSTACLE_POINTS);
}

enlsvg_status enlsvg_check_room_for(enlsvg_obstacles *set, enlsvg_obstacle obstacle)
{
    const enlsvg_obstacles_room *room = &set->room;
    enlsvg_status status = ENLSVG_OK;
    uint32_t bits = 0;
    while (obstacle.mask != ENLSVG_MASK_ALL && obstacle.mask >> bits != 0)
        bits++;
    if (obstacle.slot >= room->most_obstacles)
        status =
            enlsvg_ask_for(&set->needed.most_obstacles,
                           (uint32_t)enlsvg_least(2 * obstacle.slot + 1, ENLSVG_MAX_OBSTACLES));
    if (obstacle.corner_count > room->most_points)
        status = enlsvg_ask_for(&set->needed.most_points, obstacle.corner_count);
    if (bits > room->mask_bits)
        status = enlsvg_ask_for(&set->needed.mask_bits, bits);
    return status;
}

/* For an edit, which then has the overlay's focus. */
static enlsvg_set_outline enlsvg_outline_of(enlsvg_obstacles *set, enlsvg_obstacle obstacle,
                                            const enlsvg_given_point *corners)
{
    const enlsvg_polygon polygon = {corners, obstacle.corner_count};
    const enlsvg_grid_ring ring =
        enlsvg_round_obstacle(polygon, obstacle.is_on_slant != 0, &set->agent, set->ring);
    enlsvg_focus_on(&set->overlay.segments, enlsvg_ring_bounds(ring));
    enlsvg_focus_on(&set->overlay.lids.segments, enlsvg_ring_bounds(ring));
    return obstacle.mask == ENLSVG_MASK_ALL
               ? enlsvg_ring_outline(ring, ENLSVG_CHANNEL_COUNT, ENLSVG_COVER_OBSTACLE)
               : enlsvg_ring_outline(ring, ENLSVG_CHANNEL_MASK, obstacle.mask);
}

enlsvg_status enlsvg_place_obstacle(enlsvg_obstacles *set, enlsvg_obstacle obstacle,
                                    const enlsvg_given_point *corners)
{
    const enlsvg_set_outline outline = enlsvg_outline_of(set, obstacle, corners);
    const bool fits = enlsvg_add_outline(&set->overlay, &outline);
    enlsvg_end_edit(set);
    if (!fits)
        return enlsvg_ask_for(&set->needed.most_crossings,
                              2 * (uint64_t)set->room.most_crossings +
                                  enlsvg_measure_outline(&set->overlay, &outline));
    const size_t bytes = obstacle.corner_count * sizeof *corners;
    const enlsvg_slot filled = {obstacle, (uint32_t)enlsvg_hash(corners, bytes, obstacle.mask)};
    while (set->slot_end <= obstacle.slot)
        set->slots[set->slot_end++].obstacle.corner_count = 0;
    set->slots[obstacle.slot] = filled;
    memcpy(set->corners + (size_t)obstacle.slot * set->room.most_points, corners, bytes);
    set->taken[obstacle.slot / 64] |= (uint64_t)1 << obstacle.slot % 64;
    enlsvg_file_bounds(&set->strips, obstacle.slot, enlsvg_ring_bounds(outline.ring));
    set->count++;
    return ENLSVG_OK;
}

uint32_t enlsvg_next_free_slot(enlsvg_obstacles *set, uint32_t slot)
{
    while (set->taken[set->first_word] == UINT64_MAX)
        set->first_word++;
    slot = slot > set->first_word * 64 ? slot : set->first_word * 64;
    for (; slot < set->room.most_obstacles; slot += 64 - slot % 64) {
        const uint64_t free_slots = ~set->taken[slot / 64] >> slot % 64;
        if (free_slots != 0)
            return slot + enlsvg_lowest_bit(free_slots);
    }
    return slot;
}

/* Rounding may have moved a slanted wall away from a corner that touches it. */
static bool enlsvg_is_on_slant(const enlsvg_obstacles *set, enlsvg_polygon polygon)
{
    enlsvg_segments *segments = &set->walls.overlay->segments;
    if (set->walls.slanted_count == 0 || set->agent.count > 0)
        return false;
    for (uint32_t corner = 0; corner < polygon.count; corner++) {
        const enlsvg_vec at = polygon.corners[corner].at;
        enlsvg_list_near(segments, enlsvg_edge_of(at, at));
        for (uint32_t index = 0; index < segments->near_count; index++) {
            const enlsvg_cdt_segment *near = &segments->items[segments->near[index]];
            if (enlsvg_is_wall_segment(near) && !enlsvg_is_upright(near->edge))
                return true;
        }
    }
    return false;
}

enlsvg_status enlsvg_add_obstacle(enlsvg_obstacles *set, enlsvg_polygon polygon, uint32_t mask,
                                  uint32_t slot)
{
    const enlsvg_obstacle obstacle = {(uint16_t)slot, (uint16_t)polygon.count, mask,
                                      enlsvg_is_on_slant(set, polygon)};
    const enlsvg_status status = enlsvg_check_room_for(set, obstacle);
    return status == ENLSVG_OK ? enlsvg_place_obstacle(set, obstacle, polygon.corners) : status;
}

void enlsvg_empty_slot(enlsvg_obstacles *set, uint32_t slot)
{
    const enlsvg_set_outline outline =
        enlsvg_outline_of(set, set->slots[slot].obstacle, enlsvg_polygon_in(set, slot).corners);
    enlsvg_remove_outline(&set->overlay, &outline);
    enlsvg_end_edit(set);
    set->slots[slot].obstacle.corner_count = 0;
    set->taken[slot / 64] &= ~((uint64_t)1 << slot % 64);
    set->first_word = slot / 64 < set->first_word ? slot / 64 : set->first_word;
    set->count--;
}
