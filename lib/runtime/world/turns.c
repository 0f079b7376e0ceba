#include "lib/runtime/world/turns.h"

static_assert(sizeof(enlsvg_turn_list) == sizeof(enlsvg_turn), "a list's head takes one place");

enum {
    ENLSVG_PLACES_A_VERTEX = 24,
    ENLSVG_MOST_PLACES = 1 << 20,
    ENLSVG_MOST_LIST_PLACES = 1 + ENLSVG_MOST_LISTED + ENLSVG_MOST_LISTED / 4,
    ENLSVG_MOST_LIST_AGE = 1 << 29 /* In editions, of which a stamp has only the low bits. */
};

static void enlsvg_forget_turns(enlsvg_turn_lists *lists)
{
    memset(lists->places, 0, lists->place_count * sizeof *lists->places);
    lists->used = 1;
    lists->first_edition = lists->set->edition;
}

static void enlsvg_list_turn(enlsvg_viewer *viewer, uint32_t vertex, uint32_t hand,
                             uint32_t triangle)
{
    enlsvg_turn_lists *lists = (enlsvg_turn_lists *)viewer;
    const enlsvg_turn turn = {enlsvg_distance(viewer->space.mesh->vertices[vertex], viewer->eye),
                              2 * vertex + hand, triangle};
    if (lists->list->turn_count < ENLSVG_MOST_LISTED)
        lists->store[lists->used + ++lists->list->turn_count] = turn;
}

static bool enlsvg_list_pinch(enlsvg_viewer *viewer, uint32_t vertex, uint32_t triangle)
{
    if (enlsvg_may_be_pinch(&viewer->space, vertex))
        enlsvg_list_turn(viewer, vertex, 0, triangle);
    return false;
}

static enlsvg_reply enlsvg_list_triangle(enlsvg_viewer *viewer, const enlsvg_glimpse *glimpse)
{
    enlsvg_turn_lists *lists = (enlsvg_turn_lists *)viewer;
    lists->triangles[lists->list->triangle_count++] = glimpse->triangle;
    return lists->list->triangle_count < ENLSVG_MOST_LISTED ? ENLSVG_GO_ON : ENLSVG_STOP_LOOKING;
}

void enlsvg_cut_turn_lists(enlsvg_arena *arena, enlsvg_turn_lists *lists,
                           const enlsvg_obstacles *set, enlsvg_cone *cones, uint32_t vertex_count)
{
    enlsvg_viewer *viewer = &lists->viewer;
    lists->set = set;
    lists->door_changes = 0;
    lists->place_count = 2 * vertex_count;
    lists->places = ENLSVG_CUT(arena, lists->place_count, uint32_t);
    lists->capacity = (uint32_t)enlsvg_cheaper((uint64_t)ENLSVG_PLACES_A_VERTEX * vertex_count,
                                               ENLSVG_MOST_PLACES) +
                      2 * ENLSVG_MOST_LIST_PLACES;
    lists->store = ENLSVG_CUT(arena, lists->capacity, enlsvg_turn);
    lists->triangles = ENLSVG_CUT(arena, ENLSVG_MOST_LISTED, uint32_t);
    if (arena->memory != NULL)
        enlsvg_forget_turns(lists);
    viewer->cones = cones;
    viewer->mark = enlsvg_mark_of(ENLSVG_NO_MOUTH);
    viewer->mask = UINT32_MAX;
    enlsvg_bound_by_reach(&viewer->bounds, ENLSVG_INFINITE);
    viewer->is_cut_short = false;
    viewer->steps_left = INT64_MAX;
    viewer->triangles = enlsvg_watch_range(0, ENLSVG_NONE);
    viewer->vertices = enlsvg_watch_range(0, set->parts.open_gaps ? ENLSVG_NONE : 0);
    viewer->enter = enlsvg_list_triangle;
    viewer->meet = enlsvg_list_pinch;
    viewer->turn = enlsvg_list_turn;
}

void enlsvg_list_turns_in(enlsvg_turn_lists *lists, const enlsvg_space *space)
{
    lists->viewer.space = *space;
    if (++lists->door_changes == 0)
        enlsvg_forget_turns(lists);
}

/* The widest look is that of a path which came along the vertex's other wall. False if there
 * is no wall, or the look was stopped. */
static bool enlsvg_look_widest(enlsvg_viewer *viewer, uint32_t vertex, uint32_t hand,
                               uint32_t first)
{
    const enlsvg_mesh *mesh = viewer->space.mesh;
    uint32_t at = first, index;
    for (;;) {
        index = enlsvg_index_of(&mesh->triangles[at], vertex);
        const uint32_t back = mesh->triangles[at].neighbour[enlsvg_end_of_edge(index, hand ^ 1)];
        if (!enlsvg_is_passable(&viewer->space, back))
            break;
        at = enlsvg_neighbour_triangle(back);
        if (at == first)
            return false;
    }
    const enlsvg_vec heading =
        enlsvg_minus(viewer->eye, enlsvg_vertex_of(mesh, at, enlsvg_end_of_edge(index, hand)));
    for (;;) {
        const enlsvg_ray_pair rays = enlsvg_rays_at(mesh, at, index);
        const uint32_t on = mesh->triangles[at].neighbour[enlsvg_end_of_edge(index, hand)];
        if (enlsvg_is_between(rays.first, heading, rays.last) ||
            !enlsvg_is_passable(&viewer->space, on))
            break;
        at = enlsvg_neighbour_triangle(on);
        index = enlsvg_index_of(&mesh->triangles[at], vertex);
    }
    return !enlsvg_look_round_corner(viewer, vertex, at, heading, hand);
}

/* A look depends on no triangle that shares no vertex with those that it entered. */
static bool enlsvg_still_holds(const enlsvg_turn_lists *lists, const enlsvg_turn_list *list)
{
    const enlsvg_obstacles *set = lists->set;
    const uint32_t *triangles = enlsvg_triangles_in(list), then = list->edition << 1 | 1;
    uint32_t ages = 0, stamps = 0;
    for (uint32_t index = 0; index < list->triangle_count; index++) {
        for (uint32_t corner = 0; corner < 3; corner++) {
            const uint32_t stamp =
                set->stamps[set->mesh.triangles[triangles[index]].vertex[corner]];
            ages |= then - stamp;
            stamps |= stamp;
        }
    }
    return ages >> 31 == 0 && ((stamps & 1) == 0 || list->door_changes == lists->door_changes);
}

const enlsvg_turn_list *enlsvg_turns_from(enlsvg_turn_lists *lists, uint32_t slot,
                                          uint32_t triangle)
{
    const enlsvg_turn_list fresh = {slot, (uint32_t)lists->set->edition, lists->door_changes, 0, 1,
                                    false};
    uint32_t *place = &lists->places[slot < lists->place_count ? slot : slot % lists->place_count];
    if (lists->set->edition - lists->first_edition > ENLSVG_MOST_LIST_AGE ||
        lists->capacity - lists->used < ENLSVG_MOST_LIST_PLACES)
        enlsvg_forget_turns(lists);
    enlsvg_turn_list *list = (enlsvg_turn_list *)(void *)&lists->store[*place];
    if (*place != 0 && list->slot == slot &&
        ((list->edition == fresh.edition && list->door_changes == fresh.door_changes) ||
         enlsvg_still_holds(lists, list))) {
        list->edition = fresh.edition;
        list->door_changes = fresh.door_changes;
        return list;
    }
    *place = lists->used;
    list = lists->list = (enlsvg_turn_list *)(void *)&lists->store[*place];
    *list = fresh;
    lists->viewer.eye = lists->set->mesh.vertices[slot >> 1];
    lists->triangles[0] = triangle;
    list->is_whole = enlsvg_look_widest(&lists->viewer, slot >> 1, slot & 1, triangle) &&
                     list->turn_count < ENLSVG_MOST_LISTED;
    list->turn_count = list->is_whole ? list->turn_count : 0;
    lists->used += 1U + list->turn_count;
    for (uint32_t count = list->triangle_count; count % 4 != 0; count++)
        lists->triangles[count] = lists->triangles[0];
    const uint32_t fours = (list->triangle_count + 3U) / 4;
    memcpy(&lists->store[lists->used], lists->triangles, fours * sizeof *lists->store);
    lists->used += fours;
    return list;
}
