/* Lists each edge at both of its slots, and sorts every slot's list by angle. */
#include "lib/bake/graph/full_graph.h"

#include "lib/bake/mesh/bearing.h"
#include "lib/bake/work/parallel.h"

typedef struct sorter {
    enlsvg_keyed_list keyed;
    enlsvg_padding padding;
} sorter;

typedef struct sorting {
    enlsvg_job *job;
    const enlsvg_full_graph *full_graph;
    sorter *sorters;
} sorting;

/* Counts each slot's half edges into `places`, or writes them there if there are `half_edges`. */
static void deal_edges(const enlsvg_chunk *chunks, uint32_t corner_count, uint32_t *places,
                       enlsvg_half_edge *half_edges)
{
    const uint32_t *edge = NULL;
    for (uint32_t corner = 0, id = 0; corner < corner_count; corner++) {
        const enlsvg_chunk *chunk = &chunks[corner / ENLSVG_CORNERS_A_CHUNK];
        if (corner % ENLSVG_CORNERS_A_CHUNK == 0)
            edge = chunk->edges;
        for (uint32_t left = chunk->counts[corner % ENLSVG_CORNERS_A_CHUNK]; left > 0; left--) {
            const uint32_t from = corner << 1 | (*edge & 1), to = *edge++ >> 1;
            const uint32_t out = places[from]++, back = places[to ^ 1]++;
            if (half_edges != NULL) {
                half_edges[out] = (enlsvg_half_edge){to, id++};
                half_edges[back] = (enlsvg_half_edge){from ^ 1, id++};
            }
        }
    }
}

/* The sharpest turn runs along the wall, and the others open away from that. */
static void sort_slot(const sorting *work, enlsvg_keyed_list *keyed, uint32_t slot)
{
    const enlsvg_mesh *mesh = work->full_graph->mesh;
    const uint32_t first = work->full_graph->first_half_edge[slot];
    const uint32_t count = work->full_graph->first_half_edge[slot + 1] - first;
    enlsvg_half_edge *half_edges = work->full_graph->half_edges + first;
    if (count < 2 || !ENLSVG_MAKE_ROOM(work->job, keyed, 2 * count))
        return;
    const enlsvg_walls walls = enlsvg_walls_at(mesh, slot >> 1);
    const uint64_t wall = enlsvg_bearing((slot & 1) ? walls.first : walls.last);
    for (uint32_t index = 0; index < count; index++) {
        const uint64_t own = enlsvg_bearing(
            enlsvg_minus(mesh->vertices[half_edges[index].slot >> 1], mesh->vertices[slot >> 1]));
        const uint64_t turn =
            (slot & 1) ? enlsvg_turn_between(own, wall) : enlsvg_turn_between(wall, own);
        keyed->items[index] = (enlsvg_keyed){turn, half_edges[index].slot, half_edges[index].id};
    }
    enlsvg_sort_keyed(keyed->items, count);
    for (uint32_t index = 0; index < count; index++)
        half_edges[index] =
            (enlsvg_half_edge){keyed->items[index].value, keyed->items[index].extra};
}

static void sort_chunk(void *context, uint32_t worker, uint32_t index)
{
    const sorting *work = context;
    const uint32_t size = 2 * ENLSVG_CORNERS_A_CHUNK,
                   end = 2 * work->full_graph->mesh->header.corner_count;
    for (uint32_t slot = index * size; slot < (index + 1) * size && slot < end; slot++)
        sort_slot(work, &work->sorters[worker].keyed, slot);
}

bool enlsvg_list_half_edges(enlsvg_job *job, enlsvg_chunk *chunks, enlsvg_full_graph *full_graph)
{
    const uint32_t corners = full_graph->mesh->header.corner_count;
    const uint32_t chunk_count = enlsvg_count_chunks(full_graph->mesh);
    sorting work = {job, full_graph, ENLSVG_NEW_ZEROS(job, job->options.jobs, sorter)};
    full_graph->first_half_edge = ENLSVG_NEW_ZEROS(job, 2 * corners + 2, uint32_t);
    full_graph->half_edges =
        ENLSVG_NEW(job, 2 * (uint64_t)full_graph->edge_count, enlsvg_half_edge);
    if (!enlsvg_job_ok(job))
        return false;

    /* Dealing moves each slot's start to its end, which is the next slot's start. */
    deal_edges(chunks, corners, full_graph->first_half_edge + 1, NULL);
    enlsvg_sum_before(full_graph->first_half_edge + 1, 2 * corners);
    deal_edges(chunks, corners, full_graph->first_half_edge + 1, full_graph->half_edges);
    for (uint32_t index = 0; index < chunk_count; index++)
        enlsvg_release(job, chunks[index].edges);
    enlsvg_release(job, chunks);

    enlsvg_run_tasks(job, "angles", chunk_count, sort_chunk, &work);
    for (uint32_t worker = 0; worker < job->options.jobs; worker++)
        enlsvg_release(job, work.sorters[worker].keyed.items);
    enlsvg_release(job, work.sorters);
    return enlsvg_job_ok(job);
}
