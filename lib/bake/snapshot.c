#include "lib/bake/snapshot.h"

#include "lib/bake/costs/costs.h"

#include <string.h>

static enlsvg_point point_of_vec(const enlsvg_meta *meta, enlsvg_vec vec)
{
    return (enlsvg_point){enlsvg_tiles_of(meta, meta->min_x + (double)vec.x / ENLSVG_CELL),
                          enlsvg_tiles_of(meta, meta->min_y + (double)vec.y / ENLSVG_CELL)};
}

/* A wall for each of `count` outlines; or NULL. */
static enlsvg_shape *gather_outlines(enlsvg_job *job, enlsvg_side_list sides, uint32_t count)
{
    enlsvg_shape *shapes = ENLSVG_NEW_ZEROS(job, count, enlsvg_shape);
    enlsvg_point *points = ENLSVG_NEW(job, 2 * (uint64_t)sides.count, enlsvg_point);
    if (!enlsvg_job_ok(job))
        return NULL;
    for (uint32_t index = 0; index < sides.count; index++)
        shapes[sides.items[index].zone].point_count += 2;
    for (uint32_t outline = 0, end = 0; outline < count; outline++) {
        end += shapes[outline].point_count;
        shapes[outline].points = points + end;
    }
    for (uint32_t index = 0; index < sides.count; index++) {
        const enlsvg_zone_side side = sides.items[index];
        const ptrdiff_t place = (shapes[side.zone].points -= 2) - points;
        points[place] = point_of_vec(job->snapshot->meta, side.edge.from);
        points[place + 1] = point_of_vec(job->snapshot->meta, side.edge.to);
    }
    return shapes;
}

static const char *name_of_door(const struct enlsvg_snapshot *snapshot, uint32_t door)
{
    const uint32_t with_areas = snapshot->doors.header.door_count;
    return door < with_areas
               ? snapshot->doors.names + snapshot->doors.name_offsets[door]
               : snapshot->links.names + snapshot->links.name_offsets[door - with_areas];
}

/* Each door comes first as an empty shape, which keeps its number. */
static bool take_placed_shapes(enlsvg_job *job, enlsvg_bake_source *source)
{
    const struct enlsvg_snapshot *snapshot = job->snapshot;
    const uint32_t door_count = snapshot->doors.header.door_count;
    const enlsvg_shape *outlines =
        gather_outlines(job, snapshot->placed, snapshot->zone_count + ENLSVG_ZONE_WALL + 1);
    source->shape_count = 1 + door_count + snapshot->cover_count;
    enlsvg_shape *shape = ENLSVG_NEW_ZEROS(job, source->shape_count, enlsvg_shape);
    if (outlines == NULL || shape == NULL)
        return false;
    source->shapes = shape;
    *shape = outlines[ENLSVG_ZONE_WALL];
    shape->kind = ENLSVG_SHAPE_FLOOR;
    for (uint32_t door = 0; door < door_count; door++)
        (++shape)->door = name_of_door(snapshot, door);
    for (uint32_t index = 0; index < snapshot->cover_count; index++) {
        *++shape = outlines[snapshot->covers[index].zone];
        shape->door = name_of_door(snapshot, snapshot->covers[index].door);
    }
    return true;
}

bool enlsvg_take_drawn_shapes(enlsvg_job *job, enlsvg_bake_source *source)
{
    source->shape_count = job->snapshot->drawn_outline_count;
    enlsvg_shape *shapes = gather_outlines(job, job->snapshot->drawn, source->shape_count);
    if (shapes != NULL)
        shapes[0].kind = ENLSVG_SHAPE_FLOOR;
    source->shapes = shapes;
    return shapes != NULL;
}

static bool take_snapshot_links(enlsvg_job *job, enlsvg_bake_source *source)
{
    const struct enlsvg_snapshot *snapshot = job->snapshot;
    const enlsvg_meta *meta = snapshot->meta;
    const double cell = (double)((int64_t)ENLSVG_CELL << ENLSVG_COST_SHIFT);
    source->link_count = snapshot->links.header.link_count;
    enlsvg_bake_link *links = ENLSVG_NEW(job, source->link_count, enlsvg_bake_link);
    for (uint32_t index = 0; links != NULL && index < source->link_count; index++) {
        const enlsvg_link_record *record = &snapshot->links.records[index];
        links[index] =
            (enlsvg_bake_link){.from = point_of_vec(meta, record->ends[0]),
                               .to = point_of_vec(meta, record->ends[1]),
                               .cost = enlsvg_tiles_of(meta, (double)record->cost / cell),
                               .one_way = (record->flags & ENLSVG_LINK_ONE_WAY) != 0,
                               .name = name_of_door(snapshot, record->door)};
    }
    source->links = links;
    return enlsvg_job_ok(job);
}

/* 0 where the tiles' own rates count, or where there is nothing to say. */
static uint32_t rate_of_area(const enlsvg_costs *costs, uint32_t triangle)
{
    const uint32_t ground = costs->grounds[triangle], rate = enlsvg_rate_of(ground);
    const bool is_default = rate == ENLSVG_RATE_OF_ONE && costs->header.tile_count == 0;
    return ground & ENLSVG_BANDED || is_default ? 0 : rate;
}

/* One area for each rate. */
static bool take_cost_areas(enlsvg_job *job, const enlsvg_costs *costs, enlsvg_bake_source *source)
{
    ENLSVG_LIST(enlsvg_zone_side) sides = {0};
    ENLSVG_LIST(enlsvg_cost_area) areas = {0};
    enlsvg_table numbers = {0};
    for (uint32_t side = 0; side < 3 * costs->header.triangle_count; side++) {
        const uint32_t triangle = side / 3, edge = side % 3, rate = rate_of_area(costs, triangle);
        const uint32_t beyond = costs->mesh.triangles[triangle].neighbour[edge];
        if (rate == 0 ||
            (beyond != 0 && rate_of_area(costs, enlsvg_neighbour_triangle(beyond)) == rate))
            continue;
        const uint32_t area = enlsvg_find_or_add(job, &numbers, rate, areas.count);
        if (area == areas.count)
            ENLSVG_PUSH(job, &areas, (enlsvg_cost_area){.cost = (double)rate / ENLSVG_RATE_OF_ONE});
        const enlsvg_edge border = {
            enlsvg_vertex_of(&costs->mesh, triangle, enlsvg_next(edge)),
            enlsvg_vertex_of(&costs->mesh, triangle, enlsvg_previous(edge))};
        ENLSVG_PUSH(job, &sides, (enlsvg_zone_side){border, area});
    }
    const enlsvg_shape *outlines =
        gather_outlines(job, (enlsvg_side_list){sides.items, sides.count}, areas.count);
    for (uint32_t area = 0; outlines != NULL && area < areas.count; area++) {
        areas.items[area].points = outlines[area].points;
        areas.items[area].point_count = outlines[area].point_count;
    }
    source->cost_areas = areas.items;
    source->cost_area_count = areas.count;
    ENLSVG_RELEASE(job, sides.items, numbers.entries, outlines);
    return enlsvg_job_ok(job);
}

static bool take_tile_costs(enlsvg_job *job, const enlsvg_costs *costs, enlsvg_bake_source *source)
{
    const uint32_t count = costs->header.tile_count;
    float *tile_costs = count > 0 ? ENLSVG_NEW(job, count, float) : NULL;
    for (uint32_t tile = 0; tile_costs != NULL && tile < count; tile++)
        tile_costs[tile] = (float)costs->tile_rates[tile] / ENLSVG_RATE_OF_ONE;
    source->tile_costs = tile_costs;
    return enlsvg_job_ok(job);
}

bool enlsvg_accept_snapshot(enlsvg_job *job, const struct enlsvg_snapshot *snapshot,
                            enlsvg_bake_source *source, enlsvg_meta *meta)
{
    if (snapshot == NULL || memcmp(snapshot->version, ENLSVG_VERSION, sizeof ENLSVG_VERSION) != 0)
        return enlsvg_fail(job, ENLSVG_BAD_ARGUMENT,
                           "the snapshot is NULL, or from a runtime of another release");
    const enlsvg_info *info = &snapshot->info;
    job->snapshot = snapshot;
    job->options.diagonal_gaps = info->diagonal_gaps;
    *meta = *snapshot->meta;
    meta->blocked_tiles = 0;
    *source = (enlsvg_bake_source){.width = info->width,
                                   .height = info->height,
                                   .min_x = info->min_x,
                                   .min_y = info->min_y,
                                   .grid_step = meta->cell_shift == 0 ? 0 : info->grid_step};
    return take_placed_shapes(job, source) && take_snapshot_links(job, source) &&
           take_tile_costs(job, &snapshot->costs, source) &&
           take_cost_areas(job, &snapshot->costs, source);
}
