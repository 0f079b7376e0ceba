#!/bin/sh
# What spreadsheets, R and databases add to a table: sums, row names, units and other columns.
. tests/shell.sh

printf '%s\n' ...... ...... ...... '#.....' >room.txt
printf '%s\n' 'image: room.pgm' 'resolution: 0.5' 'origin: [0, 0, 0]' 'negate: 0' \
    'occupied_thresh: 0.65' 'free_thresh: 0.2' >room.yaml
{ echo 'P2 6 4 255' && yes 254 | head -n 24; } >room.pgm

# means FLAG PLAIN OTHER [WARNING]: two tables bake to one file, and only WARNING is said of OTHER.
means() {
    printf '%b' "$2" >plain.csv
    printf '%b' "$3" >other.csv
    exits 0 enlsvg-compile room.txt "$1" plain.csv -o plain.enlsvg
    exits 0 enlsvg-compile room.txt "$1" other.csv -o other.enlsvg
    case $errors in
    *"warning: other.csv:"*"${4:-none is expected}"*) ;;
    *warning*) fail "$3 gets $errors" ;;
    *) [ $# -lt 4 ] || fail "$3 gets no warning" ;;
    esac
    holds "$3" cmp plain.enlsvg other.enlsvg
}

# bad FLAG TABLE TEXT [MAP]
bad() {
    printf '%b' "$2" >bad.csv
    refuses 1 "$3" enlsvg-compile "${4:-room.txt}" "$1" bad.csv -o bad.enlsvg
}

doors='a 1 0 1 1\nb 2 1 1 2\n'
bad --doors 'name,x,y,w,h\na,1,0,1,1\nb,2,1,1,2\nTotal,3,1,2,3\n' "bad.csv:4: the row 'Total' looks like"
bad --doors 'name;x;y;w;h\na;1;0;1;1\nGrand Total;;;2;3\n' "'Grand Total' looks like"
bad --doors '"name" "x" "y" "w" "h"\n"1" "a" 1 0 1 1\n' '6 fields, but there are 5 headings'
means --doors "$doors" '"","name","x","y","w","h"\n"1","a",1,0,1,1\n"2","b",2,1,1,2\n'
means --doors "$doors" 'name,y (tiles),x_tiles,w,h\na,0,1,1,1\nb,1,2,1,2\n'
means --doors "$doors" 'name,x (m),y (m),w,h\na,1,0,1,1\nb,2,1,1,2\n' 'is taken to be a tile'
means --doors "$doors" 'name,x,y,w,h,angle\na,1,0,1,1,0\nb,2,1,1,2,45\n' "'angle' is passed over"
bad --doors 'name,x (m),y (m),w,h\na,1,0,1,1\n' "bad.csv:1: the heading 'x (m)' names another" room.yaml
bad --doors 'name,cx,cy,w,h\na,1,0,1,1\n' 'bad.csv:1:'

square='"POLYGON((1 1,2 1,2 2,1 2,1 1))"'
means --doors "gate $square\n" "id,name,kind,wkt\n7,gate,iron,$square\n"
means --doors "gate $square\n" "WKT,kind,name\n$square,iron,gate\n"
bad --doors "kind,name,wkt\niron,,$square\n" "bad.csv:2: the name '' is empty"

ends='up,0.5,0.5,4.5,2.5,1'
for way in 'one_way yes' 'two_way no' 'bidirectional FALSE' 'direction one-way' 'type One-Way'; do
    means --links "$ends,one-way\n" "name,x1,y1,x2,y2,cost,${way% *}\n$ends,${way#* }\n"
done
for way in 'one_way no' 'one_way ' 'two_way 1' 'direction both' 'type stairs'; do
    means --links "$ends\n" "name,x1,y1,x2,y2,cost,${way% *}\n$ends,${way#* }\n"
done
for way in 'two_way ' 'direction 1' 'direction north' 'one_way,two_way yes,yes'; do
    bad --links "name,x1,y1,x2,y2,cost,${way% *}\n$ends,${way#* }\n" "bad.csv:2: the direction of the link 'up'"
done
means --links "$ends\n" 'name,x1,y1,x0,y0,cost\nup,4.5,2.5,0.5,0.5,1\n'

# drawn PROPERTIES: a map of Tiled's with one line for a link.
drawn() {
    printf '%s' '{"type":"map","orientation":"orthogonal","width":3,"height":1,"tilewidth":8,
        "tileheight":8,"tilesets":[{"firstgid":1,"name":"t","tilewidth":8,"tileheight":8}],"layers":[
        {"type":"tilelayer","name":"walls","width":3,"height":1,"data":[0,1,0]},
        {"type":"objectgroup","name":"links","objects":[{"id":1,"name":"up","x":4,"y":4,
        "polyline":[{"x":0,"y":0},{"x":16,"y":0}],"properties":[' "$1" ']}]}]}' >drawn.tmj
    enlsvg-compile drawn.tmj --layer walls --link-layer links -o drawn.enlsvg
}
exits 0 drawn '{"name":"Two Way","type":"bool","value":false},{"name":"cOst","type":"int","value":3}'
prints 0 '3.000000 0.5 0.5 2.5 0.5 link 0 0 "up"' enlsvg path drawn.enlsvg 0.5 0.5 2.5 0.5
prints 1 unreachable enlsvg path drawn.enlsvg 2.5 0.5 0.5 0.5
refuses 1 disagree drawn '{"name":"two_way","type":"bool","value":true},{"name":"OneWay","type":"bool","value":true}'

exits 0 enlsvg-compile room.yaml -o room.enlsvg
printf '%s\n' name,x,y a,3,0 b,0,4 >goals.csv
prints 0 '3.000000
4.000000' enlsvg lengths room.enlsvg 0 0 --goals goals.csv
printf '%s\n' 'x (m),y (m)' 3,0 >goals.csv
exits 0 enlsvg lengths room.enlsvg 0 0 --goals goals.csv
echo "$errors" >said.txt
holds 'a unit that the query does not use' grep -q 'without --world the numbers are tiles' said.txt
