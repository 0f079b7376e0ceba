#!/bin/sh
# --obstacle and --obstacles: with every command, in each form, and what they refuse.
. tests/shell.sh

bake yard '...../...../.....' --tile-size 16
round='5.242641 0.5 0.5 2 2 3 2 4.5 0.5'
across() {
    enlsvg path yard.enlsvg 0.5 0.5 4.5 0.5 "$@"
}

prints 0 "$round" across --obstacle 2,0,1,2
prints 1 unreachable across --obstacle 2,0,1,2 --obstacle=2,2,1,1
prints 0 "$round" across --obstacle 2,-9,1,11 --obstacle -30,-30,2,2
prints 1 start-blocked across --obstacle -1,-1,9,9
prints 0 'partial 1.500000 0.5 0.5 2 0.5' across --obstacle 2,0,1,3 --closest
prints 0 '83.882251 8 8 32 32 48 32 72 8' enlsvg path yard.enlsvg --world 8 8 72 8 --obstacle 32,0,16,32
bake wide '...../...../...../.....' --agent-radius 0.504
prints 0 '6.472136 0.5 0.5 1.5 2.5 3.5 2.5 4.5 0.5' enlsvg path wide.enlsvg 0.5 0.5 4.5 0.5 --obstacle 2,0,1,2

echo '2 0 1 3' >wall.txt
split() {
    split_command=$1
    shift
    enlsvg "$split_command" yard.enlsvg "$@" --obstacles wall.txt
}
prints 1 obstructed split line-of-sight 0.5 0.5 4.5 0.5
prints 0 'hit 2 0.5 -1 0' split ray 0.5 0.5 4.5 0.5
prints 1 unreachable split same-region 0.5 0.5 4.5 0.5
prints 0 '1 1.500000' split nearest-goal 2 1 3 1 0.5 1
prints 0 'unreachable' split lengths 2 1 3 1
prints 0 '3 1' split nearest-free 2.75 1
prints 0 '2 2' split move 1 1 3 1
split random-point 4 1 --count 50 >points.txt
prints 0 50 awk '$1 >= 3 { n++ } END { print n }' points.txt
printf '1 1 4 1\n1 1 1 2\n' >two.scen
split bench two.scen >timed.txt
holds 'bench heeds them' grep '2 queries, 1 with a path' timed.txt

for format in png svg; do
    prints 0 '' split render -o yard.$format --size 100 --obstacle 3,0,1,1
    prints 0 'floor obstacle obstacle cut-off' python3 "$ROOT/tests/query/look.py" yard.$format 20 \
        0.5,0.5 2.5,1.5 3.5,0.5 4.5,2.5
done
for text in '73.3% free, 2 regions' '2 obstacles' 'cut off: 5 tiles in 1 region'; do
    holds "the picture says $text" grep -F "$text" yard.svg
done

# reads TEXT: a file that holds it gives the way round.
reads() {
    printf '%b' "$1" >list.txt
    prints 0 "$round" across --obstacles list.txt
    [ -z "$errors" ] || fail "$1 gives $errors"
}
reads '# towers\n\n2 0 1 0.5\n2 0.5 1 1.5'
reads '\0357\0273\0277Name;Height;Width;Y;X\r\nkeep;2;1;0;2\r\n'
reads 'x;y;w;h\n2;0;1;0,5\n2;0,5;1;1,5\n'
reads '2 0 1 1\nPOLYGON ((2 1, 3 1, 3 2, 2 2))\n'
reads 'id,geom,bbox\n#2,"POLYGON ((2 0,3 0,3 2,2 2))","POLYGON ((0 0,9 0,9 9))"\n'
reads 'x,y,w,h\n2,0,1,2\n'
reads 'POLYGON ((2 0, 3 0, 3 2, 2 2, 2.5 1, 2 0))'
reads 'POLYGON ((2 0, 3 0, 3 1, 3 1, 3 2,\n  2 2, 2 0))\n'
reads 'WKT,name\n"MULTIPOLYGON (((2 0,3 0,3 2,2 0)),((2 0,3 2,2 2,2 0)))",keep\n'
prints 1 unreachable across --obstacles list.txt --obstacles wall.txt
prints 0 "$round" across --obstacles - <list.txt
: >none.txt
prints 0 '4.000000 0.5 0.5 4.5 0.5' across --obstacles none.txt
[ "$errors" = "enlsvg path: warning: 'none.txt' lists no obstacle" ] || fail "it says $errors"

# rejects CAUSE FIRST SECOND: the second line of a file is refused.
rejects() {
    printf '%s\n' "$2" "$3" >bad.txt
    refuses 1 "bad.txt:2: $1" across --obstacles bad.txt
}
good='POLYGON ((0 0, 1 0, 0 1, 0 0))'
circle() {
    awk -v n="$1" 'BEGIN { printf "POLYGON ((22 1"; for (i = 1; i < n; i++)
        printf ", %f %f", 14 + 8 * cos(i * 6.283185 / n), 1 + 8 * sin(i * 6.283185 / n); print ", 22 1))" }'
}
rejects 'the polygon crosses or touches itself' "$good" 'POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))'
rejects 'the polygon has a hole' "$good" 'POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 2 1, 1 2, 1 1))'
rejects 'a line is no obstacle' "$good" 'LINESTRING (0 0, 1 1)'
rejects 'a point is no obstacle' "$good" 'POINT (1 1)'
rejects 'the obstacle has no area' "$good" 'POLYGON ((0 0, 1 1, 2 2, 0 0))'
rejects 'the polygon has too many points; the limit is 1024' "$(circle 1024)" "$(circle 1025)"
rejects "column 24: the text is cut short" "$good" 'POLYGON ((0 0, 1 0, 0 1'
rejects "expected X Y W H, or WKT, but this row has 3 fields" '0 0 1 1' '1 1 1'
rejects 'each obstacle needs a width and a height above 0' '0 0 1 1' '1 1 -1 1'
rejects 'a point is too far off' '0 0 1 1' '1 1 1e300 1'
refuses 1 '--obstacle 1,1,1e-9,1: the obstacle has no area' across --obstacle 1,1,1e-9,1
refuses 2 'four numbers' across --obstacle 1,1,1
refuses 2 'above 0' across --obstacle 1,1,0,1
refuses 1 missing.txt across --obstacles missing.txt
awk 'BEGIN { for (i = 0; i < 65536; i++) print i, 9, 1, 1 }' >many.txt
refuses 1 'many.txt:65536: too many obstacles' across --obstacles many.txt

# Thousands of towers, and a lattice.
awk 'BEGIN { for (y = 0; y < 129; y++) { for (x = 0; x < 129; x++) printf "."; print "" } }' >field.txt
exits 0 enlsvg-compile field.txt -o field.enlsvg
awk 'BEGIN { for (y = 1; y < 129; y += 2) for (x = 1; x < 129; x += 2) print x, y, 1, 1 }' >towers.txt
prints 0 '128.414214 0.5 127.5 1 127 128 127 128.5 127.5' \
    sh -c 'enlsvg path field.enlsvg 0.5 127.5 128.5 127.5 --obstacles towers.txt --obstacle 2,128,1,1'
awk 'BEGIN { for (i = 2; i < 129; i += 3) print i, 0, 1, 129 "\n" 0, i, 129, 1 }' >lattice.txt
prints 0 '' enlsvg render field.enlsvg -o field.svg --obstacles lattice.txt
holds 'the lattice is whole' grep -F '1849 regions' field.svg
