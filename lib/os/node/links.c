#define _DEFAULT_SOURCE
#include "lib/os/links.h"

#include "lib/os/node/host.h"
#include "lib/os/text.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_LINKS = 40 };

char *os_path_to_create(const char *path)
{
    char *end = os_strdup(path), *next;
    for (int i = 0; end && i < MAX_LINKS && host_link_target(end, &next) == 0; i++) {
        free(end);
        end = next;
    }
    return end;
}

/* The other descriptors are Node's own. */
int os_descriptor_named(const char *path)
{
    static const char *const names[] = {"/dev/stdout", "/dev/stderr", "/dev/fd/1", "/dev/fd/2"};
    for (int i = 0; i < 4; i++)
        if (strcmp(path, names[i]) == 0)
            return 1 + i % 2;
    return -1;
}

/* The host never closes the standard streams. */
FILE *os_continue_descriptor(int descriptor)
{
    return fdopen(descriptor, "w");
}
