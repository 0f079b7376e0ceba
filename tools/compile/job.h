/* One map, from its file to its output. plan.c names the jobs, job.c runs one, batch.c many. */
#ifndef ENLSVG_COMPILE_JOB_H
#define ENLSVG_COMPILE_JOB_H

#include "tools/common/output.h"
#include "tools/compile/settings.h"

typedef struct job {
    char *map_path;

    /* With --out-dir, how many of the folders above the map lie within a folder that was given, and
     * how many are in its output's path. */
    size_t listed_folders, kept_folders;

    char *level; /* With --each-level, the only one to bake. */
    char *label; /* What messages call the map. */
    char *output_path, *c_name;

    /* Set by job_run(). */
    bool baked;
    bool crowded_out; /* It ran short of memory beside other bakes, and may be run again. */
    output_file output;
    char *summary, *report, *rules;
} job;

typedef struct job_list {
    job *items;
    size_t count;
} job_list;

/* Names each map's output, or exits with a usage error. The jobs last until the program ends. */
job_list jobs_plan(const settings *wanted);

/* Bakes into a temporary file, printing notes and faults. `bake` is the settings' own, with this
 * job's threads and callbacks. */
void job_run(job *work, const settings *wanted, enlsvg_bake_options bake);

/* Puts a baked job's output in place, and prints its summary. */
void job_commit(job *work, const settings *wanted);

/* Runs and commits the jobs of --out-dir, on all cores. */
void jobs_run_batch(job_list jobs, const settings *wanted);

#endif
