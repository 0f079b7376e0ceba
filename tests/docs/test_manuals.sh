#!/bin/sh
# The man pages are well formed, and they and the docs name every command and option of --help.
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

for page in "$ROOT"/docs/man/*.1; do
    prints 0 '' sh -c "groff -t -man -ww -z '$page' 2>&1"
done

commands=$(enlsvg --help | awk '/^  [a-z]/ { print $1 }')
options=$(for command in $commands; do options_of enlsvg "$command"; done | sort -u)
names docs/man/enlsvg.1 $commands $options
names docs/command-line.md $commands $options
names docs/man/enlsvg-compile.1 $(options_of enlsvg-compile)
names 'docs/*.md' $(options_of enlsvg-compile)
