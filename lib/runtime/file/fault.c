#include "lib/runtime/file/contents.h"

#include <string.h>

typedef struct enlsvg_phrase {
    enlsvg_cause cause;
    const char *text; /* A '#' stands for the fault's number. */
} enlsvg_phrase;

static const enlsvg_phrase enlsvg_phrases[] = {
    {ENLSVG_CAUSE_NULL_FILE, "the file is NULL"},
    {ENLSVG_CAUSE_BAD_CALL, "unknown flags, or a NULL buffer"},
    {ENLSVG_CAUSE_SHORT_BUFFER, "the buffer needs # bytes"},
    {ENLSVG_CAUSE_FILE_MISALIGNED, "the file is not aligned to 8 bytes"},
    {ENLSVG_CAUSE_BUFFER_MISALIGNED, "the buffer is not aligned to 8 bytes"},
    {ENLSVG_CAUSE_BIG_ENDIAN, "this machine is big-endian"},
    {ENLSVG_CAUSE_NO_ZSTD, "compressed, and this build has no zstd"},
    {ENLSVG_CAUSE_TOO_LARGE, "too large for this machine"},
    {ENLSVG_CAUSE_MAGIC, "byte 0: not a baked enlsvg map"},
    {ENLSVG_CAUSE_NEWER, "format version # is newer than this release reads"},
    {ENLSVG_CAUSE_UNKNOWN, "required, and unknown to this release"},
    {ENLSVG_CAUSE_CUT_HEADER, "byte #: ends in the header"},
    {ENLSVG_CAUSE_CUT_TABLE, "byte #: ends in the table"},
    {ENLSVG_CAUSE_CUT_BODY, "byte #: the file ends early"},
    {ENLSVG_CAUSE_HEADER_HASH, "header: damaged, its hash differs"},
    {ENLSVG_CAUSE_BODY_HASH, "after byte #: damaged, the hash differs"},
    {ENLSVG_CAUSE_CONTENT_HASH, "header: the content hash differs"},
    {ENLSVG_CAUSE_SECTION_HASH, "damaged, its hash differs"},
    {ENLSVG_CAUSE_HEADER, "header: bad version or section count"},
    {ENLSVG_CAUSE_TRAILING, "byte #: more bytes follow the map"},
    {ENLSVG_CAUSE_MISSING, "table: a section is missing"},
    {ENLSVG_CAUSE_TWICE, "appears twice"},
    {ENLSVG_CAUSE_EXTENT, "bad offset or size"},
    {ENLSVG_CAUSE_UNDECODABLE, "does not decode"},
    {ENLSVG_CAUSE_SIZE, "its size disagrees with its counts"},
    {ENLSVG_CAUSE_FIELD, "a count, offset or index is out of range"},
    {ENLSVG_CAUSE_VERTEX, "vertex # is off the map"},
    {ENLSVG_CAUSE_TRIANGLE, "triangle # has a bad vertex or neighbour"},
    {ENLSVG_CAUSE_JUNCTION, "junction # has a bad corner or triangle"},
    {ENLSVG_CAUSE_REGIONS, "the regions are out of order"},
    {ENLSVG_CAUSE_HINTS, "bad hints"},
    {ENLSVG_CAUSE_ARC, "arc # leads nowhere"},
    {ENLSVG_CAUSE_LOOSE_CHAIN, "a chain ends at corner #"},
    {ENLSVG_CAUSE_LEVELS, "bad levels"},
    {ENLSVG_CAUSE_CHAIN, "chain # is out of range"},
    {ENLSVG_CAUSE_LABEL, "label # leads nowhere"},
    {ENLSVG_CAUSE_NONE, ""}};

static const char *enlsvg_phrase_of(enlsvg_cause cause)
{
    const enlsvg_phrase *phrase = enlsvg_phrases;
    while (phrase->cause != cause && phrase->cause != ENLSVG_CAUSE_NONE)
        phrase++;
    return phrase->text;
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
