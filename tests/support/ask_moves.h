/* As ask.h, for the calls of enlsvg_move.h and enlsvg_field.h, targets and the links of a path. */
#ifndef ENLSVG_TESTS_ASK_MOVES_H
#define ENLSVG_TESTS_ASK_MOVES_H

#include "enlsvg_field.h"
#include "tests/support/ask.h"

typedef enum move_kind {
    MOVE_STEP,
    MOVE_ADVANCE,
    MOVE_RANGE,
    MOVE_WANDER,
    MOVE_WALL_DISTANCE,
    MOVE_SNAPPED_PATH,
    MOVE_WITHIN,
    MOVE_FIELD,
    MOVE_REFUGE,
    MOVE_KIND_COUNT
} move_kind;

enum { MOVE_RANGE_TILES = 512 };

typedef struct move_memory {
    enlsvg_range *range;
    enlsvg_field *field;
    uint64_t blocks[];
} move_memory;

/* A block to free. `set` may be NULL. */
move_memory *ask_new_memory(const enlsvg_map *map, const struct enlsvg_obstacles *set);

/* The question's own kind is not read, and its bits also choose the distance. */
answer ask_move(enlsvg_query *query, move_memory *memory, move_kind kind, question q);

#endif
