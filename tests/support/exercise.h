/* Uses a file that may be malformed in every way that a program could. There are no right answers:
 * the calls must just end, stay in bounds, and give statuses and counts that the header allows. */
#ifndef ENLSVG_TESTS_EXERCISE_H
#define ENLSVG_TESTS_EXERCISE_H

#include "tests/support/testing.h"

/* Filling larger buffers would take all the time, so their files are ENLSVG_TOO_LARGE. */
enum { EXERCISE_MOST_BYTES = 1 << 20 };

/* Returns what enlsvg_open() said. Each round asks every kind of question once. */
enlsvg_status exercise_file(const void *file, size_t file_bytes, uint64_t seed, int rounds);

#endif
