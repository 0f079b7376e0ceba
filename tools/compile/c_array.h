/* A baked file as source code, for firmware and single-binary games. */
#ifndef ENLSVG_COMPILE_C_ARRAY_H
#define ENLSVG_COMPILE_C_ARRAY_H

#include <stdbool.h>
#include <stdio.h>

/* Whether it is an identifier, and no keyword of C or C++. */
bool c_array_is_name(const char *name);

/* What else in a program has this name, so that an array of it would not compile or would take the
 * other's place at link time; or NULL. */
const char *c_name_owner(const char *name);

/* Defines `const unsigned char NAME[]`, aligned for enlsvg_open(), and `const size_t NAME_size`. */
void c_array_write(FILE *stream, const char *name, const void *bytes, size_t size_bytes);

#endif
