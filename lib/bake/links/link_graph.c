/* Joins the links' ends to the corners, and indexes the graph that they make together. */
#include "format/derive.h"
#include "lib/bake/index/point_graph.h"
#include "lib/bake/links/links.h"
#include "lib/bake/links/walks.h"

/* Up to this many links are the only hubs, since the map's own graph knows the walks. */
enum { MOST_LINKS_AS_HUBS = 64 };

/* Past these, a bake would take many times as long as one without links. */
enum { MOST_LABELLED_CORNERS = 1 << 15, MOST_EDGES = 1 << 22 };

/* What a bake holds at its peak for each edge, and for each byte of the section. */
enum { PEAK_BYTES_AN_EDGE = 256, PEAK_BYTES_A_BYTE = 16 };

typedef struct linking {
    enlsvg_job *job;
    const enlsvg_draft *draft;
    enlsvg_links links;
    enlsvg_link_record *records;
    enlsvg_link_view view;
    ENLSVG_LIST(enlsvg_point_edge) edges;
    uint32_t most_edges, useful_count;
    bool is_on_foot; /* The edges are for the walks between all ends, but for straight ones. */

    /* For each slot, how many of its arcs are edges; and the arrivals that may add to them. */
    uint32_t *taken;
    enlsvg_words arrivals; /* A slot, and the vertex before it. */
} linking;

static uint32_t vertex_of(const linking *work, uint32_t end)
{
    return enlsvg_vertex_of_end(&work->links, work->draft->mesh.header.corner_count, end);
}

static bool is_left_out(const linking *work, uint32_t vertex)
{
    const uint32_t corners = work->draft->mesh.header.corner_count;
    if (vertex < corners)
        return false;
    const enlsvg_link_record *record =
        &work->records[enlsvg_end_of_vertex(&work->links, corners, vertex) / 2];
    return work->is_on_foot ? !enlsvg_leads_from(record, 0) : !enlsvg_is_link_in_graph(record);
}

static bool has_room(const linking *work)
{
    return work->edges.count <= work->most_edges && enlsvg_job_ok(work->job);
}

static enlsvg_vec step_between(const linking *work, uint32_t from, uint32_t to)
{
    return enlsvg_minus(work->view.points[to], work->view.points[from]);
}

static void add_walk(linking *work, uint32_t from, uint32_t to)
{
    ENLSVG_PUSH(work->job, &work->edges,
                (enlsvg_point_edge){enlsvg_cost(step_between(work, from, to)), from, to, false});
}

static uint32_t hand_at(const linking *work, uint32_t corner, uint32_t from)
{
    return enlsvg_hand(step_between(work, from, corner),
                       enlsvg_walls_at(&work->draft->mesh, corner));
}

static void find_redundant_links(linking *work)
{
    for (uint32_t link = 0; link < work->links.header.link_count; link++) {
        enlsvg_link_record *record = &work->records[link];
        if (enlsvg_costs_its_length(record)) {
            enlsvg_look_from_vertex(&work->view, vertex_of(work, 2 * link));
            if (work->view.outlook.is_seen[vertex_of(work, 2 * link + 1)])
                record->flags |= ENLSVG_LINK_REDUNDANT;
        }
        work->useful_count += enlsvg_is_link_in_graph(record);
    }
}

static void add_links(linking *work)
{
    for (uint32_t link = 0; link < work->links.header.link_count; link++) {
        const enlsvg_link_record *record = &work->records[link];
        if (enlsvg_is_link_in_graph(record))
            ENLSVG_PUSH(work->job, &work->edges,
                        (enlsvg_point_edge){record->cost, vertex_of(work, 2 * link),
                                            vertex_of(work, 2 * link + 1),
                                            !enlsvg_leads_from(record, 1)});
    }
}

/* For labels, an edge need graze only one of its corners. A corner's labels then hold for a path
 * that leaves it any way, as one among obstacles may. `from` is the later vertex. */
static bool is_needed(const linking *work, uint32_t from, uint32_t to)
{
    const uint32_t corners = work->draft->mesh.header.corner_count;
    const bool grazes_to = to < corners && hand_at(work, to, from) != ENLSVG_NOT_GRAZED;
    const bool may_leave = from >= corners || hand_at(work, from, to) != ENLSVG_NOT_GRAZED;
    return work->is_on_foot ? grazes_to && may_leave : grazes_to || may_leave;
}

static void join_all_corners(linking *work)
{
    for (uint32_t from = 0; from < work->view.vertex_count && has_room(work); from++) {
        if (is_left_out(work, from))
            continue;
        enlsvg_look_from_vertex(&work->view, from);
        for (uint32_t index = 0; index < work->view.outlook.seen_count; index++) {
            const uint32_t to = work->view.outlook.seen[index];
            if (to < from && !is_left_out(work, to) && is_needed(work, from, to))
                add_walk(work, from, to);
        }
        if (from % 1024 == 0)
            enlsvg_report(work->job, "links", (double)from / work->view.vertex_count);
    }
}

static void arrive(linking *work, uint32_t slot, uint32_t from)
{
    add_walk(work, from, slot >> 1);
    ENLSVG_PUSH(work->job, &work->arrivals, slot);
    ENLSVG_PUSH(work->job, &work->arrivals, from);
}

/* Follows the taut arcs up from each arrival as far as the skip network, as a query does. */
static void climb(linking *work)
{
    const enlsvg_graph *graph = &work->draft->graph;
    while (work->arrivals.count > 0 && has_room(work)) {
        const uint32_t from = work->arrivals.items[--work->arrivals.count];
        const uint32_t slot = work->arrivals.items[--work->arrivals.count];
        const enlsvg_vec bound =
            enlsvg_exit_bound(&work->draft->mesh, slot, work->view.points[from]);
        for (uint32_t at = graph->first_arc[slot] + work->taken[slot];
             at < graph->first_arc[slot + 1]; at++, work->taken[slot]++) {
            const uint32_t arc = graph->arcs[at];
            if (enlsvg_cross(bound, step_between(work, slot >> 1, enlsvg_arc_slot(arc) >> 1)) < 0)
                break;
            if (!enlsvg_is_skip_slot(graph, slot) || !enlsvg_arc_is_w(arc))
                arrive(work, enlsvg_arc_slot(arc), slot >> 1);
        }
    }
}

static void join_skip_network(linking *work)
{
    const enlsvg_graph *graph = &work->draft->graph;
    const uint32_t corners = graph->header.corner_count;
    work->taken = ENLSVG_NEW_ZEROS(work->job, 2 * corners, uint32_t);
    for (uint32_t slot = 0; enlsvg_is_skip_slot(graph, slot) && has_room(work); slot++) {
        for (uint32_t arc = graph->first_arc[slot], end = enlsvg_w_end(graph, slot); arc < end;
             arc++) {
            const enlsvg_skip_edge edge =
                enlsvg_follow_skip_edge(graph, work->view.points, slot, graph->arcs[arc]);
            if (edge.slot >> 1 < slot >> 1)
                ENLSVG_PUSH(work->job, &work->edges,
                            (enlsvg_point_edge){edge.cost, slot >> 1, edge.slot >> 1, false});
        }
    }
    for (uint32_t from = corners; from < work->view.vertex_count && has_room(work); from++) {
        if (is_left_out(work, from))
            continue;
        enlsvg_look_from_vertex(&work->view, from);
        for (uint32_t index = 0; index < work->view.outlook.seen_count; index++) {
            const uint32_t to = work->view.outlook.seen[index];
            if (to >= corners) {
                if (to < from && !is_left_out(work, to) && !work->is_on_foot)
                    add_walk(work, from, to);
            } else if (!enlsvg_same(work->view.points[from], work->view.points[to]) &&
                       hand_at(work, to, from) != ENLSVG_NOT_GRAZED) {
                arrive(work, to << 1 | hand_at(work, to, from), from);
            }
        }
        climb(work);
    }
    ENLSVG_RELEASE(work->job, work->taken, work->arrivals.items);
    work->arrivals = (enlsvg_words){0};
}

/* False if it made no section. */
static bool try_index(linking *work, enlsvg_link_graph_kind kind, bool has_labels,
                      enlsvg_bytes *section)
{
    work->edges.count = 0;
    add_links(work);
    (kind == ENLSVG_LINK_GRAPH_CORNERS ? join_all_corners : join_skip_network)(work);
    if (!has_room(work))
        return false;
    const uint32_t count = work->view.vertex_count;
    const enlsvg_point_source source = {
        .points = work->view.points,
        .edges = work->edges.items,
        .vertex_count = count,
        .edge_count = work->edges.count,
        .first_hub =
            work->useful_count <= MOST_LINKS_AS_HUBS ? count - work->links.header.link_count : 0,
        .wants_landmarks =
            kind == ENLSVG_LINK_GRAPH_CORNERS && work->useful_count > MOST_LINKS_AS_HUBS,
        .index = has_labels ? ENLSVG_POINT_LABELS_ALONE : ENLSVG_POINT_LANDMARKS_ALONE};
    enlsvg_bake_point_graph(work->job, &source, section);
    work->links.header.graph_kind =
        (uint16_t)(section->data != NULL ? kind : ENLSVG_LINK_GRAPH_NONE);
    return section->data != NULL;
}

/* Labels at every corner are the quickest to read, and guide the search among obstacles. Over the
 * skip network they are far fewer. */
static void choose_index(linking *work, enlsvg_bytes *section)
{
    const enlsvg_draft *draft = work->draft;
    const bool may_label = work->job->options.index == ENLSVG_BAKE_INDEX_AUTO;
    if (may_label && draft->mesh.header.corner_count <= MOST_LABELLED_CORNERS &&
        try_index(work, ENLSVG_LINK_GRAPH_CORNERS, true, section))
        return;
    if (may_label && draft->graph.first_arc != NULL &&
        try_index(work, ENLSVG_LINK_GRAPH_SKIP_NETWORK, true, section))
        return;
    try_index(work, ENLSVG_LINK_GRAPH_CORNERS, false, section);
}

static void try_walks(linking *work, enlsvg_bytes *section)
{
    enlsvg_network network = {0};
    work->edges.count = 0;
    work->is_on_foot = true;
    (work->draft->graph.first_arc != NULL ? join_skip_network : join_all_corners)(work);
    work->is_on_foot = false;
    if (!has_room(work))
        return;
    const enlsvg_point_source source = {.points = work->view.points,
                                        .edges = work->edges.items,
                                        .vertex_count = work->view.vertex_count,
                                        .edge_count = work->edges.count};
    enlsvg_lay_out_points(work->job, &source, ENLSVG_OUTWARD_ROW, &network);
    enlsvg_bake_walks(&work->view, &work->links, &network, section);
    ENLSVG_RELEASE(work->job, network.first_hop, network.hops);
}

/* The links get what the map's own index has left of the budget. */
static uint64_t find_budget(const enlsvg_job *job, const enlsvg_bytes *sections)
{
    const uint64_t used =
        sections[ENLSVG_SECTION_LABELS].size + sections[ENLSVG_SECTION_LANDMARKS].size;
    const uint64_t left = job->options.index_budget_bytes - used;
    const uint64_t room = enlsvg_spare_bytes(job) / PEAK_BYTES_A_BYTE;
    return left < room ? left : room;
}

bool enlsvg_bake_link_graph(enlsvg_job *job, const enlsvg_meta *meta, const enlsvg_draft *draft,
                            enlsvg_bytes sections[ENLSVG_SECTION_KINDS])
{
    void *section = (void *)sections[ENLSVG_SECTION_LINKS].data;
    const uint64_t budget = job->options.index_budget_bytes;
    const uint64_t room = enlsvg_spare_bytes(job) / PEAK_BYTES_AN_EDGE;
    linking work = {.job = job, .draft = draft};
    if (section == NULL || sections[ENLSVG_SECTION_COSTS].data != NULL ||
        job->options.index == ENLSVG_BAKE_INDEX_OFF || job->options.graph == ENLSVG_BAKE_GRAPH_OFF)
        return true;
    memcpy(&work.links.header, section, sizeof work.links.header);
    enlsvg_links_view(&work.links, section, sections[ENLSVG_SECTION_LINKS].size);
    work.records = ENLSVG_ARRAY_IN(section, work.links.records, enlsvg_link_record);
    work.most_edges = room < MOST_EDGES ? (uint32_t)room : MOST_EDGES;
    if (!enlsvg_begin_link_view(job, &draft->mesh, &work.links, meta->open_gaps, &work.view))
        return false;
    find_redundant_links(&work);
    job->options.index_budget_bytes = find_budget(job, sections);
    if (work.useful_count > 0 && job->options.index == ENLSVG_BAKE_INDEX_AUTO)
        try_walks(&work, &sections[ENLSVG_SECTION_WALKS]);
    if (work.useful_count > 0 && sections[ENLSVG_SECTION_WALKS].data == NULL)
        choose_index(&work, &sections[ENLSVG_SECTION_POINTS]);
    job->options.index_budget_bytes = budget;
    work.links.header.has_pinched_end = work.view.has_pinched_end;
    memcpy(section, &work.links.header, sizeof work.links.header);
    enlsvg_end_link_view(&work.view);
    enlsvg_release(job, work.edges.items);
    return enlsvg_job_ok(job);
}
