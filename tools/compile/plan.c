/* Names the outputs, and makes sure before any work that no two of them are one file. */
#define _POSIX_C_SOURCE 200809L
#include "tools/compile/console.h"
#include "tools/compile/job.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static void *must(void *block)
{
    if (!block) {
        console_print(PROGRAM ": out of memory");
        exit(CLI_EXIT_FAILED);
    }
    return block;
}

static char *join(const char *head, const char *joint, const char *stem, int stem_length,
                  const char *tail)
{
    size_t capacity = strlen(head) + strlen(joint) + (size_t)stem_length + strlen(tail) + 1;
    char *text = must(malloc(capacity));
    snprintf(text, capacity, "%s%s%.*s%s", head, joint, stem_length, stem, tail);
    return text;
}

static void name_in_folder(job *work, const settings *wanted)
{
    if (strcmp(work->map_path, "-") == 0)
        cli_usage_error(&compile_command, "standard input has no name for --out-dir; use -o");
    const char *slash = strrchr(work->map_path, '/'), *stem = slash ? slash + 1 : work->map_path;
    const char *dot = strrchr(stem, '.');
    int length = (int)(dot && dot != stem ? (size_t)(dot - stem) : strlen(stem));

    const char *folder = wanted->out_dir;
    work->output_path = join(folder, folder[strlen(folder) - 1] == '/' ? "" : "/", stem, length,
                             wanted->c_name ? ".c" : ".enlsvg");
    if (!wanted->c_name)
        return;
    work->c_name = join(wanted->c_name, "_", stem, length, "");
    for (char *c = work->c_name; *c; c++)
        *c = (char)(isalnum((unsigned char)*c) ? *c : '_');
}

static bool are_one_file(const char *a, const char *b)
{
    return a && b && output_same_file(a, b);
}

static void check_apart(const job *jobs, size_t last, const settings *wanted)
{
    const job *work = &jobs[last];
    if (are_one_file(work->output_path, wanted->depfile) ||
        are_one_file(work->output_path, wanted->report) ||
        are_one_file(wanted->depfile, wanted->report))
        cli_usage_error(&compile_command,
                        "the output, --depfile and --report must be different files");

    for (size_t i = 0; i < last; i++) {
        bool same_path = strcmp(jobs[i].output_path, work->output_path) == 0;
        if (same_path || (work->c_name && strcmp(jobs[i].c_name, work->c_name) == 0))
            cli_usage_error(&compile_command, "'%s' and '%s' would both become '%s'",
                            jobs[i].map_path, work->map_path,
                            same_path ? work->output_path : work->c_name);
    }
}

job *jobs_plan(const settings *wanted)
{
    /* Static, so that an exit on bad usage leaks nothing in a leak checker's eyes. */
    static job *volatile jobs;
    jobs = must(calloc(wanted->maps.count, sizeof *jobs));
    for (size_t i = 0; i < wanted->maps.count; i++) {
        jobs[i].map_path = wanted->maps.items[i];
        if (wanted->out_dir) {
            name_in_folder(&jobs[i], wanted);
        } else {
            jobs[i].output_path = must(strdup(wanted->output));
            jobs[i].c_name = wanted->c_name ? must(strdup(wanted->c_name)) : NULL;
        }
        check_apart(jobs, i, wanted);
    }
    return jobs;
}

void jobs_free(job *jobs, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        output_discard(&jobs[i].output);
        free(jobs[i].output_path);
        free(jobs[i].c_name);
        free(jobs[i].summary);
        free(jobs[i].report);
        free(jobs[i].rules);
    }
    free(jobs);
}
