/* Makes the session's query, with the doors, links and obstacles that were asked for. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "enlsvg_bake.h"
#include "lib/import/text/text.h"
#include "tools/query/obstacle_list.h"
#include "tools/query/session.h"

enum { DOORS_LISTED = 20 };

static _Noreturn void refuse_door(const session *s, text_span name)
{
    fprintf(stderr, "enlsvg %s: %s: no door is named '%.*s'; it has%s", s->argv[0], s->path,
            (int)name.length, name.start, s->info.doors ? "" : " none");
    for (uint32_t door = 0; door < s->info.doors && door < DOORS_LISTED; door++)
        fprintf(stderr, "%s '%s'", door ? "," : "", enlsvg_door_name(s->map, door));
    fputs(s->info.doors > DOORS_LISTED ? " and more\n" : "\n", stderr);
    exit(CLI_EXIT_FAILED);
}

typedef struct door_list {
    uint32_t *items;
    size_t count;
} door_list;

static bool add_door(const session *s, text_span name, door_list *doors)
{
    char copy[ENLSVG_MAX_DOOR_NAME + 1] = "";
    uint32_t door;
    if (name.length >= sizeof copy)
        return false;
    memcpy(copy, name.start, name.length);
    if (enlsvg_find_door(s->map, copy, &door) != ENLSVG_OK)
        return false;
    doors->items[doors->count++] = door;
    return true;
}

/* The whole word is tried first, since a door's name may itself hold a comma. */
static void add_listed_doors(const session *s, const char *names, door_list *doors)
{
    if (add_door(s, text_span_of(names), doors))
        return;
    while (*names) {
        const size_t length = strcspn(names, ",");
        const text_span name = text_trim((text_span){names, length});
        if (name.length > 0 && !add_door(s, name, doors))
            refuse_door(s, name);
        names += length + (names[length] == ',');
    }
}

static enlsvg_status close_doors(const session *s)
{
    size_t most = 0; /* A name has at least one letter. */
    for (size_t i = 0; i < s->closed_names.count; i++)
        most += strlen(s->closed_names.items[i]) + 1;
    /* Static, so that an early exit leaks nothing in a leak checker's eyes. */
    static door_list doors;
    doors = (door_list){cli_allocate(most, sizeof *doors.items), 0};
    for (size_t i = 0; i < s->closed_names.count; i++)
        add_listed_doors(s, s->closed_names.items[i], &doors);
    const enlsvg_status status = enlsvg_owned_set_doors(s->owned, doors.items, doors.count);
    free(doors.items);
    return status;
}

void session_open(session *s)
{
    if (!session_try_file(s, s->operands.items[0]))
        exit(CLI_EXIT_FAILED);
    enlsvg_status status = enlsvg_new_query(s->map, &s->owned);
    if (status == ENLSVG_OK)
        status = close_doors(s);
    if (status != ENLSVG_OK)
        cli_fail("%s: %s", s->path, enlsvg_status_message(status));
    s->query = s->owned->query;
    place_obstacles(s);
}
