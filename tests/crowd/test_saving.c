/* Seeded histories, and saving. The files of tests/golden/crowd-1 must load in every later release,
 * so never change them: they are written only if they are missing. */
#include "enlsvg_file.h"
#include "format/hash.h"
#include "format/saved_crowd.h"
#include "tests/crowd/arena.h"
#include "tests/obstacles/world.h"
#include "tests/support/clutter.h"
#include "tests/support/golden.h"
#include "tests/support/march.h"
#include "tests/support/trial.h"

#define GOLDEN_MAP "tests/golden/crowd-1/yard.enlsvg"
#define GOLDEN_CROWD "tests/golden/crowd-1/yard.crowd"

/* Whatever pushes a unit, it ends each step free and in the region where it began. */
static void stay_on_own_side(rng *random, int ramp)
{
    world *w = world_new(random, ramp, WORLD_SLANTED * (uint32_t)rng_below(random, 2));
    enlsvg_query *query = w->opened->query;
    march m = march_new(query, &w->opened->info);
    for (int step = 0; step < 300; step++) {
        enlsvg_point before[MARCH_UNITS];
        if (step % 25 == 0)
            world_edit(w);
        march_order(&m, random);
        enlsvg_crowd_read(m.crowd, 0, MARCH_UNITS, before, NULL, NULL);
        assert_ok(march_step(&m));
        for (int unit = 0; unit < MARCH_UNITS; unit++)
            if (m.states[unit] != ENLSVG_UNIT_ABSENT &&
                enlsvg_same_region(query, before[unit], before[unit]) == ENLSVG_OK)
                assert_ok(enlsvg_same_region(query, before[unit], m.positions[unit]));
    }
    free(m.crowd);
    world_free(w);
}

TEST(no_unit_enters_or_passes_a_wall)
{
    trial_run_seeds(60, stay_on_own_side);
}

static uint64_t play_on(march *m, clutter *c, rng random)
{
    uint64_t hash = 0;
    for (int round = 0; round < 6; round++) {
        hash = hash * 31 + march_on(m, &random, 20);
        clutter_edit(c, &random);
    }
    return hash;
}

/* The set is edited just before the save, and on the way back a building is tried and removed. */
static void roll_back(rng *random, int ramp)
{
    world *w = world_new(random, ramp, WORLD_SLANTED * (uint32_t)rng_below(random, 2));
    const enlsvg_info *info = &w->opened->info;
    clutter c = clutter_new(&w->opened->map, info);
    void *workspace = clutter_use(w->opened->query, c.set);
    march m = march_new(w->opened->query, info), fresh = march_new(w->opened->query, info);
    play_on(&m, &c, (rng){rng_next(random)});
    size_t crowd_bytes, set_bytes;
    uint8_t *saved = march_save(m.crowd, &crowd_bytes);
    void *saved_set = clutter_save(c.set, &set_bytes);
    const clutter ids = c;
    const uint64_t expected = play_on(&m, &c, *random);
    for (int again = 0; again < 2; again++) {
        march *loaded = again ? &fresh : &m;
        assert_ok(enlsvg_crowd_load(loaded->crowd, saved, crowd_bytes));
        clutter_edit(&c, &(rng){5});
        assert_ok(enlsvg_load_obstacles(c.set, saved_set, set_bytes));
        c = ids;
        assert_int_equal(play_on(loaded, &c, *random), expected);
    }
    free(saved_set);
    free(saved);
    free(fresh.crowd);
    free(m.crowd);
    free(workspace);
    free(c.set);
    world_free(w);
}

TEST(a_rollback_goes_on_with_the_same_bits)
{
    trial_run_seeds(60, roll_back);
}

static bool doorway(int x, int y)
{
    return x == 24 && y != 24;
}

static arena *new_yard(void)
{
    arena *a = arena_new(doorway, 0, (enlsvg_bake_source){0});
    arena_send(a, 20, 20, 30, 20);
    assert_ok(enlsvg_crowd_follow(a->crowd, arena_add(a, 18, 20, (enlsvg_unit_options){0}), 0, 2));
    arena_add(a, 4, 4, (enlsvg_unit_options){0});
    assert_ok(enlsvg_crowd_hold(a->crowd, arena_add(a, 8, 8, (enlsvg_unit_options){.radius = 1})));
    assert_ok(enlsvg_crowd_remove(a->crowd, 2));
    arena_run(a, 1);
    return a;
}

TEST(the_golden_crowd_loads_and_goes_on)
{
    arena *a = new_yard();
    size_t size;
    uint8_t *bytes = march_save(a->crowd, &size);
    write_if_missing(GOLDEN_MAP, a->file.bytes, a->file.size_bytes);
    write_if_missing(GOLDEN_CROWD, bytes, size);

    enlsvg_file map, saved;
    enlsvg_owned_crowd *owned;
    assert_ok(enlsvg_map_file(GOLDEN_MAP, &map));
    assert_ok(enlsvg_map_file(GOLDEN_CROWD, &saved));
    opened *o = opened_new(map.bytes, map.size_bytes, 0);
    assert_ok(enlsvg_new_crowd(&o->query, 1, 4, 1.0 / ARENA_RATE, &owned));
    a->crowd = owned->crowd;
    assert_ok(enlsvg_crowd_load(a->crowd, saved.bytes, saved.size_bytes));
    assert_ok(enlsvg_crowd_read(a->crowd, 0, 4, a->at, NULL, a->states));
    assert_state(a, 0, "moving");
    assert_state(a, 2, "absent");
    assert_state(a, 3, "holding");
    assert_true(arena_gap(a, 3, 8, 8) == 0);
    arena_settle(a, 15);
    assert_true(arena_gap(a, 0, 30, 20) < 0.3 && arena_gap(a, 1, 30, 20) < 2.3);
    enlsvg_free_crowd(owned);
    opened_free(o);
    enlsvg_unmap_file(&saved);
    enlsvg_unmap_file(&map);
    free(bytes);
    arena_free(a);
}

TEST(bytes_that_are_damaged_or_of_another_crowd_change_nothing)
{
    arena *a = new_yard(), *other = arena_new(NULL, 0, (enlsvg_bake_source){0});
    size_t size;
    uint8_t *good = march_save(a->crowd, &size), *bytes = copy_of(good, size);
    for (size_t at = 0; at < size; at++) {
        uint8_t *cut = copy_of(good, at);
        assert_status(enlsvg_crowd_load(a->crowd, cut, at), ENLSVG_TRUNCATED);
        free(cut);
        bytes[at] ^= 0x10;
        assert_int_not_equal(enlsvg_crowd_load(a->crowd, bytes, size), ENLSVG_OK);
        bytes[at] ^= 0x10;
    }
    assert_status(enlsvg_crowd_load(a->crowd, a->file.bytes, a->file.size_bytes),
                  ENLSVG_NOT_A_CROWD);
    assert_status(enlsvg_crowd_load(other->crowd, good, size), ENLSVG_OTHER_MAP);
    for (int slower = 0; slower < 2; slower++) {
        enlsvg_owned_crowd *small;
        assert_ok(enlsvg_new_crowd(&a->query, 1, 3, (1.0 + slower) / ARENA_RATE, &small));
        assert_status(enlsvg_crowd_load(small->crowd, good, size),
                      slower ? ENLSVG_BAD_ARGUMENT : ENLSVG_FULL);
        enlsvg_free_crowd(small);
    }
    bytes[sizeof(enlsvg_crowd_header) + sizeof(enlsvg_unit) + offsetof(enlsvg_unit, leader)] = 2;
    const uint64_t hash = enlsvg_hash(bytes + ENLSVG_CROWD_HASHED_FROM,
                                      size - ENLSVG_CROWD_HASHED_FROM, ENLSVG_CROWD_VERSION);
    memcpy(bytes + offsetof(enlsvg_crowd_header, hash), &hash, sizeof hash);
    assert_status(enlsvg_crowd_load(a->crowd, bytes, size), ENLSVG_CORRUPT);
    assert_status(enlsvg_crowd_save(a->crowd, bytes, size - 1, &size), ENLSVG_SHORT_BUFFER);
    assert_ok(enlsvg_crowd_save(a->crowd, bytes, size, &size));
    assert_memory_equal(bytes, good, size);
    free(bytes);
    free(good);
    arena_free(other);
    arena_free(a);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_unit_enters_or_passes_a_wall),
        cmocka_unit_test(a_rollback_goes_on_with_the_same_bits),
        cmocka_unit_test(the_golden_crowd_loads_and_goes_on),
        cmocka_unit_test(bytes_that_are_damaged_or_of_another_crowd_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
