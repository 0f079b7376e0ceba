#include "lib/runtime/file/container.h"

#include "format/hash.h"
#include "lib/runtime/file/decode.h"

#include <string.h>

static size_t enlsvg_table_end(const enlsvg_header *header)
{
    return sizeof *header + header->section_count * sizeof(enlsvg_section);
}

static bool enlsvg_check_header(const void *file, size_t file_bytes, enlsvg_fault *fault)
{
    const enlsvg_header *header = (const enlsvg_header *)file;
    const size_t magic_bytes =
        file_bytes < sizeof header->magic ? file_bytes : sizeof header->magic;
    if (file_bytes == 0 || memcmp(file, ENLSVG_MAGIC, magic_bytes) != 0)
        return enlsvg_refuse(fault, ENLSVG_CAUSE_MAGIC, 0);
    if (!enlsvg_is_little_endian())
        return enlsvg_refuse(fault, ENLSVG_CAUSE_BIG_ENDIAN, 0);
    if (!enlsvg_is_aligned(file))
        return enlsvg_refuse(fault, ENLSVG_CAUSE_FILE_MISALIGNED, 0);
    if (file_bytes < sizeof *header)
        return enlsvg_refuse(fault, ENLSVG_CAUSE_CUT_HEADER, file_bytes);
    if (header->version > ENLSVG_FORMAT_VERSION)
        return enlsvg_refuse(fault, ENLSVG_CAUSE_NEWER, header->version);
    if (header->version == 0 || header->section_count > ENLSVG_MAX_SECTIONS)
        return enlsvg_refuse(fault, ENLSVG_CAUSE_HEADER, 0);
    if (file_bytes < enlsvg_table_end(header))
        return enlsvg_refuse(fault, ENLSVG_CAUSE_CUT_TABLE, file_bytes);
    if (header->header_hash != enlsvg_hash((const uint8_t *)file + ENLSVG_HEADER_HASHED_FROM,
                                           enlsvg_table_end(header) - ENLSVG_HEADER_HASHED_FROM,
                                           enlsvg_header_seed(header)))
        return enlsvg_refuse(fault, ENLSVG_CAUSE_HEADER_HASH, 0);
    if (file_bytes < header->file_bytes)
        return enlsvg_refuse(fault, ENLSVG_CAUSE_CUT_BODY, file_bytes);
    if (file_bytes > header->file_bytes)
        return enlsvg_refuse(fault, ENLSVG_CAUSE_TRAILING, header->file_bytes);
    return true;
}

static bool enlsvg_add_section(enlsvg_container *container, const enlsvg_section *section,
                               enlsvg_fault *fault)
{
    const enlsvg_section_kind kind = enlsvg_section_kind_of(section->name);
    if (kind == ENLSVG_SECTION_KINDS || section->codec > ENLSVG_CODEC_FILTERED)
        return !(section->flags & ENLSVG_SECTION_REQUIRED) ||
               enlsvg_refuse(fault, ENLSVG_CAUSE_UNKNOWN, 0);
    if (container->known[kind] != NULL)
        return enlsvg_refuse(fault, ENLSVG_CAUSE_TWICE, 0);
    container->known[kind] = section;
    container->known_bits |= 1U << kind;
    if (section->codec == ENLSVG_CODEC_STORED)
        return true;
    if (enlsvg_decoder_bytes() == 0)
        return enlsvg_refuse(fault, ENLSVG_CAUSE_NO_ZSTD, 0);
    container->plain_bytes += enlsvg_aligned(section->plain_bytes);
    if (container->scratch_bytes < section->scratch_bytes)
        container->scratch_bytes = enlsvg_aligned(section->scratch_bytes);
    container->buffer_bytes =
        container->plain_bytes + container->scratch_bytes + enlsvg_decoder_bytes();
    return (size_t)container->buffer_bytes == container->buffer_bytes ||
           enlsvg_refuse(fault, ENLSVG_CAUSE_TOO_LARGE, 0);
}

bool enlsvg_read_table(const void *file, size_t file_bytes, enlsvg_container *container,
                       enlsvg_fault *fault)
{
    memset(container, 0, sizeof *container);
    if (file == NULL)
        return enlsvg_refuse(fault, ENLSVG_CAUSE_NULL_FILE, 0);
    if (!enlsvg_check_header(file, file_bytes, fault))
        return false;
    container->header = (const enlsvg_header *)file;
    uint64_t end = enlsvg_table_end(container->header);
    for (uint32_t index = 0; index < container->header->section_count; index++) {
        const enlsvg_section *section = &enlsvg_table_of(container->header)[index];
        fault->is_in_section = true;
        fault->section_name = section->name;
        if (!enlsvg_check_extent(section, file_bytes, &end))
            return enlsvg_refuse(fault, ENLSVG_CAUSE_EXTENT, 0);
        if (section->name == ENLSVG_AGENT_FILE) {
            container->first_agent = section;
            break;
        }
        if (!enlsvg_add_section(container, section, fault))
            return false;
    }
    fault->is_in_section = false;
    return true;
}

bool enlsvg_read_container(const void *file, size_t file_bytes, enlsvg_container *container,
                           enlsvg_fault *fault)
{
    while (enlsvg_read_table(file, file_bytes, container, fault)) {
        if (container->first_agent == NULL)
            return true;
        file = (const uint8_t *)file + container->first_agent->offset;
        file_bytes = (size_t)container->first_agent->file_bytes;
    }
    return false;
}

bool enlsvg_check_body(const enlsvg_header *header, enlsvg_fault *fault)
{
    const size_t start = enlsvg_table_end(header);
    if (header->body_hash !=
        enlsvg_hash((const uint8_t *)header + start, (size_t)header->file_bytes - start, 0))
        return enlsvg_refuse(fault, ENLSVG_CAUSE_BODY_HASH, start);
    uint64_t hash = 0;
    for (uint32_t index = 0; index < header->section_count; index++) {
        const enlsvg_section *section = &enlsvg_table_of(header)[index];
        const enlsvg_content_record record = {section->name, section->flags, section->plain_hash};
        hash = enlsvg_hash(&record, sizeof record, hash);
    }
    return hash == header->content_hash || enlsvg_refuse(fault, ENLSVG_CAUSE_CONTENT_HASH, 0);
}
