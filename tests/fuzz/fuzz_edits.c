/* Obstacles, gates, digs and rollbacks within a few steps of the grid. */
#include "tests/obstacles/crush.h"

#include <stddef.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size_bytes)
{
    crush((input){bytes, bytes + size_bytes});
    return 0;
}
