/* The baked graph against the paper's definitions: the sparse visibility graph by trying every
 * pair, the levels by its Algorithm 1, and the skip network by counting degrees. A top level
 * stops that algorithm early. */
#include "lib/runtime/api/inspect.h"
#include "lib/runtime/file/contents.h"
#include "tests/support/generate.h"
#include "tests/support/trial.h"

typedef struct corner {
    spot at;
    int wall_x, wall_y; /* The diagonal on which its obstacle lies. */
    int *edges, edge_count;
} corner;

typedef struct edge {
    int ends[2];
    uint32_t level;
} edge;

typedef struct graph {
    const trial *trial;
    corner *corners;
    int corner_count;
    edge *edges;
    int edge_count;
    bool *listed; /* For each edge, whether the file has shown it. */
    uint32_t top_level;
    int skip_degree;
} graph;

/* The way from a corner to a point, mirrored so that the obstacle lies toward +x and +y. */
static spot seen_from(const corner *c, spot to)
{
    return (spot){(to.x - c->at.x) * c->wall_x, (to.y - c->at.y) * c->wall_y};
}

static bool in_taut_region(const corner *c, spot to)
{
    spot way = seen_from(c, to);
    return way.x * way.y <= 0;
}

static bool is_taut(spot before, const corner *c, spot after)
{
    spot in = seen_from(c, before), out = seen_from(c, after);
    int64_t turn = in.x * out.y - in.y * out.x;
    return (in.x > in.y && out.x < out.y && turn >= 0) ||
           (in.x < in.y && out.x > out.y && turn <= 0);
}

static bool has_corner_between(const graph *g, spot a, spot b)
{
    for (int i = 0; i < g->corner_count; i++) {
        spot at = g->corners[i].at;
        spot to_a = {a.x - at.x, a.y - at.y}, to_b = {b.x - at.x, b.y - at.y};
        if (to_a.x * to_b.y == to_a.y * to_b.x && to_a.x * to_b.x + to_a.y * to_b.y < 0)
            return true;
    }
    return false;
}

static void find_corners(graph *g)
{
    const brute *b = g->trial->brute;
    g->corner_count = b->corner_count;
    g->corners = zeroed(g->corner_count, sizeof *g->corners);
    for (int i = 0; i < g->corner_count; i++) {
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            int x = quadrant % 2 * 2 - 1, y = quadrant / 2 * 2 - 1;
            spot at = b->corners[i];
            if (brute_region(b, (spot){at.x + x, at.y + y}) == NO_REGION)
                g->corners[i] = (corner){at, x, y, NULL, 0};
        }
        g->corners[i].edges = zeroed(g->corner_count, sizeof(int));
    }
}

static void find_edges(graph *g)
{
    g->edges = zeroed((size_t)g->corner_count * g->corner_count / 2, sizeof *g->edges);
    for (int i = 0; i < g->corner_count; i++) {
        for (int k = 0; k < i; k++) {
            corner *a = &g->corners[i], *b = &g->corners[k];
            if (!in_taut_region(a, b->at) || !in_taut_region(b, a->at) ||
                brute_walk(g->trial->brute, a->at, b->at).obstructed ||
                has_corner_between(g, a->at, b->at))
                continue;
            a->edges[a->edge_count++] = b->edges[b->edge_count++] = g->edge_count;
            g->edges[g->edge_count++] = (edge){{i, k}, ENLSVG_LEVEL_W};
        }
    }
    g->listed = zeroed(g->edge_count, sizeof *g->listed);
}

static spot far_end(const graph *g, const edge *e, int near_end)
{
    return g->corners[e->ends[e->ends[0] == near_end]].at;
}

static bool has_taut_exit(const graph *g, const edge *e, int end, uint32_t level)
{
    const corner *c = &g->corners[end];
    for (int i = 0; i < c->edge_count; i++) {
        const edge *exit = &g->edges[c->edges[i]];
        if (exit->level >= level && is_taut(far_end(g, e, end), c, far_end(g, exit, end)))
            return true;
    }
    return false;
}

/* Algorithm 1. Returns the highest finite level. */
static uint32_t compute_edge_levels(graph *g)
{
    for (uint32_t level = 1;; level++) {
        if (level == g->top_level)
            return level - 1;
        bool has_changes = false;
        for (edge *e = g->edges; e < g->edges + g->edge_count; e++) {
            if (e->level == ENLSVG_LEVEL_W && (!has_taut_exit(g, e, e->ends[0], level) ||
                                               !has_taut_exit(g, e, e->ends[1], level))) {
                e->level = level;
                has_changes = true;
            }
        }
        if (!has_changes)
            return level - 1;
    }
}

static int corner_at(const graph *g, enlsvg_point point)
{
    spot at;
    scene_spot(g->trial->scene, point, &at);
    for (int i = 0; i < g->corner_count; i++)
        if (spot_equal(g->corners[i].at, at))
            return i;
    trial_fail(g->trial, "(%g, %g) is not a corner", point.x, point.y);
}

static void check_edge(void *context, enlsvg_point a, enlsvg_point b, uint32_t level)
{
    graph *g = context;
    int from = corner_at(g, a);
    spot to = g->corners[corner_at(g, b)].at;
    for (int i = 0; i < g->corners[from].edge_count; i++) {
        int number = g->corners[from].edges[i];
        const edge *e = &g->edges[number];
        if (!spot_equal(far_end(g, e, from), to) || g->listed[number])
            continue;
        if (level != e->level)
            trial_fail(g->trial, "the edge (%g, %g) (%g, %g) has level %d, expected %d", a.x, a.y,
                       b.x, b.y, (int)level, (int)e->level);
        g->listed[number] = true;
        return;
    }
    trial_fail(g->trial, "the edge (%g, %g) (%g, %g) is one too many", a.x, a.y, b.x, b.y);
}

static int level_w_degree(const graph *g, int number)
{
    int degree = 0;
    for (int i = 0; i < g->corners[number].edge_count; i++)
        degree += g->edges[g->corners[number].edges[i]].level == ENLSVG_LEVEL_W;
    return degree;
}

static void check_skip_edge(void *context, enlsvg_point a, enlsvg_point b, uint32_t value)
{
    const graph *g = context;
    if (level_w_degree(g, corner_at(g, a)) < g->skip_degree ||
        level_w_degree(g, corner_at(g, b)) < g->skip_degree || value)
        trial_fail(g->trial, "(%g, %g) (%g, %g) does not join skip vertices", a.x, a.y, b.x, b.y);
}

static void expect_count(const graph *g, const char *what, uint32_t got, uint32_t expected)
{
    if (got != expected)
        trial_fail(g->trial, "%s is %u, expected %u", what, got, expected);
}

static void check_counts(const graph *g, uint32_t max_level)
{
    int level_w_ends = 0, skip_vertices = 0, skip_ends = 0, listed = 0;
    for (int i = 0; i < g->corner_count; i++) {
        int degree = level_w_degree(g, i);
        level_w_ends += degree;
        skip_vertices += degree >= g->skip_degree;
        skip_ends += degree >= g->skip_degree ? degree : 0;
    }
    for (int i = 0; i < g->edge_count; i++)
        listed += g->listed[i];
    const enlsvg_info *info = &g->trial->opened->info;
    expect_count(g, "corners", info->corners, g->corner_count);
    expect_count(g, "the number of edges listed", listed, g->edge_count);
    expect_count(g, "edges", info->edges, g->edge_count);
    expect_count(g, "level_w_edges", info->level_w_edges, level_w_ends / 2);
    expect_count(g, "skip_vertices", info->skip_vertices, skip_vertices);
    expect_count(g, "skip_edges", info->skip_edges, skip_ends / 2);
    expect_count(g, "max_level", info->max_level, max_level);
}

static void check_hierarchy(trial *t)
{
    graph g = {.trial = t};
    g.top_level = enlsvg_contents_of(&t->opened->map)->base.graph.header.top_level;
    g.skip_degree = g.top_level != 0 ? 1 : 3;
    find_corners(&g);
    find_edges(&g);
    uint32_t max_level = compute_edge_levels(&g);
    t->call = "the baked graph";
    enlsvg_visit_edges(&t->opened->map, check_edge, &g);
    enlsvg_visit_skip_edges(&t->opened->map, check_skip_edge, &g);
    check_counts(&g, max_level);

    for (int i = 0; i < g.corner_count; i++)
        free(g.corners[i].edges);
    free(g.corners);
    free(g.edges);
    free(g.listed);
}

/* The paper gives an open pinch one vertex and the baker two, so their graphs differ there. */
static void check_random_map(rng *random, int ramp)
{
    scene *s = generate_any(random, 2 + ramp / 4);
    if (rng_percent(random, 20))
        generate_radius(random, s);
    brute *b = brute_new(s, NULL);
    s->open_gaps = b->pinch_count == 0 && rng_percent(random, 50);
    brute_free(b);
    trial *t = trial_new(s, trial_random_options(random));
    check_hierarchy(t);
    trial_free(t);
}

TEST(edges_and_levels_are_the_papers)
{
    trial_run_seeds(800, check_random_map);
}

TEST(levels_go_past_a_byte)
{
    for (int compression = ENLSVG_COMPRESS_NONE; compression <= 0; compression++) {
        trial *t =
            trial_new(generate_zigzag(4, 400), (enlsvg_bake_options){.compression = compression});
        assert_int_equal(t->opened->info.max_level, 400);
        check_hierarchy(t);
        trial_free(t);
    }
    trial *t = trial_new(generate_maze(&(rng){1}, 91, 91, 0),
                         (enlsvg_bake_options){.index = ENLSVG_BAKE_INDEX_OFF});
    assert_true(t->opened->info.max_level > 255);
    check_hierarchy(t);
    trial_free(t);
}

TEST(the_highest_edges_of_a_maze_get_labels)
{
    trial *t = trial_new(generate_maze(&(rng){1}, 61, 61, 0), (enlsvg_bake_options){0});
    assert_in_range(t->opened->info.level_w_edges, 100, t->opened->info.edges / 2);
    assert_int_equal(t->opened->info.index, ENLSVG_INDEX_LABELS);
    check_hierarchy(t);
    trial_free(t);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(edges_and_levels_are_the_papers),
        cmocka_unit_test(levels_go_past_a_byte),
        cmocka_unit_test(the_highest_edges_of_a_maze_get_labels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
