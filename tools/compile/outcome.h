/* What a finished bake says of itself: its summary line, its report and its depfile rules. */
#ifndef ENLSVG_COMPILE_OUTCOME_H
#define ENLSVG_COMPILE_OUTCOME_H

#include "tools/compile/job.h"

typedef struct outcome {
    import_map *map;
    const enlsvg_bake_result *result;
    double read_seconds, bake_seconds;
} outcome;

/* Fills in the job's texts that the settings ask for, and warns of a useless file. False if memory
 * ran out. */
bool outcome_describe(const outcome *baked, const settings *wanted, job *work);

#endif
