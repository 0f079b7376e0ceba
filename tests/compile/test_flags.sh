#!/bin/sh
# Each flag of enlsvg-compile reaches the baked file, and each bad value is refused by name.
. tests/shell.sh
cp -R "$ROOT/tests/import/maps/." .

# fact NAME MAP OPTION...: bakes the map, and prints that line of `enlsvg info`.
fact() {
    name=$1
    shift
    enlsvg-compile -q -o out.enlsvg "$@" && enlsvg info out.enlsvg | sed -n "s/^$name  *//p"
}

prints 0 15 fact blocked_tiles room.map
prints 0 9 fact blocked_tiles room.map --invert
prints 0 15 fact blocked_tiles room.tmx --layer Level/Walls --property solid --shapes --values 1,5-9 --outlines tiles
prints 0 0 fact blocked_tiles room.tmx --values=2
prints 0 17 fact blocked_tiles room.tmx --layer Walls --layer Doors --outlines tiles
prints 0 17 fact blocked_tiles room.tmx --layer Walls --values 1,5-9 --or --layer Doors --outlines tiles
prints 0 15 fact blocked_tiles room.tmx --layer Walls --or --layer Walls --values 999
prints 0 15 fact blocked_tiles room.ldtk --depth 0
refuses 1 'no level is at the depth -1' enlsvg-compile room.ldtk -o x --depth -1
refuses 2 'on each side' enlsvg-compile room.tmx -o x --layer Walls --or
refuses 2 'on each side' enlsvg-compile room.tmx -o x --or --layer Walls
prints 0 exact fact outlines wedge.tmx
prints 0 exact fact outlines wedge.tmx --outlines exact
prints 0 tiles fact outlines wedge.tmx --outlines tiles
prints 0 exact fact outlines room.tmx --layer Walls --shapes-or-cells
refuses 2 'either --shapes or' enlsvg-compile room.tmx -o x --shapes --shapes-or-cells
refuses 2 '--property is given twice' enlsvg-compile room.tmx -o x --property a --property solid
prints 0 15 fact blocked_tiles room.tmx --property solid --layer Walls --or --property solid --layer Walls
refuses 2 '--doors is given twice' enlsvg-compile room.txt -o x --doors a --doors=room.doors
refuses 2 '--output is given twice' enlsvg-compile room.txt -o x --output y
refuses 2 '--scen is given twice' enlsvg path out.enlsvg --scen a --scen b
refuses 1 'not a Tiled project' enlsvg-compile room.tmx -o x --property body.solid --tiled-project room.tmj
prints 0 15 fact blocked_tiles room.ldtk --level Room
prints 0 15 fact blocked_tiles room.ldtk --all-levels
prints 0 24 fact blocked_tiles room.pgm --threshold 255
prints 0 24 fact blocked_tiles room.png --channel alpha
sed 's/0.196/0.001/' room.yaml >unsure.yaml
prints 0 24 fact blocked_tiles unsure.yaml
prints 0 15 fact blocked_tiles unsure.yaml --unknown free
prints 0 open fact diagonal_gaps room.map --diagonal-gaps open
prints 0 '"gate", "back door"' fact door_names room.txt --doors room.doors
prints 0 '"gate", "back door"' fact door_names room.ldtk --door-layer Doors

prints 0 '0 8' fact y_step room.txt --tile-size 16x8
prints 0 '-3 12.5' fact origin room.txt --tile-size 2 --origin -3,4.5 --y-up
prints 0 0.25 fact agent_radius room.txt --agent-radius 0.25
prints 0 0.25 fact agent_radius room.tmx --agent-radius 4px
prints 0 0.5 fact agent_radius room.yaml --agent-radius 0.025m
prints 0 0.25 fact agent_radius room.png --tile-size 2 --agent-radius 0.5m
refuses 1 'in pixels, but the map is not' enlsvg-compile room.txt -o x --agent-radius 4px
refuses 1 'in metres, but the map is not' enlsvg-compile room.tmx -o x --agent-radius 1m
refuses 1 'past the limit of 1024' enlsvg-compile room.yaml -o x --agent-radius 60m
refuses 0 'tiles are not square' enlsvg-compile room.txt -o out.enlsvg --tile-size 16x8 --agent-radius 2px
refuses 0 'warning: an agent of radius 8 tiles fits nowhere' \
    enlsvg-compile room.tmx -o out.enlsvg -q --agent-radius 8
exits 0 enlsvg-compile room.tmx -o out.enlsvg -q --agent-radius 8 --report -
case $output in *'fits nowhere'*) ;; *) fail 'the report lacks a warning' ;; esac
exits 0 enlsvg-compile room.tmx -o out.enlsvg -q --agent-radius 8px
holds 'an agent as wide as the gaps fits' test -z "$errors"

# Warnings come from reading, from the flags and from the bake. A note is none.
for flags in '--values 9' '--agent-shape disc' '--agent-radius 8'; do
    # shellcheck disable=SC2086
    refuses 1 '(--warnings-as-errors)' enlsvg-compile room.tmx -o x -q --warnings-as-errors $flags
done
refuses 0 'note:' enlsvg-compile room.tmx -o out.enlsvg --warnings-as-errors

castle=$ROOT/docs/examples/castle.txt
prints 0 labels fact index "$castle"
prints 0 landmarks fact index "$castle" --index landmarks
prints 0 none fact index "$castle" --index off
prints 0 none fact index "$castle" --index-budget 0
prints 0 on fact graph "$castle"
prints 0 3 fact format_version "$castle" --graph on
prints 0 off fact graph "$castle" --graph off
prints 0 3 fact format_version "$castle" --graph off
prints 0 none fact index "$castle" --graph off --index landmarks
graph="$(fact corners "$castle") corners, $(fact edges "$castle") edges;"
refuses 0 "$graph" enlsvg-compile "$castle" -o a.enlsvg -j1
holds 'the summary is one line' test "$(echo "$errors" | wc -l)" -eq 1
exits 0 enlsvg-compile "$castle" -o b.enlsvg --jobs 3 --quiet
holds '--quiet is quiet' test -z "$errors"
holds 'threads change nothing' cmp a.enlsvg b.enlsvg
exits 0 enlsvg-compile "$castle" -o b.enlsvg --compress none
holds 'a stored file is larger' test "$(wc -c <b.enlsvg)" -gt "$(wc -c <a.enlsvg)"
refuses 1 '(--max-memory)' enlsvg-compile "$castle" -o x --max-memory 32K
awk 'BEGIN { srand(1); for (y = 0; y < 600; y++) {
    for (x = 0; x < 600; x++) printf "%s", rand() < 0.005 ? "#" : "."; print "" } }' >pillars.txt
refuses 1 'edges, too many for the memory limit' enlsvg-compile pillars.txt -o x --graph on --max-memory 8M
printf '%032768d\n' 0 1 0 >wide.txt
prints 0 32768 fact width wide.txt

hash=$(fact content_hash room.map)
printf '\357\273\277' | cat - room.csv | sed 's/,/;/g; s/$/\r\n/' >saved.csv
iconv -f UTF-8 -t UTF-16 room.map >wide.map
for same in room.txt room.png saved.csv wide.map; do
    prints 0 "$hash" fact content_hash $same
done
enlsvg-compile - -o - <room.png >piped.enlsvg 2>/dev/null
holds 'pipes work, and an output holds no path' cmp piped.enlsvg out.enlsvg

refuses 0 "room.tmj: note: took the layer 'Walls'" enlsvg-compile room.tmj -o out.enlsvg
refuses 0 'warning: every tile is free' enlsvg-compile room.tmj -o out.enlsvg --values 9 -q
refuses 1 '--layer Level/Walls' enlsvg-compile room.tmx -o x --layer Floor
refuses 1 'already baked' enlsvg-compile out.enlsvg -o x
: >tiles/stone.tsj
refuses 1 "room.tmx:3: cannot read the tileset 'tiles/stone.tsj': it is empty" \
    enlsvg-compile room.tmx -o x --shapes
refuses 1 'standard input: the file is empty' enlsvg-compile - -o x

while read -r option value; do
    refuses 2 "$option takes" enlsvg-compile room.map -o x "$option" "$value"
done <<END
--jobs 0
--jobs 2x
--compress 23
--compress fast
--diagonal-gaps ajar
--index on
--graph none
--index-budget -1
--max-memory 1X
--max-memory 0.5
--agent-radius -1
--agent-radius 1025
--agent-radius nan
--agent-radius 3cm
--threshold 0.5
--channel cyan
--values 1,,2
--values 5-3
--tile-size 0
--tile-size 1x2x3
--origin 1
--emit-c 9lives
--emit-c a;b
--emit-c int
--layer
END
refuses 2 'no MAP' enlsvg-compile
refuses 2 'either -o FILE or --out-dir' enlsvg-compile room.map
refuses 2 '-o takes one MAP' enlsvg-compile room.map room.txt -o x
refuses 2 "unknown option '--layers'; did you mean --layer?" enlsvg-compile room.map -o x --layers a
refuses 2 'did you mean --agent-radius?' enlsvg-compile room.map -o x --radius=1
refuses 2 "unknown option '--fast'
usage" enlsvg-compile room.map -o x --fast
refuses 2 '--layer needs a value' enlsvg-compile room.map -o x --layer --shapes
refuses 2 '--shapes takes no value' enlsvg-compile room.map -o x --shapes=1
refuses 2 'only once' enlsvg-compile - -o x --doors -
holds 'no failed run left an output' test ! -e x

prints 0 "enlsvg-compile $(sed -n 's/.*ENLSVG_VERSION "\(.*\)"/\1/p' "$ROOT/include/enlsvg.h")" \
    enlsvg-compile --version
