/* What --obstacle and --obstacles place, and what --dig and --digs dig. */
#ifndef ENLSVG_QUERY_OBSTACLES_H
#define ENLSVG_QUERY_OBSTACLES_H

#include "tools/query/session.h"

/* Puts them in a set that the session's query heeds, if there are any; or exits, naming the place
 * and the cause. */
void place_obstacles(session *s);

#endif
