#include "lib/bake/work/parallel.h"

typedef struct pool {
    enlsvg_job *job;
    const char *stage;
    enlsvg_task *task;
    void *context;
    uint32_t count;
    enlsvg_atomic next_task, helpers;
} pool;

static void work(pool *shared, uint32_t worker)
{
    while (enlsvg_job_ok(shared->job)) {
        const uint32_t index = (uint32_t)enlsvg_atomic_add(&shared->next_task, 1);
        if (index >= shared->count)
            break;
        shared->task(shared->context, worker, index);
        if (worker == 0 && shared->stage != NULL)
            enlsvg_report(shared->job, shared->stage, (double)(index + 1) / shared->count);
    }
}

static void work_on_thread(void *context)
{
    pool *shared = context;
    work(shared, (uint32_t)enlsvg_atomic_add(&shared->helpers, 1) + 1);
}

/* A thread that cannot start is no fault: the others take its share. */
bool enlsvg_run_tasks(enlsvg_job *job, const char *stage, uint32_t count, enlsvg_task *task,
                      void *context)
{
    pool shared = {.job = job, .stage = stage, .task = task, .context = context, .count = count};
    const uint32_t workers = count < job->options.jobs ? count : job->options.jobs;
    enlsvg_thread *threads = workers > 1 ? ENLSVG_NEW(job, workers, enlsvg_thread) : NULL;
    uint32_t started = 0;
    if (stage != NULL)
        enlsvg_report(job, stage, 0);
    while (threads != NULL && started + 1 < workers &&
           enlsvg_start_thread(&threads[started], work_on_thread, &shared))
        started++;
    work(&shared, 0);
    while (started > 0)
        enlsvg_join_thread(&threads[--started]);
    enlsvg_release(job, threads);
    return enlsvg_job_ok(job);
}
