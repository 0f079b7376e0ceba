
#include "lib/os/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

bool os_add_name(os_names *names, char *name)
{
    char **grown = name ? realloc(names->items, (names->count + 1) * sizeof *grown) : NULL;
    if (!grown) {
        free(name);
        errno = ENOMEM;
        return false;
    }
    names->items = grown;
    names->items[names->count++] = name;
    return true;
}

static int by_bytes(const void *left, const void *right)
{
    return strcmp(*(char *const *)left, *(char *const *)right);
}

void os_sort_names(os_names *names, size_t first)
{
    if (names->count > first)
        qsort(names->items + first, names->count - first, sizeof *names->items, by_bytes);
}

void os_free_names(os_names *names)
{
    for (size_t i = 0; i < names->count; i++)
        free(names->items[i]);
    free(names->items);
    *names = (os_names){0};
}
