#!/bin/sh
# What is particular to the programs on Windows. BUILD has them under Wine, and HOST has Linux's.
. tests/shell.sh
cp -R "$ROOT/tests/import/maps" maps
cp "$ROOT"/docs/examples/castle.* maps
here="Z:$(pwd -P | tr / \\\\)"

# same_content MAP OPTION...
same_content() {
    exits 0 "$HOST/enlsvg-compile" -o linux.enlsvg "$@"
    exits 0 enlsvg-compile -o windows.enlsvg "$@"
    hash=$("$HOST/enlsvg" info linux.enlsvg | grep content_hash)
    holds "$* has Linux's content" test "$hash" = "$("$HOST/enlsvg" info windows.enlsvg | grep content_hash)"
}
# Every sample that is a map and needs no option.
for map in maps/*.*; do
    ! "$HOST/enlsvg-compile" -o linux.enlsvg "$map" 2>/dev/null || same_content "$map"
done
same_content maps/shapes.tmx --shapes --layer Walls/packed
same_content maps/castle.txt --index landmarks --tile-size 0.1x0.3 --origin -3,4.7 --y-up
same_content maps/castle.txt --doors maps/castle.doors --agent-radius 0.3 --jobs 4
prints 0 "$("$HOST/enlsvg" path linux.enlsvg 5.5 56.5 105.5 34.5)" \
    enlsvg path linux.enlsvg 5.5 56.5 105.5 34.5

exits 0 enlsvg-compile maps/castle.txt -o castle.enlsvg
exits 0 enlsvg-compile maps/room.tmx -o room.enlsvg
enlsvg-compile - -o - -q <maps/castle.txt | cat >piped.enlsvg
holds 'standard output is binary' cmp piped.enlsvg castle.enlsvg
prints 0 '-: ok' sh -c 'cat castle.enlsvg | enlsvg verify -'
prints 0 '' enlsvg-compile maps/castle.txt -o NUL -q

mkdir 'карты 地図'
cp -R maps/tiles maps/room.tmx 'карты 地図'
echo '門🚪 0 0 1 1' >'карты 地図/ü.doors'
exits 0 enlsvg-compile 'карты 地図\room.tmx' --doors 'карты 地図/ü.doors' -o '🗺.enlsvg'
prints 0 '🗺.enlsvg: ok' enlsvg verify '🗺.enlsvg'
holds "a door's name is an argument" enlsvg render '🗺.enlsvg' --closed '門🚪' -o '絵.png'
holds 'and the picture is written' test -s '絵.png'
refuses 1 'нет.tmx: ' enlsvg-compile нет.tmx -o x

# names_tileset AS LISTED: a map that names its tileset so is baked, and its depfile lists that.
names_tileset() {
    TILESET=$1 awk '{ n = index($0, "tiles/stone.tsj") }
        n { $0 = substr($0, 1, n - 1) ENVIRON["TILESET"] substr($0, n + 15) } 1' \
        maps/room.tmx >maps/named.tmx
    exits 0 enlsvg-compile 'maps\named.tmx' -o "$here\\named.enlsvg" --depfile named.d
    holds "a map names $1" cmp named.enlsvg room.enlsvg
    holds 'the depfile lists it' grep -qxF "$2:" named.d
    holds 'and its target' grep -qF "Z:$(pwd -P)/named.enlsvg: maps/named.tmx" named.d
}
names_tileset 'tiles\stone.tsj' maps/tiles/stone.tsj
names_tileset "$here\\maps\\tiles\\stone.tsj" "Z:$(pwd -P)/maps/tiles/stone.tsj"

long=$(printf '%0120d\\%0120d\\%060d' 1 2 3)
exits 0 enlsvg-compile 'maps\cast*.TXT' "$here\\maps\\room.tmx" --out-dir "$here\\$long"
holds 'a wildcard is expanded, and a path may be long' cmp 0*1/0*2/0*3/castle.enlsvg castle.enlsvg
prints 0 "$long\\room.enlsvg: ok" enlsvg verify "$long\\room.enlsvg"
x86_64-w64-mingw32-gcc -I"$ROOT" -I"$ROOT/include" -o map_paths.exe "$ROOT/tests/portable/map_paths.c"
holds 'enlsvg_map_file() lifts the limit on paths' wine map_paths.exe
refuses 1 'will not write over' enlsvg-compile maps/room.map -o 'MAPS\Room.map'
refuses 2 'must be different files' enlsvg-compile maps/room.map -o new --depfile '.\NEW'
refuses 1 'Windows does not allow this name' enlsvg-compile maps/room.map -o 'a|b'

mkdir out
is_only() {
    holds "$1" cmp out/map "$2"
    prints 0 map ls -A out
}

x86_64-w64-mingw32-gcc -I"$ROOT/include" -o hold.exe "$ROOT/tests/portable/hold.c" \
    "$ROOT/lib/runtime/file/mapping.c"
mkfifo input
# while_held HOW CHECK...
while_held() {
    cp room.enlsvg out/map
    : >state
    wine hold.exe out/map "$1" <input >seen 2>state &
    shift
    exec 3>input
    until grep -q holding state; do kill -0 $! && sleep 0.05 || fail 'the game has ended'; done
    "$@" enlsvg-compile maps/castle.txt -o out/map -q 3>&-
    exec 3>&-
    wait $!
    holds 'the game keeps the old map' cmp seen room.enlsvg
}
while_held map prints 0 ''
is_only 'a map that a game has mapped is replaced' castle.enlsvg
while_held open refuses 1 'out/map: cannot write: Another program holds the file open'
is_only 'one that it has locked stays whole' room.enlsvg

# The report is longer than a pipe holds, so the run waits there with its temporary file written.
# Wine makes Ctrl-C of SIGINT, if the program has a console.
awk 'BEGIN { for (i = 0; i < 1000; i++) printf "%0200d 0 0 1 1\n", i }' >many.doors
holds 'Ctrl-C ends the run' timeout 60 python3 - <<'EOF'
import os, pty, sys
unread, report = os.pipe()
child, terminal = pty.fork()
if child == 0:
    os.dup2(report, 1)
    os.execlp("enlsvg-compile", "enlsvg-compile", "maps/room.map", "--doors", "many.doors",
              "-o", "out/map", "--report", "-", "-q")
os.read(unread, 1)
assert len(os.listdir("out")) == 2
os.write(terminal, b"\x03")
sys.exit(os.waitpid(child, 0)[1] == 0)
EOF
is_only 'and leaves the old output whole' room.enlsvg
