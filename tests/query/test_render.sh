#!/bin/sh
# enlsvg render: what is in the pictures, and what it refuses.
. tests/shell.sh

# A hall with a rock and a door, and a sealed room. At --size 140 a tile is 20 pixels.
printf '%s\n' '<a>&"é" 3 0 1 1' >hall.doors
bake hall '.....#./.#...#./.....#.' --doors hall.doors
look() {
    python3 "$ROOT/tests/query/look.py" "$@"
}

for format in png svg; do
    prints 0 '' enlsvg render hall.enlsvg -o hall.$format --size 140
    prints 0 'floor wall wall cut-off' look hall.$format 20 0.5,0.5 1.5,1.5 5.5,2.5 6.5,1.5
    prints 0 '' enlsvg render hall.enlsvg -o part.$format --size 80 --crop 4,1,9,2
    prints 0 'floor wall cut-off' look part.$format 26 0.5,0.5 1.5,1.5 2.5,1.5
done
prints 0 '' enlsvg render hall.enlsvg -o path.png --size 140 --path 0.5,2.5,4.5,2.5 --closed '<a>&"é"'
prints 0 'start path goal closed-door' look path.png 20 0.5,2.5 2.5,2.5 4.5,2.5 3.5,0.9

# Slanted walls keep their slope where a crop cuts them, and a door has its own outline.
echo 'POLYGON ((0 0, 8 0, 8 8, 0 0))' >ramp.wkt
echo 'gate POLYGON ((5 0, 8 0, 8 3, 5 0))' >ramp.doors
exits 0 enlsvg-compile ramp.wkt --tile-size 1 --doors ramp.doors -o ramp.enlsvg
for format in png svg; do
    prints 0 '' enlsvg render ramp.enlsvg -o ramp.$format --size 160 --closed gate
    prints 0 'floor wall closed-door floor' look ramp.$format 20 3.7,3.3 3.3,3.7 6.7,1.3 6.3,1.7
    prints 0 '' enlsvg render ramp.enlsvg -o part.$format --size 80 --crop 1,3,4,2
    prints 0 'floor wall wall' look part.$format 20 2.7,0.3 2.3,0.7 1,0.2
done

# says TEXT OPTION...: one text of the picture is this.
says() {
    text=$1
    shift
    exits 0 enlsvg render "$@" -o said.svg
    look said.svg >texts
    holds "the picture says $text" grep -qxF -e "$text" texts
}
says '8 x 8 tiles, 50.0% free, 1 region' ramp.enlsvg
says gate ramp.enlsvg
exits 0 enlsvg-compile ramp.wkt -o fine.enlsvg
says '8 x 8 tiles, 50.0% free, 1 region' fine.enlsvg
says 0.3 fine.enlsvg --crop 0,0,1,1
echo 'POLYGON ((0.5 0.5, 0.5078125 0.5, 0.5 0.50390625))' >tiny.wkt
exits 0 enlsvg-compile tiny.wkt -o tiny.enlsvg
says '0.0078125 x 0.00390625 tiles, 50.0% free, 1 region' tiny.enlsvg
says 'free: 32 square units' fine.enlsvg --world
says 0.3 fine.enlsvg --world --crop 0,0,1,1
bake rock .../.#./...
says '7 x 3 tiles, 19.0% blocked, 2 regions' hall.enlsvg
says 'cut off: 3 tiles in 1 region' hall.enlsvg
bake town '........../.########./.#....#.#./.#....###./.######.../..........'
says 'enclosed: 8 tiles in 1 region' town.enlsvg
says 'cut off: 1 tile in 1 region' town.enlsvg
bake house '.....#####/.....#...#/.....#...#/.....#####'
says 'enclosed: 6 tiles in 1 region' house.enlsvg
says 'region 2: 3' hall.enlsvg --regions
says '<a>&"é"' hall.enlsvg
says 'level W' rock.enlsvg --edges
exits 0 enlsvg-compile rock.txt --graph off -o bare.enlsvg
says 'no edges: baked without a graph' bare.enlsvg --edges --skip
says '0 skip edges' "$(bake open .../... && echo open.enlsvg)" --skip
says 'path of length 3.162' rock.enlsvg --path 0.5,0.5,2.5,2.5
says unreachable hall.enlsvg --path 0.5,0.5,6.5,0.5
says partial hall.enlsvg --path 0.5,0.5,6.5,0.5 --closest
printf '0 0 1 0\n0 0 7 0\n-9 1e300 0 0\n' >three.scen
says '2 goals not reached' hall.enlsvg --scen three.scen
bake solid '#'
says '1 x 1 tiles, 100.0% blocked, 0 regions' solid.enlsvg --edges --skip --regions
odd_name=$(printf 'a<b\001\377.enlsvg') shown='a<b??.enlsvg'
on_posix || odd_name='a&b.enlsvg' shown='a&b.enlsvg'
cp rock.enlsvg "$odd_name"
says "$shown" "$odd_name"
prints 0 "$(cat said.svg)" enlsvg render "$odd_name" -o -

# A quarter of a million walls are too many for a viewer, and become an image.
awk 'BEGIN { for (x = 0; x < 250; x++) { a = a ".#"; b = b "##" }
             for (y = 0; y < 250; y++) print a "\n" b }' >cells.txt
exits 0 enlsvg-compile cells.txt -o cells.enlsvg --compress none
says 'rings: the largest 200 of 62499 tiny regions' cells.enlsvg --regions --size 500
holds 'the SVG stays small' test "$(wc -c <said.svg)" -lt 3000000
holds 'it holds a sound PNG' look said.svg 1 0.5,0.5

cp hall.svg before.svg
refuses 1 '--crop misses the map' enlsvg render hall.enlsvg -o hall.svg --crop 7,0,1,1
holds 'a failed run keeps the old picture' cmp hall.svg before.svg
cp hall.enlsvg map.png
refuses 1 'would replace the map' enlsvg render map.png -o ./map.png
refuses 1 'nowhere/a.png: No such file' enlsvg render hall.enlsvg -o nowhere/a.png
refuses 2 '.svg or .png' enlsvg render hall.enlsvg -o hall.jpg
refuses 2 '-o OUT.svg' enlsvg render hall.enlsvg
refuses 2 'four numbers' enlsvg render hall.enlsvg -o hall.svg --path 1,2,3
refuses 2 'above 0' enlsvg render hall.enlsvg -o hall.svg --crop 1,1,0,1
refuses 2 'from 64 to 16384' enlsvg render hall.enlsvg -o hall.svg --size 99999
