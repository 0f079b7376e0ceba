/* On seeded maps, a field answers as the best of the plain paths to its goals does. */
#include "lib/runtime/field/field.h"
#include "tests/fields/ground.h"

enum { MOST_GOALS = 12, RANGE_TILES = 4096 };

typedef struct order {
    const ground *ground;
    enlsvg_field *field;
    enlsvg_point goals[MOST_GOALS];
    double head_starts[MOST_GOALS];
    int count;
    bool are_threats;
} order;

static enlsvg_field *new_field(const ground *g)
{
    enlsvg_field *field;
    const size_t bytes = enlsvg_field_bytes(&g->opened->map, g->clutter.set, MOST_GOALS);
    void *memory = memset(zeroed(bytes, 1), 0xA5, bytes);
    assert_status(
        enlsvg_field_init(&g->opened->map, g->clutter.set, MOST_GOALS, memory, bytes, &field),
        ENLSVG_OK);
    return field;
}

static void give_order(order *o, bool are_threats)
{
    const ground *g = o->ground;
    const bool has_head_starts = rng_percent(g->random, 50);
    bool is_any_free = false;
    o->are_threats = are_threats;
    o->count = rng_percent(g->random, 40) ? 1 : rng_below(g->random, MOST_GOALS + 1);
    for (int i = 0; i < o->count; i++) {
        o->goals[i] = ground_point(g);
        o->head_starts[i] = has_head_starts ? rng_between(g->random, -20, 20) / 4.0 : 0;
        is_any_free |= ground_length(g, o->goals[i], o->goals[i]) == 0;
    }
    assert_status(
        (are_threats ? enlsvg_set_field_threats : enlsvg_set_field_goals)(
            g->query, o->field, o->goals, has_head_starts ? o->head_starts : NULL, o->count),
        is_any_free ? ENLSVG_OK : ENLSVG_GOAL_BLOCKED);
}

static double walk_of(const order *o, enlsvg_point point, uint32_t goal)
{
    return o->are_threats ? ground_length(o->ground, o->goals[goal], point)
                          : ground_length(o->ground, point, o->goals[goal]);
}

static double least_of(const order *o, enlsvg_point point)
{
    double least = INFINITY;
    for (int i = 0; i < o->count; i++)
        least = fmin(least, walk_of(o, point, i) - o->head_starts[i]);
    return least;
}

/* Each waypoint takes off what the step to it costs, and they end at a goal. */
static void follow(const order *o, enlsvg_point at, double rest)
{
    const ground *g = o->ground;
    for (int steps = 0;; steps++) {
        enlsvg_waypoint next;
        enlsvg_link_info link = {.struct_bytes = sizeof link};
        assert_true(steps < MOST_POINTS);
        assert_status(enlsvg_field_waypoint(g->query, o->field, at, &next), ENLSVG_OK);
        CHECK(g, is_near(next.length - o->head_starts[next.goal], rest), "at %f,%f\n", at.x, at.y);
        if (next.link == ENLSVG_NO_LINK && same_point(next.point, o->goals[next.goal]))
            return;
        if (enlsvg_line_of_sight(g->query, at, next.point) != ENLSVG_OK) {
            /* It turns on a closed pinch that belongs to the other side. */
            assert_true(!g->scene->open_gaps && !g->brute);
            return;
        }
        rest -= hypot(next.point.x - at.x, next.point.y - at.y);
        if (enlsvg_get_link(&g->opened->map, next.link, &link) == ENLSVG_OK)
            rest -= link.cost;
        else
            assert_true(!same_point(at, next.point) && same_point(next.point, next.beyond));
        at = next.beyond;
    }
}

static void check_point(const order *o, enlsvg_point at)
{
    const ground *g = o->ground;
    const double least = least_of(o, at);
    enlsvg_point points[MOST_POINTS];
    enlsvg_status status;
    uint32_t goal;
    size_t count;
    double length, whole;
    do {
        enlsvg_set_field_budget(o->field, rng_below(g->random, 20));
        status = enlsvg_field_distance(g->query, o->field, at, &goal, &length);
    } while (status == ENLSVG_PENDING);
    enlsvg_set_field_budget(o->field, ENLSVG_NO_BUDGET);
    assert_status(status, least < INFINITY                ? ENLSVG_OK
                          : ground_length(g, at, at) == 0 ? ENLSVG_UNREACHABLE
                                                          : ENLSVG_START_BLOCKED);
    if (status != ENLSVG_OK)
        return;
    CHECK(g, is_near(length - o->head_starts[goal], least), "at %f,%f\n", at.x, at.y);
    CHECK(g, is_near(length, walk_of(o, at, goal)), "at %f,%f\n", at.x, at.y);
    status = enlsvg_field_path(g->query, o->field, at, points, MOST_POINTS, &count, &whole);
    assert_status(status, o->are_threats ? ENLSVG_BAD_ARGUMENT : ENLSVG_OK);
    if (o->are_threats)
        return;
    assert_true(whole == length && same_point(points[0], at));
    assert_true(same_point(points[count - 1], o->goals[goal]));
    assert_true(is_near(ground_replay(g, points, count), length));
    follow(o, at, least);
}

static void check_refuge(const order *o, enlsvg_range *range, enlsvg_point start)
{
    const ground *g = o->ground;
    const double distance = rng_below(g->random, 40) / 10.0 + 0.0123;
    enlsvg_refuge refuge;
    if (enlsvg_find_refuge(g->query, o->field, range, start, distance, &refuge) != ENLSVG_OK) {
        assert_true(ground_length(g, start, start) == INFINITY);
        return;
    }
    double best = least_of(o, start);
    for (int tile = 0; tile < g->scene->width * g->scene->height; tile++) {
        const enlsvg_point centre = {g->scene->min_x + tile % g->scene->width + 0.5,
                                     g->scene->min_y + (int)(tile / g->scene->width) + 0.5};
        if (ground_length(g, start, centre) <= distance)
            best = fmax(best, least_of(o, centre));
    }
    assert_true(is_near(refuge.distance, best) && is_near(least_of(o, refuge.point), best));
    assert_true(is_near(refuge.length, ground_length(g, start, refuge.point)));
    assert_true(refuge.length <= distance);
}

static void orders(rng *random, int ramp)
{
    ground *g = ground_new(random, ramp);
    order o = {.ground = g, .field = new_field(g)};
    const size_t bytes = enlsvg_range_bytes(&g->opened->map, g->clutter.set, RANGE_TILES);
    enlsvg_range *range;
    assert_status(enlsvg_range_init(&g->opened->map, g->clutter.set, RANGE_TILES, zeroed(bytes, 1),
                                    bytes, &range),
                  ENLSVG_OK);

    /* With little room, most points are answered by a look round them. */
    if (rng_percent(random, 30))
        o.field->most_glimpses = rng_below(random, 40);
    for (int round = 0; round < 3; round++) {
        give_order(&o, round == 1);
        for (int i = 0; i < 12; i++)
            check_point(&o, ground_point(g));
        if (round == 1)
            check_refuge(&o, range, ground_point(g));
        if (g->clutter.set && clutter_edit(&g->clutter, random) == ENLSVG_OK)
            assert_status(enlsvg_grow_field(g->query, o.field, 0), ENLSVG_STALE);
    }
    free(range);
    free(o.field);
    ground_free(g);
}

TEST(a_field_gives_the_best_of_the_paths_to_its_goals)
{
    trial_run_seeds(400, orders);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_field_gives_the_best_of_the_paths_to_its_goals),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
