/* Links: checks those of the source, and makes their sections. */
#ifndef ENLSVG_BAKE_LINKS_H
#define ENLSVG_BAKE_LINKS_H

#include "lib/bake/doors/doors.h"

/* All that can be told without a mesh. */
bool enlsvg_check_links(enlsvg_job *job, const enlsvg_bake_source *source, const enlsvg_meta *meta);

/* Makes LINK, if there are any. A link with an end that is not free in `mesh` is a fault, or in a
 * file of agents is left out. */
bool enlsvg_bake_links(enlsvg_job *job, const enlsvg_bake_source *source, const enlsvg_meta *meta,
                       const enlsvg_door_list *doors, const enlsvg_mesh *mesh,
                       enlsvg_bytes sections[ENLSVG_SECTION_KINDS]);

/* link_graph.c: makes WALK or PNTS, unless the map has costs or there is no room, and notes
 * that in LINK.
 * The draft must have its graph and its index, if any. */
bool enlsvg_bake_link_graph(enlsvg_job *job, const enlsvg_meta *meta, const enlsvg_draft *draft,
                            enlsvg_bytes sections[ENLSVG_SECTION_KINDS]);

#endif
