/* Errors, and the lists of notes, warnings and files. */
#include "lib/import/reader/importer.h"
#include "lib/os/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MESSAGE_BYTES = 2048, MAX_WARNINGS = 20 };

/* Names come from files, and must not be able to steer a terminal or forge a line. */
ENLSVG_VPRINTF(2)
static void format_message(char message[MESSAGE_BYTES], const char *format, va_list arguments)
{
    vsnprintf(message, MESSAGE_BYTES, format, arguments);
    for (char *c = message; *c; c++)
        if ((unsigned char)*c < ' ' || *c == '\x7F')
            *c = '?';
}

#define FORMAT_MESSAGE(message, format)                                                            \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        format_message(message, format, arguments);                                                \
        va_end(arguments);                                                                         \
    } while (0)

void import_set_error(importer *in, import_place place, const char *format, ...)
{
    if (in->map->error[0] || in->is_silent)
        return;
    char message[MESSAGE_BYTES], line[24] = "";
    FORMAT_MESSAGE(message, format);
    if (place.line)
        snprintf(line, sizeof line, ":%zu", place.line);
    const char *name = strcmp(place.path, "-") == 0 ? "standard input" : place.path;
    snprintf(in->map->error, IMPORT_ERROR_BYTES, "%.1024s%s: %s", name, line, message);
}

void import_add_choice(importer *in, const char *format, ...)
{
    static const char more[] = "\n  ...";
    char message[MESSAGE_BYTES], *error = in->map->error;
    FORMAT_MESSAGE(message, format);

    const size_t used = strlen(error), room = IMPORT_ERROR_BYTES - used;
    if (strstr(error, more))
        return;
    if (strlen(message) + 2 * sizeof more < room)
        snprintf(error + used, room, "\n  %s", message);
    else
        snprintf(error + used, room, "%s", more);
}

bool import_grow(importer *in, void *array, size_t count, size_t item_bytes)
{
    void *items;
    if ((count & (count - 1)) != 0)
        return true;
    memcpy(&items, array, sizeof items);
    items = realloc(items, (count ? 2 * count : 1) * item_bytes);
    if (!items)
        return import_out_of_memory(in);
    memcpy(array, &items, sizeof items);
    return true;
}

const char *import_add_name(importer *in, import_names *list, const char *text)
{
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], text) == 0)
            return list->items[i];
    if (!import_grow(in, &list->items, list->count, sizeof *list->items))
        return NULL;
    const char *copy = os_strdup(text);
    if (copy)
        return list->items[list->count++] = copy;
    (void)import_out_of_memory(in);
    return NULL;
}

void import_note(importer *in, const char *format, ...)
{
    char message[MESSAGE_BYTES];
    FORMAT_MESSAGE(message, format);
    if (!in->is_silent)
        import_add_name(in, &in->map->notes, message);
}

void import_warn(importer *in, const char *format, ...)
{
    char message[MESSAGE_BYTES];
    FORMAT_MESSAGE(message, format);
    import_names *warnings = &in->map->warnings;
    if (!in->is_silent && warnings->count <= MAX_WARNINGS)
        import_add_name(in, warnings,
                        warnings->count < MAX_WARNINGS ? message : "further warnings are left out");
}
