/* What the name of a layer, a property or a class suggests. */
#ifndef ENLSVG_IMPORT_WALL_NAMES_H
#define ENLSVG_IMPORT_WALL_NAMES_H

#include <stdbool.h>

/* Every word of its last part fits, so "CollisionLayer" and "walls_2" do, and "Wall shadows" does
 * not. Enough to take a layer. */
bool name_means_walls(const char *path);

/* Some word fits, and none denies it, as in "ObjectsOnCollide"; or it forbids walking, as
 * "no_entry" does. Enough to stop a guess. */
bool name_hints_at_walls(const char *path);

/* Whether a layer may block too, beside the one that was taken. A layer "Collision" speaks for the
 * whole map, but "Walls" leaves open what "Trees" and "Water" do. */
bool name_blocks_beside(const char *path, const char *taken);

/* Such as "walkable" or "can_enter". */
bool name_hints_at_floor(const char *path);

/* Such as "enter_from", which lists the sides that a tile can be crossed by. */
bool name_hints_at_sides(const char *path);

bool name_hints_at_doors(const char *path);

#endif
