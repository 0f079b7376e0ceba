/* Rebuilds a graph slot by slot. Neighbouring corners see much the same run of others, so most
 * arcs are guessed from the arc before. A level-W edge is read once, at its lower corner.
 *
 * In the flat form, which came with format 3, the finite arcs come after all those. They are read
 * with no branch and no geometry, and have no high levels. */
#include "format/filters/filters.h"

#ifndef ENLSVG_NO_ZSTD

#include <string.h>

/* The bits of so many slots in a word. */
#define ENLSVG_SLOTS_MASK(count) (((uint64_t)1 << (count)*ENLSVG_FLAT_SLOT_BITS) - 1)

/* The three planes lie one after another. */
typedef struct enlsvg_jumps {
    const uint8_t *at, *end; /* In the first. */
    size_t count;
} enlsvg_jumps;

typedef struct enlsvg_graph_reader {
    enlsvg_stream streams[ENLSVG_STREAM_COUNT];
    const enlsvg_mesh *mesh;
    enlsvg_graph graph;
    uint32_t *first_arc, *arcs, *high_levels; /* Those of `graph`, to write. */
    enlsvg_guesses *guesses;                  /* For each slot, then each hand. */
    uint32_t *w_counts, *w_found;             /* For each slot. */
    uint32_t high_level_count;
    bool is_flat;
    enlsvg_jumps jumps;
    uint64_t *flat_guesses; /* In the place of `guesses`. */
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

/* As above, but it may be past the last slot. A word holds three guesses, the latest lowest. The
 * planes have a jump to spare. */
static ENLSVG_INLINE uint32_t enlsvg_read_flat_target(enlsvg_jumps *jumps, uint64_t *guesses,
                                                      uint32_t before, size_t rank)
{
    static const struct {
        uint64_t moved[4], kept[4];
        uint32_t shift[4], jumped[4];
    } ranks = {{0, ENLSVG_SLOTS_MASK(1), ENLSVG_SLOTS_MASK(2), ENLSVG_SLOTS_MASK(2)},
               {ENLSVG_SLOTS_MASK(3) - ENLSVG_SLOTS_MASK(1),
                ENLSVG_SLOTS_MASK(3) - ENLSVG_SLOTS_MASK(2), 0, 0},
               {0, ENLSVG_FLAT_SLOT_BITS, 2 * ENLSVG_FLAT_SLOT_BITS, 3 * ENLSVG_FLAT_SLOT_BITS},
               {0, 0, 0, UINT32_MAX}};
    const uint8_t *at = jumps->at;
    const uint32_t jump = at[0] + ((uint32_t)at[jumps->count] << 8) +
                          ((uint32_t)at[2 * jumps->count] << 16) - ENLSVG_JUMP_BIAS;
    const uint64_t word = *guesses;
    const uint64_t target = ((word >> ranks.shift[rank]) + ((before + jump) & ranks.jumped[rank])) &
                            ENLSVG_SLOTS_MASK(1);
    *guesses =
        (word & ranks.kept[rank]) | (word & ranks.moved[rank]) << ENLSVG_FLAT_SLOT_BITS | target;
    jumps->at = at + (rank == ENLSVG_GUESSES);
    return (uint32_t)target;
}

static bool enlsvg_read_w_arcs(enlsvg_graph_reader *reader, uint32_t slot)
{
    uint32_t *arcs = reader->arcs;
    const uint32_t *first_arc = reader->graph.first_arc;
    for (uint32_t target = slot; reader->w_found[slot] < reader->w_counts[slot];) {
        const uint32_t rank = enlsvg_read_byte(&reader->streams[ENLSVG_GRAPH_STEPS]) & 3;
        target = reader->is_flat
                     ? enlsvg_read_flat_target(&reader->jumps,
                                               &reader->flat_guesses[2 * target + (slot & 1)],
                                               target, rank)
                     : enlsvg_read_target(reader, slot, target, rank);
        const uint32_t back = target ^ 1;
        if (target >= 2 * reader->graph.header.corner_count ||
            (reader->is_flat && reader->jumps.at == reader->jumps.end) || back <= slot ||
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

/* Leaves each slot and its top level in the place of its first finite arc. */
static void enlsvg_mark_first_arcs(enlsvg_graph_reader *reader)
{
    const uint32_t *first_arc = reader->first_arc, slots = 2 * reader->graph.header.corner_count;
    const enlsvg_stream levels = reader->streams[ENLSVG_GRAPH_LEVELS];
    uint32_t *const arcs = reader->arcs, tops[2] = {0, 0}, unused;
    const uint8_t *at = levels.at;
    for (uint32_t slot = 0; slot < slots && at < levels.end; slot++) {
        const uint32_t first = first_arc[slot] + reader->w_counts[slot];
        const uint32_t has_any = first != first_arc[slot + 1];
        tops[slot & 1] += enlsvg_unfold(*at & (0 - has_any));
        uint32_t *const places[2] = {&unused, &arcs[first]};
        *places[has_any] = enlsvg_arc(slot, tops[slot & 1] & 0xFF);
        at += has_any;
    }
}

/* Reads a run of finite arcs. A slot's first has its mark, and the others are 0. */
static ENLSVG_NO_INLINE bool enlsvg_read_flat_run(enlsvg_graph_reader *reader, uint32_t *arcs,
                                                  uint32_t count)
{
    enlsvg_stream *stream = &reader->streams[ENLSVG_GRAPH_STEPS];
    enlsvg_jumps jumps = reader->jumps;
    uint64_t *const guesses = reader->flat_guesses;
    const uint8_t *const steps = stream->at;
    const uint32_t slots = 2 * reader->graph.header.corner_count;
    if (count > (size_t)(stream->end - steps))
        return false;
    uint32_t target = 0, latest = 0; /* The latest mark, with the latest level. */
    for (uint32_t index = 0; index < count; index++) {
        const uint32_t mark = arcs[index], step = steps[index];
        const uint32_t is_later = mark == 0 ? UINT32_MAX : 0;
        const size_t before = enlsvg_arc_slot(mark) | (target & is_later);
        latest = (mark | (latest & is_later)) - enlsvg_arc(0, step >> 2);
        uint64_t *const of_hand = guesses + (latest & 1);
        target = enlsvg_read_flat_target(&jumps, &of_hand[2 * before], (uint32_t)before, step & 3);
        if (target >= slots || jumps.at == jumps.end)
            return false;
        arcs[index] = enlsvg_arc(target, enlsvg_arc_level_byte(latest));
    }
    stream->at += count;
    reader->jumps = jumps;
    return true;
}

static bool enlsvg_read_flat_graph(enlsvg_graph_reader *reader)
{
    const enlsvg_graph_header *header = &reader->graph.header;
    const enlsvg_stream *planes = &reader->streams[ENLSVG_GRAPH_PLANES];
    const uint32_t *first_arc = reader->first_arc;
    const enlsvg_jumps jumps = {planes->at, planes->end, (size_t)(planes->end - planes->at)};
    uint32_t w_slots = 2 * header->corner_count; /* No later slot has a level-W arc. */
    while (w_slots > 0 && reader->w_counts[w_slots - 1] == 0)
        w_slots--;
    reader->jumps = jumps;
    if (jumps.count == 0 ||
        (size_t)(planes[2].end - planes->at) / ENLSVG_JUMP_PLANES != jumps.count)
        return false;
    for (uint32_t slot = 0; slot < w_slots; slot++)
        if (!enlsvg_read_w_arcs(reader, slot))
            return false;
    enlsvg_mark_first_arcs(reader);
    for (uint32_t slot = 0; slot < w_slots; slot++) {
        const uint32_t first = first_arc[slot] + reader->w_counts[slot];
        if (first != first_arc[slot + 1] &&
            !enlsvg_read_flat_run(reader, reader->arcs + first, first_arc[slot + 1] - first))
            return false;
    }
    return enlsvg_read_flat_run(reader, reader->arcs + first_arc[w_slots],
                                header->arc_count - first_arc[w_slots]);
}

static bool enlsvg_read_slots(enlsvg_graph_reader *reader)
{
    uint32_t tops[2] = {0, 0};
    for (uint32_t slot = 0; slot < 2 * reader->graph.header.corner_count; slot++)
        if (!enlsvg_read_w_arcs(reader, slot) ||
            !enlsvg_read_finite_arcs(reader, slot, &tops[slot & 1]))
            return false;
    return true;
}

static bool enlsvg_read_arc_counts(enlsvg_graph_reader *reader)
{
    const enlsvg_graph *graph = &reader->graph;
    enlsvg_stream w_counts = reader->streams[ENLSVG_GRAPH_W_COUNTS],
                  counts = reader->streams[ENLSVG_GRAPH_COUNTS];
    const uint32_t slots = 2 * graph->header.corner_count;
    uint64_t total = 0;
    for (uint32_t slot = 0; slot < slots; slot++) {
        total += reader->w_counts[slot] = enlsvg_read_number(&w_counts);
        total += enlsvg_read_number(&counts);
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
    reader.flat_guesses = (uint64_t *)(void *)reader.guesses;
    reader.high_level_count = 0;
    reader.is_flat = enlsvg_read_number(&reader.streams[ENLSVG_STREAM_HEAD]) != 0;
    return enlsvg_read_arc_counts(&reader) &&
           (reader.is_flat ? enlsvg_read_flat_graph(&reader) : enlsvg_read_slots(&reader)) &&
           enlsvg_derive_chains(&reader.graph, filter->plain, filter->mesh->vertices);
}

#endif
