#include "lib/bake/shapes/coverage.h"

#include <string.h>

bool enlsvg_begin_coverage(const enlsvg_drawing *drawing, enlsvg_coverage *coverage)
{
    enlsvg_job *job = drawing->job;
    *coverage = (enlsvg_coverage){.drawing = drawing, .floors = drawing->is_all_floor};
    coverage->windings = ENLSVG_NEW_ZEROS(job, drawing->rings.count, int32_t);
    coverage->round = ENLSVG_NEW_ZEROS(job, drawing->parts.count, enlsvg_rings_round);
    coverage->doors = ENLSVG_NEW(job, drawing->door_count, enlsvg_door_coverage);
    for (uint32_t ground = 0; ground <= ENLSVG_GROUND_WALL; ground++)
        ENLSVG_PUSH(job, &coverage->sets, (enlsvg_door_set){0, ENLSVG_NONE});
    if (!enlsvg_job_ok(job))
        return false;
    enlsvg_wind(coverage, ENLSVG_BEYOND_MAP, 1);
    return true;
}

void enlsvg_end_coverage(enlsvg_coverage *coverage)
{
    ENLSVG_RELEASE(coverage->drawing->job, coverage->windings, coverage->round, coverage->doors,
                   coverage->set_table.entries);
}

static void count_one(uint32_t *count, bool is_more)
{
    *count = is_more ? *count + 1 : *count - 1;
}

static void count_door(enlsvg_coverage *coverage, uint32_t door, bool is_more)
{
    uint32_t place = coverage->door_count;
    while (place > 0 && coverage->doors[place - 1].door >= door)
        place--;
    enlsvg_door_coverage *own = &coverage->doors[place];
    if (place == coverage->door_count || own->door != door) {
        memmove(own + 1, own, (coverage->door_count++ - place) * sizeof *own);
        *own = (enlsvg_door_coverage){door, 0, 0};
    }
    count_one(&own->parts, is_more);
    if (own->parts == 0)
        memmove(own, own + 1, (--coverage->door_count - place) * sizeof *own);
    if (coverage->known_count > place)
        coverage->known_count = place;
}

void enlsvg_wind(enlsvg_coverage *coverage, uint32_t ring, int32_t turns)
{
    const enlsvg_ring own = coverage->drawing->rings.items[ring];
    const enlsvg_part *part = &coverage->drawing->parts.items[own.part];
    if (part->kind == ENLSVG_SHAPE_LINE)
        return;
    const bool was_round = coverage->windings[ring] != 0;
    const bool covered = enlsvg_part_covers(coverage, own.part);
    coverage->windings[ring] += turns;
    if (was_round == (coverage->windings[ring] != 0))
        return;
    enlsvg_rings_round *round = &coverage->round[own.part];
    count_one(own.is_hole ? &round->holes : &round->outer, !was_round);
    if (covered == enlsvg_part_covers(coverage, own.part))
        return;
    if (part->door != ENLSVG_NONE)
        count_door(coverage, part->door, !covered);
    else
        count_one(part->kind == ENLSVG_SHAPE_FLOOR ? &coverage->floors : &coverage->walls,
                  !covered);
}

uint32_t enlsvg_ground_covered(enlsvg_coverage *coverage)
{
    enlsvg_job *job = coverage->drawing->job;
    enlsvg_door_sets *sets = &coverage->sets;
    if (coverage->walls > 0 || coverage->floors == 0)
        return ENLSVG_GROUND_WALL;
    uint32_t ground = coverage->known_count == 0
                          ? ENLSVG_GROUND_FREE
                          : coverage->doors[coverage->known_count - 1].ground;
    while (coverage->known_count < coverage->door_count && ENLSVG_MAKE_ROOM(job, sets, 1)) {
        enlsvg_door_coverage *next = &coverage->doors[coverage->known_count++];
        next->ground = enlsvg_find_or_add(job, &coverage->set_table,
                                          (uint64_t)ground << 32 | next->door, sets->count);
        if (next->ground == sets->count)
            sets->items[sets->count++] = (enlsvg_door_set){ground, next->door};
        ground = next->ground;
    }
    return ground;
}
