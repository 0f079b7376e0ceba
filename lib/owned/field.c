#include "lib/owned/memory.h"

typedef struct enlsvg_field_memory {
    enlsvg_owned_field owned;
    uint64_t workspace[];
} enlsvg_field_memory;

enlsvg_status enlsvg_new_field(const enlsvg_map *map, const enlsvg_obstacles *set,
                               size_t most_goals, enlsvg_owned_field **field)
{
    const size_t bytes = enlsvg_field_bytes(map, set, most_goals);
    if (field != NULL)
        *field = NULL;
    if (field == NULL || bytes == 0 || bytes > SIZE_MAX - sizeof(enlsvg_field_memory))
        return ENLSVG_BAD_ARGUMENT;
    enlsvg_field_memory *memory = malloc(sizeof *memory + bytes);
    if (memory == NULL)
        return ENLSVG_OUT_OF_MEMORY;
    memory->owned.memory_bytes = sizeof *memory + bytes;
    *field = &memory->owned;
    return enlsvg_field_init(map, set, most_goals, memory->workspace, bytes, &memory->owned.field);
}

void enlsvg_free_field(enlsvg_owned_field *field)
{
    free(field);
}
