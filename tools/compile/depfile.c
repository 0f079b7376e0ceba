#include "tools/compile/depfile.h"

#include <string.h>

/* Make would take what follows a semicolon as a command, and has no sure escape for these. */
static bool is_unfit(const char *path)
{
    for (const char *c = path; *c; c++)
        if ((unsigned char)*c < ' ' || strchr(";|\\", *c))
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

static void write_path(FILE *stream, const char *path, const char *escaped)
{
    for (const char *c = path; *c; c++) {
        if (*c == '$')
            fputc('$', stream);
        else if (strchr(escaped, *c))
            fputc('\\', stream);
        fputc(*c, stream);
    }
}

/* Make would read these as an assignment, a pattern or a special target. */
static bool can_be_target(const char *path)
{
    while (strncmp(path, "./", 2) == 0)
        path += 1 + strspn(path + 1, "/");
    return !strpbrk(path, "=%") && (path[0] != '.' || strchr(path, '/'));
}

void depfile_write(FILE *stream, const char *target, import_names files)
{
    write_path(stream, target, " #:=%");
    fputc(':', stream);
    for (size_t i = 0; i < files.count; i++) {
        fputs(i ? " \\\n  " : " ", stream);
        write_path(stream, files.items[i], " #:=");
    }
    fputc('\n', stream);

    for (size_t i = 0; i < files.count; i++) {
        if (can_be_target(files.items[i])) {
            write_path(stream, files.items[i], " #:");
            fputs(":\n", stream);
        }
    }
}
