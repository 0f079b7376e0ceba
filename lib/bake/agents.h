/* Checks the agents of one file, each alone and against the first. */
#ifndef ENLSVG_BAKE_AGENTS_H
#define ENLSVG_BAKE_AGENTS_H

#include "format/layout.h"
#include "lib/bake/work/job.h"

typedef struct enlsvg_agent_draft {
    enlsvg_bake_source source;
    enlsvg_meta meta;
} enlsvg_agent_draft;

/* A draft for each agent, or NULL. `names` is their section. */
enlsvg_agent_draft *enlsvg_accept_agents(enlsvg_job *job, const enlsvg_bake_agent *agents,
                                         size_t count, enlsvg_bytes *names);

/* Puts the job's agent, if it has one, before the message of its fault. */
void enlsvg_blame_agent(enlsvg_job *job);

#endif
