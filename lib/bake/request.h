/* Checks what the caller asks for, fills in the defaults, and describes the map. */
#ifndef ENLSVG_BAKE_REQUEST_H
#define ENLSVG_BAKE_REQUEST_H

#include "lib/bake/grid.h"

/* Begins the job even if it returns false, so that the job can say why. */
bool enlsvg_accept_options(enlsvg_job *job, const enlsvg_bake_options *options);

/* Gives the job the agent's radius and shape. */
bool enlsvg_accept_agent(enlsvg_job *job, const enlsvg_bake_agent *agent);

/* The first checks what it can without a grid. The second chooses one round `floor`, and checks the
 * rest. The third does both, for a file without agents. */
bool enlsvg_take_source(enlsvg_job *job, const enlsvg_bake_source *source,
                        enlsvg_bake_source *own_source);
bool enlsvg_place_source(enlsvg_job *job, const enlsvg_bake_source *source, enlsvg_area floor,
                         enlsvg_meta *meta);
bool enlsvg_accept_source(enlsvg_job *job, const enlsvg_bake_source *source,
                          enlsvg_bake_source *own_source, enlsvg_meta *meta);

#endif
