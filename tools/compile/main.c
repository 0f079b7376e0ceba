/* enlsvg-compile: reads maps with lib/import, and bakes them with enlsvg_bake(). */
#include "lib/os/files.h"
#include "lib/os/paths.h"
#include "lib/os/program.h"
#include "lib/os/text.h"
#include "tools/compile/console.h"
#include "tools/compile/job.h"

#include <stdlib.h>
#include <string.h>

/* Makes the folders of a path, up to `length`. */
static bool make_folders(const char *path, size_t length)
{
    char *copy = os_strdup(path);
    bool done = copy != NULL;
    for (size_t end = 1; done && end <= length; end++) {
        if (!os_is_separator(path[end]) && end < length)
            continue;
        copy[end] = '\0';
        done = os_make_folder(copy);
        copy[end] = path[end];
    }
    free(copy);
    return done || fail_to_write(path);
}

static bool make_output_folders(job_list jobs, const settings *wanted)
{
    bool done = !wanted->out_dir || make_folders(wanted->out_dir, strlen(wanted->out_dir));
    for (const job *work = jobs.items; done && work < jobs.items + jobs.count; work++)
        if (work->kept_folders > 0)
            done = make_folders(work->output_path, os_folder_length(work->output_path) - 1);
    return done;
}

static bool can_write(const char *path)
{
    return !path || output_probe(path) || fail_to_write(path);
}

static int32_t show_stage(void *context, const char *stage, double fraction)
{
    (void)context;
    console_progress(stage, fraction);
    return 0;
}

static void write_rules(FILE *stream, job_list jobs, const settings *wanted)
{
    (void)wanted;
    for (size_t i = 0; i < jobs.count; i++)
        fputs(jobs.items[i].rules, stream);
}

static void write_reports(FILE *stream, job_list jobs, const settings *wanted)
{
    fputs(wanted->out_dir ? "[" : "", stream);
    for (size_t i = 0; i < jobs.count; i++)
        fprintf(stream, "%s%s", i ? ", " : "", jobs.items[i].report);
    fputs(wanted->out_dir ? "]\n" : "\n", stream);
}

static bool prepare(output_file *file, const char *path,
                    void (*write)(FILE *, job_list, const settings *), job_list jobs,
                    const settings *wanted)
{
    if (!path)
        return true;
    if (!output_open(file, path))
        return fail_to_write(path);
    write(file->stream, jobs, wanted);
    return output_flush(file) || fail_to_write(path);
}

static bool all_baked(job_list jobs)
{
    size_t failed = 0;
    for (size_t i = 0; i < jobs.count; i++)
        failed += !jobs.items[i].baked;
    if (failed && jobs.count > 1)
        console_print(PROGRAM ": %zu of %zu maps failed", failed, jobs.count);
    return failed == 0;
}

/* With -o, everything is on the disk before anything is replaced. */
static bool compile(job_list jobs, const settings *wanted)
{
    if (wanted->out_dir) {
        jobs_run_batch(jobs, wanted);
    } else {
        enlsvg_bake_options bake = wanted->bake;
        bake.jobs = wanted->jobs;
        bake.progress = show_stage;
        job_run(&jobs.items[0], wanted, bake);
    }

    output_file depfile = {0}, report = {0};
    const bool done = all_baked(jobs) &&
                      prepare(&depfile, wanted->depfile, write_rules, jobs, wanted) &&
                      prepare(&report, wanted->report, write_reports, jobs, wanted) &&
                      (output_commit(&depfile) || fail_to_write(wanted->depfile)) &&
                      (output_commit(&report) || fail_to_write(wanted->report));
    output_discard(&depfile);
    output_discard(&report);
    if (done && !wanted->out_dir)
        job_commit(&jobs.items[0], wanted);
    return done && jobs.items[0].baked;
}

int main(int argc, char **argv)
{
    os_start_program(&argc, &argv);
    const settings *wanted = settings_parse(argc, argv);
    const job_list jobs = jobs_plan(wanted);
    if (!wanted->quiet)
        console_allow_progress();

    const bool done = make_output_folders(jobs, wanted) && can_write(wanted->depfile) &&
                      can_write(wanted->report) && compile(jobs, wanted);
    for (size_t i = 0; i < jobs.count; i++)
        output_discard(&jobs.items[i].output);
    return done ? CLI_EXIT_OK : CLI_EXIT_FAILED;
}
