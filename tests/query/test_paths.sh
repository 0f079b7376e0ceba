#!/bin/sh
# enlsvg path: the answers, their spelling and the exit status.
. tests/shell.sh

bake rock ...../..#../.....
bake split ..#..
bake pinch '.#/#.'
bake gap '.#/#.' --diagonal-gaps open
bake ledge '#...'

prints 0 '4.041381 0.5 1.25 2 1 3 1 4.5 1.25' enlsvg path rock.enlsvg 0.5 1.25 4.5 1.25
prints 0 '0.000000 1.5 0.5 1.5 0.5' enlsvg path rock.enlsvg 1.5 0.5 1.5 0.5
prints 0 '0.996094 0.00390625 0 1 0' enlsvg path rock.enlsvg 0.004 -0 1 0
prints 1 unreachable enlsvg path pinch.enlsvg 0.5 0.5 1.5 1.5
prints 0 '1.414214 0.5 0.5 1.5 1.5' enlsvg path gap.enlsvg 0.5 0.5 1.5 1.5
prints 1 start-blocked enlsvg path rock.enlsvg 2.5 1.5 0 0
prints 1 goal-blocked enlsvg path rock.enlsvg 0 0 2.5 1.5
for far in -0.5 5.5 nan -inf 1e300; do
    prints 1 outside enlsvg path rock.enlsvg 0 0 $far 1
done

# More waypoints than the first buffer holds.
awk 'BEGIN { for (i = 0; i < 300; i++) print "...\n" (i % 2 ? ".##" : "##."); print "..." }' >snake.txt
exits 0 enlsvg-compile snake.txt -o snake.enlsvg
prints 0 1205 sh -c 'enlsvg path snake.enlsvg 0.5 0.5 2.5 600.5 | wc -w'

prints 0 '2.500000 1 0.5 3.5 0.5' enlsvg path ledge.enlsvg --snap 0.75 0.5 3.5 0.5
prints 0 '3.000000 4 0.5 1 0.5' enlsvg path ledge.enlsvg 9 0.5 -3 0.5 --snap
prints 0 '2.500000 1 0.5 3.5 0.5' enlsvg path ledge.enlsvg 0.75 0.5 3.5 0.5 --snap-distance 0.25
prints 1 start-blocked enlsvg path ledge.enlsvg 0.75 0.5 3.5 0.5 --snap --snap-distance 0.2

prints 0 'partial 1.500000 0.5 0.5 2 0.5' enlsvg path split.enlsvg 0.5 0.5 4.5 0.5 --closest
prints 0 '1.000000 0.5 0.5 1.5 0.5' enlsvg path split.enlsvg 0.5 0.5 1.5 0.5 --closest
prints 1 unreachable enlsvg path split.enlsvg 0.5 0.5 2.75 0.5 --snap
prints 0 'partial 2.000000 0 0.5 2 0.5' enlsvg path split.enlsvg -1 0.5 2.75 0.5 --snap --closest

printf 'north 2 0 1 1\nsouth 2 2 1 1\n' >ring.doors
bake ring '...../.###./.....' --doors ring.doors
across='enlsvg path ring.enlsvg 0.5 0.5 4.5 0.5'
prints 0 '4.000000 0.5 0.5 4.5 0.5' $across
prints 0 '4.000000 0.5 0.5 4.5 0.5' $across --closed south
prints 0 '4.000000 0.5 0.5 4.5 0.5' $across --closed ''
prints 0 '6.162278 0.5 0.5 1 2 4 2 4.5 0.5' $across --closed north
prints 1 unreachable $across --closed north,south
prints 1 unreachable $across --closed south --closed=north
refuses 1 "no door is named 'west'; it has 'north', 'south'" $across --closed north,west
refuses 1 'it has none' enlsvg path rock.enlsvg 0 0 1 1 --closed north

# Tiles of 16 by 8 from (100, -40): the way round the rock is 2 * hypot(24, 2) + 16 long.
bake pixels ...../..#../..... --tile-size 16x8 --origin 100,-40
prints 0 '64.166378 108 -30 132 -32 148 -32 172 -30' enlsvg path pixels.enlsvg --world 108 -30 172 -30
prints 0 '4.041381 0.5 1.25 2 1 3 1 4.5 1.25' enlsvg path pixels.enlsvg 0.5 1.25 4.5 1.25
prints 1 outside enlsvg path pixels.enlsvg --world 0.5 1.25 4.5 1.25
prints 0 '24.000000 132 -28 108 -28' enlsvg path pixels.enlsvg --world 134 -28 108 -28 --snap-distance 2
prints 1 start-blocked enlsvg path pixels.enlsvg --world 134 -28 108 -28 --snap-distance 1.9
