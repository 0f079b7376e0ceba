/* A country in play, beside a slow reference for it. */
#ifndef ENLSVG_TESTS_LAND_H
#define ENLSVG_TESTS_LAND_H

#include "enlsvg_costs.h"
#include "enlsvg_owned.h"
#include "tests/support/country.h"
#include "tests/support/opened.h"

enum {
    LAND_CLOSED = 8,
    LAND_OBSTACLES = 16,
    LAND_DUG = 32,
    LAND_OPEN_GAPS = 64,
    LAND_NO_INDEX = 128,
    LAND_RADIUS = 256
};
enum {
    LAND_PARTS = 4,
    LAND_COLUMNS = LAND_PARTS * COUNTRY_WIDTH + 1,
    LAND_ROWS = LAND_PARTS * COUNTRY_HEIGHT + 1
};

typedef struct land {
    country country;
    int features;                 /* COUNTRY_* and LAND_* bits. */
    uint8_t walls[COUNTRY_TILES]; /* As they are now. */
    opened *map;
    enlsvg_owned_query *owned;
    enlsvg_query *query;
    enlsvg_obstacles *set;
    void *set_workspace;
} land;

land *land_new(rng *random, int features);
void land_free(land *l);

/* A free point of the reference's lattice, and no pinch. */
enlsvg_point land_pick(const land *l, rng *random);

/* The cheapest ways from a point over a lattice of LAND_PARTS points a tile; HUGE_VAL where there
 * is none. It knows neither shapes nor a radius. */
typedef struct reference {
    double costs[LAND_ROWS][LAND_COLUMNS];
} reference;

void land_reference(const land *l, enlsvg_point start, reference *made);

static inline double reference_at(const reference *r, enlsvg_point point)
{
    return r->costs[(int)(point.y * LAND_PARTS)][(int)(point.x * LAND_PARTS)];
}

/* Asserts that a path is open, and that its length is what samples along it add up to. */
void land_check_path(const land *l, const enlsvg_path *path);

#endif
