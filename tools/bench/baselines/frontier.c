#include "tools/bench/baselines/frontier.h"

#include <stdlib.h>

frontier frontier_new(size_t node_count)
{
    frontier f = {.nodes = cli_allocate(node_count, sizeof *f.nodes)};
    /* Touches every page now, so that no query is charged for it. */
    for (size_t i = 0; i < node_count; i++)
        f.nodes[i].mark = 1;
    return f;
}

void frontier_free(frontier *f)
{
    free(f->nodes);
    free(f->heap);
    free(f->path);
}

void frontier_begin(frontier *f, uint32_t start)
{
    f->open_mark += 2;
    f->heap_count = 0;
    frontier_reach(f, start, start, 0, 0);
}

void frontier_reach(frontier *f, uint32_t node, uint32_t parent, double cost, double left)
{
    f->nodes[node] = (frontier_node){cost, parent, f->open_mark};
    const frontier_entry entry = {cost + left, node};
    f->heap = cli_make_room(f->heap, f->heap_count, &f->heap_capacity, sizeof entry);
    size_t hole = f->heap_count++;
    for (; hole > 0 && entry.estimate < f->heap[(hole - 1) / 2].estimate; hole = (hole - 1) / 2)
        f->heap[hole] = f->heap[(hole - 1) / 2];
    f->heap[hole] = entry;
}

static uint32_t pop(frontier *f)
{
    const uint32_t least = f->heap[0].node;
    const frontier_entry last = f->heap[--f->heap_count];
    size_t hole = 0;
    for (size_t child = 1; child < f->heap_count; child = 2 * hole + 1) {
        child += f->heap[child + 1].estimate < f->heap[child].estimate;
        if (last.estimate <= f->heap[child].estimate)
            break;
        f->heap[hole] = f->heap[child];
        hole = child;
    }
    f->heap[hole] = last;
    return least;
}

bool frontier_next(frontier *f, uint32_t *node)
{
    while (f->heap_count > 0) {
        *node = pop(f);
        if (f->nodes[*node].mark == f->open_mark) {
            f->nodes[*node].mark++;
            return true;
        }
    }
    return false;
}

double frontier_finish(frontier *f, uint32_t goal)
{
    size_t count = 0;
    for (uint32_t node = goal;; node = f->nodes[node].parent) {
        f->path = cli_make_room(f->path, count, &f->path_capacity, sizeof node);
        f->path[count++] = node;
        if (f->nodes[node].parent == node)
            return f->nodes[goal].cost;
    }
}
