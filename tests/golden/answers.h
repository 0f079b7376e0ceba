/* A golden file's answers, a line each:
 *
 *     KIND DOORS START_X START_Y GOAL_X GOAL_Y = STATUS OUTPUT...
 *
 * See tests/support/ask.c for the call behind each kind. The first line has the file's facts. */
#ifndef ENLSVG_TESTS_GOLDEN_ANSWERS_H
#define ENLSVG_TESTS_GOLDEN_ANSWERS_H

#include "tests/support/ask.h"
#include "tests/support/opened.h"

enum { LINE_BYTES = 2048 };

/* Each line ends with a newline. */
void format_facts(const opened *o, char line[LINE_BYTES]);
void format_answer(const opened *o, question q, char line[LINE_BYTES]);

/* Fails the test unless the line's question still gets its status and its numbers. A path may take
 * another way, which must be a legal one of the same length. */
void check_answer(const opened *o, const char *line);

#endif
