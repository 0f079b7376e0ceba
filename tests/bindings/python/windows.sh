#!/bin/sh
# windows.sh HOME WHEEL installs the wheel with pip and tests it, under Wine. HOME is conda-forge's
# Python for Windows, with NumPy. It has no Matplotlib or mypy, so their tests are left out.
set -eu

home=$(cd "$1" && pwd)
wheel=$(cd "$(dirname "$2")" && pwd)/$(basename "$2")
tests=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Installed from Linux, pip lies where Linux would have it. NumPy's DLLs are in Library/bin.
export LC_ALL=C.UTF-8 PYTHONDONTWRITEBYTECODE=1 PYTHONPATH="Z:$home/lib/python3.11/site-packages" \
    WINEPATH="Z:$home;Z:$home/Library/bin" CONDA_DLL_SEARCH_MODIFICATION_ENABLE=1

# Wine's C library lacks functions that NumPy calls, so Python keeps the one that it came with.
export WINEDLLOVERRIDES="ucrtbase=n,b;${WINEDLLOVERRIDES:-}"

# Under Wine, Python starts only if its standard streams are pipes or a terminal.
windows() {
    rm -f "$work/failed"
    : | { wine "$@" 2>&1 || : >"$work/failed"; } | cat
    [ ! -e "$work/failed" ]
}

windows "$home/python.exe" -m venv --system-site-packages --without-pip "Z:$work"
windows "$work/Scripts/python.exe" -m pip --isolated --disable-pip-version-check --no-cache-dir \
    --quiet install --no-index --no-compile "Z:$wheel"
cd "$tests"
windows "$work/Scripts/python.exe" -W error::RuntimeWarning -m unittest \
    test_answers test_arrays test_installed test_objects test_play
