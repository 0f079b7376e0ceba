/* The search for far paths finds what the plain search finds, and what it remembers never shows. */
#include <math.h>

#include "lib/runtime/api/query.h"
#include "lib/runtime/route/route.h"
#include "lib/runtime/world/detour.h"
#include "tests/obstacles/world.h"
#include "tests/obstacles/yard.h"
#include "tests/support/clutter.h"
#include "tests/support/generate.h"
#include "tests/support/trial.h"

enum { PAIRS = 10, MOST_TURNS = 512 };

/* Over all the seeds. */
static int turning_paths, measured_marks;

typedef struct answer {
    uint64_t cost;
    enlsvg_vec turns[MOST_TURNS];
} answer;

static answer detour(enlsvg_router *router, enlsvg_world_view *view, const enlsvg_site ends[2])
{
    enlsvg_trail trail;
    const enlsvg_trip trip = enlsvg_trip_of(ends[0], ends[1], &trail);
    router->world = view;
    answer got = {.cost = router->route_on_changed_floor(router, &trip)};
    uint64_t sum = 0;
    enlsvg_vec at = ends[0].point;
    assert_in_range(trail.count, 0, MOST_TURNS);
    for (uint32_t i = 0; i < trail.count; i++) {
        sum += enlsvg_distance(at, trail.vertices[trail.corners[i]]);
        at = got.turns[i] = trail.vertices[trail.corners[i]];
    }
    assert_true(sum + enlsvg_distance(at, ends[1].point) == got.cost);
    turning_paths += trail.count > 2;
    return got;
}

/* With no estimate, and through every lid. */
static uint64_t plain_cost(enlsvg_world_view *view, const enlsvg_site ends[2])
{
    enlsvg_search search;
    enlsvg_begin_search(&search, &view->space, &view->memory, ENLSVG_INFINITE);
    enlsvg_set_goal(&search, ends[1]);
    search.viewer.mask = ENLSVG_EVERYWHERE;
    enlsvg_add_source(&search, view->memory.end_count, ends[0], 0, ENLSVG_NONE);
    enlsvg_run_search(&search, INT64_MAX);
    enlsvg_end_search(&search);
    return search.limit;
}

/* These maps are small, and a path counts as far only if it is several widths long. */
static uint32_t narrow_width(const enlsvg_world_view *view)
{
    (void)view;
    return 16;
}

static void compare(const world *w, const enlsvg_point *points, void *spare)
{
    enlsvg_query *query = w->opened->query;
    enlsvg_world_view *warm = query->router.world, *cold = spare;
    enlsvg_cut_world_view(w->set, spare);
    warm->first_width = cold->first_width = narrow_width;
    cold->follow_doors(cold, &query->router.doors);
    for (const enlsvg_point *pair = points; pair < points + 2 * PAIRS; pair += 2) {
        enlsvg_site ends[2];
        if (enlsvg_find_ends(query, pair[0], pair[1], ends) != ENLSVG_OK)
            continue;
        const answer again = detour(&query->router, cold, ends),
                     got = detour(&query->router, warm, ends);
        const uint64_t want = plain_cost(cold, ends), tie = (uint64_t)64 * ENLSVG_COST_TIE;
        if (got.cost > want + tie || want > got.cost + tie || memcmp(&got, &again, sizeof got) != 0)
            world_fail(w, "from %.4f,%.4f to %.4f,%.4f: %f warm, %f cold and %f plain", pair[0].x,
                       pair[0].y, pair[1].x, pair[1].y, got.cost / 0x1p33, again.cost / 0x1p33,
                       want / 0x1p33);
    }
}

static void edit_and_compare(rng *random, int ramp)
{
    world *w = world_new(random, 50 + ramp / 2, rng_below(random, 8));
    void *spare = zeroed(enlsvg_obstacles_query_bytes(w->set), 1);
    enlsvg_point points[2 * PAIRS];
    for (int i = 0; i < 2 * PAIRS; i++)
        points[i] = world_point(w);
    for (int edit = 0; edit < 30 && w->set->contents->base.graph.first_arc != NULL; edit++) {
        world_edit(w);
        points[edit % (2 * PAIRS)] = world_point(w);
        compare(w, points, spare);
    }
    free(spare);
    world_free(w);
}

TEST(after_each_edit_a_detour_is_the_shortest_and_the_same_warm_or_cold)
{
    trial_run_seeds(120, edit_and_compare);
    assert_true(turning_paths > 0 || !trial_runs_every_seed());
}

/* The wall is from 10,8 to 11,12. Each obstacle is off the straight line, in the first slot or in
 * one whose bounds are not filed. */
TEST(a_near_path_heeds_an_obstacle_that_only_touches_its_corner)
{
    for (int far_count = 0; far_count <= ENLSVG_FILED_SLOTS; far_count += ENLSVG_FILED_SLOTS) {
        scene *s = scene_new(128, 128);
        for (int row = 8; row < 12; row++)
            s->tiles[row * 128 + 10] = 1;
        yard y = yard_new(s, ENLSVG_FILED_SLOTS + 1, 4);
        for (int i = 0; i < far_count; i++)
            yard_add(&y, 40 + i % 32 * 2, 40 + (i >> 5) * 2, 1, 1);
        const double over = 1 + 2 * hypot(2, 1), under = 1 + 2 * hypot(2, 3);
        assert_walk(yard_walk(&y, 8, 9, 13, 9), over);
        const enlsvg_obstacle_id id = yard_add(&y, 11, 2, 1, 6);
        assert_walk(yard_walk(&y, 8, 9, 13, 9), under);
        assert_status(enlsvg_remove_obstacle(y.set, id), ENLSVG_OK);
        assert_walk(yard_walk(&y, 8, 9, 13, 9), over);
        yard_free(&y);
    }
}

/* Open pinches lead on from one dead end to another, where no edge does. */
static void measure_marks(rng *random, int ramp)
{
    scene *s = generate_noise(random, 8 + ramp / 4, 8 + ramp / 4, 45);
    s->open_gaps = rng_percent(random, 70);
    opened *o = yard_bake(s);
    enlsvg_obstacles *set = clutter_new_set(&o->map, 1, 4);
    const enlsvg_set_landmarks *landmarks = &set->landmarks;
    void *memory = zeroed(enlsvg_obstacles_query_bytes(set), 1);
    enlsvg_arena arena = {memory, 0};
    enlsvg_guide guide;
    if (landmarks->marks != NULL)
        enlsvg_cut_guide(&arena, &guide, set->contents, landmarks, 1);
    for (int i = 0; i < 40 && landmarks->marks != NULL; i++) {
        const enlsvg_mesh *mesh = guide.floor.mesh;
        enlsvg_vec at = {256 * rng_below(random, s->width) + 77,
                         256 * rng_below(random, s->height) + 99};
        if (i % 2 == 1)
            at = mesh->vertices[rng_below(random, (int)mesh->header.corner_count)];
        if (!enlsvg_mark_goal(&guide, at))
            continue;
        for (uint32_t guest = ENLSVG_FIRST_GUEST; guest < landmarks->outlook.guest_count; guest++) {
            const enlsvg_guest *far = &landmarks->outlook.guests[guest];
            double length;
            size_t lane = 0;
            while (landmarks->marks[far->vertex].distance[lane] != 0)
                lane++;
            if (enlsvg_find_length(o->query, (enlsvg_point){at.x / 256.0, at.y / 256.0},
                                   (enlsvg_point){far->point.x / 256.0, far->point.y / 256.0},
                                   &length) != ENLSVG_OK)
                continue;
            const int want = enlsvg_mark_for((uint64_t)(length * 0x1p33 + 1000), landmarks->shift);
            assert_in_range(guide.goal.marks.distance[lane] + 2, want, want + 2);
            measured_marks++;
        }
    }
    free(memory);
    free(set);
    opened_free(o);
    scene_free(s);
}

TEST(marks_are_the_baked_lengths_to_the_landmarks)
{
    trial_run_seeds(60, measure_marks);
    assert_true(measured_marks > 0 || !trial_runs_every_seed());
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(after_each_edit_a_detour_is_the_shortest_and_the_same_warm_or_cold),
        cmocka_unit_test(a_near_path_heeds_an_obstacle_that_only_touches_its_corner),
        cmocka_unit_test(marks_are_the_baked_lengths_to_the_landmarks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
