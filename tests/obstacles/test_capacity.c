/* Sets that are large, crowded or long in use. */
#include "tests/obstacles/world.h"
#include "tests/obstacles/yard.h"
#include "tests/support/generate.h"
#include "tests/support/trial.h"

enum { FENCES = 60, SIDE = 3 * FENCES / 2 + 2 };

static int compare_with_bake(const yard *y, const scene *walled, int count)
{
    opened *fresh = yard_bake(walled);
    const int paths = yard_compare(y->query, fresh->query, &fresh->info, count);
    opened_free(fresh);
    return paths;
}

/* Down and across by turns, leaving a way round them all. */
static scene_rect fence(int number)
{
    const int at = 2 + number / 2 * 3;
    return number % 2 ? (scene_rect){0, 1, at, SIDE - 2, 1} : (scene_rect){0, at, 1, 1, SIDE - 2};
}

static enlsvg_status add_fence(const yard *y, int number, enlsvg_obstacle_id *id)
{
    const scene_rect r = fence(number);
    return enlsvg_add_rectangle(y->set, r.x, r.y, r.width, r.height, id);
}

static void expect_fences(const yard *y, int count)
{
    scene *walled = scene_new(SIDE, SIDE);
    for (int i = 0; i < count; i++)
        scene_fill(walled, fence(i).x, fence(i).y, fence(i).width, fence(i).height, true);
    assert_true(compare_with_bake(y, walled, 2000) > 0);
    scene_free(walled);
}

TEST(a_lattice_runs_out_of_too_few_crossings_and_says_what_to_ask_for)
{
    yard y = yard_new(scene_new(SIDE, SIDE), 0, 4);
    free(y.workspace);
    free(y.set);
    y.set = clutter_new_set_for(
        &y.opened->map, (enlsvg_obstacles_room){.most_obstacles = FENCES, .most_crossings = 100});
    y.workspace = clutter_use(y.query, y.set);
    int refusals = 0;
    for (int count = 0; count < FENCES; count++) {
        if (add_fence(&y, count, NULL) == ENLSVG_OK)
            continue;
        assert_status(add_fence(&y, count, NULL), ENLSVG_FULL);
        assert_int_equal(enlsvg_obstacle_count(y.set), count);
        expect_fences(&y, count);
        yard_grow(&y);
        assert_status(add_fence(&y, count, NULL), ENLSVG_OK);
        refusals++;
    }
    assert_in_range(refusals, 1, 5);
    expect_fences(&y, FENCES);
    yard_free(&y);
}

TEST(a_set_holds_a_lattice_of_400_fences)
{
    yard y = yard_new(scene_new(202, 202), 400, 4);
    for (int i = 1; i <= 200; i++) {
        yard_add(&y, i, 0.5, 0.25, 201);
        yard_add(&y, 0.5, i, 201, 0.25);
    }
    assert_walk(yard_walk(&y, 0, 0, 202, 0), 202);
    assert_walk(yard_walk(&y, 9.5, 9.5, 10.5, 9.5), -ENLSVG_UNREACHABLE);
    assert_true(enlsvg_obstacles_bytes(&y.opened->map, 48000, 4) < (size_t)48000 * 1000);
    yard_free(&y);
}

/* Turned squares about one point, on a map of one tile and on a wide one. */
TEST(a_set_holds_a_heap_however_small_the_map)
{
    for (int side = 1; side <= 64; side *= 64) {
        yard y = yard_new(scene_new(side, side), 100, 4);
        rng random = {side};
        for (int i = 0; i < 100; i++) {
            const double u = rng_between(&random, 1, 999) / 1000.0, v = 1 - u;
            const enlsvg_point square[] = {{u, 0}, {1, u}, {v, 1}, {0, v}};
            assert_status(enlsvg_add_polygon(y.set, square, 4, NULL), ENLSVG_OK);
        }
        check_set_mesh(y.set);
        yard_free(&y);
    }
}

TEST(a_cover_comes_off_whatever_it_hides)
{
    yard y = yard_new(scene_new(SIDE, SIDE), FENCES + 1, 4);
    enlsvg_obstacle_id ids[FENCES];
    const enlsvg_obstacle_id cover = yard_add(&y, 1, 1, SIDE - 2, SIDE - 2);
    for (int i = 0; i < FENCES; i++)
        assert_status(add_fence(&y, i, &ids[i]), ENLSVG_OK);
    scene *covered = scene_new(SIDE, SIDE);
    scene_fill(covered, 1, 1, SIDE - 2, SIDE - 2, true);
    assert_true(compare_with_bake(&y, covered, 5000) > 0);
    scene_free(covered);

    assert_status(enlsvg_remove_obstacle(y.set, cover), ENLSVG_OK);
    expect_fences(&y, FENCES);
    for (int i = FENCES / 2; i < FENCES; i++)
        assert_status(enlsvg_remove_obstacle(y.set, ids[i]), ENLSVG_OK);
    expect_fences(&y, FENCES / 2);
    yard_free(&y);
}

typedef struct building {
    scene_rect rect;
    enlsvg_obstacle_id id;
} building;

static void build(const yard *y, rng *random, building *b)
{
    scene_rect *r = &b->rect;
    r->x = rng_below(random, (int)y->opened->info.width);
    r->y = rng_below(random, (int)y->opened->info.height);
    r->width = rng_between(random, 1, 2);
    r->height = rng_between(random, 1, 2);
    b->id = yard_add(y, r->x, r->y, r->width, r->height);
}

/* Places `count` on a seeded map, moves one at a time, and compares with a fresh bake. */
static void build_and_move(int side, int count, int moves, bool open_gaps)
{
    rng random = {side}, again = random;
    scene *walled = generate_noise(&again, side, side, 4),
          *s = generate_noise(&random, side, side, 4);
    walled->open_gaps = s->open_gaps = open_gaps;
    yard y = yard_new(s, count, 4);
    building *buildings = zeroed(count, sizeof *buildings);
    for (building *b = buildings; b < buildings + count; b++)
        build(&y, &random, b);
    for (int i = 0; i < moves; i++) {
        building *b = &buildings[rng_below(&random, count)];
        assert_status(enlsvg_remove_obstacle(y.set, b->id), ENLSVG_OK);
        build(&y, &random, b);
    }
    for (const building *b = buildings; b < buildings + count; b++)
        scene_fill(walled, b->rect.x, b->rect.y, b->rect.width, b->rect.height, true);
    assert_int_equal(enlsvg_obstacle_count(y.set), count);
    assert_true(compare_with_bake(&y, walled, 200) > 50);
    free(buildings);
    scene_free(walled);
    yard_free(&y);
}

TEST(a_set_holds_4096)
{
    build_and_move(256, 4096, 50, false);
}

/* Slanted shapes round where they cross, so this is where slivers could be left behind. */
static void edit_and_empty(rng *random, int ramp)
{
    (void)ramp;
    scene *s = generate_rooms(random, 24, 24);
    s->open_gaps = rng_percent(random, 50);
    generate_doors(random, s, 3);
    opened *bare = yard_bake(s), *o = yard_bake(s);
    clutter c = clutter_new(&o->map, &o->info);
    void *workspace = clutter_use(o->query, c.set);
    for (int i = 0; i < 1000; i++)
        assert_status(clutter_edit(&c, random), ENLSVG_OK);
    for (int i = 0; i < CLUTTER_SLOTS; i++)
        assert_status(enlsvg_remove_obstacle(c.set, c.ids[i]),
                      c.ids[i] ? ENLSVG_OK : ENLSVG_NOT_FOUND);
    for (uint8_t closed = 0; closed < 8; closed += 7) {
        assert_status(enlsvg_set_doors(o->query, &closed, 1), ENLSVG_OK);
        assert_status(enlsvg_set_doors(bare->query, &closed, 1), ENLSVG_OK);
        assert_true(yard_compare(o->query, bare->query, &o->info, 200) > 0);
    }
    free(workspace);
    free(c.set);
    opened_free(o);
    opened_free(bare);
    scene_free(s);
}

TEST(a_set_that_is_emptied_answers_as_the_map)
{
    trial_run_seeds(4, edit_and_empty);
}

/* A corner of the lone tower has an edge to each of the row's. */
TEST(a_tower_comes_and_goes_beside_a_long_row)
{
    yard y = yard_new(scene_new(3000, 1000), 1001, 4);
    for (int i = 0; i < 1000; i++)
        yard_add(&y, 3 * i, 1, 2, 2);
    const uint64_t before = hash_set_mesh(y.set);
    assert_status(enlsvg_remove_obstacle(y.set, yard_add(&y, 1500, 600, 2, 2)), ENLSVG_OK);
    check_set_mesh(y.set);
    assert_int_equal(hash_set_mesh(y.set), before);
    yard_free(&y);
}

/* ENLSVG_TEST_SCALE=100 makes it a million edits of each set. */
TEST(nothing_drifts)
{
    const char *scale = getenv("ENLSVG_TEST_SCALE");
    for (int open_gaps = 0; open_gaps < 2; open_gaps++)
        build_and_move(32, 40, 5000 * (scale ? (int)strtol(scale, NULL, 10) : 1), open_gaps);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_lattice_runs_out_of_too_few_crossings_and_says_what_to_ask_for),
        cmocka_unit_test(a_set_holds_a_lattice_of_400_fences),
        cmocka_unit_test(a_set_holds_a_heap_however_small_the_map),
        cmocka_unit_test(a_cover_comes_off_whatever_it_hides),
        cmocka_unit_test(a_set_holds_4096),
        cmocka_unit_test(a_set_that_is_emptied_answers_as_the_map),
        cmocka_unit_test(a_tower_comes_and_goes_beside_a_long_row),
        cmocka_unit_test(nothing_drifts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
