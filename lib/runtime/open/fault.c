#include "lib/runtime/map.h"

#include <string.h>

/* A '#' stands for the fault's number. */
static const char *enlsvg_phrase_of(enlsvg_cause cause)
{
    switch (cause) {
    case ENLSVG_CAUSE_NULL_FILE:
        return "the file is NULL";
    case ENLSVG_CAUSE_BAD_CALL:
        return "unknown flags, or a NULL buffer";
    case ENLSVG_CAUSE_SHORT_BUFFER:
        return "the buffer needs # bytes";
    case ENLSVG_CAUSE_FILE_MISALIGNED:
        return "the file is not aligned to 8 bytes";
    case ENLSVG_CAUSE_BUFFER_MISALIGNED:
        return "the buffer is not aligned to 8 bytes";
    case ENLSVG_CAUSE_BIG_ENDIAN:
        return "this machine is big-endian";
    case ENLSVG_CAUSE_NO_ZSTD:
        return "compressed, and this build has no zstd";
    case ENLSVG_CAUSE_TOO_LARGE:
        return "too large for this machine";
    case ENLSVG_CAUSE_MAGIC:
        return "byte 0: not a baked enlsvg map";
    case ENLSVG_CAUSE_NEWER:
        return "format version # is newer than this release reads";
    case ENLSVG_CAUSE_UNKNOWN:
        return "required, and unknown to this release";
    case ENLSVG_CAUSE_CUT_HEADER:
        return "byte #: ends in the header";
    case ENLSVG_CAUSE_CUT_TABLE:
        return "byte #: ends in the table";
    case ENLSVG_CAUSE_CUT_BODY:
        return "byte #: the file ends early";
    case ENLSVG_CAUSE_HEADER_HASH:
        return "header: damaged, its hash differs";
    case ENLSVG_CAUSE_BODY_HASH:
        return "after byte #: damaged, the hash differs";
    case ENLSVG_CAUSE_CONTENT_HASH:
        return "header: the content hash differs";
    case ENLSVG_CAUSE_SECTION_HASH:
        return "damaged, its hash differs";
    case ENLSVG_CAUSE_HEADER:
        return "header: bad version or section count";
    case ENLSVG_CAUSE_TRAILING:
        return "byte #: more bytes follow the map";
    case ENLSVG_CAUSE_MISSING:
        return "table: a section is missing";
    case ENLSVG_CAUSE_TWICE:
        return "appears twice";
    case ENLSVG_CAUSE_EXTENT:
        return "bad offset or size";
    case ENLSVG_CAUSE_UNDECODABLE:
        return "does not decode";
    case ENLSVG_CAUSE_SIZE:
        return "its size disagrees with its counts";
    case ENLSVG_CAUSE_FIELD:
        return "a count, offset or index is out of range";
    case ENLSVG_CAUSE_VERTEX:
        return "vertex # is off the map";
    case ENLSVG_CAUSE_TRIANGLE:
        return "triangle # has a bad vertex or link";
    case ENLSVG_CAUSE_JUNCTION:
        return "junction # has a bad corner or triangle";
    case ENLSVG_CAUSE_REGIONS:
        return "the regions are out of order";
    case ENLSVG_CAUSE_HINTS:
        return "bad hints";
    case ENLSVG_CAUSE_ARC:
        return "arc # leads nowhere";
    case ENLSVG_CAUSE_LOOSE_CHAIN:
        return "a chain ends at corner #";
    case ENLSVG_CAUSE_LEVELS:
        return "bad levels";
    case ENLSVG_CAUSE_CHAIN:
        return "chain # is out of range";
    case ENLSVG_CAUSE_LABEL:
        return "label # leads nowhere";
    case ENLSVG_CAUSE_NONE:
        break;
    }
    return "";
}

static char *enlsvg_put_number(char *text, uint64_t number)
{
    size_t digits = 1;
    for (uint64_t rest = number; rest >= 10; rest /= 10)
        digits++;
    for (size_t digit = digits; digit-- > 0; number /= 10)
        text[digit] = (char)('0' + number % 10);
    return text + digits;
}

/* The phrases are short, so the text fits. */
const char *enlsvg_open_error(enlsvg_map *map)
{
    enlsvg_contents *contents = (enlsvg_contents *)(void *)map;
    if (map == NULL || contents->fault.cause == ENLSVG_CAUSE_NONE)
        return "";
    char *text = contents->error;
    if (contents->fault.is_in_section) {
        memcpy(text, "section ????: ", sizeof "section ????: ");
        for (uint32_t index = 0; index < 4; index++) {
            const uint32_t letter = contents->fault.section_name >> 8 * index & 0xFF;
            if (letter >= ' ' && letter <= '~')
                text[8 + index] = (char)letter;
        }
        text += 14;
    }
    for (const char *phrase = enlsvg_phrase_of(contents->fault.cause); *phrase != '\0'; phrase++) {
        if (*phrase == '#')
            text = enlsvg_put_number(text, contents->fault.number);
        else
            *text++ = *phrase;
    }
    *text = '\0';
    return contents->error;
}
