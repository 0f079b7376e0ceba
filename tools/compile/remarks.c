#include "tools/compile/remarks.h"

#include "tools/compile/console.h"

#include <stdarg.h>
#include <string.h>

enum { REMARK_BYTES = 2304, PREFIX_BYTES = ENLSVG_MAX_AGENT_NAME + sizeof "agent '': " };

static size_t write_prefix(char text[PREFIX_BYTES], const char *agent)
{
    text[0] = '\0';
    return agent ? (size_t)snprintf(text, PREFIX_BYTES, "agent '%s': ", agent) : 0;
}

static void print(const remarks *all, bool is_warning, const char *text)
{
    if (!all->work->crowded_out && (is_warning || !all->wanted->quiet))
        console_print("%s: %s: %s", all->work->label, is_warning ? "warning" : "note", text);
}

void remarks_add(const remarks *all, bool is_warning, const char *agent, const char *format, ...)
{
    char text[REMARK_BYTES];
    const size_t used = write_prefix(text, agent);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, sizeof text - used, format, arguments);
    va_end(arguments);
    import_add_text(all->map, is_warning ? &all->map->warnings : &all->map->notes, text);
    print(all, is_warning, text);
}

bool remarks_fail(const remarks *all, const char *agent, const char *cause)
{
    char prefix[PREFIX_BYTES];
    write_prefix(prefix, agent);
    console_print(PROGRAM ": %s: %s%s", all->work->label, prefix, cause);
    return false;
}

static bool holds(import_names list, const char *text)
{
    for (size_t i = 0; i < list.count; i++)
        if (strcmp(list.items[i], text) == 0)
            return true;
    return false;
}

void remarks_take(const remarks *all, const char *agent, const import_map *map)
{
    import_map *first = all->map;
    for (size_t i = 0; i < map->notes.count; i++) {
        if (map == first)
            print(all, false, map->notes.items[i]);
        else if (!holds(first->notes, map->notes.items[i]))
            remarks_note(all, agent, "%s", map->notes.items[i]);
    }
    for (size_t i = 0; i < map->warnings.count; i++) {
        if (map == first)
            print(all, true, map->warnings.items[i]);
        else if (!holds(first->warnings, map->warnings.items[i]))
            remarks_warn(all, agent, "%s", map->warnings.items[i]);
    }
    for (size_t i = 0; map != first && i < map->files.count; i++)
        import_add_text(first, &first->files, map->files.items[i]);
}
