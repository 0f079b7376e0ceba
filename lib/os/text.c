#include "lib/os/text.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

char *os_strdup(const char *text)
{
    const size_t bytes = strlen(text) + 1;
    char *copy = malloc(bytes);
    return copy ? memcpy(copy, text, bytes) : NULL;
}

static int folded(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : (unsigned char)c;
}

int os_strcasecmp(const char *a, const char *b)
{
    return os_strncasecmp(a, b, SIZE_MAX);
}

int os_strncasecmp(const char *a, const char *b, size_t max_length)
{
    for (size_t i = 0; i < max_length; i++)
        if (folded(a[i]) != folded(b[i]) || !a[i])
            return folded(a[i]) - folded(b[i]);
    return 0;
}

char *os_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *text = length < 0 ? NULL : malloc((size_t)length + 1);
    va_start(arguments, format);
    if (text)
        vsnprintf(text, (size_t)length + 1, format, arguments);
    va_end(arguments);
    return text;
}
