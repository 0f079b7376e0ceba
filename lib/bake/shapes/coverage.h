/* What covers a point that moves across a drawing, one segment at a time. It starts far outside. */
#ifndef ENLSVG_BAKE_COVERAGE_H
#define ENLSVG_BAKE_COVERAGE_H

#include "lib/bake/shapes/drawing.h"

/* How many of a part's rings wind round the point. */
typedef struct enlsvg_rings_round {
    uint32_t outer, holes;
} enlsvg_rings_round;

typedef struct enlsvg_door_coverage {
    uint32_t door, parts;
    uint32_t ground; /* Of this door and those before it. */
} enlsvg_door_coverage;

typedef struct enlsvg_coverage {
    const enlsvg_drawing *drawing;
    int32_t *windings;           /* For each ring. */
    enlsvg_rings_round *round;   /* For each part. */
    uint32_t floors, walls;      /* Parts that cover the point. */
    enlsvg_door_coverage *doors; /* Those that cover it, in order. */
    uint32_t door_count;
    uint32_t known_count; /* Of the doors whose `ground` is up to date. */
    enlsvg_door_sets sets;
    enlsvg_table set_table;
} enlsvg_coverage;

bool enlsvg_begin_coverage(const enlsvg_drawing *drawing, enlsvg_coverage *coverage);

/* Frees all but the sets. */
void enlsvg_end_coverage(enlsvg_coverage *coverage);

/* `turns` is 1 to cross a segment of `ring` from its right to its left, and -1 to cross back. */
void enlsvg_wind(enlsvg_coverage *coverage, uint32_t ring, int32_t turns);

static inline bool enlsvg_part_covers(const enlsvg_coverage *coverage, uint32_t part)
{
    return coverage->round[part].outer > 0 && coverage->round[part].holes == 0;
}

uint32_t enlsvg_ground_covered(enlsvg_coverage *coverage);

#endif
