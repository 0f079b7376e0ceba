#!/bin/sh
# The lint of layers passes a tree that runs one way, and finds each way to break one.
. tests/shell.sh

fresh_tree() {
    rm -rf low middle high
    mkdir -p low/base middle high
    printf '%s\n' '# A comment' low/base 'low low/base' 'middle low' 'high middle' >layers.txt
    touch low/base/base.h low/low.h middle/middle.h
    echo '#include "low/base/base.h"' >high/high.h
    calls low/low bottom
    calls high/high top bottom
}

# calls FILE FUNCTION [CALLED]
calls() {
    echo "void ${3:-abort}(void); void $2(void) { ${3:-abort}(); }" >"$1.c"
    cc -c -o "$1.o" "$1.c"
}

check() {
    python3 "$ROOT/tests/layers/check_layers.py" layers.txt . $(find low middle high -type f)
}

# finds TEXT
finds() {
    refuses 1 "$1" check
    fresh_tree
}

fresh_tree
prints 0 '' check

echo '#include "middle/middle.h"' >low/low.h
finds 'low/low.h: low may not include middle/middle.h'
echo '#include "../low.h"' >low/base/base.h
finds 'low/base/base.h: low/base may not include low/low.h'
calls middle/middle centre top
finds 'middle/middle.c: middle may not call high/high.c'

echo '#include "other.h"' >low/low.h
echo '#include "low/low.h"' >low/other.h
finds 'low/low.h -> low/other.h'
calls low/other second third
calls low/last third bottom
calls low/low bottom second
finds 'low/last.c -> low/low.c'
echo 'import { b } from "./b.js";' >high/a.ts
echo 'import type { a } from "./a.js";' >high/b.ts
finds 'high/a.ts -> high/b.ts'
echo 'from .b import b' >high/a.py
echo '    from .a import a' >high/b.py
finds 'high/a.py -> high/b.py'

printf '%s\n' 'low high' 'middle low' 'high middle' >layers.txt
finds 'low names high'
printf '%s\n' low middle >layers.txt
finds 'high/high.h: a folder with no row'
