# shellcheck shell=sh
# Sourced in place of tests/shell.sh, by a script whose arguments are the folder of the staged
# add-on and the folder of Debian's Godot.
STAGED=$1 ENGINE=$2
. tests/shell.sh
TESTS=$ROOT/tests/bindings/godot

godot() {
    timeout 170 sh "$ROOT/tools/package/godot/godot.sh" "$ENGINE" "$@"
}

# quietly COMMAND...: it succeeds, and Godot reports nothing.
quietly() {
    exits 0 "$@"
    [ -z "$errors" ] || fail "$* reports: $errors"
}

# Has the editor scan the project in this folder, as it must before its classes are known.
# Without a window, Godot crashes as it quits if it has found a new extension, so that is listed.
import_project() {
    mkdir -p .godot
    echo res://addons/enlsvg/enlsvg.gdextension >.godot/extension_list.cfg
    quietly godot --import
}

# Makes this folder the demo project, with the tests in it.
make_project() {
    cp -R "$STAGED/demo/." .
    cp -R "$TESTS/project" tests
    sed -i 's|res://demo.tscn|res://tests/runner.tscn|' project.godot
}
