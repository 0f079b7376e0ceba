#!/bin/sh
# Links from tables, Tiled and LDtk, through both programs.
. tests/shell.sh

MAPS=$ROOT/tests/import/maps

echo 'back stairs 1.5 0.5 3.5 0.5 0 one-way' >rooms.links
bake rooms '..#..' --links rooms.links --depfile rooms.d
holds 'the depfile names the links' grep -q rooms.links rooms.d
there='2.000000 0.5 0.5 1.5 0.5 3.5 0.5 4.5 0.5 link 1 0 "back stairs"'
prints 0 "$there" enlsvg path rooms.enlsvg 0.5 0.5 4.5 0.5
prints 0 '1.000000 0.5 0.5 1.5 0.5' enlsvg path rooms.enlsvg 0.5 0.5 1.5 0.5
prints 1 unreachable enlsvg path rooms.enlsvg 4.5 0.5 0.5 0.5
prints 1 unreachable enlsvg path rooms.enlsvg 0.5 0.5 4.5 0.5 --closed 'back stairs'
prints 1 unreachable enlsvg path rooms.enlsvg 0.5 0.5 4.5 0.5 --obstacle 3,0,1,1
prints 0 '1 1.000000' enlsvg nearest-goal rooms.enlsvg 0.5 0.5 2 0.5 3.5 0.5
exits 0 enlsvg repack rooms.enlsvg -o stored.enlsvg --compress none
prints 0 "$there" enlsvg path stored.enlsvg 0.5 0.5 4.5 0.5
holds 'info lists them' sh -c 'enlsvg info rooms.enlsvg | grep -q "stairs\" 1.5 0.5 3.5 0.5 0 one-way"'
holds 'render draws them' sh -c 'enlsvg render rooms.enlsvg -o - --path 0,0,5,1 | grep -q "1 open link"'

# same TEXT: another way to write that table.
same() {
    printf '%b' "$1" >other.links
    exits 0 enlsvg-compile rooms.txt --links other.links -o other.enlsvg
    holds "$1" cmp rooms.enlsvg other.enlsvg
}
same 'Name;X1;Y1;X2;Y2;Cost;One way\r\nback stairs;1,5;0,5;3,5;0,5;0;TRUE\r\n'
same 'cost,one_way,from_x,from_y,to_x,to_y,name\n0,1,1.5,0.5,3.5,0.5,"back stairs"\n'
same 'name,x1,y1,x2,y2,cost,one_way\nback stairs,1.5,0.5,3.5,0.5,0,1\n'
same '\n# a comment\n"back stairs"\t1.5\t.5\t3.5\t0.5\t0\tONE-WAY\n'

# bad ROW TEXT OPTION...
bad() {
    printf '\n%s\n' "$1" >bad.links
    text=$2
    shift 2
    refuses 1 "$text" enlsvg-compile rooms.txt --links bad.links -o rooms.enlsvg "$@"
}
bad 'pit 1 0.5 2.5 0.5 1' "bad.links:2: link 0 ('pit'): its second end, at (2.5, 0.5) in tiles, is in a wall"
bad 'pit 1.9 0.5 4 0.5 1' "too near one for the agent's radius" --agent-radius 0.3
bad 'pit 1 0.5 9 0.5 1' 'off the map'
bad 'pit 1 0.5 4 0.5 -1' 'is below 0'
bad 'pit 1 0.5 4 0.5' 'bad.links:2: expected NAME X1 Y1 X2 Y2 COST'
bad 'pit 1 0.5 4 0.5 1 sideways' "bad.links:2: the direction of the link 'pit'"
bad 'pit 1 0.5 4 0.5 1 1' 'quote a name that ends in a number'

echo 'MULTIPOLYGON(((0 0,20 0,20 10,0 10,0 0)),((30 0,50 0,50 10,30 10,30 0)))' >isles.wkt
echo 'ferry 15 5 35 5 7' >isles.links
exits 0 enlsvg-compile isles.wkt --links isles.links -o isles.enlsvg
prints 0 '27.000000 45 5 35 5 15 5 5 5 link 1 0 "ferry"' enlsvg path isles.enlsvg 45 5 5 5 --world

exits 0 enlsvg-compile "$MAPS/portals.tmx" --link-layer Links -o portals.enlsvg
prints 0 '0.000000 0.5 0.5 4.5 0.5 link 0 1 "link_2"' enlsvg path portals.enlsvg 0.5 0.5 4.5 0.5
prints 0 '56.000000 72 8 56 8 24 8 8 8 link 1 0 "stairs"' enlsvg path portals.enlsvg 72 8 8 8 --world

# warps PROPERTY=VALUE...: a map whose one warp, on the first tile, has these properties.
warps() {
    {
        sed '/<objectgroup/,$d' "$MAPS/portals.tmx"
        echo '<objectgroup name="Warps"><object id="1" name="w" width="16" height="16"><properties>'
        for property; do
            echo "<property name=\"${property%=*}\" value=\"${property#*=}\"/>"
        done
        echo '</properties></object></objectgroup></map>'
    } >warps.tmx
}

# warps_across TEXT PROPERTY=VALUE...: the baker says this, and the warp leads to the last tile.
warps_across() {
    said=$1
    shift
    warps "$@"
    refuses 0 "$said" enlsvg-compile warps.tmx --link-layer Warps -o warps.enlsvg
    prints 0 '0.000000 0.5 0.5 4.5 0.5 link 0 0 "w"' enlsvg path warps.enlsvg 0.5 0.5 4.5 0.5
}

warps_across 'a warp leads one way' dest_x=72 dest_y=8
warps_across 'a warp leads one way' 'Target X=72' 'Target Y=8' map=warps.tmx
warps_across 'a warp leads one way' toTileX=4 toTileY=0
warps_across 'a warp leads one way' dest_col=4 dest_row=0
warps_across 'taken to be in tiles' destX=4 destY=0
warps dest_x=72 dest_y=8 dest_map=cellar
refuses 0 'lead out of the map' enlsvg-compile warps.tmx --link-layer Warps -o warps.enlsvg
warps dest_x=720 dest_y=8
refuses 0 'lead out of the map' enlsvg-compile warps.tmx --link-layer Warps -o warps.enlsvg
warps dest_x=72
refuses 1 "'dest_x' has no partner" enlsvg-compile warps.tmx --link-layer Warps -o warps.enlsvg
warps dest_x=72 dest_y=low
refuses 1 "'dest_y' is not a number" enlsvg-compile warps.tmx --link-layer Warps -o warps.enlsvg

refuses 1 'join them with --link-layer' enlsvg-compile "$MAPS/depths.ldtk" --all-levels -o depths.enlsvg
refuses 0 'the depth 1 lies 4 tiles' enlsvg-compile "$MAPS/depths.ldtk" --all-levels --link-layer Links \
    -o depths.enlsvg
prints 0 '3.000000 1.5 0.5 4.5 0.5 link 0 0 "Stairs_1_0"' enlsvg path depths.enlsvg 1.5 0.5 4.5 0.5
prints 0 '0.000000 4.5 0.5 1.5 0.5 link 0 1 "down"' enlsvg path depths.enlsvg 4.5 0.5 1.5 0.5
refuses 0 'lead out of the levels' enlsvg-compile "$MAPS/depths.ldtk" --depth 0 --link-layer Links -o depths.enlsvg
