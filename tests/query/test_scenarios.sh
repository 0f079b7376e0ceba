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
saved pasted awk 'NR > 1 { print $5, $6 "\t" $7, $8 }'
saved headed awk 'NR == 1 { print "sx,sy,tx,ty" } NR > 1 { print $5 "," $6 "," $7 "," $8 }'
prints 0 "$answers" sh -c 'enlsvg path split.enlsvg --scen - <clean.scen'
prints 0 outside sh -c 'echo nan nan nan nan | enlsvg path split.enlsvg --scen -'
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
bad 'this row of 3 fields' '0 0 1'
bad "field 3, 'one', is not a number" '0 0 one 1'
bad "field 2, '', is not a number" '0;;1;1'
bad "field 1, '0,5', is not a number; decimals take a point" '0,5;0,5;1;1'
bad "field 2, '5 0'" '0,5 0,5 1,5 0,5'
bad 'this row of 13 fields' '0,a.map,5,1,0,5,0,5,1,5,0,5,1'
bad "field 1, 'a'" 'a b c d'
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
