/* Writes an open map in the stored form, and tells whether such a copy is still good. */
#include "format/seal.h"
#include "lib/runtime/file/container.h"

/* Returns the size. With `file`, it writes the table and the body. A section that this release
 * does not know is copied as it is, so that the content's hash stays the same. */
static uint64_t enlsvg_lay_out_stored(const enlsvg_contents *contents, uint8_t *file)
{
    const enlsvg_header *header = contents->header;
    uint64_t end = sizeof *header + header->section_count * sizeof(enlsvg_section);
    for (uint32_t index = 0; index < header->section_count; index++) {
        enlsvg_section entry = enlsvg_table_of(header)[index];
        const enlsvg_section_kind kind = enlsvg_section_kind_of(entry.name);
        const void *bytes = (const uint8_t *)header + entry.offset;
        if (kind != ENLSVG_SECTION_KINDS && entry.codec <= ENLSVG_CODEC_FILTERED &&
            contents->sections[kind] != NULL) {
            bytes = contents->sections[kind];
            entry.codec = ENLSVG_CODEC_STORED;
            entry.file_bytes = entry.plain_bytes;
            entry.scratch_bytes = 0;
        }
        entry.offset = enlsvg_aligned(end);
        if (file != NULL) {
            memcpy(file + sizeof *header + index * sizeof entry, &entry, sizeof entry);
            memset(file + end, 0, (size_t)(entry.offset - end));
            memcpy(file + entry.offset, bytes, (size_t)entry.file_bytes);
        }
        end = entry.offset + entry.file_bytes;
    }
    return end;
}

size_t enlsvg_stored_bytes(const enlsvg_map *map)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    return contents != NULL ? (size_t)enlsvg_lay_out_stored(contents, NULL) : 0;
}

enlsvg_status enlsvg_write_stored(const enlsvg_map *map, void *copy, size_t copy_bytes)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    if (contents == NULL || copy == NULL)
        return ENLSVG_BAD_ARGUMENT;
    if (copy_bytes < enlsvg_lay_out_stored(contents, NULL))
        return ENLSVG_SHORT_BUFFER;
    const size_t size = (size_t)enlsvg_lay_out_stored(contents, (uint8_t *)copy);
    enlsvg_seal_file((uint8_t *)copy, size, contents->header->version,
                     contents->header->section_count);
    return ENLSVG_OK;
}

enlsvg_status enlsvg_check_stored(const void *copy, size_t copy_bytes, const void *file,
                                  size_t file_bytes)
{
    enlsvg_fault fault = {ENLSVG_CAUSE_NONE, false, 0, 0};
    enlsvg_container container;
    if (!enlsvg_read_container(file, file_bytes, &container, &fault))
        return enlsvg_status_of(&fault);
    const enlsvg_header *original = container.header;
    const bool is_good = enlsvg_read_container(copy, copy_bytes, &container, &fault) &&
                         container.buffer_bytes == 0 &&
                         container.header->content_hash == original->content_hash;
    return is_good ? ENLSVG_OK : ENLSVG_STALE;
}
