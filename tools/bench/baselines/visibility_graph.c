#include "tools/bench/baselines/visibility_graph.h"

#include <stdlib.h>

#include "tools/bench/baselines/frontier.h"

/* The nodes are the corners, then the start and the goal. */
struct visibility_graph {
    const sight *sight;
    visibility_kind kind;
    uint32_t start, goal;
    vertex *places;
    uint8_t *walls; /* For each corner, a bit for each of `diagonals` that is blocked. */
    size_t *first_edges;
    corner_list edges;

    frontier frontier;
    corner_list start_sees, goal_sees;
    bool *sees_goal;
};

static const vertex diagonals[4] = {{1, 1}, {-1, -1}, {1, -1}, {-1, 1}};
enum { ON_FALLING_DIAGONAL = 3 };

static vertex way(vertex from, vertex to)
{
    return (vertex){to.x - from.x, to.y - from.y};
}

static bool in_taut_region(const visibility_graph *g, uint32_t corner, vertex other)
{
    const vertex to = way(g->places[corner], other);
    return g->walls[corner] & ON_FALLING_DIAGONAL ? to.x * to.y <= 0 : to.x * to.y >= 0;
}

/* Both neighbours are in the taut region. The turn is taut if they are on opposite sides of a
 * blocked tile, with at most a half turn between them through it. */
static bool is_taut(const visibility_graph *g, vertex before, uint32_t corner, vertex after)
{
    const vertex in = way(g->places[corner], before), out = way(g->places[corner], after);
    const int64_t turn = (int64_t)in.x * out.y - (int64_t)in.y * out.x;
    for (int32_t i = 0; i < 4; i++) {
        if (!(g->walls[corner] >> i & 1))
            continue;
        const bool comes_clockwise = in.x * diagonals[i].y > in.y * diagonals[i].x;
        const bool leaves_clockwise = diagonals[i].x * out.y > diagonals[i].y * out.x;
        if (comes_clockwise == leaves_clockwise && (comes_clockwise ? turn >= 0 : turn <= 0))
            return true;
    }
    return false;
}

static bool has_corner_between(const sight *s, vertex from, vertex to)
{
    const vertex whole = way(from, to);
    int32_t steps = abs(whole.x);
    for (int32_t other = abs(whole.y); other != 0;) {
        const int32_t rest = steps % other;
        steps = other;
        other = rest;
    }
    for (int32_t i = 1; i < steps; i++)
        if (sight_is_corner(s,
                            (vertex){from.x + whole.x / steps * i, from.y + whole.y / steps * i}))
            return true;
    return false;
}

static void keep_sparse_edges(visibility_graph *g, uint32_t corner)
{
    const vertex here = g->places[corner];
    size_t kept = g->first_edges[corner];
    for (size_t i = kept; i < g->edges.count; i++) {
        const uint32_t other = g->edges.items[i];
        if (in_taut_region(g, corner, g->places[other]) && in_taut_region(g, other, here) &&
            !has_corner_between(g->sight, here, g->places[other]))
            g->edges.items[kept++] = other;
    }
    g->edges.count = kept;
}

visibility_graph *visibility_graph_new(const sight *s, visibility_kind kind)
{
    const size_t node_count = (size_t)s->corner_count + 2;
    visibility_graph *g = cli_allocate(1, sizeof *g);
    *g = (visibility_graph){.sight = s,
                            .kind = kind,
                            .start = s->corner_count,
                            .goal = s->corner_count + 1,
                            .places = cli_allocate(node_count, sizeof *g->places),
                            .walls = cli_allocate(node_count, sizeof *g->walls),
                            .first_edges = cli_allocate(node_count, sizeof *g->first_edges),
                            .frontier = frontier_new(node_count),
                            .sees_goal = cli_allocate(node_count, sizeof *g->sees_goal)};
    for (uint32_t corner = 0; corner < s->corner_count; corner++) {
        const vertex at = g->places[corner] = s->corners[corner];
        for (int32_t i = 0; i < 4; i++)
            if (grid_blocked(s->grid, at.x - (diagonals[i].x < 0), at.y - (diagonals[i].y < 0)))
                g->walls[corner] |= (uint8_t)(1 << i);
    }
    for (uint32_t corner = 0; corner < s->corner_count; corner++) {
        sight_scan(s, g->places[corner], &g->edges);
        if (kind == VISIBILITY_SPARSE)
            keep_sparse_edges(g, corner);
        g->first_edges[corner + 1] = g->edges.count;
    }
    return g;
}

void visibility_graph_free(visibility_graph *g)
{
    free(g->places);
    free(g->walls);
    free(g->first_edges);
    free(g->edges.items);
    frontier_free(&g->frontier);
    free(g->start_sees.items);
    free(g->goal_sees.items);
    free(g->sees_goal);
    free(g);
}

static void relax(visibility_graph *g, uint32_t node, uint32_t next)
{
    frontier *f = &g->frontier;
    const double cost = f->nodes[node].cost + vertex_distance(g->places[node], g->places[next]);
    if (frontier_improves(f, next, cost))
        frontier_reach(f, next, node, cost, vertex_distance(g->places[next], g->places[g->goal]));
}

static void expand_start(visibility_graph *g)
{
    for (size_t i = 0; i < g->start_sees.count; i++) {
        const uint32_t corner = g->start_sees.items[i];
        if (g->kind == VISIBILITY_FULL || in_taut_region(g, corner, g->places[g->start]))
            relax(g, g->start, corner);
    }
}

static void expand_corner(visibility_graph *g, uint32_t corner)
{
    const vertex before = g->places[g->frontier.nodes[corner].parent];
    for (size_t i = g->first_edges[corner]; i < g->first_edges[corner + 1]; i++) {
        const uint32_t next = g->edges.items[i];
        if (g->kind == VISIBILITY_FULL || is_taut(g, before, corner, g->places[next]))
            relax(g, corner, next);
    }
    if (g->sees_goal[corner])
        relax(g, corner, g->goal);
}

static double search(visibility_graph *g)
{
    frontier_begin(&g->frontier, g->start);
    for (uint32_t node; frontier_next(&g->frontier, &node);) {
        if (node == g->goal)
            return frontier_finish(&g->frontier, node);
        if (node == g->start)
            expand_start(g);
        else
            expand_corner(g, node);
    }
    return -1;
}

static void link_goal(visibility_graph *g, bool linked)
{
    for (size_t i = 0; i < g->goal_sees.count; i++)
        g->sees_goal[g->goal_sees.items[i]] = linked;
}

double visibility_graph_walk(visibility_graph *g, trip ends)
{
    if (sight_is_clear(g->sight, ends.start, ends.goal))
        return vertex_distance(ends.start, ends.goal);
    g->places[g->start] = ends.start;
    g->places[g->goal] = ends.goal;
    g->start_sees.count = g->goal_sees.count = 0;
    sight_scan(g->sight, ends.start, &g->start_sees);
    sight_scan(g->sight, ends.goal, &g->goal_sees);
    link_goal(g, true);
    const double length = search(g);
    link_goal(g, false);
    return length;
}
