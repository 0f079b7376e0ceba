#!/bin/sh
# dist.sh NAME FOLDER writes FOLDER/NAME.tar.gz. The same sources give the same bytes.
set -eu

name=$1
archive=$2/$name.tar.gz
mkdir -p "$2"
trap 'rm -f "$archive.list" "$archive.part"' EXIT

if [ -e .git ]; then
    git ls-files -z >"$archive.list"
    : "${SOURCE_DATE_EPOCH:=$(git log -1 --format=%ct)}"
else
    find .ci .clang-format .clang-tidy .git?* Makefile README.md docs format include lib tests tools \
        ! -type d -print0 | LC_ALL=C sort -z >"$archive.list"
    : "${SOURCE_DATE_EPOCH:=$(date -r Makefile +%s)}"
fi
tar --create --format=ustar --owner=0 --group=0 --numeric-owner --mode=u+w,go-w,a+rX \
    --mtime="@$SOURCE_DATE_EPOCH" --transform="s|^|$name/|S" --use-compress-program='gzip -9n' \
    --file="$archive.part" --null --files-from="$archive.list"
mv "$archive.part" "$archive"
echo "$archive"
