/* The calls of enlsvg_costs.h, small cases, bands, and what the baker refuses. */
#include "enlsvg_field.h"
#include "tests/costs/land.h"

#include <math.h>

#define assert_about(value, expected) assert_true(fabs((value) - (expected)) < 1e-4)

static enlsvg_bake_result result;

static enlsvg_status bake(enlsvg_bake_source source)
{
    enlsvg_bake_free(&result);
    source.struct_bytes = sizeof source;
    result = (enlsvg_bake_result){.struct_bytes = sizeof result};
    return enlsvg_bake(&source, NULL, &result);
}

static opened *open_source(enlsvg_bake_source source)
{
    assert_status(bake(source), ENLSVG_OK);
    return opened_new(result.bytes, result.size_bytes, 0);
}

static const float mud[15] = {1, 1, 1, 1, 1, 1, 9, 9, 9, 1, 1, 1, 1, 1, 1};
static const enlsvg_bake_source muddy = {.width = 5, .height = 3, .tile_costs = mud};
static const enlsvg_point across[2] = {{0.5, 1.5}, {4.5, 1.5}};

TEST(a_path_goes_round_the_mud_along_its_border)
{
    opened *o = open_source(muddy);
    enlsvg_progress progress;
    double cost;
    assert_true(o->info.least_cost == 1 && o->info.most_cost == 9);
    assert_status(enlsvg_find_length(o->query, across[0], across[1], &cost), ENLSVG_OK);
    assert_about(cost, 3 + sqrt(2));
    assert_status(enlsvg_path_cost(o->query, across, 2, NULL, 0, &cost), ENLSVG_OK);
    assert_about(cost, 28);
    assert_status(enlsvg_advance(o->query, across, 2, NULL, 0, 9.5, &progress), ENLSVG_PARTIAL);
    assert_about(progress.point.x, 2);
    assert_about(progress.length, 9.5);
    assert_status(enlsvg_cost_at(o->query, (enlsvg_point){2.5, 1.5}, &cost), ENLSVG_OK);
    assert_true(cost == 9);
    assert_status(enlsvg_cost_at(o->query, (enlsvg_point){2.5, 1}, &cost), ENLSVG_OK);
    assert_true(cost == 1);
    assert_status(enlsvg_cost_at(o->query, (enlsvg_point){9, 1}, &cost), ENLSVG_OUTSIDE);
    opened_free(o);
}

TEST(along_a_wall_only_the_free_side_counts)
{
    const uint8_t tiles[15] = {0, 1, 1, 1, 0};
    const enlsvg_point along[2] = {{0, 1}, {5, 1}}, through[2] = {{0.5, 0.5}, {4.5, 0.5}};
    enlsvg_bake_source source = muddy;
    double cost;
    source.tiles = tiles;
    opened *o = open_source(source);
    assert_status(enlsvg_path_cost(o->query, along, 2, NULL, 0, &cost), ENLSVG_OK);
    assert_about(cost, 29);
    assert_status(enlsvg_path_cost(o->query, through, 2, NULL, 0, &cost), ENLSVG_OBSTRUCTED);
    opened_free(o);
}

/* The sines are 4/5 and 3/5, and the crossing is not at a corner of the tiles. */
TEST(a_path_bends_by_snells_law_and_later_areas_lie_on_top)
{
    const enlsvg_point all[4] = {{0, 0}, {20, 0}, {20, 20}, {0, 20}};
    const enlsvg_point south[4] = {{-5, 10}, {25, 10}, {25, 25}, {-5, 25}};
    const enlsvg_cost_area areas[2] = {{3, 4, 0, all, NULL}, {4, 4, 0, south, NULL}};
    for (int is_fine = 0; is_fine < 2; is_fine++) {
        opened *o = open_source((enlsvg_bake_source){.width = 20,
                                                     .height = 20,
                                                     .cost_areas = areas,
                                                     .cost_area_count = 2,
                                                     .grid_step = is_fine * ENLSVG_FINEST_STEP});
        double cost;
        assert_status(
            enlsvg_find_length(o->query, (enlsvg_point){1.5, 7}, (enlsvg_point){8.5, 14}, &cost),
            ENLSVG_OK);
        assert_true(cost > 35 - 1e-4 && cost < 35 * 1.001);
        opened_free(o);
    }
}

static void *use_set(opened *o, enlsvg_obstacles_room room, enlsvg_obstacles **set)
{
    room.struct_bytes = sizeof room;
    const size_t bytes = enlsvg_obstacles_bytes_for(&o->map, &room);
    assert_status(enlsvg_obstacles_init_for(&o->map, &room, zeroed(bytes, 1), bytes, set),
                  ENLSVG_OK);
    void *memory = zeroed(enlsvg_obstacles_query_bytes(*set), 1);
    assert_status(enlsvg_use_obstacles(o->query, *set, memory, enlsvg_obstacles_query_bytes(*set)),
                  ENLSVG_OK);
    return memory;
}

/* Teeth from either side make a path turn at two corners of each. */
TEST(a_path_may_turn_at_every_corner_of_a_large_set)
{
    enum { TEETH = 9000, SIDE = TEETH / 4 + 2 };
    float *costs = zeroed(SIDE, sizeof *costs);
    for (int x = 0; x < SIDE; x++)
        costs[x] = x == 0 ? 2 : 1;
    opened *o = open_source((enlsvg_bake_source){.width = SIDE, .height = 1, .tile_costs = costs});
    enlsvg_obstacles *set;
    enlsvg_obstacle_id id;
    void *memory = use_set(o, (enlsvg_obstacles_room){.most_obstacles = TEETH}, &set);
    for (int tooth = 0; tooth < TEETH; tooth++)
        assert_status(
            enlsvg_add_rectangle(set, 1.25 + tooth / 4.0, tooth % 2 * 0.25, 0.125, 0.75, &id),
            ENLSVG_OK);
    double length;
    assert_status(enlsvg_find_length(o->query, (enlsvg_point){0.5, 0.75},
                                     (enlsvg_point){SIDE - 0.5, 0.25}, &length),
                  ENLSVG_OK);
    assert_about(length, 1.25 + TEETH * 0.125 + (TEETH - 1) * hypot(0.125, 0.5) + 0.375);
    opened_free(o);
    free(set);
    free(memory);
    free(costs);
}

/* The way runs along the border up to the building, which stands across it between two vertices. */
TEST(a_path_turns_where_a_border_meets_an_obstacle)
{
    float costs[12 * 4];
    for (int tile = 0; tile < 12 * 4; tile++)
        costs[tile] = tile < 12 * 2 ? 1 : 20;
    opened *o = open_source((enlsvg_bake_source){.width = 12, .height = 4, .tile_costs = costs});
    enlsvg_obstacles *set;
    enlsvg_obstacle_id id;
    void *memory = use_set(o, (enlsvg_obstacles_room){.most_obstacles = 1}, &set);
    assert_status(enlsvg_add_rectangle(set, 5.5, 0, 0.25, 2.25, &id), ENLSVG_OK);
    for (int from = 0; from < 2; from++) {
        const enlsvg_point ends[2] = {{1, 2}, {11, 2}};
        double length;
        assert_status(enlsvg_find_length(o->query, ends[from], ends[!from], &length), ENLSVG_OK);
        assert_true(length > 9.75 + 0.75 * 20 - 0.02 && length < 9.75 + 0.75 * 20 + 1e-4);
    }
    opened_free(o);
    free(set);
    free(memory);
}

TEST(no_call_ignores_costs)
{
    opened *o = open_source(muddy);
    const size_t bytes = enlsvg_costs_query_bytes(&o->map), most = 1 << 20;
    uint8_t *memory = zeroed(3 * most + bytes, 1);
    const enlsvg_point a = across[0], b = across[1];
    enlsvg_query *query;
    enlsvg_range *range;
    enlsvg_field *field;
    enlsvg_point point;
    size_t count;
    double cost;
    assert_status(enlsvg_query_init(&o->map, memory, most, &query), ENLSVG_OK);
    assert_status(enlsvg_range_init(&o->map, NULL, 15, memory + most, most, &range), ENLSVG_OK);
    assert_status(enlsvg_field_init(&o->map, NULL, 1, memory + 2 * most, most, &field), ENLSVG_OK);
    const enlsvg_status statuses[] = {
        enlsvg_find_path(query, a, b, NULL, 0, &count, &cost),
        enlsvg_find_length(query, a, b, &cost),
        enlsvg_find_closest_path(query, a, b, NULL, 0, &count, &cost),
        enlsvg_find_path_within(query, a, &(enlsvg_target){b, 0, 0, 1}, NULL, NULL, 0, &count,
                                &cost),
        enlsvg_find_lengths(query, a, &b, 1, &cost, NULL),
        enlsvg_find_nearest_goal(query, a, &b, 1, &count, &cost),
        enlsvg_find_range(query, range, a, 1, NULL, 0, &count),
        enlsvg_set_field_goals(query, field, &b, NULL, 1),
        enlsvg_advance(query, across, 2, NULL, 0, 1, &(enlsvg_progress){0}),
        enlsvg_random_point_near(query, a, 1, &(uint64_t){0}, &point),
        enlsvg_cost_at(query, a, &cost),
        enlsvg_path_cost(query, across, 2, NULL, 0, &cost)};
    for (int i = 0; i < COUNT_OF(statuses); i++)
        assert_status(statuses[i], ENLSVG_NEEDS_COSTS);
    assert_status(enlsvg_line_of_sight(query, a, b), ENLSVG_OK);
    assert_status(enlsvg_use_costs(NULL, memory + 3 * most, bytes), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_use_costs(query, NULL, bytes), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_use_costs(query, memory + 3 * most + 1, bytes), ENLSVG_MISALIGNED);
    assert_status(enlsvg_use_costs(query, memory + 3 * most, bytes - 1), ENLSVG_SHORT_BUFFER);
    assert_status(enlsvg_use_costs(query, memory + 3 * most, bytes), ENLSVG_OK);
    assert_status(enlsvg_find_length(query, a, b, &cost), ENLSVG_OK);
    assert_status(enlsvg_cost_at(query, a, NULL), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_path_cost(query, across, 0, NULL, 0, &cost), ENLSVG_BAD_ARGUMENT);
    free(memory);
    opened_free(o);
}

TEST(a_map_on_which_all_costs_1_has_no_costs)
{
    const uint8_t tiles[2] = {0, 1};
    opened *plain = open_source((enlsvg_bake_source){.width = 2, .height = 1, .tiles = tiles});
    opened *o = open_source((enlsvg_bake_source){
        .width = 2, .height = 1, .tiles = tiles, .tile_costs = (float[]){1, NAN}});
    double cost;
    assert_int_equal(o->info.content_hash, plain->info.content_hash);
    assert_int_equal(enlsvg_costs_query_bytes(&o->map), 0);
    assert_status(enlsvg_cost_at(o->query, (enlsvg_point){0.5, 0.5}, &cost), ENLSVG_OK);
    assert_true(cost == 1);
    opened_free(plain);
    opened_free(o);
}

TEST(a_bad_cost_is_refused_with_its_place)
{
    const float bad[] = {0, -1, NAN, INFINITY, 0.009F, 1001};
    for (int i = 0; i < COUNT_OF(bad); i++) {
        const enlsvg_cost_area areas[2] = {{2, 2, 0, across, NULL}, {bad[i], 2, 0, across, NULL}};
        assert_status(bake((enlsvg_bake_source){.width = 2,
                                                .height = 2,
                                                .min_x = 7,
                                                .tile_costs = (float[]){0.01F, 1000, bad[i], 1}}),
                      ENLSVG_BAD_ARGUMENT);
        assert_non_null(strstr(result.message, "tile (7, 1): its cost is"));
        assert_status(bake((enlsvg_bake_source){
                          .width = 2, .height = 2, .cost_areas = areas, .cost_area_count = 2}),
                      ENLSVG_BAD_ARGUMENT);
        assert_non_null(strstr(result.message, "cost area 1: its cost is"));
    }
    const enlsvg_cost_area far = {2, 2, 0, (enlsvg_point[]){{0, 0}, {1e30, 0}}, NULL};
    assert_status(bake((enlsvg_bake_source){
                      .width = 2, .height = 2, .cost_areas = &far, .cost_area_count = 1}),
                  ENLSVG_TOO_LARGE);
    assert_non_null(strstr(result.message, "cost area 0, point 1"));
}

/* Where the cost is 1 / y, the cheapest paths are those of the hyperbolic plane. */
TEST(smooth_costs_are_paid_tile_by_tile_and_give_curved_paths)
{
    enum { SIDE = 160, TOP = 20 };
    float *costs = zeroed((size_t)SIDE * SIDE, sizeof *costs);
    rng random = {3};
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            costs[y * SIDE + x] =
                (float)(100 / (y + TOP + 0.5) * (1 + 0.0002 * rng_below(&random, 9)));
    opened *o = open_source(
        (enlsvg_bake_source){.width = SIDE, .height = SIDE, .min_y = TOP, .tile_costs = costs});
    for (int i = 0; i < 50; i++) {
        const int x = rng_below(&random, SIDE), y = rng_below(&random, SIDE / 2);
        const enlsvg_point a = {x + 0.5, y + TOP + 0.5}, b = {rng_below(&random, SIDE), TOP + 30};
        const double cheapest =
            100 * acosh(1 + (pow(a.x - b.x, 2) + pow(a.y - b.y, 2)) / (2 * a.y * b.y));
        enlsvg_point points[256];
        size_t count;
        double length, cost;
        assert_status(enlsvg_find_path(o->query, a, b, points, 256, &count, &length), ENLSVG_OK);
        assert_true(length > cheapest * 0.98 && length < cheapest * 1.02);
        assert_status(enlsvg_path_cost(o->query, points, count, NULL, 0, &cost), ENLSVG_OK);
        assert_about(cost, length);
        assert_status(enlsvg_cost_at(o->query, a, &cost), ENLSVG_OK);
        assert_about(cost, costs[y * SIDE + x]);
    }
    assert_true(enlsvg_costs_query_bytes(&o->map) < 2 << 20); /* The borders are not the grid. */
    opened_free(o);
    free(costs);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_path_goes_round_the_mud_along_its_border),
        cmocka_unit_test(along_a_wall_only_the_free_side_counts),
        cmocka_unit_test(a_path_bends_by_snells_law_and_later_areas_lie_on_top),
        cmocka_unit_test(a_path_may_turn_at_every_corner_of_a_large_set),
        cmocka_unit_test(a_path_turns_where_a_border_meets_an_obstacle),
        cmocka_unit_test(no_call_ignores_costs),
        cmocka_unit_test(a_map_on_which_all_costs_1_has_no_costs),
        cmocka_unit_test(a_bad_cost_is_refused_with_its_place),
        cmocka_unit_test(smooth_costs_are_paid_tile_by_tile_and_give_curved_paths)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
