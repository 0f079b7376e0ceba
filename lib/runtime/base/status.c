#include "enlsvg.h"

typedef struct enlsvg_status_words {
    enlsvg_status status;
    const char *name, *message;
} enlsvg_status_words;

/* The last row stands for any other number. */
static const enlsvg_status_words enlsvg_statuses[] = {
    {ENLSVG_OK, "ok", "it succeeded"},
    {ENLSVG_PARTIAL, "partial", "the path ends short of the goal"},
    {ENLSVG_UNREACHABLE, "unreachable", "no path joins the two points"},
    {ENLSVG_START_BLOCKED, "start-blocked", "the start is blocked"},
    {ENLSVG_GOAL_BLOCKED, "goal-blocked", "the goal is blocked"},
    {ENLSVG_OUTSIDE, "outside", "a point is off the map, or is not a number"},
    {ENLSVG_OBSTRUCTED, "obstructed", "a wall is in the way"},
    {ENLSVG_NOT_FOUND, "not-found", "there is no such point, door or obstacle"},
    {ENLSVG_STALE, "stale",
     "the world has changed under the field, or the map since it was copied"},
    {ENLSVG_PENDING, "pending", "the field's budget ran out before it had the answer"},
    {ENLSVG_SHORT_BUFFER, "short-buffer", "an array or a block of memory is too small"},
    {ENLSVG_BAD_ARGUMENT, "bad-argument", "an argument is missing or out of range"},
    {ENLSVG_MISALIGNED, "misaligned", "a block of memory is not aligned to 8 bytes"},
    {ENLSVG_NOT_SQUARE, "not-square",
     "the source's tiles are not square, so only points can be in its units"},
    {ENLSVG_FULL, "full", "the set has no room for so many obstacles, corners or crossings"},
    {ENLSVG_BAD_SHAPE, "bad-shape",
     "a polygon must have an area, lie near the map and not cross or touch itself"},
    {ENLSVG_NEEDS_LINKS, "needs-links", "the map has links, and the query does not use them"},
    {ENLSVG_NEEDS_COSTS, "needs-costs", "the map has costs, and the query does not use them"},
    {ENLSVG_NOT_DIGGABLE, "not-diggable",
     "the map has an agent's radius, and was not baked for digging"},
    {ENLSVG_MIXED_UNITS, "mixed-units",
     "the query is in the source's units, and its set of obstacles was never given any"},
    {ENLSVG_NOT_A_MAP, "not-a-map", "the file is not a baked map"},
    {ENLSVG_TRUNCATED, "truncated", "the file is cut short"},
    {ENLSVG_BAD_HASH, "bad-hash", "the file is damaged"},
    {ENLSVG_CORRUPT, "corrupt", "the map's content makes no sense"},
    {ENLSVG_NEWER_VERSION, "newer-version", "the file was baked by a newer release"},
    {ENLSVG_UNKNOWN_SECTION, "unknown-section",
     "the file needs a section that this release does not know"},
    {ENLSVG_NEEDS_ZSTD, "needs-zstd", "the file is compressed, and this build has no zstd"},
    {ENLSVG_BIG_ENDIAN, "big-endian", "maps do not open on big-endian machines"},
    {ENLSVG_IO_ERROR, "io-error", "the file cannot be read"},
    {ENLSVG_NOT_A_SET, "not-a-set", "the bytes are not a saved set of obstacles"},
    {ENLSVG_OTHER_MAP, "other-map", "the set of obstacles, or the crowd, belongs to another map"},
    {ENLSVG_NOT_A_CROWD, "not-a-crowd", "the bytes are not a saved crowd"},
    {ENLSVG_TOO_LARGE, "too-large",
     "it is past a limit, or too large for this machine's address space"},
    {ENLSVG_OUT_OF_MEMORY, "out-of-memory", "there is not enough memory"},
    {ENLSVG_CANCELLED, "cancelled", "the bake was cancelled"},
    {-1, "unknown", "the status is unknown"}};

static const enlsvg_status_words *enlsvg_words_for(enlsvg_status status)
{
    const enlsvg_status_words *words = enlsvg_statuses;
    while (words->status != status && words->status != -1)
        words++;
    return words;
}

const char *enlsvg_status_name(enlsvg_status status)
{
    return enlsvg_words_for(status)->name;
}

const char *enlsvg_status_message(enlsvg_status status)
{
    return enlsvg_words_for(status)->message;
}

const char *enlsvg_version(void)
{
    return ENLSVG_VERSION;
}
