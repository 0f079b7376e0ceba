#define _DEFAULT_SOURCE
#include "lib/os/text.h"

#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>

char *os_from_utf16(const char *bytes, size_t *size_bytes, bool big_endian)
{
    iconv_t converter = iconv_open("UTF-8", big_endian ? "UTF-16BE" : "UTF-16LE");
    if ((intptr_t)converter == -1)
        return NULL;
    size_t left = *size_bytes, room = left / 2 * 3;
    char *text = calloc(room + 1, 1), *from = (char *)bytes, *to = text;
    if (text && iconv(converter, &from, &left, &to, &room) != (size_t)-1) {
        *size_bytes = (size_t)(to - text);
    } else {
        free(text);
        text = NULL;
    }
    iconv_close(converter);
    return text;
}
