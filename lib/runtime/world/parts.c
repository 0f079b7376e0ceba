/* Which of a set's free triangles are joined. */
#include "lib/runtime/world/set.h"

/* How far beyond the listed triangles to look for a way round an edit. */
enum { ENLSVG_PROBE_TRIANGLES = 128 };

typedef struct enlsvg_flood {
    const enlsvg_space *space;
    const uint8_t *pinches;
    uint32_t *marks, *queue;
    uint32_t mark, count;
} enlsvg_flood;

static inline void enlsvg_wet(enlsvg_flood *flood, uint32_t triangle)
{
    if (flood->marks[triangle] != flood->mark) {
        flood->marks[triangle] = flood->mark;
        flood->queue[flood->count++] = triangle;
    }
}

/* Marks all that is joined to a triangle, nearest first, until about `most` are marked. */
static void enlsvg_flood_from(enlsvg_flood flood, uint32_t first, uint32_t most)
{
    const enlsvg_space space = *flood.space;
    enlsvg_wet(&flood, first);
    for (uint32_t next = 0; next < flood.count && next < most; next++) {
        const uint32_t at = flood.queue[next];
        const enlsvg_triangle *triangle = &space.mesh->triangles[at];
        for (uint32_t index = 0; index < 3; index++) {
            if (enlsvg_is_passable(&space, triangle->neighbour[index]))
                enlsvg_wet(&flood, enlsvg_neighbour_triangle(triangle->neighbour[index]));
            if (flood.pinches == NULL || !flood.pinches[triangle->vertex[index]])
                continue;
            const enlsvg_site pinch = {space.mesh->vertices[triangle->vertex[index]], at};
            for (enlsvg_around around = enlsvg_first_around(flood.space, pinch);
                 around.triangle != ENLSVG_NONE; enlsvg_next_around(flood.space, &around))
                enlsvg_wet(&flood, around.triangle);
        }
    }
}

void enlsvg_find_parts(const enlsvg_space *space, const uint8_t *pinches, uint32_t *parts,
                       uint32_t *queue)
{
    const uint32_t count = space->mesh->header.triangle_count;
    memset(parts, 0xFF, count * sizeof *parts);
    enlsvg_flood flood = {space, pinches, parts, NULL, 0, 0};
    flood.queue = queue;
    for (; flood.mark < count; flood.mark++)
        if (parts[flood.mark] == ENLSVG_NONE && !enlsvg_is_blocked(space, flood.mark))
            enlsvg_flood_from(flood, flood.mark, UINT32_MAX);
}

/* Flips mix the parts of the listed triangles, so those next to them must speak for the rest. */
static void enlsvg_list_border(enlsvg_obstacles *set)
{
    const enlsvg_space all = {&set->mesh, NULL, NULL, true, NULL, NULL};
    for (uint32_t corner = 0, end = 3 * set->listed_count; corner < end; corner++) {
        const uint32_t at = set->listed[corner / 3];
        const enlsvg_triangle *triangle = &set->mesh.triangles[at];
        const uint32_t vertex = triangle->vertex[corner % 3],
                       neighbour = triangle->neighbour[corner % 3];
        const enlsvg_plot *plot = &set->plots[at];
        if (!plot->is_changed || plot->owner == ENLSVG_SEAM)
            continue;
        if (plot->owner == 0 && enlsvg_is_passable(&set->space, neighbour))
            enlsvg_list_triangle(set, enlsvg_neighbour_triangle(neighbour));
        if (set->pinches == NULL || (plot->owner == 0 && !set->pinches[vertex]))
            continue;
        const enlsvg_site site = {set->mesh.vertices[vertex], at};
        for (enlsvg_around around = enlsvg_first_around(&all, site); around.triangle != ENLSVG_NONE;
             enlsvg_next_around(&all, &around))
            enlsvg_list_triangle(set, around.triangle);
    }
}

/* Nothing has changed elsewhere if the free triangles about the edit were all of one part, but for
 * those just freed, and are still joined. */
static bool enlsvg_keep_part(enlsvg_obstacles *set)
{
    enlsvg_list_border(set);
    const enlsvg_flood probe = {&set->space, set->pinches, set->stamps,
                                set->queue,  ++set->stamp, 0};
    uint32_t part = ENLSVG_NONE;
    for (uint32_t index = 0; index < set->listed_count && part == ENLSVG_NONE; index++) {
        const uint32_t triangle = set->listed[index];
        if (set->plots[triangle].owner == 0 && (part = set->parts[triangle]) != ENLSVG_NONE)
            enlsvg_flood_from(probe, triangle, 2 * set->listed_count + ENLSVG_PROBE_TRIANGLES);
    }
    for (uint32_t index = 0; index < set->listed_count; index++) {
        const uint32_t triangle = set->listed[index], old = set->parts[triangle];
        if (set->plots[triangle].owner != 0)
            continue;
        if (set->stamps[triangle] != set->stamp || (old != part && old != ENLSVG_NONE))
            return false;
        set->parts[triangle] = part;
    }
    return true;
}

void enlsvg_update_parts(enlsvg_obstacles *set)
{
    if (!enlsvg_keep_part(set))
        enlsvg_find_parts(&set->space, set->pinches, set->parts, set->queue);
}
