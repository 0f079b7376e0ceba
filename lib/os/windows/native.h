/* Between our UTF-8 and errno, and Windows' UTF-16 and error codes. What is returned is from
 * malloc(); after NULL, errno has the cause. */
#ifndef ENLSVG_OS_WINDOWS_NATIVE_H
#define ENLSVG_OS_WINDOWS_NATIVE_H

#include <stdbool.h>
#include <stdio.h>

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

enum { OS_SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE };

wchar_t *os_widen(const char *text);
char *os_narrow(const wchar_t *text);

/* The full path, in a form that may be longer than MAX_PATH. */
wchar_t *os_native_path(const char *path);

/* Sets errno from an error code of Windows, and returns false. */
bool os_fail_with(DWORD code);

/* CreateFileW() that keeps no other program from the file, and sets errno. */
HANDLE os_open_handle(const char *path, DWORD access, DWORD disposition, DWORD flags);

/* A binary stream that takes over the handle, which may be INVALID_HANDLE_VALUE. */
FILE *os_stream_of(HANDLE handle, const char *mode);
HANDLE os_handle_of(FILE *stream);

/* replace.c: one try at renaming over a file that a running game may hold. `aside` is a free name
 * beside `target`, by which the old file may go for a while. Returns ERROR_SUCCESS, or the code of
 * why `target` is as it was. */
DWORD os_try_to_replace(const wchar_t *source, const wchar_t *target, const wchar_t *aside);

#endif
