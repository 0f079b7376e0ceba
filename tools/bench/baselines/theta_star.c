#include "tools/bench/baselines/theta_star.h"

#include <stdlib.h>

#include "tools/bench/baselines/frontier.h"

struct theta_star {
    const sight *sight;
    uint32_t columns;
    frontier frontier;
};

theta_star *theta_star_new(const sight *s)
{
    theta_star *t = cli_allocate(1, sizeof *t);
    t->sight = s;
    t->columns = (uint32_t)s->grid->width + 1;
    t->frontier = frontier_new(t->columns * ((size_t)s->grid->height + 1));
    return t;
}

void theta_star_free(theta_star *t)
{
    frontier_free(&t->frontier);
    free(t);
}

static uint32_t node_of(const theta_star *t, vertex v)
{
    return (uint32_t)v.y * t->columns + (uint32_t)v.x;
}

static vertex vertex_of(const theta_star *t, uint32_t node)
{
    return (vertex){(int32_t)(node % t->columns), (int32_t)(node / t->columns)};
}

/* A diagonal step has one tile under it, and a straight step needs one of the two beside it. */
static bool can_step(const grid *g, vertex from, vertex step)
{
    return !grid_blocked(g, from.x - (step.x < 0), from.y - (step.y < 0)) ||
           !grid_blocked(g, from.x - (step.x <= 0), from.y - (step.y <= 0));
}

static void expand(theta_star *t, uint32_t node, vertex goal)
{
    static const vertex steps[8] = {{1, 0}, {-1, 0}, {0, 1},  {0, -1},
                                    {1, 1}, {-1, 1}, {1, -1}, {-1, -1}};
    frontier *f = &t->frontier;
    const uint32_t parent = f->nodes[node].parent;
    const vertex here = vertex_of(t, node), before = vertex_of(t, parent);
    for (int32_t i = 0; i < 8; i++) {
        if (!can_step(t->sight->grid, here, steps[i]))
            continue;
        const vertex to = {here.x + steps[i].x, here.y + steps[i].y};
        uint32_t next = node_of(t, to), via = parent;
        double cost = f->nodes[parent].cost + vertex_distance(before, to);
        /* The shortcut is never the longer way, so the costly check can often be spared. */
        if (!frontier_improves(f, next, cost))
            continue;
        if (!sight_is_clear(t->sight, before, to)) {
            via = node;
            cost = f->nodes[node].cost + vertex_distance(here, to);
        }
        if (frontier_improves(f, next, cost))
            frontier_reach(f, next, via, cost, vertex_distance(to, goal));
    }
}

double theta_star_walk(theta_star *t, trip ends)
{
    frontier_begin(&t->frontier, node_of(t, ends.start));
    for (uint32_t node; frontier_next(&t->frontier, &node);) {
        if (node == node_of(t, ends.goal))
            return frontier_finish(&t->frontier, node);
        expand(t, node, ends.goal);
    }
    return -1;
}
