/* Edits whose points lie a few steps of the grid apart, where nearly all is rounded, and a set so
 * small that it is often full. No bake would agree with that, so only the set's own rules count. */
#ifndef ENLSVG_TESTS_CRUSH_H
#define ENLSVG_TESTS_CRUSH_H

#include "tests/fuzz/input.h"

/* Makes the map and the edits that the input describes, and checks the set after each. */
void crush(input in);

#endif
