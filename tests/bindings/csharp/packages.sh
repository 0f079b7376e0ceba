#!/bin/sh
# packages.sh NUPKG UNITY_TGZ VERSION UNITY_REPOSITORY unpacks both packages, and uses nothing but
# what they hold. Unity's is cloned, as its package manager would.
set -eu
export LC_ALL=C

version=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unzip -q "$1" -d "$work/nuget"
tar -xzf "$2" -C "$work"
nuget=$work/nuget
unity=$work/unity
git clone -q "file://$4" "$unity"
rm -rf "$unity/.git"
diff -r "$work/package" "$unity"
echo "ok the repository for Unity holds what the archive does"
tests=tests/bindings/csharp
. tests/bindings/csharp/readme.sh

compile() {
    mcs -langversion:7.2 -warn:4 -warnaserror "$@"
}

# As a user of Mono lays it out.
mkdir "$work/game"
cp "$nuget"/lib/netstandard2.0/* "$nuget"/runtimes/linux-*/native/* "$work/game"
with_package() {
    compile -r:"$work/game/Enlsvg.Managed.dll" -r:Facades/netstandard.dll -out:"$work/game/Game.exe" "$@"
    mono "$work/game/Game.exe"
}
with_package $tests/*.cs

ikdasm "$nuget/lib/netstandard2.0/Enlsvg.Managed.dll" >"$work/il"
[ "$(grep '^\.assembly extern' "$work/il" | tr -d '\r')" = '.assembly extern netstandard' ]
echo 'ok the assembly needs .NET Standard alone'

readme_program "$nuget/README.md" >"$work/Game.cs"
with_package "$work/Game.cs" >"$work/printed"
readme_output "$version" | diff - "$work/printed"
echo "ok the README's programs"

grep -oh 'enlsvg_[a-z_]*(' "$unity/Runtime/Native.cs" | tr -d '(' | sort -u >"$work/imports"
exports_all() {
    [ -s "$work/imports" ] && ! grep -o 'enlsvg_[a-z_]*$' | sort -u | comm -13 - "$work/imports" | grep .
}
llvm-readobj --coff-exports "$nuget"/runtimes/win-x64/native/*.dll | exports_all
for folder in "$nuget"/runtimes/osx-*/native "$unity/Plugins/macOS"; do
    llvm-nm --extern-only --defined-only "$folder"/*.dylib | exports_all
done
echo 'ok the libraries for Windows and macOS export every import'

grep -qi zstd "$nuget/notices/libzstd.txt"
cmp "$nuget/notices/libzstd.txt" "$unity/notices/libzstd.txt"
echo "ok both have zstd's notice"

node -e 'for (const file of process.argv.slice(1)) JSON.parse(require("fs").readFileSync(file))' \
    "$unity/package.json" "$unity"/Runtime/*.asmdef
grep -qF "\"version\": \"$version\"" "$unity/package.json"
assets=$(find "$unity" -mindepth 1 ! -name '*.meta' | wc -l)
guids=$(find "$unity" -name '*.meta' -exec grep -h '^guid: [0-9a-f]\{32\}$' {} + | sort -u | wc -l)
[ "$assets" -eq "$guids" ]
echo 'ok each of the assets for Unity has a GUID of its own'

compile -target:library -out:"$work/UnityEngine.dll" $tests/unity/UnityEngine.cs
export MONO_PATH="$work"
in_unity() {
    compile -define:UNITY_5_3_OR_NEWER -define:UNITY_IOS -r:"$work/UnityEngine.dll" -r:System.Numerics "$@"
}

# In the editor, the libraries are used whatever the build's target.
mkdir "$work/editor" "$work/player"
cp "$nuget"/runtimes/linux-*/native/* "$work/editor"
in_unity -unsafe -define:UNITY_EDITOR -out:"$work/editor/Game.exe" "$unity"/Runtime/*.cs "$work/Game.cs"
mono "$work/editor/Game.exe" | diff - "$work/printed"
echo "ok the sources for Unity's editor"

# Preloaded, the C is part of the program, as it is in a player.
cc -shared -fPIC -o "$work/internal.so" "$unity"/Plugins/Source/*.c -lm
in_unity -unsafe -target:library -out:"$work/player/Enlsvg.Managed.dll" "$unity"/Runtime/*.cs
in_unity -r:"$work/player/Enlsvg.Managed.dll" -out:"$work/player/Game.exe" $tests/*.cs
NO_ZSTD=1 LD_PRELOAD=$work/internal.so mono "$work/player/Game.exe"
