#if !defined(_WIN32) && !defined(ENLSVG_NO_FILE) && !defined(_POSIX_C_SOURCE)
#define _POSIX_C_SOURCE 200809L
#endif

#include "enlsvg_file.h"

#ifndef ENLSVG_NO_FILE
#ifdef _WIN32

#ifndef WIN32_LEAN_AND_MEAN
#define WIN32_LEAN_AND_MEAN
#endif
#include <malloc.h>
#include <string.h>
#include <windows.h>

enum { ENLSVG_LONGEST_PATH = 32767, ENLSVG_PREFIX_ROOM = 8 };

/* Past MAX_PATH, C:\a must be \\?\C:\a, and \\server\a must be \\?\UNC\server\a. Returns where the
 * path then begins, within ENLSVG_PREFIX_ROOM before `full`. */
static const WCHAR *enlsvg_lift_path_limit(WCHAR *full)
{
    const int is_on_server = full[0] == L'\\';
    if (is_on_server && (full[2] == L'?' || full[2] == L'.') && full[3] == L'\\')
        return full;
    const WCHAR *prefix = is_on_server ? L"\\\\?\\UNC" : L"\\\\?\\";
    const size_t length = wcslen(prefix);
    return (WCHAR *)memcpy(full + is_on_server - length, prefix, length * sizeof *full);
}

static HANDLE enlsvg_refuse_long_path(void)
{
    SetLastError(ERROR_FILENAME_EXCED_RANGE);
    return INVALID_HANDLE_VALUE;
}

/* The stack holds only as much as the path needs. */
static HANDLE enlsvg_open_path(const char *path)
{
    const int count = MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, NULL, 0);
    if (count > ENLSVG_LONGEST_PATH)
        return enlsvg_refuse_long_path();
    if (count == 0)
        return INVALID_HANDLE_VALUE;
    WCHAR *given = (WCHAR *)_alloca((size_t)count * sizeof *given);
    MultiByteToWideChar(CP_UTF8, 0, path, -1, given, count);

    /* A short name in a deep folder is too long as well. */
    const WCHAR *name = given;
    const DWORD capacity = GetFullPathNameW(given, 0, NULL, NULL);
    if (capacity > ENLSVG_LONGEST_PATH)
        return enlsvg_refuse_long_path();
    if (capacity >= MAX_PATH) {
        WCHAR *full =
            (WCHAR *)_alloca((capacity + ENLSVG_PREFIX_ROOM) * sizeof *full) + ENLSVG_PREFIX_ROOM;
        const DWORD length = GetFullPathNameW(given, capacity, full, NULL);
        if (length > 0 && length < capacity)
            name = enlsvg_lift_path_limit(full);
    }
    return CreateFileW(name, GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_DELETE, NULL, OPEN_EXISTING,
                       FILE_ATTRIBUTE_NORMAL, NULL);
}

static enlsvg_status enlsvg_map_handle(HANDLE handle, enlsvg_file *file)
{
    LARGE_INTEGER size;
    if (!GetFileSizeEx(handle, &size))
        return ENLSVG_IO_ERROR;
    if (size.QuadPart == 0)
        return ENLSVG_NOT_A_MAP;
    if ((uint64_t)(size_t)size.QuadPart != (uint64_t)size.QuadPart)
        return ENLSVG_TOO_LARGE;
    HANDLE mapping = CreateFileMappingW(handle, NULL, PAGE_READONLY, 0, 0, NULL);
    if (mapping == NULL)
        return ENLSVG_IO_ERROR;
    file->bytes = MapViewOfFile(mapping, FILE_MAP_READ, 0, 0, 0);
    const DWORD cause = GetLastError();
    CloseHandle(mapping);
    SetLastError(cause);
    if (file->bytes == NULL)
        return ENLSVG_IO_ERROR;
    file->size_bytes = (size_t)size.QuadPart;
    return ENLSVG_OK;
}

static enlsvg_status enlsvg_map_path(const char *path, enlsvg_file *file)
{
    HANDLE handle = enlsvg_open_path(path);
    if (handle == INVALID_HANDLE_VALUE)
        return ENLSVG_IO_ERROR;
    const enlsvg_status status = enlsvg_map_handle(handle, file);
    const DWORD cause = GetLastError();
    CloseHandle(handle);
    SetLastError(cause);
    return status;
}

static void enlsvg_end_mapping(const enlsvg_file *file)
{
    UnmapViewOfFile(file->bytes);
}

#else

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static enlsvg_status enlsvg_map_descriptor(int descriptor, enlsvg_file *file)
{
    struct stat facts;
    if (fstat(descriptor, &facts) != 0)
        return ENLSVG_IO_ERROR;
    if (!S_ISREG(facts.st_mode)) {
        errno = S_ISDIR(facts.st_mode) ? EISDIR : ESPIPE;
        return ENLSVG_IO_ERROR;
    }
    if (facts.st_size == 0)
        return ENLSVG_NOT_A_MAP;
    if ((uint64_t)(size_t)facts.st_size != (uint64_t)facts.st_size)
        return ENLSVG_TOO_LARGE;
    const void *bytes = mmap(NULL, (size_t)facts.st_size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    if (bytes == MAP_FAILED) /* NOLINT(performance-no-int-to-ptr): POSIX's own constant. */
        return ENLSVG_IO_ERROR;
    file->bytes = bytes;
    file->size_bytes = (size_t)facts.st_size;
    return ENLSVG_OK;
}

static enlsvg_status enlsvg_map_path(const char *path, enlsvg_file *file)
{
    /* Without O_NONBLOCK a named pipe would hang here, before it can be refused. */
    const int descriptor = open(path, O_RDONLY | O_NONBLOCK);
    if (descriptor < 0)
        return ENLSVG_IO_ERROR;
    const enlsvg_status status = enlsvg_map_descriptor(descriptor, file);
    const int cause = errno;
    close(descriptor);
    errno = cause;
    return status;
}

static void enlsvg_end_mapping(const enlsvg_file *file)
{
    /* munmap() writes nothing, and takes the pointer only as an address. */
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    munmap((void *)(uintptr_t)file->bytes, file->size_bytes);
}

#endif

enlsvg_status enlsvg_map_file(const char *path, enlsvg_file *file)
{
    if (file == NULL)
        return ENLSVG_BAD_ARGUMENT;
    file->bytes = NULL;
    file->size_bytes = 0;
    return path == NULL ? (enlsvg_status)ENLSVG_BAD_ARGUMENT : enlsvg_map_path(path, file);
}

void enlsvg_unmap_file(enlsvg_file *file)
{
    if (file == NULL || file->bytes == NULL)
        return;
    enlsvg_end_mapping(file);
    file->bytes = NULL;
    file->size_bytes = 0;
}

#endif
