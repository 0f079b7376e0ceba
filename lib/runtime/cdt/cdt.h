/* A constrained Delaunay triangulation that is edited in place. It fills a frame that lies far
 * beyond the map, so walls have triangles too.
 *
 *     cdt.c        flips edges, and adds and removes vertices
 *     constrain.c  makes a straight line a chain of edges
 *     cover.c      ends an edit: counts what covers each triangle
 *     find.c       finds the triangle under a point
 *
 * Each triangle has a cover: a few words of winding numbers. An edge's weight is the cover on its
 * left less that on its right, and the edge is a constraint unless that is 0. An edit changes
 * weights, and enlsvg_settle_covers() then makes the covers follow.
 *
 * Once settled, the triangles and the order of their vertices follow from the points and weights
 * alone, whatever the edits were. Only their numbers differ. */
#ifndef ENLSVG_RUNTIME_CDT_H
#define ENLSVG_RUNTIME_CDT_H

#include "format/mesh.h"
#include "lib/runtime/base/arena.h"
#include "lib/runtime/cdt/bounds.h"

enum {
    ENLSVG_FRAME = 280000000, /* In units, each way: past 1,000,000 tiles off the largest map. */
    ENLSVG_FRAME_VERTICES = 4,
    ENLSVG_MOST_COVER_WORDS = 10,
    ENLSVG_HINT_LEVELS = 9,
    ENLSVG_RECENT_VERTICES = 64
};

/* In the first word of a weight; see lids.h. A cover drops this bit and the one above it. */
#define ENLSVG_LID_WEIGHT (1U << 30)

/* A triangle's flags. Bits 0 to 2 are the edges that may not be Delaunay. */
enum {
    ENLSVG_SUSPECT_EDGES = 7,
    ENLSVG_IN_QUEUE = 8, /* It waits in `queue` to have those checked. */
    ENLSVG_CHANGED = 16, /* It is in `changed`. */
    ENLSVG_VISITED = 32, /* These three are for floods, which clear them again. */
    ENLSVG_MARKED = 64,
    ENLSVG_MARKED_TOO = 128
};

typedef struct enlsvg_cover_words {
    uint32_t word[ENLSVG_MOST_COVER_WORDS];
} enlsvg_cover_words;

/* A grid over the map. Each square names a vertex in it, or is 0. */
typedef struct enlsvg_hint_level {
    uint32_t first, columns, shift;
} enlsvg_hint_level;

typedef struct enlsvg_cdt {
    enlsvg_vec *points;
    uint32_t *triangle_at; /* For each vertex. That of an unused vertex is the next unused one. */
    enlsvg_triangle *triangles;
    uint32_t *weights; /* For each triangle, those of its edges and then its cover. */
    uint8_t *flags;
    uint32_t words;   /* In a weight or a cover. */
    uint32_t outside; /* The first word of the frame's cover. The others are 0. */

    uint32_t *changed, *queue; /* Each has room for every triangle. */
    uint32_t changed_count, queue_count;
    enlsvg_bounds moved; /* No cover outside this has changed since `changed` was empty. */

    uint32_t vertex_count, vertex_capacity;
    uint32_t vertex_end, triangle_end; /* No number from here on has ever been used. */
    uint32_t unused_vertex, unused_triangle;

    enlsvg_vec extent;
    uint32_t *hints;
    enlsvg_hint_level levels[ENLSVG_HINT_LEVELS];
    uint32_t level_count, hint_count;
    uint32_t *recent; /* Vertices that were lately asked for, by a hash of the point. */
} enlsvg_cdt;

/* A half-edge is 4 * triangle + edge. It has its triangle on its right. */

static inline uint32_t enlsvg_next_half(uint32_t half)
{
    return (half & ~3U) | enlsvg_next(half & 3);
}

static inline uint32_t enlsvg_previous_half(uint32_t half)
{
    return (half & ~3U) | enlsvg_previous(half & 3);
}

/* 0 on the frame, where a half-edge has no twin. */
static inline uint32_t enlsvg_neighbour_at(const enlsvg_cdt *cdt, uint32_t half)
{
    return cdt->triangles[half >> 2].neighbour[half & 3];
}

static inline uint32_t enlsvg_twin(const enlsvg_cdt *cdt, uint32_t half)
{
    return enlsvg_neighbour_at(cdt, half) >> 6;
}

/* The vertex that is not on the half-edge. */
static inline uint32_t enlsvg_half_apex(const enlsvg_cdt *cdt, uint32_t half)
{
    return cdt->triangles[half >> 2].vertex[half & 3];
}

static inline uint32_t enlsvg_half_start(const enlsvg_cdt *cdt, uint32_t half)
{
    return enlsvg_half_apex(cdt, enlsvg_next_half(half));
}

static inline uint32_t enlsvg_half_end(const enlsvg_cdt *cdt, uint32_t half)
{
    return enlsvg_half_apex(cdt, enlsvg_previous_half(half));
}

/* A half-edge that starts at the vertex. */
static inline uint32_t enlsvg_first_spoke(const enlsvg_cdt *cdt, uint32_t vertex)
{
    const uint32_t triangle = cdt->triangle_at[vertex], *own = cdt->triangles[triangle].vertex;
    return triangle << 2 | (uint32_t)(2 * (own[0] == vertex) + (own[2] == vertex));
}

/* The next one clockwise. The vertex must not be the frame's. */
static inline uint32_t enlsvg_next_spoke(const enlsvg_cdt *cdt, uint32_t spoke)
{
    return enlsvg_twin(cdt, enlsvg_previous_half(spoke));
}

static inline uint32_t *enlsvg_weight_of(const enlsvg_cdt *cdt, uint32_t half)
{
    return cdt->weights + (size_t)half * cdt->words;
}

static inline uint32_t *enlsvg_cover_of(const enlsvg_cdt *cdt, uint32_t triangle)
{
    return enlsvg_weight_of(cdt, triangle << 2 | 3);
}

static inline bool enlsvg_is_constraint(const enlsvg_cdt *cdt, uint32_t half)
{
    const uint32_t *weight = enlsvg_weight_of(cdt, half);
    uint32_t any = weight[0];
    for (uint32_t word = 1; word < cdt->words; word++)
        any |= weight[word];
    return any != 0;
}

static inline bool enlsvg_is_unused(const enlsvg_cdt *cdt, uint32_t triangle)
{
    return cdt->triangles[triangle].vertex[0] == cdt->triangles[triangle].vertex[1];
}

static inline void enlsvg_note_change(enlsvg_cdt *cdt, uint32_t triangle)
{
    if ((cdt->flags[triangle] & ENLSVG_CHANGED) == 0) {
        cdt->flags[triangle] |= ENLSVG_CHANGED;
        cdt->changed[cdt->changed_count++] = triangle;
    }
}

static inline void enlsvg_clear_flags(enlsvg_cdt *cdt, const uint32_t *triangles, uint32_t count,
                                      uint32_t flags)
{
    for (uint32_t index = 0; index < count; index++)
        cdt->flags[triangles[index]] &= (uint8_t)~flags;
}

/* cdt.c */

/* `vertex_capacity`, `words` and `extent` must be set. There are twice as many triangles. */
void enlsvg_lay_out_cdt(enlsvg_cdt *cdt, enlsvg_arena *arena);

/* Leaves just the frame. */
void enlsvg_clear_cdt(enlsvg_cdt *cdt);

/* Replaces an edge by the other diagonal of its two triangles. Their previous half-edges stay. */
void enlsvg_flip_half(enlsvg_cdt *cdt, uint32_t half);

/* Flips the suspect edges until all are Delaunay, which leaves `queue` free for other work. */
void enlsvg_make_delaunay(enlsvg_cdt *cdt);

/* Adds a point that lies in or on a triangle and is no vertex. There must be room, and no suspect
 * edge. A constraint under it is split. */
uint32_t enlsvg_insert_vertex(enlsvg_cdt *cdt, uint32_t triangle, enlsvg_vec point);

/* No constraint may touch the vertex. */
void enlsvg_remove_free_vertex(enlsvg_cdt *cdt, uint32_t vertex);

/* Adds to the weight of one edge. */
void enlsvg_add_weight(enlsvg_cdt *cdt, uint32_t half, const enlsvg_cover_words *weight);

/* Takes an edge's weight off it. */
void enlsvg_take_weight(enlsvg_cdt *cdt, uint32_t half, enlsvg_cover_words *weight);

/* constrain.c */

/* Adds to the weight of the straight line between two vertices. False unless it is then a
 * constraint all the way: weights may cancel, and it stops where it would cross another. */
bool enlsvg_constrain_line(enlsvg_cdt *cdt, uint32_t from, uint32_t to,
                           const enlsvg_cover_words *weight);

/* No constraint may end or turn at the vertex. One may run straight through it. */
void enlsvg_remove_vertex(enlsvg_cdt *cdt, uint32_t vertex);

/* The half-edge from one vertex to another, or ENLSVG_NONE. */
uint32_t enlsvg_half_between(const enlsvg_cdt *cdt, uint32_t from, uint32_t to);

/* cover.c */

/* Ends an edit. `changed` then has every triangle that is new, unused or differently covered. False
 * if the weights do not form closed rings. */
bool enlsvg_settle_covers(enlsvg_cdt *cdt);

/* Empties `changed`. */
void enlsvg_forget_changes(enlsvg_cdt *cdt);

/* find.c */

void enlsvg_lay_out_hints(enlsvg_cdt *cdt, enlsvg_arena *arena);
void enlsvg_add_hint(enlsvg_cdt *cdt, uint32_t vertex);

/* While the vertex still has its edges. */
void enlsvg_remove_hint(enlsvg_cdt *cdt, uint32_t vertex);

/* A triangle that holds a point. On an edge or a vertex, which one depends on past edits. */
uint32_t enlsvg_find_triangle(const enlsvg_cdt *cdt, enlsvg_vec point);

/* The vertex at a point; or ENLSVG_NONE, with a triangle that holds it in `*triangle`. */
uint32_t enlsvg_find_vertex(enlsvg_cdt *cdt, enlsvg_vec point, uint32_t *triangle);

#endif
