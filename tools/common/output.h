/* Writes a file whole or not at all: to a temporary file beside it, then a rename. A failed,
 * interrupted or disk-full run leaves the old file as it was, and no litter.
 *
 * The path "-" is standard output. Devices and pipes are written directly, a stream such as
 * /dev/stderr goes on from where it stands, and a symbolic link is followed, even to a file that is
 * not there yet. Threads may write different files at once. After `false`, errno has the cause. */
#ifndef ENLSVG_TOOLS_OUTPUT_H
#define ENLSVG_TOOLS_OUTPUT_H

#include "lib/os/temporary.h"

#include <stdbool.h>
#include <stdio.h>

/* It must stay in place while it is open. */
typedef struct output_file {
    FILE *stream; /* Write here; errors are caught by output_commit(). */
    char *path;
    os_temporary temporary;
} output_file;

bool output_is_standard(const char *path);

/* Whether it is standard output, and that is a terminal: no place for a baked file. */
bool output_is_terminal(const char *path);

/* Whether output_open() is likely to succeed, without touching anything: for failing early. */
bool output_probe(const char *path);

/* The first call takes over the signals that end a program, to remove temporary files. */
bool output_open(output_file *file, const char *path);

/* Makes sure that all is on the disk, without replacing anything yet. Optional: with several
 * outputs, flush them all before committing any. */
bool output_flush(output_file *file);

/* After output_flush(): whether the old file holds just what was written. */
bool output_is_unchanged(const output_file *file);

/* Each closes the file. Both are harmless on one that is zeroed or closed. */
bool output_commit(output_file *file);
void output_discard(output_file *file);

/* Opens, writes and commits. */
bool output_write(const char *path, const void *bytes, size_t size_bytes);

/* Whether the paths name one regular file, made yet or not, so that writing one would destroy the
 * other. */
bool output_same_file(const char *a, const char *b);

#endif
