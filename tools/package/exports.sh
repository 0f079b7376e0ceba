#!/bin/sh
# exports.sh elf|macos|windows SOURCE... prints, as that system's linker reads it, the list of the
# functions that are declared ENLSVG_API, there or in include/, and that one of the sources defines.
set -eu
export LC_ALL=C

system=$1
shift
declared=$(cat include/*.h "$@" | tr '\n' ' ' | grep -o 'ENLSVG_API [A-Za-z0-9_ *]*(' |
    sed -n 's/.*[ *]\(enlsvg_[a-z0-9_]*\)($/\1/p')
names=$(sed -n 's/^\([A-Za-z][^(]*[ *]\)\{0,1\}\(enlsvg_[a-z0-9_]*\)(.*/\2/p' "$@" |
    grep -xF "$declared" | sort -u)

case $system in
elf) echo '{ global:' && printf '%s;\n' $names && echo 'local: *; };' ;;
macos) printf '_%s\n' $names ;;
windows) printf '%s\n' EXPORTS $names ;;
esac
