/* On seeded maps with links, every query agrees with Dijkstra's algorithm over all walks between
 * the links' ends. On tiles those come from the brute force; among polygons, from a bake without
 * links.
 */
#include "enlsvg_links.h"
#include "enlsvg_obstacles.h"
#include "lib/runtime/file/contents.h"
#include "tests/support/generate.h"
#include "tests/support/trial.h"

#include <math.h>

enum { MOST_LINKS = 140, MOST_POINTS = 1024, GOALS = 8, AREAS = 3, NAMES = 8, OBSTACLES = 3 };

/* What links cost. The baker indexes each kind in another way. */
typedef enum fare { MIXED, NEARLY_FREE, FLAT, BY_LENGTH } fare;

typedef struct land {
    rng *random;
    scene *scene; /* Its last door is the obstacles, which only the brute force sees as one. */
    bool is_slanted;
    fare fare;
    enlsvg_point corners[4][3];
    enlsvg_bake_options options;
    enlsvg_bake_link links[MOST_LINKS];
    int link_count;
    uint8_t closed; /* By the names' digits. */
    bool has_obstacles;

    opened *linked, *plain;
    enlsvg_obstacles *sets[2];
    void *workspaces[2];
    brute *brute;
    double (*walks)[2 * MOST_LINKS]; /* Between ends. */
    double arrivals[2 * MOST_LINKS]; /* At each end by its link, from the start. */
} land;

static const char *const names[NAMES] = {"0", "1", "2", "3", "4", "5", "6", "7"};

static opened *bake(const land *l, int link_count)
{
    enlsvg_door_rect rects[64];
    enlsvg_shape shapes[COUNT_OF(l->corners)];
    const scene *s = l->scene;
    enlsvg_bake_source source = {.struct_bytes = sizeof source,
                                 .width = s->width,
                                 .height = s->height,
                                 .min_x = s->min_x,
                                 .min_y = s->min_y,
                                 .tiles = s->tiles,
                                 .door_rects = rects,
                                 .shapes = shapes,
                                 .shape_count = l->is_slanted ? COUNT_OF(shapes) : 0,
                                 .links = l->links,
                                 .link_count = link_count};
    for (int i = 0; i < s->rect_count - OBSTACLES; i++)
        rects[source.door_rect_count++] =
            (enlsvg_door_rect){names[s->rects[i].door], s->min_x + s->rects[i].x,
                               s->min_y + s->rects[i].y, s->rects[i].width, s->rects[i].height};
    for (int i = 0; i < COUNT_OF(shapes); i++)
        shapes[i] = (enlsvg_shape){.point_count = 3, .points = l->corners[i]};
    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    if (enlsvg_bake(&source, &l->options, &result) != ENLSVG_OK)
        fail_msg("%s", result.message);
    opened *o = opened_new(result.bytes, result.size_bytes, 0);
    assert_status(o->status, ENLSVG_OK);
    enlsvg_bake_free(&result);
    return o;
}

static spot spot_of(const land *l, enlsvg_point point)
{
    spot at;
    assert_true(scene_spot(l->scene, point, &at));
    return at;
}

static enlsvg_point end_of(const land *l, int end)
{
    return end % 2 ? l->links[end / 2].to : l->links[end / 2].from;
}

static bool same_point(enlsvg_point a, enlsvg_point b)
{
    return a.x == b.x && a.y == b.y;
}

static enlsvg_point pick(const land *l)
{
    if (l->link_count > 0 && rng_percent(l->random, 15))
        return end_of(l, rng_below(l->random, 2 * l->link_count));
    return scene_point(l->scene, brute_pick_start(l->brute, l->random));
}

static double walk(const land *l, enlsvg_point a, enlsvg_point b)
{
    double length;
    if (l->is_slanted)
        return enlsvg_find_length(l->plain->query, a, b, &length) == ENLSVG_OK ? length : INFINITY;
    return brute_status(l->brute, spot_of(l, a), spot_of(l, b)) == ENLSVG_OK
               ? brute_length(l->brute, spot_of(l, a), spot_of(l, b))
               : INFINITY;
}

static bool can_cross(const land *l, int entry)
{
    const enlsvg_bake_link *link = &l->links[entry / 2];
    return !(l->closed >> (link->name[0] - '0') & 1) && !(entry % 2 && link->one_way) &&
           l->walks[entry ^ 1][entry ^ 1] == 0;
}

static void find_arrivals(land *l, enlsvg_point start)
{
    const int ends = 2 * l->link_count;
    bool is_done[2 * MOST_LINKS] = {false};
    for (int end = 0; end < ends; end++)
        l->arrivals[end ^ 1] =
            can_cross(l, end) ? walk(l, start, end_of(l, end)) + l->links[end / 2].cost : INFINITY;
    for (int round = 0; round < ends; round++) {
        int next = -1;
        for (int end = 0; end < ends; end++)
            next = !is_done[end] && (next < 0 || l->arrivals[end] < l->arrivals[next]) ? end : next;
        is_done[next] = true;
        for (int end = 0; end < ends; end++)
            if (can_cross(l, end))
                l->arrivals[end ^ 1] =
                    fmin(l->arrivals[end ^ 1],
                         l->arrivals[next] + l->walks[next][end] + l->links[end / 2].cost);
    }
}

static double cheapest(const land *l, enlsvg_point start, enlsvg_point goal)
{
    double least = walk(l, goal, start);
    for (int end = 0; end < 2 * l->link_count; end++)
        if (l->arrivals[end] < least)
            least = fmin(least, l->arrivals[end] + walk(l, goal, end_of(l, end)));
    return least;
}

static void expect_length(const land *l, double got, double expected, enlsvg_point a,
                          enlsvg_point b)
{
    if (got == expected || fabs(got - expected) < LENGTH_TOLERANCE)
        return;
    scene_print(l->scene, &l->closed, stderr);
    fail_msg("%.7f, not %.7f, from %g,%g to %g,%g", got, expected, a.x, a.y, b.x, b.y);
}

/* Each step is a link that is open that way, or else a straight walk. */
static double replay(const land *l, const enlsvg_point *points, size_t count)
{
    enlsvg_link_step steps[MOST_LINKS];
    size_t step_count, next = 0;
    double sum = 0;
    assert_status(enlsvg_path_links(l->linked->query, steps, MOST_LINKS, &step_count), ENLSVG_OK);
    assert_true(count >= 2);
    for (size_t i = 0; i + 1 < count; i++) {
        const enlsvg_point a = points[i], b = points[i + 1];
        if (next < step_count && steps[next].point == i) {
            const int link = (int)steps[next++].link;
            const int entry = 2 * link + !same_point(a, l->links[link].from);
            assert_true(same_point(a, end_of(l, entry)) && same_point(b, end_of(l, entry ^ 1)));
            assert_true(can_cross(l, entry));
            sum += l->links[link].cost;
            continue;
        }
        assert_true(count == 2 || !same_point(a, b));
        sum += hypot(a.x - b.x, a.y - b.y);
    }
    assert_int_equal(next, step_count);
    return sum;
}

static double check_path(const land *l, enlsvg_point a, enlsvg_point b)
{
    enlsvg_query *query = l->linked->query;
    enlsvg_point points[MOST_POINTS];
    size_t count, needed;
    double length, alone;
    const double expected = cheapest(l, a, b);
    const enlsvg_status on_foot = enlsvg_same_region(l->plain->query, a, b);
    const enlsvg_status status =
        enlsvg_find_path(query, a, b, points, MOST_POINTS, &count, &length);
    assert_status(status, expected < INFINITY ? ENLSVG_OK : on_foot);
    assert_status(enlsvg_same_region(query, a, b), status);
    assert_status(enlsvg_find_length(query, a, b, &alone), status);
    if (status != ENLSVG_OK)
        return expected;
    assert_true(alone == length && same_point(points[0], a) && same_point(points[count - 1], b));
    expect_length(l, length, expected, a, b);
    expect_length(l, replay(l, points, count), expected, a, b);

    const size_t room = rng_below(l->random, (int)count);
    enlsvg_point *few = zeroed(room, sizeof *few);
    assert_status(enlsvg_find_path(query, a, b, few, room, &needed, NULL), ENLSVG_SHORT_BUFFER);
    assert_int_equal(needed, count);
    free(few);
    return expected;
}

static double gap_on_foot(const land *l, enlsvg_point from, enlsvg_point goal)
{
    enlsvg_point points[MOST_POINTS];
    size_t count;
    assert_in_range(
        enlsvg_find_closest_path(l->plain->query, from, goal, points, MOST_POINTS, &count, NULL),
        ENLSVG_OK, ENLSVG_PARTIAL);
    return hypot(points[count - 1].x - goal.x, points[count - 1].y - goal.y);
}

static void check_closest(const land *l, enlsvg_point a, enlsvg_point b)
{
    enlsvg_point points[MOST_POINTS];
    size_t count;
    double length, gap = gap_on_foot(l, a, b);
    for (int end = 0; end < 2 * l->link_count; end++)
        if (l->arrivals[end] < INFINITY)
            gap = fmin(gap, gap_on_foot(l, end_of(l, end), b));
    assert_status(
        enlsvg_find_closest_path(l->linked->query, a, b, points, MOST_POINTS, &count, &length),
        gap == 0 ? ENLSVG_OK : ENLSVG_PARTIAL);
    const enlsvg_point last = points[count - 1];
    expect_length(l, hypot(last.x - b.x, last.y - b.y), gap, a, b);
    expect_length(l, replay(l, points, count), length, a, b);
    expect_length(l, length, cheapest(l, a, last), a, b);
}

static void check_from(land *l, enlsvg_point start)
{
    enlsvg_point goals[GOALS];
    double expected[GOALS], lengths[GOALS], least = INFINITY, length;
    size_t winner = 0;
    find_arrivals(l, start);
    for (int i = 0; i < GOALS; i++) {
        goals[i] = pick(l);
        expected[i] = check_path(l, start, goals[i]);
        least = fmin(least, expected[i]);
    }
    if (enlsvg_find_lengths(l->linked->query, start, goals, GOALS, lengths, NULL) != ENLSVG_OK) {
        assert_true(walk(l, start, start) == INFINITY);
        return;
    }
    for (int i = 0; i < GOALS; i++)
        expect_length(l, lengths[i] < 0 ? INFINITY : lengths[i], expected[i], start, goals[i]);
    assert_status(enlsvg_find_nearest_goal(l->linked->query, start, goals, GOALS, &winner, &length),
                  least < INFINITY ? ENLSVG_OK : ENLSVG_UNREACHABLE);
    if (least < INFINITY)
        expect_length(l, expected[winner], least, start, goals[winner]);
    check_closest(l, start, goals[0]);
    check_closest(l, start, scene_point(l->scene, brute_pick_anywhere(l->brute, l->random)));
}

static void apply_state(land *l, int side)
{
    const opened *o = side ? l->linked : l->plain;
    const scene *s = l->scene;
    uint8_t bits = 0;
    for (uint32_t name = 0, door; name < NAMES; name++)
        if (enlsvg_find_door(&o->map, names[name], &door) == ENLSVG_OK)
            bits |= (l->closed >> name & 1) << door;
    if (!l->has_obstacles || !l->sets[side])
        assert_status(enlsvg_set_doors(o->query, &bits, 1), ENLSVG_OK);
    if (l->has_obstacles && !l->sets[side]) {
        const enlsvg_obstacles_room room = {.struct_bytes = sizeof room,
                                            .most_obstacles = OBSTACLES,
                                            .most_dug_corners = l->is_slanted ? 256 : 0};
        size_t bytes = enlsvg_obstacles_bytes_for(&o->map, &room);
        assert_status(
            enlsvg_obstacles_init_for(&o->map, &room, zeroed(bytes, 1), bytes, &l->sets[side]),
            ENLSVG_OK);
        bytes = enlsvg_obstacles_query_bytes(l->sets[side]);
        l->workspaces[side] = zeroed(bytes, 1);
        assert_status(enlsvg_use_obstacles(o->query, l->sets[side], l->workspaces[side], bytes),
                      ENLSVG_OK);

        /* The edits alone must then tell the query that the ends may be covered. */
        (void)enlsvg_find_length(o->query, pick(l), pick(l), &(double){0});
        for (const scene_rect *r = s->rects + s->rect_count - OBSTACLES;
             r < s->rects + s->rect_count; r++)
            assert_status(enlsvg_add_rectangle(l->sets[side], s->min_x + r->x, s->min_y + r->y,
                                               r->width, r->height, NULL),
                          ENLSVG_OK);
    }
}

static void check_state(land *l, uint8_t closed, bool has_obstacles)
{
    const int areas = l->scene->door_count - 1;
    const uint8_t walls = (closed & ((1 << areas) - 1)) | has_obstacles << areas;
    l->closed = closed;
    l->has_obstacles = has_obstacles;
    apply_state(l, 0);
    apply_state(l, 1);
    brute_free(l->brute);
    l->brute = brute_new(l->scene, &walls);
    for (int from = 0; from < 2 * l->link_count; from++)
        for (int to = 0; to <= from; to++)
            l->walks[from][to] = l->walks[to][from] = walk(l, end_of(l, from), end_of(l, to));
    for (int i = 0; i < 3; i++)
        check_from(l, pick(l));
    for (int i = 0; i < l->link_count && i < 3; i++) {
        find_arrivals(l, l->links[i].from);
        check_path(l, l->links[i].from, l->links[i].to);
    }
}

/* A trench across the map undercuts what was baked. The brute force knows nothing of it, so this is
 * only for maps whose walks come from the bake without links. */
static void dig_trench(const land *l)
{
    const scene *s = l->scene;
    const int row = rng_below(l->random, s->height);
    for (int side = 0; side < 2; side++)
        assert_status(enlsvg_dig_rectangle(l->sets[side], s->min_x, s->min_y + row, s->width, 1),
                      ENLSVG_OK);
}

/* At the cost of its length, such a link matters only while the door or obstacle is in the way. */
static void lay_across_rect(const land *l, enlsvg_bake_link *link)
{
    const scene *s = l->scene;
    const scene_rect *rect = &s->rects[rng_below(l->random, s->rect_count)];
    link->from = (enlsvg_point){s->min_x + rect->x - 0.5, s->min_y + rect->y + 0.5};
    link->cost = rect->width + 1;
    link->to = (enlsvg_point){link->from.x + link->cost, link->from.y};
}

static void add_links(land *l, int wanted)
{
    const int dearest = (int[]){0, 2, 8, 40}[rng_below(l->random, 4)];
    const int one_way_percent = rng_percent(l->random, 60) ? 40 : 0;
    for (int tries = 0; tries < 4 * wanted && l->link_count < wanted; tries++) {
        enlsvg_bake_link *link = &l->links[l->link_count];
        link->from = pick(l);
        link->to = pick(l);
        link->cost = rng_percent(l->random, 20) ? 0 : rng_below(l->random, 10 * dearest + 1) / 10.0;
        if (rng_percent(l->random, 25))
            link->cost = hypot(link->to.x - link->from.x, link->to.y - link->from.y);
        if (rng_percent(l->random, 20))
            lay_across_rect(l, link);
        if (l->fare == BY_LENGTH)
            link->cost += hypot(link->to.x - link->from.x, link->to.y - link->from.y) * 0.98;
        else if (l->fare != MIXED)
            link->cost = rng_below(l->random, 3) / 8.0 + (l->fare == FLAT ? 5 : 0);
        link->one_way = rng_percent(l->random, one_way_percent);
        link->name = names[rng_below(l->random, NAMES)];
        l->link_count +=
            enlsvg_same_region(l->plain->query, link->from, link->to) <= ENLSVG_UNREACHABLE;
    }
}

static int kinds_tried[ENLSVG_LINK_GRAPH_SKIP_NETWORK + 1][2]; /* Without labels, and with. */
static int chains_tried, short_rows_tried, regions_tried;

/* A budget that is a byte short of what the links' graph took makes the baker fall back. */
static void bake_linked(land *l)
{
    l->linked = bake(l, l->link_count);
    const enlsvg_contents *contents = enlsvg_contents_of(&l->linked->map);
    enlsvg_point_graph points = contents->points;
    enlsvg_labels labels = contents->labels;
    if (points.header.label_count > 0 && rng_percent(l->random, 50)) {
        l->options.index_budget_bytes =
            enlsvg_point_graph_view(&points, NULL, 0) - 1 +
            (labels.labels != NULL ? enlsvg_labels_view(&labels, NULL, 0) : 0);
        opened_free(l->linked);
        l->linked = bake(l, l->link_count);
        contents = enlsvg_contents_of(&l->linked->map);
    }
    kinds_tried[contents->links.header.graph_kind][contents->points.header.label_count > 0]++;
    const enlsvg_walks_header walks = enlsvg_walks_of(contents).header;
    chains_tried += walks.chain_length != 0;
    short_rows_tried += walks.radius != 0;
    regions_tried += walks.end_count != 0 && walks.chain_length == 0 && walks.radius == 0;
}

static void try_land(rng *random, int side, bool is_slanted, int link_count, fare fare)
{
    land l = {.random = random, .scene = generate_any(random, side), .is_slanted = is_slanted};
    scene *s = l.scene;
    l.fare = fare;
    s->min_x %= 1000;
    s->min_y %= 1000;
    s->open_gaps = rng_percent(random, 50);
    s->radius = rng_percent(random, 20) ? TILE / 4 : 0;
    generate_doors(random, s, rng_percent(random, 60) ? AREAS : 0);
    for (int i = 0, door = s->door_count; i < OBSTACLES; i++) {
        const int x = rng_below(random, s->width), y = rng_below(random, s->height);
        scene_add_rect(s, (scene_rect){door, x, y, 1 + i % 2, 1 + i / 2});
    }
    for (int i = 0; i < 3 * COUNT_OF(l.corners); i++) {
        l.corners[i / 3][i % 3].x = s->min_x + rng_below(random, 16 * s->width) / 16.0;
        l.corners[i / 3][i % 3].y = s->min_y + rng_below(random, 16 * s->height) / 16.0;
    }
    l.options = trial_random_options(random);
    l.options.struct_bytes = sizeof l.options;
    if (link_count > MOST_LINKS / 2)
        l.options = (enlsvg_bake_options){.struct_bytes = sizeof l.options};
    l.options.diggable = is_slanted;
    l.options.diagonal_gaps = s->open_gaps;
    l.options.agent_radius = (double)s->radius / TILE;
    l.plain = bake(&l, 0);
    l.brute = brute_new(s, NULL);
    l.walks = zeroed(2 * (size_t)MOST_LINKS, sizeof *l.walks);
    add_links(&l, link_count);
    bake_linked(&l);

    check_state(&l, 0, false);
    check_state(&l, (uint8_t)rng_next(random), false);
    check_state(&l, rng_percent(random, 50) ? 0 : (uint8_t)rng_next(random), true);
    if (is_slanted) {
        dig_trench(&l);
        check_state(&l, l.closed, true);
    }
    for (int i = 0; i < 2; i++) {
        free(l.sets[i]);
        free(l.workspaces[i]);
    }
    free(l.walks);
    brute_free(l.brute);
    opened_free(l.linked);
    opened_free(l.plain);
    scene_free(s);
}

static void tiles(rng *random, int ramp)
{
    const fare fare = rng_percent(random, 70) ? MIXED : BY_LENGTH;
    try_land(random, 5 + ramp / 6, false, (fare == MIXED ? 1 : 14) + rng_below(random, 10), fare);
}

static void polygons(rng *random, int ramp)
{
    const fare fare = rng_percent(random, 65) ? MIXED : BY_LENGTH;
    try_land(random, 8 + ramp / 3, true, (fare == MIXED ? 1 : 14) + rng_below(random, 20), fare);
}

static fare crowd_fare;

static void crowds(rng *random, int ramp)
{
    try_land(random, 20 + ramp / 10, true, rng_between(random, MOST_LINKS - 8, MOST_LINKS),
             crowd_fare);
}

TEST(links_among_tiles_give_the_cheapest_paths)
{
    trial_run_seeds(150, tiles);
}

TEST(links_among_polygons_give_the_cheapest_paths)
{
    trial_run_seeds(80, polygons);
}

TEST(so_do_too_many_links_to_be_the_only_hubs)
{
    for (crowd_fare = MIXED; crowd_fare <= BY_LENGTH; crowd_fare++)
        trial_run_seeds(2, crowds);
}

TEST(every_kind_of_index_was_tried)
{
    if (getenv("ENLSVG_TEST_SEED") != NULL)
        skip();
    assert_true(kinds_tried[ENLSVG_LINK_GRAPH_NONE][0] > 0);
    assert_true(kinds_tried[ENLSVG_LINK_GRAPH_CORNERS][0] > 0);
    assert_true(kinds_tried[ENLSVG_LINK_GRAPH_CORNERS][1] > 0);
    assert_true(kinds_tried[ENLSVG_LINK_GRAPH_SKIP_NETWORK][1] > 0);
    assert_true(chains_tried > 0 && short_rows_tried > 0 && regions_tried > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(links_among_tiles_give_the_cheapest_paths),
        cmocka_unit_test(links_among_polygons_give_the_cheapest_paths),
        cmocka_unit_test(so_do_too_many_links_to_be_the_only_hubs),
        cmocka_unit_test(every_kind_of_index_was_tried),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
