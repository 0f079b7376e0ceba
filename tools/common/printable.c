#include "tools/common/printable.h"

#include "lib/import/text/text.h"

/* XML forbids U+FFFE, U+FFFF and most controls, even as numbers. */
static bool is_printable(uint32_t character)
{
    const bool control = character < ' ' || (character >= 0x7F && character < 0xA0);
    return !control && character != 0xFFFE && character != 0xFFFF;
}

uint32_t printable_next(const char **text)
{
    uint32_t character;
    const size_t bytes = text_read_character(*text, &character);
    *text += bytes ? bytes : 1;
    return bytes && is_printable(character) ? character : '?';
}

void printable_write_xml(FILE *stream, uint32_t character)
{
    if (!is_printable(character))
        fputc('?', stream);
    else if (character > '~' || character == '<' || character == '>' || character == '&')
        fprintf(stream, "&#%u;", character);
    else
        fputc((int)character, stream);
}
