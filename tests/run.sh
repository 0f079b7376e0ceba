#!/bin/sh
# Runs tests for tests.mk, and adds up their results.
#
#     run.sh run RESULTS LABEL NAME COMMAND...    run one test; show its output only if it fails
#     run.sh total RESULTS...                     print "N passed, N failed"; fail if any did
#
# Each cmocka case counts as one, as does each line of a shell test that starts with "ok ". A test
# that prints neither counts as one itself.
set -u

run() {
    label=$2 name=$3
    log=$1/$(printf %s "$name" | tr / -).log
    shift 3
    started=$(date +%s)
    # A test that runs make must not inherit this make's variables and job server.
    env -u MAKEFLAGS -u MFLAGS -u MAKELEVEL -u CONFIG -u ONLY "$@" >"$log" 2>&1 </dev/null
    status=$?
    passed=$(grep -ac -e '^\[ *OK \]' -e '^ok ' "$log")
    if [ $status -eq 0 ]; then
        [ "$passed" -gt 0 ] || passed=1
        echo "$passed 0 $name" >"${log%.log}.count"
        echo "ok      $name ($label, $passed in $(($(date +%s) - started)) s)"
    else
        echo "$passed 1 $name ($label): $log" >"${log%.log}.count"
        printf '%s\n' "$(tail -n 200 "$log")" "FAILED  $name ($label, exit status $status)"
    fi
}

total() {
    find "$@" -name '*.count' -exec cat {} + | awk '
        { passed += $1; failed += $2 }
        $2 > 0 { $1 = "FAILED"; $2 = ""; print }
        END { print passed + 0 " passed, " failed + 0 " failed"; exit failed > 0 || passed == 0 }'
}

"$@"
