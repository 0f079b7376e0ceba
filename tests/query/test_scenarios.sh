#!/bin/sh
# Scenario files as people save them, and enlsvg bench.
. tests/shell.sh

bake split ..#..
answers='1.500000 0.25 0.5 1.75 0.5
unreachable
start-blocked'
movingai='version 1\n0\tsplit.map\t5\t1\t0.25\t0.5\t1.75\t0.5\t1.5\n'
movingai=$movingai'0\tsplit.map\t5\t1\t0\t0\t5\t1\t-1\n1\tsplit.map\t5\t1\t2.5\t0.5\t0\t0\t-1\n'
printf "$movingai" >clean.scen

# saved NAME FILTER...: the filtered scenario gives the same answers, and no warning.
saved() {
    name=$1.scen
    shift
    "$@" <clean.scen >"$name"
    prints 0 "$answers" enlsvg path split.enlsvg --scen "$name"
    [ -z "$errors" ] || fail "$name draws a warning: $errors"
}
saved tabs cat
saved spaces tr '\t' ' '
saved semicolons tr '\t' ';'
saved commas sed 's/\t/, /g; s/$/,,/'
saved quoted sed '2,$s/[^\t]*/"&"/g'
saved crlf sed 's/$/\r/'
saved blank-lines sed 'G; 1i# a comment'
saved bom sed '1s/^/\xEF\xBB\xBF/'
saved utf16 iconv -f UTF-8 -t UTF-16
saved spaced-name sed 's/\t/ /g; s/split.map/my maps\/a split.map/'
saved no-length cut -f 1-8
saved plain awk 'NR > 1 { print $5, $6, $7, $8 }'
saved decimal-commas tr '\t.' ';,'
saved pasted awk 'NR > 1 { print $5, $6 "\t" $7, $8 }'
saved headed awk 'NR == 1 { print "sx,sy,tx,ty" } NR > 1 { print $5 "," $6 "," $7 "," $8 }'
prints 0 "$answers" sh -c 'enlsvg path split.enlsvg --scen - <clean.scen'
prints 0 '' sh -c 'echo version 1 | enlsvg path split.enlsvg --scen -'

sed 's/\t5\t1\t0/\t512\t512\t0/' clean.scen >other.scen
prints 0 "$answers" enlsvg path split.enlsvg --scen other.scen
prints 0 'enlsvg path: warning: other.scen:2 is for a map of 512 x 512, and split.enlsvg is 5 x 1' \
    echo "$errors"

# bad TEXT ROWS: nothing is answered, not even the good rows before the bad one.
bad() {
    printf "0 0 1 1\n$2\n" >bad.scen
    refuses 1 "bad.scen:2: $1" enlsvg path split.enlsvg --scen bad.scen
}
bad "expected SX SY TX TY, or a row of MovingAI's, but this row has 3 fields" '0 0 1'
bad "TX is 'one', not a number" '0 0 one 1'
bad "SX is 'nan', not a number" 'nan 0 1 1'
bad "SY is '', not a number" '0;;1;1'
bad "SY is '5 0'" '0,5 0,5 1,5 0,5'
bad "expected SX SY TX TY, or a row of MovingAI's, but this row has 13" '0,a.map,5,1,0,5,0,5,1,5,0,5,1'
bad "SX is 'a'" 'a b c d'
refuses 1 'missing.scen: No such file' enlsvg path split.enlsvg --scen missing.scen
refuses 1 'split.enlsvg: byte' enlsvg path split.enlsvg --scen split.enlsvg

enlsvg bench split.enlsvg clean.scen --json --rounds 3 >times.json
holds 'bench prints consistent JSON' python3 -c '
import json
t = json.load(open("times.json"))
assert (t["queries"], t["paths"], t["rounds"]) == (3, 1, 3), t
assert 0 <= t["p50_us"] <= t["p99_us"] <= t["max_us"] and 0 < t["mean_us"] <= t["max_us"], t'
prints 0 '3 queries, 1 with a path, 5 rounds' sh -c 'enlsvg bench split.enlsvg clean.scen | sed 1q'
: >empty.scen
refuses 1 'no queries' enlsvg bench split.enlsvg empty.scen

# Columns go by their headings. Each table asks for (3, 0) to (3, 2), and any other order differs.
bake room ..../.##./....
headed() {
    printf "$1\n" >headed.csv
    prints 0 '2.000000 3 0 3 2' enlsvg path room.enlsvg --scen headed.csv
    [ "${errors#*warning: }" = "${2-}" ] || fail "$1 draws: $errors"
}
headed 'id,sx,sy,tx,ty\n1,3,0,3,2'
headed ',sx,sy,tx,ty\n0,3.0,0.0,3.0,2.0'
headed '\tsx\tsy\ttx\tty\n0\t3\t0\t3\t2'
headed '#,sx,sy,tx,ty\n1,3,0,3,2'
headed 'sx,tx,sy,ty\n3,3,0,2'
headed '# tx ty sx sy\n3 2 3 0'
headed '# from sx to tx, and sy to ty\n3 0 3 2'
headed 'sep=;\nGoal Y;Goal X;note;Start X (tiles);start_y\n2;3;"a; b";3;0'
headed 'start_row,start_col,goal_row,goal_col\n0,3,2,3'
headed 'y0,x0,y1,x1\n0,3,2,3'
headed 'x1,x2,y1,y2\n3,3,0,2'
headed 'My queries\n\nsx sy tx ty\n3 0 3 2'
headed '3 0 3 2 2.0' \
    'headed.csv:1: a fifth field is taken for the length, and passed over; headings can say otherwise'
headed 'cost,sx,sy,tx,ty\n#DIV/0!,3,0,3,2'
headed 'bucket,map,width,height,sx,sy,tx,ty,length\n0,room,4,3,3,0,3,2,2'

misheaded() {
    printf "$2\n" >headed.csv
    refuses 1 "headed.csv:$1" enlsvg path room.enlsvg --scen headed.csv
}
misheaded "1: the headings 'sx' and 'start x' could both be SX" 'sx,sy,tx,ty,start x\n3,0,3,2,1'
misheaded '2: this row has 5 fields, but there are 4 headings' 'sx sy tx ty\n3 0 3 2 2.0'
misheaded "1: no heading in 'ab,cd,ef,gh' stands for SX" 'ab,cd,ef,gh\n3,0,3,2'
misheaded "1: no heading in 'id,ab,cd,ef,gh' stands for SX" 'id,ab,cd,ef,gh\n1,3,0,3,2'
misheaded "1: no heading in 'sy,sx,tx,z' stands for TY" 'sy,sx,tx,z\n0,3,3,2'
misheaded '2: this row has 6 fields, but there are 5 headings' 'id,sx,sy,tx,ty\n1,3,5,0,3,2'
misheaded "2: TY is '', not a number" 'id,sx,sy,tx,ty\n1,3,0,3'
bad "SX is '#DIV/0!', not a number" '#DIV/0!,0,1,1'
bad "SX is '#N/A', not a number" '#N/A\t0\t1\t1'

printf 'sep=;\nname;Y;X\nwell;2;3\n' >goals.csv
prints 0 2.000000 enlsvg lengths room.enlsvg 3 0 --goals goals.csv
printf 'row,col\n2,3\n#REF!,1\n' >goals.csv
refuses 1 "goals.csv:3: Y is '#REF!'" enlsvg lengths room.enlsvg 3 0 --goals goals.csv
printf 'None\n3 2\n' >goals.csv
refuses 1 'a title stands only above headings' enlsvg lengths room.enlsvg 3 0 --goals goals.csv
