/* The side for WebAssembly under Node. WASI reaches only folders that were opened beforehand, and
 * knows no drives, so paths go to Node as they are. Streams are the C library's, on Node's own
 * descriptors. lib/bindings/npm/src/host.ts has the other end. */
#ifndef ENLSVG_OS_NODE_HOST_H
#define ENLSVG_OS_NODE_HOST_H

#include "lib/os/files.h"

#include <errno.h>

#ifdef __wasi__
#define HOST(name) __attribute__((import_module("host"), import_name(#name))) host_##name
#else
#define HOST(name) host_##name
#endif

typedef struct host_facts {
    uint64_t kind, size_bytes, disk, number;
} host_facts;

/* Each gives 0 or a value for errno. Text is from malloc(). */
int HOST(examine)(const char *path, host_facts *facts);
int HOST(examine_descriptor)(int descriptor, host_facts *facts);
int HOST(open)(const char *path, const char *flags, int *descriptor);
int HOST(real_path)(const char *path, char **real);
int HOST(link_target)(const char *path, char **target);
int HOST(can_write)(const char *path);
int HOST(make_folder)(const char *path);
int HOST(list_folder)(const char *path, char **names); /* Each is followed by a '/'. */
int HOST(copy_mode)(const char *path, int descriptor);
int HOST(rename)(const char *path, const char *target);
int HOST(remove)(const char *path);

/* These give their answers. */
int HOST(columns)(int descriptor); /* -1 if it is no terminal. */
char *HOST(from_utf16)(const char *bytes, size_t *size_bytes, bool big_endian);
bool HOST(is_windows)(void);
bool HOST(ignores_case)(void);
bool HOST(attempt)(bool (*run)(void *context), void *context);
_Noreturn void HOST(escape)(void);

static inline bool host_done(int cause)
{
    if (cause != 0)
        errno = cause;
    return cause == 0;
}

#endif
