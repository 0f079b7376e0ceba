/* Hangs each border from the one just west of its upper end. The ground east of that one is the
 * ground west of this, so a walk of the tree reaches every border by crossing borders. */
#ifndef ENLSVG_BAKE_BORDER_TREE_H
#define ENLSVG_BAKE_BORDER_TREE_H

#include "lib/bake/shapes/drawing.h"

typedef struct enlsvg_border_node {
    uint32_t parent, child, sibling; /* Or ENLSVG_NONE. */
} enlsvg_border_node;

/* The points must be in order of y and then x, and the borders in order of `from`, which is less
 * than `to`. West is then a border's right hand. Entry `borders.count` is the root: all outside. */
enlsvg_border_node *enlsvg_build_border_tree(const enlsvg_drawing *drawing,
                                             const enlsvg_arrangement *arrangement);

#endif
