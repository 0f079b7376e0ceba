#include "enlsvg.h"
#include "lib/runtime/texts.h"

#define ENLSVG_STATUS_NAMES(X)                                                                     \
    X(ENLSVG_OK, "ok")                                                                             \
    X(ENLSVG_PARTIAL, "partial")                                                                   \
    X(ENLSVG_UNREACHABLE, "unreachable")                                                           \
    X(ENLSVG_START_BLOCKED, "start-blocked")                                                       \
    X(ENLSVG_GOAL_BLOCKED, "goal-blocked")                                                         \
    X(ENLSVG_OUTSIDE, "outside")                                                                   \
    X(ENLSVG_OBSTRUCTED, "obstructed")                                                             \
    X(ENLSVG_NOT_FOUND, "not-found")                                                               \
    X(ENLSVG_SHORT_BUFFER, "short-buffer")                                                         \
    X(ENLSVG_BAD_ARGUMENT, "bad-argument")                                                         \
    X(ENLSVG_MISALIGNED, "misaligned")                                                             \
    X(ENLSVG_NOT_SQUARE, "not-square")                                                             \
    X(ENLSVG_FULL, "full")                                                                         \
    X(ENLSVG_BAD_SHAPE, "bad-shape")                                                               \
    X(ENLSVG_NEEDS_LINKS, "needs-links")                                                           \
    X(ENLSVG_NOT_A_MAP, "not-a-map")                                                               \
    X(ENLSVG_TRUNCATED, "truncated")                                                               \
    X(ENLSVG_BAD_HASH, "bad-hash")                                                                 \
    X(ENLSVG_CORRUPT, "corrupt")                                                                   \
    X(ENLSVG_NEWER_VERSION, "newer-version")                                                       \
    X(ENLSVG_UNKNOWN_SECTION, "unknown-section")                                                   \
    X(ENLSVG_NEEDS_ZSTD, "needs-zstd")                                                             \
    X(ENLSVG_BIG_ENDIAN, "big-endian")                                                             \
    X(ENLSVG_IO_ERROR, "io-error")                                                                 \
    X(ENLSVG_TOO_LARGE, "too-large")                                                               \
    X(ENLSVG_OUT_OF_MEMORY, "out-of-memory")                                                       \
    X(ENLSVG_CANCELLED, "cancelled")

const char *enlsvg_status_name(enlsvg_status status)
{
    static const uint16_t keys[] = {ENLSVG_STATUS_NAMES(ENLSVG_KEY_OF)};
    return enlsvg_text_for(status, keys, keys + sizeof keys / sizeof *keys,
                           ENLSVG_STATUS_NAMES(ENLSVG_TEXT_OF) "unknown");
}

const char *enlsvg_status_message(enlsvg_status status)
{
    switch (status) {
    case ENLSVG_OK:
        return "it succeeded";
    case ENLSVG_PARTIAL:
        return "the path ends short of the goal";
    case ENLSVG_UNREACHABLE:
        return "no path joins the two points";
    case ENLSVG_START_BLOCKED:
        return "the start is blocked";
    case ENLSVG_GOAL_BLOCKED:
        return "the goal is blocked";
    case ENLSVG_OUTSIDE:
        return "a point is off the map, or is not a number";
    case ENLSVG_OBSTRUCTED:
        return "a wall is in the way";
    case ENLSVG_NOT_FOUND:
        return "there is no such point, door or obstacle";
    case ENLSVG_SHORT_BUFFER:
        return "an array or a block of memory is too small";
    case ENLSVG_BAD_ARGUMENT:
        return "an argument is missing or out of range";
    case ENLSVG_MISALIGNED:
        return "a block of memory is not aligned to 8 bytes";
    case ENLSVG_NOT_SQUARE:
        return "the source's tiles are not square, so only points can be in its units";
    case ENLSVG_FULL:
        return "the set has no room for so many obstacles, corners or crossings";
    case ENLSVG_BAD_SHAPE:
        return "an obstacle must be convex, have an area and lie near the map";
    case ENLSVG_NEEDS_LINKS:
        return "the map has links, and the query does not use them";
    case ENLSVG_NOT_A_MAP:
        return "the file is not a baked map";
    case ENLSVG_TRUNCATED:
        return "the file is cut short";
    case ENLSVG_BAD_HASH:
        return "the file is damaged";
    case ENLSVG_CORRUPT:
        return "the map's content makes no sense";
    case ENLSVG_NEWER_VERSION:
        return "the file was baked by a newer release";
    case ENLSVG_UNKNOWN_SECTION:
        return "the file needs a section that this release does not know";
    case ENLSVG_NEEDS_ZSTD:
        return "the file is compressed, and this build has no zstd";
    case ENLSVG_BIG_ENDIAN:
        return "maps do not open on big-endian machines";
    case ENLSVG_IO_ERROR:
        return "the file cannot be read";
    case ENLSVG_TOO_LARGE:
        return "it is past a limit, or too large for this machine's address space";
    case ENLSVG_OUT_OF_MEMORY:
        return "there is not enough memory";
    case ENLSVG_CANCELLED:
        return "the bake was cancelled";
    default:
        return "the status is unknown";
    }
}

const char *enlsvg_version(void)
{
    return ENLSVG_VERSION;
}
