#!/bin/sh
# amalgamate.sh FOLDER SOURCE... writes FOLDER/enlsvg.h, and the sources as FOLDER/enlsvg.c.
set -eu

folder=$1
shift
mkdir -p "$folder"

# Prints files, with each private header in place of the first line that includes it. What such a
# header declares becomes static, so that only public names are exported and more is inlined.
expand() {
    awk '
        function expand(path,    line, name, status) {
            printf "\n/* ==== %s ==== */\n\n", path
            while ((status = getline line <path) > 0) {
                if (line ~ /^#include "/) {
                    split(line, name, "\"")
                    if (name[2] ~ /\// && !seen[name[2]]++)
                        expand(name[2])
                } else if (path ~ /^(format|lib)\/.*h$/ && line !~ /^(static|typedef) / &&
                           line ~ /^[a-z][a-z0-9_ *]*[ *]enlsvg_[a-z0-9_]*\(/) {
                    print "static " line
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

/* Some of the format's functions are only for the baker. */
#ifdef __GNUC__
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-function"
#endif
END
    expand "$@"
    printf '\n#ifdef __GNUC__\n#pragma GCC diagnostic pop\n#endif\n'
} >"$folder/enlsvg.c"
