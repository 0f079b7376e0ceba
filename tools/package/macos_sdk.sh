#!/bin/sh
# macos_sdk.sh SDK CONDA_FOLDER lays out macOS's headers and the stub of its C library as SDK. zig
# has both, and only its files are used: those in $ZIG_LIB, else those of the zig on the PATH, else
# those of conda-forge's, which goes into CONDA_FOLDER.
set -eu

sdk=$1
conda=$2
pinned=zig=0.13.0
headers=libc/include/any-macos-any
stub=libc/darwin/libSystem.tbd

serves() {
    [ -d "$1/$headers" ] && [ -f "$1/$stub" ]
}

refuse() {
    printf '%s\n' "$@" >&2
    exit 1
}

# It prints JSON before 0.15, and its own notation from then on.
installed=$(zig env 2>/dev/null | sed -n 's/^ *[".]lib_dir[":= ]*"\(.*\)",*$/\1/p')

if [ -n "${ZIG_LIB:-}" ]; then
    lib=$ZIG_LIB
    serves "$lib" || refuse "ZIG_LIB is '$lib', which lacks $headers or $stub." \
        "It must be the lib folder of zig 0.12 to 0.15."
elif serves "$installed"; then
    lib=$installed
elif sh "$(dirname "$0")/conda.sh" "$conda" --no-deps $pinned; then
    lib=$conda/lib/zig
else
    refuse "A build for macOS takes that system's headers from zig 0.12 to 0.15, and none was found." \
        "Put one on the PATH, or name its lib folder with ZIG_LIB=FOLDER," \
        "or install micromamba, which then fetches $pinned from conda-forge."
fi

rm -rf "$sdk"
mkdir -p "$sdk/usr/include" "$sdk/usr/lib"
cp -R "$lib/$headers/." "$sdk/usr/include"
cp "$lib/$stub" "$sdk/usr/lib"
# Every macOS has iconv, in a library of which zig has no stub.
cat >"$sdk/usr/lib/libiconv.tbd" <<END
--- !tapi-tbd
tbd-version: 4
targets: [ x86_64-macos, arm64-macos ]
install-name: /usr/lib/libiconv.2.dylib
current-version: 7
compatibility-version: 7
exports:
  - targets: [ x86_64-macos, arm64-macos ]
    symbols: [ _iconv, _iconv_close, _iconv_open ]
...
END
# A package manager's files may be read-only.
chmod -R u+w "$sdk"
