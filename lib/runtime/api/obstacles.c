/* Gives a query a set of obstacles. */
#include "lib/runtime/api/query.h"
#include "lib/runtime/world/set.h"

size_t enlsvg_obstacles_query_bytes(const enlsvg_obstacles *set)
{
    return set != NULL ? enlsvg_cut_world_view(set, NULL) : 0;
}

enlsvg_status enlsvg_use_obstacles(enlsvg_query *query, const enlsvg_obstacles *set, void *memory,
                                   size_t memory_bytes)
{
    if (query == NULL || (set != NULL && enlsvg_contents_of(set->map) != query->router.contents))
        return ENLSVG_BAD_ARGUMENT;
    if (set != NULL) {
        const enlsvg_status status =
            enlsvg_check_memory(memory, memory_bytes, enlsvg_obstacles_query_bytes(set));
        if (status != ENLSVG_OK)
            return status;
        enlsvg_cut_world_view(set, memory);
    }
    query->router.world = set != NULL ? (enlsvg_world_view *)memory : NULL;
    enlsvg_refresh_router(&query->router);
    return ENLSVG_OK;
}
