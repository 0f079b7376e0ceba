/* What each call of enlsvg_crowd.h does to a unit or two. */
#include "tests/crowd/arena.h"

#define PLAIN ((enlsvg_unit_options){0})
#define AT(x, y) ((enlsvg_point){x, y})

static arena *new_arena(wall_test *is_wall)
{
    return arena_new(is_wall, 0, (enlsvg_bake_source){0});
}

static bool full_wall(int x, int y)
{
    (void)y;
    return x == 24;
}

static bool two_doors(int x, int y)
{
    return x == 24 && y != 24 && y != 40;
}

static bool zigzag(int x, int y)
{
    return x % 2 == 1 && x < 47 && y != (x % 4 == 1 ? 2 : 6);
}

TEST(a_unit_keeps_to_its_speed_and_acceleration)
{
    arena *a = new_arena(NULL);
    arena_add(a, 4, 4, (enlsvg_unit_options){.acceleration = 1});
    assert_ok(enlsvg_crowd_go_to(a->crowd, 0, AT(24, 4)));
    arena_run(a, 1);
    assert_state(a, 0, "moving");
    assert_float_equal(a->velocities[0].x, 1, 0.05);
    arena_run(a, 2);
    assert_float_equal(a->velocities[0].x, 2, 0.01);
    assert_true(arena_settle(a, 11) > 8);
    assert_state(a, 0, "arrived");
    assert_true(arena_gap(a, 0, 24, 4) < 0.03);
    arena_free(a);
}

TEST(a_path_of_many_corners_is_followed_to_its_end)
{
    static float costs[ARENA_SIDE * ARENA_SIDE];
    for (int i = 0; i < COUNT_OF(costs); i++)
        costs[i] = i % 7 ? 1 : 1.25F;
    for (int has_costs = 0; has_costs < 2; has_costs++) {
        arena *a =
            arena_new(zigzag, 0, (enlsvg_bake_source){.tile_costs = has_costs ? costs : NULL});
        arena_send(a, 0.5, 4, 47, 4);
        arena_settle(a, 120);
        assert_true(arena_gap(a, 0, 47, 4) < 0.03);
        arena_free(a);
    }
}

TEST(the_heavier_keeps_to_its_line_of_way)
{
    for (uint32_t heavy = 0; heavy < 2; heavy++) {
        arena *a = new_arena(two_doors);
        arena_add(a, 20.5, 24.5, (enlsvg_unit_options){.weight = heavy == 0 ? 3 : 1});
        arena_add(a, 28.5, 24.5, (enlsvg_unit_options){.weight = heavy == 1 ? 3 : 1});
        assert_ok(enlsvg_crowd_go_to(a->crowd, 0, AT(34.5, 24.5)));
        assert_ok(enlsvg_crowd_go_to(a->crowd, 1, AT(14.5, 24.5)));
        arena_run(a, 6);
        assert_int_equal(a->at[0].x - 24.5 > 24.5 - a->at[1].x, heavy == 0);
        arena_free(a);
    }
}

TEST(units_of_other_layers_pass_through_each_other)
{
    arena *a = new_arena(NULL);
    a->is_lax = true;
    arena_add(a, 10, 4, (enlsvg_unit_options){.layers = 2});
    arena_send(a, 4, 4, 10, 4);
    arena_settle(a, 5);
    assert_true(arena_gap(a, 0, 10, 4) == 0 && arena_gap(a, 1, 10, 4) < 0.03);
    arena_free(a);
}

TEST(a_holder_in_the_door_makes_others_wait)
{
    arena *a = new_arena(two_doors);
    assert_ok(enlsvg_crowd_hold(a->crowd, arena_add(a, 24.5, 24.5, PLAIN)));
    arena_send(a, 20, 24.5, 30, 24.5);
    arena_settle(a, 90);
    assert_state(a, 0, "holding");
    assert_state(a, 1, "waiting");
    assert_true(arena_gap(a, 0, 24.5, 24.5) == 0);
    assert_ok(enlsvg_crowd_stop(a->crowd, 0));
    arena_settle(a, 10);
    assert_true(arena_gap(a, 1, 30, 24.5) < 0.03);
    arena_free(a);
}

TEST(units_notice_doors)
{
    const enlsvg_door_rect doors[] = {{"near", 24, 24, 1, 1}, {"far", 24, 40, 1, 1}};
    arena *a =
        arena_new(two_doors, 0, (enlsvg_bake_source){.door_rects = doors, .door_rect_count = 2});
    arena_send(a, 10, 24, 38, 24);
    arena_run(a, 2);
    assert_ok(enlsvg_set_doors(a->query, (uint8_t[]){3}, 1));
    arena_settle(a, 15);
    assert_state(a, 0, "no-way");
    assert_true(arena_gap(a, 0, 23.55, 24) < 0.05);
    assert_ok(enlsvg_set_door(a->query, 1, 0));
    arena_settle(a, 25);
    assert_state(a, 0, "arrived");
    assert_true(arena_gap(a, 0, 38, 24) < 0.03);
    arena_free(a);
}

TEST(a_building_puts_units_out_on_their_own_side)
{
    arena *a = new_arena(full_wall);
    a->is_lax = true;
    for (int i = 0; i < 8; i++)
        arena_add(a, 23.4, 20 + i, PLAIN);
    assert_ok(enlsvg_crowd_hold(a->crowd, 3));
    assert_ok(enlsvg_add_rectangle(a->set, 14, 12, 10, 24, NULL));
    arena_settle(a, 20);
    for (uint32_t unit = 0; unit < 8; unit++)
        assert_ok(enlsvg_same_region(a->query, a->at[unit], AT(2, 2)));
    arena_free(a);
}

TEST(a_unit_whose_whole_side_is_covered_stays_there)
{
    arena *a = new_arena(full_wall);
    enlsvg_obstacle_id cover;
    arena_send(a, 23, 20, 4, 20);
    assert_ok(enlsvg_add_rectangle(a->set, 0, 0, 24, ARENA_SIDE, &cover));
    arena_run(a, 1);
    assert_state(a, 0, "no-way");
    assert_true(arena_gap(a, 0, 23, 20) == 0);
    assert_ok(enlsvg_remove_obstacle(a->set, cover));
    arena_settle(a, 12);
    assert_state(a, 0, "arrived");
    arena_free(a);
}

TEST(mud_slows_a_unit_and_its_border_does_not)
{
    const enlsvg_point corners[] = {{10, 10}, {38, 10}, {38, 38}, {10, 38}};
    const enlsvg_cost_area mud = {.cost = 4, .point_count = 4, .points = corners};
    arena *a = arena_new(NULL, 0, (enlsvg_bake_source){.cost_areas = &mud, .cost_area_count = 1});
    arena_send(a, 22, 24, 26, 24);
    arena_send(a, 8, 14, 40, 14);
    arena_run(a, 4);
    assert_float_equal(a->velocities[0].x, ARENA_SPEED / 4, 0.01);
    arena_settle(a, 17);
    assert_int_equal(arena_count(a, ENLSVG_UNIT_ARRIVED), 2);
    arena_free(a);
}

static arena *new_linked_arena(void)
{
    const enlsvg_bake_link stairs = {{20, 24}, {29, 24}, .cost = 9, .name = "stairs"};
    arena *a = arena_new(full_wall, 0, (enlsvg_bake_source){.links = &stairs, .link_count = 1});
    a->is_lax = true;
    return a;
}

TEST(crowds_cross_a_link_both_ways)
{
    arena *a = new_linked_arena();
    for (int i = 0; i < 40; i++)
        arena_send(a, (i % 2 ? 10 : 34) + floor(i / 10.0) * 1.2, 21 + i / 2 % 5 * 1.2,
                   i % 2 ? 42 : 6, 24);
    arena_settle(a, 70);
    for (uint32_t unit = 0; unit < 40; unit++)
        assert_true(arena_gap(a, unit, unit % 2 ? 42 : 6, 24) < 4);
    arena_free(a);
}

TEST(a_unit_may_wait_at_a_link)
{
    arena *a = new_linked_arena();
    enlsvg_point far_end;
    uint32_t link = 9;
    arena_add(a, 34, 24, (enlsvg_unit_options){.flags = ENLSVG_UNIT_WAITS_AT_LINKS});
    assert_status(enlsvg_crowd_cross_link(a->crowd, 0), ENLSVG_NOT_FOUND);
    assert_ok(enlsvg_crowd_go_to(a->crowd, 0, AT(10, 24)));
    arena_settle(a, 5);
    assert_state(a, 0, "at-link");
    assert_ok(enlsvg_crowd_get_link(a->crowd, 0, &link, &far_end));
    assert_true(link == 0 && far_end.x == 20 && far_end.y == 24);
    assert_ok(enlsvg_crowd_cross_link(a->crowd, 0));
    arena_settle(a, 8);
    assert_true(arena_gap(a, 0, 10, 24) < 0.03);
    arena_free(a);
}

TEST(a_unit_gets_within_range_and_stays_so)
{
    arena *a = new_arena(two_doors);
    arena_add(a, 10, 10, PLAIN);
    arena_add(a, 4, 10, PLAIN);
    assert_ok(enlsvg_crowd_approach(a->crowd, 0, AT(26, 10), 4));
    assert_ok(enlsvg_crowd_follow(a->crowd, 1, 0, 3));
    arena_settle(a, 10);
    assert_int_equal(arena_count(a, ENLSVG_UNIT_ARRIVED), 2);
    assert_float_equal(arena_gap(a, 0, 26, 10), 3.7, 0.3);
    for (int tick = 0; tick < 30 * ARENA_RATE; tick++) {
        assert_ok(enlsvg_crowd_approach(a->crowd, 0, AT(26 + tick / 50.0, 10), 4));
        arena_run(a, 1.0 / ARENA_RATE);
    }
    arena_settle(a, 10);
    assert_true(arena_gap(a, 0, 44, 10) < 4.05 && arena_gap(a, 1, a->at[0].x, a->at[0].y) < 3);
    assert_ok(enlsvg_crowd_remove(a->crowd, 0));
    assert_int_equal(arena_add(a, 4, 4, PLAIN), 0);
    assert_true(arena_settle(a, 1) == 0);
    arena_free(a);
}

static uint32_t count_first_movers(bool share_goal, double budget)
{
    arena *a = new_arena(zigzag);
    a->is_lax = true;
    assert_ok(enlsvg_add_rectangle(a->set, 40, 40, 1, 1, NULL));
    assert_ok(enlsvg_crowd_set_budget(a->crowd, budget));
    for (int i = 0; i < 100; i++)
        arena_send(a, 0.5, 10 + i / 20.0, 47, share_goal ? 4 : 4 + i / 10.0);
    arena_run(a, 1.0 / ARENA_RATE);
    const uint32_t count = arena_count(a, ENLSVG_UNIT_MOVING);
    assert_int_equal(count + arena_count(a, ENLSVG_UNIT_WAITING), 100);
    arena_free(a);
    return count;
}

TEST(searches_keep_to_the_budget_and_a_group_shares_them)
{
    assert_in_range(count_first_movers(false, 1), 1, 20);
    assert_int_equal(count_first_movers(false, INFINITY), 100);
    assert_int_equal(count_first_movers(true, 1), 100);
}

TEST(a_crowd_takes_the_units_of_its_query)
{
    const enlsvg_frame pixels = {{100, 200}, {16, 0}, {0, -16}};
    arena *a = arena_new(two_doors, 0, (enlsvg_bake_source){.frame = pixels});
    a->is_lax = true;
    assert_ok(enlsvg_set_units(a->query, ENLSVG_UNITS_SOURCE));
    assert_ok(enlsvg_set_obstacle_units(a->set, ENLSVG_UNITS_SOURCE));
    arena_add(a, 260, 100, (enlsvg_unit_options){.speed = 32});
    assert_float_equal(a->radii[0], 0.45 * 16, 0.1);
    assert_ok(enlsvg_crowd_go_to(a->crowd, 0, AT(700, 100)));
    arena_run(a, 1);
    assert_true(a->velocities[0].y < 0);
    assert_float_equal(hypot(a->velocities[0].x, a->velocities[0].y), 32, 0.1);
    arena_settle(a, 30);
    assert_true(arena_gap(a, 0, 700, 100) < 0.5);
    arena_free(a);
}

TEST(each_kind_walks_by_its_own_query)
{
    arena *walker = new_arena(full_wall), *flier = new_arena(NULL);
    enlsvg_query *const queries[] = {walker->query, flier->query};
    enlsvg_owned_crowd *owned;
    enlsvg_unit_state states[2];
    assert_ok(enlsvg_new_crowd(queries, 2, 2, 0.1, &owned));
    for (uint32_t kind = 0; kind < 2; kind++) {
        const enlsvg_unit_options options = {sizeof options, .kind = kind};
        assert_ok(enlsvg_crowd_add(owned->crowd, AT(20, 4 + 4 * kind), &options, NULL));
        assert_ok(enlsvg_crowd_go_to(owned->crowd, kind, AT(28, 4 + 4 * kind)));
    }
    assert_status(enlsvg_crowd_add(owned->crowd, AT(4, 4), NULL, NULL), ENLSVG_FULL);
    for (int tick = 0; tick < 80; tick++)
        assert_ok(enlsvg_crowd_step(owned->crowd));
    assert_ok(enlsvg_crowd_read(owned->crowd, 0, 2, NULL, NULL, states));
    assert_true(states[0] == ENLSVG_UNIT_NO_WAY && states[1] == ENLSVG_UNIT_ARRIVED);
    enlsvg_free_crowd(owned);
    arena_free(walker);
    arena_free(flier);
}

TEST(bad_arguments_are_refused)
{
    const enlsvg_unit_options bad[] = {{0},
                                       {sizeof *bad, .kind = 1},
                                       {sizeof *bad, .radius = -1},
                                       {sizeof *bad, .radius = 4097},
                                       {sizeof *bad, .speed = NAN},
                                       {sizeof *bad, .speed = INFINITY},
                                       {sizeof *bad, .acceleration = -1},
                                       {sizeof *bad, .weight = 2e6},
                                       {sizeof *bad, .flags = 2}};
    arena *a = new_arena(NULL);
    enlsvg_crowd *crowd;
    uint64_t little[8];
    arena_add(a, 4, 4, PLAIN);
    for (int i = 0; i < COUNT_OF(bad); i++) {
        assert_status(enlsvg_crowd_add(a->crowd, AT(8, 8), &bad[i], NULL), ENLSVG_BAD_ARGUMENT);
        assert_status(enlsvg_crowd_set_options(a->crowd, 0, &bad[i]), ENLSVG_BAD_ARGUMENT);
    }
    assert_status(enlsvg_crowd_add(a->crowd, AT(-1, 8), NULL, NULL), ENLSVG_OUTSIDE);
    assert_status(enlsvg_crowd_place(a->crowd, 0, AT(8, NAN)), ENLSVG_OUTSIDE);
    assert_status(enlsvg_crowd_go_to(a->crowd, 0, AT(NAN, 8)), ENLSVG_OUTSIDE);
    assert_status(enlsvg_crowd_go_to(a->crowd, 1, AT(8, 8)), ENLSVG_NOT_FOUND);
    assert_status(enlsvg_crowd_approach(a->crowd, 0, AT(8, 8), -1), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_crowd_follow(a->crowd, 0, 0, 1), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_crowd_follow(a->crowd, 0, 1, 1), ENLSVG_NOT_FOUND);
    assert_status(enlsvg_crowd_set_budget(a->crowd, 0), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_crowd_get_options(a->crowd, 0, NULL), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_crowd_step(NULL), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_crowd_hold(NULL, 0), ENLSVG_BAD_ARGUMENT);
    assert_int_equal(enlsvg_crowd_size(a->crowd), 1);
    assert_int_equal(enlsvg_crowd_bytes(0) + enlsvg_crowd_bytes(ENLSVG_MAX_CROWD_UNITS + 1), 0);
    assert_status(enlsvg_crowd_init(&a->query, 1, 1, 0.1, little, sizeof little, &crowd),
                  ENLSVG_SHORT_BUFFER);
    assert_status(enlsvg_crowd_init(&a->query, 1, 1, 0, little, sizeof little, &crowd),
                  ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_crowd_init(&a->query, 0, 1, 0.1, little, sizeof little, &crowd),
                  ENLSVG_BAD_ARGUMENT);
    arena_free(a);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_unit_keeps_to_its_speed_and_acceleration),
        cmocka_unit_test(a_path_of_many_corners_is_followed_to_its_end),
        cmocka_unit_test(the_heavier_keeps_to_its_line_of_way),
        cmocka_unit_test(units_of_other_layers_pass_through_each_other),
        cmocka_unit_test(a_holder_in_the_door_makes_others_wait),
        cmocka_unit_test(units_notice_doors),
        cmocka_unit_test(a_building_puts_units_out_on_their_own_side),
        cmocka_unit_test(a_unit_whose_whole_side_is_covered_stays_there),
        cmocka_unit_test(mud_slows_a_unit_and_its_border_does_not),
        cmocka_unit_test(crowds_cross_a_link_both_ways),
        cmocka_unit_test(a_unit_may_wait_at_a_link),
        cmocka_unit_test(a_unit_gets_within_range_and_stays_so),
        cmocka_unit_test(searches_keep_to_the_budget_and_a_group_shares_them),
        cmocka_unit_test(a_crowd_takes_the_units_of_its_query),
        cmocka_unit_test(each_kind_walks_by_its_own_query),
        cmocka_unit_test(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
