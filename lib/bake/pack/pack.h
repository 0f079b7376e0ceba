/* Puts sections into a file, compressing them as the job's options ask. */
#ifndef ENLSVG_BAKE_PACK_H
#define ENLSVG_BAKE_PACK_H

#include "format/layout.h"
#include "lib/bake/work/job.h"

/* A section on its way into the file. */
typedef struct enlsvg_payload {
    enlsvg_section entry; /* The caller sets its name and flags. */
    enlsvg_bytes bytes;   /* Plain at first. */
    bool is_sealed;       /* The entry is complete but for its offset, and the bytes are final. */
} enlsvg_payload;

/* The file, or nothing if the job has failed. */
enlsvg_bytes enlsvg_pack_payloads(enlsvg_job *job, uint32_t version, enlsvg_payload *payloads,
                                  uint32_t count);

/* As above, from those of the known sections that have data, in the lowest version that can. */
enlsvg_bytes enlsvg_pack(enlsvg_job *job, const enlsvg_bytes sections[ENLSVG_SECTION_KINDS]);

/* The file of agents. Each of `files` is a whole one, and `names` has a NUL after each. */
enlsvg_bytes enlsvg_pack_agents(enlsvg_job *job, enlsvg_bytes names, const enlsvg_bytes *files,
                                uint32_t count);

/* compress.c: filters and compresses sections, on all cores. It replaces the bytes of each payload
 * that is not sealed and that gets smaller. */
void enlsvg_compress_payloads(enlsvg_job *job, uint32_t version, enlsvg_payload *payloads,
                              uint32_t count);

#endif
