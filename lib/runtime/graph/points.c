#include "lib/runtime/graph/points.h"

#include "lib/runtime/base/arithmetic.h"

static const enlsvg_hub_post enlsvg_no_post = {{ENLSVG_INFINITE, ENLSVG_INFINITE}};

/* Each round takes the joins that come twice as far toward the best way yet. */
enum { ENLSVG_JOIN_ROUNDS = 4 };

void enlsvg_cut_point_search(enlsvg_arena *arena, enlsvg_point_search *search,
                             const enlsvg_point_graph *graph)
{
    const uint32_t hubs = graph->header.label_count != 0 ? graph->header.vertex_count : 0;
    search->graph = graph;
    search->posts = ENLSVG_CUT(arena, hubs, enlsvg_hub_post);
    search->rests = ENLSVG_CUT(arena, 2 * hubs, uint16_t);
    search->posted_hubs = ENLSVG_CUT(arena, hubs + 1, uint32_t); /* Written one entry ahead. */
    search->posted_count = search->direction = 0;
    for (uint32_t hub = 0; arena->memory != NULL && hub < hubs; hub++)
        search->posts[hub] = enlsvg_no_post;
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
        const int16_t cost =
            (int16_t)(shifted < ENLSVG_LANDMARK_MAX ? shifted : (uint64_t)ENLSVG_LANDMARK_MAX);
        const int16_t *there = own[join->vertex].distance, *back = other[join->vertex].distance;
        for (size_t mark = 0; mark < ENLSVG_LANDMARK_COUNT; mark++) {
            const int16_t above = (int16_t)(made.above.distance[mark] - cost);
            const int16_t below = (int16_t)(back[mark] - cost);
            made.above.distance[mark] =
                (int16_t)((there[mark] < above ? there[mark] : above) + cost);
            made.below.distance[mark] =
                (int16_t)(below > made.below.distance[mark] ? below : made.below.distance[mark]);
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

static void enlsvg_withdraw_posts(enlsvg_point_search *search)
{
    for (uint32_t index = 0; index < search->posted_count; index++)
        search->posts[search->posted_hubs[index]] = enlsvg_no_post;
    search->posted_count = 0;
}

uint64_t enlsvg_post_join(enlsvg_point_search *search, enlsvg_join join, uint32_t direction)
{
    const enlsvg_point_graph graph = *search->graph; /* A copy, which no store can alias. */
    const uint32_t *first = &graph.first_label[enlsvg_first_row(&graph, direction) + join.vertex];
    enlsvg_hub_post *const posts = search->posts;
    uint32_t *listed = search->posted_hubs + search->posted_count;
    uint64_t least = UINT64_MAX;
    for (size_t label = first[0], end = first[1]; label < end; label++) {
        const uint32_t hub = enlsvg_point_label_hub(&graph, label);
        const uint64_t cost = join.cost + enlsvg_point_label_cost(&graph, label);
        const uint64_t old = posts[hub].cost[direction], rest = posts[hub].cost[direction ^ 1];
        posts[hub].cost[direction] = cost < old ? cost : old;
        least = cost + rest < least ? cost + rest : least;
        *listed = hub;
        listed += (old & rest) == ENLSVG_INFINITE;
    }
    search->posted_count = (uint32_t)(listed - search->posted_hubs);
    return least;
}

void enlsvg_post_joins(enlsvg_point_search *search, enlsvg_joins joins, uint32_t direction)
{
    enlsvg_withdraw_posts(search);
    search->direction = direction;
    for (uint32_t index = 0; index < joins.count; index++)
        enlsvg_post_join(search, joins.items[index], direction);
}

uint64_t enlsvg_cost_by_posts(const enlsvg_point_search *search, uint32_t vertex)
{
    const enlsvg_point_graph *graph = search->graph;
    const uint32_t *first =
        &graph->first_label[enlsvg_first_row(graph, search->direction ^ 1) + vertex];
    uint64_t least = ENLSVG_INFINITE;
    for (size_t label = first[0]; label < first[1]; label++) {
        const uint64_t cost =
            enlsvg_point_label_cost(graph, label) +
            search->posts[enlsvg_point_label_hub(graph, label)].cost[search->direction];
        least = cost < least ? cost : least;
    }
    return least;
}

static uint64_t enlsvg_join_key(const enlsvg_point_search *search, enlsvg_join join,
                                uint32_t direction)
{
    return join.cost +
           ((uint64_t)search->rests[2 * join.vertex + direction] << search->graph->header.shift);
}

/* Posts keep only costs, which halves the work. So the hub and the other end's join that go with
 * the best join are found afterwards. */
static void enlsvg_trace_meeting(const enlsvg_point_search *search, enlsvg_join best,
                                 uint32_t direction, enlsvg_joins others, bool has_keys,
                                 enlsvg_point_meeting *meeting)
{
    const enlsvg_point_graph *graph = search->graph;
    const uint32_t other = direction ^ 1;
    uint32_t label = graph->first_label[enlsvg_first_row(graph, direction) + best.vertex];
    while (best.cost + enlsvg_point_label_cost(graph, label) +
               search->posts[enlsvg_point_label_hub(graph, label)].cost[other] >
           meeting->cost)
        label++;
    const uint32_t hub = enlsvg_point_label_hub(graph, label);
    meeting->vertex[direction] = best.vertex;
    for (const enlsvg_join *join = others.items; join < others.items + others.count; join++) {
        if ((has_keys ? enlsvg_join_key(search, *join, other) : join->cost) > meeting->cost)
            continue;
        label = enlsvg_find_point_label(graph, enlsvg_first_row(graph, other) + join->vertex, hub);
        if (label != ENLSVG_NONE &&
            join->cost + enlsvg_point_label_cost(graph, label) <= search->posts[hub].cost[other]) {
            meeting->vertex[other] = join->vertex;
            meeting->hub = hub;
            return;
        }
    }
}

enlsvg_point_meeting enlsvg_meet_posts(const enlsvg_point_search *search, enlsvg_joins posted,
                                       enlsvg_joins others, uint64_t bound)
{
    enlsvg_point_meeting meeting = {bound, {ENLSVG_NONE, ENLSVG_NONE}, ENLSVG_NONE};
    const enlsvg_join *best = NULL;
    for (const enlsvg_join *join = others.items; join < others.items + others.count; join++) {
        if (join->cost >= meeting.cost)
            continue;
        const uint64_t cost = join->cost + enlsvg_cost_by_posts(search, join->vertex);
        best = cost < meeting.cost ? join : best;
        meeting.cost = cost < meeting.cost ? cost : meeting.cost;
    }
    if (best != NULL)
        enlsvg_trace_meeting(search, *best, search->direction ^ 1, posted, false, &meeting);
    return meeting;
}

/* Bounds the rest of the way from each of an end's joins. Returns the least key. */
static uint64_t enlsvg_set_join_keys(const enlsvg_point_search *search, const enlsvg_joins joins[2],
                                     uint32_t direction)
{
    const enlsvg_point_graph *graph = search->graph;
    const enlsvg_joins own = joins[direction];
    enlsvg_landmark_aim aim;
    uint64_t least = ENLSVG_INFINITE;
    enlsvg_aim_landmarks(&aim, graph, joins[direction ^ 1], direction ^ 1);
    uint64_t last_step = (uint64_t)ENLSVG_LANDMARK_MAX << graph->header.shift;
    for (uint32_t index = 0; index < joins[direction ^ 1].count; index++)
        last_step = enlsvg_cheaper(last_step, joins[direction ^ 1].items[index].cost);
    for (const enlsvg_join *join = own.items; join < own.items + own.count; join++) {
        const uint64_t rest = enlsvg_landmark_bound(&aim, graph, join->vertex);
        search->rests[2 * join->vertex + direction] =
            (uint16_t)((rest > last_step ? rest : last_step) >> graph->header.shift);
        least = enlsvg_cheaper(least, enlsvg_join_key(search, *join, direction));
    }
    return least;
}

/* With landmarks, both ends post their likeliest joins first, and a join that cannot beat the best
 * way yet is never read. */
enlsvg_point_meeting enlsvg_meet_by_points(enlsvg_point_search *search, enlsvg_joins starts,
                                           enlsvg_joins goals, uint64_t bound)
{
    const enlsvg_joins joins[2] = {starts, goals};
    enlsvg_point_meeting meeting = {bound, {ENLSVG_NONE, ENLSVG_NONE}, ENLSVG_NONE};
    const enlsvg_join *best = NULL;
    uint32_t best_direction = 0;
    if (search->graph->header.mark_count == 0) {
        enlsvg_post_joins(search, starts, ENLSVG_OUTWARD_ROW);
        return enlsvg_meet_posts(search, starts, goals, bound);
    }
    const uint64_t least[2] = {enlsvg_set_join_keys(search, joins, 0),
                               enlsvg_set_join_keys(search, joins, 1)};
    uint64_t done[2] = {least[0], least[1]};
    enlsvg_withdraw_posts(search);
    for (uint32_t turn = 0; turn < 2 * (ENLSVG_JOIN_ROUNDS + 1); turn++) {
        const uint32_t direction = turn % 2, round = turn / 2;
        const enlsvg_joins own = joins[direction];
        if (done[direction] >= meeting.cost)
            continue;
        const uint64_t low = done[direction], span = meeting.cost - least[direction];
        const uint64_t high =
            least[direction] + 1 + (round == 0 ? 0 : span >> (ENLSVG_JOIN_ROUNDS - round));
        for (const enlsvg_join *join = own.items; join < own.items + own.count; join++) {
            const uint64_t key = enlsvg_join_key(search, *join, direction);
            if (key < low || key >= high || key >= meeting.cost)
                continue;
            const uint64_t cost = enlsvg_post_join(search, *join, direction);
            best = cost < meeting.cost ? join : best;
            best_direction = cost < meeting.cost ? direction : best_direction;
            meeting.cost = cost < meeting.cost ? cost : meeting.cost;
        }
        done[direction] = high > low ? high : low;
    }
    if (best != NULL)
        enlsvg_trace_meeting(search, *best, best_direction, joins[best_direction ^ 1], true,
                             &meeting);
    return meeting;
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
