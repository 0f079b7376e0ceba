/* The mirror of format/filters/unfilter_graph.c. */
#include "lib/bake/pack/streams.h"

typedef struct graph_writer {
    enlsvg_filter *filter;
    enlsvg_guesses *guesses;
    const uint32_t *high_level;
    uint32_t tops[2];
} graph_writer;

static void put_flat_jump(enlsvg_filter *filter, uint32_t jump)
{
    for (uint32_t plane = 0; plane < ENLSVG_JUMP_PLANES; plane++)
        enlsvg_put_byte(filter, ENLSVG_GRAPH_PLANES + plane, jump >> 8 * plane);
}

static void put_step(const graph_writer *writer, uint32_t slot, uint32_t before, uint32_t target,
                     uint32_t fall)
{
    enlsvg_filter *filter = writer->filter;
    enlsvg_guesses *guesses = &writer->guesses[2 * before + (slot & 1)];
    uint32_t rank = 0;
    while (rank < ENLSVG_GUESSES && guesses->slot[rank] != target)
        rank++;
    enlsvg_promote(guesses, rank, target);
    if (fall >= ENLSVG_FALL_ESCAPE)
        enlsvg_put_varint(filter, ENLSVG_GRAPH_LEVELS, fall);
    enlsvg_put_byte(filter, ENLSVG_GRAPH_STEPS,
                    (fall < ENLSVG_FALL_ESCAPE ? fall : ENLSVG_FALL_ESCAPE) << 2 | rank);
    if (rank < ENLSVG_GUESSES)
        return;
    if (filter->is_quick) {
        put_flat_jump(filter, target - before + ENLSVG_JUMP_BIAS);
        return;
    }
    const uint32_t jump = enlsvg_fold((target >> 1) - (before >> 1));
    enlsvg_put_byte(filter, before == slot ? ENLSVG_GRAPH_FIRSTS : ENLSVG_GRAPH_JUMPS,
                    jump < 0x80 ? jump : jump | 0x80);
    if (jump >= 0x80)
        enlsvg_put_varint(filter, ENLSVG_GRAPH_FAR, (jump >> 7) - 1);
}

static void put_w_arcs(const graph_writer *writer, uint32_t slot)
{
    enlsvg_filter *filter = writer->filter;
    const enlsvg_graph *graph = &filter->graph;
    const uint32_t first = graph->first_arc[slot], end = graph->first_arc[slot + 1];
    const uint32_t w_end = enlsvg_w_end(graph, slot);
    enlsvg_put_varint(filter, ENLSVG_GRAPH_W_COUNTS, w_end - first);
    enlsvg_put_varint(filter, ENLSVG_GRAPH_COUNTS, end - w_end);
    for (uint32_t arc = first, before = slot; arc < w_end; arc++) {
        const uint32_t target = enlsvg_arc_slot(graph->arcs[arc]);
        if (target > slot) {
            put_step(writer, slot, before, target, 0);
            before = target;
        }
    }
}

static void put_finite_arcs(graph_writer *writer, uint32_t slot)
{
    enlsvg_filter *filter = writer->filter;
    const enlsvg_graph *graph = &filter->graph;
    const uint32_t w_end = enlsvg_w_end(graph, slot), end = graph->first_arc[slot + 1];
    for (uint32_t arc = w_end, before = slot, above = 0; arc < end; arc++) {
        uint32_t level = enlsvg_arc_level_byte(graph->arcs[arc]);
        if (level == ENLSVG_ARC_HIGH)
            level = *writer->high_level++;
        if (arc == w_end) {
            enlsvg_put_varint(filter, ENLSVG_GRAPH_LEVELS,
                              enlsvg_fold(level - writer->tops[slot & 1]));
            above = writer->tops[slot & 1] = level;
        }
        put_step(writer, slot, before, enlsvg_arc_slot(graph->arcs[arc]), above - level);
        before = enlsvg_arc_slot(graph->arcs[arc]);
        above = level;
    }
}

void enlsvg_filter_graph(enlsvg_filter *filter)
{
    const enlsvg_graph_header *header = &filter->graph.header;
    const uint32_t slots = 2 * header->corner_count;

    /* The flat form speeds up only the finite arcs, and has no room for a long fall in level. */
    filter->is_quick &= header->max_level < ENLSVG_FALL_ESCAPE &&
                        slots >> ENLSVG_FLAT_SLOT_BITS == 0 &&
                        2 * (uint64_t)header->arc_count >= 5 * (uint64_t)header->level_w_edge_count;
    graph_writer writer = {filter,
                           ENLSVG_NEW_ZEROS(filter->job, 2 * slots, enlsvg_guesses),
                           filter->graph.high_levels,
                           {0, 0}};
    for (uint32_t slot = 0; slot < slots && enlsvg_job_ok(filter->job); slot++) {
        put_w_arcs(&writer, slot);
        if (!filter->is_quick)
            put_finite_arcs(&writer, slot);
    }
    if (filter->is_quick) {
        for (uint32_t slot = 0; slot < slots && enlsvg_job_ok(filter->job); slot++)
            put_finite_arcs(&writer, slot);
        put_flat_jump(filter, 0);
        enlsvg_put_varint(filter, ENLSVG_STREAM_HEAD, 1);
    }
    enlsvg_release(filter->job, writer.guesses);
}
