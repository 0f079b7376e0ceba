/* Runs numbered tasks on all of the job's threads. */
#ifndef ENLSVG_BAKE_PARALLEL_H
#define ENLSVG_BAKE_PARALLEL_H

#include "lib/bake/work/job.h"

/* `worker` is under options.jobs. It may pick scratch memory, but must not change the result. */
typedef void enlsvg_task(void *context, uint32_t worker, uint32_t index);

/* Reports progress unless `stage` is NULL. False if the job has failed. */
bool enlsvg_run_tasks(enlsvg_job *job, const char *stage, uint32_t count, enlsvg_task *task,
                      void *context);

/* Keeps the scratch of two workers out of one cache line. */
typedef struct enlsvg_padding {
    uint8_t unused[64];
} enlsvg_padding;

#endif
