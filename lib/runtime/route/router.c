#include "lib/runtime/route/router.h"

/* The corners and the junctions come first among the vertices. A search also stops at a vertex
 * where a wall goes straight on, which only doors and slanted walls make. */
static uint32_t enlsvg_count_turning_vertices(const enlsvg_contents *contents)
{
    const enlsvg_mesh_header *base = &contents->base.mesh.header;
    return base->is_slanted || contents->door_layer.mesh.header.vertex_count != 0
               ? enlsvg_most_vertices(contents)
               : base->corner_count + base->junction_count;
}

/* Beside a graph the search on the mesh may give up, so it borrows what the goal's front holds. */
static enlsvg_search_memory enlsvg_borrow_memory(enlsvg_graph_search *graph, uint32_t vertex_count,
                                                 enlsvg_vec *source)
{
    const enlsvg_search_memory memory = {graph->fronts[ENLSVG_GOAL].nodes,
                                         graph->fronts[ENLSVG_GOAL].touched,
                                         source,
                                         graph->sweep.spare_keys,
                                         graph->seen,
                                         graph->sweep.cones,
                                         vertex_count,
                                         0,
                                         ENLSVG_SPARE_KEYS};
    return memory;
}

void enlsvg_cut_router(enlsvg_arena *arena, enlsvg_router *router, const enlsvg_contents *contents)
{
    const bool has_graph = contents->base.graph.first_arc != NULL;
    const uint32_t turning = enlsvg_count_turning_vertices(contents);
    enlsvg_search_memory memory;
    enlsvg_door_state doors;
    enlsvg_cut_door_state(arena, &doors, contents);
    enlsvg_cut_graph_search(arena, router != NULL ? &router->graph : NULL, contents,
                            has_graph ? turning + 1 : 0);
    if (!has_graph)
        enlsvg_cut_search_memory(arena, &memory, enlsvg_most_vertices(contents), 0, 1);
    if (router == NULL)
        return;
    router->contents = contents;
    router->memory =
        has_graph ? enlsvg_borrow_memory(&router->graph, turning, &router->source) : memory;
    router->doors = doors;
    router->changes = 0;
    router->world = NULL;
    router->links = NULL;
    router->costs = NULL;
    router->space = doors.space;
}
