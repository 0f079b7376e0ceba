#!/bin/sh
# The cost flags, the commands that ask for costs, and their picture.
. tests/shell.sh

bake mud '...../.mmm./.....' --cost m=9
prints 0 4.414214 enlsvg lengths mud.enlsvg 0.5 1.5 4.5 1.5
prints 0 9.000000 enlsvg cost-at mud.enlsvg 2 1.5
prints 0 1.000000 enlsvg cost-at mud.enlsvg 2 1
prints 1 outside enlsvg cost-at mud.enlsvg 9 1
prints 1 start-blocked enlsvg cost-at mud.enlsvg 2.5 1.5 --obstacle 2,1,1,1
prints 0 28.000000 enlsvg path-cost mud.enlsvg 0.5 1.5 4.5 1.5
prints 1 obstructed enlsvg path-cost mud.enlsvg 0.5 1.5 4.5 1.5 --obstacle 2,1,1,1
printf 'x,y\n0.5,1.5\n1,1\n4,1\n4.5,1.5\n' >round.csv
prints 0 4.414214 enlsvg path-cost mud.enlsvg --points round.csv
refuses 2 'either points or --points' enlsvg path-cost mud.enlsvg
holds 'info gives the costs' sh -c 'enlsvg info mud.enlsvg --json | grep -q "\"most_cost\": 9,"'

echo 'ferry 0.5 0.5 2.5 0.5 1.5 one-way' >river.links
bake river '.m.' --cost m=9 --links river.links
prints 0 1.500000 enlsvg path-cost river.enlsvg 0.5 0.5 2.5 0.5
prints 0 11.500000 enlsvg path-cost river.enlsvg 0.5 0.5 2.5 0.5 0.5 0.5
prints 0 10.000000 enlsvg path-cost river.enlsvg 0.5 0.5 2.5 0.5 --closed ferry

bake pixels '.m.' --cost m=9 --tile-size 10
prints 0 '100.000000 5 5 25 5' enlsvg path pixels.enlsvg 5 5 25 5 --world
prints 0 100.000000 enlsvg path-cost pixels.enlsvg 5 5 25 5 --world
bake oblong '.m.' --cost m=9 --tile-size 10x4
prints 0 '100.000000 5 2 25 2' enlsvg path oblong.enlsvg 5 2 25 2 --world

bake plain '..#.'
bake same 'a.Wb' --cost ' a = 1 , B=1' --cost W=2,W=inf
holds 'costs of 1 and walls make a map without costs' cmp plain.enlsvg same.enlsvg
bake same '..W.' --cost W=9999 --blocked-cost 99
holds 'a cost past the limit may be a wall' cmp plain.enlsvg same.enlsvg
prints 0 1.000000 enlsvg cost-at plain.enlsvg 1 0.5
bake marks '=/~' --cost '==2,~=3'
prints 0 2.000000 enlsvg cost-at marks.enlsvg 0.5 0.5

printf '1,2.5,0\n1,1,1\n' >costs.csv
exits 0 enlsvg-compile costs.csv --cost-map ./costs.csv --blocked-cost 0 -o own.enlsvg --warnings-as-errors
prints 0 2.500000 enlsvg cost-at own.enlsvg 1.5 0.5
prints 1 start-blocked enlsvg cost-at own.enlsvg 2.5 0.5
exits 0 enlsvg-compile --cost-map costs.csv --blocked-cost 0 -o alone.enlsvg
holds 'a cost map needs no other' cmp own.enlsvg alone.enlsvg

bad() {
    status=$1 text=$2
    shift 2
    refuses "$status" "$text" enlsvg-compile mud.txt -o out.enlsvg "$@"
}
for cost in 0 -1 1001 0.0001; do
    bad 2 "the cost of 'm' is '$cost', not a number from 0.01 to 1000" --cost .=1,m=$cost
done
for entry in m m= =3 m=nan m=slow 'm=1,' m=1,5; do
    bad 2 '--cost takes entries such as' --cost $entry
done
bad 2 '--blocked-cost takes a number' --cost m=2 --blocked-cost wall
bad 2 '--blocked-cost needs' --blocked-cost 9
bad 1 "mud.txt:2: unknown character 'm' in column 2" --cost r=2
bad 1 "costs.csv:1: row 1, column 3: the cost is '0'" --cost m=2 --cost-map costs.csv
bad 1 'absent.png: cannot read' --cost m=2 --cost-map absent.png

look() {
    python3 "$ROOT/tests/query/look.py" "$@"
}
bake shades 'rrm../.#.../.....' --cost r=0.5,m=3 --agent-radius 0.25
# shaded FORMAT COLOURS: look.py blends nothing in an SVG.
shaded() {
    exits 0 enlsvg render shades.enlsvg -o "shades.$1" --size 100
    prints 0 "$2 floor wall" look "shades.$1" 20 0.5,0.5 2.5,0.5 3.5,1.5 2.5,0.1
}
shaded png '92c8ac c0a486'
shaded svg '2e9e6b 8a5420'
holds 'the legend has the costs' sh -c 'grep -q "cost 0.5<" shades.svg && grep -q "cost 3<" shades.svg'
seq -s, 1 40 >ramp.csv
exits 0 enlsvg-compile --cost-map ramp.csv -o ramp.enlsvg
holds 'many costs are shown in bands' sh -c 'enlsvg render ramp.enlsvg -o - | grep -q "cost [0-9]* to [0-9]*<"'
