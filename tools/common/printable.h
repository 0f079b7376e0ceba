/* Users' text in pictures, where it must stay text. */
#ifndef ENLSVG_TOOLS_PRINTABLE_H
#define ENLSVG_TOOLS_PRINTABLE_H

#include <stdint.h>
#include <stdio.h>

/* Returns the character at `*text` and steps past it. What is not printable UTF-8 becomes '?'. */
uint32_t printable_next(const char **text);

/* Writes a character of an XML element's content, in ASCII; '?' if it is not printable. */
void printable_write_xml(FILE *stream, uint32_t character);

#endif
