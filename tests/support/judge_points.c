#include "tests/support/judge.h"

#include <math.h>

static const enlsvg_point unset = {12345.5, -54321.5};

static void expect_point(const trial *t, const char *what, enlsvg_point got, enlsvg_point expected)
{
    if (got.x != expected.x || got.y != expected.y)
        trial_fail(t, "the %s is (%.19g, %.19g), expected (%.19g, %.19g)", what, got.x, got.y,
                   expected.x, expected.y);
}

void judge_line_of_sight(trial *t, spot start, spot goal)
{
    trial_calling(t, "enlsvg_line_of_sight", start, goal);
    enlsvg_status expected = brute_status(t->brute, start, goal);
    if (expected == ENLSVG_OK || expected == ENLSVG_UNREACHABLE)
        expected = brute_walk(t->brute, start, goal).obstructed ? ENLSVG_OBSTRUCTED : ENLSVG_OK;
    enlsvg_point from = scene_point(t->scene, start), to = scene_point(t->scene, goal);
    trial_expect_status(t, enlsvg_line_of_sight(t->query, from, to), expected);
}

void judge_same_region(trial *t, spot start, spot goal)
{
    trial_calling(t, "enlsvg_same_region", start, goal);
    enlsvg_point from = scene_point(t->scene, start), to = scene_point(t->scene, goal);
    trial_expect_status(t, enlsvg_same_region(t->query, from, to),
                        brute_status(t->brute, start, goal));
}

/* A closed pinch belongs to the tile below it, so a ray from above may end 1/256 short of one. */
static bool is_beside_closed_pinch(const brute *b, spot at)
{
    for (int i = 0; i < 9; i++)
        if (brute_is_closed_pinch(b, (spot){at.x + i % 3 - 1, at.y + i / 3 - 1}))
            return true;
    return false;
}

static const char *hit_fault(const trial *t, brute_stop stop, enlsvg_point hit, enlsvg_point normal)
{
    spot at;
    if (!scene_spot(t->scene, hit, &at) || brute_region(t->brute, at) == NO_REGION)
        return "the hit is not a free point";
    if (brute_region(t->brute, at) != brute_region(t->brute, t->start))
        return "the hit is in another region than the start";

    int64_t way[2] = {t->goal.x - t->start.x, t->goal.y - t->start.y};
    int64_t walked[2] = {at.x - t->start.x, at.y - t->start.y};
    double normals[2] = {normal.x, normal.y};
    int across = normal.x != 0 ? BRUTE_X : BRUTE_Y;
    if (normals[!across] != 0 || normals[across] != (way[across] > 0 ? -1 : 1))
        return "the normal is not a unit along an axis that faces the start";
    if (!stop.has_wall[across])
        return "no wall there has that normal";

    int64_t half_steps[2] = {1, 1};
    half_steps[across] = 0;
    if (is_beside_closed_pinch(t->brute, at))
        half_steps[BRUTE_X] = half_steps[BRUTE_Y] = 2;
    for (int axis = 0; axis < 2; axis++)
        if (2 * llabs(walked[axis] * stop.whole - way[axis] * stop.part) >
            half_steps[axis] * stop.whole)
            return "the hit is in the wrong place";
    return NULL;
}

void judge_ray(trial *t, spot start, spot goal)
{
    trial_calling(t, "enlsvg_cast_ray", start, goal);
    enlsvg_point from = scene_point(t->scene, start), to = scene_point(t->scene, goal);
    enlsvg_point hit = unset, normal = unset;
    enlsvg_status status = enlsvg_cast_ray(t->query, from, to, &hit, &normal);

    enlsvg_status start_status = brute_status(t->brute, start, start);
    if (start_status != ENLSVG_OK) {
        trial_expect_status(t, status, start_status);
        expect_point(t, "hit", hit, unset);
        return;
    }
    brute_stop stop = brute_walk(t->brute, start, goal);
    trial_expect_status(t, status, stop.obstructed ? ENLSVG_OBSTRUCTED : ENLSVG_OK);
    if (!stop.obstructed) {
        expect_point(t, "hit", hit, to);
        expect_point(t, "normal", normal, (enlsvg_point){0, 0});
        return;
    }
    const char *fault = hit_fault(t, stop, hit, normal);
    double fraction = (double)stop.part / (double)stop.whole;
    if (fault)
        trial_fail(t, "%s: got (%.19g, %.19g), normal (%g, %g); the walk stops at (%.6f, %.6f)",
                   fault, hit.x, hit.y, normal.x, normal.y, from.x + (to.x - from.x) * fraction,
                   from.y + (to.y - from.y) * fraction);
}

static void expect_nearest(const trial *t, double max_distance, const spot *expected)
{
    enlsvg_point nearest = unset;
    enlsvg_status status = enlsvg_nearest_free_point(t->query, scene_point(t->scene, t->start),
                                                     max_distance, &nearest);
    if (status != (expected ? ENLSVG_OK : ENLSVG_NOT_FOUND))
        trial_fail(t, "got %s within %.17g", enlsvg_status_name(status), max_distance);
    expect_point(t, "nearest point", nearest, expected ? scene_point(t->scene, *expected) : unset);
}

/* True if the point is under a door, and a wall hides the nearest free one. */
static bool judge_way_out(trial *t, spot point, spot nearest)
{
    brute *open = brute_new(t->scene, NULL);
    const bool is_hidden =
        brute_region(open, point) != NO_REGION && brute_region(t->brute, point) == NO_REGION &&
        (brute_walk(open, point, nearest).obstructed || brute_is_closed_pinch(t->brute, nearest) ||
         brute_is_closed_pinch(open, nearest) ||
         brute_region(open, point) != brute_region(open, nearest));
    enlsvg_point got;
    spot at;
    if (is_hidden &&
        enlsvg_nearest_free_point(t->query, scene_point(t->scene, point), INFINITY, &got) ==
            ENLSVG_OK &&
        (!scene_spot(t->scene, got, &at) || brute_region(t->brute, at) == NO_REGION ||
         (brute_region(open, at) != brute_region(open, point) && !brute_is_closed_pinch(open, at))))
        trial_fail(t, "(%.19g, %.19g) is not a free point on this side of the walls", got.x, got.y);
    brute_free(open);
    return is_hidden;
}

void judge_nearest_free_point(trial *t, spot point)
{
    trial_calling(t, "enlsvg_nearest_free_point", point, point);
    spot nearest;
    if (!brute_nearest_free(t->brute, point, &nearest)) {
        expect_nearest(t, INFINITY, NULL);
        return;
    }
    if (judge_way_out(t, point, nearest))
        return;
    expect_nearest(t, INFINITY, &nearest);
    double distance = brute_distance(point, nearest);
    bool exact = nearest.x == point.x || nearest.y == point.y;
    expect_nearest(t, exact ? distance : distance + 1e-6, &nearest);
    if (distance > 0)
        expect_nearest(t, distance - 1e-6, NULL);
}

void judge_random_point(trial *t, spot start, uint64_t seed)
{
    trial_calling(t, "enlsvg_random_point", start, start);
    enlsvg_point point = unset;
    uint64_t next_seed = seed;
    enlsvg_status status =
        enlsvg_random_point(t->query, scene_point(t->scene, start), &next_seed, &point);
    trial_expect_status(t, status, brute_status(t->brute, start, start));
    if (status != ENLSVG_OK) {
        expect_point(t, "point", point, unset);
        return;
    }
    spot at;
    if (!scene_spot(t->scene, point, &at) || brute_status(t->brute, start, at) != ENLSVG_OK)
        trial_fail(t, "(%.19g, %.19g), from the seed %llu, is not a point of the start's region",
                   point.x, point.y, (unsigned long long)seed);
    if (next_seed == seed)
        trial_fail(t, "the seed was not advanced");
}
