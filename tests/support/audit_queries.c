#include "lib/runtime/api/query.h"
#include "lib/runtime/mesh/locate.h"
#include "tests/support/audit.h"

#include <math.h>

enum { MOST_WAYPOINTS = 256, MOST_GOALS = 16 };

enlsvg_point audit_point(const audit *a, spot at)
{
    return (enlsvg_point){a->sketch.min_x + (double)at.x / TILE,
                          a->sketch.min_y + (double)at.y / TILE};
}

static stance free_stance(const audit *a, enlsvg_point point)
{
    const double x = (point.x - a->sketch.min_x) * TILE, y = (point.y - a->sketch.min_y) * TILE;
    const stance s = rim_stance(&a->rim, (spot){llround(x), llround(y)});
    if (x != (double)s.at.x || y != (double)s.at.y || s.fan == FAN_BLOCKED)
        audit_fail(a, "(%g, %g) is not a free point of the grid", x, y);
    return s;
}

static void expect_status(const audit *a, enlsvg_status got, enlsvg_status expected)
{
    if (got != expected)
        audit_fail(a, "got %s, expected %s", enlsvg_status_name(got), enlsvg_status_name(expected));
}

static void expect_length(const audit *a, double got, double expected)
{
    if (!(fabs(got - expected) <= 1e-7))
        audit_fail(a, "got the length %.9f, expected %.9f", got, expected);
}

static bool is_on_map(const audit *a, spot at)
{
    return at.x >= 0 && at.y >= 0 && at.x <= (int64_t)a->sketch.width * TILE &&
           at.y <= (int64_t)a->sketch.height * TILE;
}

static double length_to(const audit *a, spot goal)
{
    return rim_length_to(&a->rim, rim_stance(&a->rim, goal));
}

static enlsvg_status status_between(const audit *a, spot start, spot goal)
{
    if (!is_on_map(a, start) || !is_on_map(a, goal))
        return ENLSVG_OUTSIDE;
    if (rim_stance(&a->rim, start).fan == FAN_BLOCKED)
        return ENLSVG_START_BLOCKED;
    if (rim_stance(&a->rim, goal).fan == FAN_BLOCKED)
        return ENLSVG_GOAL_BLOCKED;
    return length_to(a, goal) == INFINITY ? ENLSVG_UNREACHABLE : ENLSVG_OK;
}

/* Returns its end. */
static spot check_path(const audit *a, const enlsvg_point *points, size_t count, double length)
{
    stance here = a->rim.start;
    double sum = 0;
    if (count < 2 || !spot_equal(free_stance(a, points[0]).at, here.at))
        audit_fail(a, "the path does not begin at the start");
    for (size_t i = 1; i < count; i++) {
        const stance next = free_stance(a, points[i]);
        const rim_stop stop = rim_walk(&a->rim, here, next.at);
        if (stop.obstructed || (i + 1 == count && !rim_sees(&a->rim, here, next)) ||
            tracing_forbids_step(&a->tracing, (place){(double)here.at.x, (double)here.at.y},
                                 stop.at))
            audit_fail(a, "the step to (%lld, %lld) goes through a wall", (long long)next.at.x,
                       (long long)next.at.y);
        if (i + 1 < count &&
            rim_side((rim_wall){here.at, next.at}, free_stance(a, points[i + 1]).at) == 0)
            audit_fail(a, "the path does not turn at point %zu", i);
        sum += brute_distance(here.at, next.at);
        here = stop.stance;
    }
    expect_length(a, length, sum);
    expect_length(a, length, length_to(a, here.at));
    return here.at;
}

static void audit_path(audit *a, enlsvg_point from, enlsvg_point to, enlsvg_status expected)
{
    enlsvg_point points[MOST_WAYPOINTS];
    size_t count;
    double length, back;
    a->call = "enlsvg_find_path";
    expect_status(
        a, enlsvg_find_path(a->opened->query, from, to, points, MOST_WAYPOINTS, &count, &length),
        expected);
    if (expected != ENLSVG_OK)
        return;
    if (!spot_equal(check_path(a, points, count, length), a->goal))
        audit_fail(a, "the path does not end at the goal");
    a->call = "enlsvg_find_length, backward,";
    expect_status(a, enlsvg_find_length(a->opened->query, to, from, &back), ENLSVG_OK);
    expect_length(a, back, length);
}

static double distance_to_wall(rim_wall wall, enlsvg_point at)
{
    const double dx = (double)(wall.to.x - wall.from.x), dy = (double)(wall.to.y - wall.from.y);
    const double x = at.x - (double)wall.from.x, y = at.y - (double)wall.from.y;
    const double part = fmin(fmax((x * dx + y * dy) / (dx * dx + dy * dy), 0), 1);
    return hypot(x - part * dx, y - part * dy);
}

typedef bool rival_test(const audit *a, spot rival, spot chosen);

/* Tries each point of the grid near a wall that is no farther from the goal than `chosen`. */
static void check_rivals(const audit *a, rim_wall wall, spot chosen, rival_test *wins)
{
    const int64_t reach = brute_distance_squared(chosen, a->goal);
    const int64_t dx = wall.to.x - wall.from.x, dy = wall.to.y - wall.from.y;
    const bool is_steep = llabs(dy) > llabs(dx);
    const int64_t steps = llabs(is_steep ? dy : dx);
    if (distance_to_wall(wall, (place){(double)a->goal.x, (double)a->goal.y}) >
        sqrt((double)reach) + 8)
        return;
    for (int64_t step = -2; step <= steps + 2; step++) {
        const spot on = {wall.from.x + dx * step / steps, wall.from.y + dy * step / steps};
        for (int aside = -3; aside <= 3; aside++) {
            const spot rival = {on.x + (is_steep ? aside : 0), on.y + (is_steep ? 0 : aside)};
            if (brute_distance_squared(rival, a->goal) <= reach && !spot_equal(rival, chosen) &&
                wins(a, rival, chosen))
                audit_fail(a, "got (%lld, %lld), but (%lld, %lld) is better", (long long)chosen.x,
                           (long long)chosen.y, (long long)rival.x, (long long)rival.y);
        }
    }
}

static bool is_nearer(const audit *a, spot rival, spot chosen)
{
    return brute_distance_squared(rival, a->goal) < brute_distance_squared(chosen, a->goal);
}

static bool wins_snap(const audit *a, spot rival, spot chosen)
{
    return (is_nearer(a, rival, chosen) ||
            (rival.y != chosen.y ? rival.y < chosen.y : rival.x < chosen.x)) &&
           rim_stance(&a->rim, rival).fan != FAN_BLOCKED;
}

static bool wins_approach(const audit *a, spot rival, spot chosen)
{
    return length_to(a, rival) <
           (is_nearer(a, rival, chosen) ? INFINITY : length_to(a, chosen) - 1e-7);
}

/* Such a point stays on its own side, which the rim of the floor does not tell. */
static bool is_under_a_door(const audit *a)
{
    const enlsvg_router *router = &a->opened->query->router;
    const enlsvg_vec goal = {(int32_t)a->goal.x, (int32_t)a->goal.y};
    enlsvg_space layer = router->space;
    layer.zones = NULL;
    return router->space.zones != NULL && rim_stance(&a->rim, a->goal).fan == FAN_BLOCKED &&
           enlsvg_is_within(goal, enlsvg_extent(router->contents->meta)) &&
           enlsvg_locate(&layer, goal) != ENLSVG_NONE;
}

static void audit_snap(audit *a, enlsvg_point to)
{
    enlsvg_query *query = a->opened->query;
    enlsvg_point nearest, again;
    a->call = "enlsvg_nearest_free_point";
    if (is_under_a_door(a)) {
        if (enlsvg_nearest_free_point(query, to, INFINITY, &nearest) == ENLSVG_OK)
            (void)free_stance(a, nearest);
        return;
    }
    expect_status(a, enlsvg_nearest_free_point(query, to, INFINITY, &nearest),
                  a->rim.wall_count > 0 ? ENLSVG_OK : ENLSVG_NOT_FOUND);
    if (a->rim.wall_count == 0)
        return;
    const spot chosen = free_stance(a, nearest).at;
    if (rim_stance(&a->rim, a->goal).fan != FAN_BLOCKED && !spot_equal(chosen, a->goal))
        audit_fail(a, "a free point was moved");
    for (int i = 0; i < a->rim.wall_count; i++)
        check_rivals(a, a->rim.walls[i], chosen, wins_snap);
    const double distance = brute_distance(chosen, a->goal);
    expect_status(a, enlsvg_nearest_free_point(query, to, distance + 1e-6, &again), ENLSVG_OK);
    if (!spot_equal(free_stance(a, again).at, chosen))
        audit_fail(a, "the point depends on the distance allowed");
    if (distance > 0)
        expect_status(a, enlsvg_nearest_free_point(query, to, distance - 1e-6, &again),
                      ENLSVG_NOT_FOUND);
}

static void audit_closest(audit *a, enlsvg_point from, enlsvg_point to, bool is_whole)
{
    enlsvg_point points[MOST_WAYPOINTS];
    size_t count;
    double length;
    a->call = "enlsvg_find_closest_path";
    expect_status(a,
                  enlsvg_find_closest_path(a->opened->query, from, to, points, MOST_WAYPOINTS,
                                           &count, &length),
                  is_whole ? ENLSVG_OK : ENLSVG_PARTIAL);
    const spot chosen = check_path(a, points, count, length);
    if (is_whole != spot_equal(chosen, a->goal))
        audit_fail(a, "the path ends in the wrong place");
    for (int i = 0; i < a->rim.wall_count && !is_whole; i++)
        if (rim_length_to(&a->rim, (stance){a->rim.walls[i].from, i}) != INFINITY)
            check_rivals(a, a->rim.walls[i], chosen, wins_approach);
}

/* The normal must be that of a wall at the stop, and none of the stop's own fan may be met more
 * squarely. With no wall to face it, the ray is met head on. */
static void check_normal(const audit *a, rim_stop stop, enlsvg_point normal)
{
    const double way = brute_distance(a->start, a->goal) * TILE;
    const enlsvg_point heading = {(double)(a->goal.x - a->start.x) / way,
                                  (double)(a->goal.y - a->start.y) / way};
    const double push = normal.x * heading.x + normal.y * heading.y;
    bool is_known = stop.wall < 0 && !stop.obstructed && fabs(push + 1) < 1e-8;
    for (int i = 0; i < a->rim.wall_count; i++) {
        const rim_wall wall = a->rim.walls[i];
        if ((stop.wall >= 0 ? i != stop.wall : !rim_wall_holds(wall, stop.stance.at)) ||
            rim_side(wall, a->goal) >= rim_side(wall, a->start))
            continue;
        const double size = brute_distance(wall.from, wall.to) * TILE;
        const double x = (double)(wall.from.y - wall.to.y) / size;
        const double y = (double)(wall.to.x - wall.from.x) / size;
        is_known |= hypot(x - normal.x, y - normal.y) < 1e-9;
        if ((a->rim.open_gaps || i == stop.stance.fan) &&
            x * heading.x + y * heading.y < push - 1e-8)
            audit_fail(a, "the wall with the normal (%g, %g) is met more squarely", x, y);
    }
    if (!is_known)
        audit_fail(a, "no wall there has the normal (%g, %g)", normal.x, normal.y);
}

static void check_hit(const audit *a, rim_stop stop, stance hit)
{
    const enlsvg_point at = {(double)hit.at.x, (double)hit.at.y};
    if (rim_length_to(&a->rim, hit) == INFINITY ||
        (stop.wall >= 0 && rim_side(a->rim.walls[stop.wall], hit.at) < 0))
        audit_fail(a, "the hit (%g, %g) is on the wrong side", at.x, at.y);
    int walls_near = 0;
    bool is_against_wall = spot_equal(hit.at, a->start);
    for (int i = 0; i < a->rim.wall_count; i++) {
        if (distance_to_wall(a->rim.walls[i], stop.at) > 2)
            continue;
        walls_near++;
        is_against_wall |= distance_to_wall(a->rim.walls[i], at) < 1;
    }
    const bool stops_on_grid =
        stop.wall < 0 &&
        (a->rim.open_gaps || rim_stance(&a->rim, stop.stance.at).fan == stop.stance.fan);
    const double miss = hypot(at.x - stop.at.x, at.y - stop.at.y);
    if (!is_against_wall || miss > (stops_on_grid ? 0 : walls_near > 1 ? INFINITY : 2))
        audit_fail(a, "the hit is (%g, %g), but the walk stops at (%g, %g)", at.x, at.y, stop.at.x,
                   stop.at.y);
}

static void audit_ray(audit *a, enlsvg_point from, enlsvg_point to, bool is_clear)
{
    enlsvg_point hit, normal;
    a->call = "enlsvg_cast_ray";
    expect_status(a, enlsvg_cast_ray(a->opened->query, from, to, &hit, &normal),
                  is_clear ? ENLSVG_OK : ENLSVG_OBSTRUCTED);
    if (is_clear) {
        if (hit.x != to.x || hit.y != to.y || normal.x != 0 || normal.y != 0)
            audit_fail(a, "a clear ray should end at the goal, with no normal");
        return;
    }
    const rim_stop stop = rim_walk(&a->rim, a->rim.start, a->goal);
    check_hit(a, stop, free_stance(a, hit));
    check_normal(a, stop, normal);
}

void audit_pair(audit *a, spot start, spot goal)
{
    const enlsvg_point from = audit_point(a, start), to = audit_point(a, goal);
    const enlsvg_status status = status_between(a, start, goal);
    const bool is_clear =
        status == ENLSVG_OK && rim_sees(&a->rim, a->rim.start, rim_stance(&a->rim, goal));
    const bool are_free = status == ENLSVG_OK || status == ENLSVG_UNREACHABLE;
    a->start = start;
    a->goal = goal;
    a->call = "enlsvg_same_region";
    expect_status(a, enlsvg_same_region(a->opened->query, from, to), status);
    a->call = "enlsvg_line_of_sight";
    expect_status(a, enlsvg_line_of_sight(a->opened->query, from, to),
                  are_free && !is_clear ? ENLSVG_OBSTRUCTED : status);
    audit_path(a, from, to, status);
    audit_snap(a, to);
    if (status_between(a, start, start) != ENLSVG_OK)
        return;
    audit_ray(a, from, to, is_clear);
    audit_closest(a, from, to, status == ENLSVG_OK);
}

void audit_many_goals(audit *a, spot start, const spot *goals, int goal_count)
{
    enlsvg_point points[MOST_GOALS];
    enlsvg_status statuses[MOST_GOALS];
    double lengths[MOST_GOALS], least = INFINITY, length;
    size_t chosen;
    const enlsvg_point from = audit_point(a, start);
    const enlsvg_status status = status_between(a, start, start);
    for (int i = 0; i < goal_count; i++)
        points[i] = audit_point(a, goals[i]);
    a->call = "enlsvg_find_lengths";
    expect_status(
        a, enlsvg_find_lengths(a->opened->query, from, points, goal_count, lengths, statuses),
        status);
    if (status != ENLSVG_OK)
        return;
    for (int i = 0; i < goal_count; i++) {
        a->goal = goals[i];
        expect_status(a, statuses[i], status_between(a, start, goals[i]));
        expect_length(a, lengths[i], statuses[i] == ENLSVG_OK ? length_to(a, goals[i]) : -1);
        least = statuses[i] == ENLSVG_OK ? fmin(least, lengths[i]) : least;
    }
    a->call = "enlsvg_find_nearest_goal";
    expect_status(
        a, enlsvg_find_nearest_goal(a->opened->query, from, points, goal_count, &chosen, &length),
        least == INFINITY ? ENLSVG_UNREACHABLE : ENLSVG_OK);
    if (least == INFINITY)
        return;
    expect_length(a, length, least);
    expect_length(a, lengths[chosen], least);
}

void audit_random_point(audit *a, spot start, uint64_t seed)
{
    enlsvg_point point;
    const enlsvg_status status = status_between(a, start, start);
    a->call = "enlsvg_random_point";
    expect_status(a, enlsvg_random_point(a->opened->query, audit_point(a, start), &seed, &point),
                  status);
    if (status == ENLSVG_OK && rim_length_to(&a->rim, free_stance(a, point)) == INFINITY)
        audit_fail(a, "(%g, %g), in tiles, is in another region", point.x, point.y);
}
