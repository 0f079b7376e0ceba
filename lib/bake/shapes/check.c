/* Refuses shapes that cannot be baked, and says where they are wrong. */
#include "lib/bake/shapes/arrangement.h"

static const char *fault_in_rings(const enlsvg_shape *shape)
{
    uint64_t total = 0;
    if (shape->ring_count > 0 && shape->ring_sizes == NULL)
        return "ring_sizes is NULL";
    for (uint32_t ring = 0; ring < shape->ring_count && total <= shape->point_count; ring++) {
        if (shape->ring_sizes[ring] == 0)
            return "a ring has no points";
        total += shape->ring_sizes[ring];
    }
    return shape->ring_count > 0 && total != shape->point_count
               ? "ring_sizes must add up to point_count"
               : NULL;
}

static const char *fault_in_shape(const enlsvg_shape *shape)
{
    if (shape->kind > ENLSVG_SHAPE_LINE)
        return "kind must be one of ENLSVG_SHAPE_*";
    if (shape->reserved != 0)
        return "reserved fields must be 0";
    if (shape->point_count == 0 || shape->points == NULL)
        return "it has no points";
    if (shape->kind == ENLSVG_SHAPE_FLOOR && shape->door != NULL)
        return "a floor cannot be a door";
    return fault_in_rings(shape);
}

bool enlsvg_check_shape(enlsvg_job *job, const enlsvg_shape *shape, const char *noun,
                        uint32_t index, uint64_t *total)
{
    *total += shape->point_count;
    if (*total > ENLSVG_MAX_SHAPE_POINTS)
        return enlsvg_fail(job, ENLSVG_TOO_LARGE,
                           "%s %u: the %ss have more than the limit of %d points", noun, index,
                           noun, ENLSVG_MAX_SHAPE_POINTS);
    const char *fault = fault_in_shape(shape);
    if (fault != NULL)
        return enlsvg_fail(job, ENLSVG_BAD_ARGUMENT, "%s %u: %s", noun, index, fault);
    for (uint32_t place = 0; place < shape->point_count; place++) {
        const enlsvg_point point = shape->points[place];
        if (!enlsvg_is_finite(point.x) || !enlsvg_is_finite(point.y))
            return enlsvg_fail(job, ENLSVG_BAD_ARGUMENT,
                               "%s %u, point %u: a coordinate is infinite or not a number", noun,
                               index, place);
    }
    return true;
}

bool enlsvg_check_shapes(enlsvg_job *job, const enlsvg_bake_source *source)
{
    uint64_t total = 0;
    for (uint32_t index = 0; index < source->shape_count; index++)
        if (!enlsvg_check_shape(job, &source->shapes[index], "shape", index, &total))
            return false;
    return true;
}
