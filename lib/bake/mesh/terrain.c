#include "lib/bake/mesh/terrain.h"

#include "format/geometry.h"

#include <string.h>

static int32_t low_side(const enlsvg_terrain *terrain, uint32_t tile)
{
    return (int32_t)tile * ENLSVG_CELL - terrain->growth;
}

static int32_t high_side(const enlsvg_terrain *terrain, uint32_t tile)
{
    return (int32_t)tile * ENLSVG_CELL + terrain->growth;
}

/* Sets list their doors from the highest down, so one pass over each will do. */
bool enlsvg_can_block_alone(const enlsvg_door_sets *sets, uint32_t ground, const uint32_t others[3])
{
    uint32_t rests[3] = {others[0], others[1], others[2]};
    for (size_t index = 0; index < 3; index++)
        if (rests[index] == ENLSVG_GROUND_WALL)
            return false;
    for (; ground > ENLSVG_GROUND_WALL; ground = sets->items[ground].rest) {
        const uint32_t door = sets->items[ground].door;
        bool is_shared = false;
        for (size_t index = 0; index < 3; index++) {
            uint32_t *rest = &rests[index];
            while (*rest != ENLSVG_GROUND_FREE && sets->items[*rest].door > door)
                *rest = sets->items[*rest].rest;
            is_shared |= sets->items[*rest].door == door;
        }
        if (!is_shared)
            return true;
    }
    return ground == ENLSVG_GROUND_WALL;
}

bool enlsvg_begin_bands(enlsvg_job *job, const enlsvg_terrain *terrain, enlsvg_bands *bands)
{
    *bands = (enlsvg_bands){.job = job, .terrain = terrain, .top = terrain->growth};
    bands->counts = ENLSVG_NEW_ZEROS(job, terrain->width, uint16_t);
    bands->merged_row = ENLSVG_NEW(job, terrain->width, uint8_t);
    for (uint32_t index = 0; index < terrain->rect_count; index++)
        enlsvg_heap_push(job, &bands->waiting_rects,
                         (enlsvg_keyed){terrain->rects[index].min_y, index, 0});
    for (uint32_t ground = 0; ground <= ENLSVG_GROUND_WALL; ground++)
        ENLSVG_PUSH(job, &bands->sets, (enlsvg_door_set){0, ENLSVG_NONE});
    return enlsvg_job_ok(job);
}

void enlsvg_end_bands(enlsvg_bands *bands)
{
    ENLSVG_RELEASE(bands->job, bands->counts, bands->merged_row, bands->walls.items,
                   bands->waiting_rects.items, bands->live_rects.items, bands->sides.items,
                   bands->doors.items, bands->set_table.entries);
}

static void count_row(enlsvg_bands *bands, uint32_t row, int32_t step)
{
    const uint32_t width = bands->terrain->width;
    const uint8_t *tiles = bands->terrain->tiles + (size_t)row * width;
    uint16_t *counts = bands->counts;
    for (uint32_t x = 0; x < width; x++)
        counts[x] = (uint16_t)(counts[x] + (tiles[x] != 0 ? step : 0));
}

/* The columns that are blocked in any of the rows that reach into the band. */
static const uint8_t *blocked_columns(enlsvg_bands *bands)
{
    const enlsvg_terrain *terrain = bands->terrain;
    const uint32_t first = (uint32_t)(bands->top - terrain->growth) / ENLSVG_CELL;
    const uint32_t end = (uint32_t)(bands->top + terrain->growth) / ENLSVG_CELL + 1;
    if (terrain->growth == 0)
        return terrain->tiles + (size_t)first * terrain->width;
    while (bands->end_row < end)
        count_row(bands, bands->end_row++, 1);
    while (bands->first_row < first)
        count_row(bands, bands->first_row++, -1);
    for (uint32_t x = 0; x < terrain->width; x++)
        bands->merged_row[x] = bands->counts[x] != 0;
    return bands->merged_row;
}

static uint32_t end_of_free_run(const uint8_t *row, uint32_t x, uint32_t width)
{
    for (uint64_t eight; x + sizeof eight <= width; x += sizeof eight) {
        memcpy(&eight, row + x, sizeof eight);
        if (eight != 0)
            break;
    }
    while (x < width && row[x] == 0)
        x++;
    return x;
}

static void find_walls(enlsvg_bands *bands, enlsvg_changes *walls)
{
    const enlsvg_terrain *terrain = bands->terrain;
    const uint8_t *row = blocked_columns(bands);
    walls->count = 0;
    for (uint32_t x = 0; x < terrain->width;) {
        const uint8_t *first = memchr(row + x, 0, terrain->width - x);
        if (first == NULL)
            break;
        x = end_of_free_run(row, (uint32_t)(first - row), terrain->width);
        const int32_t left = high_side(terrain, (uint32_t)(first - row));
        const int32_t right = low_side(terrain, x);
        if (left < right && ENLSVG_MAKE_ROOM(bands->job, walls, 2)) {
            walls->items[walls->count++] = (enlsvg_change){left, ENLSVG_GROUND_FREE, 0};
            walls->items[walls->count++] = (enlsvg_change){right, ENLSVG_GROUND_WALL, 0};
        }
    }
}

/* Whether any rectangle begins or ends at the band's top. */
static bool update_live_rects(enlsvg_bands *bands)
{
    const enlsvg_terrain *terrain = bands->terrain;
    enlsvg_keyed_list *live = &bands->live_rects, *waiting = &bands->waiting_rects;
    const uint32_t waited = waiting->count;
    while (waiting->count > 0 && low_side(terrain, (uint32_t)waiting->items[0].key) <= bands->top) {
        const uint32_t rect = enlsvg_heap_pop(waiting).value;
        ENLSVG_PUSH(bands->job, live, (enlsvg_keyed){terrain->rects[rect].door, rect, 0});
    }
    const uint32_t count = live->count;
    live->count = 0;
    for (uint32_t index = 0; index < count; index++)
        if (high_side(terrain, terrain->rects[live->items[index].value].max_y) > bands->top)
            live->items[live->count++] = live->items[index];
    return live->count != count || waiting->count != waited;
}

/* Cuts the band at the live rectangles' sides, and notes in each rectangle its first piece. */
static bool cut_at_door_sides(enlsvg_bands *bands)
{
    const enlsvg_terrain *terrain = bands->terrain;
    enlsvg_keyed_list *live = &bands->live_rects, *sides = &bands->sides;
    enlsvg_changes *doors = &bands->doors;
    sides->count = doors->count = 0;
    for (uint32_t index = 0; index < live->count; index++) {
        const enlsvg_door_area *rect = &terrain->rects[live->items[index].value];
        const int32_t left = enlsvg_most(0, low_side(terrain, rect->min_x));
        ENLSVG_PUSH(bands->job, sides, (enlsvg_keyed){(uint64_t)left, index, 0});
        ENLSVG_PUSH(bands->job, sides,
                    (enlsvg_keyed){(uint64_t)high_side(terrain, rect->max_x), ENLSVG_NONE, 0});
    }
    if (!ENLSVG_MAKE_ROOM(bands->job, doors, sides->count) || !enlsvg_sort_list(bands->job, sides))
        return false;
    for (uint32_t index = 0; index < sides->count; index++) {
        const enlsvg_keyed side = sides->items[index];
        if (index == 0 || side.key != sides->items[index - 1].key)
            doors->items[doors->count++] = (enlsvg_change){(int32_t)side.key, 0, 0};
        if (side.value != ENLSVG_NONE)
            live->items[side.value].extra = doors->count - 1;
    }
    return true;
}

static uint32_t with_door(enlsvg_bands *bands, uint32_t ground, uint32_t door)
{
    enlsvg_door_sets *sets = &bands->sets;
    if (sets->items[ground].door == door || !ENLSVG_MAKE_ROOM(bands->job, sets, 1))
        return ground;
    const uint32_t set = enlsvg_find_or_add(bands->job, &bands->set_table,
                                            (uint64_t)ground << 32 | door, sets->count);
    if (set == sets->count)
        sets->items[sets->count++] = (enlsvg_door_set){ground, door};
    return set;
}

static void find_doors(enlsvg_bands *bands)
{
    const enlsvg_terrain *terrain = bands->terrain;
    enlsvg_keyed_list *live = &bands->live_rects;
    if (!update_live_rects(bands) || !enlsvg_sort_list(bands->job, live) ||
        !cut_at_door_sides(bands))
        return;
    for (uint32_t index = 0; index < live->count; index++) {
        const enlsvg_door_area *rect = &terrain->rects[live->items[index].value];
        enlsvg_change *piece = &bands->doors.items[live->items[index].extra];
        for (; piece->x < high_side(terrain, rect->max_x); piece++)
            piece->ground = with_door(bands, piece->ground, rect->door);
    }
}

static void lay_walls_over_doors(const enlsvg_bands *bands, enlsvg_changes *changes)
{
    const enlsvg_changes *walls = &bands->walls, *doors = &bands->doors;
    uint32_t wall_ground = ENLSVG_GROUND_WALL, door_ground = ENLSVG_GROUND_FREE;
    uint32_t last = ENLSVG_GROUND_WALL;
    for (uint32_t wall = 0, door = 0; wall < walls->count;) {
        const int32_t door_x = door < doors->count ? doors->items[door].x : INT32_MAX;
        const int32_t x = enlsvg_least(walls->items[wall].x, door_x);
        if (walls->items[wall].x == x)
            wall_ground = walls->items[wall++].ground;
        if (door_x == x)
            door_ground = doors->items[door++].ground;
        const uint32_t ground = wall_ground == ENLSVG_GROUND_WALL ? wall_ground : door_ground;
        if (ground != last)
            ENLSVG_PUSH(bands->job, changes, (enlsvg_change){x, ground, 0});
        last = ground;
    }
}

bool enlsvg_next_band(enlsvg_bands *bands, enlsvg_changes *changes)
{
    const enlsvg_terrain *terrain = bands->terrain;
    const int32_t top = bands->top, growth = terrain->growth;
    changes->count = 0;
    if (top >= low_side(terrain, terrain->height))
        return false;
    if (terrain->rect_count == 0) {
        find_walls(bands, changes);
    } else {
        find_walls(bands, &bands->walls);
        find_doors(bands);
        lay_walls_over_doors(bands, changes);
    }
    bands->top +=
        ENLSVG_CELL - enlsvg_most((top - growth) % ENLSVG_CELL, (top + growth) % ENLSVG_CELL);
    return true;
}
