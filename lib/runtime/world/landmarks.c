/* A shortest path climbs the graph's levels and then falls. So Dijkstra's algorithm need only
 * follow the taut arcs as they are stored, and one sweep down the levels does the rest. */
#include "lib/runtime/world/landmarks.h"

#include "lib/runtime/base/heap.h"
#include "lib/runtime/mesh/around.h"
#include "lib/runtime/world/doors.h"

/* A mark's unit is at least two steps, which is more than rounding moves a set's walls. */
enum { ENLSVG_LEAST_MARK_SHIFT = ENLSVG_COST_SHIFT + 1 };

/* An arc of finite level, turned round. */
typedef struct enlsvg_descent {
    uint32_t from, to;
    uint64_t cost;
} enlsvg_descent;

typedef struct enlsvg_survey {
    enlsvg_space floor;
    const enlsvg_graph *graph;
    enlsvg_outlook outlook;
    enlsvg_heap heap;
    enlsvg_vec *bounds;       /* For each corner, of its taut exits. */
    uint64_t *nearest;        /* For each corner, the cost to any landmark so far. */
    enlsvg_descent *descents; /* From the lowest level up. */
    uint32_t *level_ends;
    uint32_t level_count;
} enlsvg_survey;

bool enlsvg_needs_landmarks(const enlsvg_contents *contents)
{
    const uint32_t detour = contents->plan != NULL ? contents->plan->detour : 0;
    return contents->base.graph.first_arc != NULL && contents->base.mesh.header.corner_count != 0 &&
           (detour == 0 || detour > (1 << ENLSVG_DETOUR_SHIFT) / 32);
}

void enlsvg_cut_landmark_look(enlsvg_arena *arena, enlsvg_outlook *outlook)
{
    const uint32_t count = outlook->mesh->header.corner_count + ENLSVG_MOST_LANDMARKS;
    outlook->cones =
        ENLSVG_CUT(arena, enlsvg_count_outlook_cones(outlook->mesh), enlsvg_outlook_cone);
    outlook->seen = ENLSVG_CUT(arena, count + 1, uint32_t);
    outlook->is_seen = ENLSVG_CUT(arena, count, bool);
    outlook->seen_count = 0;
    if (arena->memory != NULL)
        memset(outlook->is_seen, 0, count * sizeof(bool));
}

void enlsvg_look_for_marks(enlsvg_outlook *outlook, const enlsvg_space *floor, enlsvg_site site,
                           bool enters_all, const enlsvg_ray_pair *window)
{
    enlsvg_forget_seen(outlook);
    for (enlsvg_around around = enlsvg_first_around(floor, site); around.triangle != ENLSVG_NONE;
         enlsvg_next_around(floor, &around))
        enlsvg_look_out_of(outlook, site.point, around.triangle, INT32_MAX, enters_all, window);
}

/* Counts each level's arcs or, once `level_ends` has where each level begins, files them. */
static void enlsvg_file_descents(const enlsvg_survey *survey, bool is_counted)
{
    const enlsvg_graph *graph = survey->graph;
    const enlsvg_vec *vertices = survey->floor.mesh->vertices;
    const uint32_t *high_level = graph->high_levels;
    for (uint32_t corner = 0; corner < graph->header.corner_count; corner++) {
        const uint32_t *first = &graph->first_arc[(size_t)2 * corner];
        for (const uint32_t *arc = graph->arcs + first[0]; arc < graph->arcs + first[2]; arc++) {
            if (enlsvg_arc_is_w(*arc))
                continue;
            const uint32_t byte = enlsvg_arc_level_byte(*arc), above = enlsvg_arc_slot(*arc) >> 1;
            const uint32_t level = byte == ENLSVG_ARC_HIGH ? *high_level++ : byte;
            const uint32_t place =
                survey->level_ends[enlsvg_cheaper(level, survey->level_count - 1)]++;
            if (is_counted) {
                const enlsvg_descent descent = {above, corner,
                                                enlsvg_distance(vertices[above], vertices[corner])};
                survey->descents[place] = descent;
            }
        }
    }
}

static void enlsvg_sort_descents(const enlsvg_survey *survey)
{
    memset(survey->level_ends, 0, survey->level_count * sizeof *survey->level_ends);
    enlsvg_file_descents(survey, false);
    for (uint32_t level = 0, sum = 0; level < survey->level_count; level++) {
        sum += survey->level_ends[level];
        survey->level_ends[level] = sum - survey->level_ends[level];
    }
    enlsvg_file_descents(survey, true);
}

/* A node's `from` is its hand, which may be ENLSVG_NOT_GRAZED. */
static inline void enlsvg_survey_corner(enlsvg_survey *survey, enlsvg_vec from, uint64_t cost,
                                        uint32_t corner, uint32_t hand)
{
    const enlsvg_mesh *mesh = survey->floor.mesh;
    enlsvg_node *node = &survey->heap.nodes[corner];
    cost += enlsvg_distance(from, mesh->vertices[corner]);
    if (cost < node->cost) {
        node->cost = cost;
        node->from = hand;
        survey->bounds[corner] = enlsvg_exit_bound(mesh, 2 * corner + hand % 2, from);
        enlsvg_push(&survey->heap, corner, cost);
    }
}

static void enlsvg_survey_from(enlsvg_survey *survey, enlsvg_site site)
{
    const enlsvg_mesh *mesh = survey->floor.mesh;
    const enlsvg_outlook *outlook = &survey->outlook;
    enlsvg_look_for_marks(&survey->outlook, &survey->floor, site, true, NULL);
    for (const uint32_t *at = outlook->seen; at < outlook->seen + outlook->seen_count; at++)
        if (*at < mesh->header.corner_count)
            enlsvg_survey_corner(survey, site.point, 0, *at,
                                 enlsvg_hand(enlsvg_minus(mesh->vertices[*at], site.point),
                                             enlsvg_walls_at(mesh, *at)));
}

static void enlsvg_finish_survey(enlsvg_survey *survey)
{
    const enlsvg_graph *graph = survey->graph;
    const enlsvg_vec *vertices = survey->floor.mesh->vertices;
    enlsvg_node *nodes = survey->heap.nodes;
    while (survey->heap.count > 0) {
        const size_t corner = enlsvg_pop(&survey->heap), slot = 2 * corner + nodes[corner].from;
        if (nodes[corner].from == ENLSVG_NOT_GRAZED)
            continue;
        for (uint32_t arc = graph->first_arc[slot]; arc < graph->first_arc[slot + 1]; arc++) {
            const uint32_t to = enlsvg_arc_slot(graph->arcs[arc]);
            if (enlsvg_cross(survey->bounds[corner],
                             enlsvg_minus(vertices[to >> 1], vertices[corner])) >= 0)
                enlsvg_survey_corner(survey, vertices[corner], nodes[corner].cost, to >> 1, to & 1);
        }
    }
    for (const enlsvg_descent *at = survey->descents + survey->level_ends[survey->level_count - 1];
         at-- > survey->descents;)
        nodes[at->to].cost = enlsvg_cheaper(nodes[at->to].cost, nodes[at->from].cost + at->cost);
}

/* The middle of a triangle with a corner as far from the landmarks as any in the region. Few paths
 * end in small ones, so they are passed over. The triangle is ENLSVG_NONE if none will do. */
static enlsvg_site enlsvg_farthest_site(const enlsvg_survey *survey, uint32_t region)
{
    const enlsvg_mesh *mesh = survey->floor.mesh;
    enlsvg_site best = {{0, 0}, ENLSVG_NONE};
    const uint32_t count = mesh->header.triangle_count;
    const uint64_t mean_area = enlsvg_area_before(mesh, count) / enlsvg_larger(count, 1);
    uint64_t most = 0;
    for (uint32_t at = mesh->region_first[region]; at < mesh->region_first[region + 1]; at++) {
        const uint32_t *own = mesh->triangles[at].vertex;
        const uint32_t corner = own[0] < own[1] ? own[0] : own[1];
        if (corner >= mesh->header.corner_count || survey->nearest[corner] <= most ||
            (uint64_t)enlsvg_twice_area(mesh, at) < mean_area)
            continue;
        const enlsvg_vec a = mesh->vertices[own[0]], b = mesh->vertices[own[1]],
                         c = mesh->vertices[own[2]];
        const enlsvg_site site = {{(a.x + b.x + c.x) / 3, (a.y + b.y + c.y) / 3}, at};
        const enlsvg_sides sides = enlsvg_sides_of(mesh, at, site.point);
        if ((sides.beyond | sides.on) == 0) {
            best = site;
            most = survey->nearest[corner];
        }
    }
    return best;
}

/* Leaves the nodes with the costs from a new site in each region. With `marks`, those become the
 * landmarks of a lane. */
static void enlsvg_survey_round(enlsvg_survey *survey, enlsvg_marks *marks, uint32_t lane)
{
    const enlsvg_mesh_header *header = &survey->floor.mesh->header;
    enlsvg_outlook *outlook = &survey->outlook;
    for (uint32_t corner = 0; corner < header->corner_count; corner++)
        enlsvg_unreach(&survey->heap.nodes[corner]);
    for (uint32_t region = 0; region < header->region_count && region < ENLSVG_MARKED_REGIONS;
         region++) {
        const enlsvg_site site = enlsvg_farthest_site(survey, region);
        if (site.triangle == ENLSVG_NONE)
            continue;
        enlsvg_survey_from(survey, site);
        if (marks == NULL)
            continue;
        const uint32_t vertex = header->corner_count + outlook->guest_count - ENLSVG_FIRST_GUEST;
        enlsvg_add_guest(outlook, site.triangle, site.point, vertex);
        for (uint32_t other = 0; other < ENLSVG_LANDMARK_COUNT; other++)
            marks[vertex].distance[other] = other == lane ? 0 : ENLSVG_LANDMARK_MAX;
    }
    enlsvg_finish_survey(survey);
}

/* The first landmark's longest path is about the map's. One that is longer is only marked short. */
static uint32_t enlsvg_shift_for(const enlsvg_node *nodes, uint32_t count)
{
    uint32_t shift = ENLSVG_LEAST_MARK_SHIFT;
    for (const enlsvg_node *node = nodes; node < nodes + count; node++)
        while (node->cost != ENLSVG_INFINITE && node->cost >> shift > ENLSVG_LANDMARK_MAX)
            shift++;
    return shift;
}

/* A first round, from anywhere, finds a far end of the map. */
static void enlsvg_measure_landmarks(enlsvg_set_landmarks *landmarks, enlsvg_survey *survey)
{
    const uint32_t corners = survey->graph->header.corner_count;
    const enlsvg_node *nodes = survey->heap.nodes;
    enlsvg_sort_descents(survey);
    memset(survey->nearest, 1, corners * sizeof *survey->nearest);
    enlsvg_survey_round(survey, NULL, 0);
    for (uint32_t corner = 0; corner < corners; corner++)
        survey->nearest[corner] = nodes[corner].cost;
    for (uint32_t lane = 0; lane < ENLSVG_LANDMARK_COUNT; lane++) {
        enlsvg_survey_round(survey, landmarks->marks, lane);
        if (lane == 0)
            landmarks->shift = enlsvg_shift_for(nodes, corners);
        for (uint32_t corner = 0; corner < corners; corner++) {
            const uint64_t cost = nodes[corner].cost;
            survey->nearest[corner] =
                lane > 0 ? enlsvg_cheaper(survey->nearest[corner], cost) : cost;
            landmarks->marks[corner].distance[lane] = enlsvg_mark_for(cost, landmarks->shift);
        }
    }
    landmarks->outlook.guest_count = survey->outlook.guest_count;
}

uint64_t enlsvg_survey_landmarks(enlsvg_set_landmarks *landmarks, const enlsvg_contents *contents,
                                 enlsvg_arena *arena)
{
    const enlsvg_mesh *mesh = &contents->base.mesh;
    const enlsvg_graph *graph = &contents->base.graph;
    const uint32_t corners = mesh->header.corner_count;
    enlsvg_outlook *outlook = &landmarks->outlook;
    outlook->mesh = mesh;
    outlook->first_guest = ENLSVG_CUT(arena, mesh->header.triangle_count, uint32_t);
    outlook->guests = ENLSVG_CUT(arena, ENLSVG_FIRST_GUEST + ENLSVG_MOST_LANDMARKS, enlsvg_guest);
    outlook->guest_count = ENLSVG_FIRST_GUEST;
    landmarks->marks = ENLSVG_CUT(arena, corners + ENLSVG_MOST_LANDMARKS, enlsvg_marks);

    enlsvg_arena rest = *arena;
    enlsvg_survey survey;
    survey.floor = enlsvg_open_floor(contents);
    survey.graph = graph;
    survey.outlook = *outlook;
    enlsvg_cut_landmark_look(&rest, &survey.outlook);
    survey.heap.keys = ENLSVG_CUT(&rest, corners, uint64_t);
    survey.heap.nodes = ENLSVG_CUT(&rest, corners, enlsvg_node);
    survey.heap.count = 0;
    survey.bounds = ENLSVG_CUT(&rest, corners, enlsvg_vec);
    survey.nearest = ENLSVG_CUT(&rest, corners, uint64_t);
    survey.descents = ENLSVG_CUT(&rest, graph->header.arc_count, enlsvg_descent);
    survey.level_count = ENLSVG_ARC_HIGH + graph->header.high_level_count;
    survey.level_ends = ENLSVG_CUT(&rest, survey.level_count, uint32_t);
    if (arena->memory != NULL) {
        memset(outlook->first_guest, 0, mesh->header.triangle_count * sizeof(uint32_t));
        enlsvg_measure_landmarks(landmarks, &survey);
    }
    return rest.used;
}
