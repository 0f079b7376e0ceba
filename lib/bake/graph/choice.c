/* Decides whether a file gets a graph, from the options and the meshes alone. */
#include "lib/bake/graph/full_graph.h"

#include <stdio.h>

/* A graph is left out if its edges pass a fair density by too many. A small one stays however dense
 * it is, as a lake or a maze makes a search on the mesh slow. Forests of 3% are under the first
 * density and those of 8% under the second, so only a huge one of 3% to 8% goes without. */
enum { FAIR_EDGES_A_CORNER = 64, MOST_SURPLUS_EDGES = 1 << 21 };
enum { FAIR_EDGES_IN_A_HUGE_GRAPH = 24, MOST_SURPLUS_IN_A_HUGE_GRAPH = 1 << 24 };

/* Long walls make a graph dense too, but its levels and labels then pay many times over. */
enum { MOST_CORNERS_A_SMALL_OBSTACLE = 32, LENIENCE_AMONG_WALLS = 16 };

/* With fewer corners a graph is too small to be worth leaving out. */
enum { LEAST_CORNERS_ON_OPEN_GROUND = 1024 };

/* By Euler's formula, each obstacle adds two triangles to those that the walls account for. So
 * does each vertex of a door that stands in the open. */
static uint64_t count_obstacles(const enlsvg_mesh *mesh)
{
    uint64_t walls = 0;
    for (uint32_t index = 0; index < mesh->header.triangle_count; index++)
        for (size_t edge = 0; edge < 3; edge++)
            walls += mesh->triangles[index].neighbour[edge] == 0;
    return (mesh->header.triangle_count + 2 * (uint64_t)mesh->header.region_count - walls) / 2;
}

static uint64_t most_edges_for(const enlsvg_mesh *mesh)
{
    const uint64_t corners = mesh->header.corner_count;
    const bool is_among_walls = corners > MOST_CORNERS_A_SMALL_OBSTACLE * count_obstacles(mesh);
    const uint64_t lenience = is_among_walls ? LENIENCE_AMONG_WALLS : 1;
    const uint64_t usual = FAIR_EDGES_A_CORNER * corners + MOST_SURPLUS_EDGES * lenience;
    const uint64_t huge =
        FAIR_EDGES_IN_A_HUGE_GRAPH * corners + MOST_SURPLUS_IN_A_HUGE_GRAPH * lenience;
    return usual < huge ? usual : huge;
}

static void weigh(enlsvg_job *job, const enlsvg_draft *draft, const char *layer,
                  enlsvg_graph_choice *choice)
{
    const uint64_t corners = draft->mesh.header.corner_count;
    if (corners * corners / 2 <= MOST_SURPLUS_EDGES)
        return;
    const uint64_t edges = enlsvg_estimate_edges(job, draft);
    if (edges <= most_edges_for(&draft->mesh))
        return;
    choice->has_graph = false;
    snprintf(choice->reason, sizeof choice->reason,
             "no graph, as %s so open that it would have about %llu million edges, %llu a corner",
             layer, (unsigned long long)(edges + 500000) / 1000000,
             (unsigned long long)(edges / corners));
}

bool enlsvg_choose_graph(enlsvg_job *job, const enlsvg_draft *base, const enlsvg_draft *door_layer,
                         enlsvg_graph_choice *choice)
{
    static const enlsvg_graph_choice choices[] = {
        [ENLSVG_BAKE_GRAPH_AUTO] = {true, "a graph, as it is small or sparse enough to pay"},
        [ENLSVG_BAKE_GRAPH_ON] = {true, "a graph, as asked"},
        [ENLSVG_BAKE_GRAPH_OFF] = {false, "no graph, as asked"}};
    *choice = choices[job->options.graph];
    if (job->options.graph != ENLSVG_BAKE_GRAPH_AUTO)
        return true;
    if (door_layer == NULL && base->mesh.header.corner_count >= LEAST_CORNERS_ON_OPEN_GROUND &&
        enlsvg_is_open_ground(job, &base->mesh)) {
        *choice = (enlsvg_graph_choice){
            false, "no graph, as paths among a few small obstacles are as fast without one"};
        return true;
    }
    weigh(job, base, "the map is", choice);
    if (choice->has_graph && door_layer != NULL)
        weigh(job, door_layer, "the ground between the doors is", choice);
    return enlsvg_job_ok(job);
}
