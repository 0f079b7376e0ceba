#include "lib/bake/shapes/sweep_line.h"

bool enlsvg_begin_sweep_line(enlsvg_job *job, uint32_t line_count, enlsvg_sweep_line *sweep_line)
{
    *sweep_line =
        (enlsvg_sweep_line){.job = job, .node_of = ENLSVG_NEW_ZEROS(job, line_count, uint32_t)};
    ENLSVG_PUSH(job, &sweep_line->nodes, (enlsvg_sweep_node){.line = ENLSVG_NONE});
    return enlsvg_job_ok(job);
}

void enlsvg_end_sweep_line(enlsvg_sweep_line *sweep_line)
{
    ENLSVG_RELEASE(sweep_line->job, sweep_line->nodes.items, sweep_line->node_of);
}

static void replace_child(enlsvg_sweep_node *nodes, uint32_t child, uint32_t heir)
{
    const uint32_t parent = nodes[child].parent;
    nodes[parent].children[nodes[parent].children[ENLSVG_EAST] == child] = heir;
    nodes[heir].parent = parent;
}

static void raise_node(enlsvg_sweep_node *nodes, uint32_t node)
{
    const uint32_t parent = nodes[node].parent;
    const bool way = nodes[parent].children[ENLSVG_EAST] == node;
    const uint32_t inner = nodes[node].children[!way];
    replace_child(nodes, parent, node);
    nodes[parent].children[way] = inner;
    nodes[inner].parent = parent;
    nodes[node].children[!way] = parent;
    nodes[parent].parent = node;
}

static bool outranks(uint32_t node, uint32_t other)
{
    return enlsvg_scramble(node) > enlsvg_scramble(other);
}

bool enlsvg_join_sweep_line(enlsvg_sweep_line *sweep_line, uint32_t line, uint32_t west)
{
    if (!ENLSVG_MAKE_ROOM(sweep_line->job, &sweep_line->nodes, 1))
        return false;
    enlsvg_sweep_node *nodes = sweep_line->nodes.items;
    const uint32_t node = sweep_line->spare != 0 ? sweep_line->spare : sweep_line->nodes.count++;
    if (sweep_line->spare != 0)
        sweep_line->spare = nodes[node].parent;
    const uint32_t before = west == ENLSVG_NONE ? 0 : sweep_line->node_of[west];
    const uint32_t after = nodes[before].beside[ENLSVG_EAST];
    const bool hangs_east = nodes[before].children[ENLSVG_EAST] == 0;
    nodes[node] = (enlsvg_sweep_node){line, hangs_east ? before : after, {0, 0}, {before, after}};
    nodes[nodes[node].parent].children[hangs_east] = node;
    nodes[before].beside[ENLSVG_EAST] = nodes[after].beside[ENLSVG_WEST] = node;
    sweep_line->node_of[line] = node;
    while (nodes[node].parent != 0 && outranks(node, nodes[node].parent))
        raise_node(nodes, node);
    return true;
}

void enlsvg_leave_sweep_line(enlsvg_sweep_line *sweep_line, uint32_t line)
{
    enlsvg_sweep_node *nodes = sweep_line->nodes.items;
    const uint32_t node = sweep_line->node_of[line];
    const uint32_t *children = nodes[node].children, *beside = nodes[node].beside;
    while (children[ENLSVG_WEST] != 0 && children[ENLSVG_EAST] != 0)
        raise_node(nodes, children[outranks(children[ENLSVG_EAST], children[ENLSVG_WEST])]);
    replace_child(nodes, node, children[children[ENLSVG_WEST] == 0]);
    nodes[beside[ENLSVG_WEST]].beside[ENLSVG_EAST] = beside[ENLSVG_EAST];
    nodes[beside[ENLSVG_EAST]].beside[ENLSVG_WEST] = beside[ENLSVG_WEST];
    nodes[node].parent = sweep_line->spare;
    sweep_line->spare = node;
    sweep_line->node_of[line] = 0;
}

void enlsvg_swap_in_sweep_line(enlsvg_sweep_line *sweep_line, uint32_t line, uint32_t other)
{
    const uint32_t node = sweep_line->node_of[line], other_node = sweep_line->node_of[other];
    sweep_line->nodes.items[node].line = other;
    sweep_line->nodes.items[other_node].line = line;
    sweep_line->node_of[line] = other_node;
    sweep_line->node_of[other] = node;
}
