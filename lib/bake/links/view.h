/* What can be seen all round a corner or a link's end: the corners, and the ends. */
#ifndef ENLSVG_BAKE_LINKS_VIEW_H
#define ENLSVG_BAKE_LINKS_VIEW_H

#include "format/links.h"
#include "format/outlook.h"
#include "lib/bake/graph/ray.h"
#include "lib/bake/work/list.h"

/* Vertices are numbered as in the graph of links; see enlsvg_vertex_of_end(). */
typedef struct enlsvg_link_view {
    enlsvg_job *job;
    const enlsvg_mesh *mesh;
    enlsvg_vec *points; /* For each vertex. */
    uint32_t vertex_count;
    bool has_pinched_end; /* One lies on a closed pinch. */
    enlsvg_outlook outlook;

    enlsvg_anchor *anchors;
    uint32_t *first_home; /* For each end's vertex, and one more. */
    enlsvg_words homes;   /* The triangles that can be entered from each end. */
} enlsvg_link_view;

/* Adds the triangles that hold a point, borders included. */
void enlsvg_list_holders(enlsvg_job *job, const enlsvg_mesh *mesh, enlsvg_vec point,
                         enlsvg_words *triangles);

bool enlsvg_begin_link_view(enlsvg_job *job, const enlsvg_mesh *mesh, const enlsvg_links *links,
                            bool open_gaps, enlsvg_link_view *view);
void enlsvg_end_link_view(const enlsvg_link_view *view);

/* Sets what the outlook has seen, which may include the vertex itself. */
void enlsvg_look_from_vertex(enlsvg_link_view *view, uint32_t vertex);

#endif
