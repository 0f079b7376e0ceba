/* Cuts the caller's memory into arrays. Each workspace has one function that cuts it: run on an
 * arena with no memory, that function gives the size. */
#ifndef ENLSVG_RUNTIME_BASE_ARENA_H
#define ENLSVG_RUNTIME_BASE_ARENA_H

#include "enlsvg.h"
#include "format/layout.h"

typedef struct enlsvg_arena {
    void *memory; /* NULL while measuring. */
    uint64_t used;
} enlsvg_arena;

/* The struct that holds a workspace's pointers comes first in it. */
static inline enlsvg_arena enlsvg_arena_after(void *memory, size_t head_bytes)
{
    const enlsvg_arena arena = {memory, enlsvg_aligned(head_bytes)};
    return arena;
}

static inline void *enlsvg_cut(enlsvg_arena *arena, uint64_t bytes)
{
    const uint64_t offset = arena->used;
    arena->used += enlsvg_aligned(bytes);
    return arena->memory != NULL ? (uint8_t *)arena->memory + offset : NULL;
}

#define ENLSVG_CUT(arena, count, type) ((type *)enlsvg_cut(arena, (uint64_t)(count) * sizeof(type)))

/* 0 past this machine's address space. */
static inline size_t enlsvg_arena_bytes(const enlsvg_arena *arena)
{
    return arena->used == (size_t)arena->used ? (size_t)arena->used : 0;
}

static inline bool enlsvg_is_aligned(const void *block)
{
    return (uintptr_t)block % ENLSVG_ALIGNMENT == 0;
}

/* ENLSVG_OK if `memory` can hold `needed_bytes`, which is 0 for a call that cannot be served. */
static inline enlsvg_status enlsvg_check_memory(const void *memory, size_t memory_bytes,
                                                size_t needed_bytes)
{
    if (memory == NULL || needed_bytes == 0)
        return ENLSVG_BAD_ARGUMENT;
    if (!enlsvg_is_aligned(memory))
        return ENLSVG_MISALIGNED;
    return memory_bytes < needed_bytes ? ENLSVG_SHORT_BUFFER : ENLSVG_OK;
}

#endif
