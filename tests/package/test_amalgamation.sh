#!/bin/sh
# The runtime and the baker as one file each: clean, free of dependencies, and fit for one program.
. tests/shell.sh

exits 0 make -C "$ROOT" amalgamation BUILD="$SCRATCH"
prints 0 "$( (ls "$ROOT/include" && printf '%s\n' enlsvg.c enlsvg_bake.c enlsvg_owned.c) | sort)" ls amalgamation

# Two files are enough for the runtime.
cp amalgamation/enlsvg.c amalgamation/enlsvg.h .

exits 0 enlsvg-compile "$ROOT/docs/examples/castle.txt" -o packed.enlsvg
exits 0 enlsvg repack packed.enlsvg -o stored.enlsvg --compress none
answer="ok $(enlsvg lengths stored.enlsvg 5.5 56.5 105.5 34.5)"
strict='-O2 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wundef -Werror'
cc -I. -DUSE_TWO_FILES -c -o user.o "$ROOT/tests/package/user.c"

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

awk '/^```/ { inside = /^```c$/ && !done; done = done || inside; next } inside' "$ROOT/README.md" >walk.c
cp stored.enlsvg castle.enlsvg
holds "the README's program compiles" cc -Iamalgamation -o walk walk.c stored.o
holds 'and finds its path' ./walk

holds 'the owned objects compile' cc -std=c11 $strict -c amalgamation/enlsvg_owned.c
holds 'and need only the runtime' cc -Iamalgamation -o walk walk.c enlsvg_owned.o stored.o

# bake_with COMPILER FLAG...: leaves the object in baker.o, and what it bakes of the castle in baked.
bake_with() {
    holds "the baker, with $*" "$@" $strict -O0 -c -o baker.o amalgamation/enlsvg_bake.c
    cc -Iamalgamation -o bake_text "$ROOT/tests/package/bake_text.c" baker.o $libraries
    ./bake_text <"$ROOT/docs/examples/castle.txt" >baked
}
libraries='-l:libzstd.a -pthread -lm'
bake_with cc -std=gnu11
holds 'it writes what enlsvg-compile writes' cmp baked packed.enlsvg
libraries=
bake_with "$(command -v clang || echo cc)" -std=c11 -DENLSVG_NO_ZSTD -DENLSVG_NO_THREADS
holds 'with no library it stores the same content' cmp baked stored.enlsvg
prints 1 '' sh -c 'nm -u baker.o | grep -vE " (mem[a-z]*|str[a-z]*|v?snprintf|malloc|free|l*abs|_.*)$"'
prints 1 '' sh -c 'nm -g --defined-only baker.o | grep -v " enlsvg_"'
cc -Iamalgamation -DUSE_BAKER -o user "$ROOT/tests/package/user.c" baker.o stored.o
prints 0 'ok 3.162278' ./user

# Sources may give one name to different things, and a member may share it.
mkdir -p lib/bake
echo 'typedef struct enlsvg_box { int size; } enlsvg_box;' >lib/bake/box.h
for name in one two; do
    cat >lib/bake/$name.c <<END
#include "lib/bake/box.h"

#define MOST '$(echo $name | cut -c1)'
enum { FIRST = 1, COUNT = sizeof "/* $name" };
typedef struct size {
    int size, sizes[COUNT];
    int (*twice)(int);
} size;
typedef int (*enlsvg_action)(int);
static const int enlsvg_sizes[] = {FIRST, MOST};

static int twice(int value)
{
    return 2 * value;
}

int enlsvg_$name(const enlsvg_box *box)
{
    const enlsvg_action act = twice;
    const size own = {.size = box->size, .sizes = {enlsvg_sizes[0]}, .twice = act};
    return own.twice(own.size + own.sizes[0]);
}
END
done
awk -f "$ROOT/tools/package/amalgamate.awk" lib/bake/one.c lib/bake/two.c >both.c
echo 'int main(void) { enlsvg_box box = {4}; return enlsvg_one(&box) + enlsvg_two(&box); }' >>both.c
holds 'private names do not clash' cc $strict -o both both.c
exits 20 ./both

holds 'opening and finding paths is within its limit' make -C "$ROOT" footprint BUILD="$SCRATCH"
