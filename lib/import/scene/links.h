/* Collects the map's links, from a table or from an editor's layers. */
#ifndef ENLSVG_IMPORT_LINKS_H
#define ENLSVG_IMPORT_LINKS_H

#include "lib/import/reader/document.h"

/* Copies the name. `line` is that of the --links file, or 0. */
bool links_add(importer *in, enlsvg_bake_link link, size_t line);

/* Why a link cannot have this cost, which is in tiles, or NULL. */
const char *links_cost_fault(const importer *in, double cost);

/* The names of the properties or fields that say how a link is crossed. */
bool links_means_cost(const char *name);
bool links_means_one_way(const char *name);
bool links_means_two_way(const char *name);

/* The same, as a table's headings. */
#define LINK_ONE_WAY_HEADINGS "oneway isoneway unidirectional directed "
#define LINK_TWO_WAY_HEADINGS "twoway istwoway bidirectional isbidirectional bidir bothways "

/* Takes text too, as Tiled makes a new property a string. */
bool links_to_number(const json_t *value, double *number);

/* The values of those properties or fields, or NULL. */
typedef struct link_values {
    const json_t *cost, *one_way, *two_way;
} link_values;

/* Adds a link of an editor's `node`. Unless the values give a direction, it keeps its own. */
bool links_add_drawn(importer *in, const json_t *node, enlsvg_bake_link link, link_values values);

#endif
