/* Gives a query its links, and lists those of its last path. */
#include "lib/runtime/route/links.h"
#include "lib/runtime/api/query.h"

static size_t enlsvg_link_state_bytes(const enlsvg_contents *contents)
{
    return contents != NULL && contents->links.header.link_count > 0
               ? enlsvg_cut_link_state(contents, NULL)
               : 0;
}

size_t enlsvg_links_query_bytes(const enlsvg_map *map)
{
    return enlsvg_link_state_bytes(enlsvg_contents_of(map));
}

enlsvg_status enlsvg_use_links(enlsvg_query *query, void *memory, size_t memory_bytes)
{
    if (query == NULL)
        return ENLSVG_BAD_ARGUMENT;
    const size_t bytes = enlsvg_link_state_bytes(query->router.contents);
    if (bytes == 0)
        return ENLSVG_OK;
    const enlsvg_status status = enlsvg_check_memory(memory, memory_bytes, bytes);
    if (status == ENLSVG_OK) {
        enlsvg_cut_link_state(query->router.contents, memory);
        query->router.links = (enlsvg_link_rules *)memory;
        enlsvg_refresh_router(&query->router);
    }
    return status;
}

enlsvg_status enlsvg_path_links(const enlsvg_query *query, enlsvg_link_step *steps, size_t capacity,
                                size_t *count)
{
    if (count != NULL)
        *count = 0;
    if (query == NULL || count == NULL || (steps == NULL && capacity != 0))
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_link_state *state = (const enlsvg_link_state *)query->router.links;
    if (state == NULL)
        return enlsvg_lacks_links(query) ? ENLSVG_NEEDS_LINKS : ENLSVG_OK;
    *count = state->step_count;
    for (size_t index = 0; index < *count && index < capacity; index++)
        steps[index] = state->steps[index];
    return *count > capacity ? ENLSVG_SHORT_BUFFER : ENLSVG_OK;
}
