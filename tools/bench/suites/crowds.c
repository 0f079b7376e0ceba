/* Crowds, planning included: armies among new buildings, and units that wander in the open. */
#include <math.h>
#include <stdlib.h>

#include "tools/bench/random.h"
#include "tools/bench/suites/suite.h"

enum { RATE = 30, MOST_STEPS = 600 * RATE, RUNS = 2 };
enum { UNITS_A_TRIP = 5, SQUAD = 100, TILES_A_UNIT = 16, ORDERS = 20, BUILDINGS = 100 };
enum { WANDERING_STEPS = 10 * RATE };

typedef struct battle {
    const product *product;
    const workload *workload; /* NULL in the open. */
    uint32_t count;
    enlsvg_crowd *crowd;
    enlsvg_obstacles *set;
    enlsvg_point *positions, *goals;
    enlsvg_unit_state *states;
    uint64_t seed;
} battle;

/* On a tiny map, buildings may have left no floor. */
static enlsvg_point point_near(battle *b, enlsvg_point centre, double radius)
{
    if (enlsvg_nearest_free_point(b->product->query, centre, INFINITY, &centre) == ENLSVG_OK)
        EXPECT_OK(enlsvg_random_point_near(b->product->query, centre, radius, &b->seed, &centre));
    return centre;
}

static trip trip_numbered(const battle *b, uint32_t number)
{
    return b->workload->trips[number % b->workload->trip_count];
}

static void send(const battle *b, uint32_t unit, enlsvg_point goal)
{
    b->goals[unit] = goal;
    EXPECT_OK(enlsvg_crowd_go_to(b->crowd, unit, goal));
}

/* Every other squad has one goal, and in the rest each unit has its own. */
static void send_squad(battle *b, uint32_t squad, uint32_t order)
{
    const enlsvg_point goal = vertex_point(trip_numbered(b, order).goal);
    for (uint32_t unit = squad * SQUAD; unit < (squad + 1) * SQUAD && unit < b->count; unit++)
        send(b, unit, squad % 2 == 0 ? goal : point_near(b, goal, 20));
}

static void muster(battle *b)
{
    const enlsvg_unit_options body = {.struct_bytes = sizeof body, .speed = b->workload ? 4 : 2};
    const uint32_t across = (uint32_t)ceil(sqrt(b->count));
    rng random = {1};
    for (uint32_t unit = 0; unit < b->count; unit++) {
        const uint32_t row = unit / across;
        const enlsvg_point start =
            b->workload ? point_near(b, vertex_point(trip_numbered(b, unit / SQUAD).start), 20)
                        : (enlsvg_point){5 + unit % across * 2.5, 5 + row * 2.5};
        EXPECT_OK(enlsvg_crowd_add(b->crowd, start, &body, NULL));
        if (!b->workload) {
            const double x = rng_below(&random, (int32_t)across * 250) / 100.0;
            send(b, unit,
                 (enlsvg_point){5 + x, 5 + rng_below(&random, (int32_t)across * 250) / 100.0});
        }
    }
    for (uint32_t squad = 0; b->workload && squad * SQUAD < b->count; squad++)
        send_squad(b, squad, squad);
}

/* A squad gets a new order each second, and three buildings go up, each where a unit stands. */
static void play(battle *b, uint32_t step)
{
    const uint32_t squads = (b->count + SQUAD - 1) / SQUAD;
    if (step % RATE == RATE - 1 && step / RATE < ORDERS)
        send_squad(b, step / RATE % squads, squads + step / RATE);
    if (step % (RATE / 3) == 0 && step / (RATE / 3) < BUILDINGS) {
        const enlsvg_point site = b->positions[step * 7919 % b->count];
        EXPECT_OK(enlsvg_add_rectangle(b->set, site.x - 1, site.y - 1, 3, 3, NULL));
    }
}

/* Whether all have arrived but those that have no way. */
static bool is_over(const battle *b)
{
    for (uint32_t unit = 0; unit < b->count; unit++)
        if (b->states[unit] != ENLSVG_UNIT_ARRIVED &&
            (b->states[unit] != ENLSVG_UNIT_NO_WAY ||
             enlsvg_same_region(b->product->query, b->positions[unit], b->goals[unit]) ==
                 ENLSVG_OK))
            return false;
    return true;
}

/* Each run has the same steps, so a step's least time leaves out moments when the core was taken
 * away. Returns how many there were. */
static uint32_t fight(battle *b, double *times_us)
{
    enlsvg_owned_crowd *owned;
    EXPECT_OK(enlsvg_new_crowd(&b->product->query, 1, b->count, 1.0 / RATE, &owned));
    b->crowd = owned->crowd;
    b->seed = 1;
    muster(b);
    uint32_t step = 0;
    for (; step < (b->workload ? MOST_STEPS : WANDERING_STEPS); step++) {
        (void)enlsvg_crowd_read(b->crowd, 0, b->count, b->positions, NULL, b->states);
        if (step > BUILDINGS * RATE / 3 && is_over(b))
            break;
        if (b->workload)
            play(b, step);
        const double before = now_us();
        EXPECT_OK(enlsvg_crowd_step(b->crowd));
        const double time = now_us() - before;
        times_us[step] = times_us[step] > 0 ? fmin(times_us[step], time) : time;
    }
    enlsvg_free_crowd(owned);
    return step;
}

static void write_row(const char *name, battle b)
{
    double *times_us = cli_allocate(MOST_STEPS, sizeof *times_us);
    b.positions = cli_allocate(b.count, sizeof *b.positions);
    b.goals = cli_allocate(b.count, sizeof *b.goals);
    b.states = cli_allocate(b.count, sizeof *b.states);
    uint32_t steps = 0;
    for (int run = 0; run < RUNS; run++) {
        if (b.set)
            EXPECT_OK(enlsvg_clear_obstacles(b.set));
        steps = fight(&b, times_us);
    }
    const spread time = spread_of(times_us, steps);
    cell_text(name);
    cell_count(b.count);
    cell_count((uint64_t)(1000 * b.count / time.mean));
    cell_time(time.mean);
    cell_time(time.max);
    if (steps == MOST_STEPS)
        cell_text("over 600 s");
    else if (b.workload)
        cell_number((double)steps / RATE, " s");
    else
        cell_dashes(1);
    table_end_row();
    free(b.states);
    free(b.goals);
    free(b.positions);
    free(times_us);
}

static void run(const workload *w)
{
    product *p = product_bake(
        &w->grid, (enlsvg_bake_options){.compression = ENLSVG_COMPRESS_NONE, .agent_radius = 0.4},
        NULL, 0);
    enlsvg_obstacles *set =
        product_add_set(p, (enlsvg_obstacles_room){.most_obstacles = BUILDINGS});
    const uint32_t count = (uint32_t)fmin(UNITS_A_TRIP * (double)w->trip_count,
                                          ceil(p->info.free_area / TILES_A_UNIT));
    write_row(w->name, (battle){.product = p, .workload = w, .count = count, .set = set});
    product_free(p);
}

static void run_in_the_open(const workload *w)
{
    const uint32_t counts[] = {(uint32_t)w->trip_count, 20 * (uint32_t)w->trip_count};
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        const int32_t side = (int32_t)(2.5 * ceil(sqrt(counts[i]))) + 10;
        const grid open = grid_new(side, side);
        product *p = product_bake(&open, (enlsvg_bake_options){.agent_radius = 0.5}, NULL, 0);
        write_row("open", (battle){.product = p, .count = counts[i]});
        product_free(p);
        free(open.tiles);
    }
}

const suite crowds_suite = {
    .name = "crowds",
    .title = "Crowds",
    .about =
        "Steps of 1/30 s, planning included, each the lesser of two runs. On a map, squads of 100\n"
        "are all sent far at once; 20 get new orders, and 100 buildings land on units. In the\n"
        "open, each unit heads for a point of its own for 10 s.",
    .columns = "map|units|units a ms|mean step|worst step|all arrive in",
    .run = run,
    .run_own_map = run_in_the_open,
    .max_side = 512};
