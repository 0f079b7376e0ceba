/* Maps a baked file into memory, on POSIX and Windows. This is the only part of the runtime that
 * calls the operating system: leave it out where bytes come from an asset system or from flash. */
#ifndef ENLSVG_FILE_H
#define ENLSVG_FILE_H

#include "enlsvg.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct enlsvg_file {
    const void *bytes;
    size_t size_bytes;
} enlsvg_file;

/* Maps the whole file read-only. On Windows `path` is UTF-8, and may be longer than 260 characters.
 * While it is mapped the file may be replaced by a rename, but must not be written to.
 *
 * ENLSVG_OK         Pass `*file` to enlsvg_open(), and to enlsvg_unmap_file() when done.
 * ENLSVG_IO_ERROR   errno, or GetLastError(), has the cause.
 * ENLSVG_NOT_A_MAP  The file is empty.
 * ENLSVG_TOO_LARGE  It does not fit this machine's address space. */
ENLSVG_API enlsvg_status enlsvg_map_file(const char *path, enlsvg_file *file);

/* Ends the mapping and zeroes `*file`. Harmless on a zeroed one, as a failed call leaves it. */
ENLSVG_API void enlsvg_unmap_file(enlsvg_file *file);

#ifdef __cplusplus
}
#endif

#endif
