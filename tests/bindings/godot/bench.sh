#!/bin/sh
# bench.sh STAGED ENGINE MAP times paths on a MovingAI map.
. tests/bindings/godot/project.sh

[ -f "${3:-}" ] || fail 'name a MovingAI map, as MAP=FILE'
make_project
cp "$TESTS/bench.gd" tests
import_project
godot --script tests/bench.gd -- "$3"
