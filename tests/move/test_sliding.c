/* Moving and advancing on seeded maps, against a slide that tries every wall. */
#include "tests/move/yard.h"

enum { MOST_POINTS = 256 };

/* In tiles: what skipping a thin crack may add. */
#define CRACK 0.5

/* In tiles: how near a tight spot a walker must come for the header to promise less. */
#define NEAR (8.0 / TILE)

static int compared_count, tight_count;

static enlsvg_point direction_of(const rim *r, int wall)
{
    const enlsvg_point a = point_of(r->walls[wall].from), b = point_of(r->walls[wall].to);
    return (enlsvg_point){(b.x - a.x) / gap(a, b), (b.y - a.y) / gap(a, b)};
}

static bool is_near_wall(const rim *r, int wall, enlsvg_point at)
{
    const enlsvg_point a = point_of(r->walls[wall].from), along = direction_of(r, wall);
    const double place = fmax(0, fmin((at.x - a.x) * along.x + (at.y - a.y) * along.y,
                                      gap(a, point_of(r->walls[wall].to))));
    return gap(at, (enlsvg_point){a.x + place * along.x, a.y + place * along.y}) < NEAR;
}

/* The header's exceptions: a crack, a pinch, a ledge, or a corner that splits the step. */
static bool is_tight(const rim *r, enlsvg_point at, enlsvg_point step)
{
    for (int i = 0; i < r->wall_count; i++) {
        if (!is_near_wall(r, i, at))
            continue;
        if (gap(point_of(r->walls[i].from), point_of(r->walls[i].to)) < NEAR)
            return true;
        for (int k = 0; k < r->wall_count; k++) {
            if (k == i || !is_near_wall(r, k, at))
                continue;
            const enlsvg_point a = direction_of(r, i), b = direction_of(r, k);
            const bool follows = gap(point_of(r->walls[i].to), point_of(r->walls[k].from)) == 0;
            const bool is_convex = follows && a.x * b.y < a.y * b.x;
            const bool splits = a.x * step.x + a.y * step.y < 0 &&
                                b.x * step.x + b.y * step.y > 0 && a.y * step.x > a.x * step.y &&
                                b.y * step.x > b.x * step.y;
            if (a.x * b.x + a.y * b.y < -1e-3 || (is_convex && splits))
                return true;
        }
    }
    return false;
}

/* Goes for up to `*time`, and stops a hair before the first wall that faces it. */
static int cast(const rim *r, enlsvg_point *at, enlsvg_point speed, double *time)
{
    int met = -1;
    for (int i = 0; i < r->wall_count; i++) {
        const enlsvg_point a = point_of(r->walls[i].from), b = point_of(r->walls[i].to);
        const enlsvg_point along = direction_of(r, i);
        const double closing = along.y * speed.x - along.x * speed.y;
        const double room = along.x * (at->y - a.y) - along.y * (at->x - a.x);
        const double when = room / closing, early = fmax((room - 1e-7) / closing, 0);
        const double place =
            (at->x + when * speed.x - a.x) * along.x + (at->y + when * speed.y - a.y) * along.y;
        if (closing > 1e-12 && room >= 0 && early < *time && place >= 0 && place <= gap(a, b)) {
            *time = early;
            met = i;
        }
    }
    *at = (enlsvg_point){at->x + *time * speed.x, at->y + *time * speed.y};
    return met;
}

/* False if it comes to a tight spot. */
static bool slide_by_brute_force(const rim *r, enlsvg_point *at, enlsvg_point step)
{
    double left = 1;
    for (int turn = 0, wall = -1; turn < 300 && left > 0; turn++) {
        enlsvg_point speed = step;
        double time = left;
        if (wall >= 0) {
            const enlsvg_point a = point_of(r->walls[wall].from), b = point_of(r->walls[wall].to);
            const enlsvg_point along = direction_of(r, wall);
            const double part = step.x * along.x + step.y * along.y;
            const enlsvg_point end = part > 0 ? b : a;
            if (along.y * step.x - along.x * step.y > 0) {
                speed = (enlsvg_point){part * along.x, part * along.y};
                time = fmin(left, ((end.x - at->x) * along.x + (end.y - at->y) * along.y) / part +
                                      1e-6 / fabs(part));
            }
        }
        wall = cast(r, at, speed, &time);
        left -= time;
        if (is_tight(r, *at, step))
            return false;
    }
    return true;
}

/* `*at` is kept as the query gave it, as a game would. */
static enlsvg_point move_legally(const yard *y, enlsvg_point *at, enlsvg_point step)
{
    const enlsvg_point before = *at, from = yard_out(y, before);
    double length;
    EXPECT(enlsvg_move(y->query, before, yard_step_in(y, step), at) == ENLSVG_OK, from, step);
    const enlsvg_point to = yard_out(y, *at);
    EXPECT(enlsvg_find_length(y->query, before, *at, &length) == ENLSVG_OK, from, step);
    EXPECT(length / y->tile_length <= hypot(step.x, step.y) + CRACK, from, step);
    EXPECT(!yard_is_in_wall(y, to), from, step);
    return to;
}

static enlsvg_point pick_step(const yard *y, bool is_round)
{
    const double angle = 2 * acos(-1) * yard_fraction(y), size = 6 * yard_fraction(y);
    const int across = rng_between(y->random, -3, 3), down = rng_between(y->random, -3, 3);
    return is_round ? (enlsvg_point){across, down}
                    : (enlsvg_point){size * cos(angle), size * sin(angle)};
}

/* Counts a case, and says whether the header's promise covers it. */
static bool is_promised(bool is_in_tight_spot)
{
    compared_count++;
    tight_count += is_in_tight_spot;
    return !is_in_tight_spot;
}

/* Runs the seeds, and makes sure that the exceptions leave most cases to be judged. */
static void run_and_count(int seeds, void (*run)(rng *random, int ramp))
{
    compared_count = tight_count = 0;
    trial_run_seeds(seeds, run);
    assert_true(!trial_runs_every_seed() || tight_count < compared_count / 5);
}

static void slide_about(rng *random, int ramp)
{
    yard *y = yard_new(random, ramp);
    enlsvg_point start;
    for (int walk = 0; walk < 20 && yard_pick_free(y, &start); walk++) {
        enlsvg_point at = yard_in(y, start);
        for (int i = 0; i < 6; i++)
            move_legally(y, &at, pick_step(y, walk % 2));
        if (yard_wall_distance(y, start) < 0.01)
            continue;
        start.x += yard_fraction(y) / TILE;
        at = yard_in(y, start);
        const enlsvg_point step = pick_step(y, false), got = move_legally(y, &at, step);
        enlsvg_point wanted = start;
        if (is_promised(!slide_by_brute_force(&y->rim, &wanted, step)))
            EXPECT(gap(got, wanted) < 2.0 / TILE, start, step);
    }
    yard_free(y);
}

TEST(a_step_ends_where_a_slide_along_every_wall_does)
{
    run_and_count(300, slide_about);
}

static void creep_about(rng *random, int ramp)
{
    yard *y = yard_new(random, ramp / 2);
    enlsvg_point start;
    for (int walk = 0; walk < 4 && yard_pick_free(y, &start); walk++) {
        enlsvg_point at = yard_in(y, start);
        move_legally(y, &at, pick_step(y, false));
        const enlsvg_point far = pick_step(y, false), from = yard_out(y, at);
        const int count = 400;
        const enlsvg_point step = {far.x / 10, far.y / 10};
        const enlsvg_point small = {step.x / count, step.y / count};
        enlsvg_point at_once = at, got = from;
        const enlsvg_point wanted = move_legally(y, &at_once, step);
        bool was_tight = is_tight(&y->rim, from, step);
        for (int i = 0; i < count; i++) {
            got = move_legally(y, &at, small);
            was_tight = was_tight || (i % 4 == 0 && is_tight(&y->rim, got, step));
        }
        if (is_promised(was_tight))
            EXPECT(gap(got, wanted) < 4.0 / TILE, from, step);
    }
    yard_free(y);
}

TEST(many_tiny_steps_end_where_one_long_one_does)
{
    run_and_count(100, creep_about);
}

static enlsvg_point along_by_brute_force(const yard *y, const enlsvg_point *points, size_t count,
                                         double distance)
{
    for (size_t i = 1; i < count; i++) {
        const enlsvg_point a = yard_out(y, points[i - 1]), b = yard_out(y, points[i]);
        const double share = distance / gap(a, b);
        if (share < 1)
            return (enlsvg_point){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
        distance -= gap(a, b);
    }
    return yard_out(y, points[count - 1]);
}

static void advance_about(rng *random, int ramp)
{
    yard *y = yard_new(random, ramp);
    enlsvg_point start, goal, points[MOST_POINTS];
    for (int trip = 0; trip < 12 && yard_pick_free(y, &start) && yard_pick_free(y, &goal); trip++) {
        size_t count;
        double length;
        enlsvg_progress made;
        if (enlsvg_find_path(y->query, yard_in(y, start), yard_in(y, goal), points, MOST_POINTS,
                             &count, &length) != ENLSVG_OK)
            continue;
        assert_status(enlsvg_advance(y->query, points, count, NULL, 0, length, &made), ENLSVG_OK);
        EXPECT(made.next == count && gap(made.point, points[count - 1]) == 0, start, goal);
        length /= y->tile_length;
        double to_corner = 0;
        for (size_t i = 0; i < 3 * (count - 1) && length > 0; i++) {
            const double step = gap(points[i / 3], points[i / 3 + 1]) / y->tile_length;
            const double offsets[] = {0, fmin(step, 0.01), step};
            const double distance = to_corner + offsets[i % 3] * yard_fraction(y);
            to_corner += i % 3 == 2 ? step : 0;
            EXPECT(enlsvg_advance(y->query, points, count, NULL, 0, distance * y->tile_length,
                                  &made) == ENLSVG_PARTIAL,
                   start, goal);
            const enlsvg_point got = yard_out(y, made.point);
            const double miss = gap(got, along_by_brute_force(y, points, count, distance));
            double rest;
            EXPECT(made.next == i / 3 + 1, start, goal);
            EXPECT(fabs(made.length / y->tile_length - distance) < 1e-6, start, goal);
            EXPECT(miss < CRACK && !yard_is_in_wall(y, got), start, got);
            EXPECT(enlsvg_find_length(y->query, made.point, points[count - 1], &rest) == ENLSVG_OK,
                   start, got);
            EXPECT(fabs(rest / y->tile_length - (length - distance)) < miss + 0.01, got, goal);
            if (is_promised(is_tight(&y->rim, got, (enlsvg_point){0, 0})))
                EXPECT(miss < 2.0 / TILE, start, got);
        }
    }
    yard_free(y);
}

TEST(a_point_along_a_path_is_free_and_has_the_rest_of_the_path_to_go)
{
    run_and_count(300, advance_about);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_step_ends_where_a_slide_along_every_wall_does),
        cmocka_unit_test(many_tiny_steps_end_where_one_long_one_does),
        cmocka_unit_test(a_point_along_a_path_is_free_and_has_the_rest_of_the_path_to_go),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
