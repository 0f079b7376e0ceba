#!/bin/sh
# Maps of polygons, from their files to their answers, and round bodies.
. tests/shell.sh
maps=$ROOT/tests/import/maps

# fact FILE NAME: one value of enlsvg info.
fact() {
    enlsvg info "$1" | awk -v name="$2" '$1 == name { print $2 }' | tr -d '\r'
}

for source in hall.wkt hall.geojson; do
    refuses 0 '20480 x 20480 tiles, 88.0% free' enlsvg-compile "$maps/$source" -o hall.enlsvg
    prints 0 '10.000000 1 5 5 2 9 5' enlsvg path hall.enlsvg --world 1 5 9 5
done
prints 0 'hit 4 5 -0.9486833 -0.31622777' enlsvg ray hall.enlsvg --world 1 5 9 5
for version in 2 3; do
    exits 0 enlsvg-compile "$maps/wedge-$version.mesh" --tile-size 1 -o wedge.enlsvg
    prints 0 36 fact wedge.enlsvg free_area
done

# So long an outline is past the limit in the tiles that the map's size alone would allow.
awk 'BEGIN { for (x = 0; x < 30000; x += 6) print "POLYGON ((" x " 0, " x + 3 " 0, " x " 32000))" }' >comb.wkt
refuses 0 'a tile is 4 of' enlsvg-compile comb.wkt --graph off -o comb.enlsvg

# The flags move the tiles, and leave the world where it is.
exits 0 enlsvg-compile "$maps/hall.wkt" --y-up --origin 3,-7 --tile-size 0.5 -o moved.enlsvg
prints 0 '10.000000 1 5 5 2 9 5' enlsvg path moved.enlsvg --world 1 5 9 5
prints 0 '20.000000 -4 -24 4 -18 12 -24' enlsvg path moved.enlsvg -4 -24 12 -24
prints 0 '-0.9486833 -0.31622777' sh -c "enlsvg ray moved.enlsvg --world 1 5 9 5 | cut -d' ' -f4-"

printf 'POLYGON ((5 2, 7 8, 3 8))\nMULTIPOINT (0 0, 10 10)\n' >rock.wkt
refuses 0 'from (0, 0) to (10, 10)' enlsvg-compile rock.wkt --invert -o rock.enlsvg
prints 0 '10.000000 1 5 5 2 9 5' enlsvg path rock.enlsvg --world 1 5 9 5

# Doors: either order of a table's columns, and rectangles in the file's units.
printf 'WKT,name\r\n"LINESTRING (5 0,\r\n5 2)","a door"\r\n' >table.doors
printf 'a door 4 0 2 3\n' >box.doors
for doors in table box; do
    exits 0 enlsvg-compile "$maps/hall.wkt" --doors $doors.doors -o doors.enlsvg
    prints 0 reachable enlsvg same-region doors.enlsvg --world 1 5 9 5
    prints 1 unreachable enlsvg same-region doors.enlsvg --world 1 5 9 5 --closed 'a door'
done
printf 'Triangle (1) 4 0 2 3\n' >named.doors
exits 0 enlsvg-compile "$maps/hall.wkt" --doors named.doors -o doors.enlsvg
prints 1 unreachable enlsvg same-region doors.enlsvg --world 1 5 9 5 --closed 'Triangle (1)'
refuses_door() {
    printf '# doors\n%s\n' "$2" >bad.doors
    refuses 1 "bad.doors:2: $1" enlsvg-compile "$maps/hall.wkt" --doors bad.doors -o bad.enlsvg
}
refuses_door "the door 'far' is outside the map" 'far LINESTRING (20 0, 20 5)'
refuses_door "the door 'dot' needs a polygon or a line" 'dot POINT (1 1)'
refuses_door "the door 'long' reaches over" 'long LINESTRING (5 -1e6, 5 1e6)'
refuses_door "the name '' is empty" 'LINESTRING (1 0, 1 5)'
refuses_door 'column 20: expected a finite number' 'a LINESTRING (1 0, x 5)'

# Keep-out zones: polygons over tiles, tiles over polygons, and polygons over polygons.
echo 'POLYGON ((1 1, 3 1, 1 2))' >zone.wkt
bake zoned ..../..../.... --keep-out zone.wkt
prints 0 11 fact zoned.enlsvg free_area
printf '...\n.##\n' >zone.txt
exits 0 enlsvg-compile "$maps/wedge-3.mesh" --tile-size 1 --keep-out zone.txt -o zoned.enlsvg
prints 0 34 fact zoned.enlsvg free_area
prints 0 '' sh -c "enlsvg-compile '$maps/wedge-3.mesh' -q --keep-out zone.wkt -o zoned.enlsvg 2>&1"
prints 1 start-blocked enlsvg same-region zoned.enlsvg --world 1.5 1.5 7 1
prints 0 reachable enlsvg same-region zoned.enlsvg --world 2.5 1.5 7 1
echo 'POLYGON ((1e6 0, 1e6 1, 2e6 0))' >far.wkt
refuses 0 'lies outside the map' enlsvg-compile "$maps/hall.wkt" --keep-out far.wkt -o far.enlsvg
echo 'LINESTRING (5 -1e6, 5 1e6)' >long.wkt
refuses 1 'long.wkt: a keep-out zone reaches over' \
    enlsvg-compile "$maps/hall.wkt" --keep-out long.wkt -o long.enlsvg

# A passage just over 1 wide, at 45 degrees.
echo 'POLYGON ((0 0, 1.42 0, 11.42 10, 10 10))' >passage.wkt
for size in '0.45' '0.45m' '0.45 --tile-size 1' '0.45px --tile-size 0.25'; do
    exits 0 enlsvg-compile passage.wkt --agent-radius $size --agent-shape disc -o disc.enlsvg \
        --report report.json
    prints 0 reachable enlsvg same-region disc.enlsvg --world 2.71 2 8.71 8
    refuses 0 'fits nowhere' enlsvg-compile passage.wkt -q --agent-radius $size -o square.enlsvg
done
holds 'the report names the shape' grep -q '"agent_shape": "disc"' report.json
holds 'the report names the format' grep -q '"source_format": "wkt"' report.json
bake round ...../...../..#../...../..... --agent-radius 0.5 --agent-shape disc
prints 0 reachable enlsvg same-region round.enlsvg 1.6 1.6 4 4
# On the screen, a circle of 1/2 tile in this view is 16 / sqrt(2) pixels high.
echo '<map orientation="isometric" width="2" height="2" tilewidth="64" tileheight="32">
<layer name="a" width="2" height="2"><data encoding="csv">0,0,0,0</data></layer></map>' >view.tmx
exits 0 enlsvg-compile view.tmx --agent-radius 11.3137px --agent-shape disc -o view.enlsvg
prints 0 0.5 fact view.enlsvg agent_radius
refuses 0 'no effect without --agent-radius' enlsvg-compile round.txt --agent-shape disc -o round.enlsvg
refuses 0 'no floor is left' enlsvg-compile passage.wkt -q --tile-size 1e6 -o none.enlsvg
