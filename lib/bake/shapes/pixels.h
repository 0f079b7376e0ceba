/* A tree of boxes that finds the points of the grid near a segment. */
#ifndef ENLSVG_BAKE_PIXELS_H
#define ENLSVG_BAKE_PIXELS_H

#include "lib/bake/shapes/fine.h"
#include "lib/bake/work/keyed.h"

typedef struct enlsvg_pixel {
    enlsvg_vec point;
    uint32_t number;
} enlsvg_pixel;

typedef struct enlsvg_pixel_box {
    enlsvg_vec low, high;
    uint32_t first, count; /* Pixels; or, if `count` is 0, the first of its two halves. */
} enlsvg_pixel_box;

/* Set `job` and zero the rest, add the points, and then build it. */
typedef struct enlsvg_pixel_tree {
    enlsvg_job *job;
    ENLSVG_LIST(enlsvg_pixel) pixels;
    ENLSVG_LIST(enlsvg_pixel_box) boxes;
} enlsvg_pixel_tree;

static inline void enlsvg_add_pixel(enlsvg_pixel_tree *tree, enlsvg_vec point, uint32_t number)
{
    ENLSVG_PUSH(tree->job, &tree->pixels, (enlsvg_pixel){point, number});
}

bool enlsvg_plant_pixels(enlsvg_pixel_tree *tree);

/* Leaves it empty. */
void enlsvg_free_pixels(enlsvg_pixel_tree *tree);

/* Sets the values of `hits` to the numbers of some points near the segment: at least those whose
 * pixels it meets, once they have grown by `margin` each way. They are within the box round its
 * rounded ends, grown likewise, and any two are always in the same order. */
bool enlsvg_find_pixels(const enlsvg_pixel_tree *tree, enlsvg_fine from, enlsvg_fine to,
                        int32_t margin, enlsvg_keyed_list *hits);

#endif
