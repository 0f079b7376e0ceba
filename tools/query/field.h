/* Makes the field that a command's options ask for. */
#ifndef ENLSVG_QUERY_FIELD_H
#define ENLSVG_QUERY_FIELD_H

#include "tools/query/session.h"

typedef struct field_options {
    const char *option; /* The one that gave `values`, each X,Y or X,Y,HEAD. */
    cli_list values;
    const char *path; /* NULL, or a table of more. */
    bool are_threats;
} field_options;

/* Sets `s->field` on the open query, or exits. Frees the list of values. */
void open_field(session *s, field_options *options);

#endif
