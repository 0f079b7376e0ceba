#include "lib/os/paths.h"

#include "lib/os/node/host.h"
#include "lib/os/text.h"

#include <ctype.h>
#include <string.h>

bool os_is_separator(char c)
{
    return c == '/' || (c == '\\' && host_is_windows());
}

size_t os_drive_length(const char *path)
{
    return isalpha((unsigned char)path[0]) && path[1] == ':' && host_is_windows() ? 2 : 0;
}

bool os_same_spelling(const char *a, const char *b)
{
    return (host_ignores_case() ? os_strcasecmp(a, b) : strcmp(a, b)) == 0;
}
