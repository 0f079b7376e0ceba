/* Names the outputs, and makes sure before any work that no two of them are one file. */
#include "lib/os/paths.h"
#include "lib/os/text.h"
#include "tools/compile/c_array.h"
#include "tools/compile/folder.h"
#include "tools/compile/job.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_KEPT_FOLDERS = 64 };

#define new_text(...) ((char *)cli_must(os_format(__VA_ARGS__)))

/* Leaves what is safe in a path, a message and a C name. */
static char *make_plain(char *text)
{
    for (char *c = text; *c; c++)
        *c = (char)(isalnum((unsigned char)*c) ? *c : '_');
    return text;
}

/* The last folders of a map's path, as many as are to be kept, each with a '/' after it. */
static char *folders_of(const job *work)
{
    const char *name = os_file_name(work->map_path);
    char *given = new_text("%.*s.", (int)(name - work->map_path), work->map_path);
    char *real = work->kept_folders > work->listed_folders ? os_real_path(given) : NULL;
    char *path = real ? new_text("%s/", real)
                      : new_text("%.*s", (int)(name - work->map_path), work->map_path);
    size_t start = strlen(path);
    for (size_t left = real ? work->kept_folders : work->listed_folders;
         left > 0 && start > os_drive_length(path) + 1; left--)
        for (path[--start] = '/'; start > 0 && !os_is_separator(path[start - 1]);)
            start--;
    char *folders = new_text("%s", path + start);
    free(given);
    free(real);
    free(path);
    return folders;
}

static void name_in_folder(job *work, const settings *wanted)
{
    const char *stem = os_file_name(work->map_path), *dot = strrchr(stem, '.');
    const int length = (int)(dot && dot != stem ? (size_t)(dot - stem) : strlen(stem));
    char *tail = make_plain(work->level ? new_text("_%s", work->level) : new_text("%s", ""));
    char *folders = folders_of(work);

    const char *folder = wanted->out_dir;
    const char *joint = folder[os_folder_length(folder)] ? "/" : "";
    free(work->label);
    free(work->output_path);
    free(work->c_name);
    work->output_path = new_text("%s%s%s%.*s%s.%s", folder, joint, folders, length, stem, tail,
                                 wanted->c_name ? "c" : "enlsvg");
    work->label = work->level ? new_text("%s (%s)", work->map_path, tail + 1)
                              : new_text("%s", work->map_path);
    work->c_name =
        wanted->c_name
            ? make_plain(new_text("%s_%s%.*s%s", wanted->c_name, folders, length, stem, tail))
            : NULL;
    free(tail);
    free(folders);
}

static void name_alone(job *work, const settings *wanted)
{
    work->output_path = cli_must(os_strdup(wanted->output));
    work->label =
        cli_must(os_strdup(strcmp(work->map_path, "-") == 0 ? "standard input" : work->map_path));
    work->c_name = wanted->c_name ? cli_must(os_strdup(wanted->c_name)) : NULL;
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
        cli_usage_error("the output, --depfile and --report must be different files");

    for (size_t i = 0; i < last; i++) {
        const bool same_path = os_same_spelling(jobs[i].output_path, work->output_path);
        if (same_path || (work->c_name && strcmp(jobs[i].c_name, work->c_name) == 0))
            cli_usage_error("'%s' and '%s' would both become '%s'", jobs[i].label, work->label,
                            same_path ? work->output_path : work->c_name);
    }
}

/* With --out-dir, the flag gives only the start of a name. */
static void check_c_name(const char *name)
{
    const char *owner = c_array_is_name(name) ? c_name_owner(name) : "C or C++";
    if (owner)
        cli_usage_error("--emit-c: the name '%s' is taken by %s; choose another, such as '%s_map'",
                        name, owner, name);
}

static void add_job(job_list *jobs, const settings *wanted, const char *path, size_t folders,
                    const char *level)
{
    jobs->items = cli_must(realloc(jobs->items, (jobs->count + 1) * sizeof *jobs->items));
    job *work = &jobs->items[jobs->count++];
    *work = (job){.map_path = cli_must(os_strdup(path)),
                  .listed_folders = folders,
                  .kept_folders = folders,
                  .level = level ? cli_must(os_strdup(level)) : NULL};
    if (wanted->out_dir)
        name_in_folder(work, wanted);
    else
        name_alone(work, wanted);
}

/* A map with no list of levels gets one job, which also reports any fault in it. */
static void add_map(job_list *jobs, const settings *wanted, const char *path, size_t folders)
{
    if (wanted->out_dir && strcmp(path, "-") == 0)
        cli_usage_error("standard input has no name for --out-dir; use -o");
    import_map map = {0};
    if (wanted->each_level)
        import_list_levels(path, &wanted->import, &map);
    for (size_t i = 0; i < map.levels.count; i++)
        add_job(jobs, wanted, path, folders, map.levels.items[i]);
    if (map.levels.count == 0)
        add_job(jobs, wanted, path, folders, NULL);
    import_free(&map);
}

static void add_argument(job_list *jobs, const settings *wanted, const char *path)
{
    os_file_facts facts;
    if (!wanted->out_dir || !os_examine(path, &facts) || facts.kind != OS_FOLDER) {
        add_map(jobs, wanted, path, 0);
        return;
    }
    os_names maps = {0};
    folder_list_maps(path, wanted, &maps);
    for (size_t i = 0; i < maps.count; i++) {
        size_t folders = 0;
        for (const char *c = maps.items[i] + strlen(path) + 1; *c; c++)
            folders += os_is_separator(*c);
        add_map(jobs, wanted, maps.items[i], folders);
    }
    os_free_names(&maps);
}

static bool would_collide(const job *one, const job *other)
{
    return one != other && os_same_spelling(one->output_path, other->output_path);
}

static bool are_in_one_folder(job one, job other)
{
    one.kept_folders = other.kept_folders = SIZE_MAX;
    char *first = folders_of(&one), *second = folders_of(&other);
    const bool is_one = os_same_spelling(first, second);
    free(first);
    free(second);
    return is_one;
}

/* Maps of one name keep as many of their folders as tell them apart. Returns whether any grew. */
static bool keep_more_folders(job_list jobs, const settings *wanted)
{
    bool *grows = cli_allocate(jobs.count, sizeof *grows), has_grown = false;
    for (size_t i = 0; i < jobs.count; i++)
        for (size_t k = 0; k < jobs.count && !grows[i]; k++)
            grows[i] = would_collide(&jobs.items[i], &jobs.items[k]) &&
                       jobs.items[i].kept_folders < MOST_KEPT_FOLDERS &&
                       !are_in_one_folder(jobs.items[i], jobs.items[k]);
    for (size_t i = 0; i < jobs.count; i++) {
        jobs.items[i].kept_folders += grows[i];
        if (grows[i])
            name_in_folder(&jobs.items[i], wanted);
        has_grown |= grows[i];
    }
    free(grows);
    return has_grown;
}

job_list jobs_plan(const settings *wanted)
{
    /* Static, so that they are no leak in a leak checker's eyes. */
    static job_list jobs;
    for (size_t i = 0; i < wanted->maps.count; i++)
        add_argument(&jobs, wanted, wanted->maps.items[i]);
    while (keep_more_folders(jobs, wanted))
        continue;
    for (size_t i = 0; i < jobs.count; i++)
        check_apart(jobs.items, i, wanted);
    for (size_t i = 0; wanted->c_name && i < jobs.count; i++)
        check_c_name(jobs.items[i].c_name);
    return jobs;
}
