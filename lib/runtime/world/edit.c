/* Adds and removes obstacles. */
#include "lib/runtime/world/set.h"

enum { ENLSVG_SLOT_BITS = 16 };

/* The vertices that removals leave behind slow searches down. The copy is made afresh when that
 * costs each of those removals about as much as a few additions. */
enum {
    ENLSVG_OBSTACLES_A_REMOVAL = 2,
    ENLSVG_TRIANGLES_A_REMOVAL = 512,
    ENLSVG_LEAST_REMOVALS = 2
};

static void enlsvg_enter_strips(enlsvg_obstacles *set, uint32_t slot)
{
    const enlsvg_obstacle *obstacle = &set->obstacles[slot];
    const enlsvg_bounds *bounds = &obstacle->bounds;
    const int32_t ends[4] = {bounds->least.x, bounds->least.y, bounds->most.x, bounds->most.y};
    const uint64_t bit = (uint64_t)1 << slot % ENLSVG_STRIP_WORD_BITS;
    for (uint32_t kind = 0; kind < 4; kind++) {
        const uint32_t end = (uint32_t)enlsvg_most(ends[kind], 0) >> set->strip_shift;
        uint64_t *word = enlsvg_strip(set, kind, 0) + slot / ENLSVG_STRIP_WORD_BITS;
        for (uint32_t strip = 0; strip < ENLSVG_STRIPS; strip++, word += set->strip_words) {
            const bool reaches = obstacle->id != 0 && (kind < 2 ? end <= strip : end >= strip);
            *word = reaches ? *word | bit : *word & ~bit;
        }
    }
}

/* For an obstacle that owns no triangle. */
static void enlsvg_forget_cut(enlsvg_obstacles *set, uint32_t slot)
{
    enlsvg_obstacle *obstacle = &set->obstacles[slot];
    const enlsvg_polygon polygon = enlsvg_polygon_of(set, slot);
    obstacle->bounds = enlsvg_bounds_at(polygon.points[0]);
    for (uint32_t index = 1; index < polygon.count; index++)
        enlsvg_stretch(&obstacle->bounds, polygon.points[index]);
    obstacle->is_rounded = obstacle->bends_door = false;
}

static void enlsvg_cut_in(enlsvg_obstacles *set, uint32_t slot)
{
    enlsvg_carve_obstacle(set, slot);
    enlsvg_enter_strips(set, slot);
}

/* False if the obstacles do not fit. */
static bool enlsvg_remake(enlsvg_obstacles *set)
{
    enlsvg_copy_baked_mesh(set);
    for (uint32_t index = 0; index < set->count; index++) {
        enlsvg_begin_list(set);
        enlsvg_forget_cut(set, set->order[index]);
        enlsvg_cut_in(set, set->order[index]);
    }
    enlsvg_find_parts(&set->space, set->pinches, set->parts, set->queue);
    return !set->is_full;
}

/* The obstacles fitted before, but rounding may differ a little, so the reserve is at hand. */
static enlsvg_status enlsvg_undo(enlsvg_obstacles *set)
{
    const uint32_t limit = set->vertex_limit;
    set->vertex_limit = set->vertex_capacity;
    enlsvg_remake(set);
    set->vertex_limit = limit;
    set->is_full = false;
    return ENLSVG_FULL;
}

/* Ends an edit, by making the copy afresh if need be. False if the obstacles do not fit. */
static bool enlsvg_end_edit(enlsvg_obstacles *set, bool must_remake)
{
    set->edition++;
    if (must_remake || set->is_full)
        return enlsvg_remake(set);
    enlsvg_update_parts(set);
    return true;
}

enlsvg_status enlsvg_add_polygon(enlsvg_obstacles *set, const enlsvg_point *points, size_t count,
                                 enlsvg_obstacle_id *id)
{
    if (set == NULL || points == NULL)
        return ENLSVG_BAD_ARGUMENT;
    if (set->count == set->most_obstacles)
        return ENLSVG_FULL;
    const uint32_t slot = set->order[set->count];
    enlsvg_obstacle *obstacle = &set->obstacles[slot];
    enlsvg_polygon polygon = enlsvg_polygon_of(set, slot);
    const enlsvg_status status = enlsvg_make_outline(set, points, count, &polygon);
    if (status != ENLSVG_OK)
        return status;
    obstacle->point_count = polygon.count;
    obstacle->id = set->edition << ENLSVG_SLOT_BITS | slot;
    set->count++;
    enlsvg_begin_list(set);
    enlsvg_forget_cut(set, slot);
    enlsvg_cut_in(set, slot);
    if (!enlsvg_end_edit(set, false)) {
        obstacle->id = 0;
        set->count--;
        enlsvg_enter_strips(set, slot);
        return enlsvg_undo(set);
    }
    if (id != NULL)
        *id = obstacle->id;
    return ENLSVG_OK;
}

/* It reads the bits, as -ffast-math assumes away what is not a number. */
static bool enlsvg_is_size(double size)
{
    return enlsvg_is_finite(size) && size > 0;
}

enlsvg_status enlsvg_add_rectangle(enlsvg_obstacles *set, double x, double y, double width,
                                   double height, enlsvg_obstacle_id *id)
{
    const enlsvg_point points[4] = {
        {x, y}, {x, y + height}, {x + width, y + height}, {x + width, y}};
    if (set != NULL && !(enlsvg_is_size(width) && enlsvg_is_size(height)))
        return ENLSVG_BAD_SHAPE;
    return enlsvg_add_polygon(set, points, 4, id);
}

/* Frees an obstacle's triangles, and stretches `freed` over them. False if it had bent a door,
 * which only a new copy undoes. */
static bool enlsvg_lift(enlsvg_obstacles *set, uint32_t slot, enlsvg_bounds *freed)
{
    const enlsvg_obstacle obstacle = set->obstacles[slot];
    enlsvg_list_near(set, slot);
    for (uint32_t index = 0; index < set->listed_count; index++) {
        const uint32_t triangle = set->listed[index];
        if (set->plots[triangle].owner == slot + 1) {
            enlsvg_set_owner(set, triangle, 0);
            set->parts[triangle] = ENLSVG_NONE;
        }
    }
    enlsvg_stretch(freed, obstacle.bounds.least);
    enlsvg_stretch(freed, obstacle.bounds.most);
    enlsvg_forget_cut(set, slot);
    return !obstacle.bends_door;
}

/* A neighbour's slivers may lie along what is freed, and must go with it. Lists every neighbour. */
static bool enlsvg_lift_neighbours(enlsvg_obstacles *set, enlsvg_bounds *freed)
{
    for (bool has_lifted = true; has_lifted;) {
        has_lifted = false;
        for (uint32_t side = 0; side < 3 * set->listed_count; side++) {
            const uint32_t triangle = set->listed[side / 3];
            const uint32_t neighbour = set->mesh.triangles[triangle].neighbour[side % 3];
            if (neighbour == 0 || set->plots[triangle].owner != 0 ||
                set->parts[triangle] != ENLSVG_NONE)
                continue;
            const uint32_t owner = set->plots[enlsvg_neighbour_triangle(neighbour)].owner;
            enlsvg_list_triangle(set, enlsvg_neighbour_triangle(neighbour));
            if (owner == 0 || owner == ENLSVG_SEAM || !set->obstacles[owner - 1].is_rounded)
                continue;
            if (!enlsvg_lift(set, owner - 1, freed))
                return false;
            has_lifted = true;
        }
    }
    return true;
}

/* Frees what only this obstacle covered. False if that takes a new copy. */
static bool enlsvg_cut_out(enlsvg_obstacles *set, uint32_t slot)
{
    enlsvg_bounds freed = set->obstacles[slot].bounds;
    enlsvg_begin_list(set);
    if (++set->removed_count > ENLSVG_LEAST_REMOVALS + set->count / ENLSVG_OBSTACLES_A_REMOVAL +
                                   set->baked->header.triangle_count / ENLSVG_TRIANGLES_A_REMOVAL ||
        !enlsvg_lift(set, slot, &freed) || !enlsvg_lift_neighbours(set, &freed))
        return false;
    for (uint32_t index = 0; index < set->count; index++)
        if (enlsvg_bounds_touch(&set->obstacles[set->order[index]].bounds, &freed))
            enlsvg_cut_in(set, set->order[index]);
    enlsvg_tidy_edit(set);
    return true;
}

enlsvg_status enlsvg_remove_obstacle(enlsvg_obstacles *set, enlsvg_obstacle_id id)
{
    const uint16_t slot = (uint16_t)id;
    if (set == NULL)
        return ENLSVG_BAD_ARGUMENT;
    if (id == 0 || slot >= set->most_obstacles || set->obstacles[slot].id != id)
        return ENLSVG_NOT_FOUND;
    uint16_t *place = set->order;
    while (*place != slot)
        place++;
    const size_t later_bytes = (size_t)(set->order + --set->count - place) * sizeof *place;
    memmove(place, place + 1, later_bytes);
    set->order[set->count] = slot;
    set->obstacles[slot].id = 0;
    enlsvg_enter_strips(set, slot);
    if (enlsvg_end_edit(set, !enlsvg_cut_out(set, slot)))
        return ENLSVG_OK;
    memmove(place + 1, place, later_bytes);
    *place = slot;
    set->count++;
    set->obstacles[slot].id = id;
    return enlsvg_undo(set);
}
