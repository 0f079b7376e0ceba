/* Reading a large map costs little but its page faults, and huge pages spare most of them. */
#ifndef ENLSVG_IMPORT_PAGES_H
#define ENLSVG_IMPORT_PAGES_H

#include <stddef.h>

/* A hint that all of a new block is about to be written. Does nothing where there is no such hint.
 */
void pages_expect_full_use(void *block, size_t size_bytes);

#endif
