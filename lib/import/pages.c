#define _DEFAULT_SOURCE
#include "lib/import/pages.h"

#include <stdint.h>
#include <sys/mman.h>

enum { HUGE_PAGE_BYTES = 2 << 20 };

void pages_expect_full_use(void *block, size_t size_bytes)
{
#ifdef MADV_HUGEPAGE
    size_t lead_bytes = -(uintptr_t)block % HUGE_PAGE_BYTES;
    if (block && size_bytes >= lead_bytes + HUGE_PAGE_BYTES)
        madvise((char *)block + lead_bytes,
                (size_bytes - lead_bytes) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES, MADV_HUGEPAGE);
#else
    (void)block, (void)size_bytes;
#endif
}
