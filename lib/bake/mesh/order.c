#include "lib/bake/mesh/order.h"

/* A face's ways out are its edges, and then its vertices, where they are open pinches. The fans of
 * a pinch are joined in a row, so one between two others has a second way through that vertex. */
enum { USUAL_WAYS = 6, MOST_WAYS = 9, WAY_BITS = 4, WAY_MASK = 15 };
enum { TRIANGLES_A_SQUARE = 256, SQUARE_BITS = 7, RANK_BITS = 24 };

typedef struct visit {
    uint32_t number; /* From 1, in the order of the search. */
    uint32_t low;    /* The least number that its subtree has a way to. */
    uint32_t parent, size;
    uint8_t next_way, way_back;
    uint8_t bridges; /* The edges, as bits, that are the only way between their two sides. */
    bool is_free, is_door;
} visit;

typedef struct orderer {
    const enlsvg_triangulation *made;
    enlsvg_order *order;
    visit *visits;
    uint32_t *fan_of; /* If a pinch has over two fans: for each side, the fan that it ends. */
    uint32_t ways, visit_count, square_shift;
    enlsvg_keyed_list regions, frontier;
} orderer;

/* Where a way leads, as 16 * face + the way back; or ENLSVG_NONE. */
static uint32_t follow(const orderer *work, uint32_t face, uint32_t way)
{
    const enlsvg_face *here = &work->made->faces.items[face];
    if (way < 3) {
        const uint32_t side = here->across[way];
        return work->visits[side >> 2].is_free ? (side >> 2) << WAY_BITS | (side & 3) : ENLSVG_NONE;
    }
    if (work->order->pinch_faces == NULL)
        return ENLSVG_NONE;
    const uint32_t vertex = here->vertex[way % 3], *first = &work->order->first_pinch_face[vertex];
    const uint32_t *faces = work->order->pinch_faces + first[0], count = first[1] - first[0];
    if (count == 0)
        return ENLSVG_NONE;
    const uint32_t fan = count > 2 ? work->fan_of[face << 2 | way % 3] : faces[1] == face;
    const uint32_t beside = (fan % 2 == 0) == (way < USUAL_WAYS) ? fan + 1 : fan - 1;
    if (fan >= count || faces[fan] != face || beside >= count)
        return ENLSVG_NONE;
    return faces[beside] << WAY_BITS |
           (way - way % 3 + (enlsvg_side_facing(work->made, faces[beside], vertex) & 3));
}

static bool make_room_for_pinches(orderer *work)
{
    const enlsvg_outline *outline = work->made->outline;
    uint32_t *first = ENLSVG_NEW(work->made->job, outline->joints.count + 1, uint32_t);
    if (first == NULL)
        return false;
    for (uint32_t vertex = 0; vertex < outline->joints.count; vertex++) {
        first[vertex] = enlsvg_count_open_fans(outline, &outline->joints.items[vertex]);
        work->ways = first[vertex] > 2 ? MOST_WAYS : work->ways;
    }
    enlsvg_sum_before(first, outline->joints.count);
    work->order->first_pinch_face = first;
    work->order->pinch_faces = ENLSVG_NEW(work->made->job, first[outline->joints.count], uint32_t);
    if (work->ways == MOST_WAYS)
        work->fan_of = ENLSVG_NEW_NONES(work->made->job, 4 * (uint64_t)work->made->faces.count);
    return enlsvg_job_ok(work->made->job);
}

static void find_pinch_faces(const orderer *work)
{
    const enlsvg_triangulation *made = work->made;
    const uint32_t *first = work->order->first_pinch_face;
    for (uint32_t vertex = 0; vertex < made->outline->joints.count; vertex++) {
        uint32_t side = enlsvg_side_facing(made, made->face_at[vertex], vertex);
        for (uint32_t found = first[vertex]; found < first[vertex + 1];) {
            const uint32_t next = enlsvg_turn_side(made, side);
            if (work->visits[side >> 2].is_free && !work->visits[next >> 2].is_free) {
                if (work->fan_of != NULL)
                    work->fan_of[side] = found - first[vertex];
                work->order->pinch_faces[found++] = side >> 2;
            }
            side = next;
        }
    }
}

/* A closed door may cut an edge, and a path may then have to go in and out again. */
static void mark_bridge(const orderer *work, uint32_t face)
{
    visit *child = &work->visits[face], *parent = &work->visits[child->parent];
    if (child->way_back >= 3 || child->is_door || parent->is_door)
        return;
    child->bridges |= (uint8_t)(1 << child->way_back);
    parent->bridges |= (uint8_t)(1 << (follow(work, face, child->way_back) & WAY_MASK));
}

/* Tarjan's search for bridges, through one region. */
static void explore(orderer *work, uint32_t root)
{
    visit *visits = work->visits;
    visits[root].number = visits[root].low = ++work->visit_count;
    visits[root].way_back = MOST_WAYS;
    for (uint32_t face = root;;) {
        visit *here = &visits[face];
        if (here->next_way == work->ways) {
            here->size = work->visit_count + 1 - here->number;
            if (face == root)
                return;
            if (here->low == here->number)
                mark_bridge(work, face);
            face = here->parent;
            visits[face].low = here->low < visits[face].low ? here->low : visits[face].low;
            continue;
        }
        const uint32_t way = here->next_way++;
        const uint32_t next = way == here->way_back ? ENLSVG_NONE : follow(work, face, way);
        if (next == ENLSVG_NONE)
            continue;
        visit *there = &visits[next >> WAY_BITS];
        if (there->number == 0) {
            there->number = there->low = ++work->visit_count;
            there->parent = face;
            there->way_back = next & WAY_MASK;
            face = next >> WAY_BITS;
        } else if (there->number < here->low) {
            here->low = there->number;
        }
    }
}

/* A face from which no dead end holds more than half of the region. */
static uint32_t find_centre(const orderer *work, uint32_t root)
{
    const visit *visits = work->visits;
    uint32_t centre = root;
    for (uint32_t face = root, way = 0; way < work->ways;) {
        const uint32_t next = follow(work, face, way++);
        if (next == ENLSVG_NONE || visits[next >> WAY_BITS].number < visits[face].number ||
            visits[next >> WAY_BITS].parent != face ||
            visits[next >> WAY_BITS].size <= visits[root].size / 2)
            continue;
        face = next >> WAY_BITS;
        way = 0;
        if (visits[face].low == visits[face].number)
            centre = face;
    }
    return centre;
}

static uint32_t size_behind(const orderer *work, uint32_t face, uint32_t other, uint32_t region)
{
    const visit *near = &work->visits[face], *far = &work->visits[other];
    return far->number > near->number ? far->size : region - near->size;
}

static uint32_t square_of(const orderer *work, uint32_t face)
{
    const enlsvg_vec point = work->made->points[work->made->faces.items[face].vertex[0]];
    return enlsvg_morton((uint32_t)point.x >> work->square_shift,
                         (uint32_t)point.y >> work->square_shift);
}

/* The frontier gives up the latest dead end first, and so finishes it before all else. Within one,
 * it goes square by square, and depth first within a square. */
static void offer_neighbours(orderer *work, enlsvg_keyed from, uint32_t triangle, uint32_t region)
{
    const uint32_t face = from.value >> WAY_BITS, last = (1U << RANK_BITS) - 1;
    const uint32_t depth_shift = RANK_BITS + 1 + 2 * SQUARE_BITS;
    const uint32_t bridges = work->visits[face].bridges;
    const bool is_mouth = bridges >> (from.value & WAY_MASK) & 1;
    const uint64_t depth = is_mouth ? 2 * (uint64_t)(last - triangle) + 1 : from.key >> depth_shift;
    for (uint32_t way = 0; way < work->ways; way++) {
        const uint32_t next = follow(work, face, way);
        if (next == ENLSVG_NONE || work->order->triangle_of[next >> WAY_BITS] != ENLSVG_NONE)
            continue;
        uint64_t key = depth << depth_shift |
                       (uint64_t)square_of(work, next >> WAY_BITS) << (RANK_BITS + 1) |
                       (last - triangle) << 1 | (way == enlsvg_next(from.value & 3));
        if (bridges >> way & 1)
            key = 2 * (uint64_t)(last - triangle) << depth_shift |
                  size_behind(work, face, next >> WAY_BITS, region);
        enlsvg_heap_push(work->made->job, &work->frontier, (enlsvg_keyed){key, next, triangle});
    }
}

static void number_region(orderer *work, uint32_t centre, uint32_t size)
{
    enlsvg_order *order = work->order;
    const enlsvg_keyed root = {UINT64_MAX, centre << WAY_BITS | 3, ENLSVG_NONE};
    enlsvg_heap_push(work->made->job, &work->frontier, root);
    while (work->frontier.count > 0) {
        const enlsvg_keyed next = enlsvg_heap_pop(&work->frontier);
        const uint32_t face = next.value >> WAY_BITS, way = next.value & WAY_MASK;
        if (order->triangle_of[face] != ENLSVG_NONE)
            continue;
        const uint32_t triangle = order->triangle_count++;
        order->triangle_of[face] = triangle;
        order->entries[triangle] = face << 2 | way % 3;
        order->dead_ends[triangle] =
            (work->visits[face].bridges >> way & 1)
                ? size_behind(work, order->entries[next.extra] >> 2, face, size)
                : 0;
        offer_neighbours(work, next, triangle, size);
    }
}

/* Going to another square is a jump, which makes a loose box; so squares go by the open ground
 * alone. */
static uint32_t choose_square_shift(const enlsvg_triangulation *made)
{
    const enlsvg_vec extent = made->outline->extent;
    uint32_t triangles = 0;
    for (uint32_t face = 0; face < made->faces.count; face++)
        triangles += !made->is_set_aside[face];
    uint32_t shift = ENLSVG_CELL_SHIFT;
    while (enlsvg_most(extent.x, extent.y) >> shift >= 1 << SQUARE_BITS ||
           (uint32_t)(((extent.x >> shift) + 1) * ((extent.y >> shift) + 1)) >
               1 + triangles / TRIANGLES_A_SQUARE)
        shift++;
    return shift;
}

static void find_regions(orderer *work)
{
    const enlsvg_triangulation *made = work->made;
    for (uint32_t face = 0; face < made->faces.count; face++) {
        const uint32_t ground = enlsvg_ground_of(made, face);
        work->visits[face].is_free = ground != ENLSVG_GROUND_WALL;
        work->visits[face].is_door = ground > ENLSVG_GROUND_WALL;
    }
    if (work->order->pinch_faces != NULL)
        find_pinch_faces(work);
    for (uint32_t face = 0; face < made->faces.count; face++) {
        if (!work->visits[face].is_free || work->visits[face].number != 0)
            continue;
        explore(work, face);
        const uint32_t size = work->visits[face].size;
        ENLSVG_PUSH(made->job, &work->regions,
                    (enlsvg_keyed){UINT32_MAX - size, find_centre(work, face), size});
    }
}

bool enlsvg_order_faces(const enlsvg_triangulation *made, enlsvg_order *order)
{
    enlsvg_job *job = made->job;
    orderer work = {.made = made, .order = order, .ways = USUAL_WAYS};
    *order = (enlsvg_order){.triangle_of = ENLSVG_NEW_NONES(job, made->faces.count)};
    if (made->outline->open_gaps && !make_room_for_pinches(&work))
        return false;
    work.visits = ENLSVG_NEW_ZEROS(job, made->faces.count, visit);
    if (!enlsvg_job_ok(job))
        return false;
    find_regions(&work);
    work.square_shift = choose_square_shift(made);
    order->entries = ENLSVG_NEW(job, work.visit_count, uint32_t);
    order->dead_ends = ENLSVG_NEW(job, work.visit_count, uint32_t);
    if (!enlsvg_sort_list(job, &work.regions))
        return false;
    for (uint32_t region = 0; region < work.regions.count; region++) {
        ENLSVG_PUSH(job, &order->region_first, order->triangle_count);
        number_region(&work, work.regions.items[region].value, work.regions.items[region].extra);
    }
    ENLSVG_PUSH(job, &order->region_first, order->triangle_count);
    ENLSVG_RELEASE(job, work.visits, work.fan_of, work.regions.items, work.frontier.items);
    return enlsvg_job_ok(job);
}

void enlsvg_free_order(enlsvg_job *job, const enlsvg_order *order)
{
    ENLSVG_RELEASE(job, order->triangle_of, order->entries, order->dead_ends,
                   order->region_first.items, order->pinch_faces, order->first_pinch_face);
}
