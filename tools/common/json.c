#include "tools/common/json.h"

#include "lib/import/text/text.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

void json_write_string(FILE *stream, const char *text)
{
    fputc('"', stream);
    while (*text) {
        const unsigned char first = (unsigned char)*text;
        const size_t length = text_character_bytes(text);
        if (length == 0)
            fputs("\\ufffd", stream);
        else if (first == '"' || first == '\\')
            fprintf(stream, "\\%c", first);
        else if (first < ' ')
            fprintf(stream, "\\u%04x", first);
        else
            fwrite(text, 1, length, stream);
        text += length ? length : 1;
    }
    fputc('"', stream);
}

void json_write_number(FILE *stream, double number)
{
    char text[32] = "null";
    for (int digits = DBL_DIG; isfinite(number) && digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, number);
        if (strtod(text, NULL) == number)
            break;
    }
    fputs(text, stream);
}
