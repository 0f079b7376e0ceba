/* Makes a source of a snapshot. Its shapes and cost areas differ from a caller's: their points are
 * pairs, each an edge, and they have already grown and been rounded. */
#ifndef ENLSVG_BAKE_SNAPSHOT_H
#define ENLSVG_BAKE_SNAPSHOT_H

#include "format/snapshot.h"
#include "lib/bake/grid.h"

/* Gives the job the snapshot, with its gap rule. */
bool enlsvg_accept_snapshot(enlsvg_job *job, const struct enlsvg_snapshot *snapshot,
                            enlsvg_bake_source *source, enlsvg_meta *meta);

/* Replaces the shapes of that source by the floor and the obstacles before they grow. */
bool enlsvg_take_drawn_shapes(enlsvg_job *job, enlsvg_bake_source *source);

#endif
