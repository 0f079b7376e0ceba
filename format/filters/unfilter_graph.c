/* Rebuilds a graph slot by slot. Neighbouring corners see much the same run of others, so most
 * arcs are guessed from the arc before. A level-W edge is read once, at its lower corner. */
#include "format/filters/filters.h"

#ifndef ENLSVG_NO_ZSTD

#include <string.h>

typedef struct enlsvg_graph_reader {
    enlsvg_stream streams[ENLSVG_STREAM_COUNT];
    const enlsvg_mesh *mesh;
    enlsvg_graph graph;
    uint32_t *first_arc, *arcs, *high_levels; /* Those of `graph`, to write. */
    enlsvg_guesses *guesses;                  /* For each slot, then each hand. */
    uint32_t *w_counts, *w_found;             /* For each slot. */
    uint32_t high_level_count;
} enlsvg_graph_reader;

uint64_t enlsvg_graph_work_bytes(const enlsvg_graph_header *header)
{
    return (uint64_t)header->corner_count * (4 * sizeof(enlsvg_guesses) + 4 * sizeof(uint32_t));
}

/* Where the arc after one that arrives at `before` arrives; or ENLSVG_NONE. A slot's first arc
 * follows the slot itself. */
static inline uint32_t enlsvg_read_target(enlsvg_graph_reader *reader, uint32_t slot,
                                          uint32_t before, uint32_t rank)
{
    const enlsvg_mesh *mesh = reader->mesh;
    enlsvg_guesses *guesses = &reader->guesses[2 * before + (slot & 1)];
    uint32_t target;
    if (rank < ENLSVG_GUESSES) {
        target = guesses->slot[rank];
    } else {
        uint32_t jump = enlsvg_read_byte(
            &reader->streams[before == slot ? ENLSVG_GRAPH_FIRSTS : ENLSVG_GRAPH_JUMPS]);
        if (jump >= 0x80)
            jump += enlsvg_read_number(&reader->streams[ENLSVG_GRAPH_FAR]) << 7;
        const uint32_t corner = (before >> 1) + enlsvg_unfold(jump);
        if (corner >= mesh->header.corner_count)
            return ENLSVG_NONE;
        const enlsvg_vec heading = enlsvg_minus(mesh->vertices[corner], mesh->vertices[slot >> 1]);
        target = corner << 1 | (enlsvg_hand(heading, enlsvg_walls_at(mesh, corner)) & 1);
    }
    enlsvg_promote(guesses, rank, target);
    return target;
}

static bool enlsvg_read_w_arcs(enlsvg_graph_reader *reader, uint32_t slot)
{
    uint32_t *arcs = reader->arcs;
    const uint32_t *first_arc = reader->graph.first_arc;
    for (uint32_t target = slot; reader->w_found[slot] < reader->w_counts[slot];) {
        target = enlsvg_read_target(reader, slot, target,
                                    enlsvg_read_byte(&reader->streams[ENLSVG_GRAPH_STEPS]) & 3);
        const uint32_t back = target ^ 1;
        if (target == ENLSVG_NONE || back <= slot ||
            reader->w_found[back] == reader->w_counts[back])
            return false;
        arcs[first_arc[slot] + reader->w_found[slot]++] = enlsvg_arc(target, ENLSVG_ARC_W);
        arcs[first_arc[back] + reader->w_found[back]++] = enlsvg_arc(slot ^ 1, ENLSVG_ARC_W);
    }
    if (reader->w_counts[slot] > 1)
        enlsvg_sort_arcs(reader->mesh->vertices, slot, arcs + first_arc[slot],
                         reader->w_counts[slot]);
    return true;
}

/* Levels never rise along a slot's arcs. The first one's is told against `*top`, the last such. */
static bool enlsvg_read_finite_arcs(enlsvg_graph_reader *reader, uint32_t slot, uint32_t *top)
{
    const enlsvg_graph *graph = &reader->graph;
    const uint32_t first = graph->first_arc[slot] + reader->w_counts[slot];
    const uint32_t end = graph->first_arc[slot + 1];
    if (first == end)
        return true;
    uint32_t level = *top +=
        enlsvg_unfold(enlsvg_read_number(&reader->streams[ENLSVG_GRAPH_LEVELS]));
    for (uint32_t arc = first, target = slot; arc < end; arc++) {
        const uint32_t step = enlsvg_read_byte(&reader->streams[ENLSVG_GRAPH_STEPS]);
        level -= step >> 2 < ENLSVG_FALL_ESCAPE
                     ? step >> 2
                     : enlsvg_read_number(&reader->streams[ENLSVG_GRAPH_LEVELS]);
        target = enlsvg_read_target(reader, slot, target, step & 3);
        if (target == ENLSVG_NONE)
            return false;
        reader->arcs[arc] =
            enlsvg_arc(target, level < ENLSVG_ARC_HIGH ? level : (uint32_t)ENLSVG_ARC_HIGH);
        if (level >= ENLSVG_ARC_HIGH && reader->high_level_count < graph->header.high_level_count)
            reader->high_levels[reader->high_level_count++] = level;
    }
    return true;
}

static bool enlsvg_read_arc_counts(enlsvg_graph_reader *reader)
{
    const enlsvg_graph *graph = &reader->graph;
    uint64_t total = 0;
    for (uint32_t slot = 0; slot < 2 * graph->header.corner_count; slot++) {
        reader->w_counts[slot] = enlsvg_read_number(&reader->streams[ENLSVG_GRAPH_W_COUNTS]);
        total += reader->w_counts[slot];
        total += enlsvg_read_number(&reader->streams[ENLSVG_GRAPH_COUNTS]);
        reader->first_arc[slot + 1] = (uint32_t)total;
    }
    return total == graph->header.arc_count;
}

bool enlsvg_unfilter_graph(enlsvg_unfilter *filter)
{
    enlsvg_graph_reader reader;
    const enlsvg_graph_header *header = &reader.graph.header;
    enlsvg_read_head(filter, &reader.graph.header, sizeof *header);
    const uint32_t slots = 2 * header->corner_count;
    if (filter->work_bytes < enlsvg_graph_work_bytes(header) ||
        header->corner_count != filter->mesh->header.corner_count ||
        (uint64_t)header->skip_vertex_count + header->chain_vertex_count > header->corner_count ||
        enlsvg_graph_view(&reader.graph, filter->plain, filter->plain_bytes) != filter->plain_bytes)
        return false;
    memcpy(reader.streams, filter->streams, sizeof reader.streams);
    memset(filter->work, 0, (size_t)enlsvg_graph_work_bytes(header));
    reader.mesh = filter->mesh;
    reader.first_arc = ENLSVG_ARRAY_IN(filter->plain, reader.graph.first_arc, uint32_t);
    reader.arcs = ENLSVG_ARRAY_IN(filter->plain, reader.graph.arcs, uint32_t);
    reader.high_levels = ENLSVG_ARRAY_IN(filter->plain, reader.graph.high_levels, uint32_t);
    reader.w_counts = (uint32_t *)filter->work;
    reader.w_found = reader.w_counts + slots;
    reader.guesses = (enlsvg_guesses *)(void *)(reader.w_found + slots);
    reader.high_level_count = 0;
    if (!enlsvg_read_arc_counts(&reader))
        return false;
    uint32_t tops[2] = {0, 0};
    for (uint32_t slot = 0; slot < slots; slot++)
        if (!enlsvg_read_w_arcs(&reader, slot) ||
            !enlsvg_read_finite_arcs(&reader, slot, &tops[slot & 1]))
            return false;
    return enlsvg_derive_chains(&reader.graph, filter->plain, filter->mesh->vertices);
}

#endif
