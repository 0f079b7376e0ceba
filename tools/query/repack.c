#include "tools/query/repack.h"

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

enlsvg_status repack_map(const enlsvg_map *map, int32_t compression, enlsvg_bake_result *result)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    const enlsvg_bake_options options = {.compression = compression,
                                         .max_memory_bytes = UINT64_MAX};
    const uint32_t count = contents->header->section_count;
    enlsvg_bytes file = {NULL, 0};
    enlsvg_job job;
    enlsvg_begin_job(&job, &options);
    enlsvg_payload *payloads = ENLSVG_NEW(&job, count, enlsvg_payload);
    if (payloads != NULL) {
        for (uint32_t index = 0; index < count; index++)
            payloads[index] = payload_of(contents, &enlsvg_table_of(contents->header)[index]);
        file = enlsvg_pack_payloads(&job, contents->header->version, payloads, count);
    }
    return enlsvg_end_job(&job, file, result);
}
