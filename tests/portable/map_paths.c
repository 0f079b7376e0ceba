/* Checks the names that enlsvg_map_file() gives to Windows. Wine itself has no limit on paths. */
#define WIN32_LEAN_AND_MEAN
#include <stdio.h>
#include <windows.h>

static WCHAR opened[32768];

static HANDLE note_name(const WCHAR *name)
{
    lstrcpynW(opened, name, ARRAYSIZE(opened));
    return INVALID_HANDLE_VALUE;
}

#define CreateFileW(name, ...) note_name(name)
#include "lib/runtime/file/mapping.c" /* NOLINT(bugprone-suspicious-include) */

/* A %s stands for this many letters. */
static int differs(const char *given, int letters, const char *expected)
{
    static char name[40000], path[41000], wanted[41000], seen[41000];
    enlsvg_file file;
    memset(name, 'a', sizeof name);
    name[letters] = '\0';
    snprintf(path, sizeof path, given, name);
    snprintf(wanted, sizeof wanted, expected, name);
    opened[0] = L'\0';
    enlsvg_map_file(path, &file);
    WideCharToMultiByte(CP_UTF8, 0, opened, -1, seen, sizeof seen, NULL, NULL);
    return strcmp(seen, wanted) != 0 && printf("%s with %d gave %.400s\n", given, letters, seen);
}

int main(void)
{
    if (!SetCurrentDirectoryA("C:\\windows"))
        return 2;
    return differs("maps/%s", 9, "maps/%s") | differs("C:\\%s", 257, "\\\\?\\C:\\%s") |
           differs("C:/x/../\xC3\xBC/%s", 9000, "\\\\?\\C:\\\xC3\xBC\\%s") |
           differs("%s", 250, "\\\\?\\C:\\windows\\%s") |
           differs("\\\\server\\share\\%s", 300, "\\\\?\\UNC\\server\\share\\%s") |
           differs("\\\\?\\C:\\%s", 300, "\\\\?\\C:\\%s") | differs("C:\\%s", 39000, "");
}
