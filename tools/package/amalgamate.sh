#!/bin/sh
# amalgamate.sh FOLDER writes the runtime as enlsvg.c, the objects that own their memory as
# enlsvg_owned.c and the baker as enlsvg_bake.c, beside the public headers.
set -eu
export LC_ALL=C

folder=$1
mkdir -p "$folder"

sources() {
    find "$@" -name '*.c' | sort
}

# join OWN_HEADERS BORROWED_FOLDER takes the sources' names on its input.
join() {
    cat <<'END'

/* Each library uses only some of the format's inline functions. C's constants are enums, and C++20
 * frowns on arithmetic with them. */
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wunused-function"
#pragma clang diagnostic ignored "-Wunknown-warning-option"
#pragma clang diagnostic ignored "-Wdeprecated-anon-enum-enum-conversion"
#pragma clang diagnostic ignored "-Wdeprecated-enum-enum-conversion"
#pragma clang diagnostic ignored "-Wdeprecated-enum-float-conversion"
#elif defined(__GNUC__) && __GNUC__ >= 11 && defined(__cplusplus)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-enum-enum-conversion"
#pragma GCC diagnostic ignored "-Wdeprecated-enum-float-conversion"
#endif
END
    xargs awk -v own="$1" -v borrowed="$2" -f tools/package/amalgamate.awk
    cat <<'END'

#ifdef __clang__
#pragma clang diagnostic pop
#elif defined(__GNUC__) && __GNUC__ >= 11 && defined(__cplusplus)
#pragma GCC diagnostic pop
#endif
END
}

# enlsvg.c and enlsvg.h are enough by themselves, so the second holds enlsvg_file.h too.
runtime_header() {
    cat include/enlsvg.h
    echo
    grep -v '^#include "' include/enlsvg_file.h
}

# In both, what calls the system comes last, so that its headers cannot disturb the rest.
runtime() {
    cat <<'END'
/* The enlsvg runtime, made by "make amalgamation". It is C11 and C++11.
 *
 * -DENLSVG_NO_ZSTD  opens only stored files, and needs no library; otherwise link libzstd.a.
 * -DENLSVG_NO_FILE  leaves out enlsvg_map_file(), the only call to the operating system. */
#if defined(__linux__) && defined(__STRICT_ANSI__) && !defined(_POSIX_C_SOURCE)
#define _POSIX_C_SOURCE 200809L
#endif
#include "enlsvg.h"
END
    {
        sources format lib/runtime | grep -vx -e lib/runtime/api/inspect.c -e lib/runtime/file/mapping.c
        echo lib/runtime/file/mapping.c
    } | join 'enlsvg.h enlsvg_file.h' ''
}

owned() {
    echo '/* The calls of enlsvg_owned.h, made by "make amalgamation". It is C11; link enlsvg.c too. */'
    echo '#include "enlsvg_owned.h"'
    sources lib/owned | join enlsvg_owned.h ''
}

baker() {
    cat <<'END'
/* The enlsvg baker, made by "make amalgamation". It is C11, and links with or without the runtime.
 *
 * -DENLSVG_NO_ZSTD     writes only stored files; otherwise link libzstd.a.
 * -DENLSVG_NO_THREADS  bakes on the calling thread, and makes no call to the operating system. */
#if defined(__linux__) && !defined(ENLSVG_NO_THREADS) && !defined(_GNU_SOURCE)
#define _GNU_SOURCE
#endif

/* A bake must give the same bytes on every machine, so no multiplication is fused with a sum. */
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(__GNUC__) && !defined(__STRICT_ANSI__)
#pragma GCC optimize("fp-contract=off")
#elif defined(_MSC_VER)
#pragma fp_contract(off)
#endif

#include "enlsvg_bake.h"
END
    sources format lib/bake lib/os/machine | join 'enlsvg.h enlsvg_bake.h' format/
}

cp include/* "$folder"
runtime_header >"$folder/enlsvg.h"
runtime >"$folder/enlsvg.c"
owned >"$folder/enlsvg_owned.c"
baker >"$folder/enlsvg_bake.c"
