/* A seeded map with a set of obstacles on it, and fresh bakes to compare that with. */
#ifndef ENLSVG_TESTS_WORLD_H
#define ENLSVG_TESTS_WORLD_H

#include "enlsvg_obstacles.h"
#include "tests/support/opened.h"
#include "tests/support/scene.h"

enum { MOST_PIECES = 24, MOST_PIECE_POINTS = 8, MOST_DIGS = 64, WORLD_DOORS = 3, WORLD_TEAMS = 3 };

/* What a world may have. Unless it is slanted, all lies along the axes, on quarter tiles, and
 * nothing rounds. */
enum { WORLD_SLANTED = 1, WORLD_GATES = 2, WORLD_DIGS = 4 };

typedef struct piece {
    enlsvg_point points[MOST_PIECE_POINTS];
    uint32_t count;
    uint32_t mask;
    bool is_fill; /* For a dig. */
    enlsvg_obstacle_id id;
} piece;

/* What a set holds, as the test knows it. */
typedef struct holding {
    piece pieces[MOST_PIECES], digs[MOST_DIGS];
    int count, dig_count;
} holding;

typedef struct world {
    rng *random;
    uint32_t kinds;
    scene *scene;
    enlsvg_bake_options options;
    piece baked[2 * WORLD_DOORS]; /* Doors, and then walls. */
    int baked_count, door_count;
    bool has_door_rects; /* The doors are whole tiles, and not shapes. */
    uint8_t closed;
    uint32_t mask;

    opened *opened;
    enlsvg_obstacles_room room;
    enlsvg_obstacles *set;
    void *workspace;
    holding held;

    /* To roll back to. */
    holding saved;
    void *saved_bytes;
    size_t saved_size;
} world;

world *world_new(rng *random, int ramp, uint32_t kinds);
void world_free(world *w);

/* Rectangles and, if the world is slanted, turned shapes. Some are concave, and some stand flush
 * against the last. */
piece world_piece(const world *w);

bool piece_holds(const piece *p, double x, double y);

void world_add(world *w, piece made);
void world_remove(world *w, int index);
void world_dig(world *w, piece made);
void world_close_doors(world *w, uint8_t closed);

/* Makes one edit of any kind that the world has, and now and then changes the doors or the mask,
 * saves, or rolls back. */
void world_edit(world *w);

/* The map with the obstacles as walls, and all that blocks `growth` tiles larger all round. */
opened *world_bake_afresh(const world *w, double growth);

/* Often on a quarter tile, where outlines meet. */
enlsvg_point world_point(const world *w);

/* Fails unless the set's mesh is a sound one, and its parts are right. */
void check_set_mesh(const enlsvg_obstacles *set);

/* Of the triangles and what covers them, but not of their numbers. */
uint64_t hash_set_mesh(const enlsvg_obstacles *set);

/* Fails unless a new set that loads this one's bytes has the same mesh, ids and answers, and
 * keeps them under further edits. */
void world_check_no_trace(const world *w);

/* Fails unless seeded queries answer as on fresh bakes. */
void world_compare(const world *w);

_Noreturn void world_fail(const world *w, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
