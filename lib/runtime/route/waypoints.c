#include "lib/runtime/route/waypoints.h"

/* `last` is kept only if the step after it turns. A repeated corner never does. */
size_t enlsvg_write_waypoints(const enlsvg_units *units, enlsvg_vec start,
                              const enlsvg_trail *trail, enlsvg_vec goal, enlsvg_point *points,
                              size_t capacity)
{
    const enlsvg_meta meta = *units->meta; /* A copy, which no store of a point can alias. */
    enlsvg_vec last = start, heading = {0, 0};
    size_t count = 1;
    if (capacity > 0)
        points[0] = enlsvg_to_point(&meta, start);
    for (uint32_t index = 0; index <= trail->count; index++) {
        const enlsvg_vec next =
            index < trail->count ? trail->vertices[trail->corners[index]] : goal;
        const enlsvg_vec step = enlsvg_minus(next, last);
        count += enlsvg_cross(heading, step) != 0;
        heading = (step.x | step.y) != 0 ? step : heading;
        last = next;
        if (count < capacity)
            points[count] = enlsvg_to_point(&meta, next);
    }
    for (size_t index = 0; units->convert != NULL && index <= count && index < capacity; index++)
        points[index] = units->convert(units, ENLSVG_POINT_OUT, points[index]);
    return count + 1;
}
