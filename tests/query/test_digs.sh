#!/bin/sh
# --dig, --digs and --diggable.
. tests/shell.sh

bake split '..#../..#../..#..' --tile-size 16
round='5.242641 0.5 0.5 2 2 3 2 4.5 0.5'
across() {
    enlsvg path split.enlsvg 0.5 0.5 4.5 0.5 "$@"
}

prints 1 unreachable across
prints 0 "$round" across --dig 2,2,1,1
prints 0 "$round" across --dig 2,2,0.5,9 --dig=2.5,2,0.5,1
prints 0 "$round" across --obstacle 2,0,1,2 --dig 2,0,1,3
prints 0 '83.882251 8 8 32 32 48 32 72 8' enlsvg path split.enlsvg --world 8 8 72 8 --dig 32,32,16,16
printf 'Height;Width;Y;X\r\n1;1;2;2\r\n' >list.txt
prints 0 "$round" across --digs list.txt
echo 'POLYGON ((1 0, 2 0, 2 2, 3 2, 3 0, 4 0, 4 3, 1 3, 1 0))' >concave.wkt
prints 0 "$round" across --digs concave.wkt

prints 0 '' enlsvg render split.enlsvg -o split.svg --size 100 --dig 2,1,1,2 --obstacle 2,1,1,1
prints 0 'wall obstacle floor floor' python3 "$ROOT/tests/query/look.py" split.svg 20 \
    2.5,0.5 2.5,1.5 2.5,2.5 4.5,0.5

bake wide '..#../..#../..#../..#..' --agent-radius 0.504
refuses 1 'bake it with --diggable' enlsvg path wide.enlsvg 0.5 0.5 4.5 0.5 --dig 2,2,1,2
bake wide '..#../..#../..#../..#..' --agent-radius 0.504 --diggable
prints 0 '6.472136 0.5 0.5 1.5 2.5 3.5 2.5 4.5 0.5' enlsvg path wide.enlsvg 0.5 0.5 4.5 0.5 --dig 2,2,1,2
prints 1 unreachable enlsvg path wide.enlsvg 0.5 0.5 4.5 0.5 --dig 2,2,1,0.5

printf '2 2 1 1\nLINESTRING (0 0, 1 1)\n' >bad.txt
refuses 1 'bad.txt:2: a line is no dig' across --digs bad.txt
refuses 1 '--dig 1,1,1e-9,1: the dig has no area' across --dig 1,1,1e-9,1
refuses 2 'above 0' across --dig 1,1,0,1

# A lattice has far more corners than were given.
awk 'BEGIN { for (y = 0; y < 61; y++) { for (x = 0; x < 61; x++) printf x + y ? "#" : "."; print "" } }' >rock.txt
exits 0 enlsvg-compile rock.txt -o rock.enlsvg
awk 'BEGIN { for (i = 0; i < 61; i += 2) print i, 0, 1, 61 "\n" 0, i, 61, 1 }' >lattice.txt
prints 0 '60.000000 0.5 60.5 60.5 60.5' enlsvg path rock.enlsvg 0.5 60.5 60.5 60.5 --digs lattice.txt
