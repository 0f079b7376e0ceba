/* What the commands that draw share. */
#ifndef ENLSVG_QUERY_PICTURE_H
#define ENLSVG_QUERY_PICTURE_H

#include "tools/query/session.h"
#include "tools/render/render.h"

/* Exits unless `path`, the value of -o, can take a picture. */
void check_picture_path(const session *s, const char *path);

/* Sets what a request takes from the open map, its doors and its obstacles. */
void describe_map(const session *s, render_request *request);

/* Exits if it cannot. */
void write_picture(const render_request *request, const char *path);

#endif
