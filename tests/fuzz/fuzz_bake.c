/* Bakes a scene that the input describes, and compares every query with the brute force. With
 * costs, for which there is none, a path must exist where the floor joins, and cost what it says.
 */
#include "enlsvg_costs.h"
#include "tests/fuzz/input.h"
#include "tests/support/country.h"
#include "tests/support/judge.h"

#include <math.h>

enum { MAX_SIDE = 24 };

static scene_rect take_rect(input *in, const scene *s)
{
    int shape = take(in);
    scene_rect rect = {.width = 1 + shape % 4, .height = 1 + shape / 4 % 4};
    rect.door = s->door_count - shape / 16 % (s->door_count + 1);
    rect.x = take(in) % (s->width + rect.width - 1) + 1 - rect.width;
    rect.y = take(in) % (s->height + rect.height - 1) + 1 - rect.height;
    return rect;
}

static scene *take_scene(input *in)
{
    int width = 1 + take(in) % MAX_SIDE;
    scene *s = scene_new(width, 1 + take(in) % MAX_SIDE);
    int rules = take(in), size = take(in);
    s->open_gaps = rules & 1;
    s->min_x = rules & 2 ? -5 : 0;
    s->min_y = rules & 4 ? -ENLSVG_MAX_ORIGIN : 0;
    if (rules & 8) /* At 1 + 128 n, grown walls meet exactly. */
        s->radius = rules & 16 ? 1 + 64 * (size % 8) : size;
    for (int left = rules >> 5; left > 0; left--)
        scene_add_rect(s, take_rect(in, s));
    for (int tile = 0, bits = 0; tile < s->width * s->height; tile++, bits >>= 1) {
        if (tile % 8 == 0)
            bits = take(in);
        s->tiles[tile] = bits & 1;
    }
    return s;
}

/* In quarter tiles, so that the fuzzer can steer an end to a border or a corner. */
static spot take_spot(input *in, const scene *s)
{
    int growth = s->radius ? s->radius - 1 : 0;
    spot at;
    at.x = take(in) % (4 * s->width + 1) * (TILE / 4) + growth;
    at.y = take(in) % (4 * s->height + 1) * (TILE / 4) + growth;
    return at;
}

/* From just over the least cost to just under the most, or one that must be refused. */
static float take_cost(input *in, bool *is_bad)
{
    static const float bad[] = {0, -1, NAN, INFINITY, 0.009F, 1001};
    const int code = take(in), index = code - (256 - COUNT_OF(bad));
    *is_bad = index >= 0;
    return *is_bad ? bad[index] : 0.011F * powf(1.046F, (float)code);
}

static enlsvg_point take_point(input *in)
{
    const int x = take(in) % (8 * COUNTRY_WIDTH + 1);
    return (enlsvg_point){x / 8.0, take(in) % (8 * COUNTRY_HEIGHT + 1) / 8.0};
}

/* Returns whether the baker must refuse it. The costs of walls are not read. */
static bool take_country(input *in, rng *random, country *c)
{
    bool is_bad[COUNTRY_TILES] = {false}, has_bad = false, is_bad_area;
    country_make(c, random, take(in) & (COUNTRY_DOOR | COUNTRY_SHAPES));
    for (int left = take(in) % 32; left > 0; left--) {
        const int tile = take(in) % COUNTRY_TILES;
        c->costs[tile] = take_cost(in, &is_bad[tile]);
    }
    for (int tile = 0; tile < COUNTRY_TILES; tile++)
        has_bad |= is_bad[tile] && !c->tiles[tile];
    for (uint32_t area = 0; area < c->source.cost_area_count; area++) {
        c->areas[area].cost = take_cost(in, &is_bad_area);
        c->corners[area][0] = take_point(in);
        has_bad |= is_bad_area;
    }
    return has_bad;
}

static void judge_costs(const opened *o, enlsvg_point start, enlsvg_point goal)
{
    enlsvg_point points[1024];
    size_t count;
    double length, cost;
    const enlsvg_status status =
        enlsvg_find_path(o->query, start, goal, points, COUNT_OF(points), &count, &length);
    assert_status(status, enlsvg_same_region(o->query, start, goal));
    if (status != ENLSVG_OK)
        return;
    assert_status(enlsvg_path_cost(o->query, points, count, NULL, 0, &cost), ENLSVG_OK);
    assert_true(fabs(cost - length) < 1e-3);
    assert_true(length > o->info.least_cost * hypot(goal.x - start.x, goal.y - start.y) - 1e-3);
}

static void bake_costs(input *in, rng *random)
{
    const int rules = take(in);
    const enlsvg_bake_options options = {.struct_bytes = sizeof options,
                                         .jobs = 1,
                                         .compression = ENLSVG_COMPRESS_NONE,
                                         .diagonal_gaps = rules & 1,
                                         .agent_radius = rules & 2 ? 0.3 : 0,
                                         .index = rules / 4 % 3};
    enlsvg_bake_result baked = {.struct_bytes = sizeof baked};
    country c;
    const bool is_bad = take_country(in, random, &c);
    assert_status(enlsvg_bake(&c.source, &options, &baked),
                  is_bad ? ENLSVG_BAD_ARGUMENT : ENLSVG_OK);
    if (!is_bad) {
        opened *o = opened_new(baked.bytes, baked.size_bytes, 0);
        assert_status(o->status, ENLSVG_OK);
        if (o->info.doors > 0)
            assert_status(enlsvg_set_door(o->query, 0, rules >> 7), ENLSVG_OK);
        while (in->next < in->end) {
            const enlsvg_point start = take_point(in);
            judge_costs(o, start, take_point(in));
        }
        opened_free(o);
    }
    enlsvg_bake_free(&baked);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size_bytes)
{
    input in = {bytes, bytes + size_bytes};
    const int seed = take(&in);
    rng random = {seed};
    if (seed % 4 == 3) {
        bake_costs(&in, &random);
        return 0;
    }
    int first_doors = take(&in);
    enlsvg_bake_options options = trial_random_options(&random);
    options.graph = rng_percent(&random, 30) ? ENLSVG_BAKE_GRAPH_OFF : ENLSVG_BAKE_GRAPH_AUTO;
    trial *t = trial_new(take_scene(&in), options);
    if (rng_percent(&random, 50)) {
        const enlsvg_plan narrow = {UINT32_MAX, rng_below(&random, 200), 1, 1};
        trial_replace_plan(t, rng_percent(&random, 50) ? &narrow : NULL);
    }
    if (t->closed_bytes > 0) {
        t->closed[0] = first_doors;
        trial_apply_doors(t);
    }
    for (int i = 0; i < 4 && in.next < in.end; i++) {
        spot start = take_spot(&in, t->scene), goal = take_spot(&in, t->scene);
        judge_path(t, start, goal);
        judge_ray(t, start, goal);
        judge_closest_path(t, start, goal);
    }
    judge_every_query(t, &random, 1);
    if (t->closed_bytes > 0) {
        trial_close_random_doors(t, &random);
        judge_every_query(t, &random, 1);
    }
    trial_free(t);
    return 0;
}
