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
    state->groups = ENLSVG_CUT(arena, (zones + 63) / 64, enlsvg_box_group);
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

static inline uint32_t enlsvg_strip_of(const enlsvg_door_state *state, uint16_t cell)
{
    return (uint32_t)cell >> state->strip_shift & (ENLSVG_DOOR_STRIPS - 1);
}

static bool enlsvg_doors_come_near(const enlsvg_door_state *state, enlsvg_vec from,
                                   const enlsvg_trail *trail, enlsvg_vec goal)
{
    const enlsvg_box_group *const end = state->groups + (state->blocked_count + 63) / 64;
    for (uint32_t index = 0; index <= trail->count; index++) {
        const enlsvg_vec to = index < trail->count ? trail->vertices[trail->corners[index]] : goal;
        enlsvg_box span = enlsvg_empty_box;
        enlsvg_widen_box(&span, from);
        enlsvg_widen_box(&span, to);
        for (const enlsvg_box_group *group = state->groups; group < end; group++) {
            uint64_t near = group->begun[0][enlsvg_strip_of(state, span.max_x)] &
                            group->begun[1][enlsvg_strip_of(state, span.max_y)] &
                            group->unended[0][enlsvg_strip_of(state, span.min_x)] &
                            group->unended[1][enlsvg_strip_of(state, span.min_y)];
            for (; near != 0; near &= near - 1) {
                const enlsvg_box box = group->boxes[enlsvg_lowest_bit(near)];
                if ((uint32_t)enlsvg_boxes_touch(span, box) &
                    enlsvg_line_touches_box(from, to, box))
                    return true;
            }
        }
        from = to;
    }
    return false;
}

/* Its bits are only in the strips where it begins and ends, until enlsvg_spread_groups(). */
static void enlsvg_block_box(enlsvg_door_state *state, enlsvg_box box)
{
    enlsvg_box_group *group = &state->groups[state->blocked_count / 64];
    const uint32_t place = state->blocked_count++ % 64;
    const uint64_t bit = (uint64_t)1 << place;
    if (place == 0)
        memset(group, 0, offsetof(enlsvg_box_group, boxes));
    group->boxes[place] = box;
    group->begun[0][enlsvg_strip_of(state, box.min_x)] |= bit;
    group->begun[1][enlsvg_strip_of(state, box.min_y)] |= bit;
    group->unended[0][enlsvg_strip_of(state, box.max_x)] |= bit;
    group->unended[1][enlsvg_strip_of(state, box.max_y)] |= bit;
}

static void enlsvg_spread_groups(const enlsvg_door_state *state)
{
    for (uint32_t index = 0; index < (state->blocked_count + 63) / 64; index++) {
        enlsvg_box_group *group = &state->groups[index];
        uint64_t begun[2] = {0, 0}, unended[2] = {0, 0};
        for (uint32_t strip = 0; strip < ENLSVG_DOOR_STRIPS; strip++) {
            for (uint32_t axis = 0; axis < 2; axis++) {
                uint64_t *back = &group->unended[axis][ENLSVG_DOOR_STRIPS - 1 - strip];
                group->begun[axis][strip] = begun[axis] |= group->begun[axis][strip];
                *back = unended[axis] |= *back;
            }
        }
    }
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
    state->blocked_count = state->strip_shift = 0;
    while ((contents->meta->width | contents->meta->height) >> state->strip_shift >=
           ENLSVG_DOOR_STRIPS)
        state->strip_shift++;
    memset(state->blocked, 0, doors->header.zone_count);
    for (uint32_t index = 0; index < doors->header.cover_count; index++) {
        const enlsvg_cover cover = doors->covers[index];
        if (state->closed[cover.door] && !state->blocked[cover.zone]) {
            state->blocked[cover.zone] = 1;
            enlsvg_block_box(state, state->boxes[cover.zone]);
        }
    }
    state->space = enlsvg_open_floor(contents);
    if (state->blocked_count == 0)
        return;
    state->blocked[ENLSVG_ZONE_WALL] = 1;
    enlsvg_spread_groups(state);
    enlsvg_join_zones(doors, state->blocked, state->roots);
    state->space.mesh = &contents->door_layer.mesh;
    state->come_near = enlsvg_doors_come_near;
    state->space.zones = doors->zones;
    state->space.blocked = state->blocked;
}
