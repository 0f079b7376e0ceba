/* Numbers and sizes as people type and read them. */
#ifndef ENLSVG_TOOLS_VALUES_H
#define ENLSVG_TOOLS_VALUES_H

#include <stdbool.h>
#include <stdint.h>

/* Each accepts only a whole word. Numbers may be infinite or NaN. */
bool cli_to_integer(const char *word, int64_t *value);
bool cli_to_number(const char *word, double *value);
bool cli_to_bytes(const char *word, uint64_t *value);

/* A size for people, such as "52.1 KiB". Returns `text`. */
enum { CLI_SIZE_TEXT_BYTES = 24 };
const char *cli_size_text(uint64_t bytes, char text[CLI_SIZE_TEXT_BYTES]);

#endif
