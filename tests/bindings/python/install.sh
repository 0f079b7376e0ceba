#!/bin/sh
# install.sh PYTHON BUILD VERSION installs the package in three ways, offline, each into a fresh
# virtual environment outside the checkout, and tests it there. They borrow the system's NumPy and pip.
set -eu

python=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
packages=$2/packages
version=$3
tests=$(cd "$(dirname "$0")" && pwd)
export PYTHONDONTWRITEBYTECODE=1 MPLBACKEND=agg MPLCONFIGDIR="$2/python/matplotlib"
unset PYTHONPATH

# check NAME REQUIREMENT TEST...
check() {
    venv=$work/from-$1
    echo "Python, from $1"
    "$python" -m venv --system-site-packages --without-pip "$venv"
    "$venv/bin/python" -m pip --isolated --disable-pip-version-check --no-cache-dir --quiet \
        install --no-index --no-build-isolation "$2"
    shift 2
    (cd "$tests" && "$venv/bin/python" -W error::RuntimeWarning -m unittest "$@")
}

check wheel "$(ls "$packages/enlsvg-$version"-*.whl)" discover

# The wheel was an optimised build of the same sources, so these may be quick ones.
export CFLAGS=-O0
check archive "$packages/enlsvg-$version.tar.gz" test_answers test_installed

# A repository of the files as they are now, committed or not.
repository=$work/repository
mkdir "$repository"
tar -cf - -C "$tests/../../.." .gitignore Makefile format include lib tools | tar -xf - -C "$repository"
git -C "$repository" init --quiet
git -C "$repository" add .
git -C "$repository" -c user.name=enlsvg -c user.email= -c commit.gpgsign=false \
    commit --quiet --message "The sources"
check git "git+file://$repository#subdirectory=lib/bindings/python" test_answers test_installed
