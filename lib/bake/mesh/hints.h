/* The grid from which the runtime starts to look for a point's triangle. */
#ifndef ENLSVG_BAKE_HINTS_H
#define ENLSVG_BAKE_HINTS_H

#include "format/mesh.h"
#include "lib/bake/work/job.h"

/* Sets the grid's size from the number of triangles. */
void enlsvg_size_hints(enlsvg_mesh_header *header, enlsvg_vec extent);

/* Gives each square the triangle that comes nearest to its centre. */
bool enlsvg_fill_hints(enlsvg_job *job, const enlsvg_mesh *mesh);

#endif
