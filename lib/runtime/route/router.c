#include "lib/runtime/route/router.h"

/* The corners and the junctions come first among the vertices. */
static uint32_t enlsvg_count_turning_vertices(const enlsvg_mesh *mesh)
{
    return mesh->header.corner_count + mesh->header.junction_count;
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

/* The two fronts' arrays lie end to end. `own` has the keys and the list of what is reached. */
static enlsvg_search_memory
enlsvg_borrow_fronts(enlsvg_router *router, const enlsvg_search_memory *own, uint32_t vertex_count)
{
    enlsvg_search_memory memory = router->memory;
    memory.nodes = router->graph.fronts[ENLSVG_START].nodes;
    memory.triangles = router->graph.fronts[ENLSVG_START].touched;
    memory.keys = own->keys;
    memory.reached = own->reached;
    memory.first_source = vertex_count;
    memory.most_reached = vertex_count + 1;
    return memory;
}

void enlsvg_cut_router(enlsvg_arena *arena, enlsvg_router *router, const enlsvg_contents *contents)
{
    const bool has_graph = contents->base.graph.first_arc != NULL;
    const uint32_t turning =
        enlsvg_larger(enlsvg_count_turning_vertices(&contents->base.mesh),
                      enlsvg_count_turning_vertices(&contents->door_layer.mesh));
    const uint32_t vertex_count = enlsvg_most_vertices(contents);
    enlsvg_search_memory memory;
    enlsvg_door_state doors;
    enlsvg_cut_door_state(arena, &doors, contents);
    enlsvg_cut_graph_search(arena, router != NULL ? &router->graph : NULL, contents,
                            has_graph ? enlsvg_larger(turning, vertex_count / 2) + 1 : 0);
    if (has_graph) {
        memory.keys = ENLSVG_CUT(arena, vertex_count + 1, uint64_t);
        memory.reached = ENLSVG_CUT(arena, vertex_count + 2, uint32_t);
    } else {
        enlsvg_cut_search_memory(arena, &memory, vertex_count, 0, 1);
    }
    void *scratch = enlsvg_cut(arena, ENLSVG_SCRATCH_BYTES);
    if (router == NULL)
        return;
    router->contents = contents;
    router->memory =
        has_graph ? enlsvg_borrow_memory(&router->graph, turning, &router->source) : memory;
    router->whole_memory = has_graph ? enlsvg_borrow_fronts(router, &memory, vertex_count) : memory;
    router->scratch = scratch;
    router->doors = doors;
    router->changes = 0;
    router->world = NULL;
    router->links = NULL;
    enlsvg_refresh_router(router);
}

void enlsvg_refresh_router(enlsvg_router *router)
{
    router->changes++;
    router->space = router->doors.space;
    if (router->world != NULL) {
        router->world->follow_doors(router->world, &router->doors);
        router->space = router->world->space;
    }
    if (router->links != NULL)
        router->links->are_ends_placed = false;
}
