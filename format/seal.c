#include "format/seal.h"

#include "format/hash.h"

void enlsvg_seal_file(uint8_t *file, size_t file_bytes, uint32_t version, uint32_t section_count)
{
    enlsvg_header header = {{0}, version, section_count, 0, file_bytes, 0, 0};
    const size_t table_end = sizeof header + section_count * sizeof(enlsvg_section);
    for (size_t at = sizeof header; at < table_end; at += sizeof(enlsvg_section)) {
        enlsvg_section entry;
        memcpy(&entry, file + at, sizeof entry);
        const enlsvg_content_record record = {entry.name, entry.flags, entry.plain_hash};
        header.content_hash = enlsvg_hash(&record, sizeof record, header.content_hash);
    }
    header.body_hash = enlsvg_hash(file + table_end, file_bytes - table_end, 0);
    memcpy(header.magic, ENLSVG_MAGIC, sizeof header.magic);
    memcpy(file, &header, sizeof header);
    header.header_hash =
        enlsvg_hash(file + ENLSVG_HEADER_HASHED_FROM, table_end - ENLSVG_HEADER_HASHED_FROM,
                    enlsvg_header_seed(&header));
    memcpy(file, &header, sizeof header);
}
