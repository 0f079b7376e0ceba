/* Makes the session's query, with the doors, links and obstacles that were asked for. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "enlsvg_bake.h"
#include "lib/import/text.h"
#include "tools/query/obstacles.h"
#include "tools/query/session.h"

enum { DOORS_LISTED = 20 };

static _Noreturn void refuse_door(const session *s, text_span name)
{
    fprintf(stderr, "%s: %s: no door is named '%.*s'; it has%s", s->command->name, s->path,
            (int)name.length, name.start, s->info.doors ? "" : " none");
    for (uint32_t door = 0; door < s->info.doors && door < DOORS_LISTED; door++)
        fprintf(stderr, "%s '%s'", door ? "," : "", enlsvg_door_name(&s->map, door));
    fputs(s->info.doors > DOORS_LISTED ? " and more\n" : "\n", stderr);
    exit(CLI_EXIT_FAILED);
}

static bool close_door(session *s, text_span name)
{
    char copy[ENLSVG_MAX_DOOR_NAME + 1] = "";
    uint32_t door;
    if (name.length >= sizeof copy)
        return false;
    memcpy(copy, name.start, name.length);
    if (enlsvg_find_door(&s->map, copy, &door) != ENLSVG_OK)
        return false;
    s->closed_doors[door / 8] |= (uint8_t)(1U << door % 8);
    return true;
}

/* The whole word is tried first, since a door's name may itself hold a comma. */
static void close_listed_doors(session *s, const char *names)
{
    if (close_door(s, text_span_of(names)))
        return;
    while (*names) {
        const size_t length = strcspn(names, ",");
        const text_span name = text_trim((text_span){names, length});
        if (name.length > 0 && !close_door(s, name))
            refuse_door(s, name);
        names += length + (names[length] == ',');
    }
}

void session_open(session *s)
{
    if (!session_try_file(s, s->operands.items[0]))
        exit(CLI_EXIT_FAILED);
    const size_t workspace_bytes = enlsvg_query_bytes(&s->map),
                 door_bytes = (s->info.doors + 7) / 8;
    s->workspace = session_allocate(s, workspace_bytes, 1);
    s->closed_doors = session_allocate(s, door_bytes, 1);
    for (size_t i = 0; i < s->closed_names.count; i++)
        close_listed_doors(s, s->closed_names.items[i]);

    enlsvg_status status = enlsvg_query_init(&s->map, s->workspace, workspace_bytes, &s->query);
    const size_t link_bytes = enlsvg_links_query_bytes(&s->map);
    s->link_workspace = session_allocate(s, link_bytes, 1);
    s->steps = session_allocate(s, s->info.links, sizeof *s->steps);
    if (status == ENLSVG_OK)
        status = enlsvg_use_links(s->query, s->link_workspace, link_bytes);
    if (status == ENLSVG_OK && s->closed_names.count > 0)
        status = enlsvg_set_doors(s->query, s->closed_doors, door_bytes);
    if (status != ENLSVG_OK)
        session_fail(s, "%s: %s", s->path, enlsvg_status_name(status));
    place_obstacles(s);
}
