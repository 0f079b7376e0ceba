/* Finds the edges: the pairs of corners that see each other along a line that grazes both.
 *
 * A corner looks only up the map and due east, so each edge is found once, and only where a
 * line can graze it. Open cones find what lies strictly inside them; rays take the lines between
 * the cones and along the walls, and whatever lies behind a vertex that does not hide it. */
#include "lib/bake/graph/full_graph.h"
#include "lib/bake/graph/ray.h"
#include "lib/bake/work/parallel.h"

#include <string.h>

enum { CORNERS_A_SAMPLE = 16, MOST_SAMPLES = 1024, LEAST_HOPELESS_CORNERS = 4096 };

typedef struct cone {
    uint32_t neighbour;
    enlsvg_vec left, right;
} cone;

typedef struct viewer {
    enlsvg_job *job;
    const enlsvg_draft *draft;
    enlsvg_vec eye;
    uint32_t hand; /* At the eye, of all lines in the present cone or ray. */
    enlsvg_words edges;
    ENLSVG_LIST(cone) cones;
    enlsvg_padding padding;
} viewer;

typedef struct edge_search {
    enlsvg_job *job;
    const enlsvg_mesh *mesh;
    const enlsvg_anchor *anchors;
    viewer *viewers;
    enlsvg_chunk *chunks;
    uint64_t most_edges;
    enlsvg_atomic edge_count;
} edge_search;

static inline void note_corner(viewer *look, uint32_t corner, enlsvg_vec heading)
{
    const uint32_t hand = enlsvg_hand(heading, enlsvg_walls_at(&look->draft->mesh, corner));
    if (!ENLSVG_MAKE_ROOM(look->job, &look->edges, 1))
        return;
    look->edges.items[look->edges.count] = (corner << 1 | hand) << 1 | look->hand;
    look->edges.count += hand != ENLSVG_NOT_GRAZED;
}

static void note_junction(viewer *look, uint32_t junction, enlsvg_vec heading)
{
    const enlsvg_mesh *mesh = &look->draft->mesh;
    do
        for (size_t place = 0; place < 4; place++)
            if (mesh->junctions[junction].corner[place] != ENLSVG_NONE)
                note_corner(look, mesh->junctions[junction].corner[place], heading);
    while (enlsvg_junction_goes_on(mesh, junction++));
}

/* Returns whether the line goes on. */
static inline bool note_vertex(viewer *look, uint32_t vertex, enlsvg_vec heading)
{
    const enlsvg_mesh_header *header = &look->draft->mesh.header;
    if (vertex < header->corner_count)
        note_corner(look, vertex, heading);
    else if (vertex - header->corner_count < header->junction_count)
        note_junction(look, vertex - header->corner_count, heading);
    return look->draft->is_see_through != NULL && look->draft->is_see_through[vertex];
}

static void look_behind(viewer *look, uint32_t triangle, uint32_t vertex, enlsvg_vec heading)
{
    enlsvg_ray ray = {&look->draft->mesh, heading, vertex, triangle, NULL, NULL};
    while (enlsvg_advance_ray(&ray) && note_vertex(look, ray.vertex, heading))
        continue;
}

static void look_through(viewer *look, cone view)
{
    const enlsvg_mesh *mesh = &look->draft->mesh;
    for (;;) {
        if (view.neighbour == 0) {
            if (look->cones.count == 0)
                return;
            view = look->cones.items[--look->cones.count];
        }
        const uint32_t index = enlsvg_neighbour_triangle(view.neighbour),
                       edge = enlsvg_neighbour_edge(view.neighbour);
        const enlsvg_triangle *triangle = &mesh->triangles[index];
        const uint32_t vertex = triangle->vertex[edge];
        const uint32_t to_right = triangle->neighbour[enlsvg_previous(edge)];
        const enlsvg_vec apex = enlsvg_minus(mesh->vertices[vertex], look->eye);
        const bool has_left = enlsvg_cross(view.left, apex) > 0;
        if (has_left & (enlsvg_cross(apex, view.right) > 0)) {
            if (note_vertex(look, vertex, apex))
                look_behind(look, index, vertex, apex);
            if (!ENLSVG_MAKE_ROOM(look->job, &look->cones, 1))
                return;
            look->cones.items[look->cones.count] = (cone){to_right, apex, view.right};
            look->cones.count += to_right != 0;
            view.right = apex;
        }
        view.neighbour = has_left ? triangle->neighbour[enlsvg_next(edge)] : to_right;
    }
}

static bool is_inside(const cone *view, enlsvg_vec heading)
{
    return enlsvg_cross(view->left, heading) > 0 && enlsvg_cross(heading, view->right) > 0;
}

static void look_at(viewer *look, uint32_t triangle, uint32_t vertex, enlsvg_vec heading)
{
    if (note_vertex(look, vertex, heading))
        look_behind(look, triangle, vertex, heading);
}

/* Looks out of one triangle of the eye's fan, as far as it overlaps the view. Its right side is the
 * next triangle's left, unless another wall meets the eye there. */
static void look_out_of(viewer *look, const enlsvg_fan *fan, cone view)
{
    const enlsvg_mesh *mesh = &look->draft->mesh;
    const enlsvg_triangle *triangle = &mesh->triangles[fan->triangle];
    const uint32_t first = triangle->vertex[enlsvg_next(fan->index)];
    const uint32_t second = triangle->vertex[enlsvg_previous(fan->index)];
    const enlsvg_vec left = enlsvg_minus(mesh->vertices[first], look->eye);
    const enlsvg_vec right = enlsvg_minus(mesh->vertices[second], look->eye);
    if (is_inside(&view, left)) {
        look_at(look, fan->triangle, first, left);
        view.left = left;
    } else if (enlsvg_cross(left, view.left) < 0 || enlsvg_cross(view.left, right) <= 0) {
        return;
    }
    if (is_inside(&view, right)) {
        if (triangle->neighbour[enlsvg_next(fan->index)] == 0)
            look_at(look, fan->triangle, second, right);
        view.right = right;
    }
    view.neighbour = triangle->neighbour[fan->index];
    look_through(look, view);
}

static void look_between(viewer *look, const enlsvg_anchor *anchor, enlsvg_vec left,
                         enlsvg_vec right)
{
    const enlsvg_mesh *mesh = &look->draft->mesh;
    uint32_t triangle = enlsvg_anchor_fan(mesh, anchor, 0);
    for (uint32_t next = 1; triangle != ENLSVG_NONE;
         triangle = enlsvg_anchor_fan(mesh, anchor, next++))
        for (enlsvg_fan fan = enlsvg_begin_fan_at(mesh, triangle, anchor->vertex);
             fan.triangle != ENLSVG_NONE; enlsvg_turn_fan(mesh, &fan))
            look_out_of(look, &fan, (cone){0, left, right});
}

static void look_along(viewer *look, const enlsvg_anchor *anchor, enlsvg_vec heading)
{
    enlsvg_ray ray = {.mesh = &look->draft->mesh, .heading = heading};
    if (enlsvg_launch_ray(&ray, anchor))
        look_at(look, ray.triangle, ray.vertex, heading);
}

/* The heading, or its opposite: whichever is up the map or due east. */
static enlsvg_vec upward(enlsvg_vec heading)
{
    return heading.y < 0 || (heading.y == 0 && heading.x > 0)
               ? heading
               : enlsvg_vec_of(-heading.x, -heading.y);
}

/* The lines that graze a corner run clockwise from that of its last wall to that of its first. If
 * they pass east on the way, they go on from the west with the other hand. */
static void look_from(viewer *look, uint32_t corner, const enlsvg_anchor *anchor)
{
    const enlsvg_vec west = {-1, 0}, east = {1, 0};
    const enlsvg_walls walls = enlsvg_walls_at(&look->draft->mesh, corner);
    const enlsvg_vec left = upward(walls.last), right = upward(walls.first);
    const int64_t width = enlsvg_cross(left, right);
    look->eye = look->draft->mesh.vertices[corner];
    look->hand = enlsvg_hand(left, walls);
    look_along(look, anchor, left);
    if (width == 0)
        return;
    if (width < 0 && left.y != 0) {
        look_between(look, anchor, left, east);
        look_along(look, anchor, east);
    }
    look->hand = enlsvg_hand(right, walls);
    look_between(look, anchor, width > 0 ? left : west, right);
    look_along(look, anchor, right);
}

static void refuse(const edge_search *work, const char *quantity, uint64_t edges)
{
    enlsvg_fail(work->job, ENLSVG_TOO_LARGE,
                "%s %llu edges, too many for the memory limit of %.1f MiB. Small obstacles in wide "
                "open space all see each other: bake with --graph off, or raise the limit",
                quantity, (unsigned long long)edges,
                (double)work->job->options.max_memory_bytes / (1 << 20));
}

static void search_chunk(void *context, uint32_t worker, uint32_t index)
{
    edge_search *work = context;
    viewer *look = &work->viewers[worker];
    enlsvg_chunk *chunk = &work->chunks[index];
    look->edges.count = 0;
    for (uint32_t place = 0; place < ENLSVG_CORNERS_A_CHUNK; place++) {
        const uint32_t corner = index * ENLSVG_CORNERS_A_CHUNK + place, before = look->edges.count;
        if (corner < work->mesh->header.corner_count)
            look_from(look, corner, &work->anchors[corner]);
        chunk->counts[place] = look->edges.count - before;
    }
    if (enlsvg_atomic_add(&work->edge_count, look->edges.count) + look->edges.count >
        work->most_edges)
        refuse(work, "more than", work->most_edges);
    chunk->edges = ENLSVG_NEW(work->job, look->edges.count, uint32_t);
    if (chunk->edges != NULL && look->edges.count > 0)
        memcpy(chunk->edges, look->edges.items, look->edges.count * sizeof(uint32_t));
}

static void free_viewer(const viewer *look)
{
    ENLSVG_RELEASE(look->job, look->edges.items, look->cones.items);
}

/* Near numbers are near on the map, so one corner from each stretch spreads the sample well. */
static uint64_t sample_edges(viewer *look, const enlsvg_anchor *anchors)
{
    const uint64_t corners = look->draft->mesh.header.corner_count;
    const uint64_t wanted = (corners + CORNERS_A_SAMPLE - 1) / CORNERS_A_SAMPLE;
    const uint64_t samples = wanted < MOST_SAMPLES ? wanted : MOST_SAMPLES;
    uint64_t found = 0;
    for (uint64_t draw = 0; draw < samples; draw++) {
        const uint32_t corner =
            (uint32_t)((draw * corners + enlsvg_scramble(draw) % corners) / samples);
        look->edges.count = 0;
        look_from(look, corner, &anchors[corner]);
        found += look->edges.count;
    }
    return samples == 0 ? 0 : found * corners / samples;
}

uint64_t enlsvg_estimate_edges(enlsvg_job *job, const enlsvg_draft *draft)
{
    viewer look = {.job = job, .draft = draft};
    const enlsvg_anchor *anchors = enlsvg_find_anchors(job, &draft->mesh);
    const uint64_t edges = anchors == NULL ? 0 : sample_edges(&look, anchors);
    free_viewer(&look);
    enlsvg_release(job, anchors);
    return edges;
}

/* Spares a hopeless map the long wait for the limit. The margin allows for an unlucky sample. */
static void refuse_if_hopeless(const edge_search *work)
{
    const uint64_t corners = work->mesh->header.corner_count;
    if (corners < LEAST_HOPELESS_CORNERS || corners * corners / 2 < work->most_edges)
        return;
    const uint64_t edges = sample_edges(work->viewers, work->anchors);
    if (edges > 2 * work->most_edges)
        refuse(work, "about", edges);
}

enlsvg_chunk *enlsvg_find_edges(enlsvg_job *job, const enlsvg_draft *draft,
                                enlsvg_full_graph *full_graph)
{
    const uint64_t room = enlsvg_spare_bytes(job) / ENLSVG_PEAK_BYTES_AN_EDGE;
    const uint32_t chunk_count = enlsvg_count_chunks(&draft->mesh);
    edge_search work = {.job = job, .mesh = &draft->mesh};
    work.most_edges = room < INT32_MAX ? room : INT32_MAX;
    work.anchors = enlsvg_find_anchors(job, &draft->mesh);
    work.viewers = ENLSVG_NEW(job, job->options.jobs, viewer);
    work.chunks = ENLSVG_NEW(job, chunk_count, enlsvg_chunk);
    if (!enlsvg_job_ok(job))
        return NULL;
    for (uint32_t worker = 0; worker < job->options.jobs; worker++)
        work.viewers[worker] = (viewer){.job = job, .draft = draft};
    refuse_if_hopeless(&work);
    if (!enlsvg_run_tasks(job, "edges", chunk_count, search_chunk, &work))
        return NULL;
    for (uint32_t worker = 0; worker < job->options.jobs; worker++)
        free_viewer(&work.viewers[worker]);
    ENLSVG_RELEASE(job, work.viewers, work.anchors);
    full_graph->edge_count = (uint32_t)enlsvg_atomic_read(&work.edge_count);
    return work.chunks;
}
