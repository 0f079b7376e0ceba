/* One edit for the sets of all agents. */
#include "enlsvg_owned.h"
#include "tests/support/squad.h"
#include "tests/support/testing.h"
#include "tools/bench/random.h"

typedef struct world {
    enlsvg_owned_map *maps[SQUAD_SIZE];
    enlsvg_owned_obstacles *owned[SQUAD_SIZE];
    enlsvg_obstacles *sets[SQUAD_SIZE];
    enlsvg_owned_query *queries[SQUAD_SIZE];
} world;

static const enlsvg_obstacles_room roomy = {sizeof roomy, .most_obstacles = 200, .mask_bits = 2,
                                            .most_dug_corners = 1000};

/* The set of `odd_one` has the room `odd`. */
static world new_world(int odd_one, enlsvg_obstacles_room odd)
{
    enlsvg_bake_result baked = squad_bake(ENLSVG_COMPRESS_NONE);
    world w;
    for (int i = 0; i < SQUAD_SIZE; i++) {
        assert_status(enlsvg_new_agent_map(baked.bytes, baked.size_bytes, squad_agents[i].name,
                                           ENLSVG_OPEN_COPY, &w.maps[i], NULL),
                      ENLSVG_OK);
        const enlsvg_map *map = w.maps[i]->map;
        assert_status(enlsvg_new_obstacles_for(map, i == odd_one ? &odd : &roomy, &w.owned[i]),
                      ENLSVG_OK);
        w.sets[i] = w.owned[i]->set;
        assert_status(enlsvg_new_query(map, &w.queries[i]), ENLSVG_OK);
        assert_status(enlsvg_owned_use_obstacles(w.queries[i], w.sets[i]), ENLSVG_OK);
    }
    enlsvg_bake_free(&baked);
    return w;
}

static void free_world(world *w)
{
    for (int i = 0; i < SQUAD_SIZE; i++) {
        enlsvg_free_query(w->queries[i]);
        enlsvg_free_obstacles(w->owned[i]);
        enlsvg_free_map(w->maps[i]);
    }
}

#define BOX(x, y, width, height)                                                                   \
    (enlsvg_point[]){                                                                              \
        {x, y}, {(x) + (width), y}, {(x) + (width), (y) + (height)}, {x, (y) + (height)}},         \
        4

static int count_in_sight(const world *w, enlsvg_point start, enlsvg_point goal)
{
    int count = 0;
    for (int i = 0; i < SQUAD_SIZE; i++)
        count += enlsvg_line_of_sight(w->queries[i]->query, start, goal) == ENLSVG_OK;
    return count;
}

TEST(one_edit_reaches_every_agent)
{
    const enlsvg_point north = {6, 1}, south = {6, 4}, west = {3, 1}, across = {3, 4};
    world w = new_world(-1, roomy);
    enlsvg_obstacle_id id;
    assert_int_equal(count_in_sight(&w, north, south), SQUAD_SIZE);
    assert_status(enlsvg_add_to_all(w.sets, SQUAD_SIZE, BOX(5, 2, 2, 1), 1, &id), ENLSVG_OK);
    assert_int_equal(count_in_sight(&w, north, south), 0);
    assert_status(enlsvg_set_mask(w.queries[SQUAD_TANK]->query, 2), ENLSVG_OK);
    assert_int_equal(count_in_sight(&w, north, south), 1);
    assert_status(enlsvg_remove_from_all(w.sets, SQUAD_SIZE, id), ENLSVG_OK);
    assert_int_equal(count_in_sight(&w, north, south), SQUAD_SIZE);

    assert_status(enlsvg_dig_in_all(w.sets, SQUAD_SIZE, BOX(2.5, 2, 1, 1)), ENLSVG_OK);
    assert_int_equal(count_in_sight(&w, west, across), SQUAD_SIZE - 1);
    assert_status(enlsvg_dig_in_all(w.sets, SQUAD_SIZE, BOX(2, 2, 2, 1)), ENLSVG_OK);
    assert_int_equal(count_in_sight(&w, west, across), SQUAD_SIZE);
    assert_status(enlsvg_fill_in_all(w.sets, SQUAD_SIZE, BOX(2, 2, 2, 1)), ENLSVG_OK);
    assert_int_equal(count_in_sight(&w, west, across), 0);
    free_world(&w);
}

TEST(the_id_is_one_though_the_sets_hold_other_things)
{
    world w = new_world(-1, roomy);
    enlsvg_obstacle_id own[130], id;
    for (int i = 0; i < COUNT_OF(own); i++)
        assert_status(enlsvg_add_rectangle(w.sets[i / 70], i * 0.05, 0, 0.01, 0.1, &own[i]),
                      ENLSVG_OK);
    assert_status(enlsvg_remove_obstacle(w.sets[0], own[3]), ENLSVG_OK);
    assert_status(enlsvg_remove_obstacle(w.sets[0], own[66]), ENLSVG_OK);
    assert_status(enlsvg_add_to_all(w.sets, SQUAD_SIZE, BOX(5, 2, 2, 1), ENLSVG_MASK_ALL, &id),
                  ENLSVG_OK);
    assert_int_equal(id % 65536, 66);
    assert_status(enlsvg_remove_from_all(w.sets, SQUAD_SIZE, own[0]), ENLSVG_NOT_FOUND);
    assert_int_equal(enlsvg_obstacle_count(w.sets[0]), 69);
    for (int i = 0; i < SQUAD_SIZE; i++)
        assert_status(enlsvg_remove_obstacle(w.sets[i], id), ENLSVG_OK);
    free_world(&w);
}

typedef struct saved {
    size_t size_bytes;
    uint8_t bytes[1 << 15];
} saved;

static bool hold_the_same(const enlsvg_obstacles *a, const enlsvg_obstacles *b)
{
    static saved one, other;
    assert_status(enlsvg_save_obstacles(a, one.bytes, sizeof one.bytes, &one.size_bytes),
                  ENLSVG_OK);
    assert_status(enlsvg_save_obstacles(b, other.bytes, sizeof other.bytes, &other.size_bytes),
                  ENLSVG_OK);
    return one.size_bytes == other.size_bytes &&
           memcmp(one.bytes, other.bytes, one.size_bytes) == 0;
}

static enlsvg_status edit(enlsvg_obstacles **sets, size_t count, int kind,
                          const enlsvg_point *points)
{
    return kind == 0 ? enlsvg_dig_in_all(sets, count, points, 3)
           : kind == 1
               ? enlsvg_fill_in_all(sets, count, points, 3)
               : enlsvg_add_to_all(sets, count, points, 3, kind == 2 ? 3 : ENLSVG_MASK_ALL, NULL);
}

/* A second world gets, set by set, just the edits that the first accepts. */
TEST(an_edit_that_one_set_refuses_reaches_none)
{
    const enlsvg_obstacles_room tight = {sizeof tight, .most_obstacles = 6, .most_crossings = 400,
                                         .mask_bits = 1, .most_dug_corners = 12};
    int refused[4] = {0}, made[4] = {0};
    for (int seed = 0; seed < 6; seed++) {
        rng random = {seed};
        world w = new_world(seed % SQUAD_SIZE, tight), alone = new_world(-1, roomy);
        for (int round = 0; round < 60; round++) {
            enlsvg_point points[3];
            for (int i = 0; i < 3; i++)
                points[i] =
                    (enlsvg_point){rng_below(&random, 80) / 10.0, rng_below(&random, 50) / 10.0};
            const int kind = rng_below(&random, 4);
            const enlsvg_status status = edit(w.sets, SQUAD_SIZE, kind, points);
            refused[kind] += status == ENLSVG_FULL;
            made[kind] += status == ENLSVG_OK;
            for (int i = 0; i < SQUAD_SIZE; i++) {
                if (status == ENLSVG_OK)
                    assert_status(edit(&alone.sets[i], 1, kind, points), ENLSVG_OK);
                assert_true(hold_the_same(w.sets[i], alone.sets[i]));
                double length, expected;
                assert_status(
                    enlsvg_find_length(w.queries[i]->query, points[0], points[1], &length),
                    enlsvg_find_length(alone.queries[i]->query, points[0], points[1], &expected));
                assert_true(length == expected);
            }
        }
        free_world(&alone);
        free_world(&w);
    }
    assert_true(refused[0] && refused[1] && refused[2] && refused[3]);
    assert_true(made[0] && made[1] && made[3]);
}

TEST(sets_that_do_not_go_together_are_refused)
{
    world w = new_world(-1, roomy);
    enlsvg_obstacles *twice[] = {w.sets[0], w.sets[1], w.sets[0]}, *holed[] = {w.sets[0], NULL};
    assert_status(enlsvg_add_to_all(twice, 3, BOX(1, 1, 1, 1), 1, NULL), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_dig_in_all(holed, 2, BOX(1, 1, 1, 1)), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_fill_in_all(w.sets, 0, BOX(1, 1, 1, 1)), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_fill_in_all(w.sets, 2, NULL, 4), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_remove_from_all(NULL, 1, 1), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_set_obstacle_units(w.sets[1], ENLSVG_UNITS_SOURCE), ENLSVG_OK);
    assert_status(enlsvg_dig_in_all(w.sets, 2, BOX(1, 1, 1, 1)), ENLSVG_BAD_ARGUMENT);

    const enlsvg_bake_source source = {sizeof source, 1, 1, .tiles = (uint8_t[]){0}};
    enlsvg_bake_result baked = {.struct_bytes = sizeof baked};
    enlsvg_owned_map *map;
    enlsvg_owned_obstacles *other;
    assert_status(enlsvg_bake(&source, NULL, &baked), ENLSVG_OK);
    assert_status(enlsvg_new_map(baked.bytes, baked.size_bytes, 0, &map, NULL), ENLSVG_OK);
    assert_status(enlsvg_new_obstacles(map->map, 1, 4, &other), ENLSVG_OK);
    holed[1] = other->set;
    assert_status(enlsvg_add_to_all(holed, 2, BOX(0, 0, 1, 1), 1, NULL), ENLSVG_OTHER_MAP);
    assert_int_equal(enlsvg_obstacle_count(w.sets[0]), 0);
    enlsvg_free_obstacles(other);
    enlsvg_free_map(map);
    enlsvg_bake_free(&baked);
    free_world(&w);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_edit_reaches_every_agent),
        cmocka_unit_test(the_id_is_one_though_the_sets_hold_other_things),
        cmocka_unit_test(an_edit_that_one_set_refuses_reaches_none),
        cmocka_unit_test(sets_that_do_not_go_together_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
