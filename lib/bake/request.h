/* Checks what the caller asks for, fills in the defaults, and describes the map. */
#ifndef ENLSVG_BAKE_REQUEST_H
#define ENLSVG_BAKE_REQUEST_H

#include "format/layout.h"
#include "lib/bake/work/job.h"

/* Begins the job even if it returns false, so that the job can say why. */
bool enlsvg_accept_options(enlsvg_job *job, const enlsvg_bake_options *options);

/* Gives the job the agent's radius and shape. */
bool enlsvg_accept_agent(enlsvg_job *job, const enlsvg_bake_agent *agent);

bool enlsvg_accept_source(enlsvg_job *job, const enlsvg_bake_source *source,
                          enlsvg_bake_source *own_source, enlsvg_meta *meta);

#endif
