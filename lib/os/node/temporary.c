#define _DEFAULT_SOURCE
#include "lib/os/temporary.h"

#include "lib/os/node/host.h"
#include "lib/os/paths.h"
#include "lib/os/text.h"

#include <stdlib.h>
#include <unistd.h>

/* The host does, and knows a temporary file by the mode in which it is opened. */
void os_catch_interruptions(void)
{
}

static void forget(os_temporary *file)
{
    free(file->path);
    file->path = NULL;
}

static unsigned draw(void)
{
    unsigned bits = 0;
    getentropy(&bits, sizeof bits);
    return bits;
}

FILE *os_create_temporary(os_temporary *file, const char *target)
{
    int descriptor;
    file->path = os_format("%.*s.enlsvg-%08x%08x.tmp", (int)os_folder_length(target), target,
                           draw(), draw());
    if (!file->path || !host_done(host_open(file->path, "wx", &descriptor))) {
        forget(file);
        return NULL;
    }
    host_copy_mode(target, descriptor);
    return fdopen(descriptor, "w");
}

bool os_replace_with_temporary(os_temporary *file, const char *target)
{
    if (!host_done(host_rename(file->path, target)))
        return false;
    forget(file);
    return true;
}

void os_remove_temporary(os_temporary *file)
{
    if (file->path)
        host_remove(file->path);
    forget(file);
}
