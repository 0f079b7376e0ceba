#include "lib/bake/work/job.h"

#include "lib/os/machine/machine.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef ENLSVG_NO_THREADS
enum { MAX_JOBS = 1 };
#else
enum { MAX_JOBS = 1024 };
#endif

/* Lies before the caller's part. The file's block outlives the job, so it knows its way home. */
typedef struct enlsvg_block {
    _Alignas(enlsvg_max_align) struct enlsvg_block *previous;
    struct enlsvg_block *next;
    uint64_t bytes;
    void (*release)(void *context, void *block);
    void *context;
} enlsvg_block;

static void *allocate_plainly(void *context, size_t size_bytes)
{
    (void)context;
    void *block = malloc(size_bytes);
    enlsvg_expect_full_use(block, size_bytes);
    return block;
}

static void release_plainly(void *context, void *block)
{
    (void)context;
    free(block);
}

void enlsvg_begin_job(enlsvg_job *job, const enlsvg_bake_options *options)
{
    *job = (enlsvg_job){.options = *options, .stage = "start", .advice = ""};
    enlsvg_begin_lock(&job->lock);
    enlsvg_bake_options *own = &job->options;
    if (own->allocate == NULL) {
        own->allocate = allocate_plainly;
        own->release = release_plainly;
    }
    if (own->max_memory_bytes == 0)
        own->max_memory_bytes = enlsvg_default_memory_bytes();
    if (own->jobs == 0)
        own->jobs = enlsvg_count_cores();
    if (own->jobs > MAX_JOBS)
        own->jobs = MAX_JOBS;
}

enlsvg_status enlsvg_end_job(enlsvg_job *job, enlsvg_bytes file, enlsvg_bake_result *result)
{
    if (!enlsvg_job_ok(job))
        file = (enlsvg_bytes){NULL, 0};
    for (enlsvg_block *block = job->blocks, *next; block != NULL; block = next) {
        next = block->next;
        if (block + 1 != file.data)
            block->release(block->context, block);
    }
    enlsvg_end_lock(&job->lock);
    result->bytes = file.data;
    result->size_bytes = file.size;
    result->peak_memory_bytes = job->peak_bytes;
    memcpy(result->message, job->message, sizeof result->message);
    return (enlsvg_status)enlsvg_atomic_read(&job->status);
}

void enlsvg_bake_free(enlsvg_bake_result *result)
{
    if (result == NULL || result->bytes == NULL)
        return;
    enlsvg_block *block = (enlsvg_block *)result->bytes - 1;
    block->release(block->context, block);
    result->bytes = NULL;
    result->size_bytes = 0;
}

bool enlsvg_fail(enlsvg_job *job, enlsvg_status status, const char *format, ...)
{
    if (enlsvg_atomic_replace(&job->status, ENLSVG_OK, (uint64_t)status)) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(job->message, sizeof job->message, format, arguments);
        va_end(arguments);
    }
    return false;
}

void enlsvg_remark(enlsvg_job *job, const char *format, ...)
{
    if (!enlsvg_job_ok(job))
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(job->message, sizeof job->message, format, arguments);
    va_end(arguments);
}

bool enlsvg_report(enlsvg_job *job, const char *stage, double fraction)
{
    if (job->stage != stage)
        job->stage = stage;
    if (enlsvg_job_ok(job) && job->options.progress != NULL &&
        job->options.progress(job->options.context, stage, fraction) != 0)
        return enlsvg_fail(job, ENLSVG_CANCELLED, "cancelled");
    return enlsvg_job_ok(job);
}

/* The lock must be held. */
static enlsvg_block *add_block(enlsvg_job *job, uint64_t bytes)
{
    const enlsvg_bake_options *options = &job->options;
    if (bytes > enlsvg_spare_bytes(job) || (size_t)bytes != bytes) {
        enlsvg_fail(job, ENLSVG_TOO_LARGE,
                    "needs more than the memory limit of %.1f MiB (stage: %s); raise the limit%s",
                    (double)options->max_memory_bytes / (1 << 20), job->stage, job->advice);
        return NULL;
    }
    enlsvg_block *block = options->allocate(options->context, (size_t)bytes);
    if (block == NULL) {
        enlsvg_fail(job, ENLSVG_OUT_OF_MEMORY, "out of memory while holding %.1f MiB (stage: %s)",
                    (double)job->held_bytes / (1 << 20), job->stage);
        return NULL;
    }
    *block = (enlsvg_block){NULL, job->blocks, bytes, options->release, options->context};
    if (job->blocks != NULL)
        job->blocks->previous = block;
    job->blocks = block;
    job->held_bytes += bytes;
    if (job->peak_bytes < job->held_bytes)
        job->peak_bytes = job->held_bytes;
    return block;
}

void *enlsvg_allocate(enlsvg_job *job, uint64_t count, size_t item_bytes)
{
    if (!enlsvg_job_ok(job))
        return NULL;
    enlsvg_hold_lock(&job->lock);
    enlsvg_block *block = add_block(job, sizeof *block + count * item_bytes);
    enlsvg_release_lock(&job->lock);
    return block == NULL ? NULL : block + 1;
}

void *enlsvg_allocate_filled(enlsvg_job *job, uint64_t count, size_t item_bytes, uint8_t byte)
{
    void *block = enlsvg_allocate(job, count, item_bytes);
    return block == NULL ? NULL : memset(block, byte, (size_t)count * item_bytes);
}

void enlsvg_release(enlsvg_job *job, const void *block)
{
    if (block == NULL)
        return;
    enlsvg_block *own = (enlsvg_block *)block - 1;
    enlsvg_hold_lock(&job->lock);
    *(own->previous != NULL ? &own->previous->next : &job->blocks) = own->next;
    if (own->next != NULL)
        own->next->previous = own->previous;
    job->held_bytes -= own->bytes;
    own->release(own->context, own);
    enlsvg_release_lock(&job->lock);
}

void enlsvg_release_all(enlsvg_job *job, const void *const *blocks, size_t count)
{
    for (size_t index = 0; index < count; index++)
        enlsvg_release(job, blocks[index]);
}

void enlsvg_release_since(enlsvg_job *job, const void *mark, const void *kept)
{
    for (enlsvg_block *block = job->blocks, *next; block + 1 != mark; block = next) {
        next = block->next;
        if (block + 1 != kept)
            enlsvg_release(job, block + 1);
    }
}
