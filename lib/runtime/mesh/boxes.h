/* Walks a mesh's tree of boxes, to the triangles that may lie near a rectangle. */
#ifndef ENLSVG_RUNTIME_MESH_BOXES_H
#define ENLSVG_RUNTIME_MESH_BOXES_H

#include "format/mesh.h"

/* From `first` to before `end`. */
typedef struct enlsvg_triangle_span {
    uint32_t first, end;
} enlsvg_triangle_span;

static inline enlsvg_triangle_span enlsvg_all_triangles(const enlsvg_mesh *mesh)
{
    const enlsvg_triangle_span all = {0, mesh->header.triangle_count};
    return all;
}

typedef struct enlsvg_box_walk {
    const enlsvg_mesh *mesh;
    const enlsvg_box *boxes;
    enlsvg_triangle_span span;
    enlsvg_vec least, most;
    int64_t reach; /* It may be lowered on the way. */
    uint32_t count;
    uint32_t stack[ENLSVG_BOX_LEVELS * ENLSVG_BOX_FAN];
} enlsvg_box_walk;

/* `boxes` is one of the mesh's two trees. Only the triangles of `span` are looked at, and only
 * those boxes whose squared distance from the rectangle is at most `reach`. */
void enlsvg_begin_box_walk(enlsvg_box_walk *walk, const enlsvg_mesh *mesh, const enlsvg_box *boxes,
                           enlsvg_triangle_span span, enlsvg_vec least, enlsvg_vec most,
                           int64_t reach);

/* The triangles of another box within reach, roughly the nearest first. False when there is none.
 */
bool enlsvg_next_box(enlsvg_box_walk *walk, enlsvg_triangle_span *triangles);

/* Swaps an item to the end of a list, from where it is taken first. */
static inline void enlsvg_put_last(uint32_t *items, uint64_t count, uint64_t nearest)
{
    if (count > 0) {
        const uint32_t last = items[count - 1];
        items[count - 1] = items[nearest];
        items[nearest] = last;
    }
}

#endif
