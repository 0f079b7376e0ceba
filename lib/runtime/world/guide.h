/* One thread's estimates from a set's landmarks. */
#ifndef ENLSVG_RUNTIME_WORLD_GUIDE_H
#define ENLSVG_RUNTIME_WORLD_GUIDE_H

#include "lib/runtime/world/landmarks.h"

/* A mark is the sum of two lengths, each rounded down, and a set's walls are rounded too. */
enum { ENLSVG_MARK_ERROR = 3 };

/* The lengths from a point to the landmarks. The first is negative if they are not known. */
typedef struct enlsvg_marked_point {
    enlsvg_vec point;
    enlsvg_marks marks;
} enlsvg_marked_point;

typedef struct enlsvg_guide {
    const enlsvg_set_landmarks *landmarks;
    enlsvg_space floor; /* As baked. */
    enlsvg_outlook outlook;
    enlsvg_marked_point goal;

    /* For each of the set's first vertices. Marks follow from their point alone, so no edit spoils
     * them, and no answer depends on which are here. */
    enlsvg_marked_point *known;
    uint32_t known_count;
} enlsvg_guide;

void enlsvg_cut_guide(enlsvg_arena *arena, enlsvg_guide *guide, const enlsvg_contents *contents,
                      const enlsvg_set_landmarks *landmarks, uint32_t known_count);

/* `is_turn` says that a path turns there. */
void enlsvg_mark_point(enlsvg_guide *guide, enlsvg_marked_point *marked, enlsvg_vec point,
                       bool is_turn);

/* False if it can give no estimate for this goal. */
static inline bool enlsvg_mark_goal(enlsvg_guide *guide, enlsvg_vec goal)
{
    enlsvg_mark_point(guide, &guide->goal, goal, false);
    return guide->goal.marks.distance[0] >= 0;
}

/* No path on the baked floor that turns at a vertex of the set has less to go from there. */
static ENLSVG_INLINE uint64_t enlsvg_rest_by_guide(enlsvg_guide *guide, uint32_t vertex,
                                                   enlsvg_vec point)
{
    enlsvg_marked_point *known =
        &guide->known[vertex < guide->known_count ? vertex : vertex % guide->known_count];
    if (!enlsvg_same(known->point, point))
        enlsvg_mark_point(guide, known, point, true);
    const int16_t *here = known->marks.distance, *there = guide->goal.marks.distance;
    int16_t most = ENLSVG_MARK_ERROR;
    for (size_t lane = 0; lane < ENLSVG_LANDMARK_COUNT; lane++) {
        const int16_t ahead = (int16_t)(here[lane] - there[lane]), behind = (int16_t)-ahead;
        const int16_t gap = (int16_t)(ahead > behind ? ahead : behind);
        most = (int16_t)(gap > most ? gap : most);
    }
    return here[0] < 0 ? 0 : (uint64_t)(most - ENLSVG_MARK_ERROR) << guide->landmarks->shift;
}

#endif
