#include "tools/common/output.h"

#include "lib/os/files.h"
#include "lib/os/links.h"
#include "lib/os/paths.h"
#include "lib/os/program.h"
#include "lib/os/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static char *folder_of(const char *path)
{
    const size_t length = os_folder_length(path);
    return length ? os_format("%.*s", (int)length, path) : os_strdup(".");
}

bool output_is_standard(const char *path)
{
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0 ||
           os_descriptor_named(path) == 1;
}

bool output_is_terminal(const char *path)
{
    return output_is_standard(path) && os_is_terminal(stdout);
}

bool output_probe(const char *path)
{
    os_file_facts old;
    if (output_is_standard(path))
        return true;
    if (os_examine(path, &old)) {
        errno = EISDIR;
        return old.kind != OS_FOLDER;
    }
    if (errno != ENOENT || os_descriptor_named(path) >= 0)
        return false;
    char *target = os_path_to_create(path), *folder = target ? folder_of(target) : NULL;
    const bool writable = folder && os_can_write_in(folder);
    free(target);
    free(folder);
    return writable;
}

bool output_open(output_file *file, const char *path)
{
    os_catch_interruptions();
    *file = (output_file){0};

    if (output_is_standard(path)) {
        file->stream = stdout;
        return true;
    }
    const int descriptor = os_descriptor_named(path);
    if (descriptor >= 0) {
        file->stream = os_continue_descriptor(descriptor);
        return file->stream != NULL;
    }
    os_file_facts old;
    const bool exists = os_examine(path, &old);
    if (!exists && errno != ENOENT)
        return false;
    if (exists && old.kind != OS_REGULAR_FILE) {
        file->stream = os_open_to_write(path);
        return file->stream != NULL;
    }

    file->path = exists ? os_real_path(path) : os_path_to_create(path);
    file->stream = file->path ? os_create_temporary(&file->temporary, file->path) : NULL;
    if (!file->stream)
        output_discard(file);
    return file->stream != NULL;
}

bool output_flush(output_file *file)
{
    if (!file->stream)
        return true;
    if (fflush(file->stream) != 0 || ferror(file->stream)) {
        errno = errno ? errno : EIO;
        return false;
    }
    return !file->temporary.path || os_sync(file->stream);
}

bool output_is_unchanged(const output_file *file)
{
    FILE *old = file->temporary.path ? os_open_to_read(file->path) : NULL;
    FILE *written = old ? os_open_to_read(file->temporary.path) : NULL;
    bool is_same = written != NULL;
    for (size_t count = 1; is_same && count > 0;) {
        char one[4096], other[sizeof one];
        count = fread(one, 1, sizeof one, old);
        is_same = fread(other, 1, sizeof other, written) == count &&
                  memcmp(one, other, count) == 0 && !ferror(old) && !ferror(written);
    }
    if (old)
        fclose(old);
    if (written)
        fclose(written);
    return is_same;
}

static bool close_stream(output_file *file)
{
    FILE *stream = file->stream;
    file->stream = NULL;
    return !stream || stream == stdout || fclose(stream) == 0;
}

bool output_commit(output_file *file)
{
    const bool done =
        output_flush(file) && close_stream(file) &&
        (!file->temporary.path || os_replace_with_temporary(&file->temporary, file->path));
    output_discard(file);
    return done;
}

void output_discard(output_file *file)
{
    const int cause = errno;
    close_stream(file);
    os_remove_temporary(&file->temporary);
    free(file->path);
    file->path = NULL;
    errno = cause;
}

bool output_write(const char *path, const void *bytes, size_t size_bytes)
{
    output_file file;
    if (!output_open(&file, path))
        return false;
    fwrite(bytes, 1, size_bytes, file.stream);
    return output_commit(&file);
}

static bool is_same_node(const char *a, const char *b, os_file_kind kind)
{
    os_file_facts first, second;
    return a && b && os_examine(a, &first) && os_examine(b, &second) && first.kind == kind &&
           first.disk == second.disk && first.number == second.number;
}

static bool would_be_one_file(const char *a, const char *b)
{
    if (!a || !b || !os_same_spelling(os_file_name(a), os_file_name(b)))
        return false;
    char *first = folder_of(a), *second = folder_of(b);
    const bool same = strcmp(a, b) == 0 || is_same_node(first, second, OS_FOLDER);
    free(first);
    free(second);
    return same;
}

bool output_same_file(const char *a, const char *b)
{
    if (output_is_standard(a) || output_is_standard(b))
        return output_is_standard(a) && output_is_standard(b);
    os_file_facts made;
    if (os_examine(a, &made))
        return is_same_node(a, b, OS_REGULAR_FILE);

    char *first = os_path_to_create(a), *second = os_path_to_create(b);
    const bool same = would_be_one_file(first, second);
    free(first);
    free(second);
    return same;
}
