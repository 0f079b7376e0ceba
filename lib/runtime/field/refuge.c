#include "lib/runtime/field/refuge.h"

#include "lib/runtime/mesh/locate.h"

/* False if the field's budget ran out. */
static bool enlsvg_try_shelter(enlsvg_field *field, enlsvg_router *router, enlsvg_site site,
                               uint64_t walk, enlsvg_shelter *best)
{
    enlsvg_way way;
    if (enlsvg_find_way(field, router, site, &way) == ENLSVG_PENDING)
        return false;
    if (way.cost > best->cost + ENLSVG_COST_TIE ||
        (way.cost + ENLSVG_COST_TIE >= best->cost && walk < best->walk)) {
        const enlsvg_shelter better = {site.point, walk, way.cost};
        *best = better;
    }
    return true;
}

enlsvg_status enlsvg_find_shelter(enlsvg_field *field, enlsvg_range *range, enlsvg_router *router,
                                  enlsvg_site start, uint64_t limit, enlsvg_shelter *best)
{
    enlsvg_canvas *canvas = &range->canvas;
    best->walk = ENLSVG_INFINITE;
    best->cost = 0;
    if (!enlsvg_try_shelter(field, router, start, 0, best))
        return ENLSVG_PENDING;
    enlsvg_status status =
        enlsvg_paint_range(range, router, start, limit) ? ENLSVG_OK : ENLSVG_SHORT_BUFFER;
    for (const enlsvg_run *run = canvas->runs; run < canvas->runs + canvas->run_count; run++) {
        for (uint32_t index = 0; index < ENLSVG_RUN_TILES && status == ENLSVG_OK; index++) {
            if (run->costs[index] >= range->outward.search.limit)
                continue;
            enlsvg_site site;
            site.point =
                enlsvg_centre_of(canvas, (int32_t)(run->column + index), (int32_t)run->row);
            site.triangle = enlsvg_locate(&router->space, site.point);
            if (site.triangle != ENLSVG_NONE &&
                !enlsvg_try_shelter(field, router, site, run->costs[index], best))
                status = ENLSVG_PENDING;
        }
    }
    enlsvg_clear_canvas(canvas);
    return status;
}
