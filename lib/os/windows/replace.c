#include "lib/os/windows/native.h"

#include <stdlib.h>
#include <string.h>
#include <wchar.h>

/* FILE_RENAME_INFO as Windows 10 reads it for FileRenameInfoEx; older headers have neither. */
typedef struct rename_request {
    DWORD flags;
    HANDLE folder;
    DWORD name_bytes;
    wchar_t name[];
} rename_request;
enum { RENAME_INFO_EX = 22, RENAME_REPLACES = 1, RENAME_AS_POSIX = 2 };

/* One step, even while the target is open; but only on NTFS, and since Windows 10. */
static bool rename_as_posix(const wchar_t *source, const wchar_t *target)
{
    const size_t name_bytes = wcslen(target) * sizeof *target;
    const size_t request_bytes = sizeof(rename_request) + name_bytes + sizeof *target;
    rename_request *request = calloc(1, request_bytes);
    if (!request)
        return false;
    request->flags = RENAME_REPLACES | RENAME_AS_POSIX;
    request->name_bytes = (DWORD)name_bytes;
    memcpy(request->name, target, name_bytes + sizeof *target);
    HANDLE file = CreateFileW(source, DELETE, OS_SHARE_ALL, NULL, OPEN_EXISTING, 0, NULL);
    bool done = false;
    if (file != INVALID_HANDLE_VALUE) {
        done = SetFileInformationByHandle(file, (FILE_INFO_BY_HANDLE_CLASS)RENAME_INFO_EX, request,
                                          (DWORD)request_bytes);
        CloseHandle(file);
    }
    free(request);
    return done;
}

/* DeleteFileW() refuses a file that is mapped. This way it goes when its last user is done. */
static void delete_when_closed(const wchar_t *path)
{
    SetFileAttributesW(path, FILE_ATTRIBUTE_HIDDEN);
    HANDLE file = CreateFileW(path, DELETE, OS_SHARE_ALL, NULL, OPEN_EXISTING,
                              FILE_FLAG_DELETE_ON_CLOSE, NULL);
    if (file != INVALID_HANDLE_VALUE)
        CloseHandle(file);
}

/* A file that is mapped or read-only cannot be replaced, but can be renamed. */
static DWORD move_old_aside(const wchar_t *source, const wchar_t *target, const wchar_t *aside)
{
    const DWORD attributes = GetFileAttributesW(target);
    if (!MoveFileExW(target, aside, 0))
        return GetLastError();
    if (!MoveFileExW(source, target, 0)) {
        const DWORD code = GetLastError();
        MoveFileExW(aside, target, 0);
        return code;
    }
    if (attributes & FILE_ATTRIBUTE_READONLY)
        SetFileAttributesW(target, attributes);
    delete_when_closed(aside);
    return ERROR_SUCCESS;
}

DWORD os_try_to_replace(const wchar_t *source, const wchar_t *target, const wchar_t *aside)
{
    if (MoveFileExW(source, target, MOVEFILE_REPLACE_EXISTING))
        return ERROR_SUCCESS;
    const DWORD code = GetLastError();
    /* INVALID_FILE_ATTRIBUTES, for a target that is not there, has this bit too. */
    if (GetFileAttributesW(target) & FILE_ATTRIBUTE_DIRECTORY)
        return code;
    return rename_as_posix(source, target) ? ERROR_SUCCESS : move_old_aside(source, target, aside);
}
