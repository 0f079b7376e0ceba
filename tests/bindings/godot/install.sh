#!/bin/sh
# install.sh STAGED ENGINE REPOSITORY follows the README in a new project: it installs the add-on
# from a git URL, and runs the script that bakes and finds a path. Then it inspects the libraries
# that cannot be run here.
. tests/bindings/godot/project.sh

readme=$3/README.md
echo config_version=5 >project.godot
holds "the README's line installs it" sh -c "$(grep '^git clone ' "$readme" | sed "s|URL|file://$3|")"
sed -n '/^extends SceneTree/,/^```/p' "$readme" | sed '$d' >first.gd
import_project
prints 0 "$(sed -n 's/.*print(.*# //p' first.gd)" godot --script first.gd
prints 0 '' git -C addons/enlsvg status --short

dll=addons/enlsvg/bin/enlsvg.windows.x86_64.dll
prints 0 'KERNEL32.dll msvcrt.dll' sh -c "llvm-objdump -p $dll | sed -n 's/.*DLL Name: //p' | xargs"
prints 0 enlsvg_godot_start sh -c "llvm-readobj --coff-exports $dll | sed -n 's/.*Name: //p'"
for cpu in arm64 x86_64; do
    prints 0 _enlsvg_godot_start \
        llvm-nm --arch=$cpu --extern-only --defined-only -j addons/enlsvg/bin/enlsvg.macos.dylib
done
