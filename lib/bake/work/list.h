/* Arrays that grow. A zeroed list is empty. If there is no room the job fails, and the list stays
 * as it was. */
#ifndef ENLSVG_BAKE_LIST_H
#define ENLSVG_BAKE_LIST_H

#include "lib/bake/work/job.h"

#define ENLSVG_LIST(type)                                                                          \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses) */                                      \
        uint32_t count, capacity;                                                                  \
    }

typedef ENLSVG_LIST(uint32_t) enlsvg_words;

void *enlsvg_regrow(enlsvg_job *job, void *items, uint32_t *capacity, uint64_t needed,
                    size_t item_bytes);

#define ENLSVG_HAS_ROOM(list, extra) ((list)->capacity - (list)->count >= (extra))

#define ENLSVG_MAKE_ROOM(job, list, extra)                                                         \
    (ENLSVG_HAS_ROOM(list, extra) ||                                                               \
     ((list)->items = enlsvg_regrow(job, (list)->items, &(list)->capacity,                         \
                                    (uint64_t)(list)->count + (extra), sizeof *(list)->items),     \
      ENLSVG_HAS_ROOM(list, extra)))

#define ENLSVG_PUSH(job, list, ...)                                                                \
    (ENLSVG_MAKE_ROOM(job, list, 1) ? (void)((list)->items[(list)->count++] = __VA_ARGS__)         \
                                    : (void)0)

/* Turns `count` sizes into the places where they start, and writes their total after them. */
void enlsvg_sum_before(uint32_t *sizes, uint32_t count);

#endif
