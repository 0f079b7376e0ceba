/* Compares the answers among obstacles with those of fresh bakes. */
#include "lib/runtime/api/query.h"
#include "tests/obstacles/world.h"
#include "tests/support/trial.h"

#include <math.h>

enum { MOST_POINTS = 512, GOALS = 6 };

/* In tiles: more than rounding moves an outline, here or in a bake. */
#define MARGIN 0.03

#define EXPECT(w, condition, a, b)                                                                 \
    ((condition) ? (void)0                                                                         \
                 : world_fail(w, "%s, from %.4f,%.4f to %.4f,%.4f", #condition, (a).x, (a).y,      \
                              (b).x, (b).y))

static bool same_point(enlsvg_point a, enlsvg_point b)
{
    return a.x == b.x && a.y == b.y;
}

/* The length of the path, whose points must add up to it and be walkable on `judge`; or infinity.
 */
static double walked_length(const world *w, enlsvg_query *judge, enlsvg_point a, enlsvg_point b)
{
    enlsvg_point points[MOST_POINTS];
    size_t count;
    double length, sum = 0, alone;
    const enlsvg_status status =
        enlsvg_find_path(w->opened->query, a, b, points, MOST_POINTS, &count, &length);
    EXPECT(w, status < ENLSVG_SHORT_BUFFER, a, b);
    EXPECT(w, enlsvg_find_length(w->opened->query, a, b, &alone) == status && alone == length, a,
           b);
    EXPECT(w, enlsvg_same_region(w->opened->query, a, b) == status, a, b);
    for (size_t i = 1; i < count; i++) {
        const double step = hypot(points[i].x - points[i - 1].x, points[i].y - points[i - 1].y);
        const enlsvg_point middle = {(points[i].x + points[i - 1].x) / 2,
                                     (points[i].y + points[i - 1].y) / 2};
        enlsvg_point near;
        EXPECT(w, enlsvg_nearest_free_point(judge, middle, MARGIN, &near) == ENLSVG_OK, a, b);
        sum += step;
    }
    EXPECT(w, fabs(sum - length) < LENGTH_TOLERANCE, a, b);
    return status == ENLSVG_OK ? length : INFINITY;
}

static double length_on(enlsvg_query *query, enlsvg_point a, enlsvg_point b)
{
    double length;
    return enlsvg_find_length(query, a, b, &length) == ENLSVG_OK ? length : INFINITY;
}

static bool is_covered(const world *w, enlsvg_point point)
{
    const enlsvg_space *space = &w->opened->query->router.space;
    enlsvg_vec at;
    return enlsvg_take_point(&w->opened->query->units, point, 0, &at) &&
           space->lookup->locate(space, at) == ENLSVG_NONE &&
           space->lookup->locate_on_ground(space, at) != ENLSVG_NONE;
}

static void compare_points(const world *w, enlsvg_query *fresh, enlsvg_point a, enlsvg_point b)
{
    enlsvg_query *own = w->opened->query;
    enlsvg_point got = {0, 0}, want = {0, 0}, path[MOST_POINTS];
    EXPECT(w, enlsvg_line_of_sight(own, a, b) == enlsvg_line_of_sight(fresh, a, b), a, b);
    EXPECT(w, enlsvg_cast_ray(own, a, b, &got, NULL) == enlsvg_cast_ray(fresh, a, b, &want, NULL),
           a, b);
    EXPECT(w, same_point(got, want), a, b);

    /* To a bake an obstacle is a wall, so a point that is covered has another side there. */
    const enlsvg_status status = enlsvg_nearest_free_point(own, a, 3, &got);
    if (!is_covered(w, a)) {
        EXPECT(w, status == enlsvg_nearest_free_point(fresh, a, 3, &want), a, b);
        EXPECT(w, same_point(got, want), a, b);
    } else if (status == ENLSVG_OK) {
        EXPECT(w, enlsvg_same_region(fresh, got, got) == ENLSVG_OK, a, got);
    }
    size_t count;
    double lengths[2];
    EXPECT(w,
           enlsvg_find_closest_path(own, a, b, path, MOST_POINTS, &count, &lengths[0]) ==
               enlsvg_find_closest_path(fresh, a, b, path, MOST_POINTS, &count, &lengths[1]),
           a, b);
    EXPECT(w, fabs(lengths[0] - lengths[1]) < LENGTH_TOLERANCE, a, b);
    uint64_t seed = 1;
    const enlsvg_status drawn = enlsvg_random_point(own, a, &seed, &got);
    EXPECT(w, drawn == enlsvg_random_point(fresh, a, &seed, &want), a, b);
    if (drawn == ENLSVG_OK)
        EXPECT(w, enlsvg_same_region(fresh, a, got) == ENLSVG_OK, a, got);
}

static void compare_goals(const world *w, enlsvg_query *fresh, enlsvg_point a)
{
    enlsvg_point goals[GOALS];
    double got[GOALS], want[GOALS];
    size_t winners[2] = {0, 0};
    for (int i = 0; i < GOALS; i++)
        goals[i] = world_point(w);
    EXPECT(w,
           enlsvg_find_lengths(w->opened->query, a, goals, GOALS, got, NULL) ==
               enlsvg_find_lengths(fresh, a, goals, GOALS, want, NULL),
           a, a);
    for (int i = 0; i < GOALS; i++)
        EXPECT(w, fabs(got[i] - want[i]) < LENGTH_TOLERANCE, a, goals[i]);
    EXPECT(w,
           enlsvg_find_nearest_goal(w->opened->query, a, goals, GOALS, &winners[0], NULL) ==
               enlsvg_find_nearest_goal(fresh, a, goals, GOALS, &winners[1], NULL),
           a, a);
    EXPECT(w, winners[0] == winners[1], a, goals[winners[0]]);
}

static void compare_exactly(const world *w)
{
    opened *fresh = world_bake_afresh(w, 0);
    for (int i = 0; i < 30; i++) {
        const enlsvg_point a = world_point(w), b = world_point(w);
        const double got = walked_length(w, fresh->query, a, b),
                     want = length_on(fresh->query, a, b);
        EXPECT(w, got == want || fabs(got - want) < LENGTH_TOLERANCE, a, b);
        EXPECT(w,
               enlsvg_same_region(w->opened->query, a, b) == enlsvg_same_region(fresh->query, a, b),
               a, b);
        compare_points(w, fresh->query, a, b);
        if (i % 10 == 0)
            compare_goals(w, fresh->query, a);
    }
    opened_free(fresh);
}

/* Slivers lie along walls too, so ends that are close to one are left out. */
static bool is_in_the_clear(enlsvg_query *query, enlsvg_point point)
{
    bool is_clear = true;
    for (int i = 0; i < 4; i++) {
        const enlsvg_point by = {point.x + (i & 1 ? MARGIN : -MARGIN),
                                 point.y + (i & 2 ? MARGIN : -MARGIN)};
        is_clear &= enlsvg_line_of_sight(query, point, by) == ENLSVG_OK;
    }
    return is_clear;
}

/* A bake plugs an open pinch that a moved side happens to touch, so another margin is tried too. */
static bool is_too_short(const world *w, enlsvg_query *less, double got, enlsvg_point a,
                         enlsvg_point b)
{
    if (got >= length_on(less, a, b) - MARGIN)
        return false;
    opened *other = world_bake_afresh(w, -1.5 * MARGIN);
    const double least = length_on(other->query, a, b);
    opened_free(other);
    return got < least - MARGIN;
}

static void compare_between(const world *w)
{
    opened *less = world_bake_afresh(w, -MARGIN), *more = world_bake_afresh(w, MARGIN);
    for (int i = 0; i < 30; i++) {
        const enlsvg_point a = world_point(w), b = world_point(w);
        const double got = walked_length(w, less->query, a, b);
        if (!is_in_the_clear(less->query, a) || !is_in_the_clear(less->query, b))
            continue;
        EXPECT(w, !is_too_short(w, less->query, got, a, b), a, b);
        EXPECT(w, got <= length_on(more->query, a, b) + MARGIN, a, b);
    }
    opened_free(less);
    opened_free(more);
}

void world_compare(const world *w)
{
    (w->kinds & WORLD_SLANTED ? compare_between : compare_exactly)(w);
}
