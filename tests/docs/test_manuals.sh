#!/bin/sh
# The man pages are current and well formed, and they and the docs name every command and option.
. tests/shell.sh

options_of() {
    "$@" --help | sed -n 's/^  \(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p'
}

# names FILE WORD...
names() {
    file=$1
    shift
    [ $# -gt 10 ] || fail "--help lists only $*"
    for word; do
        sed 's/\\-/-/g; s/\\f[BIRP]//g' "$ROOT"/$file | grep -qE -e "$word([^a-z-]|\$)" ||
            fail "$file lacks $word"
    done
    echo "ok $file names all of $# commands and options"
}

for program in enlsvg enlsvg-compile; do
    page=$ROOT/docs/man/$program.1
    python3 "$ROOT/tools/package/man_page.py" $program | diff "$page" - ||
        fail "docs/man/$program.1 is out of date: run make man-pages"
    prints 0 '' sh -c "groff -t -man -ww -z '$page' 2>&1"
done

commands=$(enlsvg --help | awk '/^  [a-z]/ { print $1 }')
options=$(for command in $commands; do options_of enlsvg "$command"; done | sort -u)
names docs/man/enlsvg.1 $commands $options
names docs/command-line.md $commands $options
names docs/man/enlsvg-compile.1 $(options_of enlsvg-compile)
names 'docs/*.md' $(options_of enlsvg-compile)
