#!/bin/sh
# unity.sh FOLDER VERSION AMALGAMATION OUTPUT packs the C# sources, with the Native.cs, runtimes/
# and notices/ of FOLDER, for Unity's package manager.
set -eu
export LC_ALL=C

folder=$1
amalgamation=$3
stage=$folder/unity/package
plugins=$stage/Plugins
home=lib/bindings/csharp

rm -rf "$stage"
mkdir -p "$plugins/Linux" "$plugins/Windows" "$plugins/macOS" "$plugins/Source"
cp -R $home/Runtime $home/README.md "$folder/notices" "$stage"
cp "$folder/Native.cs" "$stage/Runtime"
sed "s/@VERSION@/$2/" $home/unity-package.json >"$stage/package.json"

cp "$folder"/runtimes/win-x64/native/* "$plugins/Windows"
# Unity's Linux is x86-64 alone.
[ ! -d "$folder/runtimes/linux-x64" ] || cp "$folder"/runtimes/linux-x64/native/* "$plugins/Linux"
lipo=$(dirname "$(readlink -f "$(command -v llvm-ar)")")/llvm-lipo
for library in libenlsvg.dylib libenlsvg_bake.dylib; do
    "$lipo" -create "$folder"/runtimes/osx-*/native/$library -output "$plugins/macOS/$library"
done

# Unity has no place for a plug-in's flags or include paths, so each source stands alone.
with_headers() {
    printf '#define %s\n' ENLSVG_NO_ZSTD ENLSVG_NO_FILE ENLSVG_NO_THREADS
    awk -v folder="$amalgamation" '
        function expand(name,    line, parts, status) {
            while ((status = (getline line <(folder "/" name))) > 0) {
                if (line !~ /^#include "/)
                    print line
                else if (split(line, parts, "\"") && !seen[parts[2]]++)
                    expand(parts[2])
            }
            if (status < 0) {
                print "unity.sh: cannot read " folder "/" name >"/dev/stderr"
                exit 1
            }
        }
        BEGIN { expand(ARGV[1]) }' "$1"
}
for name in enlsvg.c enlsvg_owned.c enlsvg_bake.c; do
    with_headers $name >"$plugins/Source/$name"
done

# platform GROUP NAME ENABLED [SETTING...]
platform() {
    printf '  - first:\n      %s:%s\n    second:\n      enabled: %s\n' "$1" "${2:+ $2}" "$3"
    shift 3
    if [ $# -eq 0 ]; then
        echo '      settings: {}'
    else
        echo '      settings:'
        printf '        %s\n' "$@"
    fi
}

plugin() {
    printf '%s\n' PluginImporter: '  serializedVersion: 2' '  isPreloaded: 0' '  platformData:'
    platform Any '' 0
}

# desktop_plugin EDITOR_SYSTEM PLAYER CPU
desktop_plugin() {
    plugin
    platform Editor Editor 1 "CPU: $3" 'DefaultValueInitialized: true' "OS: $1"
    platform Standalone "$2" 1 "CPU: $3"
}

source_plugin() {
    plugin
    platform Editor Editor 0 'DefaultValueInitialized: true'
    platform Android Android 1
    platform WebGL WebGL 1
    platform iPhone iOS 1
    platform tvOS tvOS 1
}

# Unity ignores a packed file that has no .meta. A GUID must stay the same in every release.
meta() {
    echo 'fileFormatVersion: 2'
    echo "guid: $(printf 'enlsvg/%s' "$1" | md5sum | cut -c1-32)"
    case $1 in
    *.so) desktop_plugin Linux Linux64 x86_64 ;;
    *.dll) desktop_plugin Windows Win64 x86_64 ;;
    *.dylib) desktop_plugin OSX OSXUniversal AnyCPU ;;
    *.c) source_plugin ;;
    *.cs) printf '%s\n' MonoImporter: '  serializedVersion: 2' ;;
    *.asmdef) printf '%s\n' AssemblyDefinitionImporter: '  externalObjects: {}' ;;
    package.json) printf '%s\n' PackageManifestImporter: '  externalObjects: {}' ;;
    *.md | *.txt) printf '%s\n' TextScriptImporter: '  externalObjects: {}' ;;
    *) printf '%s\n' 'folderAsset: yes' DefaultImporter: '  externalObjects: {}' ;;
    esac
}

find "$plugins" -type d -empty -delete
(cd "$stage" && find . -mindepth 1 | cut -c3-) | sort | while read -r asset; do
    meta "$asset" >"$stage/$asset.meta"
done

tar -czf "$folder/unity.tgz" --format=ustar --sort=name --owner=0 --group=0 --numeric-owner \
    -C "$folder/unity" package
mv "$folder/unity.tgz" "$4"
