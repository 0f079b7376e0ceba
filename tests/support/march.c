#include "tests/support/march.h"

#include "tests/portable/digest.h"

march march_new(enlsvg_query *query, const enlsvg_info *info)
{
    march m = {.info = info};
    const size_t bytes = enlsvg_crowd_bytes(MARCH_UNITS);
    void *memory = memset(zeroed(bytes, 1), 0xA5, bytes);
    if (enlsvg_crowd_init(&query, 1, MARCH_UNITS, 1.0 / 16, memory, bytes, &m.crowd) != ENLSVG_OK)
        abort();
    return m;
}

/* Half of them are on a coarse lattice, so that units share goals. */
static enlsvg_point pick_place(const march *m, rng *random)
{
    const int parts = rng_percent(random, 50) ? 4 : 1024;
    const double x = (double)m->info->width * rng_below(random, parts + 1) / parts;
    const double y = (double)m->info->height * rng_below(random, parts + 1) / parts;
    return (enlsvg_point){m->info->min_x + x, m->info->min_y + y};
}

static enlsvg_unit_options pick_options(const march *m, rng *random)
{
    const double size = (m->info->width + m->info->height) / 1024.0;
    enlsvg_unit_options options = {.struct_bytes = sizeof options};
    options.radius = size * rng_below(random, 16);
    options.speed = size * 16 * rng_below(random, 16);
    options.acceleration = size * 64 * rng_below(random, 16);
    options.weight = rng_below(random, 3);
    options.layers = (uint32_t)rng_below(random, 4);
    options.flags = (uint32_t)rng_below(random, 2);
    return options;
}

uint32_t march_order(march *m, rng *random)
{
    const enlsvg_point place = pick_place(m, random);
    const enlsvg_unit_options options = pick_options(m, random);
    const uint32_t other = (uint32_t)rng_below(random, MARCH_UNITS);
    uint32_t unit = (uint32_t)rng_below(random, MARCH_UNITS);
    const int choice = rng_below(random, 24);
    if (choice < 6)
        enlsvg_crowd_add(m->crowd, place, &options, &unit);
    else if (choice < 15)
        enlsvg_crowd_go_to(m->crowd, unit, place);
    else if (choice < 17)
        enlsvg_crowd_approach(m->crowd, unit, place, 4 * options.radius);
    else if (choice < 19)
        enlsvg_crowd_follow(m->crowd, unit, other, 4 * options.radius);
    else if (choice == 19)
        enlsvg_crowd_hold(m->crowd, unit);
    else if (choice == 20)
        enlsvg_crowd_stop(m->crowd, unit);
    else if (choice == 21)
        enlsvg_crowd_set_options(m->crowd, unit, &options);
    else if (choice == 22)
        enlsvg_crowd_place(m->crowd, unit, place);
    else
        enlsvg_crowd_remove(m->crowd, unit);
    enlsvg_crowd_cross_link(m->crowd, other);
    return unit;
}

enlsvg_status march_step(march *m)
{
    const enlsvg_status status = enlsvg_crowd_step(m->crowd);
    enlsvg_crowd_read(m->crowd, 0, MARCH_UNITS, m->positions, m->velocities, m->states);
    return status;
}

uint64_t march_on(march *m, rng *random, int steps)
{
    uint64_t hash = 0;
    for (int step = 0; step < steps; step++) {
        march_order(m, random);
        const enlsvg_status status = march_step(m);
        digest(&hash, &status, sizeof status);
        digest(&hash, m->positions, sizeof m->positions);
        digest(&hash, m->velocities, sizeof m->velocities);
        digest(&hash, m->states, sizeof m->states);
    }
    return hash;
}

uint8_t *march_save(const enlsvg_crowd *crowd, size_t *size_bytes)
{
    enlsvg_crowd_save(crowd, NULL, 0, size_bytes);
    uint8_t *bytes = zeroed(*size_bytes, 1);
    if (enlsvg_crowd_save(crowd, bytes, *size_bytes, size_bytes) != ENLSVG_OK)
        abort();
    return bytes;
}
