#define _DEFAULT_SOURCE
#include "lib/os/files.h"

#include "lib/os/node/host.h"

#include <stdlib.h>
#include <string.h>

static bool take_facts(int cause, const host_facts *given, os_file_facts *facts)
{
    *facts =
        (os_file_facts){(os_file_kind)given->kind, given->size_bytes, given->disk, given->number};
    return host_done(cause);
}

bool os_examine(const char *path, os_file_facts *facts)
{
    host_facts given = {0};
    return take_facts(host_examine(path, &given), &given, facts);
}

bool os_examine_stream(FILE *stream, os_file_facts *facts)
{
    host_facts given = {0};
    return take_facts(host_examine_descriptor(fileno(stream), &given), &given, facts);
}

static FILE *open_stream(const char *path, const char *mode)
{
    int descriptor;
    return host_done(host_open(path, mode, &descriptor)) ? fdopen(descriptor, mode) : NULL;
}

FILE *os_open_to_read(const char *path)
{
    return open_stream(path, "r");
}

FILE *os_open_to_write(const char *path)
{
    return open_stream(path, "w");
}

char *os_real_path(const char *path)
{
    char *real;
    return host_done(host_real_path(path, &real)) ? real : NULL;
}

bool os_can_write_in(const char *folder)
{
    return host_done(host_can_write(folder));
}

/* The root of a drive exists, but Windows says that it may not be made. */
bool os_make_folder(const char *path)
{
    host_facts facts;
    return host_examine(path, &facts) == 0 || host_done(host_make_folder(path)) || errno == EEXIST;
}

bool os_list_folder(const char *folder, os_names *names)
{
    char *listing;
    if (!host_done(host_list_folder(folder, &listing)))
        return false;
    const size_t first = names->count;
    bool done = true;
    for (const char *name = listing, *end; done && (end = strchr(name, '/')); name = end + 1)
        done = os_add_name(names, strndup(name, (size_t)(end - name)));
    free(listing);
    os_sort_names(names, first);
    return done;
}
