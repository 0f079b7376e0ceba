/* Collects the map's doors. The map's size must be known first. */
#ifndef ENLSVG_IMPORT_DOORS_H
#define ENLSVG_IMPORT_DOORS_H

#include "lib/import/reader/document.h"

/* Why a door cannot have this name, or NULL. */
const char *doors_name_fault(const char *name);

/* Names are kept and compared as bytes. This warns of one that only looks like what is typed. */
void doors_check_accents(importer *in, const char *name);

/* Copies a row's name into `name`, if a door or a link may have it. */
bool doors_take_name(importer *in, import_place place, text_span given,
                     char name[ENLSVG_MAX_DOOR_NAME + 2]);

/* Copies the name. */
bool doors_add(importer *in, enlsvg_door_rect rect);

/* Warns of doors that lie wholly in walls. The tiles must be final. */
void doors_check(importer *in);

/* For a `noun`, "door" or "link", that an editor's `node` is: fails if the name will not do. */
bool doors_check_name(importer *in, const json_t *node, const char *noun, const char *name);

#endif
