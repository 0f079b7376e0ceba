/* The bodies that a unit may touch in this step, and the velocity that suits them. */
#ifndef ENLSVG_RUNTIME_CROWD_CONTACTS_H
#define ENLSVG_RUNTIME_CROWD_CONTACTS_H

#include "lib/runtime/crowd/grid.h"

enum { ENLSVG_MOST_CONTACTS = 48 };

/* The speeds are along the normal. */
typedef struct enlsvg_contact {
    const enlsvg_unit *other; /* NULL for a wall. */
    enlsvg_vec normal;        /* Away from the other. */
    int32_t gap;              /* Negative where they overlap. */
    int32_t least;            /* The unit never goes below this. */
    int32_t wanted;           /* It tries to keep to this if it `yields`, and else just adds it. */
    int32_t push;
    bool yields;
} enlsvg_contact;

typedef struct enlsvg_contacts {
    uint32_t count;
    enlsvg_contact items[ENLSVG_MOST_CONTACTS + 1]; /* One more for a wall. */
} enlsvg_contacts;

/* How far from a unit's centre a body counts. */
static inline int32_t enlsvg_contact_reach(const enlsvg_unit *unit)
{
    return unit->radius + unit->radius / 2 + unit->stride;
}

/* No contact yields yet. */
void enlsvg_find_contacts(const enlsvg_crowd *crowd, const enlsvg_unit *unit,
                          const enlsvg_neighbours *others, enlsvg_contacts *contacts);

/* For a step that a wall has turned into `made`. False if that made next to no difference. */
bool enlsvg_add_wall(enlsvg_contacts *contacts, enlsvg_vec step, enlsvg_vec made);

/* The velocity nearest to `wish` that has the wanted speeds, or as nearly so as a few rounds get.
 */
enlsvg_vec enlsvg_make_way(enlsvg_contacts *contacts, enlsvg_vec wish);

/* The share of a step that keeps to the least speeds. */
int32_t enlsvg_safe_share(const enlsvg_contacts *contacts, enlsvg_vec step);

/* A step that does so, by sliding along the bodies in its way. */
enlsvg_vec enlsvg_slide_past(const enlsvg_contacts *contacts, enlsvg_vec step);

#endif
