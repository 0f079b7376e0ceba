#!/bin/sh
# windows_wheel.sh PYTHON CC WINDOWS HOME SOURCES OUTPUT packs a wheel for Windows into OUTPUT.
# WINDOWS is what "make windows" built, and HOME is a Python for Windows, which is not run.
# SOURCES is what "make python-sources" wrote.
#
# setuptools cannot build for another system, so it only writes the metadata.
set -eu

python=$1
cc=$2
windows=$3
home=$4
generated=$5
output=$6
source=lib/bindings/python

if [ ! -f "$home/include/Python.h" ] || [ ! -f "$home/libs/python3.lib" ]; then
    echo "WINDOWS_PYTHON is '$home', which lacks include/Python.h or libs/python3.lib." >&2
    exit 1
fi

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

(cd $source && "$python" -c 'import sys, setuptools.build_meta as backend
backend.prepare_metadata_for_build_wheel(sys.argv[1])' "$stage" >/dev/null)
rm -rf "$stage"/*.egg-info
metadata=$(echo "$stage"/*.dist-info)
# It runs on the Python whose headers these are, and on later ones.
minor=$(awk '$2 == "PY_MINOR_VERSION" { print $3 + 0 }' "$home/include/patchlevel.h")
printf '%s\n' 'Wheel-Version: 1.0' 'Generator: enlsvg' 'Root-Is-Purelib: false' \
    "Tag: cp3$minor-abi3-win_amd64" >"$metadata/WHEEL"

scripts=${metadata%.dist-info}.data/scripts
mkdir -p "$stage/enlsvg" "$scripts" "$output"
cp "$generated"/enlsvg/*.py* "$generated/enlsvg/py.typed" "$stage/enlsvg"
cp -R "$windows/libraries/notices" "$windows/enlsvg-compile.exe" "$stage/enlsvg"
cp "$windows/enlsvg.exe" "$windows/enlsvg-compile.exe" "$scripts"

# Python 3.11's headers define MS_WIN64 only for MSVC. MinGW's C library is not Python's, so no
# memory from malloc() and no FILE may pass between the two.
$cc -std=c11 -O2 -DMS_WIN64= -Iinclude -I$source/native -isystem "$home/include" -shared -static -s \
    -Wl,--gc-sections -o "$stage/enlsvg/_native.pyd" $source/native/*.c "$generated/calls.c" \
    "$windows/libenlsvg_bake.a" "$windows/libenlsvg.a" "$windows/libraries/lib/libzstd.a" \
    "$home/libs/python3.lib"

"$python" -m wheel pack --dest-dir "$output" "$stage"
