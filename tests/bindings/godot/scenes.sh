#!/bin/sh
# scenes.sh STAGED ENGINE SCENE... judges each scene's bake, in a copy of the project that it is of.
. tests/bindings/godot/project.sh

shift 2
[ $# -gt 0 ] || fail 'name the scenes, as SCENES=FILE...'
for scene; do
    project=$scene
    until [ -f "$project/project.godot" ]; do
        [ "$project" != / ] || fail "$scene is in no Godot project"
        project=$(dirname "$project")
    done
    cd "$(mktemp -d "$SCRATCH/XXXXXX")" || exit
    cp -R "$project/." "$STAGED/addons" "$TESTS/scenes.gd" .
    mkdir -p project && cp "$TESTS/project/physics.gd" project
    import_project
    echo "$scene"
    godot --fixed-fps 60 --script scenes.gd -- "res:/${scene#"$project"}"
done
