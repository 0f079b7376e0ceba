/* Finds the longest taut walk from every strand, in linear time.
 *
 * The taut exits of an arrival are a prefix of its slot's strands, so its walk is one more than the
 * longest in that prefix. Each slot has a cursor past the exits whose walks are known, and settles
 * the arrivals that need no more than those. Whatever is never settled leads to a cycle. */
#include "lib/bake/graph/web.h"

typedef struct cursor {
    uint32_t exit;    /* The first whose walk is not counted. */
    uint32_t arrival; /* One past the last unsettled one, among the strands of the other slot. */
    uint32_t longest;
    uint32_t awaited; /* The id of `exit`, while the slot waits for its walk. */
} cursor;

/* Arrivals are the reverses of the other slot's strands; the gentler those are, the fewer exits. */
static void advance(const enlsvg_web *web, cursor *cursors, uint32_t slot, enlsvg_words *ready)
{
    const enlsvg_vec *vertices = web->mesh->vertices, at = vertices[slot >> 1];
    const uint32_t exit_end = web->first_strand[slot + 1], first = web->first_strand[slot ^ 1];
    cursor own = cursors[slot];
    while (own.arrival > first) {
        const enlsvg_strand back = web->strands[own.arrival - 1];
        const enlsvg_vec bound =
            enlsvg_taut_bound(enlsvg_minus(at, vertices[back.slot >> 1]), slot & 1);
        for (; own.exit < exit_end; own.exit++) {
            const enlsvg_strand exit = web->strands[own.exit];
            if (enlsvg_cross(bound, enlsvg_minus(vertices[exit.slot >> 1], at)) < 0)
                break;
            const uint32_t walk = web->walks[exit.id];
            if (walk == ENLSVG_NONE) {
                own.awaited = exit.id;
                cursors[slot] = own;
                return;
            }
            own.longest = walk > own.longest ? walk : own.longest;
        }
        web->walks[back.id ^ 1] = own.longest + 1;
        own.arrival--;
        ready->items[ready->count] = back.slot ^ 1;
        ready->count += cursors[back.slot ^ 1].awaited == (back.id ^ 1);
    }
}

bool enlsvg_measure_walks(enlsvg_job *job, enlsvg_web *web)
{
    const uint32_t slots = 2 * web->mesh->header.corner_count;
    cursor *cursors = ENLSVG_TAKE(job, slots, cursor);
    enlsvg_words ready = {ENLSVG_TAKE(job, slots + 1, uint32_t), 0, slots + 1};
    web->walks = ENLSVG_TAKE_NONES(job, 2 * (uint64_t)web->edge_count);
    if (!enlsvg_report(job, "levels", 0))
        return false;
    for (uint32_t slot = 0; slot < slots; slot++)
        cursors[slot] =
            (cursor){web->first_strand[slot], web->first_strand[(slot ^ 1) + 1], 0, ENLSVG_NONE};
    for (uint32_t slot = 0; slot < slots; slot++) {
        advance(web, cursors, slot, &ready);
        while (ready.count > 0)
            advance(web, cursors, ready.items[--ready.count], &ready);
    }
    enlsvg_give_back(job, cursors);
    enlsvg_give_back(job, ready.items);
    return enlsvg_report(job, "levels", 1);
}
