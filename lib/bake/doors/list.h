/* Checks the source's doors, and numbers them by name. */
#ifndef ENLSVG_BAKE_DOOR_LIST_H
#define ENLSVG_BAKE_DOOR_LIST_H

#include "format/doors.h"
#include "lib/bake/work/keyed.h"

typedef struct enlsvg_name_list {
    enlsvg_words offsets;
    ENLSVG_LIST(char) text;
} enlsvg_name_list;

typedef struct enlsvg_door_list {
    enlsvg_name_list names;      /* Of the doors that have an area. */
    enlsvg_name_list link_names; /* Of the others, which are numbered after them. */
    enlsvg_door_area *rects;     /* For each of the source's, its door and its tiles on the map. */
    uint32_t rect_count;         /* 0 unless tiles are cells: then only their doors are set. */
    uint32_t *shape_doors;       /* For each shape, its door or ENLSVG_NONE. */
    uint32_t *link_doors;
} enlsvg_door_list;

bool enlsvg_list_doors(enlsvg_job *job, const enlsvg_bake_source *source, const enlsvg_meta *meta,
                       enlsvg_door_list *list);

#endif
