#!/bin/sh
# portable.sh list | reference | PLATFORM
#
# The reference is gcc -O0 on this machine: it bakes a set of maps, and answers every kind of query
# on them. A platform must give the same files, or the same bits in every answer.
if [ "$1" = list ]; then
    sed -n 's/^\([a-z][a-zA-Z0-9-]*\)) .*/\1/p' "$0" | grep -vx reference
    exit
fi
. tests/shell.sh

here=$ROOT/tests/portable
support=$ROOT/tests/support
shared=$BUILD/portable
runtime=$BUILD/amalgamation/enlsvg.c
baker=$BUILD/amalgamation/enlsvg_bake.c
strict="-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror"
# GNU C, since there gcc fuses multiplications with additions unless the source prevents it.
common="-std=gnu11 -DENLSVG_TESTS_NO_CMOCKA -I$ROOT/include -I$ROOT"
host_zstd="$(pkg-config --cflags libzstd) -L$(pkg-config --variable=libdir libzstd) -lzstd"

# zstd_for MACHINE NAME: the flags for what portable.mk has built from zstd's sources.
zstd_for() {
    echo "-isystem $BUILD/libraries/$1/include -L$BUILD/libraries/$1/lib -l$2"
}

# build_answers ZSTD_FLAGS COMPILER FLAG...
build_answers() {
    zstd=$1
    shift
    "$@" -std=gnu11 ${zstd%%-L*} $strict -c -o runtime.o "$runtime"
    "$@" $common -o answers.exe "$here/answers.c" "$support/ask.c" "$support/ask_moves.c" \
        "$support/clutter.c" "$support/march.c" runtime.o $zstd
}

# same_answers [EMULATOR...]
same_answers() {
    cp -R "$shared/maps" .
    "$@" ./answers.exe maps/* >answers.txt
    holds "$(wc -l <answers.txt) digests equal the reference's" \
        diff --strip-trailing-cr "$shared/answers.txt" answers.txt
}

# build_baker ZSTD_FLAGS COMPILER FLAG...: the amalgamation, which must need no flag to be exact.
build_baker() {
    zstd=$1
    shift
    "$@" -std=gnu11 ${zstd%%-L*} $strict -c -o baker.o "$baker"
    "$@" $common -o bake.exe "$here/bake_maps.c" "$support/scene.c" "$support/generate.c" \
        "$support/mosaic.c" "$support/squad.c" "$support/country.c" baker.o $zstd -lm
    mkdir maps
}

# same_files [EMULATOR...]
same_files() {
    "$@" ./bake.exe
    holds "$(ls maps | wc -l) baked files equal the reference's" diff -r "$shared/maps" maps
}

make_reference() {
    build_baker "$host_zstd" gcc -O0 -pthread
    ./bake.exe
    build_answers "$host_zstd" gcc -O0
    ./answers.exe maps/* >answers.txt
    ! cmp -s maps/00-stored maps/00-compressed || fail 'no file was compressed'
    mv maps answers.txt "$shared"
}

node_wasi() {
    node --no-warnings --experimental-wasi-unstable-preview1 "$here/run_wasi.js" "$@"
}

check_wasm() {
    build_answers "$(zstd_for wasm unzstd)" clang --target=wasm32-wasi -DENLSVG_NO_FILE "$@"
    same_answers node_wasi
}

check_windows() {
    build_answers "$(zstd_for windows unzstd)" x86_64-w64-mingw32-gcc "$@"
    same_answers wine
}

check_big_endian() {
    build_answers '' s390x-linux-gnu-gcc -static -O2 -DENLSVG_NO_ZSTD
    for file in "$shared/maps/00-stored" "$shared/maps/00-compressed"; do
        refuses 1 big-endian qemu-s390x ./answers.exe "$file"
    done
}

# There is no start-up code and no system call to link with, so a use of the heap cannot link.
check_cortex_m() {
    for cpu in cortex-m0 cortex-m4; do
        gcc="arm-none-eabi-gcc -mthumb -mcpu=$cpu"
        $gcc -std=c11 -Os $strict -DENLSVG_NO_ZSTD -DENLSVG_NO_FILE -c -o runtime.o "$runtime"
        holds "the whole runtime links for a $cpu" \
            $gcc -nostdlib -Wl,--entry=enlsvg_open -o firmware.elf runtime.o -lc -lgcc
        prints 1 '' sh -c 'arm-none-eabi-nm firmware.elf | grep -e alloc -e sbrk'
        prints 0 0 sh -c "arm-none-eabi-size firmware.elf | awk 'NR == 2 { print \$2 + \$3 }'"
        holds "it is within the limit" python3 "$ROOT/tools/package/footprint.py" "$runtime" $gcc
        echo "$output"
    done
}

on_host() {
    build_answers "$host_zstd" "$@"
    same_answers
}

# on_qemu MACHINE COMPILER FLAG...
on_qemu() {
    machine=$1
    shift
    build_answers "$(zstd_for "$machine" unzstd)" "$@" -static
    same_answers "qemu-$machine"
}

baker_on_host() {
    build_baker "$host_zstd" "$@" -pthread
    same_files
}

baker_on_aarch64() {
    build_baker "$(zstd_for aarch64 zstd)" aarch64-linux-gnu-gcc -O2 -static -pthread
    same_files qemu-aarch64
}

# With no zstd every file is stored, whatever its name.
baker_on_wasm() {
    build_baker '' clang --target=wasm32-wasi -O2 -DENLSVG_NO_ZSTD -DENLSVG_NO_THREADS
    node_wasi ./bake.exe
    for file in "$shared"/maps/*-stored; do
        exits 0 cmp "$file" "maps/${file##*/}"
    done
    echo "ok the stored files equal the reference's"
}

case $1 in
reference) make_reference ;;
gcc-fast-math) on_host gcc -O3 -ffast-math -march=native ;;
gcc-Os) on_host gcc -Os ;;
clang-O0) on_host clang -O0 ;;
clang-fast-math) on_host clang -O3 -ffast-math -march=native ;;
aarch64-O0) on_qemu aarch64 aarch64-linux-gnu-gcc -O0 ;;
aarch64-fast-math) on_qemu aarch64 aarch64-linux-gnu-gcc -O3 -ffast-math ;;
arm32-O0) on_qemu arm arm-linux-gnueabihf-gcc -O0 ;;
arm32-fast-math) on_qemu arm arm-linux-gnueabihf-gcc -O3 -ffast-math -mfpu=neon-vfpv4 ;;
wasm-O0) check_wasm -O0 ;;
wasm-fast-math) check_wasm -O3 -ffast-math ;;
windows-O0) check_windows -O0 ;;
windows-fast-math) check_windows -O3 -ffast-math ;;
big-endian) check_big_endian ;;
cortex-m) check_cortex_m ;;
baker-gcc) baker_on_host gcc -O3 -march=native ;;
baker-clang) baker_on_host clang -O3 -march=native ;;
baker-aarch64) baker_on_aarch64 ;;
baker-wasm) baker_on_wasm ;;
*) fail "there is no platform named $1" ;;
esac
