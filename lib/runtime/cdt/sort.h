/* Heapsort, as qsort() may allocate. */
#ifndef ENLSVG_RUNTIME_CDT_SORT_H
#define ENLSVG_RUNTIME_CDT_SORT_H

#include <stdbool.h>
#include <stddef.h>

enum { ENLSVG_MOST_SORTED_BYTES = 16 };

typedef bool enlsvg_is_less(const void *context, const void *one, const void *other);

/* An item has up to ENLSVG_MOST_SORTED_BYTES. */
void enlsvg_heapsort(void *items, size_t count, size_t item_bytes, enlsvg_is_less *is_less,
                     const void *context);

#endif
