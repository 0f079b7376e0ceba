#!/bin/sh
# godot.sh FOLDER ARGUMENT... runs the Godot on the PATH, or else Debian's, which it fetches into
# FOLDER. It has no window, and none of the user's settings.
set -eu

folder=$1
shift
export XDG_CONFIG_HOME="$folder/home" XDG_DATA_HOME="$folder/home" XDG_CACHE_HOME="$folder/home"
export GODOT_SILENCE_ROOT_WARNING=1
mkdir -p "$folder/home"
godot=$(command -v godot) || godot=$folder/godot
[ -x "$godot" ] || sh "$(dirname "$0")/debian.sh" "$folder" >&2
exec "$godot" --headless --no-header "$@"
