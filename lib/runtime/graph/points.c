#include "lib/runtime/graph/points.h"

void enlsvg_cut_point_search(enlsvg_arena *arena, enlsvg_point_search *search,
                             const enlsvg_point_graph *graph)
{
    const uint32_t hubs = graph->header.label_count != 0 ? graph->header.vertex_count : 0;
    search->graph = graph;
    search->posts = ENLSVG_CUT(arena, hubs, uint64_t);
    search->posted_hubs = ENLSVG_CUT(arena, hubs + 1, uint32_t); /* Written one entry ahead. */
    search->posted_count = search->direction = 0;
    for (uint32_t hub = 0; arena->memory != NULL && hub < hubs; hub++)
        search->posts[hub] = ENLSVG_INFINITE;
}

void enlsvg_aim_landmarks(enlsvg_landmark_aim *aim, const enlsvg_point_graph *graph,
                          enlsvg_joins joins, uint32_t direction)
{
    const enlsvg_marks *own = graph->marks + enlsvg_first_row(graph, direction);
    const enlsvg_marks *other = graph->marks + enlsvg_first_row(graph, direction ^ 1);
    enlsvg_landmark_aim made;
    made.direction = direction;
    for (size_t mark = 0; mark < ENLSVG_LANDMARK_COUNT; mark++) {
        made.above.distance[mark] = ENLSVG_LANDMARK_MAX;
        made.below.distance[mark] = 0;
    }
    for (const enlsvg_join *join = joins.items; join < joins.items + joins.count; join++) {
        const uint64_t shifted = join->cost >> graph->header.shift;
        const int32_t cost = shifted < ENLSVG_LANDMARK_MAX ? (int32_t)shifted : ENLSVG_LANDMARK_MAX;
        for (size_t mark = 0; mark < ENLSVG_LANDMARK_COUNT; mark++) {
            made.above.distance[mark] = (int16_t)enlsvg_least(
                made.above.distance[mark], own[join->vertex].distance[mark] + cost);
            made.below.distance[mark] = (int16_t)enlsvg_most(
                made.below.distance[mark], other[join->vertex].distance[mark] - cost);
        }
    }
    *aim = made;
}

uint64_t enlsvg_landmark_bound(const enlsvg_landmark_aim *aim, const enlsvg_point_graph *graph,
                               uint32_t vertex)
{
    const enlsvg_marks *own = &graph->marks[enlsvg_first_row(graph, aim->direction) + vertex];
    const enlsvg_marks *other = &graph->marks[enlsvg_first_row(graph, aim->direction ^ 1) + vertex];
    int16_t most = 1; /* One unit is lost to rounding. */
    for (size_t mark = 0; mark < ENLSVG_LANDMARK_COUNT; mark++) {
        const int16_t ahead = (int16_t)(aim->above.distance[mark] - own->distance[mark]);
        const int16_t behind = (int16_t)(other->distance[mark] - aim->below.distance[mark]);
        const int16_t gap = (int16_t)(ahead > behind ? ahead : behind);
        most = (int16_t)(gap > most ? gap : most);
    }
    return (uint64_t)(most - 1) << graph->header.shift;
}

static void enlsvg_withdraw_posts(enlsvg_point_search *search, uint32_t direction)
{
    for (uint32_t index = 0; index < search->posted_count; index++)
        search->posts[search->posted_hubs[index]] = ENLSVG_INFINITE;
    search->posted_count = 0;
    search->direction = direction;
}

static void enlsvg_post_join(enlsvg_point_search *search, enlsvg_join join)
{
    const enlsvg_point_graph graph = *search->graph; /* A copy, which no store can alias. */
    const uint32_t *first =
        &graph.first_label[enlsvg_first_row(&graph, search->direction) + join.vertex];
    uint64_t *const posts = search->posts;
    uint32_t *listed = search->posted_hubs + search->posted_count;
    for (size_t label = first[0], end = first[1]; label < end; label++) {
        const uint32_t hub = enlsvg_point_label_hub(&graph, label);
        const uint64_t cost = join.cost + enlsvg_point_label_cost(&graph, label), old = posts[hub];
        posts[hub] = cost < old ? cost : old;
        *listed = hub;
        listed += old == ENLSVG_INFINITE;
    }
    search->posted_count = (uint32_t)(listed - search->posted_hubs);
}

void enlsvg_post_joins(enlsvg_point_search *search, enlsvg_joins joins, uint32_t direction)
{
    enlsvg_withdraw_posts(search, direction);
    for (uint32_t index = 0; index < joins.count; index++)
        enlsvg_post_join(search, joins.items[index]);
}

uint64_t enlsvg_cost_by_posts(const enlsvg_point_search *search, uint32_t vertex)
{
    const enlsvg_point_graph *graph = search->graph;
    const uint32_t *first =
        &graph->first_label[enlsvg_first_row(graph, search->direction ^ 1) + vertex];
    uint64_t least = ENLSVG_INFINITE;
    for (size_t label = first[0]; label < first[1]; label++) {
        const uint64_t cost = enlsvg_point_label_cost(graph, label) +
                              search->posts[enlsvg_point_label_hub(graph, label)];
        least = cost < least ? cost : least;
    }
    return least;
}

/* Posts keep only costs, which halves the work. The hub and the vertex behind the best are found
 * afterwards. */
static void enlsvg_trace_meeting(const enlsvg_point_search *search, enlsvg_joins posted,
                                 uint32_t vertex, enlsvg_point_meeting *meeting)
{
    const enlsvg_point_graph *graph = search->graph;
    const uint64_t cost = enlsvg_cost_by_posts(search, vertex);
    uint32_t label = graph->first_label[enlsvg_first_row(graph, search->direction ^ 1) + vertex];
    while (enlsvg_point_label_cost(graph, label) +
               search->posts[enlsvg_point_label_hub(graph, label)] !=
           cost)
        label++;
    const uint32_t hub = enlsvg_point_label_hub(graph, label);
    meeting->vertex[search->direction ^ 1] = vertex;
    for (const enlsvg_join *join = posted.items; join < posted.items + posted.count; join++) {
        label = enlsvg_find_point_label(
            graph, enlsvg_first_row(graph, search->direction) + join->vertex, hub);
        if (label != ENLSVG_NONE &&
            join->cost + enlsvg_point_label_cost(graph, label) <= search->posts[hub]) {
            meeting->vertex[search->direction] = join->vertex;
            meeting->hub = hub;
            return;
        }
    }
}

/* `aim` is at the posted end, or NULL. */
static enlsvg_point_meeting enlsvg_read_posts(const enlsvg_point_search *search,
                                              enlsvg_joins posted, enlsvg_joins others,
                                              uint64_t bound, const enlsvg_landmark_aim *aim)
{
    enlsvg_point_meeting meeting = {bound, {ENLSVG_NONE, ENLSVG_NONE}, ENLSVG_NONE};
    uint32_t best = ENLSVG_NONE;
    for (const enlsvg_join *join = others.items; join < others.items + others.count; join++) {
        if (join->cost +
                (aim != NULL ? enlsvg_landmark_bound(aim, search->graph, join->vertex) : 0) >=
            meeting.cost)
            continue;
        const uint64_t cost = join->cost + enlsvg_cost_by_posts(search, join->vertex);
        best = cost < meeting.cost ? join->vertex : best;
        meeting.cost = cost < meeting.cost ? cost : meeting.cost;
    }
    if (best != ENLSVG_NONE)
        enlsvg_trace_meeting(search, posted, best, &meeting);
    return meeting;
}

enlsvg_point_meeting enlsvg_meet_posts(const enlsvg_point_search *search, enlsvg_joins posted,
                                       enlsvg_joins others, uint64_t bound)
{
    return enlsvg_read_posts(search, posted, others, bound, NULL);
}

/* The join by which the landmarks promise the cheapest way to the end that they are aimed at. */
static enlsvg_join enlsvg_likeliest_join(const enlsvg_point_graph *graph,
                                         const enlsvg_landmark_aim *aim, enlsvg_joins joins)
{
    enlsvg_join best = joins.items[0];
    uint64_t least = UINT64_MAX;
    for (const enlsvg_join *join = joins.items; join < joins.items + joins.count; join++) {
        const uint64_t cost = join->cost + enlsvg_landmark_bound(aim, graph, join->vertex);
        best = cost < least ? *join : best;
        least = cost < least ? cost : least;
    }
    return best;
}

/* With landmarks, the likeliest pair gives a bound, and only joins under it read their labels. */
enlsvg_point_meeting enlsvg_meet_by_points(enlsvg_point_search *search, enlsvg_joins starts,
                                           enlsvg_joins goals, uint64_t bound)
{
    const enlsvg_point_graph *graph = search->graph;
    enlsvg_landmark_aim at_start, at_goal;
    if (graph->header.mark_count == 0 || starts.count == 0 || goals.count == 0) {
        enlsvg_post_joins(search, starts, ENLSVG_OUTWARD_ROW);
        return enlsvg_meet_posts(search, starts, goals, bound);
    }
    enlsvg_aim_landmarks(&at_start, graph, starts, ENLSVG_OUTWARD_ROW);
    enlsvg_aim_landmarks(&at_goal, graph, goals, ENLSVG_INWARD_ROW);
    const enlsvg_join last = enlsvg_likeliest_join(graph, &at_start, goals);
    enlsvg_withdraw_posts(search, ENLSVG_OUTWARD_ROW);
    enlsvg_post_join(search, enlsvg_likeliest_join(graph, &at_goal, starts));
    const uint64_t likely = last.cost + enlsvg_cost_by_posts(search, last.vertex);
    bound = likely < bound ? likely + 1 : bound;
    for (const enlsvg_join *join = starts.items; join < starts.items + starts.count; join++)
        if (join->cost + enlsvg_landmark_bound(&at_goal, graph, join->vertex) < bound)
            enlsvg_post_join(search, *join);
    return enlsvg_read_posts(search, starts, goals, bound, &at_start);
}

bool enlsvg_unwind_points(const enlsvg_point_graph *graph, const enlsvg_point_meeting *meeting,
                          enlsvg_trail *trail)
{
    uint32_t turn = 0;
    if (meeting->hub == ENLSVG_NONE)
        return false;
    for (uint32_t direction = 0; direction < 2; direction++) {
        turn = trail->count;
        for (uint32_t vertex = meeting->vertex[direction]; vertex != meeting->hub;) {
            const uint32_t label = enlsvg_find_point_label(
                graph, enlsvg_first_row(graph, direction) + vertex, meeting->hub);
            if (label == ENLSVG_NONE || !enlsvg_extend(trail, vertex))
                return false;
            vertex = enlsvg_point_label_next(graph, label);
        }
    }
    if (!enlsvg_extend(trail, meeting->hub))
        return false;
    enlsvg_reverse_from(trail, turn);
    return true;
}
