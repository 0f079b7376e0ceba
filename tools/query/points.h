/* Reads the user's points into `s->given`. Each function exits on bad input, naming the place. */
#ifndef ENLSVG_QUERY_POINTS_H
#define ENLSVG_QUERY_POINTS_H

#include "tools/query/session.h"

void add_given(session *s, double x, double y);

/* The operands after the baked file, as X Y pairs. */
void read_operand_points(session *s);

/* An option's value of `least` to `most` numbers, up to four, with commas between them. */
void read_option_list(const char *option, const char *value, size_t least, size_t most,
                      double *numbers);

/* One of four numbers, as two points. */
void read_option_points(session *s, const char *option, const char *value);

/* A start and a goal from each row of a MovingAI scenario, or of a table of SX SY TX TY. The map
 * must be open. */
void read_scenario(session *s, const char *path);

/* A point from each row of a table of X Y. */
void read_goals(session *s, const char *path);

#endif
