#include "lib/os/paths.h"

#include "lib/os/text.h"

#include <string.h>

bool os_is_rooted(const char *path)
{
    return os_is_separator(path[0]) || os_drive_length(path) > 0;
}

size_t os_folder_length(const char *path)
{
    size_t length = os_drive_length(path);
    for (size_t i = length; path[i]; i++)
        if (os_is_separator(path[i]))
            length = i + 1;
    return length;
}

const char *os_file_name(const char *path)
{
    return path + os_folder_length(path);
}

bool os_has_ending(const char *path, const char *ending)
{
    const char *dot = strrchr(path, '.');
    return dot && os_strcasecmp(dot, ending) == 0;
}
