#!/bin/sh
# enlsvg crowd: its lines, its picture, and what it refuses.
. tests/shell.sh

printf '........\n........\n........\n' >open.txt
exits 0 enlsvg-compile open.txt --agent-radius 0.25 -o open.enlsvg
printf '1 1 7 1\n7 2.5 1 2.5\n' >units.txt
printf 'Units\n\nGX;GY;X;Y\n7;1;1;1\n1;2,5;7;2,5\n' >units.csv

shape() {
    enlsvg crowd "$@" | awk '{ last = $0 } END { $0 = last; printf "%d %.1f %.1f %.1f %.1f\n", NR, $1, $2, $3, $4 }'
}

prints 0 '150 7.0 1.0 1.0 2.5' shape open.enlsvg units.txt --seconds 5 --speed 2
prints 0 '150 7.0 1.0 1.0 2.5' shape open.enlsvg units.csv --seconds 5 --speed 2
prints 0 '10 1.9 1.0 6.1 2.5' shape open.enlsvg units.txt --seconds 1 --rate 10 --speed 1
exits 0 enlsvg crowd open.enlsvg units.txt -o trails.svg
holds 'the picture counts those that arrived' grep -q '2 arrived' trails.svg
exits 0 enlsvg crowd open.enlsvg units.txt --obstacle 4,0,1,3 -o trails.svg
holds 'and those that did not' grep -q '2 did not' trails.svg

printf '1 1 7 1\n99 1 1 1\n' >far.txt
exits 1 enlsvg crowd open.enlsvg far.txt
exits 1 enlsvg crowd open.enlsvg units.txt --radius 1e6
exits 2 enlsvg crowd open.enlsvg units.txt --rate 0
exits 2 enlsvg crowd open.enlsvg units.txt -o trails.gif
