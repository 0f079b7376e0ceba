#include "lib/os/text.h"

#include "lib/os/node/host.h"

/* wasi-libc's iconv() converts only ASCII. */
char *os_from_utf16(const char *bytes, size_t *size_bytes, bool big_endian)
{
    return host_from_utf16(bytes, size_bytes, big_endian);
}
