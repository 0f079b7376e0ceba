#include "tests/support/judge.h"

#include <math.h>

typedef enlsvg_status path_finder(enlsvg_query *query, enlsvg_point start, enlsvg_point goal,
                                  enlsvg_point *points, size_t capacity, size_t *count,
                                  double *length);

typedef struct found_path {
    enlsvg_status status;
    enlsvg_point *points;
    size_t count;
    double length;
} found_path;

/* What outputs hold before a call, so that one that is left unset shows. */
enum { UNSET = 12345 };

static found_path find(const trial *t, path_finder *finder, size_t capacity)
{
    found_path path = {.count = UNSET, .length = UNSET};
    path.points = capacity ? zeroed(capacity, sizeof *path.points) : NULL;
    path.status = finder(t->query, scene_point(t->scene, t->start), scene_point(t->scene, t->goal),
                         path.points, capacity, &path.count, &path.length);
    return path;
}

static _Noreturn void reject(const trial *t, const found_path *path, const char *fault,
                             spot best_end)
{
    fprintf(stderr, "got %.7f:", path->length);
    for (size_t i = 0; i < path->count; i++)
        fprintf(stderr, " (%.19g, %.19g)", path->points[i].x, path->points[i].y);
    fputc('\n', stderr);
    enlsvg_point end = scene_point(t->scene, best_end);
    trial_fail(t, "the path %s; expected %.7f, to (%.19g, %.19g)", fault,
               brute_length(t->brute, t->start, best_end), end.x, end.y);
}

/* A path may end elsewhere than `best_end` if that is as near to the goal and as short a walk. */
static const char *path_fault(const trial *t, const found_path *path, spot *spots, spot best_end)
{
    double sum = 0;
    for (size_t i = 0; i < path->count; i++) {
        if (!scene_spot(t->scene, path->points[i], &spots[i]) || !brute_on_map(t->brute, spots[i]))
            return "has a point off the map, or off the grid of 1/256";
        sum += i > 0 ? brute_distance(spots[i - 1], spots[i]) : 0;
    }
    const char *fault = brute_path_fault(t->brute, spots, path->count);
    if (fault)
        return fault;
    if (!spot_equal(spots[0], t->start))
        return "does not begin at the start";
    if (brute_distance_squared(spots[path->count - 1], t->goal) !=
        brute_distance_squared(best_end, t->goal))
        return "ends in the wrong place";
    double best = brute_length(t->brute, t->start, best_end);
    if (!(fabs(sum - best) <= LENGTH_TOLERANCE))
        return "is not the shortest";
    return fabs(path->length - best) <= LENGTH_TOLERANCE ? NULL : "has the wrong length";
}

static void expect_no_path(const trial *t, path_finder *finder, enlsvg_status expected)
{
    found_path path = find(t, finder, 2);
    trial_expect_status(t, path.status, expected);
    if (path.count != 0 || path.length != 0)
        trial_fail(t, "without a path, the count and the length should be 0");
    free(path.points);
}

/* Asks with no room, then with exactly enough, then with one point too few. */
static double expect_path(const trial *t, path_finder *finder, enlsvg_status expected,
                          spot best_end)
{
    found_path sized = find(t, finder, 0);
    trial_expect_status(t, sized.status == ENLSVG_SHORT_BUFFER ? expected : sized.status, expected);
    trial_expect_status(t, sized.status, ENLSVG_SHORT_BUFFER);
    if (sized.count < 2 || sized.count > 1000000)
        trial_fail(t, "it asks for room for %zu points", sized.count);

    found_path path = find(t, finder, sized.count);
    trial_expect_status(t, path.status, expected);
    found_path cut = find(t, finder, sized.count - 1);
    trial_expect_status(t, cut.status, ENLSVG_SHORT_BUFFER);
    if (path.count != sized.count || cut.count != sized.count || path.length != sized.length ||
        cut.length != sized.length)
        trial_fail(t, "the count or the length depends on the room given");

    spot *spots = zeroed(path.count, sizeof *spots);
    const char *fault = path_fault(t, &path, spots, best_end);
    if (fault)
        reject(t, &path, fault, best_end);
    free(spots);
    free(cut.points);
    free(path.points);
    return path.length;
}

void judge_path(trial *t, spot start, spot goal)
{
    trial_calling(t, "enlsvg_find_path", start, goal);
    enlsvg_status expected = brute_status(t->brute, start, goal);
    double path_length = 0;
    if (expected == ENLSVG_OK)
        path_length = expect_path(t, enlsvg_find_path, expected, goal);
    else
        expect_no_path(t, enlsvg_find_path, expected);

    t->call = "enlsvg_find_length";
    double length = UNSET;
    enlsvg_status status = enlsvg_find_length(t->query, scene_point(t->scene, start),
                                              scene_point(t->scene, goal), &length);
    trial_expect_status(t, status, expected);
    if (length != path_length)
        trial_fail(t, "got %.17g, but with the path %.17g", length, path_length);
}

void judge_path_back(trial *t, spot start, spot goal)
{
    trial_calling(t, "enlsvg_find_length", goal, start);
    double length = UNSET;
    enlsvg_status status = enlsvg_find_length(t->query, scene_point(t->scene, goal),
                                              scene_point(t->scene, start), &length);
    trial_expect_status(t, status, brute_status(t->brute, goal, start));
    trial_expect_length(t, length, status == ENLSVG_OK ? brute_length(t->brute, start, goal) : 0);
}

void judge_closest_path(trial *t, spot start, spot goal)
{
    trial_calling(t, "enlsvg_find_closest_path", start, goal);
    enlsvg_status start_status = brute_status(t->brute, start, start);
    if (start_status != ENLSVG_OK) {
        expect_no_path(t, enlsvg_find_closest_path, start_status);
        return;
    }
    spot end = brute_closest(t->brute, start, goal);
    expect_path(t, enlsvg_find_closest_path, spot_equal(end, goal) ? ENLSVG_OK : ENLSVG_PARTIAL,
                end);
}

typedef struct goal_set {
    int count;
    const spot *spots;
    enlsvg_point *points;
    double *lengths; /* As enlsvg_find_lengths() gave them. */
} goal_set;

static void judge_lengths(trial *t, spot start, const goal_set *goals)
{
    trial_calling(t, "enlsvg_find_lengths", start, start);
    enlsvg_point from = scene_point(t->scene, start);
    enlsvg_status start_status = brute_status(t->brute, start, start);
    enlsvg_status *statuses = zeroed(goals->count, sizeof *statuses);
    trial_expect_status(
        t,
        enlsvg_find_lengths(t->query, from, goals->points, goals->count, goals->lengths, statuses),
        start_status);
    for (int i = 0; i < goals->count; i++) {
        t->goal = goals->spots[i];
        enlsvg_status expected =
            start_status == ENLSVG_OK ? brute_status(t->brute, start, t->goal) : start_status;
        trial_expect_status(t, statuses[i], expected);
        trial_expect_length(t, goals->lengths[i],
                            expected == ENLSVG_OK ? brute_length(t->brute, start, t->goal) : -1);
    }
    free(statuses);
}

static void judge_nearest_goal(trial *t, spot start, const goal_set *goals)
{
    int best = -1;
    for (int i = 0; i < goals->count; i++)
        if (goals->lengths[i] >= 0 && (best < 0 || goals->lengths[i] < goals->lengths[best]))
            best = i;
    trial_calling(t, "enlsvg_find_nearest_goal", start, best < 0 ? start : goals->spots[best]);
    enlsvg_status expected = brute_status(t->brute, start, start);
    if (expected == ENLSVG_OK && best < 0)
        expected = ENLSVG_UNREACHABLE;

    size_t chosen = UNSET;
    double length = UNSET;
    enlsvg_status status = enlsvg_find_nearest_goal(t->query, scene_point(t->scene, start),
                                                    goals->points, goals->count, &chosen, &length);
    trial_expect_status(t, status, expected);
    trial_expect_length(t, length, best < 0 ? 0 : goals->lengths[best]);
    if (status != ENLSVG_OK)
        return;
    if (chosen >= (size_t)goals->count)
        trial_fail(t, "chose goal %zu of %d", chosen, goals->count);
    trial_expect_length(t, length, goals->lengths[chosen]);
    for (size_t i = 0; i < chosen; i++)
        if (spot_equal(goals->spots[i], goals->spots[chosen]) || goals->lengths[i] == length)
            trial_fail(t, "chose goal %zu, but goal %zu is as near", chosen, i);
}

void judge_many_goals(trial *t, spot start, const spot *goals, int goal_count)
{
    goal_set set = {goal_count, goals, zeroed(goal_count, sizeof *set.points),
                    zeroed(goal_count, sizeof *set.lengths)};
    for (int i = 0; i < goal_count; i++)
        set.points[i] = scene_point(t->scene, goals[i]);
    judge_lengths(t, start, &set);
    judge_nearest_goal(t, start, &set);
    free(set.points);
    free(set.lengths);
}
