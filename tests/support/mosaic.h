/* Seeded maps of small polygons, some of them doors. They need no cmocka, and every coordinate is
 * an exact binary fraction, so they are the same on any machine. */
#ifndef ENLSVG_TESTS_MOSAIC_H
#define ENLSVG_TESTS_MOSAIC_H

#include "tests/support/scene.h"

enum { MOSAIC_MOST_PIECES = 1280, MOSAIC_DOORS = 4, MOSAIC_NO_DOOR = -1, MOSAIC_KEEP_DOORS = -1 };

typedef struct mosaic_piece {
    enlsvg_point points[4];
    uint32_t point_count, kind;
    int door; /* Its name is this digit. */
} mosaic_piece;

/* Release it with free(). */
typedef struct mosaic {
    mosaic_piece pieces[MOSAIC_MOST_PIECES];
    int count, side;
    int shift; /* It is baked 2^shift times as small, on a grid to match. */
    bool open_gaps;
} mosaic;

/* Square blocks, each cut into slices that meet at its centre. Nothing needs rounding, and up to
 * twelve walls touch at a point. `ramp`, from 1 to 100, sets the size. */
mosaic *mosaic_stars(rng *random, int ramp);

/* Triangles, slivers and lines that cross anywhere, and often share a point. */
mosaic *mosaic_shards(rng *random, int side, int count);

/* `closed` is MOSAIC_KEEP_DOORS; or else those doors, as bits, become walls and the others go. */
enlsvg_status mosaic_bake(const mosaic *m, enlsvg_bake_options options, int closed,
                          enlsvg_bake_result *result);

/* Often on a coarse lattice, and so on a wall or a vertex. */
enlsvg_point mosaic_pick_point(rng *random, int side);

#endif
