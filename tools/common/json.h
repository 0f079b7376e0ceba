/* Writes JSON values that printf() alone would get wrong. */
#ifndef ENLSVG_TOOLS_JSON_H
#define ENLSVG_TOOLS_JSON_H

#include <stdio.h>

/* A quoted string. Bytes that are not UTF-8 become U+FFFD. */
void json_write_string(FILE *stream, const char *text);

/* A short form that reads back as the same double; null if it is not finite. */
void json_write_number(FILE *stream, double number);

#endif
