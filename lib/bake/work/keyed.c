#include "lib/bake/work/keyed.h"

#include <string.h>

enum { SHORT_RUN = 24 };

static uint32_t least(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

/* Counting the lesser keys has no branch to mispredict. */
static void sort_run(const enlsvg_keyed *from, enlsvg_keyed *to, uint32_t count)
{
    for (uint32_t index = 0; index < count; index++) {
        const uint64_t key = from[index].key;
        uint32_t place = 0;
        for (uint32_t other = 0; other < count; other++)
            place += from[other].key < key + (other < index);
        to[place] = from[index];
    }
}

static void merge(const enlsvg_keyed *from, enlsvg_keyed *to, uint32_t middle, uint32_t count)
{
    uint32_t left = 0, right = middle;
    while (left < middle && right < count) {
        const uint32_t takes_right = from[right].key < from[left].key;
        *to++ = from[takes_right ? right : left];
        right += takes_right;
        left += !takes_right;
    }
    memcpy(to, from + left, (middle - left) * sizeof *to);
    memcpy(to + (middle - left), from + right, (count - right) * sizeof *to);
}

void enlsvg_sort_keyed(enlsvg_keyed *items, uint32_t count)
{
    if (count < 2)
        return;
    enlsvg_keyed *from = items + count, *to = items;
    const uint32_t run = count <= SHORT_RUN ? count : SHORT_RUN / 3;
    for (uint32_t first = 0; first < count; first += run)
        sort_run(items + first, from + first, least(run, count - first));
    for (uint32_t width = run; width < count; width *= 2) {
        enlsvg_keyed *const merged = to;
        for (uint32_t first = 0; first < count; first += 2 * width)
            merge(from + first, to + first, least(width, count - first),
                  least(2 * width, count - first));
        to = from;
        from = merged;
    }
    if (from != items)
        memcpy(items, from, count * sizeof *items);
}

bool enlsvg_sort_list(enlsvg_job *job, enlsvg_keyed_list *list)
{
    if (ENLSVG_MAKE_ROOM(job, list, list->count))
        enlsvg_sort_keyed(list->items, list->count);
    return enlsvg_job_ok(job);
}

static void sift_up(enlsvg_keyed *items, uint32_t place, enlsvg_keyed item)
{
    for (; place > 0 && item.key < items[(place - 1) / 2].key; place = (place - 1) / 2)
        items[place] = items[(place - 1) / 2];
    items[place] = item;
}

void enlsvg_heap_push(enlsvg_job *job, enlsvg_keyed_list *heap, enlsvg_keyed item)
{
    if (ENLSVG_MAKE_ROOM(job, heap, 1))
        sift_up(heap->items, heap->count++, item);
}

enlsvg_keyed enlsvg_heap_pop(enlsvg_keyed_list *heap)
{
    enlsvg_keyed *items = heap->items;
    const enlsvg_keyed top = items[0];
    const uint32_t count = --heap->count;
    uint32_t hole = 0;
    for (uint32_t child = 1; child < count; child = 2 * hole + 1) {
        child += items[child + 1].key < items[child].key;
        items[hole] = items[child];
        hole = child;
    }
    sift_up(items, hole, items[count]);
    return top;
}

static enlsvg_keyed *place_of(const enlsvg_table *table, uint64_t key)
{
    uint32_t place = (uint32_t)enlsvg_scramble(key) & (table->capacity - 1);
    while (table->entries[place].extra && table->entries[place].key != key)
        place = (place + 1) & (table->capacity - 1);
    return &table->entries[place];
}

static bool grow_table(enlsvg_job *job, enlsvg_table *table)
{
    enlsvg_table grown = {NULL, table->count, table->capacity == 0 ? 64 : 2 * table->capacity};
    if (grown.capacity == 0)
        return enlsvg_fail(job, ENLSVG_TOO_LARGE, "too intricate (stage: %s)", job->stage);
    grown.entries = ENLSVG_NEW_ZEROS(job, grown.capacity, enlsvg_keyed);
    if (grown.entries == NULL)
        return false;
    for (uint32_t index = 0; index < table->capacity; index++)
        if (table->entries[index].extra)
            *place_of(&grown, table->entries[index].key) = table->entries[index];
    enlsvg_release(job, table->entries);
    *table = grown;
    return true;
}

uint32_t enlsvg_find_or_add(enlsvg_job *job, enlsvg_table *table, uint64_t key, uint32_t value)
{
    if (table->count >= table->capacity / 2 && !grow_table(job, table))
        return value;
    enlsvg_keyed *entry = place_of(table, key);
    if (!entry->extra) {
        *entry = (enlsvg_keyed){key, value, 1};
        table->count++;
    }
    return entry->value;
}
