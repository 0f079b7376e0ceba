/* Writes the PLAN section: which way of searching suits the map. Distances follow the size of its
 * triangles, so a map that is drawn larger gets the same plan to scale. */
#include "format/plan.h"
#include "format/index.h"
#include "lib/bake/draft.h"

/* A longer detour than this bounds too little to be worth stating. */
enum { MOST_STATED_DETOUR = (1 << ENLSVG_DETOUR_SHIFT) / 8 };

/* Where corners have this many level-W edges, obstacles are small and far apart, and a mesh search
 * crosses the map sooner than the graph's ends are found. */
enum { OPEN_GROUND_EDGES = 96 };

/* A mesh search that gives up has wasted its steps, so it gets a fraction of the time of a query on
 * the graph. That grows with the corners in sight, and with the labels read or the vertices
 * searched. */
enum { LEAST_STEPS = 64, MOST_STEPS = 4096, SKIP_VERTICES_A_STEP = 16 };
enum { WIDENING_STEPS = 256 };

/* Where labels answer in fewer, a mesh search that widens its bounds makes the slowest queries
 * slower. */
enum { QUICK_GRAPH_STEPS = LEAST_STEPS + LEAST_STEPS / 2 };

static uint32_t whole_root(uint64_t square)
{
    return (uint32_t)(enlsvg_root((int64_t)square) >> ENLSVG_COST_SHIFT);
}

/* The side of a square as large as the mean triangle. */
static uint32_t triangle_size(const enlsvg_mesh *mesh)
{
    uint64_t twice_area = 0;
    for (uint32_t triangle = 0; triangle < mesh->header.triangle_count; triangle++)
        twice_area += (uint64_t)enlsvg_twice_area(mesh, triangle);
    return whole_root(twice_area / (2 * (uint64_t)mesh->header.triangle_count + 1));
}

static uint32_t steps_worth_trying(const enlsvg_graph_header *graph,
                                   const enlsvg_labels_header *labels)
{
    const uint64_t sight = graph->arc_count / (graph->corner_count + 1);
    const uint64_t hubs = graph->skip_vertex_count + 1;

    /* An end sees about as many skip vertices as one has skip edges, and reads a slot of each. */
    const uint64_t join = labels != NULL
                              ? labels->label_count / hubs * graph->skip_edge_count / hubs
                              : hubs / SKIP_VERTICES_A_STEP;
    const uint64_t steps = LEAST_STEPS + sight + join;
    return steps < MOST_STEPS ? (uint32_t)steps : MOST_STEPS;
}

bool enlsvg_bake_plan(enlsvg_job *job, const enlsvg_draft *draft,
                      enlsvg_bytes sections[ENLSVG_SECTION_KINDS])
{
    enlsvg_plan *plan = ENLSVG_NEW(job, 1, enlsvg_plan);
    if (plan == NULL)
        return false;
    const uint32_t size = triangle_size(&draft->mesh);
    const enlsvg_graph_header *graph = &draft->graph.header;
    const bool is_open =
        graph->level_w_edge_count >= (uint64_t)OPEN_GROUND_EDGES * graph->corner_count;
    const enlsvg_labels_header *labels = sections[ENLSVG_SECTION_LABELS].data;
    plan->near_steps = steps_worth_trying(graph, labels);
    const bool is_graph_quick = labels != NULL && plan->near_steps < QUICK_GRAPH_STEPS;
    plan->detour = draft->detour <= MOST_STATED_DETOUR && !is_graph_quick ? draft->detour + 1 : 0;
    plan->first_width = size;
    if (plan->detour != 0) { /* Bounds may widen, and most mesh searches arrive. */
        plan->near_steps += WIDENING_STEPS;
        plan->first_width = size / 2;
    }
    plan->near_reach = size * whole_root(plan->near_steps);
    if (is_open) {
        plan->first_width = size / 4;
        plan->near_reach = UINT32_MAX;
        plan->near_steps = 4 * MOST_STEPS;
    }
    sections[ENLSVG_SECTION_PLAN] = (enlsvg_bytes){plan, sizeof *plan};
    return true;
}
