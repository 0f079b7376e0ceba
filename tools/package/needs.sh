#!/bin/sh
# Checks for the packages that packages.txt lists under some groups.
#
#     needs.sh check GROUP...      name what is missing, and fail
#     needs.sh install GROUP...    say what is missing, and install it with apt-get
set -eu

action=$1
shift
groups=" $* "

present() {
    case $1 in
    cc) set -- ${CC:-cc} && command -v "$1" ;;
    command) command -v "$2" ;;
    module) ${PKG_CONFIG:-pkg-config} --exists "$2" ;;
    file) ls -d $2 ;;
    esac >/dev/null 2>&1
}

missing_packages() {
    while read -r group package kind probe; do
        case $groups in
        *" $group "*) present "$kind" "$probe" || echo "$package" ;;
        esac
    done <"$(dirname "$0")/packages.txt" | sort -u | xargs
}

refuse() {
    echo "Missing packages, by their Debian and Ubuntu names: $1" >&2
    echo "Install them with: sudo apt-get install $1" >&2
    exit 1
}

missing=$(missing_packages)
[ -n "$missing" ] || exit 0
[ "$action" = install ] && present command apt-get || refuse "$missing"

sudo=
if [ "$(id -u)" -ne 0 ]; then
    present command sudo || refuse "$missing"
    sudo=sudo
fi
echo "Installing missing packages with ${sudo:+sudo }apt-get: $missing"
apt="$sudo env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600"
$apt update || echo "apt-get update failed; trying with the package lists as they are." >&2
$apt install -y --no-install-recommends $missing

missing=$(missing_packages)
[ -z "$missing" ] || refuse "$missing"
