"""Checks that includes and calls follow the table of layers, and that no files form a circle.

    check_layers.py TABLE OBJECT_FOLDER FILE...

Includes, and the packages' imports, are read from the sources. Calls are read from the symbols of
the objects among the files, where OBJECT_FOLDER/NAME.o stands for NAME.c.
"""

import os
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

Uses = dict[str, set[str]]

IMPORTS = {
    (".c", ".h"): r'^\s*#\s*include\s*"([^"]+)"',
    (".ts", ".js", ".mjs"): r'(?:\bfrom|^import) "(\.[^"]+)"',
    (".py",): r"^\s*from \.(\w+) import",
}


def lies_in(path: str, folder: str) -> bool:
    return f"{path}/".startswith(f"{folder}/")


def read_table(path: str) -> Uses:
    """For each row's folder, all the folders that it may use."""
    rows = [line.split() for line in re.sub("#.*", "", Path(path).read_text()).splitlines()]
    rows = [row for row in rows if row]
    table: Uses = {}
    for folder, *named in rows:
        reach = {folder, *named}
        for name in named:
            within = [row[0] for row in rows if lies_in(row[0], name)]
            if not within or not table.keys() >= set(within):
                sys.exit(f"{path}: {folder} names {name}, whose rows do not all stand above it")
            reach.update(*(table[row] for row in within))
        table[folder] = reach
    return table


def layer_of(table: Uses, path: str) -> str:
    return max((folder for folder in table if lies_in(path, folder)), key=len, default="")


def may_use(table: Uses, user: str, used: str) -> bool:
    return any(lies_in(used, folder) for folder in table.get(layer_of(table, user), ()))


def includes_of(source: str) -> set[str]:
    folder, ending = os.path.dirname(source), Path(source).suffix
    pattern = next(pattern for endings, pattern in IMPORTS.items() if ending in endings)
    found = set()
    for name in re.findall(pattern, Path(source).read_text(), re.MULTILINE):
        beside = os.path.normpath(f"{folder}/{name}")
        places = (beside, os.path.splitext(beside)[0] + ending, f"include/{name}", name)
        found.update([place for place in places if os.path.isfile(place)][:1])
    return found


def read_calls(table: Uses, folder: str, objects: list[str]) -> Uses:
    defined: Uses = defaultdict(set)
    wanted = []
    symbols = subprocess.check_output(["nm", "-A", "-P", "-g", *objects], text=True)
    for path, name, kind in re.findall(r"^(.*)\.o: (\S+) (\S)", symbols, re.MULTILINE):
        source = os.path.relpath(path, folder) + ".c"
        if kind == "U":
            wanted.append((source, name))
        else:
            defined[name].add(source)
    calls: Uses = defaultdict(set)
    for source, name in wanted:
        # Two programs may each have a function of one name.
        allowed = {other for other in defined[name] if may_use(table, source, other)}
        calls[source] |= allowed or defined[name]
    return calls


def circles(uses: Uses) -> list[list[str]]:
    """Each set of files that all lead to one another."""
    reach: Uses = {}
    for start in uses:
        reach[start], ahead = set(), uses[start]
        while ahead:
            reach[start] |= ahead
            ahead = {far for near in ahead for far in uses.get(near, ())} - reach[start]
    found = {frozenset(b for b in reach[a] if a in reach.get(b, ())) for a in reach}
    return sorted(sorted(circle) for circle in found if circle)


def faults_in(table: Uses, verb: str, uses: Uses) -> list[str]:
    faults = [
        f"{user}: {layer_of(table, user) or 'a folder with no row'} may not {verb} {used}"
        for user in sorted(uses)
        for used in sorted(uses[user])
        if not may_use(table, user, used)
    ]
    for circle in circles(uses):
        faults.append(f"these files {verb} each other:")
        faults += [f"  {user} -> {' '.join(sorted(uses[user] & set(circle)))}" for user in circle]
    return faults


def main(table_path: str, object_folder: str, *files: str) -> None:
    table = read_table(table_path)
    includes = {name: includes_of(name) for name in files if not name.endswith(".o")}
    calls = read_calls(table, object_folder, [name for name in files if name.endswith(".o")])
    faults = faults_in(table, "include", includes) + faults_in(table, "call", calls)
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main(*sys.argv[1:])
