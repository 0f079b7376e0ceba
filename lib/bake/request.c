#include "lib/bake/request.h"

#include "format/mesh.h"
#include "lib/bake/costs/costs.h"
#include "lib/bake/grid.h"
#include "lib/bake/links/links.h"
#include "lib/bake/shapes/arrangement.h"

#include <float.h>
#include <string.h>

/* Where the structs ended in the first release. */
enum {
    FIRST_OPTIONS_BYTES = offsetof(enlsvg_bake_options, context) + sizeof(void *),
    FIRST_SOURCE_BYTES = offsetof(enlsvg_bake_source, frame) + sizeof(enlsvg_frame)
};

static_assert((int32_t)ENLSVG_MAX_SIDE == ENLSVG_SIDE_LIMIT, "the format holds the largest map");
static_assert((int32_t)ENLSVG_MAX_ORIGIN == ENLSVG_ORIGIN_LIMIT, "and the farthest");
static_assert(2 * ENLSVG_MAX_TURNS <= ENLSVG_MAX_TRIANGLES, "and its triangles");

/* Copies a struct that starts with its size. A shorter one is from an older header, and its missing
 * fields are zero. A longer one is from a newer header, and will do if it asks for nothing new. */
static bool take_struct(void *own, size_t own_bytes, size_t least_bytes, const void *given)
{
    uint32_t given_bytes;
    memcpy(&given_bytes, given, sizeof given_bytes);
    if (given_bytes < least_bytes)
        return false;
    for (size_t index = own_bytes; index < given_bytes; index++)
        if (((const uint8_t *)given)[index] != 0)
            return false;
    memset(own, 0, own_bytes);
    memcpy(own, given, given_bytes < own_bytes ? given_bytes : own_bytes);
    return true;
}

static const char *fault_in_options(const enlsvg_bake_options *options)
{
    if (options->diagonal_gaps > ENLSVG_GAPS_OPEN)
        return "diagonal_gaps must be ENLSVG_GAPS_CLOSED or ENLSVG_GAPS_OPEN";
    if (!enlsvg_is_finite(options->agent_radius) || options->agent_radius < 0)
        return "the agent's radius must be a number from 0";
    if (options->compression < ENLSVG_COMPRESS_NONE || options->compression > ENLSVG_COMPRESS_MAX)
        return "compression must be from -1 to 22";
    if (options->index > ENLSVG_BAKE_INDEX_LANDMARKS)
        return "index must be one of ENLSVG_BAKE_INDEX_*";
    if (options->graph > ENLSVG_BAKE_GRAPH_OFF)
        return "graph must be one of ENLSVG_BAKE_GRAPH_*";
    if ((options->allocate == NULL) != (options->release == NULL))
        return "set both allocate and release, or neither";
    if (options->agent_shape > ENLSVG_AGENT_DISC)
        return "agent_shape must be ENLSVG_AGENT_SQUARE or ENLSVG_AGENT_DISC";
    if (options->diggable > 1)
        return "diggable must be 0 or 1";
    return (options->reserved | options->reserved_2) != 0 ? "reserved fields must be 0" : NULL;
}

static bool accept_frame(enlsvg_frame *frame)
{
    const double parts[6] = {frame->origin.x, frame->origin.y, frame->x_step.x,
                             frame->x_step.y, frame->y_step.x, frame->y_step.y};
    const double area = parts[2] * parts[5] - parts[3] * parts[4];
    bool is_zero = true;
    for (size_t index = 0; index < 6; index++) {
        if (!enlsvg_is_finite(parts[index]))
            return false;
        is_zero &= parts[index] == 0;
    }
    if (is_zero)
        frame->x_step.x = frame->y_step.y = 1;
    return is_zero || (enlsvg_is_finite(area) && (area >= DBL_MIN || area <= -DBL_MIN));
}

static const char *fault_in_source(enlsvg_bake_source *source)
{
    if (source->width == 0 || source->height == 0 ||
        (source->tiles == NULL && source->shape_count == 0 && source->tile_costs == NULL &&
         source->cost_area_count == 0))
        return "the map has no tiles";
    if (source->shape_count > 0 && source->shapes == NULL)
        return "shapes is NULL";
    if (source->reserved != 0 || source->reserved_2 != 0 || source->reserved_3 != 0)
        return "reserved fields must be 0";
    if (source->door_rect_count > 0 && source->door_rects == NULL)
        return "door_rects is NULL";
    if (source->link_count > 0 && source->links == NULL)
        return "links is NULL";
    if (!enlsvg_is_finite(source->grid_step) || source->grid_step < 0)
        return "grid_step must be a number from 0";
    if (source->grid_step != 0 && source->tiles != NULL)
        return "a map with tiles must have a grid_step of 0";
    return accept_frame(&source->frame) ? NULL
                                        : "the frame must be finite, and give a tile an area";
}

static bool is_within_limits(enlsvg_job *job, const enlsvg_bake_source *source)
{
    const uint32_t side = source->grid_step == 0 ? ENLSVG_MAX_SIDE : ENLSVG_MAX_ORIGIN;
    if (source->width > side || source->height > side)
        return enlsvg_fail(job, ENLSVG_TOO_LARGE, "%u x %u tiles is past the limit of %u a side",
                           source->width, source->height, side);
    if (source->min_x < -ENLSVG_MAX_ORIGIN || source->min_x > ENLSVG_MAX_ORIGIN ||
        source->min_y < -ENLSVG_MAX_ORIGIN || source->min_y > ENLSVG_MAX_ORIGIN)
        return enlsvg_fail(job, ENLSVG_TOO_LARGE, "the top-left tile is more than %d from (0, 0)",
                           ENLSVG_MAX_ORIGIN);
    if (source->link_count > ENLSVG_MAX_LINKS)
        return enlsvg_fail(job, ENLSVG_TOO_LARGE, "%u links are past the limit of %d",
                           source->link_count, ENLSVG_MAX_LINKS);
    return enlsvg_is_little_endian() ||
           enlsvg_fail(job, ENLSVG_BIG_ENDIAN, "cannot bake on a big-endian machine");
}

static uint64_t count_blocked(const enlsvg_bake_source *source)
{
    const uint64_t low_bits = UINT64_C(0x7F7F7F7F7F7F7F7F), ones = UINT64_C(0x0101010101010101);
    const size_t count = (size_t)source->width * source->height;
    uint64_t blocked = 0;
    size_t index = 0;
    if (source->tiles == NULL)
        return 0;
    for (uint64_t eight; index + sizeof eight <= count; index += sizeof eight) {
        memcpy(&eight, source->tiles + index, sizeof eight);
        const uint64_t nonzero = (((eight & low_bits) + low_bits) | eight) >> 7 & ones;
        blocked += nonzero * ones >> 56;
    }
    for (; index < count; index++)
        blocked += source->tiles[index] != 0;
    return blocked;
}

/* Fills in what the grid leaves open. */
static void describe(const enlsvg_bake_source *source, const enlsvg_bake_options *options,
                     enlsvg_meta *meta)
{
    meta->open_gaps = options->diagonal_gaps == ENLSVG_GAPS_OPEN;
    meta->agent_radius = (uint32_t)enlsvg_steps_of(enlsvg_cells_of(meta, options->agent_radius));
    meta->agent_shape = meta->agent_radius > 1 ? (uint16_t)options->agent_shape : 0;
    meta->blocked_tiles = count_blocked(source);
    memcpy(meta->frame, &source->frame, sizeof meta->frame);
    for (size_t index = 0; index < 6; index++)
        meta->frame[index] = meta->frame[index] == 0 ? 0 : meta->frame[index]; /* Never -0. */
}

bool enlsvg_accept_options(enlsvg_job *job, const enlsvg_bake_options *options)
{
    enlsvg_bake_options own = {0};
    const char *fault =
        options == NULL || take_struct(&own, sizeof own, FIRST_OPTIONS_BYTES, options)
            ? fault_in_options(&own)
            : "the options' struct_bytes is wrong, or they need a newer release";
    if (own.index_budget_bytes == 0)
        own.index_budget_bytes = ENLSVG_DEFAULT_INDEX_BUDGET_BYTES;
    enlsvg_begin_job(job, &own);
    return fault == NULL || enlsvg_fail(job, ENLSVG_BAD_ARGUMENT, "%s", fault);
}

bool enlsvg_accept_agent(enlsvg_job *job, const enlsvg_bake_agent *agent)
{
    job->agent = agent;
    job->options.agent_radius = agent->agent_radius;
    job->options.agent_shape = agent->agent_shape;
    const char *fault = fault_in_options(&job->options);
    return fault == NULL || enlsvg_fail(job, ENLSVG_BAD_ARGUMENT, "%s", fault);
}

bool enlsvg_take_source(enlsvg_job *job, const enlsvg_bake_source *source,
                        enlsvg_bake_source *own_source)
{
    if (source == NULL || !take_struct(own_source, sizeof *own_source, FIRST_SOURCE_BYTES, source))
        return enlsvg_fail(
            job, ENLSVG_BAD_ARGUMENT,
            "the source is NULL, has a wrong struct_bytes, or needs a newer release");
    const char *fault = fault_in_source(own_source);
    if (fault != NULL)
        return enlsvg_fail(job, ENLSVG_BAD_ARGUMENT, "%s", fault);
    return is_within_limits(job, own_source) && enlsvg_check_shapes(job, own_source);
}

bool enlsvg_place_source(enlsvg_job *job, const enlsvg_bake_source *source, enlsvg_area floor,
                         enlsvg_meta *meta)
{
    *meta = (enlsvg_meta){0};
    if (!enlsvg_choose_grid(job, source, floor, meta) || !enlsvg_check_costs(job, source, meta) ||
        !enlsvg_check_links(job, source, meta))
        return false;
    describe(source, &job->options, meta);
    return true;
}

bool enlsvg_accept_source(enlsvg_job *job, const enlsvg_bake_source *source,
                          enlsvg_bake_source *own_source, enlsvg_meta *meta)
{
    return enlsvg_take_source(job, source, own_source) &&
           enlsvg_place_source(job, own_source, enlsvg_floor_area(own_source), meta);
}
