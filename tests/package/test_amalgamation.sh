#!/bin/sh
# The runtime as two files: clean as C and C++, free of dependencies, and within its size limits.
. tests/shell.sh

exits 0 make -C "$ROOT" amalgamation BUILD="$SCRATCH"
cd amalgamation
prints 0 'enlsvg.c enlsvg.h' sh -c 'ls | xargs'

exits 0 enlsvg-compile "$ROOT/docs/examples/castle.txt" -o packed.enlsvg
exits 0 enlsvg repack packed.enlsvg -o stored.enlsvg --compress none
answer="ok $(enlsvg lengths stored.enlsvg 5.5 56.5 105.5 34.5)"
strict='-O2 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wundef -Werror'
cc -I. -DUSE_AMALGAMATION -c -o user.o "$ROOT/tests/package/user.c"

for compiler in 'cc -std=c11' 'c++ -x c++ -std=c++11' 'clang -std=c11' 'clang++ -x c++ -std=c++20'; do
    command -v "${compiler%% *}" >/dev/null || continue
    holds "$compiler, with zstd" $compiler $strict -c -o packed.o enlsvg.c
    cc -o user user.o packed.o -l:libzstd.a
    prints 0 "$answer" ./user packed.enlsvg

    holds "$compiler, without zstd" $compiler $strict -DENLSVG_NO_ZSTD -c -o stored.o enlsvg.c
    cc -o user user.o stored.o
    prints 0 "$answer" ./user stored.enlsvg
    prints 1 'needs-zstd 0.000000' ./user packed.enlsvg
done

# The bare runtime needs only these of the C library.
cc -std=c11 -Os -fno-stack-protector -U_FORTIFY_SOURCE -DENLSVG_NO_ZSTD -DENLSVG_NO_FILE -c enlsvg.c
prints 1 '' sh -c 'nm -u enlsvg.o | grep -vE " (mem(cpy|move|set|cmp)|strcmp|_GLOBAL_OFFSET_TABLE_)$"'
prints 1 '' sh -c 'nm -g --defined-only enlsvg.o | grep -v " enlsvg_"'
prints 0 0 sh -c "size -A enlsvg.o | awk '\$1 ~ /^.(data|bss)\$/ { n += \$2 } END { print n + 0 }'"

holds 'the code and the stack are within their limits' make -C "$ROOT" footprint BUILD="$SCRATCH"
