#include "lib/runtime/route/link_legs.h"

enum { ENLSVG_LEGS_AN_END = 2, ENLSVG_SPARE_LEGS = 2048, ENLSVG_SPARE_STEPS = 4096 };

/* About what it costs to measure a leg, in the triangles that a survey would cross meanwhile. */
enum { ENLSVG_STEPS_A_TURN = 32 };

static const enlsvg_leg_list enlsvg_unused_stop = {0, ENLSVG_NONE};

void enlsvg_cut_legs(enlsvg_arena *arena, enlsvg_legs *legs, const enlsvg_contents *contents,
                     uint32_t ends)
{
    legs->start = ends;
    legs->capacity = ends != 0 ? ends * ENLSVG_LEGS_AN_END + ENLSVG_SPARE_LEGS : 0;
    legs->turn_capacity = ends != 0 ? enlsvg_most_vertices(contents) + legs->capacity : 0;
    legs->stops = ENLSVG_CUT(arena, ends + 2, enlsvg_leg_list);
    legs->used_stops = ENLSVG_CUT(arena, ends + 2, uint32_t);
    legs->items = ENLSVG_CUT(arena, legs->capacity + 1, enlsvg_known_leg);
    legs->turns = ENLSVG_CUT(arena, legs->turn_capacity, enlsvg_vec);
    legs->surveyed = ENLSVG_CUT(arena, ends, uint32_t);
    legs->used_count = 0;
    if (arena->memory == NULL)
        return;
    memset(legs->surveyed, 0, ends * sizeof(uint32_t));
    for (uint32_t stop = 0; stop < ends + 2; stop++)
        legs->stops[stop] = enlsvg_unused_stop;
}

/* Surveys may cost about as much as one search of the whole mesh, which is the alternative. */
void enlsvg_begin_legs(enlsvg_legs *legs, enlsvg_router *router, const enlsvg_link_ends *ends,
                       const enlsvg_trip *trip)
{
    while (legs->used_count > 0)
        legs->stops[legs->used_stops[--legs->used_count]] = enlsvg_unused_stop;
    legs->router = router;
    legs->ends = ends;
    legs->trip = trip;
    legs->count = legs->turn_count = 0;
    legs->steps_left =
        4 * (int64_t)router->contents->base.mesh.header.triangle_count + ENLSVG_SPARE_STEPS;
    enlsvg_end_trips(router);
}

static enlsvg_leg_list *enlsvg_use_stop(enlsvg_legs *legs, uint32_t number)
{
    enlsvg_leg_list *stop = &legs->stops[number];
    if (stop->reach == 0 && stop->first_leg == ENLSVG_NONE)
        legs->used_stops[legs->used_count++] = number;
    return stop;
}

enlsvg_known_leg *enlsvg_add_leg(enlsvg_legs *legs, uint32_t from, uint32_t to)
{
    enlsvg_known_leg *leg = &legs->items[legs->count];
    const enlsvg_known_leg unknown = {ENLSVG_INFINITE, to, legs->stops[from].first_leg, ENLSVG_NONE,
                                      0};
    *leg = unknown;
    if (legs->count < legs->capacity)
        enlsvg_use_stop(legs, from)->first_leg = legs->count++;
    else
        legs->steps_left = -1;
    return leg;
}

const enlsvg_known_leg *enlsvg_measure_leg(enlsvg_legs *legs, uint32_t from, uint32_t to)
{
    const enlsvg_known_leg *known = enlsvg_find_leg(legs, from, to);
    if (known != NULL && known->first_turn != ENLSVG_NONE)
        return known;
    enlsvg_known_leg *leg =
        known != NULL ? &legs->items[known - legs->items] : enlsvg_add_leg(legs, from, to);
    enlsvg_trail trail;
    const enlsvg_trip trip =
        enlsvg_trip_of(enlsvg_site_of_stop(legs, from), enlsvg_site_of_stop(legs, to), &trail);
    leg->first_turn = legs->turn_count;
    leg->cost = enlsvg_are_joined(legs->router, trip.start.triangle, trip.goal.triangle)
                    ? enlsvg_route_on_foot(legs->router, &trip)
                    : ENLSVG_INFINITE;
    if (leg->cost >= ENLSVG_INFINITE)
        return leg;
    legs->steps_left -= ENLSVG_STEPS_A_TURN * (int64_t)trail.count;
    for (; leg->turn_count < trail.count && legs->turn_count < legs->turn_capacity;
         leg->turn_count++)
        legs->turns[legs->turn_count++] = trail.vertices[trail.corners[leg->turn_count]];
    if (leg->turn_count < trail.count)
        legs->steps_left = -1;
    return leg;
}

typedef struct enlsvg_leg_survey {
    enlsvg_search search;
    enlsvg_legs *legs;
    uint32_t from, first_leg;
} enlsvg_leg_survey;

static void enlsvg_note_leg(enlsvg_viewer *viewer, uint32_t end)
{
    const enlsvg_leg_survey *survey = (const enlsvg_leg_survey *)viewer;
    enlsvg_legs *legs = survey->legs;
    const enlsvg_vec point = legs->ends->targets.sites[end].point;
    const uint64_t cost = survey->search.eye_cost + enlsvg_distance(point, viewer->eye);
    enlsvg_known_leg *leg = &legs->items[legs->surveyed[end]];
    if (cost >= survey->search.limit || end == survey->from)
        return;
    if (legs->surveyed[end] - survey->first_leg >= legs->count - survey->first_leg ||
        leg->to != end) {
        legs->surveyed[end] = legs->count;
        leg = enlsvg_add_leg(legs, survey->from, end);
    }
    leg->cost = enlsvg_cheaper(leg->cost, cost);
}

void enlsvg_survey_legs(enlsvg_legs *legs, uint32_t from, uint64_t reach)
{
    enlsvg_router *router = legs->router;
    const enlsvg_search_memory *memory =
        router->world != NULL ? &router->world->memory : &router->links->memory;
    enlsvg_link_ends ends = *legs->ends;
    enlsvg_leg_survey survey;
    survey.legs = legs;
    survey.from = from;
    survey.first_leg = legs->count;
    ends.targets.visit = enlsvg_note_leg;
    enlsvg_use_stop(legs, from)->reach = reach;
    for (uint32_t *at = &legs->stops[from].first_leg; *at != ENLSVG_NONE;)
        if (legs->items[*at].first_turn == ENLSVG_NONE)
            *at = legs->items[*at].next;
        else
            at = &legs->items[*at].next;
    enlsvg_begin_search(&survey.search, &router->space, memory, reach);
    enlsvg_follow_links(&survey.search, &ends);
    enlsvg_add_source(&survey.search, memory->end_count, enlsvg_site_of_stop(legs, from), 0,
                      ENLSVG_NONE);
    enlsvg_run_search(&survey.search, legs->steps_left);
    enlsvg_end_search(&survey.search);
    legs->steps_left = legs->steps_left >= 0 ? survey.search.viewer.steps_left : -1;
}
