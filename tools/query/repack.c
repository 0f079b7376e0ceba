#include "tools/query/repack.h"

#include "enlsvg_agents.h"
#include "lib/bake/pack/pack.h"
#include "lib/runtime/file/contents.h"

/* A section that this release does not know is copied as it is. */
static enlsvg_payload payload_of(const enlsvg_contents *contents, const enlsvg_section *entry)
{
    const enlsvg_section_kind kind = enlsvg_section_kind_of(entry->name);
    if (kind != ENLSVG_SECTION_KINDS && entry->codec <= ENLSVG_CODEC_FILTERED)
        return (enlsvg_payload){
            *entry, {contents->sections[kind], (size_t)entry->plain_bytes}, false};
    const uint8_t *file = (const uint8_t *)contents->header;
    return (enlsvg_payload){*entry, {file + entry->offset, (size_t)entry->file_bytes}, true};
}

static enlsvg_bytes repack_map(enlsvg_job *job, const enlsvg_map *map)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    const uint32_t count = contents->header->section_count;
    enlsvg_payload *payloads = ENLSVG_NEW(job, count, enlsvg_payload);
    if (payloads == NULL)
        return (enlsvg_bytes){NULL, 0};
    for (uint32_t index = 0; index < count; index++)
        payloads[index] = payload_of(contents, &enlsvg_table_of(contents->header)[index]);
    return enlsvg_pack_payloads(job, contents->header->version, payloads, count);
}

static enlsvg_bytes repack_agents(enlsvg_job *job, session *s)
{
    const enlsvg_section *names = enlsvg_table_of(s->file.bytes);
    const enlsvg_bytes text = {(const char *)s->file.bytes + names->offset,
                               (size_t)names->file_bytes};
    enlsvg_bytes *files = ENLSVG_NEW(job, ENLSVG_MAX_SECTIONS, enlsvg_bytes);
    enlsvg_agent agent;
    uint32_t count = 0;
    for (; files && enlsvg_get_agent(s->file.bytes, s->file.size_bytes, count, &agent) == ENLSVG_OK;
         count++) {
        if (session_try_agent(s, agent.name))
            files[count] = repack_map(job, s->map);
        else
            enlsvg_fail(job, ENLSVG_OUT_OF_MEMORY, "an agent did not open");
    }
    return enlsvg_pack_agents(job, text, files, count);
}

enlsvg_status repack_file(session *s, int32_t compression, enlsvg_bake_result *result)
{
    const enlsvg_bake_options options = {.compression = compression,
                                         .max_memory_bytes = UINT64_MAX};
    enlsvg_agent first;
    enlsvg_job job;
    enlsvg_begin_job(&job, &options);
    const bool takes_all =
        !s->agent && enlsvg_get_agent(s->file.bytes, s->file.size_bytes, 0, &first) == ENLSVG_OK;
    const enlsvg_bytes file = takes_all ? repack_agents(&job, s) : repack_map(&job, s->map);
    return enlsvg_end_job(&job, file, result);
}
