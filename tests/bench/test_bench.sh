#!/bin/sh
# The benchmark checks every answer that it times, so a quick run also tests the baselines and the
# product against each other. No time is asserted.
. tests/shell.sh

# rows HEADING: the first cell of each row in that table of $report.
rows() {
    printf '%s\n' "$report" | awk -v heading="## $1" '
        /^## / { inside = $0 == heading }
        inside && /^\| / && $2 != "map" { printf "%s%s", gap, $2; gap = " " }'
}

rows_are_as_wide_as_their_headings() {
    printf '%s\n' "$report" | awk -F'|' '
        /^\| map / { width = NF }
        /^\|/ && (NF != width || /nan|inf/) { print; bad = 1 }
        END { exit bad }'
}

has_no_near_or_middle_figures() {
    printf '%s\n' "$report" | grep -Eq "^\| $1 \| [^|]+ (\| - ){8}\| [0-9]"
}

exits 0 enlsvg-bench --quick
report=$output
maps='game-160 forest3-48 cave30-200 upscaled-256 tiled-240 noise30-48'
each_twice=$(echo "$maps" | sed 's/[^ ][^ ]*/& &/g')
prints 0 "$maps" rows 'Near, middle and far paths'
prints 0 "$each_twice" rows 'Bakes, files and paths'
prints 0 "$maps" rows "The paper's comparison"
prints 0 "$maps" rows 'Many goals, clicks on walls and rays'
prints 0 "$maps" rows 'Steps, ranges and distance fields'
prints 0 "$maps" rows 'Three agents'
prints 0 "$maps" rows '64 doors'
prints 0 "$maps open open" rows 'Crowds'
prints 0 "$maps towers-128" rows 'Obstacles'
prints 0 "$maps rock-250 rock-250-radius" rows 'Digging'
holds 'every cell is filled' rows_are_as_wide_as_their_headings
prints 0 '' ls

exits 0 enlsvg-bench --quick --suite links --only noise --queries 256
report=$output
prints 0 noise30-48 rows 'Links'

mkdir maps empty
printf 'type octile\r\nheight 3\r\nwidth 4\r\nmap\r\n....\r\n.@T.\r\n....\r\n' >maps/ring.MAP
printf 'type octile\nheight 1\nwidth 1\nmap\n.\n' >maps/dot.map
exits 0 enlsvg-bench --quick --no-generated --maps maps
report=$output
prints 0 'dot ring' rows '64 doors'
holds 'open ground has no hidden goals' has_no_near_or_middle_figures dot
holds 'tiny maps fill every cell' rows_are_as_wide_as_their_headings
exits 0 enlsvg-bench --quick --maps maps --only ring --only noise --suite goals
report=$output
prints 0 'noise30-48 ring' rows 'Many goals, clicks on walls and rays'
prints 0 '' rows '64 doors'

refuses 1 'no .map file' enlsvg-bench --maps empty
refuses 1 'missing: No such file' enlsvg-bench --maps missing
refuses 1 'no map to measure' enlsvg-bench --only nothing
refuses 2 'paths, files, baselines' enlsvg-bench --suite fast
