#!/bin/sh
# --out-dir with folders, with maps of one name, and with outputs that are up to date.
. tests/shell.sh

samples=$ROOT/tests/import/maps
baked_in() { (cd "$1" && find . -type f | sort | xargs); }

mkdir -p game/north game/south/deep game/.cache
printf '...\n.#.\n' >game/north/cave.txt
printf '..\n#.\n' >game/south/cave.txt
cp "$samples/wedge.tmx" game/south/deep/cave.tmx
cp "$samples/room.png" game/tiles.png
cp "$samples/tiles/stone.tsx" "$samples/tiles/stone.tsj" game
cp game/north/cave.txt game/.cache
echo '{"name": "game"}' >game/package.json
echo 'These are the maps of the game.' >game/README.txt

all='./north/cave.enlsvg ./south/cave.enlsvg ./south/deep/cave.enlsvg'
exits 0 enlsvg-compile game --out-dir whole
prints 0 "$all" baked_in whole
exits 0 enlsvg-compile game/ --out-dir slash
prints 0 "$all" baked_in slash
exits 0 enlsvg-compile game/north game/south --out-dir two
prints 0 './deep/cave.enlsvg ./north/cave.enlsvg ./south/cave.enlsvg' baked_in two
exits 0 enlsvg-compile game/north/cave.txt game/north/../south/cave.txt "$samples/room.map" --out-dir files
prints 0 './north/cave.enlsvg ./room.enlsvg ./south/cave.enlsvg' baked_in files
holds 'each output is of its own map' cmp files/south/cave.enlsvg whole/south/cave.enlsvg
exits 0 enlsvg-compile game/north game/south/cave.txt --out-dir c --emit-c map
holds 'an array is named after its folders too' grep -q 'map_south_cave\[' c/south/cave.c

mkdir masks empty broken
cp "$samples/room.png" masks
exits 0 enlsvg-compile masks --out-dir masks
prints 0 './room.enlsvg ./room.png' baked_in masks
refuses 1 'empty: the folder holds no map' enlsvg-compile empty --out-dir none
echo '<map' >broken/cut.tmx
refuses 1 'cut.tmx' enlsvg-compile broken --out-dir none
if on_posix; then
    ln -s .. game/north/back
    exits 0 enlsvg-compile game --out-dir looped
    prints 0 "$all" baked_in looped
    rm game/north/back
fi

touch -t 200101010000 whole/north/cave.enlsvg whole/south/cave.enlsvg
touch -t 200201010000 mark
printf '..\n..\n' >game/south/cave.txt
exits 0 enlsvg-compile game/north game/south/cave.txt --out-dir whole
prints 0 whole/south/cave.enlsvg find whole/north whole/south/cave.enlsvg -type f -newer mark
prints 0 "$all" baked_in whole
