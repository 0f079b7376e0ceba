/* A compressed section's hash is of its decoded bytes, so repairing it takes the decoder. */
#ifndef ENLSVG_TESTS_REHASH_H
#define ENLSVG_TESTS_REHASH_H

#include "tests/support/container.h"

/* Repairs the hashes of the sections that decode, up to the first that is not sound. Each is
 * decoded into blocks of its own, where ASan sees an overrun that the one buffer of an open would
 * hide. */
void rehash_decoded_sections(container *c);

#endif
