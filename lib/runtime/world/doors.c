#include "lib/runtime/world/doors.h"

static void enlsvg_widen_box(enlsvg_box *box, enlsvg_vec point)
{
    box->min_x = (uint16_t)enlsvg_least(box->min_x, point.x >> ENLSVG_CELL_SHIFT);
    box->min_y = (uint16_t)enlsvg_least(box->min_y, point.y >> ENLSVG_CELL_SHIFT);
    box->max_x =
        (uint16_t)enlsvg_most(box->max_x, (point.x + ENLSVG_CELL - 1) >> ENLSVG_CELL_SHIFT);
    box->max_y =
        (uint16_t)enlsvg_most(box->max_y, (point.y + ENLSVG_CELL - 1) >> ENLSVG_CELL_SHIFT);
}

static const enlsvg_box enlsvg_empty_box = {UINT16_MAX, UINT16_MAX, 0, 0};

void enlsvg_cut_door_state(enlsvg_arena *arena, enlsvg_door_state *state,
                           const enlsvg_contents *contents)
{
    const enlsvg_doors *doors = &contents->doors;
    const uint32_t zones = doors->header.zone_count;
    state->space = enlsvg_open_floor(contents);
    state->mask = UINT32_MAX;
    state->closed = ENLSVG_CUT(arena, enlsvg_count_doors(contents), uint8_t);
    state->blocked = ENLSVG_CUT(arena, zones, uint8_t);
    state->roots = ENLSVG_CUT(arena, zones, uint32_t);
    state->boxes = ENLSVG_CUT(arena, zones, enlsvg_box);
    state->blocked_boxes = ENLSVG_CUT(arena, zones, enlsvg_box);
    if (arena->memory == NULL)
        return;
    memset(state->closed, 0, enlsvg_count_doors(contents));
    for (uint32_t zone = 0; zone < zones; zone++)
        state->boxes[zone] = enlsvg_empty_box;
    for (uint32_t corner = 0; corner < 3 * doors->header.triangle_count; corner++)
        enlsvg_widen_box(&state->boxes[doors->zones[corner / 3]],
                         enlsvg_vertex_of(&contents->door_layer.mesh, corner / 3, corner % 3));
}

static inline bool enlsvg_boxes_touch(enlsvg_box one, enlsvg_box other)
{
    return ((other.max_x - one.min_x) | (one.max_x - other.min_x) | (other.max_y - one.min_y) |
            (one.max_y - other.min_y)) >= 0;
}

static bool enlsvg_line_touches_box(enlsvg_vec from, enlsvg_vec to, enlsvg_box box)
{
    const enlsvg_vec step = enlsvg_minus(to, from);
    const enlsvg_vec leftmost = {(step.y > 0 ? box.max_x : box.min_x) * ENLSVG_CELL,
                                 (step.x > 0 ? box.min_y : box.max_y) * ENLSVG_CELL};
    const enlsvg_vec rightmost = {(step.y > 0 ? box.min_x : box.max_x) * ENLSVG_CELL,
                                  (step.x > 0 ? box.max_y : box.min_y) * ENLSVG_CELL};
    return enlsvg_side(from, to, leftmost) <= 0 && enlsvg_side(from, to, rightmost) >= 0;
}

static bool enlsvg_doors_come_near(const enlsvg_door_state *state, enlsvg_vec from,
                                   const enlsvg_trail *trail, enlsvg_vec goal)
{
    for (uint32_t index = 0; index <= trail->count; index++) {
        const enlsvg_vec to = index < trail->count ? trail->vertices[trail->corners[index]] : goal;
        enlsvg_box span = enlsvg_empty_box;
        enlsvg_widen_box(&span, from);
        enlsvg_widen_box(&span, to);
        const enlsvg_box *box = state->blocked_boxes, *end = box + state->blocked_count;
        for (; box < end; box++)
            if (enlsvg_boxes_touch(span, *box) && enlsvg_line_touches_box(from, to, *box))
                return true;
        from = to;
    }
    return false;
}

/* Gives the free zones that are joined the same root. */
static void enlsvg_join_zones(const enlsvg_doors *doors, const uint8_t *blocked, uint32_t *roots)
{
    for (uint32_t zone = 0; zone < doors->header.zone_count; zone++)
        roots[zone] = zone;
    for (uint32_t index = 0; index < doors->header.join_count; index++) {
        const enlsvg_zone_pair join = doors->joins[index];
        if (blocked[join.first] | blocked[join.second])
            continue;
        const uint32_t root = enlsvg_root_of(roots, join.first);
        roots[enlsvg_root_of(roots, join.second)] = root;
    }
    for (uint32_t zone = 0; zone < doors->header.zone_count; zone++)
        roots[zone] = enlsvg_root_of(roots, zone);
}

void enlsvg_apply_doors(enlsvg_door_state *state, const enlsvg_contents *contents)
{
    const enlsvg_doors *doors = &contents->doors;
    state->blocked_count = 0;
    memset(state->blocked, 0, doors->header.zone_count);
    for (uint32_t index = 0; index < doors->header.cover_count; index++) {
        const enlsvg_cover cover = doors->covers[index];
        if (state->closed[cover.door] && !state->blocked[cover.zone]) {
            state->blocked[cover.zone] = 1;
            state->blocked_boxes[state->blocked_count++] = state->boxes[cover.zone];
        }
    }
    state->space = enlsvg_open_floor(contents);
    if (state->blocked_count == 0)
        return;
    state->blocked[ENLSVG_ZONE_WALL] = 1;
    enlsvg_join_zones(doors, state->blocked, state->roots);
    state->space.mesh = &contents->door_layer.mesh;
    state->come_near = enlsvg_doors_come_near;
    state->space.zones = doors->zones;
    state->space.blocked = state->blocked;
}
