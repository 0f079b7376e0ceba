#include "tools/query/session.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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
    s->command = command;
    s->snap_distance = -1;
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

bool session_try_file(session *s, const char *path)
{
    close_file(s);
    s->path = path;
    const char *cause = read_file(s);
    if (!cause) {
        (void)enlsvg_buffer_bytes(s->file.bytes, s->file.size_bytes, &s->buffer_bytes);
        s->buffer = s->buffer_bytes ? malloc(s->buffer_bytes) : NULL;
        cause = s->buffer_bytes && !s->buffer ? "there is no memory to decode it into" : NULL;
    }
    if (cause) {
        fprintf(stderr, "%s: %s: %s\n", s->command->name, path, cause);
        return false;
    }
    const enlsvg_status status =
        enlsvg_open(&s->map, s->file.bytes, s->file.size_bytes, s->buffer, s->buffer_bytes, 0);
    if (status != ENLSVG_OK) {
        fprintf(stderr, "%s: %s: %s: %s%s\n", s->command->name, path, enlsvg_status_name(status),
                enlsvg_open_error(&s->map),
                status == ENLSVG_NOT_A_MAP ? "; bake a map with enlsvg-compile first" : "");
        return false;
    }
    s->info.struct_bytes = sizeof s->info;
    (void)enlsvg_get_info(&s->map, &s->info);
    return true;
}

void session_free(session *s)
{
    close_file(s);
    enlsvg_free_query(s->owned);
    enlsvg_free_obstacles(s->obstacles);
    free(s->obstacle_values.items);
    free(s->obstacle_paths.items);
    free(s->operands.items);
    free(s->closed_names.items);
    free(s->given.items);
}
