#include "lib/runtime/graph/search.h"

#include "lib/runtime/graph/labels.h"

/* A trail may name its meeting corners twice, and `touched` is written one entry ahead, as
 * `posted_hubs` is. */
enum { ENLSVG_TOUCHED_SLACK = 4 };

/* Up to this many times the plan's near reach, the climbs often meet well before their ends. */
enum { ENLSVG_TURNS_REACH = 4 };

/* The bounds for a longer detour are wider than most views. */
enum { ENLSVG_BOUNDED_ROUNDS = 3, ENLSVG_MOST_BOUNDED_DETOUR = (1 << ENLSVG_DETOUR_SHIFT) / 32 };

void enlsvg_cut_graph_search(enlsvg_arena *arena, enlsvg_graph_search *search,
                             const enlsvg_contents *contents, uint32_t node_count)
{
    const enlsvg_graph_header *base = &contents->base.graph.header;
    const enlsvg_graph_header *doors = &contents->door_layer.graph.header;
    const uint32_t hubs = contents->labels.header.skip_vertex_count;
    const uint32_t listed = node_count + ENLSVG_TOUCHED_SLACK;
    enlsvg_node *nodes = ENLSVG_CUT(arena, 2 * node_count, enlsvg_node);
    uint32_t *touched = ENLSVG_CUT(arena, 2 * listed, uint32_t);
    enlsvg_posting *postings = ENLSVG_CUT(arena, hubs, enlsvg_posting);
    uint32_t *posted_hubs = ENLSVG_CUT(arena, hubs + 1, uint32_t);
    uint32_t *due_nodes = ENLSVG_CUT(
        arena, enlsvg_larger(base->skip_vertex_count - hubs, doors->skip_vertex_count) + 1,
        uint32_t);
    if (search == NULL)
        return;
    const enlsvg_node unreached = {ENLSVG_INFINITE, 0, ENLSVG_PLACE_WAITING};
    memset(search, 0, offsetof(enlsvg_graph_search, queue));
    search->contents = contents;
    if (contents->plan != NULL)
        search->plan = *contents->plan;
    search->fronts[ENLSVG_START].nodes = nodes;
    search->fronts[ENLSVG_START].touched = touched;
    search->fronts[ENLSVG_GOAL].nodes = nodes + node_count;
    search->fronts[ENLSVG_GOAL].touched = touched + listed;
    search->trail_capacity = 2 * listed;
    search->postings = postings;
    search->posted_hubs = search->posted_end = posted_hubs;
    search->due_nodes = due_nodes;
    for (uint32_t node = 0; node < 2 * node_count; node++)
        nodes[node] = unreached;
    for (uint32_t hub = 0; hub < hubs; hub++)
        postings[hub].cost = ENLSVG_INFINITE;
}

static inline void enlsvg_climb_from_start(enlsvg_graph_search *search)
{
    search->fronts[ENLSVG_START].passed_count = 0;
    if (enlsvg_uses_labels(search))
        enlsvg_post_labels(search);
    else
        enlsvg_climb(search, &search->fronts[ENLSVG_START]);
}

/* Climbs from the goal, and improves `meeting`. */
static inline void enlsvg_meet(enlsvg_graph_search *search, bool may_resume,
                               enlsvg_meeting *meeting)
{
    enlsvg_front *goal = &search->fronts[ENLSVG_GOAL];
    if (enlsvg_uses_labels(search)) {
        enlsvg_meet_by_labels(search, meeting);
        return;
    }
    enlsvg_climb(search, goal);
    enlsvg_meet_at(search, goal->touched_count, meeting);
    if (goal->skip_count != 0)
        enlsvg_meet_by_buckets(search, may_resume, meeting);
}

void enlsvg_forget_start(enlsvg_graph_search *search)
{
    enlsvg_withdraw_labels(search);
    enlsvg_clear_front(&search->fronts[ENLSVG_START]);
    search->is_start_ready = false;
}

/* Where paths are nearly straight, the search runs in rounds. Each guesses a bound on the cost, and
 * looks only where so cheap a path can be. What it finds under the bound is the shortest. The last
 * round has the bound 0, which is none. */
static uint64_t enlsvg_guess_bound(const enlsvg_graph_search *search, uint64_t straight,
                                   uint32_t round)
{
    if (enlsvg_uses_labels(search) || search->plan.detour - 1 >= ENLSVG_MOST_BOUNDED_DETOUR ||
        round == ENLSVG_BOUNDED_ROUNDS)
        return 0;
    const uint64_t slack = (straight >> ENLSVG_DETOUR_SHIFT) * search->plan.detour +
                           enlsvg_slack_for(search->plan.first_width, straight);
    return straight + (slack << 2 * round);
}

uint64_t enlsvg_search_graph(enlsvg_graph_search *search, const enlsvg_space *space,
                             enlsvg_site start, enlsvg_site goal, enlsvg_trail *trail)
{
    const uint64_t straight = enlsvg_distance(start.point, goal.point);
    enlsvg_meeting meeting;
    uint32_t round = 0;
    enlsvg_set_ends(search, space, start, goal);
    do {
        search->bound = enlsvg_guess_bound(search, straight, round++);
        meeting = enlsvg_no_meeting(search->bound != 0 ? search->bound : ENLSVG_INFINITE);
        if (enlsvg_scan(search, ENLSVG_START)) {
            meeting.cost = straight;
        } else {
            if (!enlsvg_has_closed_doors(search) && !enlsvg_uses_labels(search) &&
                straight >> ENLSVG_COST_SHIFT <
                    (uint64_t)search->plan.near_reach * ENLSVG_TURNS_REACH)
                enlsvg_climb_by_turns(search);
            enlsvg_climb_from_start(search);
            enlsvg_meet(search, false, &meeting);
        }
        enlsvg_forget_start(search);
        enlsvg_clear_front(&search->fronts[ENLSVG_GOAL]);
    } while (search->bound != 0 && meeting.cost >= search->bound);
    search->bound = 0;
    return trail == NULL || enlsvg_unwind_meeting(search, &meeting, trail) ? meeting.cost
                                                                           : ENLSVG_INFINITE;
}

static void enlsvg_ready_start(enlsvg_graph_search *search)
{
    const enlsvg_focus focus = search->focus;
    search->focus.mark[ENLSVG_START] = search->focus.mark[ENLSVG_GOAL] = ENLSVG_EVERYWHERE;
    search->focus.mask = ENLSVG_EVERYWHERE;
    enlsvg_scan_everywhere(search);
    enlsvg_climb_from_start(search);
    search->focus = focus;
    search->is_start_ready = true;
}

enlsvg_meeting enlsvg_join_fronts(enlsvg_graph_search *search, uint64_t bound)
{
    enlsvg_meeting meeting = enlsvg_no_meeting(bound);
    enlsvg_climb_from_start(search);
    enlsvg_meet(search, false, &meeting);
    return meeting;
}

uint64_t enlsvg_search_graph_to_wall(enlsvg_graph_search *search, const enlsvg_space *space,
                                     enlsvg_site start, enlsvg_site goal, enlsvg_trail *trail)
{
    enlsvg_set_ends(search, space, start, goal);
    const enlsvg_visibility sight = enlsvg_scan_wall_end(search);
    const enlsvg_meeting meeting =
        sight == ENLSVG_HIDDEN ? enlsvg_join_fronts(search, ENLSVG_INFINITE)
                               : enlsvg_no_meeting(enlsvg_distance(start.point, goal.point));
    enlsvg_forget_start(search);
    enlsvg_clear_front(&search->fronts[ENLSVG_GOAL]);
    if (sight >= ENLSVG_TOO_WIDE)
        return enlsvg_search_graph(search, space, start, goal, trail);
    return enlsvg_unwind_meeting(search, &meeting, trail) ? meeting.cost : ENLSVG_INFINITE;
}

uint64_t enlsvg_search_graph_again(enlsvg_graph_search *search, const enlsvg_space *space,
                                   enlsvg_site start, enlsvg_site goal, uint64_t bound)
{
    enlsvg_meeting meeting = enlsvg_no_meeting(bound);
    enlsvg_set_ends(search, space, start, goal);
    if (enlsvg_scan(search, ENLSVG_GOAL)) {
        meeting.cost = enlsvg_distance(start.point, goal.point);
    } else {
        if (!search->is_start_ready)
            enlsvg_ready_start(search);
        enlsvg_meet(search, true, &meeting);
    }
    enlsvg_clear_front(&search->fronts[ENLSVG_GOAL]);
    return meeting.cost;
}
