/* Shapes for a test, the arrangements that the baker makes of them, and plain ways to look at both.
 */
#ifndef ENLSVG_TESTS_SKETCH_H
#define ENLSVG_TESTS_SKETCH_H

#include "lib/bake/shapes/arrangement.h"
#include "tests/support/testing.h"

enum { SKETCH_SHAPES = 24, SKETCH_POINTS = 48, SKETCH_RINGS = 4, SKETCH_TILES = 64 };

/* A ground here is a bit for each door, from "a" on, or else this. */
enum { IS_WALL = -1 };

typedef struct sketch {
    enlsvg_bake_source source;
    enlsvg_bake_options options;
    enlsvg_shape shapes[SKETCH_SHAPES];
    enlsvg_point points[SKETCH_SHAPES][SKETCH_POINTS];
    uint32_t ring_sizes[SKETCH_SHAPES][SKETCH_RINGS];
    uint8_t tiles[SKETCH_TILES];
    uint64_t seed, state;

    /* Set by sketch_make(). */
    enlsvg_job job;
    enlsvg_arrangement base, whole;
    int door_bits[SKETCH_SHAPES];
    bool has_job;
} sketch;

sketch *sketch_new(uint32_t width, uint32_t height, uint64_t seed);
void sketch_free(sketch *s);
int sketch_below(sketch *s, int bound);
double sketch_between(sketch *s, double low, double high);

/* Points are in units from the map's corner. */
void sketch_shape(sketch *s, uint32_t kind, const char *door);
void sketch_ring(sketch *s);
void sketch_point(sketch *s, double x, double y);
void sketch_box(sketch *s, double left, double top, double right, double bottom);
enlsvg_point sketch_in_units(const sketch *s, enlsvg_point point);

enlsvg_status sketch_make(sketch *s);

/* Makes the arrangements, and checks all that arrangement.h promises of them. */
void sketch_make_well(sketch *s);

int ground_bits(const sketch *s, const enlsvg_arrangement *arrangement, uint32_t ground);
int ground_in_arrangement(const sketch *s, const enlsvg_arrangement *arrangement,
                          enlsvg_point point);

/* In square units. */
double free_area(const enlsvg_arrangement *arrangement);

#define sketch_check(s, condition)                                                                 \
    do {                                                                                           \
        if (!(condition))                                                                          \
            fail_msg("seed %llu: %s", (unsigned long long)(s)->seed, #condition);                  \
    } while (0)

#endif
