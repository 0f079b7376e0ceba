#!/bin/sh
# Paths to within range, and fields, on the command line.
. tests/shell.sh

bake archer '......./...#.../...#.../...#.../...#...'
prints 0 '1.500000 0.5 4.5 2 4.5' enlsvg path archer.enlsvg 0.5 4.5 4.5 4.5 --within 2.5
prints 0 '0.000000 0.5 4.5 0.5 4.5' enlsvg path archer.enlsvg 0.5 4.5 4.5 4.5 --within 4
prints 0 '5.291665 0.5 4.5 3 1 3.98046875 0.859375' \
    enlsvg path archer.enlsvg 0.5 4.5 4.5 4.5 --within 4 --in-sight
prints 0 '5.301163 0.5 4.5 3 1 4 1' enlsvg path archer.enlsvg 0.5 4.5 4 4.5 --within 9 --in-sight
prints 0 '1.500000 0.5 3 2 3' enlsvg path archer.enlsvg 0.5 3 3.5 3 --within 1 --target-size 1,4
prints 0 '2.500000 0.5 3 3 3' enlsvg path archer.enlsvg 0.5 3 3.5 3 --target-size 1,4
prints 0 '1.000000 0.5 3 1.5 3' enlsvg path archer.enlsvg 0.5 3 3.5 3 --within 2 --in-sight
prints 1 unreachable enlsvg path archer.enlsvg 0.5 3 3.5 3 --within 0.25
prints 1 outside enlsvg path archer.enlsvg 0.5 3 9 3 --within 5
refuses 2 'two numbers' enlsvg path archer.enlsvg 0.5 3 3.5 3 --target-size 1
refuses 2 'sizes of 0 or more' enlsvg path archer.enlsvg 0.5 3 3.5 3 --target-size 1,-1
refuses 2 'does not go with' enlsvg path archer.enlsvg 0.5 3 3.5 3 --within 1 --closest

# A tank shoots through a slit that it cannot enter.
rows='....#..../....#..../........./....#..../....#....'
bake shell "$rows"
bake tank "$rows" --agent-radius 0.75
prints 1 unreachable enlsvg path tank.enlsvg 1 2.5 7 2.5 --within 5 --in-sight
prints 0 '1.000000 1 2.5 2 2.5' enlsvg path tank.enlsvg 1 2.5 7 2.5 --within 5 --sight-map shell.enlsvg
bake both "$rows" --agent tank --agent-radius 0.75 --agent shell
prints 0 '1.000000 1 2.5 2 2.5' enlsvg path both.enlsvg 1 2.5 7 2.5 --within 5 --sight-agent shell
refuses 1 'its size or its grid' enlsvg path tank.enlsvg 1 2.5 7 2.5 --sight-map archer.enlsvg

echo 'ledge 1.5 0.5 3.5 0.5 0 one-way' >rooms.links
bake rooms '..#..' --links rooms.links
prints 0 '0 2.000000 0.5 0.5 1.5 0.5 3.5 0.5 4.5 0.5 link 1 0 "ledge"' \
    enlsvg field rooms.enlsvg 0.5 0.5 --goal 4.5,0.5
prints 1 unreachable enlsvg field rooms.enlsvg 4.5 0.5 --goal 0.5,0.5
prints 0 'inf 0.000000 0.5 0.5' enlsvg field rooms.enlsvg 0.5 0.5 --goal 3.5,0.5 --flee 9
prints 0 '2.000000 2.000000 4.5 0.5' enlsvg field rooms.enlsvg 0.5 0.5 --goal 0.5,0.5 --flee 9

bake hall '.........'
printf '1 0.5\n8 0.5\n' >points.txt
prints 0 '0 3.000000 4 0.5 1 0.5' enlsvg field hall.enlsvg 4 0.5 --goals points.txt
prints 0 '1 4.000000 4 0.5 8 0.5' enlsvg field hall.enlsvg 4 0.5 --goal 1,0.5 --goal 8,0.5,1.5
prints 0 '0 1.000000 1 0.5 0 0.5
unreachable' enlsvg field hall.enlsvg --starts points.txt --goal 0,0.5 --obstacle 4,0,1,1
refuses 1 'blocked or off the map' enlsvg field hall.enlsvg 4 0.5 --goal 20,0.5
refuses 2 'two or three numbers' enlsvg field hall.enlsvg 4 0.5 --goal 1
refuses 2 'say where to go' enlsvg field hall.enlsvg 4 0.5
holds 'render shades a field' sh -c 'enlsvg render hall.enlsvg -o - --field 1,0.5 | grep -q "7.5 to 8"'
