/* From a path to UTF-8 in memory. */
#include "lib/import/text/text.h"
#include "lib/os/files.h"
#include "lib/os/machine/machine.h"
#include "lib/os/text.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool read_stream(FILE *stream, size_t max_bytes, text_file *file)
{
    os_file_facts facts;
    const bool regular = os_examine_stream(stream, &facts) && facts.kind == OS_REGULAR_FILE;
    uint64_t expected = regular ? facts.size_bytes : 0;

    /* Asking for one byte more than expected finds the end without a second allocation. */
    while (expected <= max_bytes) {
        char *grown = realloc(file->bytes, (size_t)expected + 1);
        if (!grown)
            return false;
        file->bytes = grown;
        if (regular)
            enlsvg_expect_full_use(grown, (size_t)expected);
        file->size += fread(grown + file->size, 1, (size_t)expected + 1 - file->size, stream);
        if (file->size <= expected) {
            grown[file->size] = '\0';
            return !ferror(stream);
        }
        const uint64_t doubled = 2 * expected + 65536;
        expected = expected < max_bytes && doubled > max_bytes ? max_bytes : doubled;
    }
    errno = EFBIG;
    return false;
}

bool text_read_bytes(const char *path, uint64_t max_bytes, text_file *file)
{
    *file = (text_file){0};
    FILE *stream = strcmp(path, "-") == 0 ? stdin : os_open_to_read(path);
    if (!stream)
        return false;
    const bool done =
        read_stream(stream, max_bytes < SIZE_MAX / 4 ? (size_t)max_bytes : SIZE_MAX / 4, file);
    const int cause = errno;
    if (stream != stdin)
        fclose(stream);
    if (!done) {
        free(file->bytes);
        *file = (text_file){0};
    }
    errno = cause;
    return done;
}

const char *text_decode(text_file *file, size_t *offset)
{
    const bool big_endian = strncmp(file->bytes, "\xFE\xFF", 2) == 0;
    *offset = 0;
    if (big_endian || strncmp(file->bytes, "\xFF\xFE", 2) == 0) {
        char *utf8 = os_from_utf16(file->bytes, &file->size, big_endian);
        if (!utf8)
            return "the UTF-16 text that starts here is damaged or truncated";
        free(file->bytes);
        file->bytes = utf8;
    }
    *offset = strlen(file->bytes);
    if (*offset != file->size)
        return "a NUL byte, so this is not text in UTF-8, or in UTF-16 with a byte-order mark";
    if (strncmp(file->bytes, "\xEF\xBB\xBF", 3) == 0) {
        file->size -= 3;
        memmove(file->bytes, file->bytes + 3, file->size + 1);
    }
    return NULL;
}

bool text_read(const char *path, text_file *file, char *error, size_t error_capacity)
{
    if (!text_read_bytes(path, UINT32_MAX, file)) {
        snprintf(error, error_capacity, "%s: %s", path, os_error_text(errno));
        return false;
    }
    size_t offset;
    const char *fault = text_decode(file, &offset);
    if (fault) {
        snprintf(error, error_capacity, "%s: byte %zu: %s", path, offset, fault);
        free(file->bytes);
        *file = (text_file){0};
    }
    return !fault;
}
