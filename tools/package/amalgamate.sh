#!/bin/sh
# amalgamate.sh FOLDER SOURCE... writes FOLDER/enlsvg.h, and the sources as FOLDER/enlsvg.c.
set -eu

folder=$1
shift
mkdir -p "$folder"

# Prints files, with each private header in place of the first line that includes it.
expand() {
    awk '
        function expand(path,    line, name, status) {
            printf "\n/* ==== %s ==== */\n\n", path
            while ((status = getline line <path) > 0) {
                if (line ~ /^#include "/) {
                    split(line, name, "\"")
                    if (name[2] ~ /\// && !seen[name[2]]++)
                        expand(name[2])
                } else {
                    print line
                }
            }
            if (status < 0) {
                print "cannot read " path >"/dev/stderr"
                exit 1
            }
            close(path)
        }
        BEGIN { for (i = 1; i < ARGC; i++) expand(ARGV[i]) }' "$@"
}

{
    echo '/* The enlsvg runtime, made by "make amalgamation". Build it with enlsvg.c. */'
    expand include/enlsvg.h include/enlsvg_file.h
} >"$folder/enlsvg.h"

{
    cat <<'END'
/* The enlsvg runtime, made by "make amalgamation". It is C11 and C++11.
 *
 * -DENLSVG_NO_ZSTD  opens only stored files, and needs no library; otherwise link libzstd.a.
 * -DENLSVG_NO_FILE  leaves out enlsvg_map_file(), the only call to the operating system. */
#if defined(__linux__) && defined(__STRICT_ANSI__) && !defined(_POSIX_C_SOURCE)
#define _POSIX_C_SOURCE 200809L
#endif
#include "enlsvg.h"

/* Some of the format's inline functions are only for the baker. */
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wunused-function"
#endif
END
    expand "$@"
    printf '\n#ifdef __clang__\n#pragma clang diagnostic pop\n#endif\n'
} >"$folder/enlsvg.c"
