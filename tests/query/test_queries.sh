#!/bin/sh
# The commands for lines, points, regions and many goals.
. tests/shell.sh

echo 'hatch 2 2 1 1' >yard.doors
bake yard '.#..#./.#..#./....#.' --doors yard.doors
bake pixels '.#..#./.#..#./....#.' --tile-size 16x8 --origin 100,-40

prints 0 clear enlsvg line-of-sight yard.enlsvg 0.5 2.5 3.5 2.5
prints 1 obstructed enlsvg line-of-sight yard.enlsvg 0.5 2.5 3.5 2.5 --closed hatch
prints 1 goal-blocked enlsvg line-of-sight yard.enlsvg 0.5 0.5 1.5 0.5

prints 0 clear enlsvg ray yard.enlsvg 0.5 0.5 0.5 2.5
prints 0 'hit 1 0.75 -1 0' enlsvg ray yard.enlsvg 0.5 0.5 2.5 1.5
prints 0 'hit 0.5 0 0 1' enlsvg ray yard.enlsvg 0.5 0.5 0.5 -7
prints 0 'hit 116 -36 -1 0' enlsvg ray pixels.enlsvg 108 -36 140 -36 --world
prints 0 'hit 108 -16 0 -1' enlsvg ray pixels.enlsvg 108 -36 108 0 --world
prints 1 start-blocked enlsvg ray yard.enlsvg 1.5 0.5 0.5 0.5

# In a ROS map y grows upward, and so do normals.
printf 'P2 1 2 255 254 0\n' >floor.pgm
printf 'image: floor.pgm\nresolution: 0.05\norigin: [1, 2, 0]\nnegate: 0\n' >floor.yaml
printf 'occupied_thresh: 0.65\nfree_thresh: 0.196\n' >>floor.yaml
exits 0 enlsvg-compile floor.yaml -o floor.enlsvg
prints 0 'hit 1.025 2.05 0 1' enlsvg ray floor.enlsvg 1.025 2.075 1.025 2 --world

prints 0 reachable enlsvg same-region yard.enlsvg 0.5 0.5 3.5 0.5
prints 1 unreachable enlsvg same-region yard.enlsvg 0.5 0.5 3.5 0.5 --closed hatch
prints 1 unreachable enlsvg same-region yard.enlsvg 0.5 0.5 5.5 0.5
printf '0 0 3 0\n0 0 6 0\n' >pairs
prints 0 'reachable
unreachable' enlsvg same-region yard.enlsvg --scen pairs

prints 0 '2 0.5' enlsvg nearest-free yard.enlsvg 1.75 0.5
prints 0 '0 0' enlsvg nearest-free yard.enlsvg -3 -4 --max-distance 5
prints 1 not-found enlsvg nearest-free yard.enlsvg -3 -4 --max-distance 4.9
prints 0 '132 -36' enlsvg nearest-free pixels.enlsvg 128 -36 --world

draw='enlsvg random-point yard.enlsvg 5.5 0.5 --count 50'
$draw --seed 7 >drawn
prints 0 "$(cat drawn)" $draw --seed 7
holds 'another seed gives other points' test "$($draw --seed 8)" != "$(cat drawn)"
prints 0 50 awk '$1 >= 5 && $1 <= 6 && $2 >= 0 && $2 <= 3 && !seen[$0]++ { n++ } END { print n }' drawn
prints 1 start-blocked enlsvg random-point yard.enlsvg 1.5 0.5 --count 3

goals='0.5 0.5 3.5 2.5 5.5 0.5 1.5 0.5 -1 0'
lengths='4.162278
2.236068
unreachable
goal-blocked
outside'
echo $goals | xargs -n 2 >goals.txt
prints 0 "$lengths" enlsvg lengths yard.enlsvg 2.5 0.5 $goals
prints 0 "$lengths" enlsvg lengths yard.enlsvg 2.5 0.5 --goals goals.txt
prints 1 start-blocked enlsvg lengths yard.enlsvg 1.5 0.5 0 0
prints 0 '1 2.236068' enlsvg nearest-goal yard.enlsvg 2.5 0.5 $goals
prints 0 '1 2.236068' sh -c 'enlsvg nearest-goal yard.enlsvg 2.5 0.5 --goals - <goals.txt'
prints 1 unreachable enlsvg nearest-goal yard.enlsvg 2.5 0.5 5.5 0.5 1.5 0.5
prints 0 '16.000000
8.000000' enlsvg lengths pixels.enlsvg 140 -36 156 -36 140 -28 --world

echo '1 2 3' >>goals.txt
refuses 1 'goals.txt:6: expected X Y, but this row has 3 fields' enlsvg lengths yard.enlsvg 0 0 --goals goals.txt

# TILE END LENGTH: a length rounds up into a new digit, at a tie to even, and may be large.
rounds() {
    bake strip '.........' --tile-size "$1"
    prints 0 "$3" enlsvg lengths strip.enlsvg 0 0 "$2" 0 --world
}
rounds 1.24999999 9.99999992 10.000000
rounds 0.0009765625 0.0078125 0.007812
rounds 0.0029296875 0.0234375 0.023438
rounds 4000000 32000000 32000000.000000
