/* Ranges, near points, the nearest wall and snapping on seeded maps, against brute force. */
#include "tests/move/yard.h"

static void check_range(yard *y, enlsvg_range *range, enlsvg_point start, double limit)
{
    const enlsvg_info *info = &y->opened->info;
    const size_t all = (size_t)info->width * info->height;
    enlsvg_range_tile *tiles = zeroed(all, sizeof *tiles);
    double *lengths = zeroed(all, sizeof *lengths);
    size_t count, fewer;
    for (size_t i = 0; i < all; i++)
        lengths[i] = INFINITY;
    assert_status(enlsvg_find_range(y->query, range, yard_in(y, start), limit * y->tile_length,
                                    tiles, all, &count),
                  ENLSVG_OK);
    assert_in_range(enlsvg_range_capacity(y->query, limit * y->tile_length), count, all);
    for (size_t i = 0; i < count; i++) {
        double *length =
            &lengths[(tiles[i].y - info->min_y) * info->width + tiles[i].x - info->min_x];
        assert_true(*length == INFINITY);
        *length = tiles[i].length / y->tile_length;
    }
    for (size_t i = 0; i < all; i++) {
        const size_t row = i / info->width;
        const enlsvg_point centre = {i % info->width + 0.5, row + 0.5};
        double wanted = yard_length(y, start, centre);
        if (i % 16 == 0 && y->rim.wall_count < 200) {
            if (!y->rim.corners || !spot_equal(y->rim.start.at, yard_stance(y, start).at))
                rim_start_at(&y->rim, yard_stance(y, start));
            wanted = rim_length_to(&y->rim, yard_stance(y, centre));
        }
        wanted = wanted > limit + 1e-7 ? INFINITY : wanted;
        EXPECT(lengths[i] == wanted || fabs(lengths[i] - wanted) < 1e-6, start, centre);
    }
    if (count > 0) {
        assert_status(enlsvg_find_range(y->query, range, yard_in(y, start), limit * y->tile_length,
                                        tiles, count - 1, &fewer),
                      ENLSVG_SHORT_BUFFER);
        assert_int_equal(fewer, 0);
    }
    free(lengths);
    free(tiles);
}

static void find_ranges(rng *random, int ramp)
{
    yard *y = yard_new(random, ramp);
    const size_t most_tiles[] = {SIZE_MAX, 7 * 7};
    enlsvg_point start;
    for (int kind = 0; kind < 2 && yard_pick_free(y, &start); kind++) {
        const size_t bytes = enlsvg_range_bytes(&y->opened->map, y->set, most_tiles[kind]);
        void *memory = memset(zeroed(bytes, 1), 0xA5, bytes);
        enlsvg_range *range;
        assert_status(
            enlsvg_range_init(&y->opened->map, y->set, most_tiles[kind], memory, bytes, &range),
            ENLSVG_OK);
        check_range(y, range, start, kind == 0 ? INFINITY : 3);
        check_range(y, range, start, (kind == 0 ? 15 : 3) * yard_fraction(y));
        free(memory);
    }
    yard_free(y);
}

TEST(a_range_holds_just_the_centres_with_a_short_enough_path)
{
    trial_run_seeds(300, find_ranges);
}

static void check_snap(const yard *y, enlsvg_point point, enlsvg_point other)
{
    const double depth = yard_wall_distance(y, point);
    const enlsvg_point given = yard_in(y, point);
    enlsvg_point path[2], moved, drawn;
    size_t count, chosen;
    uint64_t seed = 1;
    double length, nearest;
    const enlsvg_status refusal = enlsvg_same_region(y->query, given, given);
    assert_true(refusal == ENLSVG_START_BLOCKED || refusal == ENLSVG_OUTSIDE);
    enlsvg_set_snap_distance(y->query, depth * 0.999 * y->tile_length);
    EXPECT(enlsvg_same_region(y->query, given, given) == refusal, point, point);

    /* The way out from under an obstacle may be longer than to the nearest wall. */
    if (enlsvg_nearest_free_point(y->query, given,
                                  depth * y->tile_length + 2.0 / TILE * y->tile_length,
                                  &moved) != ENLSVG_OK &&
        y->world) {
        enlsvg_set_snap_distance(y->query, 0);
        return;
    }
    enlsvg_set_snap_distance(y->query, depth * 1.001 * y->tile_length);
    EXPECT(enlsvg_find_path(y->query, given, given, path, 2, &count, NULL) == ENLSVG_OK, point,
           point);
    const enlsvg_point got = yard_out(y, path[0]);
    EXPECT(yard_stance(y, got).fan != FAN_BLOCKED && gap(got, point) < depth + 0.1, point, got);
    EXPECT(enlsvg_move(y->query, given, (enlsvg_point){0, 0}, &moved) == ENLSVG_OK, point, got);
    EXPECT(gap(yard_out(y, moved), got) < 2.0 / TILE, point, got);
    EXPECT(enlsvg_random_point(y->query, given, &seed, &drawn) == ENLSVG_OK, point, got);
    const enlsvg_status status = enlsvg_find_length(y->query, yard_in(y, other), path[0], &length);
    EXPECT(enlsvg_find_nearest_goal(y->query, yard_in(y, other), &given, 1, &chosen, &nearest) ==
               status,
           point, other);
    EXPECT(fabs(nearest - length) < 1e-6, point, other);
    enlsvg_set_snap_distance(y->query, 0);
}

static void look_about(rng *random, int ramp)
{
    yard *y = yard_new(random, ramp);
    enlsvg_point start, found;
    uint64_t seed = rng_next(random);
    for (int i = 0; i < 12 && yard_pick_free(y, &start); i++) {
        const double wanted = yard_wall_distance(y, start), radius = 5 * yard_fraction(y);
        double got;
        assert_status(enlsvg_wall_distance(y->query, yard_in(y, start), INFINITY, &got, &found),
                      ENLSVG_OK);
        found = yard_out(y, found);
        EXPECT(fabs(got / y->tile_length - wanted) < 1e-6, start, found);
        EXPECT(yard_stance(y, found).fan != FAN_BLOCKED, start, found);
        EXPECT(yard_wall_distance(y, found) <= 1.001 / TILE, start, found);
        EXPECT(enlsvg_wall_distance(y->query, yard_in(y, start), radius / 4 * y->tile_length, &got,
                                    NULL) == (wanted <= radius / 4 ? ENLSVG_OK : ENLSVG_NOT_FOUND),
               start, found);

        assert_status(enlsvg_random_point_near(y->query, yard_in(y, start), radius * y->tile_length,
                                               &seed, &found),
                      ENLSVG_OK);
        EXPECT(yard_length(y, start, yard_out(y, found)) <= radius + 1e-7, start, found);

        enlsvg_point drifted = {start.x + yard_fraction(y) - 0.5, start.y};
        drifted.y += yard_fraction(y) - 0.5;
        if (yard_is_in_wall(y, drifted) && yard_stance(y, drifted).fan == FAN_BLOCKED)
            check_snap(y, drifted, start);
    }
    yard_free(y);
}

TEST(walls_are_as_near_as_the_nearest_and_drawn_points_are_within_their_walk)
{
    trial_run_seeds(300, look_about);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_range_holds_just_the_centres_with_a_short_enough_path),
        cmocka_unit_test(walls_are_as_near_as_the_nearest_and_drawn_points_are_within_their_walk),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
