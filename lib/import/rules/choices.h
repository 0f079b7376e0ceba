/* Picks layers or levels by name, takes the obvious one, or lists them with the flag to use. */
#ifndef ENLSVG_IMPORT_CHOICES_H
#define ENLSVG_IMPORT_CHOICES_H

#include "lib/import/reader/importer.h"

typedef struct choice {
    char *path;        /* "group/name" */
    const char *about; /* Shown beside it in a list. */
    void *item;        /* The caller's own; may be NULL. */
    bool chosen;
} choice;

/* Set `flag` and `noun`, and zero the rest. */
typedef struct choice_list {
    const char *flag, *noun;
    choice *items;
    size_t count;
} choice_list;

enum { CHOICE_PATH_BYTES = 1024 };

/* Joins "group/name", where `group` may be empty. False if it does not fit. */
bool choices_join(importer *in, const char *group, const char *name, char path[CHOICE_PATH_BYTES]);

bool choices_add(importer *in, choice_list *list, const char *path, const char *about, void *item);
void choices_free(choice_list *list);

/* A name is a whole path, a group (for all within it), or a part of a path that only one has. */
bool choices_pick_named(importer *in, choice_list *list, import_names names);

/* Whether one of the names could stand for the path, or for a group of it. */
bool choices_names_cover(import_names names, const char *path);

/* Picks the only one, or the only layer named like "collision" or "walls", and says so. */
bool choices_pick_only(importer *in, choice_list *list);
bool choices_pick_walls(importer *in, choice_list *list);

/* Adds "FLAG VALUE" to the error, quoted for a shell. */
void choices_suggest(importer *in, const char *flag, const char *value, const char *about);

/* Does so for each of the list, and returns false. */
bool choices_suggest_all(importer *in, const choice_list *list);

#endif
