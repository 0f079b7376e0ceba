/* A tree of boxes that finds the points of the grid near a segment. */
#ifndef ENLSVG_BAKE_POINT_TREE_H
#define ENLSVG_BAKE_POINT_TREE_H

#include "lib/bake/shapes/subpixel.h"
#include "lib/bake/work/keyed.h"

typedef struct enlsvg_tree_point {
    enlsvg_vec point;
    uint32_t number;
} enlsvg_tree_point;

typedef struct enlsvg_point_box {
    enlsvg_vec low, high;
    uint32_t first, count; /* Points; or, if `count` is 0, the first of its two halves. */
} enlsvg_point_box;

/* Set `job` and zero the rest, add the points, and then build it. */
typedef struct enlsvg_point_tree {
    enlsvg_job *job;
    ENLSVG_LIST(enlsvg_tree_point) points;
    ENLSVG_LIST(enlsvg_point_box) boxes;
} enlsvg_point_tree;

static inline void enlsvg_add_to_tree(enlsvg_point_tree *tree, enlsvg_vec point, uint32_t number)
{
    ENLSVG_PUSH(tree->job, &tree->points, (enlsvg_tree_point){point, number});
}

bool enlsvg_build_tree(enlsvg_point_tree *tree);

/* Leaves it empty. */
void enlsvg_free_tree(enlsvg_point_tree *tree);

/* Sets the values of `hits` to the numbers of some points near the segment: at least those whose
 * pixels it meets, once they have grown by `margin` each way. They are within the box round its
 * rounded ends, grown likewise, and any two are always in the same order. */
bool enlsvg_find_in_tree(const enlsvg_point_tree *tree, enlsvg_subpixel from, enlsvg_subpixel to,
                         int32_t margin, enlsvg_keyed_list *hits);

#endif
