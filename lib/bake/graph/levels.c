/* Finds the longest taut walk from every half edge, in linear time.
 *
 * The taut exits of an arrival are a prefix of its slot's half edges, so its walk is one more than
 * the longest in that prefix. Each slot has a cursor past the exits whose walks are known, and
 * settles the arrivals that need no more than those. Whatever is never settled leads to a cycle. */
#include "lib/bake/graph/full_graph.h"

typedef struct cursor {
    uint32_t exit;    /* The first whose walk is not counted. */
    uint32_t arrival; /* One past the last unsettled one, among the half edges of the other slot. */
    uint32_t longest;
    uint32_t awaited; /* The id of `exit`, while the slot waits for its walk. */
} cursor;

/* Arrivals are the reverses of the other slot's half edges; the gentler, the fewer exits. */
static void advance(const enlsvg_full_graph *full_graph, cursor *cursors, uint32_t slot,
                    enlsvg_words *ready)
{
    const enlsvg_vec *vertices = full_graph->mesh->vertices, at = vertices[slot >> 1];
    const uint32_t exit_end = full_graph->first_half_edge[slot + 1],
                   first = full_graph->first_half_edge[slot ^ 1];
    cursor own = cursors[slot];
    while (own.arrival > first) {
        const enlsvg_half_edge back = full_graph->half_edges[own.arrival - 1];
        const enlsvg_vec bound =
            enlsvg_taut_bound(enlsvg_minus(at, vertices[back.slot >> 1]), slot & 1);
        for (; own.exit < exit_end; own.exit++) {
            const enlsvg_half_edge exit = full_graph->half_edges[own.exit];
            if (enlsvg_cross(bound, enlsvg_minus(vertices[exit.slot >> 1], at)) < 0)
                break;
            const uint32_t walk = full_graph->walks[exit.id];
            if (walk == ENLSVG_NONE) {
                own.awaited = exit.id;
                cursors[slot] = own;
                return;
            }
            own.longest = walk > own.longest ? walk : own.longest;
        }
        full_graph->walks[back.id ^ 1] = own.longest + 1;
        own.arrival--;
        ready->items[ready->count] = back.slot ^ 1;
        ready->count += cursors[back.slot ^ 1].awaited == (back.id ^ 1);
    }
}

bool enlsvg_measure_walks(enlsvg_job *job, enlsvg_full_graph *full_graph)
{
    const uint32_t slots = 2 * full_graph->mesh->header.corner_count;
    cursor *cursors = ENLSVG_NEW(job, slots, cursor);
    enlsvg_words ready = {ENLSVG_NEW(job, slots + 1, uint32_t), 0, slots + 1};
    full_graph->walks = ENLSVG_NEW_NONES(job, 2 * (uint64_t)full_graph->edge_count);
    if (!enlsvg_report(job, "levels", 0))
        return false;
    for (uint32_t slot = 0; slot < slots; slot++)
        cursors[slot] = (cursor){full_graph->first_half_edge[slot],
                                 full_graph->first_half_edge[(slot ^ 1) + 1], 0, ENLSVG_NONE};
    for (uint32_t slot = 0; slot < slots; slot++) {
        advance(full_graph, cursors, slot, &ready);
        while (ready.count > 0)
            advance(full_graph, cursors, ready.items[--ready.count], &ready);
    }
    ENLSVG_RELEASE(job, cursors, ready.items);
    return enlsvg_report(job, "levels", 1);
}

/* Paths use the highest edges most, and labels answer sooner than a climb. Each edge that is raised
 * makes the file slower to open, and those under this level repay nothing. */
enum { LEAST_TOP_LEVEL = 3, MOST_TOP_LEVEL = 255 };
enum { LEAST_RAISED_EDGES = 160, CORNERS_A_RAISED_EDGE = 8 };

/* The network must be so small that it will get labels, as a search of it would only get slower. */
enum { MOST_NETWORK_EDGES = 1 << 13, INDEX_BYTES_AN_EDGE = 1 << 10 };

uint32_t enlsvg_choose_top_level(const enlsvg_job *job, const enlsvg_full_graph *full_graph)
{
    uint32_t counts[MOST_TOP_LEVEL + 1] = {0}, network_edges = 0;
    if (job->options.index != ENLSVG_BAKE_INDEX_AUTO)
        return 0;
    for (size_t edge = 0; edge < full_graph->edge_count; edge++) {
        const uint32_t *walks = &full_graph->walks[2 * edge];
        const uint32_t level = walks[0] < walks[1] ? walks[0] : walks[1];
        if (level == ENLSVG_NONE)
            network_edges++;
        else
            counts[level < MOST_TOP_LEVEL ? level : MOST_TOP_LEVEL]++;
    }
    const uint64_t fit = job->options.index_budget_bytes / INDEX_BYTES_AN_EDGE;
    uint64_t most = (uint64_t)network_edges + LEAST_RAISED_EDGES +
                    full_graph->mesh->header.corner_count / CORNERS_A_RAISED_EDGE;
    most = most < fit ? most : fit;
    most = most < MOST_NETWORK_EDGES ? most : MOST_NETWORK_EDGES;
    uint32_t top = 0;
    for (uint32_t level = MOST_TOP_LEVEL; level >= LEAST_TOP_LEVEL; level--) {
        network_edges += counts[level];
        if (network_edges > most)
            break;
        top = level;
    }
    return top;
}
