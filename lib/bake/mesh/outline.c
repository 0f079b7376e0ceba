#include "lib/bake/mesh/outline.h"

enum { NORTH_WEST, NORTH_EAST, SOUTH_WEST, SOUTH_EAST, BANDS_A_REPORT = 256 };

/* Adds the joints on the line between two bands. */
static void join_bands(enlsvg_outline *outline, int32_t y, const enlsvg_changes *above,
                       enlsvg_changes *below)
{
    enlsvg_joint joint = {.point = {0, y},
                          .ground = {0, ENLSVG_GROUND_WALL, 0, ENLSVG_GROUND_WALL}};
    uint32_t *ground = joint.ground;
    for (uint32_t up = 0, down = 0; up < above->count || down < below->count;) {
        const int32_t up_x = up < above->count ? above->items[up].x : INT32_MAX;
        const int32_t down_x = down < below->count ? below->items[down].x : INT32_MAX;
        joint.point.x = enlsvg_least(up_x, down_x);
        joint.north = ENLSVG_NONE;
        ground[NORTH_WEST] = ground[NORTH_EAST];
        ground[SOUTH_WEST] = ground[SOUTH_EAST];
        if (up_x == joint.point.x) {
            joint.north = above->items[up].vertex;
            ground[NORTH_EAST] = above->items[up++].ground;
        }
        if (down_x == joint.point.x)
            ground[SOUTH_EAST] = below->items[down++].ground;
        const bool has_west = ground[NORTH_WEST] != ground[SOUTH_WEST];
        const bool is_joint = has_west || ground[NORTH_EAST] != ground[SOUTH_EAST];
        if (down_x == joint.point.x)
            below->items[down - 1].vertex = is_joint ? outline->joints.count : joint.north;
        joint.west = has_west ? outline->joints.count - 1 : ENLSVG_NONE;
        if (is_joint)
            outline->joints.items[outline->joints.count++] = joint;
    }
}

bool enlsvg_trace_outline(enlsvg_job *job, const enlsvg_terrain *terrain, enlsvg_outline *outline)
{
    enlsvg_bands bands;
    enlsvg_changes rows[2] = {{0}};
    outline->extent = enlsvg_vec_of((int32_t)terrain->width * ENLSVG_CELL,
                                    (int32_t)terrain->height * ENLSVG_CELL);
    bool has_more = enlsvg_begin_bands(job, terrain, &bands);
    for (uint32_t band = 0; has_more; band++) {
        const int32_t y = bands.top;
        enlsvg_changes *below = &rows[band % 2], *above = &rows[1 - band % 2];
        if (band % BANDS_A_REPORT == 0)
            enlsvg_report(job, "outline",
                          (double)enlsvg_least(y, outline->extent.y) / outline->extent.y);
        has_more = enlsvg_next_band(&bands, below);
        if (!enlsvg_job_ok(job) ||
            !ENLSVG_MAKE_ROOM(job, &outline->joints, above->count + below->count))
            return false;
        join_bands(outline, y, above, below);
        if (outline->joints.count > ENLSVG_MAX_TURNS)
            return enlsvg_fail(job, ENLSVG_TOO_LARGE,
                               "the walls turn at more than the limit of %d points; split the "
                               "map, or clear its noise",
                               ENLSVG_MAX_TURNS);
    }
    outline->sets = bands.sets;
    enlsvg_end_bands(&bands);
    ENLSVG_RELEASE(job, rows[0].items, rows[1].items);
    return enlsvg_job_ok(job);
}

/* A quadrant needs those beside it free, and with closed gaps the one opposite too. */
bool enlsvg_is_corner(const enlsvg_outline *outline, const enlsvg_joint *joint, uint32_t sector)
{
    if (enlsvg_is_slanted(outline))
        return outline->spokes[joint->first_spoke + sector].flank != ENLSVG_NONE;
    const uint32_t *ground = joint->ground;
    const uint32_t others[3] = {ground[sector ^ 1], ground[sector ^ 2],
                                outline->open_gaps ? ENLSVG_GROUND_FREE : ground[sector ^ 3]};
    return ground[sector] != ENLSVG_GROUND_FREE &&
           enlsvg_can_block_alone(&outline->sets, ground[sector], others);
}
