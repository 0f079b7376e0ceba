/* The lengths on the baked floor from its corners to a few far points. Obstacles and closed doors
 * only make paths longer, so no path is shorter than the difference between its ends' lengths.
 * landmarks.c measures them when a set is made, and guide.c makes them a search's estimate. */
#ifndef ENLSVG_RUNTIME_WORLD_LANDMARKS_H
#define ENLSVG_RUNTIME_WORLD_LANDMARKS_H

#include "format/outlook.h"
#include "lib/runtime/file/contents.h"
#include "lib/runtime/mesh/space.h"

/* Each of the largest regions has landmarks of its own. */
enum {
    ENLSVG_MARKED_REGIONS = 8,
    ENLSVG_MOST_LANDMARKS = ENLSVG_MARKED_REGIONS * ENLSVG_LANDMARK_COUNT
};

typedef struct enlsvg_set_landmarks {
    enlsvg_outlook outlook; /* Its guests are the landmarks. It has no memory for a look. */

    /* For each corner, and then for each landmark. A corner's hold only for a path that can turn
     * there; other lengths may be too long. */
    enlsvg_marks *marks;
    uint32_t shift; /* Of their costs. */
} enlsvg_set_landmarks;

/* False where the straight line guides as well, or there is no graph to measure with. */
bool enlsvg_needs_landmarks(const enlsvg_contents *contents);

/* With memory, it measures them. That takes more of it for the while, up to the size returned. */
uint64_t enlsvg_survey_landmarks(enlsvg_set_landmarks *landmarks, const enlsvg_contents *contents,
                                 enlsvg_arena *arena);

/* Gives a copy of the landmarks' outlook the memory for a look. */
void enlsvg_cut_landmark_look(enlsvg_arena *arena, enlsvg_outlook *outlook);

/* Makes `seen` the corners and the landmarks in sight of a baked site. Unless it `enters_all`, it
 * passes over the dead ends that hold no landmark. `window` is as for enlsvg_look_out_of(). */
void enlsvg_look_for_marks(enlsvg_outlook *outlook, const enlsvg_space *floor, enlsvg_site site,
                           bool enters_all, const enlsvg_ray_pair *window);

static inline int16_t enlsvg_mark_for(uint64_t cost, uint32_t shift)
{
    return (int16_t)enlsvg_cheaper(cost >> shift, ENLSVG_LANDMARK_MAX);
}

#endif
