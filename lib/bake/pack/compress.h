/* Filters and compresses sections, on all cores. */
#ifndef ENLSVG_BAKE_COMPRESS_H
#define ENLSVG_BAKE_COMPRESS_H

#include "lib/bake/pack/pack.h"

/* Replaces the bytes of each payload that is not sealed and that gets smaller. */
void enlsvg_compress_payloads(enlsvg_job *job, uint32_t version, enlsvg_payload *payloads,
                              uint32_t count);

#endif
