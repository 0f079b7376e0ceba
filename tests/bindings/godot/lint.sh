#!/bin/sh
# lint.sh STAGED ENGINE compiles every script with Godot's own warnings as errors.
. tests/bindings/godot/project.sh

make_project
! expand -t 4 addons/enlsvg/*.gd ./*.gd | grep '.\{101\}' || fail 'those lines are over 100 columns'
cp -R "$TESTS"/*.gd "$TESTS/project" tests
import_project
quietly godot --script tests/warnings.gd
for script in addons/enlsvg/*.gd ./*.gd tests/*.gd; do
    echo "const _$(echo "$script" | tr -c 'a-z\n' _) := preload(\"res://${script#./}\")"
done | sed '1i extends Node' >all.gd
quietly godot --check-only --script all.gd
