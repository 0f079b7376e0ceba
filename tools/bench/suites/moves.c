/* What a game asks of its units in each frame or turn. */
#include <math.h>
#include <stdlib.h>

#include "tools/bench/suites/suite.h"

enum { NEAR_TILES = 10, FIELDS = 3, MOST_SAMPLES = 20000 };

typedef struct mover {
    const product *product;
    const workload *workload;
    enlsvg_range *range;
    enlsvg_range_tile *tiles;
    size_t capacity, count;
    size_t waypoint_count;
    double path_length;
    enlsvg_point *centres;
    double *lengths;
    size_t centre_count;
} mover;

static enlsvg_point start_of(const mover *m, size_t number)
{
    return vertex_point(m->workload->trips[number].start);
}

static void ask_move(void *context, size_t number)
{
    const mover *m = context;
    const enlsvg_point step = {number & 1 ? 0.21 : -0.21, number & 2 ? 0.13 : -0.13};
    enlsvg_point end;
    EXPECT_OK(enlsvg_move(m->product->query, start_of(m, number), step, &end));
}

static void ask_advance(void *context, size_t number)
{
    const mover *m = context;
    enlsvg_progress progress;
    const enlsvg_status status = enlsvg_advance(
        m->product->query, m->product->waypoints, m->waypoint_count, NULL, 0,
        m->path_length * (double)number / (double)m->workload->trip_count, &progress);
    product_expect_ok(status == ENLSVG_PARTIAL ? ENLSVG_OK : status, "enlsvg_advance");
}

static void ask_wall(void *context, size_t number)
{
    const mover *m = context;
    double distance;
    EXPECT_OK(
        enlsvg_wall_distance(m->product->query, start_of(m, number), INFINITY, &distance, NULL));
}

static void ask_near(void *context, size_t number)
{
    const mover *m = context;
    uint64_t seed = number;
    enlsvg_point point;
    EXPECT_OK(enlsvg_random_point_near(m->product->query, start_of(m, number), NEAR_TILES, &seed,
                                       &point));
}

static void find_range(mover *m, size_t number, double distance)
{
    EXPECT_OK(enlsvg_find_range(m->product->query, m->range, start_of(m, number), distance,
                                m->tiles, m->capacity, &m->count));
}

static void ask_range(void *context, size_t number)
{
    find_range(context, number, NEAR_TILES);
}

static void ask_field(void *context, size_t number)
{
    find_range(context, number, INFINITY);
}

static void ask_lengths(void *context, size_t number)
{
    const mover *m = context;
    EXPECT_OK(enlsvg_find_lengths(m->product->query, start_of(m, number), m->centres,
                                  m->centre_count, m->lengths, NULL));
}

/* For all of `tiles`, of which `centres` are a sample. */
static double time_lengths(mover *m, size_t starts, size_t tiles)
{
    return time_calls(ask_lengths, m, starts, 0).mean * (double)tiles / (double)m->centre_count;
}

/* Every start is in the largest region, so each field has the same tiles. */
static void compare_fields(mover *m)
{
    const workload *w = m->workload;
    const size_t fields = w->trip_count < FIELDS ? w->trip_count : FIELDS;
    const double field_us = time_calls(ask_field, m, fields, 1).mean;
    ask_field(m, 0);
    const size_t stride = m->count / MOST_SAMPLES + 1;
    for (size_t i = 0; i < m->count; i += stride)
        m->centres[m->centre_count++] = (enlsvg_point){m->tiles[i].x + 0.5, m->tiles[i].y + 0.5};
    ask_lengths(m, 0);
    for (size_t i = 0; i < m->centre_count; i++)
        expect_pair_length("the field", (pair){start_of(m, 0), m->centres[i]},
                           m->tiles[i * stride].length, m->lengths[i]);
    const double reached_us = time_lengths(m, fields, m->count);
    const size_t width = m->product->info.width;
    m->centre_count = 0;
    for (size_t i = 0; i < m->capacity; i += (m->capacity / MOST_SAMPLES + 1) | 1) {
        const size_t row = i / width;
        m->centres[m->centre_count++] =
            (enlsvg_point){(double)(i % width) + 0.5, (double)row + 0.5};
    }
    cell_count(m->count);
    cell_time(field_us);
    cell_ratio(time_lengths(m, fields, m->capacity) / field_us);
    cell_ratio(reached_us / field_us);
}

static void run(const workload *w)
{
    product *p =
        product_bake(&w->grid, (enlsvg_bake_options){.compression = ENLSVG_COMPRESS_NONE}, NULL, 0);
    mover m = {.product = p, .workload = w, .capacity = (size_t)p->info.width * p->info.height};
    const size_t bytes = enlsvg_range_bytes(&p->map, NULL, m.capacity);
    void *memory = cli_allocate(bytes, 1);
    EXPECT_OK(enlsvg_range_init(&p->map, NULL, m.capacity, memory, bytes, &m.range));
    m.tiles = cli_allocate(m.capacity, sizeof *m.tiles);
    m.centres = cli_allocate(MOST_SAMPLES, sizeof *m.centres);
    m.lengths = cli_allocate(MOST_SAMPLES, sizeof *m.lengths);
    EXPECT_OK(enlsvg_find_path(p->query, start_of(&m, 0), vertex_point(w->trips[0].goal),
                               p->waypoints, p->waypoint_capacity, &m.waypoint_count,
                               &m.path_length));

    cell_text(w->name);
    timed_call *const calls[] = {ask_move, ask_advance, ask_wall, ask_near, ask_range};
    for (size_t i = 0; i < COUNT_OF(calls); i++)
        cell_time(time_calls(calls[i], &m, w->trip_count, w->rounds).mean);
    compare_fields(&m);
    table_end_row();

    free(m.lengths);
    free(m.centres);
    free(m.tiles);
    free(memory);
    product_free(p);
}

const suite moves_suite = {
    .name = "moves",
    .title = "Steps, ranges and distance fields",
    .about =
        "Mean times. A step is a quarter of a tile; near points and ranges are within 10 tiles.\n"
        "The last two are how many times as long as the field enlsvg_find_lengths() takes, for\n"
        "every tile and for the reached ones alone, from even samples of up to 20,000.",
    .columns = "map|step|advance|nearest wall|near point|range|tiles reached|field|every "
               "tile|reached alone",
    .run = run,
    .max_side = 2048};
