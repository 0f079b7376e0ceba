#!/bin/sh
# A program links none of what it does not call, even if its linker drops no unused sections.
. tests/shell.sh

echo 'int main(void) { return 0; }' >main.c

objects_of() {
    cd "$BUILD/obj/lib/runtime" || return
    case $1 in
    obstacles) find "$PWD/world" -name '*.o' ! -name doors.o ! -name random_point.o ;;
    links) ls "$PWD/route/links.o" "$PWD/search/link_ends.o" ;;
    costs) ls "$PWD"/costs/*.o "$PWD"/../../format/cost_*.o ;;
    move) find "$PWD/move" "$PWD/field" -name '*.o' ;;
    esac
}

# linked PART HEADER...: how many of the part's names are in a program that calls all of these.
linked() {
    (objects_of "$1") | tr '\n' '\0' | xargs -0 nm -g --defined-only |
        awk 'NF == 3 { print "-Wl,-y," $3 }' >names.txt
    shift
    (cd "$ROOT/include" && cat "$@") |
        sed -n 's/^ENLSVG_API[^(]*\(enlsvg_[a-z_]*\)(.*/-Wl,-u,\1/p' >calls.txt
    cc -o program main.c @calls.txt @names.txt "$BUILD/libenlsvg.a" -l:libzstd.a >trace.txt 2>&1 ||
        return 2
    grep -c 'definition of' trace.txt
}

parts='obstacles links move'
for part in $parts; do
    holds "a program that calls enlsvg_$part.h links it" linked "$part" "enlsvg_$part.h"
    others=$(for other in $parts; do [ "$other" = "$part" ] || echo "enlsvg_$other.h"; done)
    # shellcheck disable=SC2086
    prints 1 0 linked "$part" enlsvg.h enlsvg_file.h $others
done

# The cost of a path is an advance along it, so costs bring some of movement with them.
holds 'a program that calls enlsvg_costs.h links it' linked costs enlsvg_costs.h
prints 1 0 linked costs enlsvg.h enlsvg_file.h enlsvg_obstacles.h enlsvg_links.h enlsvg_move.h
