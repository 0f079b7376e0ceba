/* Takes files apart and puts them together again, to make damaged ones whose hashes match. */
#ifndef ENLSVG_TESTS_CONTAINER_H
#define ENLSVG_TESTS_CONTAINER_H

#include "format/layout.h"
#include "tests/support/testing.h"

enum { CONTAINER_MAX_PARTS = 16 };

typedef struct container_part {
    enlsvg_section entry;
    uint8_t *bytes; /* `entry.file_bytes` of them, from malloc(). */
} container_part;

typedef struct container {
    enlsvg_header header;
    container_part parts[CONTAINER_MAX_PARTS]; /* `header.section_count` of them. */
} container;

/* False, with nothing to free, if the table or a section is not within the bytes. */
bool container_split(const uint8_t *file, size_t file_bytes, container *c);
void container_free(container *c);

/* Takes zstd off the compressed sections, or puts it back. Their entries still say compressed. */
void container_unzip(container *c);
void container_zip(container *c);

/* A stored section. */
void container_insert(container *c, uint32_t place, uint32_t name, uint16_t flags,
                      const void *bytes, size_t size_bytes);
void container_remove(container *c, uint32_t place);

/* Lays the sections out afresh, and repairs the hashes. Free the result. */
uint8_t *container_join(const container *c, size_t *file_bytes);

/* Makes every hash match, as far as the bytes allow. For decoded bytes, see rehash.h. */
void repair_hashes(uint8_t *file, size_t file_bytes);

#endif
