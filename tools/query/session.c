#include "tools/query/session.h"

#include <assert.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "enlsvg_agents.h"
#include "lib/import/text/text.h"
#include "lib/os/files.h"

ENLSVG_VPRINTF(3)
static void say(const session *s, const char *kind, const char *format, va_list arguments)
{
    fprintf(stderr, "%s: %s", s->command->name, kind);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
}

void session_fail(const session *s, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(s, "", format, arguments);
    va_end(arguments);
    exit(CLI_EXIT_FAILED);
}

void session_warn(const session *s, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(s, "warning: ", format, arguments);
    va_end(arguments);
}

void *session_allocate(const session *s, size_t count, size_t item_bytes)
{
    void *block = calloc(count ? count : 1, item_bytes);
    if (!block)
        session_fail(s, "out of memory");
    return block;
}

void session_reserve(const session *s, point_list *list, size_t capacity)
{
    if (capacity <= list->capacity)
        return;
    enlsvg_point *grown = realloc(list->items, 2 * capacity * sizeof *grown);
    if (!grown)
        session_fail(s, "out of memory");
    list->items = grown;
    list->capacity = 2 * capacity;
}

void session_parse(session *s, const cli_command *command, int argc, char **argv)
{
    assert(command->option_count < SESSION_MOST_OPTIONS);
    for (size_t i = 0; i < command->option_count; i++)
        s->options[i] = command->options[i];
    s->options[command->option_count] =
        (cli_option){"--agent", "NAME", "which of the file's agents", .text = &s->agent};
    s->with_agent = *command;
    s->with_agent.options = s->options;
    s->with_agent.option_count++;
    s->command = command = &s->with_agent;
    s->snap_distance = s->within = -1;
    s->operands = cli_parse(command, argc, argv);
    if (s->operands.count == 0)
        cli_usage_error(command, "no FILE was given");
}

void session_expect_operands(const session *s, size_t count)
{
    if (s->operands.count > count + 1)
        cli_usage_error(s->command, "unexpected argument '%s'", s->operands.items[count + 1]);
    if (s->operands.count < count + 1)
        cli_usage_error(s->command, "expected %zu argument%s after FILE, not %zu", count,
                        text_plural(count), s->operands.count - 1);
}

static void close_file(session *s)
{
    if (!s->piped_bytes)
        enlsvg_unmap_file(&s->file);
    free(s->piped_bytes);
    free(s->buffer);
    s->piped_bytes = s->buffer = NULL;
    s->file = (enlsvg_file){0};
}

static const char *read_whole(session *s)
{
    text_file piped;
    if (!text_read_bytes(s->path, UINT32_MAX, &piped))
        return os_error_text(errno);
    s->piped_bytes = piped.bytes;
    s->file = (enlsvg_file){piped.bytes, piped.size};
    return NULL;
}

/* Returns NULL, or the cause. What cannot be mapped is read, which also sets errno on Windows. */
static const char *read_file(session *s)
{
    os_file_facts facts;
    if (strcmp(s->path, "-") == 0 || (os_examine(s->path, &facts) && facts.kind != OS_REGULAR_FILE))
        return read_whole(s);
    switch (enlsvg_map_file(s->path, &s->file)) {
    case ENLSVG_OK:
        return NULL;
    case ENLSVG_NOT_A_MAP:
        return "the file is empty";
    case ENLSVG_TOO_LARGE:
        return "the file is too large for this machine";
    default:
        return read_whole(s);
    }
}

static bool refuse_agent(const session *s, const char *name)
{
    enlsvg_agent agent;
    uint32_t i = 0;
    fprintf(stderr, "%s: %s: no agent is named '%s'; it has", s->command->name, s->path, name);
    for (; enlsvg_get_agent(s->file.bytes, s->file.size_bytes, i, &agent) == ENLSVG_OK; i++)
        fprintf(stderr, "%s '%s'", i ? "," : "", text_show(text_span_of(agent.name)).text);
    fputs(i ? "\n" : " none\n", stderr);
    return false;
}

bool session_try_agent(session *s, const char *name)
{
    enlsvg_agent agent = {name, s->file.bytes, s->file.size_bytes};
    const enlsvg_status found =
        name ? enlsvg_find_agent(agent.file, agent.file_bytes, name, &agent) : ENLSVG_OK;
    if (found == ENLSVG_NOT_FOUND)
        return refuse_agent(s, name);
    free(s->buffer);
    (void)enlsvg_buffer_bytes(agent.file, agent.file_bytes, &s->buffer_bytes);
    s->buffer = s->buffer_bytes ? malloc(s->buffer_bytes) : NULL;
    if (s->buffer_bytes && !s->buffer) {
        fprintf(stderr, "%s: %s: there is no memory to decode it into\n", s->command->name,
                s->path);
        return false;
    }
    /* Where the agent was not found for a fault, opening the whole says more about most faults. */
    const enlsvg_status opened =
        enlsvg_open(&s->map, agent.file, agent.file_bytes, s->buffer, s->buffer_bytes, 0);
    const enlsvg_status status = opened != ENLSVG_OK ? opened : found;
    if (status != ENLSVG_OK) {
        fprintf(stderr, "%s: %s: %s: %s%s\n", s->command->name, s->path, enlsvg_status_name(status),
                opened != ENLSVG_OK ? enlsvg_open_error(&s->map) : "the list of agents is damaged",
                status == ENLSVG_NOT_A_MAP ? "; bake a map with enlsvg-compile first" : "");
        return false;
    }
    s->info.struct_bytes = sizeof s->info;
    (void)enlsvg_get_info(&s->map, &s->info);
    return true;
}

bool session_try_file(session *s, const char *path)
{
    close_file(s);
    s->path = path;
    const char *cause = read_file(s);
    if (cause)
        fprintf(stderr, "%s: %s: %s\n", s->command->name, path, cause);
    return !cause && session_try_agent(s, s->agent);
}

static void close_map(session *s)
{
    close_file(s);
    enlsvg_free_query(s->owned);
    enlsvg_free_obstacles(s->obstacles);
    enlsvg_free_field(s->field);
}

void session_free(session *s)
{
    close_map(s);
    if (s->sight)
        close_map(s->sight);
    free(s->sight);
    free(s->given_obstacles.values.items);
    free(s->given_obstacles.paths.items);
    free(s->given_digs.values.items);
    free(s->given_digs.paths.items);
    free(s->operands.items);
    free(s->closed_names.items);
    free(s->given.items);
}
