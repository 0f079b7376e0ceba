#include "lib/bake/pack/pack.h"

#include "format/hash.h"
#include "format/seal.h"

#include <string.h>

static uint64_t place_payloads(enlsvg_payload *payloads, uint32_t count)
{
    uint64_t end = sizeof(enlsvg_header) + count * sizeof(enlsvg_section);
    for (uint32_t index = 0; index < count; index++) {
        enlsvg_section *entry = &payloads[index].entry;
        entry->offset = entry->codec == ENLSVG_CODEC_STORED ? enlsvg_aligned(end) : end;
        entry->file_bytes = payloads[index].bytes.size;
        end = entry->offset + entry->file_bytes;
    }
    return end;
}

static void write_file(uint8_t *file, enlsvg_header header, const enlsvg_payload *payloads)
{
    size_t end = sizeof header + header.section_count * sizeof(enlsvg_section);
    for (uint32_t index = 0; index < header.section_count; index++) {
        const enlsvg_section *entry = &payloads[index].entry;
        memcpy(file + sizeof header + index * sizeof *entry, entry, sizeof *entry);
        memset(file + end, 0, (size_t)entry->offset - end);
        memcpy(file + entry->offset, payloads[index].bytes.data, payloads[index].bytes.size);
        end = (size_t)(entry->offset + entry->file_bytes);
    }
    enlsvg_seal_file(file, end, header.version, header.section_count);
}

enlsvg_bytes enlsvg_pack_payloads(enlsvg_job *job, uint32_t version, enlsvg_payload *payloads,
                                  uint32_t count)
{
    for (uint32_t index = 0; index < count; index++) {
        enlsvg_payload *payload = &payloads[index];
        if (payload->is_sealed)
            continue;
        payload->entry = (enlsvg_section){
            .name = payload->entry.name,
            .flags = payload->entry.flags,
            .plain_bytes = payload->bytes.size,
            .plain_hash = enlsvg_hash(payload->bytes.data, payload->bytes.size, 0)};
    }
    if (job->options.compression != ENLSVG_COMPRESS_NONE)
        enlsvg_compress_payloads(job, version, payloads, count);
    const enlsvg_header header = {
        .version = version, .section_count = count, .file_bytes = place_payloads(payloads, count)};
    uint8_t *file = ENLSVG_NEW(job, header.file_bytes, uint8_t);
    if (file == NULL)
        return (enlsvg_bytes){NULL, 0};
    write_file(file, header, payloads);
    return (enlsvg_bytes){file, (size_t)header.file_bytes};
}

enlsvg_bytes enlsvg_pack(enlsvg_job *job, const enlsvg_bytes sections[ENLSVG_SECTION_KINDS])
{
    enlsvg_payload payloads[ENLSVG_SECTION_KINDS];
    uint32_t count = 0;
    for (enlsvg_section_kind kind = 0; kind < ENLSVG_SECTION_KINDS; kind++) {
        const bool is_optional = kind == ENLSVG_SECTION_LABELS ||
                                 kind == ENLSVG_SECTION_LANDMARKS ||
                                 kind == ENLSVG_SECTION_SIGHTS || kind == ENLSVG_SECTION_PLAN ||
                                 kind == ENLSVG_SECTION_POINTS || kind == ENLSVG_SECTION_GROUND ||
                                 kind == ENLSVG_SECTION_WALKS;
        const enlsvg_section entry = {.name = enlsvg_section_name(kind),
                                      .flags = is_optional ? 0 : ENLSVG_SECTION_REQUIRED};
        if (sections[kind].data != NULL)
            payloads[count++] = (enlsvg_payload){entry, sections[kind], false};
    }
    return enlsvg_pack_payloads(job, ENLSVG_FORMAT_VERSION, payloads, count);
}

enlsvg_bytes enlsvg_pack_agents(enlsvg_job *job, enlsvg_bytes names, const enlsvg_bytes *files,
                                uint32_t count)
{
    enlsvg_payload *payloads = ENLSVG_NEW(job, count + 1, enlsvg_payload);
    if (payloads == NULL)
        return (enlsvg_bytes){NULL, 0};
    for (uint32_t index = 0; index <= count; index++) {
        const enlsvg_section entry = {.name = index > 0 ? ENLSVG_AGENT_FILE : ENLSVG_AGENT_NAMES,
                                      .flags = index > 0 ? ENLSVG_SECTION_REQUIRED : 0};
        payloads[index] = (enlsvg_payload){entry, index > 0 ? files[index - 1] : names, false};
    }
    job->options.compression = ENLSVG_COMPRESS_NONE;
    return enlsvg_pack_payloads(job, ENLSVG_FORMAT_VERSION, payloads, count + 1);
}
