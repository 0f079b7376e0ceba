/* The filters: each rewrites a section as streams of small numbers, which zstd then compresses.
 * The baker writes the streams (lib/bake/pack), and the functions here turn them back.
 *
 * Streams come from the file, so a decoder stays within its memory whatever they hold. It need not
 * notice nonsense: the section's hash and its checks come after. */
#ifndef ENLSVG_FORMAT_FILTERS_H
#define ENLSVG_FORMAT_FILTERS_H

#include "format/derive.h"
#include "format/point_graph.h"

enum { ENLSVG_STREAM_COUNT = 8, ENLSVG_STREAM_HEAD = 0 };

typedef enum enlsvg_mesh_stream {
    ENLSVG_MESH_SHAPES = 1, /* A byte a triangle; see enlsvg_triangle_shape. */
    ENLSVG_MESH_REACHES,
    ENLSVG_MESH_QUADRANTS, /* In a slanted mesh, the flanks that no wall gives. */
    ENLSVG_MESH_WALLS,
    ENLSVG_MESH_OFFSETS,
    ENLSVG_MESH_RARE,
    ENLSVG_MESH_HINTS
} enlsvg_mesh_stream;

typedef enum enlsvg_graph_stream {
    ENLSVG_GRAPH_W_COUNTS = 1,
    ENLSVG_GRAPH_COUNTS,
    ENLSVG_GRAPH_LEVELS,
    ENLSVG_GRAPH_STEPS, /* A byte an arc: a guess, and the fall in level. */
    ENLSVG_GRAPH_FIRSTS,
    ENLSVG_GRAPH_JUMPS,
    ENLSVG_GRAPH_FAR,
    ENLSVG_GRAPH_PLANES = ENLSVG_GRAPH_FIRSTS /* In the flat form: three, of a byte a jump. */
} enlsvg_graph_stream;

typedef enum enlsvg_index_stream {
    ENLSVG_LABELS_COUNTS = 1,
    ENLSVG_LABELS_CHILDREN,
    ENLSVG_LANDMARKS_CHANGES = 1,
    ENLSVG_SIGHTS_COUNTS = 1
} enlsvg_index_stream;

typedef enum enlsvg_points_stream {
    ENLSVG_POINTS_PLACES = 1,
    ENLSVG_POINTS_COUNTS,
    ENLSVG_POINTS_BRANCHES,
    ENLSVG_POINTS_RATES,
    ENLSVG_POINTS_COSTS,
    ENLSVG_POINTS_TREES,
    ENLSVG_POINTS_MARKS
} enlsvg_points_stream;

/* How a triangle's edge is joined. An edge to a later triangle waits on a stack. */
typedef enum enlsvg_edge_kind {
    ENLSVG_EDGE_WALL,
    ENLSVG_EDGE_LATER,
    ENLSVG_EDGE_EARLIER
} enlsvg_edge_kind;

/* What is across edge 0: the top of the stack, the one under it, a deeper one, or none of it. */
enum { ENLSVG_PARENT_DEEP = 2, ENLSVG_PARENT_NONE = 3 };

/* Vertices are numbered as they appear, each kind from its own start. */
typedef enum enlsvg_vertex_kind {
    ENLSVG_VERTEX_SKIP,
    ENLSVG_VERTEX_CHAIN,
    ENLSVG_VERTEX_CORNER,
    ENLSVG_VERTEX_JUNCTION,
    ENLSVG_VERTEX_PLAIN,
    ENLSVG_VERTEX_KINDS
} enlsvg_vertex_kind;

enum { ENLSVG_APEX_CORNER, ENLSVG_APEX_PLAIN, ENLSVG_APEX_RARE };

typedef struct enlsvg_triangle_shape {
    uint32_t parent;  /* 0 to ENLSVG_PARENT_NONE */
    uint32_t is_leaf; /* The parent's neighbour has the least reach. */
    uint32_t edge[3]; /* The byte holds the last two. */
    uint32_t apex;
} enlsvg_triangle_shape;

static inline uint8_t enlsvg_shape_byte(enlsvg_triangle_shape shape)
{
    return (
        uint8_t)(shape.parent +
                 4 * (shape.is_leaf + 2 * (shape.edge[1] + 3 * (shape.edge[2] + 3 * shape.apex))));
}

/* An arc is guessed from those that last followed the arc before it, at any slot of that hand. */
enum { ENLSVG_GUESSES = 3, ENLSVG_FALL_ESCAPE = 63 };

typedef struct enlsvg_guesses {
    uint32_t slot[ENLSVG_GUESSES]; /* The latest first. */
} enlsvg_guesses;

/* `rank` is where the slot was among the guesses, or ENLSVG_GUESSES. */
static inline void enlsvg_promote(enlsvg_guesses *guesses, uint32_t rank, uint32_t slot)
{
    guesses->slot[2] = guesses->slot[rank >= 2 ? 1 : 2];
    guesses->slot[1] = guesses->slot[rank >= 1 ? 0 : 1];
    guesses->slot[0] = slot;
}

/* The flat form's slots have fewer bits. The bias gives a short jump either way the same upper
 * bytes. */
enum { ENLSVG_FLAT_SLOT_BITS = 21, ENLSVG_JUMP_PLANES = 3, ENLSVG_JUMP_BIAS = 0x8080 };

/* Folds a difference, taken modulo 2^32, into a number that is small when the difference is. */
static inline uint32_t enlsvg_fold(uint32_t difference)
{
    return difference << 1 ^ (0 - (difference >> 31));
}

static inline uint32_t enlsvg_unfold(uint32_t number)
{
    return number >> 1 ^ (0 - (number & 1));
}

/* A stream that has run out gives zeros. */
typedef struct enlsvg_stream {
    const uint8_t *at, *end;
} enlsvg_stream;

static inline uint32_t enlsvg_read_byte(enlsvg_stream *stream)
{
    return stream->at < stream->end ? *stream->at++ : 0;
}

/* Seven bits a byte, the lowest first; the top bit says that more follow. */
static inline uint32_t enlsvg_read_number(enlsvg_stream *stream)
{
    uint32_t byte = enlsvg_read_byte(stream), number = byte & 0x7F;
    for (uint32_t shift = 7; byte >= 0x80 && shift < 32; shift += 7) {
        byte = enlsvg_read_byte(stream);
        number |= (byte & 0x7F) << shift;
    }
    return number;
}

/* What a decoder works with. */
typedef struct enlsvg_unfilter {
    enlsvg_stream streams[ENLSVG_STREAM_COUNT];
    void *work;
    uint64_t work_bytes;
    void *plain;
    uint64_t plain_bytes;

    /* The layer's earlier sections, which must be sound. */
    const enlsvg_mesh *mesh;
    const enlsvg_graph *graph;
} enlsvg_unfilter;

/* Fills `plain`; the last four fields must be set. `scratch` starts with `stream_bytes` of sizes
 * and streams, and the rest of it is the work area. */
bool enlsvg_unfilter_section(enlsvg_unfilter *filter, enlsvg_section_kind kind, void *scratch,
                             size_t stream_bytes, size_t scratch_bytes);

/* Reads a header of 32-bit fields into `header`, and to the start of the section. */
void enlsvg_read_head(enlsvg_unfilter *filter, void *header, size_t header_bytes);

void enlsvg_read_marks(enlsvg_stream *stream, enlsvg_marks *marks, uint32_t count);

bool enlsvg_unfilter_mesh(enlsvg_unfilter *filter);
bool enlsvg_unfilter_graph(enlsvg_unfilter *filter);
bool enlsvg_unfilter_labels(enlsvg_unfilter *filter);
bool enlsvg_unfilter_points(enlsvg_unfilter *filter);

/* The work area that each decoder needs. */
uint64_t enlsvg_mesh_work_bytes(const enlsvg_mesh_header *header);
uint64_t enlsvg_graph_work_bytes(const enlsvg_graph_header *header);
uint64_t enlsvg_labels_work_bytes(const enlsvg_graph_header *header);
uint64_t enlsvg_points_work_bytes(uint32_t row_count, uint32_t branch_count);

#endif
