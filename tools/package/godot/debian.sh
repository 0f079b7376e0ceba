#!/bin/sh
# debian.sh FOLDER unpacks the Godot of Debian's unstable suite, as FOLDER/godot, with its template
# for exports as FOLDER/template.
#
# apt gets a list of sources and a state of its own, with the system's mirror, so this needs no root
# and changes nothing outside FOLDER. The two programs are bound to that suite's own libraries.
set -eu

mkdir -p "$1"
folder=$(cd "$1" && pwd)
state=$folder/apt
root=$folder/root

# shellcheck disable=SC2016
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | head -n 1)
[ -n "$mirror" ] || {
    echo "There is no godot on the PATH, and apt knows no mirror of Debian to fetch one from." >&2
    echo "Put Godot 4 on the PATH as godot or, on Debian, run apt-get update." >&2
    exit 1
}

apt() {
    apt-get -qq -o Dir::Etc::SourceList="$state/sources.list" -o Dir::Etc::SourceParts=/dev/null \
        -o Dir::State="$state" -o Dir::State::status="$state/status" -o Dir::Cache="$state" \
        -o Acquire::Languages=none -o APT::Sandbox::User="$(id -un)" "$@"
}

# bind PROGRAM NAME
bind() {
    cp "$1" "$folder/$2.new"
    loader=$(patchelf --print-interpreter "$1")
    libraries=$(dirname "$(find "$root" -name libc.so.6)")
    patchelf --set-interpreter "$libraries/${loader##*/}" --force-rpath \
        --set-rpath "$libraries:$libraries/pulseaudio" "$folder/$2.new"
    mv "$folder/$2.new" "$folder/$2"
}

echo "Fetching Godot from Debian's unstable suite into $folder"
rm -rf "$state" "$root"
mkdir -p "$state/lists/partial" "$state/archives/partial"
: >"$state/status"
echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror unstable main" \
    >"$state/sources.list"
apt update
apt install -y --download-only --no-install-recommends godot godot-template-release
for package in "$state"/archives/*.deb; do
    dpkg-deb -x "$package" "$root"
done
# A library with a search path of its own would not look in the program's.
find "$root" -type f -name 'libpulse*.so*' -exec patchelf --remove-rpath {} +
bind "$root/usr/bin/godot-template-release" template
bind "$root/usr/bin/godot" godot
rm -rf "$state" "${root:?}/usr/bin"
