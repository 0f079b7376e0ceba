/* The optional sections over the skip network: hub labels (LABL) and landmarks (LMRK). */
#ifndef ENLSVG_FORMAT_INDEX_H
#define ENLSVG_FORMAT_INDEX_H

#include "format/layout.h"

enum {
    ENLSVG_LABEL_EXIT_BITS = 9,
    ENLSVG_LABEL_MAX_EXIT = (1 << ENLSVG_LABEL_EXIT_BITS) - 1,
    ENLSVG_LANDMARK_COUNT = 16,
    ENLSVG_LANDMARK_MAX = INT16_MAX,
    ENLSVG_LANDMARK_MAX_SHIFT = 47
};

typedef struct enlsvg_labels_header {
    uint32_t skip_vertex_count;
    uint32_t label_count;
} enlsvg_labels_header;

/* The way from a slot of a skip vertex to a hub. A slot's labels are sorted by exit, then hub. */
typedef struct enlsvg_label {
    uint64_t cost;
    uint32_t hub_and_exit; /* The exit counts the slot's arcs from 1; it is 0 at the hub itself. */
    uint32_t next;         /* The hub's label at the next skip vertex; 0 at the hub. */
} enlsvg_label;

typedef struct enlsvg_labels {
    enlsvg_labels_header header;
    const uint32_t *first_label; /* For each slot of a skip vertex, and one more. */
    const enlsvg_label *labels;
} enlsvg_labels;

typedef struct enlsvg_landmarks_header {
    uint32_t skip_vertex_count;
    uint32_t shift;
} enlsvg_landmarks_header;

/* The costs along skip edges from a skip vertex to the landmarks, shifted right. */
typedef struct enlsvg_marks {
    int16_t distance[ENLSVG_LANDMARK_COUNT];
} enlsvg_marks;

typedef struct enlsvg_landmarks {
    enlsvg_landmarks_header header;
    const enlsvg_marks *marks;
} enlsvg_landmarks;

static_assert(sizeof(enlsvg_label) == 16, "a label's size is fixed");
static_assert(sizeof(enlsvg_marks) == 32, "a vertex's marks have a fixed size");

/* Point the arrays into `block`, by the counts in the header. Return the section's size. */
uint64_t enlsvg_labels_view(enlsvg_labels *labels, const void *block, uint64_t block_bytes);
uint64_t enlsvg_landmarks_view(enlsvg_landmarks *landmarks, const void *block,
                               uint64_t block_bytes);

static inline uint32_t enlsvg_label_hub(const enlsvg_label *label)
{
    return label->hub_and_exit >> ENLSVG_LABEL_EXIT_BITS;
}

static inline uint32_t enlsvg_label_exit(const enlsvg_label *label)
{
    return label->hub_and_exit & ENLSVG_LABEL_MAX_EXIT;
}

#endif
