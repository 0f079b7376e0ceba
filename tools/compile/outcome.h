/* What a finished bake says of itself: its summary line, its report and its depfile rules. */
#ifndef ENLSVG_COMPILE_OUTCOME_H
#define ENLSVG_COMPILE_OUTCOME_H

#include "tools/compile/remarks.h"

typedef struct outcome {
    remarks said;
    const enlsvg_bake_agent *agents; /* As in the settings. */
    const enlsvg_bake_result *result;
    double read_seconds, bake_seconds;
} outcome;

/* Fills in the job's texts that the settings ask for, and warns of a useless file. False if memory
 * ran out. */
bool outcome_describe(const outcome *baked, job *work);

#endif
