/* Follows taut arcs up the hierarchy, and along chains as far as the first skip vertex. */
#include "lib/runtime/graph/labels.h"

/* A turn takes this many nodes, and an eighth of those before it. */
enum { ENLSVG_LEAST_TURN = 16, ENLSVG_TURN_GROWTH_SHIFT = 3 };

/* The nodes that got cheaper after they were climbed from, linked through `place`. First in, first
 * out, which keeps the work polynomial on any graph. */
typedef struct enlsvg_redo {
    uint32_t head, tail;
} enlsvg_redo;

static void enlsvg_climb_again(enlsvg_node *nodes, enlsvg_redo *redo, uint32_t corner)
{
    if (redo->head == ENLSVG_NONE)
        redo->head = corner;
    else
        nodes[redo->tail].place = corner;
    redo->tail = corner;
    nodes[corner].place = ENLSVG_PLACE_WAITING;
}

/* What a climb does besides. */
typedef enum enlsvg_chore {
    ENLSVG_POST_LABELS = ENLSVG_START,
    ENLSVG_READ_LABELS = ENLSVG_GOAL,
    ENLSVG_HEED_DOORS,
    ENLSVG_NO_CHORE
} enlsvg_chore;

/* What a climb reads for each corner. These are copies, which no store can alias. */
typedef struct enlsvg_climber {
    const enlsvg_graph_search *search;
    const enlsvg_mesh *mesh;
    const enlsvg_graph *graph;
    enlsvg_front *front;
    enlsvg_redo redo;
    enlsvg_chore chore;
    enlsvg_label_pass pass;
} enlsvg_climber;

/* A corner that is being climbed from. A step from it is taut if cross(bound, step) >= 0. */
typedef struct enlsvg_pivot {
    int64_t x, y, bound_x, bound_y;
    uint64_t cost;
    size_t slot;
} enlsvg_pivot;

/* As enlsvg_bound_at(), but in whole words, which spares a conversion at each use. */
static ENLSVG_INLINE enlsvg_pivot enlsvg_pivot_at(const enlsvg_climber *climber, size_t corner)
{
    const enlsvg_mesh *mesh = climber->mesh;
    const enlsvg_node *node = &climber->front->nodes[corner];
    const size_t hand = node->from >> ENLSVG_FROM_HAND_SHIFT;
    enlsvg_pivot pivot = {mesh->vertices[corner].x, mesh->vertices[corner].y, 0, 0, node->cost,
                          2 * corner + hand};
    if (mesh->header.junction_count == 0 ||
        enlsvg_neighbour_reach(mesh->scopes[corner]) != ENLSVG_JUNCTION_REACH) {
        const enlsvg_vec before = enlsvg_point_before(mesh, climber->front, (uint32_t)corner);
        pivot.bound_x = (pivot.x - before.x) * (2 * (int64_t)hand - 1);
        pivot.bound_y = (pivot.y - before.y) * (2 * (int64_t)hand - 1);
    }
    return pivot;
}

static ENLSVG_INLINE bool enlsvg_is_taut(const enlsvg_mesh *mesh, const enlsvg_pivot *pivot,
                                         uint32_t arc)
{
    const enlsvg_vec *to = &mesh->vertices[(size_t)enlsvg_arc_slot(arc) >> 1];
    return pivot->bound_x * (to->y - pivot->y) >= pivot->bound_y * (to->x - pivot->x);
}

static ENLSVG_INLINE void enlsvg_follow_arc(enlsvg_climber *climber, const enlsvg_pivot *pivot,
                                            const uint32_t *arc)
{
    const enlsvg_graph *graph = climber->graph;
    enlsvg_front *front = climber->front;
    const size_t to = enlsvg_arc_slot(*arc), corner = to >> 1;
    if (!enlsvg_is_in_focus(&climber->search->focus, climber->mesh->scopes[corner]))
        return;
    const int64_t x = climber->mesh->vertices[corner].x - pivot->x,
                  y = climber->mesh->vertices[corner].y - pivot->y;
    const uint64_t cost = pivot->cost + enlsvg_root(x * x + y * y);
    enlsvg_node *node = &front->nodes[corner];
    if (cost >= node->cost ||
        (climber->chore == ENLSVG_HEED_DOORS &&
         !enlsvg_doors_admit(climber->search, (uint32_t)(arc - graph->arcs), (uint32_t)corner)))
        return;
    enlsvg_prefetch(&graph->arcs[graph->first_arc[to]]);
    if (node->cost == ENLSVG_INFINITE)
        front->touched[front->touched_count++] = (uint32_t)corner;
    else if (node->place >= ENLSVG_PLACE_DONE)
        enlsvg_climb_again(front->nodes, &climber->redo, (uint32_t)corner);
    node->cost = cost;
    node->from = (uint32_t)(pivot->slot | to << ENLSVG_FROM_HAND_SHIFT);
}

/* Skip edges come first among a slot's arcs, and are not followed. The last label's exit is a
 * count of them that need no look. */
static ENLSVG_INLINE void enlsvg_climb_from(enlsvg_climber *climber, size_t corner)
{
    const enlsvg_mesh *mesh = climber->mesh;
    const enlsvg_graph *graph = climber->graph;
    const uint32_t slot = enlsvg_slot_of(climber->front, (uint32_t)corner);
    const size_t end = graph->first_arc[slot + 1];
    size_t arc = graph->first_arc[slot];
    const bool is_skip_vertex = corner < graph->header.skip_vertex_count;
    if (is_skip_vertex && climber->chore <= ENLSVG_READ_LABELS)
        arc += enlsvg_pass_labels(&climber->pass, climber->chore, slot,
                                  climber->front->nodes[corner].cost);
    if (arc >= end || (is_skip_vertex && enlsvg_arc_is_w(graph->arcs[end - 1])))
        return;
    const enlsvg_pivot pivot = enlsvg_pivot_at(climber, corner);
    for (; arc < end && enlsvg_is_taut(mesh, &pivot, graph->arcs[arc]); arc++)
        if (!enlsvg_arc_is_w(graph->arcs[arc]) || !is_skip_vertex)
            enlsvg_follow_arc(climber, &pivot, &graph->arcs[arc]);
}

static void enlsvg_put_skip_vertices_first(enlsvg_front *front, uint32_t skip_vertex_count)
{
    uint32_t *const touched = front->touched;
    uint32_t count = 0;
    for (uint32_t index = 0, end = front->touched_count; index < end; index++) {
        const uint32_t corner = touched[index];
        touched[index] = touched[count];
        touched[count] = corner;
        count += corner < skip_vertex_count;
    }
    front->skip_count = count;
}

/* Lowers `*bound` to the path on which the fronts meet at a corner. True if it costs more than that
 * to get there and go straight on to the other end. */
static inline bool enlsvg_is_out_of_bound(const enlsvg_climber *climber, const enlsvg_front *other,
                                          uint32_t corner, uint64_t *bound)
{
    const uint64_t cost = climber->front->nodes[corner].cost,
                   met = cost + other->nodes[corner].cost;
    *bound = met < *bound ? met : *bound;
    if (cost > *bound)
        return true;
    const uint64_t reach = ((*bound - cost) >> ENLSVG_COST_SHIFT) + 2; /* Past any rounding. */
    const enlsvg_vec rest = enlsvg_minus(climber->mesh->vertices[corner], other->end.point);
    return (reach <= UINT32_MAX) & ((uint64_t)enlsvg_dot(rest, rest) > reach * reach);
}

/* Climbs from the first `count` touched nodes. `other` may be NULL. The meeting's cost is the bound
 * that it sets, or what the labels must beat. */
static ENLSVG_INLINE void enlsvg_climb_some(enlsvg_graph_search *search, enlsvg_front *front,
                                            uint32_t count, const enlsvg_front *other,
                                            enlsvg_meeting *meeting, enlsvg_chore chore)
{
    const enlsvg_mesh mesh = *search->space.mesh;
    const enlsvg_graph graph = *search->graph;
    enlsvg_front own = *front;
    enlsvg_climber climber = {
        search,
        &mesh,
        &graph,
        &own,
        {ENLSVG_NONE, ENLSVG_NONE},
        chore,
        {search->contents->labels, search->postings, search->posted_end, {ENLSVG_INFINITE, 0}}};
    enlsvg_redo *const redo = &climber.redo;
    for (;;) {
        uint32_t corner = redo->head;
        if (corner != ENLSVG_NONE)
            redo->head = corner == redo->tail ? ENLSVG_NONE : own.nodes[corner].place;
        else if (own.climbed_count < own.touched_count && own.climbed_count < count)
            corner = own.touched[own.climbed_count++];
        else
            break;
        if (other == NULL || !enlsvg_is_out_of_bound(&climber, other, corner, &meeting->cost))
            enlsvg_climb_from(&climber, corner);
        own.nodes[corner].place = ENLSVG_PLACE_DONE;
    }
    front->touched_count = own.touched_count;
    front->climbed_count = own.climbed_count;
    search->posted_end = climber.pass.posted_end;
    if (chore == ENLSVG_READ_LABELS) {
        enlsvg_meet_at(search, own.touched_count, meeting);
        enlsvg_meet_at_hub(&climber.pass, meeting);
    }
}

void enlsvg_climb_by_turns(enlsvg_graph_search *search)
{
    enlsvg_meeting bound = enlsvg_no_meeting(ENLSVG_INFINITE);
    for (uint32_t turn = 0, idle = 0; idle < 2; turn++) {
        enlsvg_front *front = &search->fronts[turn & 1];
        const uint32_t done = front->climbed_count;
        enlsvg_climb_some(search, front,
                          done + (done >> ENLSVG_TURN_GROWTH_SHIFT) + ENLSVG_LEAST_TURN,
                          &search->fronts[~turn & 1], &bound, ENLSVG_NO_CHORE);
        idle = front->climbed_count == front->touched_count ? idle + 1 : 0;
    }
}

void enlsvg_climb(enlsvg_graph_search *search, enlsvg_front *front)
{
    if (enlsvg_has_closed_doors(search))
        enlsvg_climb_some(search, front, UINT32_MAX, NULL, NULL, ENLSVG_HEED_DOORS);
    else
        enlsvg_climb_some(search, front, UINT32_MAX, NULL, NULL, ENLSVG_NO_CHORE);
    enlsvg_put_skip_vertices_first(front, search->graph->header.skip_vertex_count);
}

void enlsvg_post_labels(enlsvg_graph_search *search)
{
    enlsvg_climb_some(search, &search->fronts[ENLSVG_START], UINT32_MAX, NULL, NULL,
                      ENLSVG_POST_LABELS);
}

void enlsvg_meet_by_labels(enlsvg_graph_search *search, enlsvg_meeting *meeting)
{
    enlsvg_climb_some(search, &search->fronts[ENLSVG_GOAL], UINT32_MAX, NULL, meeting,
                      ENLSVG_READ_LABELS);
}
