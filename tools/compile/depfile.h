/* Dependency rules in the form that Make, Ninja and CMake all read. */
#ifndef ENLSVG_COMPILE_DEPFILE_H
#define ENLSVG_COMPILE_DEPFILE_H

#include "lib/import/import.h"

#include <stdio.h>

/* A path among these that a rule cannot hold, or NULL. */
const char *depfile_find_unfit(const char *target, import_names files);

typedef struct depfile_unportable {
    const char *path, *tools;
    char character;
} depfile_unportable;

/* Finds a character that Make can read, but for which other tools have no spelling. */
bool depfile_find_unportable(const char *target, import_names files,
                             depfile_unportable *unportable);

/* Each file also gets an empty rule, so that Make goes on after one is deleted or renamed. */
void depfile_write(FILE *stream, const char *target, import_names files);

#endif
