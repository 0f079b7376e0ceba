/* Makes the session's query, with the doors, links and obstacles that were asked for. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "enlsvg_bake.h"
#include "enlsvg_move.h"
#include "lib/import/text/text.h"
#include "tools/query/obstacle_list.h"
#include "tools/query/units.h"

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

static bool add_door(const session *s, text_span name, uint8_t *closed)
{
    char copy[ENLSVG_MAX_DOOR_NAME + 1] = "";
    uint32_t door;
    if (name.length >= sizeof copy)
        return false;
    memcpy(copy, name.start, name.length);
    if (enlsvg_find_door(s->map, copy, &door) != ENLSVG_OK)
        return false;
    closed[door / 8] |= (uint8_t)(1 << door % 8);
    return true;
}

/* The whole word is tried first, since a door's name may itself hold a comma. */
static void add_listed_doors(const session *s, const char *names, uint8_t *closed)
{
    if (add_door(s, text_span_of(names), closed))
        return;
    while (*names) {
        const size_t length = strcspn(names, ",");
        const text_span name = text_trim((text_span){names, length});
        if (name.length > 0 && !add_door(s, name, closed))
            refuse_door(s, name);
        names += length + (names[length] == ',');
    }
}

void session_open(session *s)
{
    if (!session_try_file(s, s->operands.items[0]))
        exit(CLI_EXIT_FAILED);
    const enlsvg_status status = enlsvg_new_query(s->map, &s->owned);
    if (status != ENLSVG_OK)
        cli_fail("%s: %s", s->path, enlsvg_status_message(status));
    s->query = s->owned->query;

    uint8_t closed[ENLSVG_MAX_DOORS / 8 + 1] = {0};
    for (size_t i = 0; i < s->closed_names.count; i++)
        add_listed_doors(s, s->closed_names.items[i], closed);
    (void)enlsvg_set_doors(s->query, closed, sizeof closed);
    place_obstacles(s);
    /* A route snaps its own ends. */
    if ((s->takes & (TAKES_SNAP | TAKES_TARGET)) == TAKES_SNAP &&
        (s->snap || s->snap_distance >= 0))
        (void)enlsvg_set_snap_distance(s->query, limit_in_tiles(s, s->snap_distance));
}
