/* Many maps at once. The bakes share --max-memory; one that is crowded out runs again alone. */
#define _POSIX_C_SOURCE 200809L
#include "tools/compile/console.h"
#include "tools/compile/job.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

typedef struct batch {
    job_list jobs;
    const settings *wanted;
    size_t worker_count;
    atomic_size_t started, finished, held_bytes;
} batch;

/* Precedes each block, to say how much its release gives back. */
typedef union block_header {
    size_t size_bytes;
    max_align_t aligned;
} block_header;

static void *allocate_shared(void *context, size_t size_bytes)
{
    batch *all = context;
    const uint64_t limit = all->wanted->bake.max_memory_bytes;
    if (size_bytes > limit || size_bytes > SIZE_MAX / 2)
        return NULL;
    const bool fits = atomic_fetch_add(&all->held_bytes, size_bytes) <= limit - size_bytes;
    block_header *header = fits ? malloc(sizeof *header + size_bytes) : NULL;
    if (!header) {
        all->held_bytes -= size_bytes;
        return NULL;
    }
    header->size_bytes = size_bytes;
    return header + 1;
}

static void release_shared(void *context, void *block)
{
    batch *all = context;
    block_header *header = block ? (block_header *)block - 1 : NULL;
    all->held_bytes -= header ? header->size_bytes : 0;
    free(header);
}

static int32_t show_progress(void *context, const char *stage, double fraction)
{
    (void)stage, (void)fraction;
    batch *all = context;
    console_progress("of the maps", (double)all->finished / (double)all->jobs.count);
    return 0;
}

static void run(batch *all, job *work, size_t sharing)
{
    enlsvg_bake_options bake = all->wanted->bake;
    bake.jobs =
        sharing > 1 ? (uint32_t)((all->wanted->jobs + sharing - 1) / sharing) : all->wanted->jobs;
    bake.progress = show_progress;
    bake.context = all;
    if (all->worker_count > 1) {
        bake.allocate = allocate_shared;
        bake.release = release_shared;
    }
    job_run(work, all->wanted, bake);
    job_commit(work, all->wanted);
    all->finished += !work->crowded_out;
}

/* The last maps get more threads each, since the workers that finish have nothing else to take. */
static void *work_through(void *context)
{
    batch *all = context;
    const size_t count = all->jobs.count, workers = all->worker_count;
    for (size_t i = all->started++; i < count; i = all->started++)
        run(all, &all->jobs.items[i], count - i < workers && i >= workers ? count - i : workers);
    return NULL;
}

void jobs_run_batch(job_list jobs, const settings *wanted)
{
    size_t count = jobs.count, helper_count = 0;
    batch all = {.jobs = jobs,
                 .wanted = wanted,
                 .worker_count = count < wanted->jobs ? count : wanted->jobs};

    /* Without helpers this thread does it all. */
    pthread_t *helpers = calloc(all.worker_count, sizeof *helpers);
    while (helpers && helper_count + 1 < all.worker_count &&
           pthread_create(&helpers[helper_count], NULL, work_through, &all) == 0)
        helper_count++;
    work_through(&all);
    for (size_t i = 0; i < helper_count; i++)
        pthread_join(helpers[i], NULL);
    free(helpers);

    all.worker_count = 1;
    for (size_t i = 0; i < count; i++)
        if (jobs.items[i].crowded_out)
            run(&all, &jobs.items[i], 1);
}
