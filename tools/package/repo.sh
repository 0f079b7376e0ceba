#!/bin/sh
# repo.sh FOLDER REPOSITORY VERSION commits all that FOLDER holds to the branch main of a git
# repository, which it makes if need be. One that exists keeps its history and its remotes.
set -eu
unset GIT_DIR GIT_WORK_TREE GIT_INDEX_FILE

mkdir -p "$2"
find "$2" -mindepth 1 -maxdepth 1 ! -name .git -exec rm -rf {} +
cp -R "$1/." "$2"
cd "$2"
[ -d .git ] || git init -q --initial-branch=main
git add --all --force
git diff --cached --quiet ||
    git -c user.name="$(git config user.name || echo enlsvg)" \
        -c user.email="$(git config user.email)" commit -q -m "enlsvg $3"
echo "Wrote the git repository $2"
