/* Follows taut arcs up the hierarchy, and along chains as far as the first skip vertex. */
#include "lib/runtime/graph/fronts.h"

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

/* What a climb reads for each corner. These are copies, which no store can alias. */
typedef struct enlsvg_climber {
    const enlsvg_graph_search *search;
    const enlsvg_mesh *mesh;
    const enlsvg_graph *graph;
    enlsvg_front *front;
    enlsvg_redo redo;
    bool heeds_doors;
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
        (climber->heeds_doors &&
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

/* Returns the number of taut skip edges, which the climb does not follow. */
static ENLSVG_INLINE uint32_t enlsvg_climb_from(enlsvg_climber *climber, size_t corner)
{
    const enlsvg_mesh *mesh = climber->mesh;
    const enlsvg_graph *graph = climber->graph;
    const enlsvg_labels *labels = &climber->search->contents->labels;
    const enlsvg_pivot pivot = enlsvg_pivot_at(climber, corner);
    const size_t slot = pivot.slot;
    const uint32_t *arc = graph->arcs + graph->first_arc[slot];
    const uint32_t *const end = graph->arcs + graph->first_arc[slot + 1];
    uint32_t skip_edges = 0;
    if (corner < graph->header.skip_vertex_count) {
        if (!climber->heeds_doors && labels->labels != NULL)
            enlsvg_prefetch(labels->labels + labels->first_label[slot]);
        for (; arc < end && enlsvg_arc_is_w(*arc); arc++, skip_edges++)
            if (!enlsvg_is_taut(mesh, &pivot, *arc))
                return skip_edges;
    }
    for (; arc < end && enlsvg_is_taut(mesh, &pivot, *arc); arc++)
        enlsvg_follow_arc(climber, &pivot, arc);
    return skip_edges;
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

/* Climbs from the first `count` touched nodes. `other` and `bound` may both be NULL. */
static ENLSVG_INLINE void enlsvg_climb_some(const enlsvg_graph_search *search, enlsvg_front *front,
                                            uint32_t count, const enlsvg_front *other,
                                            uint64_t *bound, bool heeds_doors)
{
    const enlsvg_mesh mesh = *search->space.mesh;
    const enlsvg_graph graph = *search->graph;
    enlsvg_front own = *front;
    enlsvg_climber climber = {search, &mesh, &graph, &own, {ENLSVG_NONE, ENLSVG_NONE}, heeds_doors};
    enlsvg_redo *const redo = &climber.redo;
    for (;;) {
        uint32_t corner = redo->head;
        if (corner != ENLSVG_NONE)
            redo->head = corner == redo->tail ? ENLSVG_NONE : own.nodes[corner].place;
        else if (own.climbed_count < own.touched_count && own.climbed_count < count)
            corner = own.touched[own.climbed_count++];
        else
            break;
        uint32_t place = ENLSVG_PLACE_DONE;
        if (bound == NULL || !enlsvg_is_out_of_bound(&climber, other, corner, bound))
            place += enlsvg_climb_from(&climber, corner);
        own.nodes[corner].place = place;
    }
    front->touched_count = own.touched_count;
    front->climbed_count = own.climbed_count;
}

void enlsvg_climb_by_turns(enlsvg_graph_search *search)
{
    uint64_t bound = ENLSVG_INFINITE;
    for (uint32_t turn = 0, idle = 0; idle < 2; turn++) {
        enlsvg_front *front = &search->fronts[turn & 1];
        const uint32_t done = front->climbed_count;
        enlsvg_climb_some(search, front,
                          done + (done >> ENLSVG_TURN_GROWTH_SHIFT) + ENLSVG_LEAST_TURN,
                          &search->fronts[~turn & 1], &bound, false);
        idle = front->climbed_count == front->touched_count ? idle + 1 : 0;
    }
}

void enlsvg_climb(const enlsvg_graph_search *search, enlsvg_front *front)
{
    if (enlsvg_has_closed_doors(search))
        enlsvg_climb_some(search, front, UINT32_MAX, NULL, NULL, true);
    else
        enlsvg_climb_some(search, front, UINT32_MAX, NULL, NULL, false);
    enlsvg_put_skip_vertices_first(front, search->graph->header.skip_vertex_count);
}
