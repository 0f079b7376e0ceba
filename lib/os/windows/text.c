#include "lib/os/text.h"

#include "lib/os/windows/native.h"

#include <limits.h>
#include <stdlib.h>

char *os_from_utf16(const char *bytes, size_t *size_bytes, bool big_endian)
{
    const size_t count = *size_bytes / 2, room = 3 * count;
    if (*size_bytes % 2 || room > INT_MAX)
        return NULL;
    wchar_t *wide = malloc(*size_bytes);
    char *text = calloc(room + 1, 1);
    int length = 0;
    if (wide && text) {
        const unsigned char *pair = (const unsigned char *)bytes;
        for (size_t i = 0; i < count; i++, pair += 2)
            wide[i] = (wchar_t)(pair[big_endian] | pair[!big_endian] << 8);
        length = WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide, (int)count, text,
                                     (int)room, NULL, NULL);
    }
    free(wide);
    if (length == 0) {
        free(text);
        return NULL;
    }
    *size_bytes = (size_t)length;
    return text;
}

/* Windows has no stream in memory, but keeps a file that is marked temporary in its cache. */
bool os_begin_capture(os_capture *capture)
{
    wchar_t folder[MAX_PATH + 1], path[MAX_PATH + 1];
    *capture = (os_capture){0};
    /* A build's sandbox may leave TEMP unset, or name a folder that is not there. */
    if (!(GetTempPathW(MAX_PATH + 1, folder) && GetTempFileNameW(folder, L"enl", 0, path)) &&
        !GetTempFileNameW(L".", L"enl", 0, path))
        return os_fail_with(GetLastError());
    HANDLE handle =
        CreateFileW(path, GENERIC_READ | GENERIC_WRITE, OS_SHARE_ALL, NULL, OPEN_EXISTING,
                    FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE, NULL);
    if (handle == INVALID_HANDLE_VALUE) {
        os_fail_with(GetLastError());
        DeleteFileW(path);
    }
    capture->stream = os_stream_of(handle, "w+b");
    return capture->stream != NULL;
}

bool os_end_capture(os_capture *capture)
{
    FILE *stream = capture->stream;
    const long length = fflush(stream) == 0 && !ferror(stream) ? ftell(stream) : -1;
    capture->length = length < 0 ? 0 : (size_t)length;
    capture->text = length < 0 ? NULL : calloc(capture->length + 1, 1);
    if (capture->text && (fseek(stream, 0, SEEK_SET) != 0 ||
                          fread(capture->text, 1, capture->length, stream) != capture->length)) {
        free(capture->text);
        capture->text = NULL;
    }
    fclose(stream);
    return capture->text != NULL;
}
