/* The last step of writing a file. */
#ifndef ENLSVG_FORMAT_SEAL_H
#define ENLSVG_FORMAT_SEAL_H

#include "format/layout.h"

/* Writes the header, with its hashes, before a table and a body that are complete. */
void enlsvg_seal_file(uint8_t *file, size_t file_bytes, uint32_t version, uint32_t section_count);

#endif
