#!/bin/sh
# macos.sh CPU: what "make install" would leave on a Mac. Nothing of it can be run here.
. tests/shell.sh
cpu=$1
build=$BUILD
. "$ROOT/tests/package/project.sh"

exits 0 make -C "$ROOT" "macos-$cpu" BUILD="$build" CROSS_CFLAGS="$CROSS_CFLAGS" \
    MACOS_GOALS=install MACOS_NAME_DIR= DESTDIR="$SCRATCH/stage" PREFIX='/opt/R&D tools'
prefix='/opt/R&D tools'
lib=stage$prefix/lib

loads() {
    llvm-objdump --macho --dylibs-used "$1" | sed -n 's/^\t\(.*\) (compat.*/\1/p'
}

exported_by_dylibs() {
    llvm-objdump --macho --exports-trie "$@" | sed -n 's/^0x[0-9A-F]* *_//p' | sort
}

for program in enlsvg enlsvg-compile; do
    prints 0 "/usr/lib/libiconv.2.dylib
/usr/lib/libSystem.B.dylib" loads "stage$prefix/bin/$program"
done
for library in libenlsvg libenlsvg_bake; do
    prints 0 "$library.1.dylib" readlink "$lib/$library.dylib"
    prints 0 "$library.$version.dylib" readlink "$lib/$library.1.dylib"
    prints 0 "$prefix/lib/$library.1.dylib
/usr/lib/libSystem.B.dylib" loads "$lib/$library.dylib"
done
prints 0 "$(declared "$ROOT"/include/*.h)" exported_by_dylibs "$lib/libenlsvg.dylib" "$lib/libenlsvg_bake.dylib"
prints 1 '' grep -rE -e '-l:|--exclude-libs|\.so\b' "$lib/pkgconfig" "$lib/cmake"

# The installed package, static and shared, from CMake.
sed -i -e 's/ C CXX/ C/' -e 's/ cpp_${library})/)/' -e '/add_executable(cpp_/d' project/CMakeLists.txt
linker='-fuse-ld=lld -mlinker-version=609'
exits 0 env LDFLAGS="$linker" cmake -S project -B out -G Ninja -DCMAKE_SYSTEM_NAME=Darwin \
    -DCMAKE_C_COMPILER=clang -DCMAKE_C_COMPILER_TARGET="$cpu-apple-macos11" \
    -DCMAKE_OSX_SYSROOT="$build/macos/sdk" -DCMAKE_INSTALL_NAME_TOOL=llvm-install-name-tool \
    -DCMAKE_PREFIX_PATH="$SCRATCH/stage$prefix" -DENLSVG_HOST_COMPILE="$ours/enlsvg-compile"
holds "a user's programs and plug-ins link" cmake --build out
prints 0 "$prefix/lib/libenlsvg.1.dylib
/usr/lib/libSystem.B.dylib" loads out/c_enlsvg

holds 'the amalgamations link' clang -target "$cpu-apple-macos11" -isysroot "$build/macos/sdk" \
    $linker -std=c11 -Wall -Wextra -Werror -DENLSVG_NO_ZSTD -DUSE_BAKER -I"$build/amalgamation" \
    -o user project/user.c "$build"/amalgamation/*.c

# Where the headers come from, on a machine with no micromamba.
mkdir -p bare 'my zig/libc/include/any-macos-any' 'my zig/libc/darwin'
for tool in sh sed cat dirname rm mkdir cp chmod; do ln -s "$(command -v $tool)" bare; done
echo header >'my zig/libc/include/any-macos-any/stdio.h'
echo stub >'my zig/libc/darwin/libSystem.tbd'
lay_out() {
    rm -rf sdk
    env ZIG_LIB="$1" PATH="$SCRATCH/bare" sh "$ROOT/tools/package/macos_sdk.sh" sdk conda &&
        cat sdk/usr/include/stdio.h sdk/usr/lib/libSystem.tbd | xargs
}
refuses 1 'or name its lib folder with ZIG_LIB' lay_out ''
refuses 1 "ZIG_LIB is 'bare', which lacks" lay_out bare
prints 0 'header stub' lay_out 'my zig'
for line in ' "lib_dir": "my zig",' '    .lib_dir = "my zig",'; do
    printf '%s\n' '#!/bin/sh' "echo '$line'" >bare/zig
    chmod +x bare/zig
    prints 0 'header stub' lay_out ''
done
