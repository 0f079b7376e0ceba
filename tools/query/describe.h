#ifndef ENLSVG_QUERY_DESCRIBE_H
#define ENLSVG_QUERY_DESCRIBE_H

#include "tools/query/session.h"

/* Prints the facts of the open map, as a table or as JSON, under the same names. */
void describe_map(const session *s, bool json);

#endif
