/* Turns a compressed section back into its stored form. */
#ifndef ENLSVG_RUNTIME_FILE_DECODE_H
#define ENLSVG_RUNTIME_FILE_DECODE_H

#include "lib/runtime/file/contents.h"

/* The part of the caller's buffer that is free while the map opens. */
typedef struct enlsvg_decoder {
    void *context; /* enlsvg_decoder_bytes() long. */
    uint8_t *scratch;
    bool is_ready; /* zstd's set-up asks the processor what it can do, which is slow. */
} enlsvg_decoder;

/* The memory that zstd needs; 0 in a build without it. */
size_t enlsvg_decoder_bytes(void);

/* Fills `plain`. A filter builds on the sections before it, which must be in `contents`. */
bool enlsvg_decode(enlsvg_decoder *decoder, const enlsvg_contents *contents,
                   const enlsvg_section *section, const void *packed, void *plain);

#endif
