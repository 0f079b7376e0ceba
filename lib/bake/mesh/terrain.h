/* What lies where, once walls and doors have grown by the agent's radius. The map is read from top
 * to bottom in bands, within each of which nothing changes with y. */
#ifndef ENLSVG_BAKE_TERRAIN_H
#define ENLSVG_BAKE_TERRAIN_H

#include "format/doors.h"
#include "lib/bake/work/keyed.h"

/* Ground is one of these, or from 2 on a set of doors. */
enum { ENLSVG_GROUND_FREE = 0, ENLSVG_GROUND_WALL = 1 };

/* The doors of a smaller set, and one with a higher number. */
typedef struct enlsvg_door_set {
    uint32_t rest, door;
} enlsvg_door_set;

typedef ENLSVG_LIST(enlsvg_door_set) enlsvg_door_sets; /* By ground. */

/* Whether some state of the doors blocks `ground` and leaves all of the others free. */
bool enlsvg_can_block_alone(const enlsvg_door_sets *sets, uint32_t ground,
                            const uint32_t others[3]);

typedef struct enlsvg_terrain {
    const uint8_t *tiles;
    uint32_t width, height;
    int32_t growth; /* In steps. */
    const enlsvg_door_area *rects;
    uint32_t rect_count;
} enlsvg_terrain;

/* From `x` on, the ground is `ground`. A band begins and ends with wall. */
typedef struct enlsvg_change {
    int32_t x;
    uint32_t ground;
    uint32_t vertex; /* For the outline: where this upright line began. */
} enlsvg_change;

typedef ENLSVG_LIST(enlsvg_change) enlsvg_changes;

typedef struct enlsvg_bands {
    enlsvg_job *job;
    const enlsvg_terrain *terrain;
    int32_t top; /* Of the next band. */

    uint32_t first_row, end_row; /* The rows that `counts` adds up. */
    uint16_t *counts;
    uint8_t *merged_row;
    enlsvg_changes walls;

    enlsvg_keyed_list waiting_rects; /* A heap, by top. */
    enlsvg_keyed_list live_rects, sides;
    enlsvg_changes doors;
    enlsvg_door_sets sets;
    enlsvg_table set_table;
} enlsvg_bands;

bool enlsvg_begin_bands(enlsvg_job *job, const enlsvg_terrain *terrain, enlsvg_bands *bands);

/* Reads the band at bands->top, and moves on. False for the all-wall band at the bottom. */
bool enlsvg_next_band(enlsvg_bands *bands, enlsvg_changes *changes);

/* Frees all but the sets. */
void enlsvg_end_bands(enlsvg_bands *bands);

#endif
