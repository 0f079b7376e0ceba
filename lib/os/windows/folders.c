#include "lib/os/files.h"

#include "lib/os/paths.h"
#include "lib/os/text.h"
#include "lib/os/windows/native.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

/* Only trying would tell what the folder's access list allows. */
bool os_can_write_in(const char *folder)
{
    os_file_facts facts;
    if (!os_examine(folder, &facts))
        return false;
    errno = ENOTDIR;
    return facts.kind == OS_FOLDER;
}

/* "C:" and "\\server" start a path, but can be neither made nor opened. */
static bool is_drive_or_server(const char *path)
{
    const size_t length = strlen(path);
    return (length > 0 && path[length - 1] == ':') ||
           (os_is_separator(path[0]) && os_is_separator(path[1]) && os_folder_length(path) == 2);
}

bool os_make_folder(const char *path)
{
    os_file_facts facts;
    if (is_drive_or_server(path) || os_examine(path, &facts))
        return true;
    wchar_t *native = os_native_path(path);
    const bool made =
        native && (CreateDirectoryW(native, NULL) || GetLastError() == ERROR_ALREADY_EXISTS ||
                   os_fail_with(GetLastError()));
    free(native);
    return made;
}

/* Adds each name that matches the last part of `pattern`, after `kept` bytes of the pattern. */
static bool add_matches(const char *pattern, size_t kept, os_names *names)
{
    WIN32_FIND_DATAW entry;
    wchar_t *native = os_native_path(pattern);
    if (!native)
        return false;
    HANDLE search = FindFirstFileW(native, &entry);
    bool done = search != INVALID_HANDLE_VALUE || os_fail_with(GetLastError());
    free(native);
    if (!done)
        return false;
    const size_t first = names->count;
    do {
        if (wcscmp(entry.cFileName, L".") == 0 || wcscmp(entry.cFileName, L"..") == 0)
            continue;
        char *name = os_narrow(entry.cFileName);
        done = os_add_name(names, name ? os_format("%.*s%s", (int)kept, pattern, name) : NULL);
        free(name);
    } while (done && FindNextFileW(search, &entry));
    FindClose(search);
    os_sort_names(names, first);
    return done;
}

bool os_list_folder(const char *folder, os_names *names)
{
    char *pattern = os_format("%s%s*", folder, folder[os_folder_length(folder)] ? "\\" : "");
    const bool done = pattern && add_matches(pattern, 0, names);
    free(pattern);
    return done;
}

/* Windows also tries a pattern on a file's short name, by which *.map would take a.mapx. */
static void drop_longer_endings(const char *pattern, os_names *names, size_t first)
{
    const char *ending = strrchr(pattern, '.');
    if (!ending || !ending[1] || strpbrk(ending, "*?/\\"))
        return;
    size_t kept = first;
    for (size_t i = first; i < names->count; i++) {
        const char *own = strrchr(names->items[i], '.');
        if (own && os_same_spelling(own, ending))
            names->items[kept++] = names->items[i];
        else
            free(names->items[i]);
    }
    names->count = kept;
}

bool os_expand_wildcards(const char *word, os_names *names)
{
    const size_t folder_length = os_folder_length(word), first = names->count;
    if (strpbrk(word + folder_length, "*?")) {
        if (!add_matches(word, folder_length, names) && errno == ENOMEM)
            return false;
        drop_longer_endings(word, names, first);
    }
    return names->count > first || os_add_name(names, os_strdup(word));
}
