/* On seeded maps, a path to within range ends in range and in sight, is a shortest one to its end,
 * and is beaten by no point of a fine lattice, nor by one that a descent from there finds. */
#include "lib/runtime/api/query.h"
#include "lib/runtime/mesh/vicinity.h"
#include "tests/fields/ground.h"

#define STEP (1.0 / TILE)

typedef struct shot {
    const ground *ground;
    enlsvg_point start;
    enlsvg_target target;
    enlsvg_query *sight;
    double depth; /* By which the target is buried. */
} shot;

static enlsvg_point nearest_of(const shot *s, double growth, enlsvg_point point)
{
    const enlsvg_point centre = s->target.centre;
    const double x = s->target.width / 2 + growth, y = s->target.height / 2 + growth;
    return (enlsvg_point){fmin(fmax(point.x, centre.x - x), centre.x + x),
                          fmin(fmax(point.y, centre.y - y), centre.y + y)};
}

/* The runtime's own choice, which test_commands.sh checks by hand. */
static double depth_of(const shot *s)
{
    const scene *map = s->ground->scene;
    spot least, most;
    scene_spot(map, nearest_of(s, 0, scene_point(map, (spot){0, 0})), &least);
    scene_spot(map,
               nearest_of(s, 0, (enlsvg_point){map->min_x + map->width, map->min_y + map->height}),
               &most);
    enlsvg_vicinity vicinity = {
        .target = {{(int32_t)least.x, (int32_t)least.y}, {(int32_t)most.x, (int32_t)most.y}}};
    enlsvg_require_sight(&vicinity, &s->sight->router.space);
    return (vicinity.face.most.x - vicinity.target.most.x) * STEP;
}

/* A ray may stop short of a face that is a closed pinch, where the other tests differ. */
static bool will_do(const shot *s, enlsvg_point point, double spare)
{
    const enlsvg_point near = nearest_of(s, 0, point), aim = nearest_of(s, s->depth, point);
    enlsvg_point hit;
    if (hypot(point.x - near.x, point.y - near.y) > s->target.range)
        return false;
    if (!s->sight || enlsvg_line_of_sight(s->sight, point, aim) == ENLSVG_OK)
        return true;
    return spare > 0 && (s->target.width + s->target.height + s->depth > 0) &&
           enlsvg_cast_ray(s->sight, point, aim, &hit, NULL) == ENLSVG_OBSTRUCTED &&
           hypot(hit.x - aim.x, hit.y - aim.y) <= spare;
}

/* A sliver of sight that is thinner than a step of the grid may be missed. */
static bool is_roomy(const shot *s, enlsvg_point point)
{
    for (int i = 0; i < 4; i++) {
        const double x = i & 1 ? STEP : -STEP, y = i & 2 ? STEP : -STEP;
        if (will_do(s, (enlsvg_point){point.x + x, point.y}, 0) &&
            will_do(s, (enlsvg_point){point.x, point.y + y}, 0))
            return true;
    }
    return !s->sight;
}

static void try_point(const shot *s, enlsvg_point point, enlsvg_point *best, double *least)
{
    if (!will_do(s, point, 0))
        return;
    const double length = ground_length(s->ground, s->start, point);
    if (length < *least && is_roomy(s, point)) {
        *least = length;
        *best = point;
    }
}

static double least_by_trial(const shot *s, enlsvg_point *best)
{
    const scene *map = s->ground->scene;
    double least = INFINITY;
    for (int y = 0; y <= 4 * map->height; y++)
        for (int x = 0; x <= 4 * map->width; x++)
            try_point(s, (enlsvg_point){map->min_x + x / 4.0, map->min_y + y / 4.0}, best, &least);
    for (int stride = TILE / 8; stride > 0 && least < INFINITY; stride /= 2) {
        const enlsvg_point about = *best;
        for (int y = -4; y <= 4; y++)
            for (int x = -4; x <= 4; x++)
                try_point(s,
                          (enlsvg_point){about.x + x * stride * STEP, about.y + y * stride * STEP},
                          best, &least);
    }
    return least;
}

static shot pick_shot(const ground *g)
{
    shot s = {.ground = g, .start = ground_point(g)};
    s.target.centre = ground_point(g);
    s.target.range = rng_percent(g->random, 50) ? rng_below(g->random, 12) / 2.0
                                                : rng_below(g->random, 6000) / 1000.0;
    if (rng_percent(g->random, 10))
        s.target.range = rng_percent(g->random, 50) ? INFINITY : 4 * s.target.range;
    if (rng_percent(g->random, 40)) {
        s.target.width = rng_below(g->random, 7) / 2.0;
        s.target.height = rng_below(g->random, 7) / 2.0;
    }
    s.sight = (enlsvg_query *[]){NULL, g->query, g->thin->query}[rng_below(g->random, 3)];
    if (s.sight == g->thin->query)
        enlsvg_set_doors(s.sight, &(uint8_t){(uint8_t)rng_next(g->random)}, 1);
    s.depth = s.sight ? depth_of(&s) : 0;
    return s;
}

static void check_shot(const ground *g)
{
    const shot s = pick_shot(g);
    enlsvg_point points[MOST_POINTS], best = {0, 0};
    size_t count;
    double length;
    const enlsvg_status status = enlsvg_find_path_within(g->query, s.start, &s.target, s.sight,
                                                         points, MOST_POINTS, &count, &length);
    if (ground_length(g, s.start, s.start) != 0) {
        assert_status(status, ENLSVG_START_BLOCKED);
        return;
    }
    enlsvg_point end = s.start;
    bool is_legal = status == ENLSVG_UNREACHABLE;
    if (status == ENLSVG_OK) {
        end = points[count - 1];
        is_legal = same_point(points[0], s.start) &&
                   is_near(ground_replay(g, points, count), length) && will_do(&s, end, 1) &&
                   length >= ground_length(g, s.start, end) - LENGTH_TOLERANCE &&
                   length <= ground_length(g, s.start, end) + 2 * STEP;
    }
    const double least = least_by_trial(&s, &best);
    CHECK(g, is_legal && (status == ENLSVG_OK ? length : INFINITY) <= least + 2 * STEP,
          "legal %d: from %f,%f to %f,%f size %g,%g range %g sight %d depth %g: %f at %f,%f, "
          "against %f at %f,%f\n",
          is_legal, s.start.x, s.start.y, s.target.centre.x, s.target.centre.y, s.target.width,
          s.target.height, s.target.range, !s.sight ? 0 : 1 + (s.sight != g->query), s.depth,
          length, end.x, end.y, least, best.x, best.y);
    if (will_do(&s, s.start, 0))
        assert_true(length == 0 && count == 2);
}

static void shots(rng *random, int ramp)
{
    ground *g = ground_new(random, ramp * 2 / 3);
    for (int i = 0; i < 8; i++)
        check_shot(g);
    ground_free(g);
}

TEST(no_point_within_range_has_a_shorter_walk)
{
    trial_run_seeds(300, shots);
}

/* A map with no graph has only the search on the mesh, which the test above judges. */
static void far_shots(rng *random, int ramp)
{
    ground *g = ground_new_still(random, 10 + ramp / 2);
    for (int i = 0; i < 100; i++) {
        const shot s = pick_shot(g);
        enlsvg_point points[MOST_POINTS], others[MOST_POINTS];
        size_t count, other_count;
        double length, other;
        const enlsvg_status status = enlsvg_find_path_within(g->query, s.start, &s.target, s.sight,
                                                             points, MOST_POINTS, &count, &length);
        if (enlsvg_find_path_within(g->bare->query, s.start, &s.target,
                                    s.sight == g->query ? g->bare->query : s.sight, others,
                                    MOST_POINTS, &other_count, &other) != ENLSVG_OK)
            other = INFINITY;
        if (status == ENLSVG_OK) {
            assert_true(is_near(ground_replay(g, points, count), length));
            assert_true(will_do(&s, points[count - 1], 1));
            assert_true(length >= ground_length(g, s.start, points[count - 1]) - LENGTH_TOLERANCE);
        } else {
            length = INFINITY;
        }
        CHECK(g, length <= other + 2 * STEP || !is_roomy(&s, others[other_count - 1]),
              "from %f,%f to %f,%f size %g,%g range %g sight %d depth %g: %f against %f at %f,%f\n",
              s.start.x, s.start.y, s.target.centre.x, s.target.centre.y, s.target.width,
              s.target.height, s.target.range, !s.sight ? 0 : 1 + (s.sight != g->query), s.depth,
              length, other, others[other_count - 1].x, others[other_count - 1].y);
    }
    ground_free(g);
}

TEST(the_graph_leads_into_range_as_the_mesh_does)
{
    trial_run_seeds(50, far_shots);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_point_within_range_has_a_shorter_walk),
        cmocka_unit_test(the_graph_leads_into_range_as_the_mesh_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
