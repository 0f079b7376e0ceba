/* A small map with a door and links, baked for three agents. */
#ifndef ENLSVG_TESTS_SQUAD_H
#define ENLSVG_TESTS_SQUAD_H

#include "enlsvg_bake.h"

enum { SQUAD_SOLDIER, SQUAD_TANK, SQUAD_DOG, SQUAD_SIZE };
enum { SQUAD_HATCH, SQUAD_LADDER, SQUAD_LINKS };

/*     ........   The door "gate" is the narrow gap, which the tank does not fit. Nor does it fit
 * the
 *     ........   hatch, and the dog, which is a disc, is denied the ladder.
 *     #.###..#
 *     ........
 *     ........   */
extern const enlsvg_bake_source squad_source;
extern const enlsvg_bake_agent squad_agents[SQUAD_SIZE];

/* Aborts on a fault. */
enlsvg_bake_result squad_bake(int32_t compression);

#endif
