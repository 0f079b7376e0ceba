#include "tests/obstacles/yard.h"

#include "tests/portable/digest.h"
#include "tests/support/ask.h"

opened *yard_bake(const scene *s)
{
    const enlsvg_bake_options options = {.struct_bytes = sizeof options,
                                         .index = ENLSVG_BAKE_INDEX_OFF,
                                         .compression = ENLSVG_COMPRESS_NONE,
                                         .jobs = 1};
    enlsvg_bake_result result;
    assert_status(scene_bake(s, &options, &result), ENLSVG_OK);
    opened *o = opened_new(result.bytes, result.size_bytes, 0);
    enlsvg_bake_free(&result);
    assert_status(o->status, ENLSVG_OK);
    return o;
}

yard yard_new(scene *s, uint32_t most_obstacles, uint32_t most_points)
{
    yard y = {.opened = yard_bake(s)};
    scene_free(s);
    y.query = y.opened->query;
    y.set = clutter_new_set(&y.opened->map, most_obstacles, most_points);
    y.workspace = clutter_use(y.query, y.set);
    return y;
}

yard yard_from(const enlsvg_bake_source *source, const enlsvg_bake_options *options,
               enlsvg_obstacles_room room)
{
    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    assert_status(enlsvg_bake(source, options, &result), ENLSVG_OK);
    yard y = {.opened = opened_new(result.bytes, result.size_bytes, 0)};
    enlsvg_bake_free(&result);
    assert_status(y.opened->status, ENLSVG_OK);
    y.query = y.opened->query;
    y.set = clutter_new_set_for(&y.opened->map, room);
    y.workspace = clutter_use(y.query, y.set);
    return y;
}

void yard_grow(yard *y)
{
    enlsvg_obstacles_room room = {.struct_bytes = sizeof room};
    assert_status(enlsvg_obstacles_room_needed(y->set, &room), ENLSVG_OK);
    enlsvg_obstacles *larger = clutter_new_set_for(&y->opened->map, room);
    assert_status(enlsvg_copy_obstacles(larger, y->set), ENLSVG_OK);
    free(y->workspace);
    free(y->set);
    y->set = larger;
    y->workspace = clutter_use(y->query, larger);
}

void yard_free(yard *y)
{
    free(y->workspace);
    free(y->set);
    opened_free(y->opened);
}

enlsvg_obstacle_id yard_add(const yard *y, double left, double top, double width, double height)
{
    enlsvg_obstacle_id id = 0;
    assert_status(enlsvg_add_rectangle(y->set, left, top, width, height, &id), ENLSVG_OK);
    assert_int_not_equal(id, 0);
    return id;
}

static double walk(enlsvg_query *query, enlsvg_point start, enlsvg_point goal)
{
    double length;
    const enlsvg_status status = enlsvg_find_length(query, start, goal, &length);
    assert_status(enlsvg_same_region(query, start, goal), status);
    return status == ENLSVG_OK ? length : -status;
}

double yard_walk(const yard *y, double start_x, double start_y, double goal_x, double goal_y)
{
    return walk(y->query, (enlsvg_point){start_x, start_y}, (enlsvg_point){goal_x, goal_y});
}

static enlsvg_point pick_point(rng *random, const enlsvg_info *info)
{
    const double x = info->min_x + rng_below(random, 4 * (int)info->width + 1) / 4.0;
    return (enlsvg_point){x, info->min_y + rng_below(random, 4 * (int)info->height + 1) / 4.0};
}

uint64_t yard_digest(enlsvg_query *query, const enlsvg_info *info, int rounds)
{
    rng random = {1};
    uint64_t hash = 0;
    for (int i = 0; i < rounds * ASK_KIND_COUNT; i++) {
        question q = {.kind = i % ASK_KIND_COUNT, .bits = i % 3 ? 0 : (uint32_t)rng_next(&random)};
        q.start = pick_point(&random, info);
        q.goal = pick_point(&random, info);
        const answer a = ask(query, q);
        digest(&hash, &a.status, sizeof a.status);
        digest(&hash, a.values, a.value_count * sizeof *a.values);
    }
    return hash;
}

int yard_compare(enlsvg_query *query, enlsvg_query *expected, const enlsvg_info *info, int count)
{
    rng random = {2};
    int paths = 0;
    for (int i = 0; i < count; i++) {
        const enlsvg_point start = pick_point(&random, info), goal = pick_point(&random, info);
        const double got = walk(query, start, goal), want = walk(expected, start, goal);
        if (got > want + 1e-5 || got < want - 1e-5)
            fail_msg("from %g,%g to %g,%g gives %f, not %f", start.x, start.y, goal.x, goal.y, got,
                     want);
        paths += got >= 0;
    }
    return paths;
}
