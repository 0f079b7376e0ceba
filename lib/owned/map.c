#include "lib/owned/memory.h"

#include <string.h>

typedef struct enlsvg_map_memory {
    enlsvg_owned_map owned;
    enlsvg_map map;
    enlsvg_block file, buffer;
} enlsvg_map_memory;

static enlsvg_status enlsvg_open_owned(enlsvg_map_memory *memory, const void *file,
                                       size_t file_bytes, const char *name, uint32_t flags)
{
    enlsvg_owned_map *owned = &memory->owned;
    *owned = (enlsvg_owned_map){&memory->map, file, file_bytes, sizeof *memory};
    if (flags & ENLSVG_OPEN_COPY && file_bytes == 0) {
        owned->file = memory; /* Any address, so that it is an empty file and not a NULL. */
    } else if (flags & ENLSVG_OPEN_COPY) {
        if (!enlsvg_replace_block(&memory->file, file_bytes, 1, &owned->memory_bytes))
            return ENLSVG_OUT_OF_MEMORY;
        owned->file = memcpy(memory->file.start, file, file_bytes);
    }
    enlsvg_agent agent = {name, owned->file, file_bytes};
    const enlsvg_status found =
        name != NULL ? enlsvg_find_agent(owned->file, file_bytes, name, &agent) : ENLSVG_OK;
    if (found == ENLSVG_NOT_FOUND)
        return found;
    /* After another fault, or one here, opening the whole says more about most. */
    size_t buffer_bytes = 0;
    (void)enlsvg_buffer_bytes(agent.file, agent.file_bytes, &buffer_bytes);
    if (!enlsvg_replace_block(&memory->buffer, buffer_bytes, 1, &owned->memory_bytes))
        return ENLSVG_OUT_OF_MEMORY;
    const enlsvg_status opened =
        enlsvg_open(&memory->map, agent.file, agent.file_bytes, memory->buffer.start, buffer_bytes,
                    flags & ~(uint32_t)ENLSVG_OPEN_COPY);
    return opened != ENLSVG_OK ? opened : found;
}

static enlsvg_status enlsvg_report(enlsvg_status status, const char *cause,
                                   enlsvg_open_fault *fault)
{
    if (fault != NULL) {
        *fault = (enlsvg_open_fault){""};
        for (size_t index = 0; index + 1 < sizeof fault->cause && cause[index] != '\0'; index++)
            fault->cause[index] = cause[index];
    }
    return status;
}

static const char *enlsvg_cause_of(enlsvg_status status, enlsvg_map_memory *memory)
{
    if (status == ENLSVG_OUT_OF_MEMORY)
        return "there is no memory to decode it into";
    if (status == ENLSVG_NOT_FOUND)
        return "no agent has that name";
    const char *cause = enlsvg_open_error(&memory->map);
    return status == ENLSVG_OK || cause[0] != '\0' ? cause : enlsvg_status_message(status);
}

enlsvg_status enlsvg_new_map(const void *file, size_t file_bytes, uint32_t flags,
                             enlsvg_owned_map **map, enlsvg_open_fault *fault)
{
    return enlsvg_new_agent_map(file, file_bytes, NULL, flags, map, fault);
}

enlsvg_status enlsvg_new_agent_map(const void *file, size_t file_bytes, const char *agent,
                                   uint32_t flags, enlsvg_owned_map **map, enlsvg_open_fault *fault)
{
    if (map != NULL)
        *map = NULL;
    if (map == NULL || (file == NULL && file_bytes != 0))
        return enlsvg_report(ENLSVG_BAD_ARGUMENT, "an argument is NULL", fault);
    enlsvg_map_memory *memory = calloc(1, sizeof *memory);
    const enlsvg_status status = memory == NULL
                                     ? ENLSVG_OUT_OF_MEMORY
                                     : enlsvg_open_owned(memory, file, file_bytes, agent, flags);
    enlsvg_report(status, enlsvg_cause_of(status, memory), fault);
    if (status == ENLSVG_OK)
        *map = &memory->owned;
    else if (memory != NULL)
        enlsvg_free_map(&memory->owned);
    return status;
}

void enlsvg_free_map(enlsvg_owned_map *map)
{
    enlsvg_map_memory *memory = (enlsvg_map_memory *)(void *)map;
    if (memory == NULL)
        return;
    free(memory->file.start);
    free(memory->buffer.start);
    free(memory);
}
