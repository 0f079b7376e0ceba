#!/bin/sh
# A reader written from docs/format.md and docs/filters.md alone must agree with enlsvg.
. tests/shell.sh

HERE=$ROOT/tests/second_reader
# The interpreter itself: a version manager's wrapper would take longer than most of the checks.
PYTHON=$(python3 -c 'import sys; print(sys.executable)')
export PYTHONPYCACHEPREFIX="$SCRATCH/cache"
unset PYTHONDONTWRITEBYTECODE
"$PYTHON" "$HERE/make_maps.py"

# sample NAME MAP OPTION...
sample() {
    file=$1.enlsvg
    shift
    exits 0 enlsvg-compile "$@" -o "$file"
}

# has NAME TEXT: the map has what it is here for.
has() {
    enlsvg info "$1.enlsvg" --json | grep -q "$2" || fail "$1 lacks $2"
}

sample labels rocks.txt
sample stored rocks.txt --compress none --diagonal-gaps open
sample sights rocks.txt --index-budget 1G
sample landmarks rubble.txt --index landmarks
sample doors rubble.txt --doors rubble.doors
sample gaps rubble.txt --doors rubble.doors --diagonal-gaps open
sample radius sparse.txt --doors sparse.doors --agent-radius 0.3
sample half sparse.txt --doors sparse.doors --agent-radius 0.5 --diagonal-gaps open --index off
sample bare pebbles.txt --graph off
sample bare-doors pebbles.txt --doors pebbles.doors --graph off --diagonal-gaps open --compress none
sample west west.tmj --layer walls
sample stars stars.wkt --tile-size 1 --doors pebbles.doors
sample stars-open stars.wkt --tile-size 1 --doors pebbles.doors --diagonal-gaps open
sample shards shards.wkt --index-budget 1G
echo 'POLYGON ((-999999 7, 1000001 7, 3 900000), (0 1000, 50000 1000, 0 70000))' >wide.wkt
echo 'lift 0 500 0 80000 2.5' >wide.links
sample wide wide.wkt --links wide.links --agent-radius 30
sample disc pebbles.txt --doors pebbles.doors --agent-radius 0.2 --agent-shape disc
sample spiral spiral.txt --index off
sample spiral-raised spiral.txt
for name in ring solid empty; do
    sample $name $name.txt
done
has labels '"index": "labels"'
has sights '"SGHT"'
has landmarks '"index": "landmarks"'
has bare '"graph": "off"'
has stars '"outlines": "exact"'
has wide '"grid_step": 0.25'
has west '"min_x": -32'
has spiral '"max_level": 265'

"$PYTHON" "$HERE/compare.py" ./*.enlsvg "$ROOT"/tests/golden/*/*.enlsvg

prints 0 '97589860000 5bbb74920002' "$PYTHON" "$HERE/saved_set.py" "$ROOT"/tests/golden/set-1/town.enlsvg \
    "$ROOT"/tests/golden/set-1/town.set
cp "$ROOT"/tests/golden/set-1/town.enlsvg town.enlsvg

# damaged OFFSET TEXT: one byte is changed.
damaged() {
    "$PYTHON" -c 'import sys
data = bytearray(sys.stdin.buffer.read())
data[int(sys.argv[1])] ^= 1
sys.stdout.buffer.write(data)' "$1" <labels.enlsvg >damaged.enlsvg
    refuses 1 "$2" "$PYTHON" "$HERE/reader.py" damaged.enlsvg
}

damaged 0 'not a baked file'
damaged 60 'header_hash differs'
damaged -9 'body_hash differs'
head -c 1000 labels.enlsvg >cut.enlsvg
refuses 1 'file_bytes differs' "$PYTHON" "$HERE/reader.py" cut.enlsvg

# What the baker never writes, both readers must take or refuse alike.
bake small '......./.#.#.#./......./..#.#../.......'
echo 'gate 3 2 1 1' >small.doors
exits 0 enlsvg-compile small.txt --doors small.doors -o small.enlsvg
"$PYTHON" "$HERE/rewrite.py" small.enlsvg reversed two-frames other-flags optional-name optional-codec \
    version-2 no-plan
"$PYTHON" "$HERE/compare.py" changed-*.enlsvg

# breaks NAME CHANGE TEXT
breaks() {
    "$PYTHON" "$HERE/rewrite.py" "$1.enlsvg" "$2"
    refuses 1 "$3" "$PYTHON" "$HERE/reader.py" "changed-$2.enlsvg"
}

both_refuse() {
    breaks small "$@"
    exits 1 enlsvg verify "changed-$1.enlsvg"
}

both_refuse newer 'unknown version'
both_refuse required-name 'a required section is unknown'
both_refuse required-codec 'a required section is unknown'
both_refuse twice 'appears twice'
both_refuse no-meta 'a section is missing'
both_refuse no-door 'the door layer is incomplete'
both_refuse longer 'the wrong size'
both_refuse plain-hash 'plain_hash differs'
both_refuse MESH.triangles.0.0+1000 'out of range'
both_refuse no-graph 'a section is missing'
breaks shards version-2 'cell_shift is out of range'
exits 1 enlsvg verify changed-version-2.enlsvg
breaks bare version-1 'a section is missing'
exits 1 enlsvg verify changed-version-1.enlsvg
breaks stars version-1 'no slanted mesh'
exits 1 enlsvg verify changed-version-1.enlsvg
breaks stars MESH.flanks.0.1+100000 'flanks differ'
exits 1 enlsvg verify changed-MESH.flanks.0.1+100000.enlsvg
echo 'stairs 0.5 0.5 6.5 4.5 1' >small.links
sample linked small.txt --links small.links
breaks linked version-1 'version 1 has no links'
exits 1 enlsvg verify changed-version-1.enlsvg
breaks linked LINK.records.0.5+1 'a field of a link'
exits 1 enlsvg verify changed-LINK.records.0.5+1.enlsvg
breaks linked WALK.regions.0+4096 'a field of WALK'
exits 1 enlsvg verify changed-WALK.regions.0+4096.enlsvg
breaks linked WALK.chains.8+9 'a chain of WALK'
sample marked small.txt --links small.links --index landmarks
breaks marked PNTS.points.0.0+100000 'a field of PNTS'
exits 1 enlsvg verify changed-PNTS.points.0.0+100000.enlsvg
cp "$ROOT"/tests/golden/format-3/costs.enlsvg costs.enlsvg
breaks costs version-2 'the costs are incomplete'
exits 1 enlsvg verify changed-version-2.enlsvg
breaks costs CMSH.triangles.0.0+100000 'out of range'
exits 1 enlsvg verify changed-CMSH.triangles.0.0+100000.enlsvg
breaks town GRND.sides.0.4+100 'a zone or a door of GRND'
exits 1 enlsvg verify changed-GRND.sides.0.4+100.enlsvg

# The reader's own checks can fail.
breaks town GRND.walls.0.2+1 'of GRND'
breaks small MESH.scopes.0+256 'scopes differ'
breaks small MESH.wall_boxes.0.2+1 'wall_boxes differ'
breaks spiral GRPH.high_levels.0+1 'a level differs'
breaks landmarks GRPH.chains.0.4+1 'chains differ'
breaks small LABL.labels.1.0+1 'not a walk to its hub'
breaks landmarks LMRK.costs.0.3+1 "a landmark's costs differ"
breaks sights SGHT.sights.0+1 'sights differ'
breaks small DOOR.rects.0.3+1 "a zone's doors"
breaks small DOOR.cuts.1.0+-1 "a corner's edges differ"
