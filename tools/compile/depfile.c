#include "tools/compile/depfile.h"

#include "lib/os/paths.h"

#include <string.h>

/* Make would take what follows a semicolon as a command, and has no sure escape for these. */
static bool is_unfit(const char *path)
{
    for (const char *c = path; *c; c++)
        if ((unsigned char)*c < ' ' || (strchr(";|\\", *c) && !os_is_separator(*c)))
            return true;
    return false;
}

const char *depfile_find_unfit(const char *target, import_names files)
{
    for (size_t i = 0; i < files.count; i++)
        if (is_unfit(files.items[i]))
            return files.items[i];
    return is_unfit(target) ? target : NULL;
}

/* Ninja has no escape for '='. Make needs one only in the target and the first prerequisite, where
 * it would be an assignment; so a file without one goes first. */
static size_t find_first(import_names files)
{
    for (size_t i = 0; i < files.count; i++)
        if (!strchr(files.items[i], '='))
            return i;
    return 0;
}

static bool is_unportable(const char *path, bool escapes_equals, depfile_unportable *unportable)
{
    const char *name = path + os_drive_length(path), *for_ninja = strpbrk(name, "'&\"*?<>^`");
    for_ninja = for_ninja || !escapes_equals ? for_ninja : strchr(name, '=');
    const char *found = for_ninja ? for_ninja : strpbrk(name, "#$:");
    if (found)
        *unportable = (depfile_unportable){path,
                                           for_ninja       ? "Ninja"
                                           : *found == ':' ? "CMake"
                                                           : "CMake with Ninja",
                                           *found};
    return found != NULL;
}

bool depfile_find_unportable(const char *target, import_names files, depfile_unportable *unportable)
{
    const size_t first = find_first(files);
    for (size_t i = 0; i < files.count; i++)
        if (is_unportable(files.items[i], i == first, unportable))
            return true;
    return is_unportable(target, true, unportable);
}

/* On Windows, Make and Ninja take forward slashes, and know a drive's colon when they see it. */
static void write_path(FILE *stream, const char *path, const char *escaped)
{
    const char *after_drive = path + os_drive_length(path);
    for (const char *c = path; *c; c++) {
        if (*c == '$')
            fputc('$', stream);
        else if (c >= after_drive && strchr(escaped, *c))
            fputc('\\', stream);
        fputc(os_is_separator(*c) ? '/' : *c, stream);
    }
}

/* Make would read these as an assignment, a pattern or a special target. */
static bool can_be_target(const char *path)
{
    while (path[0] == '.' && os_is_separator(path[1]))
        for (path++; os_is_separator(*path);)
            path++;
    return !strpbrk(path, "=%") && (path[0] != '.' || os_folder_length(path) > 0);
}

void depfile_write(FILE *stream, const char *target, import_names files)
{
    write_path(stream, target, " #:=%");
    fputc(':', stream);
    const size_t first = find_first(files);
    for (size_t i = 0; i < files.count; i++) {
        const size_t file = i == 0 ? first : i - (i <= first);
        fputs(i ? " \\\n  " : " ", stream);
        write_path(stream, files.items[file], i ? " #:" : " #:=");
    }
    fputc('\n', stream);

    for (size_t i = 0; i < files.count; i++) {
        if (can_be_target(files.items[i])) {
            write_path(stream, files.items[i], " #:");
            fputs(":\n", stream);
        }
    }
}
