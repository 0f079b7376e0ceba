#!/bin/sh
# Maps of polygons, from their files to their answers, and round bodies.
. tests/shell.sh
maps=$ROOT/tests/import/maps

# fact FILE NAME: one value of enlsvg info.
fact() {
    enlsvg info "$1" | awk -v name="$2" '$1 == name { print $2 }' | tr -d '\r'
}

for source in hall.wkt hall.geojson; do
    refuses 0 '10 x 10 tiles, 88.0% free' enlsvg-compile "$maps/$source" -o hall.enlsvg
    prints 0 '10.000000 1 5 5 2 9 5' enlsvg path hall.enlsvg --world 1 5 9 5
    prints 0 '10.000000 1 5 5 2 9 5' enlsvg path hall.enlsvg 1 5 9 5
done
prints 0 10 sh -c 'enlsvg range hall.enlsvg 1 5 2 | grep -c .'
prints 0 'hit 4 5 -0.9486833 -0.31622777' enlsvg ray hall.enlsvg 1 5 1000 5
prints 0 'hit 4 5 -0.9486833 -0.31622777' enlsvg ray hall.enlsvg --world 1 5 9 5
for version in 2 3; do
    exits 0 enlsvg-compile "$maps/wedge-$version.mesh" --tile-size 1 -o wedge.enlsvg
    prints 0 36 fact wedge.enlsvg free_area
done

# So long an outline is past the limit on the grid that the map's size alone would allow.
awk 'BEGIN { for (x = 0; x < 30000; x += 6) print "POLYGON ((" x " 0, " x + 3 " 0, " x " 32000))" }' >comb.wkt
exits 0 enlsvg-compile comb.wkt --graph off -o comb.enlsvg
prints 0 0.015625 fact comb.enlsvg grid_step

# Projected coordinates, a map wider than any of tiles, and a tiny one.
wedge() {
    awk -v x="$1" -v y="$2" -v size="$3" 'BEGIN {
        printf "POLYGON ((%.9f %.9f, %.9f %.9f, %.9f %.9f))\n", x, y, x + size, y, x, y + size }' >wedge.wkt
    exits 0 enlsvg-compile wedge.wkt -o wedge.enlsvg
}
wedge 500000 6000000 10
prints 0 '5.000000 500001 6000001 500004 6000005' enlsvg path wedge.enlsvg 500001 6000001 500004 6000005
wedge -1000000 0 5000000
prints 0 '500000.000000 0 0 300000 400000' enlsvg path wedge.enlsvg 0 0 300000 400000
wedge 0 0 0.001
prints 0 0.000500 sh -c "enlsvg path wedge.enlsvg 0.0001 0.0001 0.0004 0.0005 | cut -d' ' -f1"
wedge 1e10 0 10
prints 0 '5.000000 10000000001 1 10000000004 5' enlsvg path wedge.enlsvg --world 10000000001 1 10000000004 5

# Links are in the file's units, whichever way rows count, up to the limit of their cost.
echo 'lift 4 9 6 9 60' >lift.links
echo 'wall LINESTRING (5 0, 5 2)' >wall.doors
for flag in --quiet --y-up; do
    exits 0 enlsvg-compile "$maps/hall.wkt" $flag --links lift.links --doors wall.doors -o lift.enlsvg
    prints 0 60.000000 sh -c "enlsvg path lift.enlsvg --world 4 9 6 9 --closed wall | cut -d' ' -f1"
done
echo 'lift 4 9 6 9 100000' >lift.links
exits 0 enlsvg-compile "$maps/hall.wkt" --links lift.links -o lift.enlsvg
echo 'lift 4 9 6 9 100001' >lift.links
refuses 1 'past the limit of 100000 tiles' enlsvg-compile "$maps/hall.wkt" --links lift.links -o lift.enlsvg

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
refuses_door "the door 'long' reaches over" 'long LINESTRING (5 -2e6, 5 2e6)'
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
echo 'LINESTRING (5 -2e6, 5 2e6)' >long.wkt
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
