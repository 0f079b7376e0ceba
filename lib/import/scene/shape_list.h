/* Collects the shapes that the baker takes as they are. Points are in tiles. Each function returns
 * false only after an error. */
#ifndef ENLSVG_IMPORT_SHAPE_LIST_H
#define ENLSVG_IMPORT_SHAPE_LIST_H

#include "lib/import/reader/importer.h"

/* Starts a shape of the kind ENLSVG_SHAPE_*, with an empty first ring. `door` is NULL, or is
 * copied. */
bool shape_list_start(importer *in, uint32_t kind, const char *door);

/* Starts the last shape's next hole, or a line's next stroke. */
bool shape_list_start_ring(importer *in);

bool shape_list_add_point(importer *in, enlsvg_point point);

/* A whole shape of one ring. */
bool shape_list_add(importer *in, uint32_t kind, const char *door, const enlsvg_point *points,
                    size_t count);

/* Gives the last shape, a floor or SHAPE_GROUND, a finite cost. */
bool shape_list_add_cost(importer *in, double cost);

/* Hands the list to the map's source, as shapes and cost areas. Nothing can be added after it. */
bool shape_list_finish(importer *in);

bool shape_list_has_floor(const shape_list *list);

/* A line counts, and a door does not. */
bool shape_list_has_wall(const shape_list *list);
bool shape_list_has_door(const shape_list *list);

void shape_list_free(shape_list *list);

#endif
