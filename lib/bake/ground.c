/* Writes the GRND section from two arrangements: the walls before they grow, and the doors alone.
 */
#include "lib/bake/draft.h"

#include "format/ground.h"
#include "lib/bake/shapes/arrangement.h"
#include "lib/bake/snapshot.h"

#include <string.h>

typedef struct ground_lists {
    ENLSVG_LIST(enlsvg_edge) walls;
    ENLSVG_LIST(enlsvg_zone_side) sides;
    ENLSVG_LIST(enlsvg_cover) covers;
    uint32_t zone_count;
} ground_lists;

static bool walls_grow(const enlsvg_meta *meta)
{
    return meta->agent_radius > 1;
}

/* A border, so directed that the ground on one hand is on its left. */
static enlsvg_edge side_of(const enlsvg_arrangement *arrangement, enlsvg_border border, size_t hand)
{
    const enlsvg_vec ends[2] = {arrangement->points.items[border.from],
                                arrangement->points.items[border.to]};
    return (enlsvg_edge){ends[hand], ends[1 - hand]};
}

static bool list_walls(enlsvg_job *job, const enlsvg_bake_source *source, enlsvg_meta meta,
                       const enlsvg_door_list *doors, ground_lists *lists)
{
    enlsvg_arrangement arrangement, with_doors;
    meta.agent_radius = 0;
    if (!enlsvg_make_arrangement(job, source, &meta, doors, &arrangement, &with_doors))
        return false;
    for (uint32_t index = 0; index < arrangement.borders.count; index++) {
        const enlsvg_border border = arrangement.borders.items[index];
        ENLSVG_PUSH(job, &lists->walls,
                    side_of(&arrangement, border, border.ground[0] != ENLSVG_GROUND_WALL));
    }
    enlsvg_free_arrangement(job, &arrangement);
    enlsvg_free_arrangement(job, &with_doors);
    return enlsvg_job_ok(job);
}

/* The arrangement of the source with no tiles, and with no shapes but the doors. */
static bool draw_doors_alone(enlsvg_job *job, enlsvg_bake_source source, const enlsvg_meta *meta,
                             enlsvg_door_list doors, enlsvg_arrangement *arrangement)
{
    enlsvg_shape *shapes = ENLSVG_NEW(job, source.shape_count, enlsvg_shape);
    uint32_t *shape_doors = ENLSVG_NEW(job, source.shape_count, uint32_t), count = 0;
    enlsvg_arrangement floor;
    if (!enlsvg_job_ok(job))
        return false;
    for (uint32_t index = 0; index < source.shape_count; index++) {
        shapes[count] = source.shapes[index];
        shape_doors[count] = doors.shape_doors[index];
        count += shape_doors[count] != ENLSVG_NONE;
    }
    source.tiles = NULL;
    source.shapes = shapes;
    source.shape_count = count;
    doors.shape_doors = shape_doors;
    return enlsvg_make_arrangement(job, &source, meta, &doors, &floor, arrangement);
}

/* An arrangement's grounds are numbered as zones are. */
static bool list_zones(enlsvg_job *job, const enlsvg_arrangement *arrangement, ground_lists *lists)
{
    const enlsvg_door_set *sets = arrangement->sets.items;
    for (uint32_t index = 0; index < arrangement->borders.count; index++) {
        const enlsvg_border border = arrangement->borders.items[index];
        for (size_t hand = 0; hand < 2; hand++)
            if (border.ground[hand] > ENLSVG_GROUND_WALL)
                ENLSVG_PUSH(
                    job, &lists->sides,
                    (enlsvg_zone_side){side_of(arrangement, border, hand), border.ground[hand]});
    }
    lists->zone_count = arrangement->sets.count;
    for (uint32_t zone = 0; zone < lists->zone_count; zone++)
        for (uint32_t set = zone; set > ENLSVG_GROUND_WALL; set = sets[set].rest)
            ENLSVG_PUSH(job, &lists->covers, (enlsvg_cover){sets[set].door, zone});
    return enlsvg_job_ok(job);
}

static void put_array(uint8_t *section, const void *place, const void *items, size_t bytes)
{
    if (bytes > 0)
        memcpy(section + ((const uint8_t *)place - section), items, bytes);
}

/* No edit changes the doors as they would lie if all were floor, so those are the old map's. */
static bool list_for_snapshot(enlsvg_job *job, enlsvg_bake_source source, const enlsvg_meta *meta,
                              ground_lists *lists)
{
    const enlsvg_ground *old = &job->snapshot->ground;
    for (uint32_t index = 0; index < old->header.side_count; index++)
        ENLSVG_PUSH(job, &lists->sides, old->sides[index]);
    for (uint32_t index = 0; index < old->header.cover_count; index++)
        ENLSVG_PUSH(job, &lists->covers, old->covers[index]);
    lists->zone_count = old->header.zone_count;
    if (!walls_grow(meta) || !enlsvg_take_drawn_shapes(job, &source))
        return enlsvg_job_ok(job);
    const enlsvg_door_list no_doors = {.shape_doors = ENLSVG_NEW_NONES(job, source.shape_count)};
    return enlsvg_job_ok(job) && list_walls(job, &source, *meta, &no_doors, lists);
}

static bool list_for_source(enlsvg_job *job, const enlsvg_bake_source *source,
                            const enlsvg_meta *meta, const enlsvg_door_list *doors,
                            ground_lists *lists)
{
    enlsvg_arrangement arrangement;
    return (!walls_grow(meta) || list_walls(job, source, *meta, doors, lists)) &&
           (doors->names.offsets.count == 0 ||
            (draw_doors_alone(job, *source, meta, *doors, &arrangement) &&
             list_zones(job, &arrangement, lists)));
}

/* The door layer knows a door only where it covers floor, which digs and fills can change. */
static bool needs_ground(const enlsvg_job *job, const enlsvg_meta *meta,
                         const enlsvg_door_list *doors)
{
    if (job->snapshot != NULL)
        return job->snapshot->ground.walls != NULL;
    return walls_grow(meta) ? job->options.diggable != 0 : doors->names.offsets.count > 0;
}

bool enlsvg_bake_ground(enlsvg_job *job, const enlsvg_bake_source *source, const enlsvg_meta *meta,
                        const enlsvg_door_list *doors, enlsvg_bytes sections[ENLSVG_SECTION_KINDS])
{
    ground_lists lists = {0};
    if (!needs_ground(job, meta, doors))
        return true;
    if (job->snapshot != NULL ? !list_for_snapshot(job, *source, meta, &lists)
                              : !list_for_source(job, source, meta, doors, &lists))
        return false;
    const enlsvg_ground_header header = {lists.walls.count, lists.sides.count, lists.zone_count,
                                         lists.covers.count};
    enlsvg_ground ground = {.header = header};
    const uint64_t bytes = enlsvg_ground_view(&ground, NULL, 0);
    uint8_t *section = ENLSVG_NEW_ZEROS(job, bytes, uint8_t);
    if (section == NULL)
        return false;
    enlsvg_ground_view(&ground, section, bytes);
    memcpy(section, &header, sizeof header);
    put_array(section, ground.walls, lists.walls.items, header.wall_count * sizeof *ground.walls);
    put_array(section, ground.sides, lists.sides.items, header.side_count * sizeof *ground.sides);
    put_array(section, ground.covers, lists.covers.items,
              header.cover_count * sizeof *ground.covers);
    sections[ENLSVG_SECTION_GROUND] = (enlsvg_bytes){section, (size_t)bytes};
    return true;
}
