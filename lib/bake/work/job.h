/* One bake's memory, its first fault and its progress.
 *
 * The job knows every block, and frees what is left when it ends. So a stage that meets a fault
 * just returns false, and it may allocate several blocks before it checks the job. */
#ifndef ENLSVG_BAKE_JOB_H
#define ENLSVG_BAKE_JOB_H

#include "enlsvg_bake.h"
#include "lib/os/compiler.h"
#include "lib/os/machine/atomic.h"
#include "lib/os/machine/threads.h"

#include <stdbool.h>

enum { ENLSVG_DEFAULT_INDEX_BUDGET_BYTES = 64 << 20 };

typedef struct enlsvg_job {
    enlsvg_bake_options options;            /* With the defaults filled in. */
    const enlsvg_bake_agent *agent;         /* The one being baked, if the file has agents. */
    const struct enlsvg_snapshot *snapshot; /* What the source was made of, or NULL. */
    enlsvg_lock lock;
    struct enlsvg_block *blocks;
    uint64_t held_bytes, peak_bytes;
    const char *stage;
    const char *advice; /* What else would help, should this stage pass the memory limit. */
    enlsvg_atomic status;
    char message[sizeof((enlsvg_bake_result *)NULL)->message];
} enlsvg_job;

/* A run of bytes: a section, a stream or the file. */
typedef struct enlsvg_bytes {
    const void *data;
    size_t size;
} enlsvg_bytes;

void enlsvg_begin_job(enlsvg_job *job, const enlsvg_bake_options *options);

/* Frees every block but `file`, which goes to `result` unless the job has failed. */
enlsvg_status enlsvg_end_job(enlsvg_job *job, enlsvg_bytes file, enlsvg_bake_result *result);

static inline bool enlsvg_job_ok(const enlsvg_job *job)
{
    return enlsvg_atomic_read(&job->status) == ENLSVG_OK;
}

/* Keeps the first fault. Returns false. */
bool enlsvg_fail(enlsvg_job *job, enlsvg_status status, const char *format, ...) ENLSVG_PRINTF(3);

/* Sets the message of a job that succeeds. */
void enlsvg_remark(enlsvg_job *job, const char *format, ...) ENLSVG_PRINTF(2);

/* Only from the calling thread. False once the job has failed or is cancelled. */
bool enlsvg_report(enlsvg_job *job, const char *stage, double fraction);

/* NULL once the job has failed. */
void *enlsvg_allocate(enlsvg_job *job, uint64_t count, size_t item_bytes);
void *enlsvg_allocate_filled(enlsvg_job *job, uint64_t count, size_t item_bytes, uint8_t byte);
void enlsvg_release(enlsvg_job *job, const void *block);

void enlsvg_release_all(enlsvg_job *job, const void *const *blocks, size_t count);

/* Frees every block that is newer than `mark`, but for `kept`. Only while no worker runs. */
void enlsvg_release_since(enlsvg_job *job, const void *mark, const void *kept);

#define ENLSVG_RELEASE(job, ...)                                                                   \
    enlsvg_release_all(job, (const void *[]){__VA_ARGS__},                                         \
                       sizeof((const void *[]){__VA_ARGS__}) / sizeof(void *))

#define ENLSVG_NEW(job, count, type) ((type *)enlsvg_allocate(job, count, sizeof(type)))
#define ENLSVG_NEW_ZEROS(job, count, type)                                                         \
    ((type *)enlsvg_allocate_filled(job, count, sizeof(type), 0))
#define ENLSVG_NEW_NONES(job, count) ((uint32_t *)enlsvg_allocate_filled(job, count, 4, 0xFF))

/* How much more the job may hold. Only while no worker runs. */
static inline uint64_t enlsvg_spare_bytes(const enlsvg_job *job)
{
    return job->options.max_memory_bytes - job->held_bytes;
}

#endif
