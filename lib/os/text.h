/* What POSIX and GNU add to C's strings. Text that is returned is from malloc(), or NULL. */
#ifndef ENLSVG_OS_TEXT_H
#define ENLSVG_OS_TEXT_H

#include "lib/os/compiler.h"

#include <stdbool.h>
#include <stdio.h>

char *os_strdup(const char *text);

/* Only ASCII letters are folded, whatever the locale. */
int os_strcasecmp(const char *a, const char *b);
int os_strncasecmp(const char *a, const char *b, size_t max_length);

char *os_format(const char *format, ...) ENLSVG_PRINTF(1);

/* UTF-16 as UTF-8, with a NUL after it. `*size_bytes` changes to match, unless it is malformed. */
char *os_from_utf16(const char *bytes, size_t *size_bytes, bool big_endian);

/* A stream that gathers what is written to it. It must stay in place while it is open. */
typedef struct os_capture {
    FILE *stream;
    char *text;
    size_t length;
} os_capture;

bool os_begin_capture(os_capture *capture);

/* Closes the stream. Then `text`, which has a NUL after its `length` bytes, is the caller's to
 * free; after `false` it is NULL. */
bool os_end_capture(os_capture *capture);

#endif
