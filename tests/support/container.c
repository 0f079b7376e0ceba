#include "tests/support/container.h"

#define ZSTD_STATIC_LINKING_ONLY
#include <xxhash.h>
#include <zstd.h>

static uint64_t entry_offset(uint32_t number)
{
    return sizeof(enlsvg_header) + (uint64_t)number * sizeof(enlsvg_section);
}

static bool read_header(const uint8_t *file, size_t file_bytes, enlsvg_header *header)
{
    if (file_bytes < sizeof *header)
        return false;
    memcpy(header, file, sizeof *header);
    return entry_offset(header->section_count) <= file_bytes;
}

/* Whether the section lies within the file. */
static bool read_entry(const uint8_t *file, size_t file_bytes, uint32_t number,
                       enlsvg_section *entry)
{
    memcpy(entry, file + entry_offset(number), sizeof *entry);
    return entry->offset <= file_bytes && entry->file_bytes <= file_bytes - entry->offset;
}

bool container_split(const uint8_t *file, size_t file_bytes, container *c)
{
    if (!read_header(file, file_bytes, &c->header) || c->header.section_count > CONTAINER_MAX_PARTS)
        return false;
    for (uint32_t i = 0; i < c->header.section_count; i++)
        if (!read_entry(file, file_bytes, i, &c->parts[i].entry))
            return false;
    for (container_part *part = c->parts; part < c->parts + c->header.section_count; part++)
        part->bytes = copy_of(file + part->entry.offset, part->entry.file_bytes);
    return true;
}

void container_free(container *c)
{
    for (uint32_t i = 0; i < c->header.section_count; i++)
        free(c->parts[i].bytes);
}

static void replace_bytes(container_part *part, uint8_t *bytes, size_t zstd_result)
{
    assert_false(ZSTD_isError(zstd_result));
    free(part->bytes);
    part->bytes = bytes;
    part->entry.file_bytes = zstd_result;
}

void container_unzip(container *c)
{
    for (container_part *part = c->parts; part < c->parts + c->header.section_count; part++) {
        if (part->entry.codec == ENLSVG_CODEC_STORED)
            continue;
        size_t room = ZSTD_decompressBound(part->bytes, part->entry.file_bytes);
        assert_false(ZSTD_isError(room));
        uint8_t *bytes = zeroed(room, 1);
        replace_bytes(part, bytes,
                      ZSTD_decompress(bytes, room, part->bytes, part->entry.file_bytes));
    }
}

void container_zip(container *c)
{
    for (container_part *part = c->parts; part < c->parts + c->header.section_count; part++) {
        if (part->entry.codec == ENLSVG_CODEC_STORED)
            continue;
        size_t size = part->entry.file_bytes, room = ZSTD_compressBound(size);
        if (part->entry.codec == ENLSVG_CODEC_ZSTD)
            part->entry.plain_bytes = size;
        uint8_t *bytes = zeroed(room, 1);
        replace_bytes(part, bytes, ZSTD_compress(bytes, room, part->bytes, size, ZSTD_minCLevel()));
    }
}

void container_insert(container *c, uint32_t place, uint32_t name, uint16_t flags,
                      const void *bytes, size_t size_bytes)
{
    assert_true(c->header.section_count < CONTAINER_MAX_PARTS);
    for (uint32_t i = c->header.section_count++; i > place; i--)
        c->parts[i] = c->parts[i - 1];
    c->parts[place] = (container_part){
        {.name = name, .flags = flags, .file_bytes = size_bytes, .plain_bytes = size_bytes},
        copy_of(bytes, size_bytes)};
}

void container_remove(container *c, uint32_t place)
{
    free(c->parts[place].bytes);
    c->header.section_count--;
    for (uint32_t i = place; i < c->header.section_count; i++)
        c->parts[i] = c->parts[i + 1];
}

uint8_t *container_join(const container *c, size_t *file_bytes)
{
    enlsvg_header header = c->header;
    enlsvg_section entries[CONTAINER_MAX_PARTS];
    header.file_bytes = entry_offset(header.section_count);
    for (uint32_t i = 0; i < header.section_count; i++) {
        entries[i] = c->parts[i].entry;
        bool is_stored = entries[i].codec == ENLSVG_CODEC_STORED;
        entries[i].offset = is_stored ? enlsvg_aligned(header.file_bytes) : header.file_bytes;
        header.file_bytes = entries[i].offset + entries[i].file_bytes;
    }
    uint8_t *file = zeroed(header.file_bytes, 1);
    memcpy(file, &header, sizeof header);
    for (uint32_t i = 0; i < header.section_count; i++) {
        memcpy(file + entry_offset(i), &entries[i], sizeof *entries);
        memcpy(file + entries[i].offset, c->parts[i].bytes, entries[i].file_bytes);
    }
    *file_bytes = header.file_bytes;
    repair_hashes(file, *file_bytes);
    return file;
}

void repair_hashes(uint8_t *file, size_t file_bytes)
{
    enlsvg_header header;
    if (!read_header(file, file_bytes, &header))
        return;
    header.content_hash = 0;
    for (uint32_t i = 0; i < header.section_count; i++) {
        enlsvg_section entry;
        if (read_entry(file, file_bytes, i, &entry) && entry.codec == ENLSVG_CODEC_STORED)
            entry.plain_hash = XXH64(file + entry.offset, entry.file_bytes, 0);
        memcpy(file + entry_offset(i), &entry, sizeof entry);
        enlsvg_content_record link = {entry.name, entry.flags, entry.plain_hash};
        header.content_hash = XXH64(&link, sizeof link, header.content_hash);
    }
    size_t table_end = entry_offset(header.section_count);
    header.body_hash = XXH64(file + table_end, file_bytes - table_end, 0);
    memcpy(file, &header, sizeof header);
    header.header_hash = XXH64(file + ENLSVG_HEADER_HASHED_FROM,
                               table_end - ENLSVG_HEADER_HASHED_FROM, enlsvg_header_seed(&header));
    memcpy(file, &header, sizeof header);
}
