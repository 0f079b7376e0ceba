/* From a mesh to the GRPH section: edges, levels, the skip network, and the arcs. */
#include "format/derive.h"
#include "lib/bake/graph/full_graph.h"

#include <string.h>

typedef enum role { SKIP_VERTEX, CHAIN_VERTEX, OTHER_CORNER, ROLES } role;

typedef struct hierarchy {
    enlsvg_full_graph full_graph; /* Once its half edges are pointed, their ids are levels. */
    uint32_t *w_counts;           /* For each slot. */
    uint8_t *roles;               /* For each corner. */
    enlsvg_graph_header header;
} hierarchy;

/* Keeps the half edges that point up the hierarchy, and both of a level-W edge. */
static void point_half_edges(hierarchy *work)
{
    const enlsvg_full_graph *full_graph = &work->full_graph;
    enlsvg_graph_header *header = &work->header;
    const uint32_t top = header->top_level != 0 ? header->top_level : ENLSVG_NONE;
    uint32_t kept = 0, w_half_edges = 0;
    for (uint32_t slot = 0, index = 0; slot < 2 * header->corner_count; slot++) {
        const uint32_t w_before = w_half_edges;
        full_graph->first_half_edge[slot] = kept;
        for (; index < full_graph->first_half_edge[slot + 1]; index++) {
            const enlsvg_half_edge half_edge = full_graph->half_edges[index];
            const uint32_t ahead = full_graph->walks[half_edge.id],
                           level = full_graph->walks[half_edge.id ^ 1];
            const bool is_w = ahead >= top && level >= top;
            full_graph->half_edges[kept] =
                (enlsvg_half_edge){half_edge.slot, is_w ? ENLSVG_NONE : level};
            kept += (ahead > level) | is_w | ((ahead == level) & (half_edge.id & 1));
            w_half_edges += is_w;
        }
        work->w_counts[slot] = w_half_edges - w_before;
    }
    full_graph->first_half_edge[2 * (size_t)header->corner_count] = header->arc_count = kept;
    header->level_w_edge_count = w_half_edges / 2;
    for (uint32_t index = 0; index < kept; index++) {
        const uint32_t level =
            full_graph->half_edges[index].id == ENLSVG_NONE ? 0 : full_graph->half_edges[index].id;
        header->max_level = level > header->max_level ? level : header->max_level;
        header->high_level_count += level >= ENLSVG_ARC_HIGH;
    }
}

static uint32_t w_exit(const hierarchy *work, uint32_t slot, uint32_t index)
{
    return work->full_graph.half_edges[work->full_graph.first_half_edge[slot] + index].slot;
}

/* A skip edge is taken or refused whole, so a chain must not hold anything that a door can cut. */
static bool is_skip_vertex(const hierarchy *work, uint32_t corner, const enlsvg_edge_test *test)
{
    const uint32_t slot = 2 * corner, degree = work->w_counts[slot] + work->w_counts[slot + 1];
    if (work->header.top_level != 0)
        return degree > 0;
    if (degree != 2 || test == NULL)
        return degree > 2;
    return test->depends_on_doors(test->context, corner, w_exit(work, slot, 0) >> 1) ||
           test->depends_on_doors(test->context, corner, w_exit(work, slot + 1, 0) >> 1);
}

/* A cycle of level-W edges with no skip vertex on it is no chain; a query climbs round it. */
static void classify_corners(hierarchy *work, const enlsvg_edge_test *test)
{
    enlsvg_graph_header *header = &work->header;
    uint32_t skip_edge_ends = 0;
    for (uint32_t corner = 0; corner < header->corner_count; corner++) {
        work->roles[corner] = is_skip_vertex(work, corner, test) ? SKIP_VERTEX : OTHER_CORNER;
        header->skip_vertex_count += work->roles[corner] == SKIP_VERTEX;
    }
    for (uint32_t from = 0; from < 2 * header->corner_count; from++) {
        if (work->roles[from >> 1] != SKIP_VERTEX)
            continue;
        skip_edge_ends += work->w_counts[from];
        for (uint32_t index = 0; index < work->w_counts[from]; index++) {
            uint32_t slot = w_exit(work, from, index);
            header->chain_count += work->roles[slot >> 1] == OTHER_CORNER;
            for (; work->roles[slot >> 1] == OTHER_CORNER; slot = w_exit(work, slot, 0)) {
                work->roles[slot >> 1] = CHAIN_VERTEX;
                header->chain_vertex_count++;
            }
        }
    }
    header->skip_edge_count = skip_edge_ends / 2;
}

static void number_by_role(const hierarchy *work, uint32_t *numbers, uint32_t *old_numbers)
{
    const enlsvg_graph_header *header = &work->header;
    uint32_t next[ROLES] = {0, header->skip_vertex_count,
                            header->skip_vertex_count + header->chain_vertex_count};
    for (uint32_t corner = 0; corner < header->corner_count; corner++) {
        numbers[corner] = next[work->roles[corner]]++;
        old_numbers[numbers[corner]] = corner;
    }
}

static void write_arcs(const hierarchy *work, const enlsvg_draft *draft, const uint32_t *numbers,
                       const uint32_t *old_numbers)
{
    const enlsvg_full_graph *full_graph = &work->full_graph;
    uint32_t *first_arc = (uint32_t *)draft->graph.first_arc, *arcs = (uint32_t *)draft->graph.arcs;
    uint32_t *high_level = (uint32_t *)draft->graph.high_levels;
    for (uint32_t slot = 0, count = 0; slot < 2 * work->header.corner_count; slot++) {
        const uint32_t old = old_numbers[slot >> 1] << 1 | (slot & 1);
        for (uint32_t index = full_graph->first_half_edge[old];
             index < full_graph->first_half_edge[old + 1]; index++) {
            const enlsvg_half_edge half_edge = full_graph->half_edges[index];
            uint32_t level = half_edge.id == ENLSVG_NONE ? ENLSVG_ARC_W : half_edge.id;
            if (half_edge.id != ENLSVG_NONE && level >= ENLSVG_ARC_HIGH) {
                *high_level++ = level;
                level = ENLSVG_ARC_HIGH;
            }
            arcs[count++] =
                enlsvg_arc(numbers[half_edge.slot >> 1] << 1 | (half_edge.slot & 1), level);
        }
        first_arc[slot + 1] = count;

        /* Settles ties as a decoder will. */
        enlsvg_sort_arcs(draft->mesh.vertices, slot, arcs + first_arc[slot], work->w_counts[old]);
    }
}

static bool write_graph(enlsvg_job *job, const hierarchy *work, enlsvg_draft *draft)
{
    enlsvg_graph *graph = &draft->graph;
    graph->header = work->header;
    const uint64_t bytes = enlsvg_graph_view(graph, NULL, 0);
    uint8_t *section = ENLSVG_NEW_ZEROS(job, bytes, uint8_t);
    uint32_t *numbers = ENLSVG_NEW(job, 2 * work->header.corner_count, uint32_t);
    if (!enlsvg_job_ok(job))
        return false;
    memcpy(section, &work->header, sizeof work->header);
    draft->graph_section =
        (enlsvg_bytes){section, (size_t)enlsvg_graph_view(graph, section, bytes)};
    number_by_role(work, numbers, numbers + work->header.corner_count);
    if (!enlsvg_renumber_corners(job, &draft->mesh, numbers))
        return false;
    write_arcs(work, draft, numbers, numbers + work->header.corner_count);
    enlsvg_release(job, numbers);
    return enlsvg_derive_chains(graph, section, draft->mesh.vertices) ||
           enlsvg_fail(job, ENLSVG_CORRUPT, "internal fault: a chain is broken; please report it");
}

bool enlsvg_make_graph(enlsvg_job *job, enlsvg_draft *draft, const enlsvg_edge_test *test)
{
    const uint32_t corners = draft->mesh.header.corner_count;
    hierarchy work = {.full_graph = {.mesh = &draft->mesh}, .header = {.corner_count = corners}};
    job->advice = " or bake with --graph off";
    enlsvg_chunk *chunks = enlsvg_find_edges(job, draft, &work.full_graph);
    if (chunks == NULL || !enlsvg_list_half_edges(job, chunks, &work.full_graph) ||
        !enlsvg_measure_walks(job, &work.full_graph))
        return false;
    work.w_counts = ENLSVG_NEW(job, 2 * corners, uint32_t);
    work.roles = ENLSVG_NEW(job, corners, uint8_t);
    if (!enlsvg_job_ok(job))
        return false;
    work.header.top_level = test == NULL ? enlsvg_choose_top_level(job, &work.full_graph) : 0;
    point_half_edges(&work);
    enlsvg_release(job, work.full_graph.walks);
    classify_corners(&work, test);
    write_graph(job, &work, draft);
    ENLSVG_RELEASE(job, work.full_graph.first_half_edge, work.full_graph.half_edges, work.w_counts,
                   work.roles);
    job->advice = "";
    return enlsvg_job_ok(job);
}
