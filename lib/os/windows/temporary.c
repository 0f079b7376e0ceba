#include "lib/os/temporary.h"

#include "lib/os/paths.h"
#include "lib/os/text.h"
#include "lib/os/windows/native.h"

#include <errno.h>
#include <stdlib.h>

/* Virus scanners and indexers hold a file for a moment, so a refusal is not final at once. */
enum { REPLACE_TRIES = 20, MS_BETWEEN_TRIES = 50 };

static os_temporary *pending;
static SRWLOCK pending_lock = SRWLOCK_INIT;

static void delete_file(const char *path)
{
    wchar_t *native = os_native_path(path);
    if (native)
        DeleteFileW(native);
    free(native);
}

/* Runs on a thread of its own. The lock is kept, so that no file is made or replaced before the
 * next handler ends the program. A file that is still open goes when it is closed. */
static BOOL WINAPI remove_pending(DWORD event)
{
    (void)event;
    AcquireSRWLockExclusive(&pending_lock);
    for (const os_temporary *file = pending; file; file = file->next)
        delete_file(file->path);
    return FALSE;
}

void os_catch_interruptions(void)
{
    static LONG caught;
    if (!InterlockedExchange(&caught, 1))
        SetConsoleCtrlHandler(remove_pending, TRUE);
}

/* The name does not grow with the target's, which may be as long as a name can be. */
static char *new_name_beside(const char *target)
{
    static LONG serial;
    return os_format("%.*s.enlsvg-%lu-%ld.tmp", (int)os_folder_length(target), target,
                     GetCurrentProcessId(), InterlockedIncrement(&serial));
}

FILE *os_create_temporary(os_temporary *file, const char *target)
{
    HANDLE handle = INVALID_HANDLE_VALUE;
    char *name = NULL;
    AcquireSRWLockExclusive(&pending_lock);
    do {
        free(name);
        name = new_name_beside(target);
        if (name)
            handle = os_open_handle(name, GENERIC_WRITE, CREATE_NEW, FILE_ATTRIBUTE_NORMAL);
    } while (name && handle == INVALID_HANDLE_VALUE && errno == EEXIST);
    if (handle != INVALID_HANDLE_VALUE) {
        *file = (os_temporary){name, pending};
        pending = file;
    } else {
        free(name);
    }
    ReleaseSRWLockExclusive(&pending_lock);
    return os_stream_of(handle, "wb");
}

static void forget(os_temporary *file)
{
    AcquireSRWLockExclusive(&pending_lock);
    os_temporary **link = &pending;
    while (*link != file)
        link = &(*link)->next;
    *link = file->next;
    ReleaseSRWLockExclusive(&pending_lock);
    free(file->path);
    file->path = NULL;
}

bool os_sync(FILE *stream)
{
    return FlushFileBuffers(os_handle_of(stream)) || GetLastError() == ERROR_INVALID_FUNCTION ||
           os_fail_with(GetLastError());
}

/* Under the lock, so that Ctrl-C never finds the old file moved aside. */
static bool replace_patiently(const wchar_t *source, const wchar_t *target, const wchar_t *aside)
{
    for (int tries = 1;; tries++) {
        AcquireSRWLockExclusive(&pending_lock);
        const DWORD code = os_try_to_replace(source, target, aside);
        ReleaseSRWLockExclusive(&pending_lock);
        if (code == ERROR_SUCCESS)
            return true;
        if (tries == REPLACE_TRIES ||
            (code != ERROR_SHARING_VIOLATION && code != ERROR_ACCESS_DENIED))
            return os_fail_with(code);
        Sleep(MS_BETWEEN_TRIES);
    }
}

bool os_replace_with_temporary(os_temporary *file, const char *target)
{
    char *spare_name = new_name_beside(target);
    wchar_t *from = os_native_path(file->path), *to = os_native_path(target),
            *aside = spare_name ? os_native_path(spare_name) : NULL;
    const bool done = from && to && aside && replace_patiently(from, to, aside);
    free(spare_name);
    free(from);
    free(to);
    free(aside);
    if (done)
        forget(file);
    return done;
}

void os_remove_temporary(os_temporary *file)
{
    if (!file->path)
        return;
    delete_file(file->path);
    forget(file);
}
