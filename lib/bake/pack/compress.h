/* Filters and compresses sections, on all cores. */
#ifndef ENLSVG_BAKE_COMPRESS_H
#define ENLSVG_BAKE_COMPRESS_H

#include "lib/bake/pack/pack.h"

/* Replaces the bytes of each parcel that is not sealed and that gets smaller. */
void enlsvg_compress_parcels(enlsvg_job *job, enlsvg_parcel *parcels, uint32_t count);

#endif
