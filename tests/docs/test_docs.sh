#!/bin/sh
# Runs every page of the docs as a reader would: with enlsvg installed, in a folder that holds a copy
# of docs/examples/. run_page.py says how a page's blocks are marked. PAGES=docs/x.md picks pages.
. tests/shell.sh

mkdir -p checkout/build/obj shim
(cd "$ROOT" && cp -Rp Makefile README.md .ci .clang-* docs format include lib tests tools "$SCRATCH/checkout")
# The objects that were just built spare a second build.
(cd "$BUILD/obj" && cp -Rp flags format lib tools "$SCRATCH/checkout/build/obj")

unset BUILD PREFIX DESTDIR
export HOME="$SCRATCH/home" PYENV_ROOT="${PYENV_ROOT:-$HOME/.pyenv}"
prefix=$HOME/.local
exits 0 make -C checkout -j"$(getconf _NPROCESSORS_ONLN)" install PREFIX="$prefix"

# These targets run the tests themselves or take minutes, so here they are only planned.
cat >shim/make <<END
#!/bin/sh
case " \$* " in
*" test "* | *" test-threads "* | *" lint "* | *" portable "* | *" fuzz "* | *" bench "* | *" check-maps "*)
    set -- --dry-run "\$@" ;;
esac
exec $(command -v make) "\$@"
END
chmod +x shim/make
export PATH="$SCRATCH/shim:$prefix/bin:$PATH" PKG_CONFIG_PATH="$prefix/lib/pkgconfig" \
    CMAKE_PREFIX_PATH="$prefix" LD_LIBRARY_PATH="$prefix/lib" LIBRARY_PATH="$prefix/lib"

for page in ${PAGES:-$(cd "$ROOT" && ls README.md docs/*.md)}; do
    rm -rf reader
    cp -R "$ROOT/docs/examples" reader
    python3 "$ROOT/tests/docs/run_page.py" "$ROOT/$page" reader checkout
done
