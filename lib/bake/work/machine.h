/* What the machine offers. The importers and the tools ask too, so that all have one default. */
#ifndef ENLSVG_BAKE_MACHINE_H
#define ENLSVG_BAKE_MACHINE_H

#include <stddef.h>
#include <stdint.h>

uint32_t enlsvg_count_cores(void);
uint64_t enlsvg_default_memory_bytes(void);

/* Says that all of a new block is about to be written, so that huge pages can spare most of its
 * page faults. Does nothing where there is no such hint. */
void enlsvg_expect_full_use(void *block, size_t size_bytes);

#endif
