#!/bin/sh
# stage.sh FOLDER puts the add-on together as FOLDER/addons/enlsvg, from its scripts and what was
# built in FOLDER, and the demo project with a copy of it as FOLDER/demo.
set -eu

home=lib/bindings/godot
addon=$1/addons/enlsvg

rm -rf "$1/addons" "$1/demo"
mkdir -p "$1/addons"
cp -R $home/addon "$addon"
cp -R $home/README.md "$1/enlsvg.gd" "$1"/shipped/* "$addon"
echo '*.import' >"$addon/.gitignore"

# Scenes name a script by this id, so it must stay the same in every release.
for file in "$addon"/*.gd "$addon"/*.gdextension; do
    echo "uid://b$(printf 'enlsvg/%s' "${file##*/}" | md5sum | cut -c1-11 | tr 9 y)" >"$file.uid"
done

cp -R $home/demo "$1/demo"
cp -R "$1/addons" "$1/demo"
