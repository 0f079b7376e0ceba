#!/bin/sh
# check_maps.sh FOLDER [ORACLE [TURN]] checks our paths on benchmark maps that are kept outside the
# project.
#
# FOLDER holds NAME.map or NAME.map.xz, with NAME.scen and NAME.any.scen for closed diagonal gaps and
# NAME.open.scen for open ones. Their last column is the exact any-angle length. If its README.md has
# a table "| map | corners | edges | skip edges |", the graphs must have those sizes.
#
# "ORACLE check MAP SCEN closed|open" reads our paths and fails if one is wrong. By default it is
# FOLDER/../oracle, or is built from FOLDER/../lab/oracle.cpp. BAKE_OPTIONS goes to enlsvg-compile.
#
# Maps up to 1,024 a side are also turned into polygons, by the angles of two right triangles with
# whole sides, so that every exact answer holds. TURN is by default FOLDER/../lab/turn, in Python:
#   TURN A B floor MAP         prints the floor as WKT, with (x, y) at (A x - B y, B x + A y)
#   TURN A B plain MAP SCEN    prints the scenario without its ends on pinches
#   TURN A B scen SCEN         prints it turned
#   TURN A B back              turns our paths back
# ONLY=upright or ONLY=turned checks one kind.
maps=$(cd "$1" && pwd) || exit 1
oracle=${2:-}
case $oracle in [!/]*/*) oracle=$PWD/$oracle ;; esac
turn=${3:-$maps/../lab/turn}
case $turn in [!/]*) turn=$PWD/$turn ;; esac
[ -z "${3:-}" ] || [ -f "$turn" ] || { echo "there is no $turn" >&2 && exit 1; }
. tests/shell.sh

if [ -z "$oracle" ] && [ -x "$maps/../oracle" ]; then
    oracle=$maps/../oracle
elif [ -z "$oracle" ]; then
    [ -f "$maps/../lab/oracle.cpp" ] || fail "there is no oracle beside $maps; name one with ORACLE="
    oracle=$SCRATCH/oracle
    "${CXX:-c++}" -std=c++17 -O2 -o "$oracle" "$maps/../lab/oracle.cpp"
fi

passed=0 failed=0
count() {
    claim=$1
    shift
    if verdict=$("$@" 2>&1); then
        passed=$((passed + 1))
        echo "ok      $claim: $verdict"
    else
        failed=$((failed + 1))
        echo "FAILED  $claim: $verdict"
    fi
}

judge() {
    enlsvg path "$1" --scen "$2" >paths && "$oracle" check "$map" "$2" "$gaps" <paths
}

# With an index, the highest edges count as level W too.
has_sizes() {
    enlsvg-compile "$map" -q --diagonal-gaps "$gaps" --index off --compress none -o bare || return
    sizes=$(enlsvg info bare | awk '$1 ~ /^(corners|edges|skip_edges)$/ { print $2 }' | xargs)
    echo "$sizes, and the table has $1"
    [ "$sizes" = "$1" ]
}

listed_sizes() {
    [ ! -f "$maps/README.md" ] || tr -d ' ,' <"$maps/README.md" | awk -F'|' -v name="$name" '
        /^\|map\|/ { in_table = $0 == "|map|corners|edges|skipedges|" }
        in_table && $2 == name { print $3, $4, $5 }'
}

# check_rule GAPS SCENARIO...
check_rule() {
    gaps=$1
    shift
    rm -f compressed stored
    for scenario; do
        [ -f "$scenario" ] || continue
        [ -f stored ] || for form in compressed "stored --compress none"; do
            exits 0 enlsvg-compile "$map" --diagonal-gaps "$gaps" ${BAKE_OPTIONS:-} -o $form
        done
        count "${scenario##*/}, compressed" judge compressed "$scenario"
        count "${scenario##*/}, stored" judge stored "$scenario"
    done
    sizes=$(listed_sizes)
    [ -z "$sizes" ] || [ ! -f stored ] || count "$name, $gaps gaps, graph" has_sizes "$sizes"
}

turned() {
    python3 "$turn" "${angle%,*}" "${angle#*,}" "$@"
}

judge_turned() {
    enlsvg-compile floor.wkt -q --tile-size 1 --diagonal-gaps "$gaps" ${BAKE_OPTIONS:-} -o turned &&
        turned plain "$map" "$1" >plain.scen && turned scen plain.scen >turned.scen &&
        enlsvg path turned --world --scen turned.scen >paths &&
        turned back <paths | "$oracle" check "$map" plain.scen "$gaps"
}

check_turned() {
    head -4 "$map" | awk '/^(height|width)/ && $2 + 0 > 1024 { exit 1 }' || return 0
    for angle in 3,4 5,12; do
        turned floor "$map" >floor.wkt
        for rule in any:closed open:open; do
            scenario=$maps/$name.${rule%:*}.scen gaps=${rule#*:}
            [ ! -f "$scenario" ] ||
                count "${scenario##*/}, turned by $angle" judge_turned "$scenario"
        done
    done
}

[ -f "$turn" ] || echo "There is no $turn, so turned maps are not checked; name one with TURN="
[ -f "$maps/README.md" ] || echo "$maps has no README.md, so graph sizes are not checked."
for source in "$maps"/*.map "$maps"/*.map.xz; do
    map=${source%.xz}
    name=$(basename "$map" .map)
    [ -f "$source" ] || continue
    if [ "$map" != "$source" ]; then
        [ ! -f "$map" ] || continue
        map=$SCRATCH/unpacked.map
        xz -dc "$source" >"$map"
    fi
    if [ "${ONLY:-}" != turned ]; then
        check_rule closed "$maps/$name.scen" "$maps/$name.any.scen"
        check_rule open "$maps/$name.open.scen"
    fi
    [ "${ONLY:-}" = upright ] || [ ! -f "$turn" ] || check_turned
done
echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ] && [ "$passed" -gt 0 ]
