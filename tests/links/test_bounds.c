/* Every lower bound of the search over links is at most the true cost, which comes from a bake
 * without links. A bound that is too high seldom changes an answer, so each is checked itself. */
#include "lib/runtime/api/query.h"
#include "lib/runtime/route/link_rests.h"
#include "lib/runtime/route/links.h"
#include "tests/support/generate.h"
#include "tests/support/trial.h"

#include <math.h>

enum { MOST_LINKS = 144, MOST_ENDS = 2 * MOST_LINKS, FLOORS = 6, DOORS = 8, TRIPS = 8, EDITS = 6 };

typedef enum link_kind { FREE, ONE_WAY, STAIRS, CHEAP, FEW, KINDS } link_kind;
enum { WITH_WALKS, NO_INDEX, NO_LINKS, BAKES };

typedef struct world {
    rng *random;
    scene *scene;
    int floor_width, ends;
    enlsvg_bake_link links[MOST_LINKS];
    opened *maps[BAKES];
    enlsvg_obstacles *sets[BAKES];
    void *workspaces[BAKES];
    enlsvg_link_bounds *bounds;

    /* For the stops: the ends, the start and the goal. */
    enlsvg_point points[MOST_ENDS + 2];
    double walks[MOST_ENDS + 2][MOST_ENDS + 2];
} world;

static int short_rows_tried, regions_tried, chains_tried;

static opened *bake(const world *w, int number)
{
    const enlsvg_bake_options options = {.struct_bytes = sizeof options,
                                         .jobs = 1,
                                         .diggable = true,
                                         .index_budget_bytes = number == NO_INDEX};
    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    assert_status(scene_bake(w->scene, &options, &result), ENLSVG_OK);
    opened *o = opened_new(result.bytes, result.size_bytes, 0);
    assert_status(o->status, ENLSVG_OK);
    enlsvg_bake_free(&result);
    return o;
}

/* A point that is free as things are, if one is soon found. */
static enlsvg_point pick(const world *w, int floor)
{
    enlsvg_point point = {0, 0};
    for (int tries = 0; tries < 100; tries++) {
        point.x = floor * w->floor_width + rng_below(w->random, 4 * w->floor_width) / 4.0;
        point.y = rng_below(w->random, 4 * w->scene->height) / 4.0;
        if (enlsvg_same_region(w->maps[NO_LINKS]->query, point, point) == ENLSVG_OK)
            break;
    }
    return point;
}

static enlsvg_point pick_anywhere(const world *w)
{
    return pick(w, rng_below(w->random, w->scene->width / w->floor_width));
}

static void add_links(world *w, link_kind kind)
{
    static const char *const names[DOORS] = {"door0", "door1", "door2", "door3",
                                             "door4", "door5", "door6", "door7"};
    const int count = kind == FEW     ? rng_between(w->random, DOORS, 16)
                      : kind == CHEAP ? rng_between(w->random, 30, 60)
                                      : rng_between(w->random, 130, MOST_LINKS);
    for (int i = 0; i < count; i++) {
        enlsvg_bake_link *link = &w->links[i];
        const int floor = i % (FLOORS - 1);
        link->name = names[i % DOORS];
        link->from = w->points[2 * i] = kind == STAIRS ? pick(w, floor) : pick_anywhere(w);
        link->to = w->points[2 * i + 1] = kind == STAIRS ? pick(w, floor + 1) : pick_anywhere(w);
        link->one_way = kind != FREE && rng_percent(w->random, kind == ONE_WAY ? 100 : 20);
        link->cost = hypot(link->to.x - link->from.x, link->to.y - link->from.y);
        link->cost = kind == STAIRS  ? 4
                     : kind == CHEAP ? link->cost / 4
                     : kind == FEW   ? link->cost * rng_below(w->random, 4) / 2
                                     : 0;
    }
    w->scene->links = w->links;
    w->scene->link_count = count;
    w->ends = 2 * count;
}

static void measure_walks(world *w, int stop)
{
    double *row = w->walks[stop];
    const enlsvg_status status = enlsvg_find_lengths(w->maps[NO_LINKS]->query, w->points[stop],
                                                     w->points, (size_t)stop + 1, row, NULL);
    for (int to = 0; to <= stop; to++)
        row[to] = w->walks[to][stop] = status == ENLSVG_OK && row[to] >= 0 ? row[to] : INFINITY;
}

static bool is_under(uint64_t bound, double truth)
{
    return ldexp((double)bound, -ENLSVG_COST_SHIFT) / ENLSVG_CELL <= truth + 10 * LENGTH_TOLERANCE;
}

static bool can_enter(const world *w, int end)
{
    return w->bounds->legs.ends->can_enter[end];
}

/* `side` is the end of the trip from which the search comes to the stop. */
static void check_legs(const world *w, int stop, int side)
{
    enlsvg_link_bounds *bounds = w->bounds;
    const bool has_row = stop < w->ends && !enlsvg_has_whole_walks(bounds);
    const uint64_t row_reach = has_row ? enlsvg_reach_of_row(bounds, stop) : 0;
    uint64_t least[MOST_ENDS];
    for (int to = 0; to < w->ends; to++)
        least[to] = enlsvg_dearer(row_reach, bounds->legs.stops[stop].reach);
    if (has_row)
        for (const uint32_t *entry = enlsvg_short_row(&bounds->rows.walks, stop);
             *entry < enlsvg_short_row(&bounds->rows.walks, stop + 1)[-1]; entry++)
            least[enlsvg_walk_end(*entry)] =
                enlsvg_cheaper(least[enlsvg_walk_end(*entry)],
                               enlsvg_walk_cost(*entry, bounds->rows.walks.header.shift));
    for (int to = 0; to < w->ends; to++) {
        const enlsvg_known_leg *leg = enlsvg_find_leg(&bounds->legs, stop, to);
        if (to != stop && can_enter(w, to ^ side))
            assert_true(is_under(leg != NULL ? leg->cost : least[to], w->walks[stop][to]));
    }
}

static void check_whole_row(const world *w, int from)
{
    const enlsvg_link_rows *rows = &w->bounds->rows;
    const enlsvg_slot_span span = enlsvg_slots_of(rows, rows->regions[from]);
    const int16_t *row = enlsvg_row_of(rows, from);
    for (int to = 0; to < w->ends; to++) {
        const uint32_t index = rows->slots[to] - span.first;
        const uint64_t least =
            index < span.count ? enlsvg_from_rough(w->bounds, row[index]) : ENLSVG_INFINITE;
        if (can_enter(w, to & ~1))
            assert_true(is_under(least, w->walks[from][to]));
    }
}

/* Dijkstra's algorithm back from the goal. No path turns straight back through a link. */
static void check_rests(const world *w)
{
    double rests[MOST_ENDS];
    bool is_done[MOST_ENDS] = {false};
    for (int end = 0; end < w->ends; end++)
        rests[end] = w->links[end / 2].cost + w->walks[end ^ 1][w->ends + 1];
    for (;;) {
        int next = -1;
        for (int end = 0; end < w->ends; end++)
            if (!is_done[end] && can_enter(w, end) && (next < 0 || rests[end] < rests[next]))
                next = end;
        if (next < 0)
            return;
        is_done[next] = true;
        assert_true(is_under(enlsvg_rest_from(w->bounds, next), rests[next]));
        for (int end = 0; end < w->ends; end++) {
            const double rest = w->links[end / 2].cost + w->walks[next][end ^ 1] + rests[next];
            rests[end] = rest < rests[end] && end != (next ^ 1) ? rest : rests[end];
        }
    }
}

static void check_bounds(const world *w, bool checks_rows)
{
    const enlsvg_link_bounds *bounds = w->bounds;
    const bool is_whole = enlsvg_has_whole_walks(bounds);
    if (!is_whole && bounds->legs.steps_left < 0)
        return; /* It gave up, and nothing reads what it left. */
    check_rests(w);
    for (int side = ENLSVG_START; side <= ENLSVG_GOAL; side++) {
        check_legs(w, w->ends + side, side);
        for (int end = 0; end < w->ends; end++) {
            if (is_whole && can_enter(w, end & ~1))
                assert_true(is_under(bounds->to_trip[side][end], w->walks[w->ends + side][end]));
            if (can_enter(w, end ^ side ^ 1) &&
                (checks_rows || bounds->legs.stops[end].first_leg != ENLSVG_NONE))
                check_legs(w, end, side);
        }
    }
    if (is_whole)
        assert_true(
            is_under(bounds->to_trip[ENLSVG_GOAL][w->ends], w->walks[w->ends][w->ends + 1]));
    for (int end = 0; is_whole && checks_rows && end < w->ends; end++)
        if (can_enter(w, end & ~1))
            check_whole_row(w, end);
}

/* What would guide the search on the mesh, had this one given up. */
static void check_estimate(const world *w, double length)
{
    enlsvg_site sites[2];
    assert_status(enlsvg_find_sites(w->maps[WITH_WALKS]->query, w->points[w->ends],
                                    w->points[w->ends + 1], sites),
                  ENLSVG_OK);
    const uint64_t straight = enlsvg_distance(sites[0].point, sites[1].point);
    assert_true(is_under(enlsvg_rest_from_site(w->bounds, sites[0], straight), length));
}

static void check_trips(world *w)
{
    enlsvg_point *trip = w->points + w->ends;
    int searches = 0;
    for (int end = 0; end < w->ends; end++)
        measure_walks(w, end);
    for (int i = 0; i < TRIPS; i++) {
        double length = 0, expected = 0;
        for (int side = 0; side < 2; side++) {
            trip[side] = rng_percent(w->random, 15) ? w->points[rng_below(w->random, w->ends)]
                                                    : pick_anywhere(w);
            measure_walks(w, w->ends + side);
        }
        w->bounds->legs.trip = NULL;
        assert_status(enlsvg_find_length(w->maps[WITH_WALKS]->query, trip[0], trip[1], &length),
                      enlsvg_find_length(w->maps[NO_INDEX]->query, trip[0], trip[1], &expected));
        assert_true(fabs(length - expected) < LENGTH_TOLERANCE);
        if (w->bounds->legs.trip == NULL)
            continue;
        check_bounds(w, searches++ == 0);
        if (enlsvg_has_whole_walks(w->bounds))
            check_estimate(w, expected);
    }
}

static void close_doors(const world *w, uint8_t closed)
{
    for (int i = 0; i < BAKES; i++) {
        const uint8_t own = i == NO_LINKS ? closed & ((1 << w->scene->door_count) - 1) : closed;
        assert_status(enlsvg_set_doors(w->maps[i]->query, &own, 1), ENLSVG_OK);
    }
}

static void use_sets(world *w)
{
    const enlsvg_obstacles_room room = {
        .struct_bytes = sizeof room, .most_obstacles = EDITS, .most_dug_corners = 1024};
    for (int i = 0; i < BAKES; i++) {
        const opened *o = w->maps[i];
        size_t bytes = enlsvg_obstacles_bytes_for(&o->map, &room);
        assert_status(
            enlsvg_obstacles_init_for(&o->map, &room, zeroed(bytes, 1), bytes, &w->sets[i]),
            ENLSVG_OK);
        bytes = enlsvg_obstacles_query_bytes(w->sets[i]);
        w->workspaces[i] = zeroed(bytes, 1);
        assert_status(enlsvg_use_obstacles(o->query, w->sets[i], w->workspaces[i], bytes),
                      ENLSVG_OK);
    }
}

/* The last two trenches run through the first wall between floors, if there is one. */
static void edit(const world *w, bool digs)
{
    for (int count = rng_between(w->random, 1, EDITS); count > 0; count--) {
        const bool joins = digs && count <= 2;
        const int x = joins ? w->floor_width - 4 : rng_below(w->random, w->scene->width);
        const int y = rng_below(w->random, w->scene->height);
        const int width = joins ? 9 : rng_between(w->random, 1, digs ? 8 : 3);
        for (int i = 0; i < BAKES; i++)
            assert_status(digs ? enlsvg_dig_rectangle(w->sets[i], x, y, width, 1)
                               : enlsvg_add_rectangle(w->sets[i], x, y, width, 2, NULL),
                          ENLSVG_OK);
    }
}

static void make_floors(world *w, int floors)
{
    const int side = rng_between(w->random, 14, floors > 1 ? 20 : 36);
    w->floor_width = side;
    scene *s = w->scene = rng_percent(w->random, 50)
                              ? generate_rooms(w->random, floors * side, side)
                              : generate_noise(w->random, floors * side, side, 15);
    for (int floor = 1; floor < floors; floor++)
        scene_fill(s, floor * side, 0, 1, side, true);
    s->open_gaps = rng_percent(w->random, 50);
    s->radius = rng_percent(w->random, 30) ? TILE / 4 : 0;
    generate_doors(w->random, s, 3);
}

static link_kind kind;

static void try_world(rng *random, int ramp)
{
    world *w = zeroed(1, sizeof *w);
    (void)ramp;
    w->random = random;
    make_floors(w, kind == STAIRS ? FLOORS : rng_percent(random, 25) ? 2 : 1);
    w->maps[NO_LINKS] = bake(w, NO_LINKS);
    add_links(w, kind);
    w->maps[NO_INDEX] = bake(w, NO_INDEX);
    w->maps[WITH_WALKS] = bake(w, WITH_WALKS);
    w->bounds = &((enlsvg_link_state *)w->maps[WITH_WALKS]->query->router.links)->search.bounds;
    const enlsvg_walks_header header = w->bounds->rows.walks.header;
    chains_tried += header.chain_length != 0;
    short_rows_tried += header.radius != 0;
    regions_tried += header.end_count != 0 && header.chain_length == 0 && header.radius == 0;

    close_doors(w, (uint8_t)(rng_next(random) & 0x55));
    check_trips(w);
    use_sets(w);
    edit(w, false);
    check_trips(w);
    edit(w, true);
    check_trips(w);
    for (int i = 0; i < BAKES; i++)
        assert_status(enlsvg_use_obstacles(w->maps[i]->query, NULL, NULL, 0), ENLSVG_OK);
    close_doors(w, 0);
    check_trips(w);
    for (int i = 0; i < BAKES; i++) {
        free(w->sets[i]);
        free(w->workspaces[i]);
        opened_free(w->maps[i]);
    }
    w->scene->links = NULL;
    scene_free(w->scene);
    free(w);
}

TEST(no_bound_is_above_the_true_cost)
{
    for (kind = FREE; kind < KINDS; kind++)
        trial_run_seeds(kind <= ONE_WAY ? 1 : kind == FEW ? 10 : 3, try_world);
    if (trial_runs_every_seed())
        assert_true(chains_tried > 0 && short_rows_tried > 0 && regions_tried > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_bound_is_above_the_true_cost)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
