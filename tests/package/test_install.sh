#!/bin/sh
# Installs from the source archive and from a clone, and builds a user's programs against each.
. tests/shell.sh

# Unoptimised, since the project is built twice here.
export CFLAGS=-O0
ours=$BUILD
unset BUILD PREFIX DESTDIR
jobs=-j$(getconf _NPROCESSORS_ONLN)
cp -R "$ROOT/tests/package" project
cp "$ROOT"/docs/examples/castle.* project
exits 0 enlsvg-compile project/castle.txt -o ours.enlsvg
through_castle="ok $(enlsvg lengths ours.enlsvg 5.5 56.5 105.5 34.5)"
round_rock='ok 3.162278'
version=$(enlsvg --version | cut -d' ' -f2)
PATH=${PATH#"$ours":}

declared() {
    cat "$@" | tr '\n' ' ' | grep -o 'ENLSVG_API [a-z0-9_ *]*(' | grep -o 'enlsvg_[a-z_]*($' | tr -d '(' | sort
}

exported() {
    nm -D --defined-only "$1" | awk '{ print $3 }' | sort
}

check_libraries() {
    prints 0 "$(declared "$1/include/enlsvg.h" "$1/include/enlsvg_file.h")" exported "$1/lib/libenlsvg.so"
    prints 0 "$(declared "$1/include/enlsvg_bake.h")" exported "$1/lib/libenlsvg_bake.so"
    for library in libenlsvg libenlsvg_bake; do
        prints 0 "$library.so.1" sh -c "objdump -p '$1/lib/$library.so' | awk '/SONAME/ { print \$2 }'"
        prints 1 '' sh -c "nm -g --defined-only '$1/lib/$library.a' | grep ' [A-Z] ' | grep -v ' enlsvg_'"
    done
}

check_pkg_config() {
    export PKG_CONFIG_PATH="$1/lib/pkgconfig"
    prints 0 "$version" pkg-config --modversion enlsvg
    exits 0 "$1/bin/enlsvg-compile" project/castle.txt -o castle.enlsvg
    prints 0 'castle.enlsvg: ok' "$1/bin/enlsvg" verify castle.enlsvg
    for compiler in 'cc -std=c11' 'c++ -std=c++11 -x c++'; do
        build="$compiler -Wall -Wextra -Wpedantic -Werror -o user project/user.c"
        eval "$build $(pkg-config --cflags --libs enlsvg)"
        prints 0 "$through_castle" env LD_LIBRARY_PATH="$1/lib" ./user castle.enlsvg
        eval "$build -DUSE_BAKER $(pkg-config --cflags --libs enlsvg-bake)"
        prints 0 "$round_rock" env LD_LIBRARY_PATH="$1/lib" ./user
        eval "$build -static $(pkg-config --static --cflags --libs enlsvg)"
        prints 0 "$through_castle" ./user castle.enlsvg
        eval "$build -static -DUSE_BAKER $(pkg-config --static --cflags --libs enlsvg-bake)"
        prints 0 "$round_rock" ./user
    done
    unset PKG_CONFIG_PATH
}

bakes() {
    exits 0 cmake --build out
    echo "$output" | grep -c Baking || true
}

# check_cmake PREFIX GENERATOR
check_cmake() {
    rm -rf out
    exits 0 cmake -S project -B out -G "$2" -DCMAKE_PREFIX_PATH="$1"
    prints 0 1 bakes
    for language in c cpp; do
        for kind in '' _static; do
            prints 0 "$through_castle" "out/${language}_enlsvg$kind" out/maps/castle.enlsvg
            prints 0 "$round_rock" "out/${language}_bake$kind"
        done
    done
    prints 0 0 bakes
    # Only the depfile knows of the doors.
    touch project/castle.doors
    prints 0 1 bakes
}

exits 0 make -C "$ROOT" dist BUILD="$SCRATCH/dist"
tar -xzf "dist/enlsvg-$version.tar.gz"
source=enlsvg-$version
exits 0 make -C "$source" dist BUILD="$SCRATCH/again"
prints 0 "$(tar -tzf dist/*.tar.gz)" tar -tzf again/*.tar.gz

repository=$ROOT
if [ ! -e "$ROOT/.git" ]; then
    repository=$SCRATCH/repository
    cp -R "$source" repository
    git -C repository init -q
    git -C repository add -A
    git -C repository -c user.name=test -c user.email= commit -qm 'The archive'
fi

# From the archive, staged as a packager would, and then used from another place than PREFIX.
holds 'the archive installs' make -C "$source" "$jobs" install DESTDIR="$SCRATCH/stage" PREFIX=/opt/e
prints 0 "./bin/enlsvg ./bin/enlsvg-compile ./include/enlsvg.h ./include/enlsvg_bake.h \
./include/enlsvg_file.h ./share/man/man1/enlsvg-compile.1 ./share/man/man1/enlsvg.1" \
    sh -c 'cd stage/opt/e && find . -type f ! -path "./lib/*" | sort | xargs'
prints 1 '' grep -rl "$SCRATCH" stage/opt/e/lib/pkgconfig stage/opt/e/lib/cmake
check_libraries "$SCRATCH/stage/opt/e"
check_cmake "$SCRATCH/stage/opt/e" Ninja
exits 0 make -C "$source" uninstall DESTDIR="$SCRATCH/stage" PREFIX=/opt/e
prints 0 '' find stage ! -type d

# From a clone, into a folder whose name needs quoting.
prefix="$SCRATCH/R&D tools"
git -c advice.detachedHead=false clone -q "file://$repository" clone
holds 'a clone installs' make -C clone "$jobs" install PREFIX="$prefix"
prints 0 '' git -C clone status --porcelain
rm -rf clone "$source"
check_pkg_config "$prefix"
check_cmake "$prefix" 'Unix Makefiles'
