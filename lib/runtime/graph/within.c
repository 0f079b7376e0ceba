/* The goal's front is made of the corners that the vicinity's beams graze, each with the cost of
 * its last step. So one climb and one meeting serve every way into range. */
#include "lib/runtime/graph/within.h"

#include "lib/runtime/graph/sweep.h"
#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/walk.h"

typedef struct enlsvg_last_turn {
    uint32_t corner, triangle;
    enlsvg_vec end;
    uint64_t cost;
} enlsvg_last_turn;

enum { ENLSVG_MOST_LAST_TURNS = ENLSVG_SPARE_KEYS * sizeof(uint64_t) / sizeof(enlsvg_last_turn) };

typedef struct enlsvg_vicinity_front {
    enlsvg_beams beams;
    enlsvg_graph_search *search;
    uint64_t span; /* Added to each cost, so that none is less than the line to the middle. */
    enlsvg_last_turn *turns;
    uint32_t turn_count;
    bool has_scanned; /* From the target, with no beam. */
} enlsvg_vicinity_front;

/* Such a corner names itself as the one before, so that every exit passes for taut. */
static void enlsvg_reach_last_turn(enlsvg_beams *beams, uint32_t vertex, uint32_t triangle)
{
    enlsvg_vicinity_front *own = (enlsvg_vicinity_front *)beams;
    enlsvg_front *front = &own->search->fronts[ENLSVG_GOAL];
    const enlsvg_mesh *mesh = beams->viewer.space.mesh;
    const enlsvg_site site = {mesh->vertices[vertex], triangle};
    const enlsvg_vec heading = enlsvg_minus(site.point, beams->viewer.eye);
    for (uint32_t place = 0; enlsvg_has_corner_place(mesh, vertex, place); place++) {
        const uint32_t corner = enlsvg_corner_in_place(mesh, vertex, place);
        const uint32_t hand = corner != ENLSVG_NONE
                                  ? enlsvg_grazing_hand(own->search, corner, heading, triangle)
                                  : (uint32_t)ENLSVG_NOT_GRAZED;
        if (hand == ENLSVG_NOT_GRAZED)
            continue;
        const enlsvg_last_step step = enlsvg_last_step_from(beams, site);
        if (step.cost + own->span >= front->nodes[corner].cost ||
            !enlsvg_ends_in_sight(beams, &step))
            continue;
        const enlsvg_last_turn turn = {corner, triangle, step.end, step.cost};
        beams->is_whole &= own->turn_count < ENLSVG_MOST_LAST_TURNS;
        if (beams->is_whole)
            own->turns[own->turn_count++] = turn;
        enlsvg_arrive(front, 2 * corner + hand, step.cost + own->span, 2 * corner);
    }
}

/* Readies the front for unwinding. */
static void enlsvg_mark_last_turns(const enlsvg_vicinity_front *own)
{
    for (uint32_t index = 0; index < own->turn_count; index++) {
        const uint32_t corner = own->turns[index].corner;
        enlsvg_node *node = &own->search->fronts[ENLSVG_GOAL].nodes[corner];
        if ((node->from & ENLSVG_FROM_SLOT_MASK) == 2 * corner)
            node->from |= ENLSVG_FROM_END;
    }
}

/* The latest for a corner is its best. One that is not listed was seen from the goal's end. */
static enlsvg_last_step enlsvg_recall_last_step(const enlsvg_vicinity_front *own, uint32_t corner)
{
    const enlsvg_space *space = &own->search->space;
    const enlsvg_vec point = space->mesh->vertices[corner];
    for (const enlsvg_last_turn *turn = own->turns + own->turn_count; turn > own->turns; turn--) {
        const enlsvg_last_step step = {{point, turn[-1].triangle}, turn[-1].end, turn[-1].cost};
        if (turn[-1].corner == corner)
            return step;
    }
    const enlsvg_site goal = own->search->fronts[ENLSVG_GOAL].end;
    return enlsvg_last_step_from(&own->beams, enlsvg_walk_toward(space, goal, point).site);
}

/* What a free point sees is in the sight lists, which are quicker than a beam. */
static bool enlsvg_scan_from_target(enlsvg_vicinity_front *own)
{
    enlsvg_graph_search *search = own->search;
    const uint32_t *homes = search->contents->sights.homes;
    enlsvg_front *front = &search->fronts[ENLSVG_GOAL];
    const enlsvg_rectangle *target = &own->beams.vicinity->target;
    if (homes == NULL || !enlsvg_same(target->least, target->most) || own->beams.checks_sight)
        return false;
    const enlsvg_site site = {target->least, enlsvg_locate(&search->space, target->least)};
    const uint32_t home = homes[own->beams.start.triangle];
    if (site.triangle == ENLSVG_NONE || homes[site.triangle] == home ||
        enlsvg_is_in_sight(&search->space, own->beams.start, site))
        return false;
    front->end = site;
    const bool is_scanned = enlsvg_scan_core(search, ENLSVG_GOAL);
    for (uint32_t index = 0; index < front->touched_count; index++) {
        enlsvg_node *node = &front->nodes[front->touched[index]];
        node->cost += own->span - enlsvg_cheaper(node->cost, own->beams.range);
    }
    if (is_scanned && !enlsvg_is_core(home))
        enlsvg_send_into(&own->beams, site, enlsvg_home_mouth(home));
    return is_scanned;
}

static void enlsvg_reach_first_turn(enlsvg_beams *beams, uint32_t vertex, uint32_t triangle)
{
    enlsvg_graph_search *search = ((enlsvg_vicinity_front *)beams)->search;
    enlsvg_end_view view;
    view.search = search;
    view.front = &search->fronts[ENLSVG_START];
    view.vertices = search->space.mesh->vertices;
    view.target = enlsvg_vec_of(0, 0);
    enlsvg_reach_vertex(&view, vertex, triangle);
}

/* The start's sight list leaves out the pockets. This looks into those in which a path may end.
 * False if one is the start's own. */
static bool enlsvg_look_into_pockets(enlsvg_vicinity_front *own)
{
    enlsvg_viewer *viewer = &own->beams.viewer;
    const uint32_t *homes = own->search->contents->sights.homes;
    const enlsvg_site start = own->beams.start;
    const uint32_t goal = own->search->fronts[ENLSVG_GOAL].end.triangle;
    uint32_t latest = ENLSVG_NONE;
    own->beams.meet = enlsvg_reach_first_turn;
    viewer->triangles = enlsvg_watch_range(0, 0);
    viewer->mark = viewer->mask = ENLSVG_EVERYWHERE;
    for (uint32_t index = 0; index < own->turn_count + own->has_scanned; index++) {
        const uint32_t home = homes[index < own->turn_count ? own->turns[index].triangle : goal];
        if (enlsvg_is_core(home) || home == latest)
            continue;
        if (home == homes[start.triangle])
            return false;
        latest = home;
        enlsvg_send_into(&own->beams, start, enlsvg_home_mouth(home));
    }
    return true;
}

uint64_t enlsvg_search_graph_within(enlsvg_graph_search *search, const enlsvg_space *space,
                                    enlsvg_site start, const enlsvg_vicinity *vicinity,
                                    enlsvg_trail *trail, enlsvg_last_step *last)
{
    const enlsvg_focus everywhere = {{ENLSVG_EVERYWHERE, ENLSVG_EVERYWHERE}, ENLSVG_EVERYWHERE};
    enlsvg_vicinity_front own;
    enlsvg_set_ends(search, space, start, start);
    search->focus = everywhere;
    enlsvg_begin_beams(&own.beams, space, search->sweep.cones, vicinity, start);
    own.beams.meet = enlsvg_reach_last_turn;
    own.search = search;
    own.span = enlsvg_span_of(vicinity);
    own.turns = (enlsvg_last_turn *)(void *)search->sweep.spare_keys;
    own.turn_count = 0;

    /* The scans come first, since they spoil the list of turns. */
    const bool is_listed = enlsvg_scan_core(search, ENLSVG_START);
    own.has_scanned = enlsvg_scan_from_target(&own);
    if (!own.has_scanned)
        enlsvg_send_from_target(&own.beams);
    enlsvg_send_from_walls(&own.beams, search->seen, sizeof search->seen);
    if (!is_listed || !enlsvg_look_into_pockets(&own))
        enlsvg_scan_everywhere(search);
    search->fronts[ENLSVG_GOAL].end.point = enlsvg_middle_of(&vicinity->target);
    *last = own.beams.direct;
    const enlsvg_meeting meeting =
        enlsvg_join_fronts(search, enlsvg_cheaper(last->cost + own.span, ENLSVG_INFINITE));
    enlsvg_mark_last_turns(&own);
    enlsvg_forget_start(search);
    enlsvg_clear_front(&search->fronts[ENLSVG_GOAL]);
    if (!own.beams.is_whole || !enlsvg_unwind_meeting(search, &meeting, trail))
        return ENLSVG_UNSETTLED;
    if (meeting.cost >= ENLSVG_INFINITE)
        return ENLSVG_INFINITE;
    if (trail->count > 0)
        *last = enlsvg_recall_last_step(&own, trail->corners[trail->count - 1]);
    return meeting.cost - own.span;
}
