/* How the system spells paths. All are UTF-8, on Windows too. */
#ifndef ENLSVG_OS_PATHS_H
#define ENLSVG_OS_PATHS_H

#include <stdbool.h>
#include <stddef.h>

/* '/', and on Windows '\\' too. */
bool os_is_separator(char c);

/* The length of the "C:" that starts a path on Windows; else 0. */
size_t os_drive_length(const char *path);

/* Whether it makes no sense to put a folder before the path. */
bool os_is_rooted(const char *path);

/* The length of all that comes before the file's own name. */
size_t os_folder_length(const char *path);
const char *os_file_name(const char *path);

/* `ending` is like ".png", and matches in either letter case. */
bool os_has_ending(const char *path, const char *ending);

/* Whether they are spelt alike, but for what the system's usual disks ignore. */
bool os_same_spelling(const char *a, const char *b);

#endif
