/* Between the caller's numbers and a unit's. */
#ifndef ENLSVG_RUNTIME_CROWD_OPTIONS_H
#define ENLSVG_RUNTIME_CROWD_OPTIONS_H

#include "lib/runtime/crowd/crowd.h"

/* A number in 2^-bits, and no more than `most`. False for NaN and below zero. */
bool enlsvg_take_ratio(double value, int32_t bits, int32_t most, int32_t *ratio);

/* Changes `unit` even where it fails. */
bool enlsvg_take_options(const enlsvg_crowd *crowd, const enlsvg_unit_options *given,
                         enlsvg_unit *unit);

#endif
