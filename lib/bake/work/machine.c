#define _GNU_SOURCE
#include "lib/bake/work/machine.h"

#ifdef _WIN32
#include <windows.h>
#else
#include <sched.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

enum { HUGE_PAGE_BYTES = 2 << 20 };

uint32_t enlsvg_count_cores(void)
{
#ifdef _WIN32
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return system.dwNumberOfProcessors;
#else
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
#endif
    return cores < 1 ? 1 : (uint32_t)cores;
#endif
}

/* A system that overcommits would kill the process rather than refuse, so leave it some room. */
uint64_t enlsvg_default_memory_bytes(void)
{
    const uint64_t usual = (uint64_t)4 << 30;
#ifdef _SC_PHYS_PAGES
    const long pages = sysconf(_SC_PHYS_PAGES), page_bytes = sysconf(_SC_PAGESIZE);
    const uint64_t most = (uint64_t)pages * (uint64_t)page_bytes / 4 * 3;
    if (pages > 0 && page_bytes > 0 && most < usual)
        return most;
#endif
    return usual;
}

void enlsvg_expect_full_use(void *block, size_t size_bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t lead_bytes = -(uintptr_t)block % HUGE_PAGE_BYTES;
    if (block != NULL && size_bytes >= lead_bytes + HUGE_PAGE_BYTES)
        madvise((char *)block + lead_bytes,
                (size_bytes - lead_bytes) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES, MADV_HUGEPAGE);
#else
    (void)block, (void)size_bytes;
#endif
}
