#!/bin/sh
# run.sh STAGED ENGINE runs the add-on's tests in Godot, and again in a Linux export.
. tests/bindings/godot/project.sh

make_project
bake compiled '#########/#.......#/#...#...#/#...#...#/#...#...#/#########'
import_project

pipeline() {
    godot --script addons/enlsvg/bake.gd -- "$@"
}
quietly pipeline demo.tscn=demo.enlsvg
holds 'the command line reads what Godot baked' enlsvg info demo.enlsvg
refuses 1 'has no file of its own' pipeline demo.tscn
refuses 1 'crate.tscn: it has no EnlsvgRegion2D' pipeline crate.tscn=crate.enlsvg
refuses 1 'nowhere.tscn: it is not a scene' pipeline nowhere.tscn
refuses 1 'cannot write no/folder.enlsvg' pipeline demo.tscn=no/folder.enlsvg
refuses 1 'the Godot add-on' enlsvg-compile demo.tscn -o scene.enlsvg

mkdir addons/test
cp "$TESTS/editor.gd" addons/test
printf '[plugin]\nname=""\ndescription=""\nauthor=""\nversion=""\nscript="editor.gd"\n' >addons/test/plugin.cfg
cp project.godot plain.txt
printf '[editor_plugins]\nenabled=PackedStringArray("res://addons/test/plugin.cfg")\n' >>project.godot
quietly godot --editor
echo "$output" | grep '^ok ' || fail "the editor's tests did not run: $output"
mv plain.txt project.godot
rm -r addons/test

# From here on freed memory is overwritten, so that a use of it shows.
export MALLOC_PERTURB_=165
godot --fixed-fps 60 2>errors || fail "$(cat errors)"
! grep -i 'leaked\|still in use' errors || fail 'objects are left at the end'

# A Godot from the PATH has its templates where its editor put them.
template=$ENGINE/template
if sh -c 'command -v godot' >/dev/null; then
    version=$(godot --version | grep -o '^[0-9.]*[a-z]*[0-9]*\(\.mono\)\?')
    template=${GODOT_TEMPLATE:-$HOME/.local/share/godot/export_templates/$version/linux_release.$(uname -m)}
fi
[ -f "$template" ] || fail "there is no $template: install Godot's export templates, or set GODOT_TEMPLATE"
cat >export_presets.cfg <<END
[preset.0]
name="Linux"
platform="Linux"
runnable=true
export_filter="all_resources"
include_filter=""
exclude_filter=""

[preset.0.options]
custom_template/release="$template"
binary_format/architecture="$(uname -m | sed s/aarch64/arm64/)"
END
mkdir .game
quietly godot --export-release Linux .game/game
find . -mindepth 1 -maxdepth 1 ! -name .game -exec rm -rf {} +
XDG_DATA_HOME=$SCRATCH timeout 170 .game/game --headless --fixed-fps 60 >output 2>errors ||
    fail "the export: $(cat output errors)"
sed -n 's/^ok .*/& in an export/p' output
