/* Tells open ground with a few small obstacles, where the search on the mesh is as fast as a graph.
 */
#ifndef ENLSVG_BAKE_OPEN_GROUND_H
#define ENLSVG_BAKE_OPEN_GROUND_H

#include "format/mesh.h"
#include "lib/bake/work/job.h"

bool enlsvg_is_open_ground(enlsvg_job *job, const enlsvg_mesh *mesh);

#endif
