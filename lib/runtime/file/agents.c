/* Finds an agent's part of a file. */
#include "enlsvg_agents.h"
#include "format/hash.h"
#include "lib/runtime/file/container.h"

static bool enlsvg_are_good_agents(const enlsvg_header *header)
{
    uint64_t end = 0;
    for (uint32_t index = 0; index < header->section_count; index++) {
        const enlsvg_section *section = &enlsvg_table_of(header)[index];
        if (section->name != (index > 0 ? ENLSVG_AGENT_FILE : ENLSVG_AGENT_NAMES) ||
            section->codec != ENLSVG_CODEC_STORED ||
            !enlsvg_check_extent(section, header->file_bytes, &end))
            return false;
    }
    return true;
}

/* The first agent that has this number or, unless that is NULL, this name. */
static enlsvg_status enlsvg_pick_agent(const void *file, size_t file_bytes, uint32_t number,
                                       const char *name, enlsvg_agent *agent)
{
    enlsvg_fault fault = {ENLSVG_CAUSE_NONE, false, 0, 0};
    enlsvg_container container;
    if (agent == NULL)
        return ENLSVG_BAD_ARGUMENT;
    if (!enlsvg_read_table(file, file_bytes, &container, &fault))
        return enlsvg_status_of(&fault);
    if (container.first_agent == NULL)
        return ENLSVG_NOT_FOUND;
    if (!enlsvg_are_good_agents(container.header))
        return ENLSVG_CORRUPT;
    const enlsvg_section *table = enlsvg_table_of(container.header);
    const char *text = (const char *)file + table[0].offset;
    const char *end = text + table[0].file_bytes;
    if (table[0].plain_hash != enlsvg_hash(text, (size_t)table[0].file_bytes, 0))
        return ENLSVG_BAD_HASH;
    for (uint32_t index = 0; index + 1 < container.header->section_count; index++) {
        size_t length = 0;
        bool is_named = name != NULL;
        do {
            if (text + length == end)
                return ENLSVG_CORRUPT;
            is_named = is_named && name[length] == text[length];
        } while (text[length++] != '\0');
        if (is_named || index == number) {
            agent->name = text;
            agent->file = (const uint8_t *)file + table[index + 1].offset;
            agent->file_bytes = (size_t)table[index + 1].file_bytes;
            return ENLSVG_OK;
        }
        text += length;
    }
    return ENLSVG_NOT_FOUND;
}

enlsvg_status enlsvg_get_agent(const void *file, size_t file_bytes, uint32_t number,
                               enlsvg_agent *agent)
{
    return enlsvg_pick_agent(file, file_bytes, number, NULL, agent);
}

enlsvg_status enlsvg_find_agent(const void *file, size_t file_bytes, const char *name,
                                enlsvg_agent *agent)
{
    return name != NULL ? enlsvg_pick_agent(file, file_bytes, ENLSVG_NONE, name, agent)
                        : ENLSVG_BAD_ARGUMENT;
}
