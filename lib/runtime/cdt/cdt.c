/* Flips edges, and adds and removes vertices. */
#include "lib/runtime/cdt/cdt.h"

#include "format/circle.h"

void enlsvg_lay_out_cdt(enlsvg_cdt *cdt, enlsvg_arena *arena)
{
    const uint64_t vertices = cdt->vertex_capacity, triangles = 2 * vertices;
    cdt->points = ENLSVG_CUT(arena, vertices, enlsvg_vec);
    cdt->triangle_at = ENLSVG_CUT(arena, vertices, uint32_t);
    cdt->triangles = ENLSVG_CUT(arena, triangles, enlsvg_triangle);
    cdt->weights = ENLSVG_CUT(arena, 4 * triangles * cdt->words, uint32_t);
    cdt->flags = ENLSVG_CUT(arena, triangles, uint8_t);
    cdt->changed = ENLSVG_CUT(arena, triangles, uint32_t);
    cdt->queue = ENLSVG_CUT(arena, triangles, uint32_t);
    enlsvg_lay_out_hints(cdt, arena);
}

/* Notes that a triangle has changed, and that these edges of it, as bits, may not be Delaunay. */
static inline void enlsvg_suspect_edges(enlsvg_cdt *cdt, uint32_t triangle, uint32_t edges)
{
    enlsvg_note_change(cdt, triangle);
    if ((cdt->flags[triangle] & ENLSVG_IN_QUEUE) == 0)
        cdt->queue[cdt->queue_count++] = triangle;
    cdt->flags[triangle] |= (uint8_t)(ENLSVG_IN_QUEUE | edges);
}

/* It has no neighbours, and its edges have no weight. */
static uint32_t enlsvg_new_triangle(enlsvg_cdt *cdt, uint32_t a, uint32_t b, uint32_t c)
{
    const enlsvg_triangle made = {{a, b, c}, {0, 0, 0}};
    uint32_t triangle = cdt->unused_triangle;
    if (triangle != ENLSVG_NONE) {
        cdt->unused_triangle = cdt->triangles[triangle].neighbour[0];
    } else {
        triangle = cdt->triangle_end++;
        cdt->flags[triangle] = 0;
    }
    cdt->triangles[triangle] = made;
    memset(enlsvg_weight_of(cdt, triangle << 2), 0, sizeof(uint32_t) * 4 * cdt->words);
    return triangle;
}

static void enlsvg_free_triangle(enlsvg_cdt *cdt, uint32_t triangle)
{
    const enlsvg_triangle unused = {{0, 0, 0}, {cdt->unused_triangle, 0, 0}};
    enlsvg_note_change(cdt, triangle);
    cdt->flags[triangle] &= (uint8_t)~ENLSVG_SUSPECT_EDGES;
    cdt->triangles[triangle] = unused;
    cdt->unused_triangle = triangle;
}

static inline void enlsvg_set_twin(enlsvg_cdt *cdt, uint32_t half, uint32_t twin)
{
    cdt->triangles[half >> 2].neighbour[half & 3] = twin << 6 | ENLSVG_NO_DEAD_END;
}

static inline void enlsvg_make_twins(enlsvg_cdt *cdt, uint32_t half, uint32_t twin)
{
    enlsvg_set_twin(cdt, half, twin);
    enlsvg_set_twin(cdt, twin, half);
}

/* Gives a half-edge's twin and weight to another, and leaves it with no weight. */
static inline void enlsvg_move_half(enlsvg_cdt *cdt, uint32_t from, uint32_t to)
{
    const uint32_t neighbour = enlsvg_neighbour_at(cdt, from), words = cdt->words;
    uint32_t *given = enlsvg_weight_of(cdt, from), *taken = enlsvg_weight_of(cdt, to);
    cdt->triangles[to >> 2].neighbour[to & 3] = neighbour;
    if (neighbour != 0)
        enlsvg_set_twin(cdt, neighbour >> 6, to);
    for (uint32_t word = 0; word < words; word++) {
        taken[word] = given[word];
        given[word] = 0;
    }
}

void enlsvg_clear_cdt(enlsvg_cdt *cdt)
{
    cdt->changed_count = cdt->queue_count = cdt->triangle_end = 0;
    cdt->vertex_count = cdt->vertex_end = ENLSVG_FRAME_VERTICES;
    cdt->unused_vertex = cdt->unused_triangle = ENLSVG_NONE;
    cdt->moved = enlsvg_no_bounds();
    memset(cdt->hints, 0, cdt->hint_count * sizeof *cdt->hints);
    memset(cdt->recent, 0, ENLSVG_RECENT_VERTICES * sizeof *cdt->recent);
    for (uint32_t vertex = 0; vertex < ENLSVG_FRAME_VERTICES; vertex++) {
        cdt->points[vertex] = enlsvg_vec_of(vertex & 1 ? ENLSVG_FRAME : -ENLSVG_FRAME,
                                            vertex & 2 ? ENLSVG_FRAME : -ENLSVG_FRAME);
        cdt->triangle_at[vertex] = vertex == 2;
    }
    enlsvg_note_change(cdt, enlsvg_new_triangle(cdt, 1, 3, 0));
    enlsvg_note_change(cdt, enlsvg_new_triangle(cdt, 2, 0, 3));
    enlsvg_make_twins(cdt, 0, 4);
}

static inline void enlsvg_swap_diagonal(enlsvg_cdt *cdt, uint32_t half, uint32_t twin)
{
    enlsvg_triangle *own = &cdt->triangles[half >> 2], *other = &cdt->triangles[twin >> 2];
    cdt->triangle_at[own->vertex[enlsvg_next(half & 3)]] = half >> 2;
    cdt->triangle_at[other->vertex[enlsvg_next(twin & 3)]] = twin >> 2;
    own->vertex[enlsvg_previous(half & 3)] = other->vertex[twin & 3];
    other->vertex[enlsvg_previous(twin & 3)] = own->vertex[half & 3];
    enlsvg_move_half(cdt, enlsvg_next_half(twin), half);
    enlsvg_move_half(cdt, enlsvg_next_half(half), twin);
    enlsvg_make_twins(cdt, enlsvg_next_half(half), enlsvg_next_half(twin));
}

void enlsvg_flip_half(enlsvg_cdt *cdt, uint32_t half)
{
    const uint32_t twin = enlsvg_twin(cdt, half);
    enlsvg_swap_diagonal(cdt, half, twin);
    enlsvg_suspect_edges(cdt, half >> 2, ENLSVG_SUSPECT_EDGES);
    enlsvg_suspect_edges(cdt, twin >> 2, ENLSVG_SUSPECT_EDGES);
}

static inline enlsvg_vec enlsvg_first_of(enlsvg_vec a, enlsvg_vec b)
{
    return enlsvg_comes_before(a, b) ? a : b;
}

/* Of four points on a circle, the first has the diagonal. That is as if it lay just inside, so the
 * choices agree with each other, and there is only one Delaunay triangulation. */
static inline bool enlsvg_is_delaunay(const enlsvg_cdt *cdt, uint32_t half, uint32_t twin)
{
    const enlsvg_vec apex = cdt->points[enlsvg_half_apex(cdt, half)];
    const enlsvg_vec start = cdt->points[enlsvg_half_start(cdt, half)];
    const enlsvg_vec end = cdt->points[enlsvg_half_end(cdt, half)];
    const enlsvg_vec beyond = cdt->points[enlsvg_half_apex(cdt, twin)];
    const int64_t depth = enlsvg_in_circle(apex, start, end, beyond);
    if (depth != 0)
        return depth < 0;
    return enlsvg_comes_before(enlsvg_first_of(start, end), enlsvg_first_of(apex, beyond));
}

void enlsvg_make_delaunay(enlsvg_cdt *cdt)
{
    uint8_t *const flags = cdt->flags;
    while (cdt->queue_count > 0) {
        const uint32_t triangle = cdt->queue[cdt->queue_count - 1];
        const uint32_t suspects = flags[triangle] & ENLSVG_SUSPECT_EDGES;
        if (suspects == 0) {
            flags[triangle] &= (uint8_t)~ENLSVG_IN_QUEUE;
            cdt->queue_count--;
            continue;
        }
        const uint32_t lowest = suspects & (0 - suspects), half = triangle << 2 | lowest >> 1;
        const uint32_t neighbour = enlsvg_neighbour_at(cdt, half), twin = neighbour >> 6;
        flags[triangle] &= (uint8_t)~lowest;
        if (neighbour == 0 || enlsvg_is_constraint(cdt, half))
            continue;
        flags[twin >> 2] &= (uint8_t) ~(1U << (twin & 3));
        if (enlsvg_is_delaunay(cdt, half, twin))
            continue;
        enlsvg_swap_diagonal(cdt, half, twin);
        enlsvg_suspect_edges(cdt, triangle, ENLSVG_SUSPECT_EDGES ^ 1U << enlsvg_next(half & 3));
        enlsvg_suspect_edges(cdt, twin >> 2, ENLSVG_SUSPECT_EDGES ^ 1U << enlsvg_next(twin & 3));
    }
}

static inline void enlsvg_weigh_half(enlsvg_cdt *cdt, uint32_t half,
                                     const enlsvg_cover_words *weight)
{
    uint32_t *own = enlsvg_weight_of(cdt, half),
             *twin = enlsvg_weight_of(cdt, enlsvg_twin(cdt, half));
    for (uint32_t word = 0; word < cdt->words; word++) {
        own[word] += weight->word[word];
        twin[word] -= weight->word[word];
    }
}

void enlsvg_add_weight(enlsvg_cdt *cdt, uint32_t half, const enlsvg_cover_words *weight)
{
    enlsvg_weigh_half(cdt, half, weight);
    enlsvg_note_change(cdt, half >> 2);
    enlsvg_note_change(cdt, enlsvg_twin(cdt, half) >> 2);
    if (!enlsvg_is_constraint(cdt, half))
        enlsvg_suspect_edges(cdt, half >> 2, 1U << (half & 3));
}

void enlsvg_take_weight(enlsvg_cdt *cdt, uint32_t half, enlsvg_cover_words *weight)
{
    uint32_t *own = enlsvg_weight_of(cdt, half),
             *twin = enlsvg_weight_of(cdt, enlsvg_twin(cdt, half));
    for (uint32_t word = 0; word < cdt->words; word++) {
        weight->word[word] = own[word];
        own[word] = twin[word] = 0;
    }
}

static uint32_t enlsvg_new_cdt_vertex(enlsvg_cdt *cdt, enlsvg_vec point)
{
    uint32_t vertex = cdt->unused_vertex;
    if (vertex != ENLSVG_NONE)
        cdt->unused_vertex = cdt->triangle_at[vertex];
    else
        vertex = cdt->vertex_end++;
    cdt->vertex_count++;
    cdt->points[vertex] = point;
    enlsvg_add_hint(cdt, vertex);
    return vertex;
}

/* Only the edges that face a new vertex can have ceased to be Delaunay. `queue` has `count` of
 * them, as half-edges. */
static void enlsvg_flip_facing(enlsvg_cdt *cdt, uint32_t count)
{
    uint32_t *const facing = cdt->queue;
    while (count > 0) {
        const uint32_t half = facing[count - 1], twin = enlsvg_twin(cdt, half);
        if (enlsvg_neighbour_at(cdt, half) == 0 || enlsvg_is_constraint(cdt, half) ||
            enlsvg_is_delaunay(cdt, half, twin)) {
            enlsvg_note_change(cdt, half >> 2);
            count--;
        } else {
            enlsvg_swap_diagonal(cdt, half, twin);
            facing[count++] = enlsvg_previous_half(twin);
        }
    }
}

uint32_t enlsvg_insert_vertex(enlsvg_cdt *cdt, uint32_t triangle, enlsvg_vec point)
{
    const enlsvg_triangle old = cdt->triangles[triangle];
    const uint32_t vertex = enlsvg_new_cdt_vertex(cdt, point);

    /* Edge i of the old triangle becomes edge i of part i. */
    const uint32_t parts[3] = {triangle,
                               enlsvg_new_triangle(cdt, old.vertex[0], vertex, old.vertex[2]),
                               enlsvg_new_triangle(cdt, old.vertex[0], old.vertex[1], vertex)};
    cdt->triangles[triangle].vertex[0] = vertex;
    cdt->triangle_at[vertex] = triangle;
    cdt->triangle_at[old.vertex[0]] = parts[1];
    enlsvg_move_half(cdt, triangle << 2 | 1, parts[1] << 2 | 1);
    enlsvg_move_half(cdt, triangle << 2 | 2, parts[2] << 2 | 2);
    uint32_t flat = ENLSVG_NONE, count = 3;
    for (uint32_t edge = 0; edge < 3; edge++) {
        const uint32_t next = enlsvg_next(edge);
        enlsvg_make_twins(cdt, parts[edge] << 2 | next, parts[next] << 2 | edge);
        cdt->queue[edge] = parts[edge] << 2 | edge;
        if (enlsvg_side(cdt->points[old.vertex[next]],
                        cdt->points[old.vertex[enlsvg_previous(edge)]], point) == 0)
            flat = cdt->queue[edge];
    }
    if (flat != ENLSVG_NONE) {
        const uint32_t twin = enlsvg_twin(cdt, flat);
        enlsvg_cover_words weight = {{0}};
        enlsvg_take_weight(cdt, flat, &weight);
        enlsvg_swap_diagonal(cdt, flat, twin);
        enlsvg_weigh_half(cdt, enlsvg_twin(cdt, enlsvg_previous_half(flat)), &weight);
        enlsvg_weigh_half(cdt, enlsvg_twin(cdt, twin), &weight);
        cdt->queue[count++] = enlsvg_previous_half(twin);
    }
    enlsvg_flip_facing(cdt, count);
    return vertex;
}

/* Whether the spoke after this one can be flipped. If the vertex lies where the diagonals of its
 * last four neighbours cross, only a flip that leaves a flat triangle will do. */
static inline bool enlsvg_can_flip_next(const enlsvg_cdt *cdt, uint32_t spoke, uint32_t degree)
{
    const uint32_t next = enlsvg_next_spoke(cdt, spoke);
    const enlsvg_vec before = cdt->points[enlsvg_half_end(cdt, spoke)];
    const enlsvg_vec after = cdt->points[enlsvg_half_apex(cdt, next)];
    return enlsvg_side(before, after, cdt->points[enlsvg_half_end(cdt, next)]) < 0 &&
           enlsvg_side(before, after, cdt->points[enlsvg_half_start(cdt, spoke)]) >= (degree > 4);
}

static inline uint32_t enlsvg_previous_spoke(const enlsvg_cdt *cdt, uint32_t spoke)
{
    return enlsvg_next_half(enlsvg_twin(cdt, spoke));
}

/* Flips spokes away until three are left. It takes every other one, as a fan would take many flips
 * to make Delaunay. But along a straight row only the ends can go, so it comes back to those. */
static uint32_t enlsvg_thin_spokes(enlsvg_cdt *cdt, uint32_t vertex, uint32_t spoke,
                                   uint32_t degree)
{
    while (degree > 3) {
        if (!enlsvg_can_flip_next(cdt, spoke, degree)) {
            spoke = enlsvg_next_spoke(cdt, spoke);
            continue;
        }
        enlsvg_flip_half(cdt, enlsvg_next_spoke(cdt, spoke));
        spoke = enlsvg_first_spoke(cdt, vertex);
        const uint32_t ahead = enlsvg_next_spoke(cdt, spoke);
        spoke =
            enlsvg_can_flip_next(cdt, ahead, --degree) ? ahead : enlsvg_previous_spoke(cdt, spoke);
    }
    return spoke;
}

void enlsvg_remove_free_vertex(enlsvg_cdt *cdt, uint32_t vertex)
{
    const uint32_t first = enlsvg_first_spoke(cdt, vertex);
    uint32_t spoke = first, degree = 1;
    enlsvg_remove_hint(cdt, vertex);
    while ((spoke = enlsvg_next_spoke(cdt, spoke)) != first)
        degree++;

    /* The first of the last three triangles takes the place of them all. */
    spoke = enlsvg_thin_spokes(cdt, vertex, spoke, degree);
    const uint32_t second = enlsvg_next_spoke(cdt, spoke), third = enlsvg_next_spoke(cdt, second);
    enlsvg_triangle *kept = &cdt->triangles[spoke >> 2];
    kept->vertex[enlsvg_next(spoke & 3)] = enlsvg_half_apex(cdt, second);
    enlsvg_move_half(cdt, enlsvg_next_half(second), enlsvg_previous_half(spoke));
    enlsvg_move_half(cdt, enlsvg_next_half(third), spoke);
    for (uint32_t index = 0; index < 3; index++)
        cdt->triangle_at[kept->vertex[index]] = spoke >> 2;
    enlsvg_suspect_edges(cdt, spoke >> 2, ENLSVG_SUSPECT_EDGES);
    enlsvg_free_triangle(cdt, second >> 2);
    enlsvg_free_triangle(cdt, third >> 2);

    cdt->points[vertex] = cdt->points[0]; /* So that `recent` cannot match it. */
    cdt->triangle_at[vertex] = cdt->unused_vertex;
    cdt->unused_vertex = vertex;
    cdt->vertex_count--;
}
