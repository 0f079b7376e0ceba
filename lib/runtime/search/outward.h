/* A search with no goal, which shows its owner every part of the floor together with the eye that
 * is the last turn on the way there. Some parts are also shown with worse eyes, but few. */
#ifndef ENLSVG_RUNTIME_SEARCH_OUTWARD_H
#define ENLSVG_RUNTIME_SEARCH_OUTWARD_H

#include "lib/runtime/search/search.h"

/* The best arrival at a vertex, whether or not a path can turn there. */
typedef struct enlsvg_arrival {
    uint64_t cost;
    uint32_t triangle; /* It tells the side of a closed pinch. */
    uint32_t next;     /* In the list of the vertices that have one. */
} enlsvg_arrival;

/* Where a cone's two rays enter a triangle, from the eye and to within a step each way. */
typedef struct enlsvg_crossings {
    enlsvg_vec left, right;
} enlsvg_crossings;

typedef struct enlsvg_outward enlsvg_outward;
struct enlsvg_outward {
    enlsvg_search search;
    enlsvg_search_memory memory;
    enlsvg_arrival *arrivals;
    uint32_t first_arrival;

    /* `entry` is zero for a triangle about the eye. */
    void (*show)(enlsvg_outward *outward, const enlsvg_glimpse *glimpse, enlsvg_crossings entry);
};

/* As enlsvg_cut_search_memory(). */
void enlsvg_cut_outward(enlsvg_arena *arena, enlsvg_outward *outward, uint32_t vertex_count,
                        uint32_t end_count, uint32_t source_count);

/* Then set `show`, and give outward->search its links and sources. */
void enlsvg_begin_outward(enlsvg_outward *outward, const enlsvg_space *space, uint64_t limit);

/* Expands one node. False if none is left. */
bool enlsvg_step_outward(enlsvg_outward *outward);

void enlsvg_end_outward(enlsvg_outward *outward);

/* Where a ray from the eye crosses the edge from `left` to `right`, to within a step each way. */
enlsvg_vec enlsvg_crossing(enlsvg_vec ray, enlsvg_vec left, enlsvg_vec right);

#endif
