#!/bin/sh
# run.sh ARCHIVE FOLDER installs the packed package into a fresh FOLDER, as a user would, and runs
# the tests there. BUILD and JS_TOOLS are the full paths of build and build/js.
set -eu

ROOT=$(pwd)
export ROOT
archive=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")

rm -rf "$2"
mkdir -p "$2"
cp tests/bindings/npm/*.mjs tests/bindings/npm/*.ts "$2"
cd "$2"
echo '{ "private": true, "type": "module" }' >package.json
npm install --offline --ignore-scripts --no-audit --no-fund --silent "$archive"
ln -s "$JS_TOOLS/node_modules/phaser" node_modules/phaser
node --expose-gc --test --test-reporter=spec ./*.test.mjs
