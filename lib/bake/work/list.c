#include "lib/bake/work/list.h"

#include <string.h>

void *enlsvg_regrow(enlsvg_job *job, void *items, uint32_t *capacity, uint64_t needed,
                    size_t item_bytes)
{
    const uint64_t wanted = needed + needed / 2 + 7;
    if (wanted > UINT32_MAX) {
        enlsvg_fail(job, ENLSVG_TOO_LARGE, "too intricate for the format (stage: %s)", job->stage);
        return items;
    }
    void *grown = enlsvg_allocate(job, wanted, item_bytes);
    if (grown == NULL)
        return items;
    if (items != NULL)
        memcpy(grown, items, *capacity * item_bytes);
    enlsvg_release(job, items);
    *capacity = (uint32_t)wanted;
    return grown;
}

void enlsvg_sum_before(uint32_t *sizes, uint32_t count)
{
    uint32_t total = 0;
    for (uint32_t index = 0; index < count; index++) {
        const uint32_t size = sizes[index];
        sizes[index] = total;
        total += size;
    }
    sizes[count] = total;
}
