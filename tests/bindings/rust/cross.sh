#!/bin/sh
# cross.sh CRATE runs the unpacked crate's build script as Cargo would for another machine.
set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
rustc --edition 2021 -o "$work/build" "$1/build.rs"
export CARGO_MANIFEST_DIR="$1" OUT_DIR="$work" HOST=x86_64-unknown-linux-gnu \
    TARGET=aarch64-unknown-linux-gnu CARGO_CFG_TARGET_ARCH=aarch64 CARGO_CFG_TARGET_OS=linux \
    TARGET_CFLAGS=-O0 CFLAGS=--for-the-host

for name in CC_$TARGET CC_aarch64_unknown_linux_gnu TARGET_CC; do
    rm -f "$work"/*.o
    env CC=false HOST_CC=false "$name=aarch64-linux-gnu-gcc" "$work/build" >/dev/null
    readelf -h "$work/enlsvg.o" | grep AArch64
    echo "ok $name"
done

# is_refused FOR SETTING...
is_refused() {
    name=$1
    shift
    if env "$@" "$work/build" >/dev/null 2>"$work/error"; then exit 1; fi
    grep "this compiler is not for $name" "$work/error"
    grep TARGET_CC "$work/error"
    echo "ok a compiler that is not for $name is refused"
}
is_refused wasm32 TARGET=wasm32-unknown-unknown CARGO_CFG_TARGET_ARCH=wasm32 CARGO_CFG_TARGET_OS=unknown
is_refused android TARGET=aarch64-linux-android CARGO_CFG_TARGET_OS=android CC=aarch64-linux-gnu-gcc
