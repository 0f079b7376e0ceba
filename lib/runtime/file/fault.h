/* Why a file was refused. The words are in fault.c, which only a program that asks for them links.
 */
#ifndef ENLSVG_RUNTIME_FILE_FAULT_H
#define ENLSVG_RUNTIME_FILE_FAULT_H

#include "enlsvg.h"
#include "format/layout.h"

/* A cause holds its status, above the low eight bits. */
typedef enum enlsvg_cause {
    ENLSVG_CAUSE_NONE = 0,
    ENLSVG_CAUSE_NULL_FILE = ENLSVG_BAD_ARGUMENT << 8,
    ENLSVG_CAUSE_BAD_CALL,
    ENLSVG_CAUSE_SHORT_BUFFER = ENLSVG_SHORT_BUFFER << 8,
    ENLSVG_CAUSE_FILE_MISALIGNED = ENLSVG_MISALIGNED << 8,
    ENLSVG_CAUSE_BUFFER_MISALIGNED,
    ENLSVG_CAUSE_BIG_ENDIAN = ENLSVG_BIG_ENDIAN << 8,
    ENLSVG_CAUSE_NO_ZSTD = ENLSVG_NEEDS_ZSTD << 8,
    ENLSVG_CAUSE_TOO_LARGE = ENLSVG_TOO_LARGE << 8,
    ENLSVG_CAUSE_MAGIC = ENLSVG_NOT_A_MAP << 8,
    ENLSVG_CAUSE_NEWER = ENLSVG_NEWER_VERSION << 8,
    ENLSVG_CAUSE_UNKNOWN = ENLSVG_UNKNOWN_SECTION << 8,
    ENLSVG_CAUSE_CUT_HEADER = ENLSVG_TRUNCATED << 8,
    ENLSVG_CAUSE_CUT_TABLE,
    ENLSVG_CAUSE_CUT_BODY,
    ENLSVG_CAUSE_HEADER_HASH = ENLSVG_BAD_HASH << 8,
    ENLSVG_CAUSE_BODY_HASH,
    ENLSVG_CAUSE_CONTENT_HASH,
    ENLSVG_CAUSE_SECTION_HASH,
    ENLSVG_CAUSE_HEADER = ENLSVG_CORRUPT << 8,
    ENLSVG_CAUSE_TRAILING,
    ENLSVG_CAUSE_MISSING,
    ENLSVG_CAUSE_TWICE,
    ENLSVG_CAUSE_EXTENT,
    ENLSVG_CAUSE_UNDECODABLE,
    ENLSVG_CAUSE_SIZE,
    ENLSVG_CAUSE_FIELD,
    ENLSVG_CAUSE_VERTEX,
    ENLSVG_CAUSE_TRIANGLE,
    ENLSVG_CAUSE_JUNCTION,
    ENLSVG_CAUSE_REGIONS,
    ENLSVG_CAUSE_HINTS,
    ENLSVG_CAUSE_ARC,
    ENLSVG_CAUSE_LOOSE_CHAIN,
    ENLSVG_CAUSE_LEVELS,
    ENLSVG_CAUSE_CHAIN,
    ENLSVG_CAUSE_LABEL
} enlsvg_cause;

typedef struct enlsvg_fault {
    enlsvg_cause cause;
    bool is_in_section;
    uint32_t section_name;
    uint64_t number; /* A byte, an index or a size, as the cause has it. */
} enlsvg_fault;

static inline enlsvg_status enlsvg_status_of(const enlsvg_fault *fault)
{
    return (enlsvg_status)fault->cause >> 8;
}

/* Returns false, so that a check can end with it. */
static inline bool enlsvg_refuse(enlsvg_fault *fault, enlsvg_cause cause, uint64_t number)
{
    fault->cause = cause;
    fault->number = number;
    return false;
}

#endif
