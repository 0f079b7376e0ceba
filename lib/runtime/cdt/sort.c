#include "lib/runtime/cdt/sort.h"

#include <string.h>

static void enlsvg_swap_items(char *one, char *other, size_t item_bytes)
{
    char held[ENLSVG_MOST_SORTED_BYTES];
    memcpy(held, one, item_bytes);
    memcpy(one, other, item_bytes);
    memcpy(other, held, item_bytes);
}

typedef struct enlsvg_sorter {
    const char *bytes;
    size_t item_bytes;
    enlsvg_is_less *is_less;
    const void *context;
} enlsvg_sorter;

static bool enlsvg_item_is_less(const enlsvg_sorter *sorter, size_t one, size_t other)
{
    const char *first = sorter->bytes + one * sorter->item_bytes;
    return sorter->is_less(sorter->context, first, sorter->bytes + other * sorter->item_bytes);
}

void enlsvg_heapsort(void *items, size_t count, size_t item_bytes, enlsvg_is_less *is_less,
                     const void *context)
{
    char *bytes = (char *)items;
    const enlsvg_sorter sorter = {bytes, item_bytes, is_less, context};
    for (size_t first = count / 2; count > 1;) {
        if (first > 0)
            first--;
        else
            enlsvg_swap_items(bytes, bytes + --count * item_bytes, item_bytes);
        for (size_t at = first, child; (child = 2 * at + 1) < count; at = child) {
            child += child + 1 < count && enlsvg_item_is_less(&sorter, child, child + 1);
            if (!enlsvg_item_is_less(&sorter, at, child))
                break;
            enlsvg_swap_items(bytes + at * item_bytes, bytes + child * item_bytes, item_bytes);
        }
    }
}
