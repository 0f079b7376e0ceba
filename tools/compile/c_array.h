/* A baked file as source code, for firmware and single-binary games. */
#ifndef ENLSVG_COMPILE_C_ARRAY_H
#define ENLSVG_COMPILE_C_ARRAY_H

#include <stdbool.h>
#include <stdio.h>

/* Whether it is an identifier, and no keyword of C or C++. */
bool c_array_is_name(const char *name);

/* Defines `const unsigned char NAME[]`, aligned for enlsvg_open(), and `const size_t NAME_size`. */
void c_array_write(FILE *stream, const char *name, const void *bytes, size_t size_bytes);

#endif
