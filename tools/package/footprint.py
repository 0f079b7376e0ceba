"""Reports the runtime's code and stack, and fails if opening a file and finding paths is too large.

    footprint.py ENLSVG.C [GCC [FLAG...]]

The amalgamation is built at -Os without zstd. Code is machine code and constants. The stack figure
is a bound, not a sample: the deepest chain of frames in gcc's call graph.
"""
import re
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

LIMIT = 32 * 1024
CORE = "open and find paths"
CORE_CALLS = [f"enlsvg_{name}" for name in ("buffer_bytes", "open", "query_bytes", "query_init", "find_path")]
INDIRECT = "__indirect_call"


def run(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def code_parts(gcc, whole, roots):
    """What a linker keeps of the object for a program that calls `roots`, largest part first."""
    kept = whole.with_name("kept.o")
    run(*gcc, "-r", "-nostdlib", "-Wl,--gc-sections", *(f"-Wl,-u,{root}" for root in roots),
        "-o", kept, whole)
    sections = re.findall(r"^\.(?:text|rodata|data)\.?(\S*)\s+(\d+)", run("size", "-A", kept), re.M)
    return sorted(((name, int(size)) for name, size in sections), key=lambda part: -part[1])


def pointer_targets(source, frames, address_taken):
    """For each member that is assigned functions by name, those; under INDIRECT, all the others."""
    targets = {}
    for member, name in re.findall(r"(?:\.|->)(\w+) = (\w+);", source):
        if name in address_taken:
            targets.setdefault(f"{INDIRECT} {member}", set()).add(name)
    targets[INDIRECT] = address_taken.difference(*targets.values())
    return {pointer: {name for name in frames if name.split(":")[-1] in names}
            for pointer, names in targets.items()}


def read_call_graph(path, source, address_taken):
    text, lines = path.read_text(), source.splitlines()
    frames, calls = {}, {}
    for name, size, kind in re.findall(r'title: "([^"]+)" label: "[^"]*\\n(\d+) bytes \(([^)]*)', text):
        if kind == "dynamic":
            sys.exit(f"{name} has a frame of no fixed size")
        frames[name] = int(size)
    calls.update(pointer_targets(source, frames, address_taken))
    edge = r'sourcename: "([^"]+)" targetname: "([^"]+)"(?: label: "[^"]*:(\d+):(\d+)")?'
    for caller, callee, line, column in re.findall(edge, text):
        if callee == INDIRECT:
            members = re.findall(r"(?:\.|->)(\w+)\(", lines[int(line) - 1][int(column) - 1:])
            if not members:
                sys.exit(f"{caller} calls a pointer that is no member of a struct")
            pointer = f"{INDIRECT} {members[0]}"
            callee = pointer if pointer in calls else INDIRECT
        calls.setdefault(caller, set()).add(callee)
    return frames, calls


def total(parts):
    return sum(size for _, size in parts)


def stack_bytes(roots, frames, calls):
    """The most stack that a chain of calls from one of `roots` takes.

    A pointer may lead to any function that it can hold, but never back up the chain."""
    @cache
    def within_reach(name):
        found, edge = set(), {name}
        while edge:
            found |= edge
            edge = {callee for caller in edge for callee in calls.get(caller, ())} - found
        return found

    @cache
    def deepest(name, above):
        if name in above and not name.startswith(INDIRECT):
            if any(caller.startswith(INDIRECT) for caller in above[above.index(name):]):
                return 0
            sys.exit(f"{name} is recursive")
        # Callers that cannot be met again are forgotten, so that most chains share their answer.
        below = (deepest(callee, tuple(filter(within_reach(callee).__contains__, (*above, name))))
                 for callee in calls.get(name, ()))
        return frames.get(name, 0) + max(below, default=0)

    return max(deepest(root, ()) for root in roots)


def measure(source, gcc, folder):
    whole, dump = folder / "enlsvg.o", folder / "symbols.txt"
    # A leaf's red zone would not be counted in its frame.
    red_zone = ["-mno-red-zone"] if run(*gcc, "-dumpmachine").startswith("x86_64") else []
    run(*gcc, "-std=c11", "-Os", "-DENLSVG_NO_ZSTD", "-DENLSVG_NO_FILE", "-ffunction-sections",
        "-fdata-sections", "-fno-stack-protector", "-fcallgraph-info=su",
        f"-fdump-ipa-cgraph={dump}", *red_zone, "-c", "-o", whole, source)
    address_taken = set(re.findall(r"^\S+ \((\S+)\).*\n(?:  .*\n)*?  Address is taken",
                                   dump.read_text(), re.M))
    frames, calls = read_call_graph(whole.with_suffix(".ci"), source.read_text(), address_taken)

    headers = {path.name: path.read_text() for path in sorted(source.parent.glob("*.h"))}
    declared = {name: frames.keys() & re.findall(r"^ENLSVG_API[^(]*?(\w+)\(", text, re.M)
                for name, text in headers.items()}
    queries = re.findall(r"(\w+)\((?:enlsvg_query \*query|enlsvg_obstacles \*set)", "".join(headers.values()))
    core = code_parts(gcc, whole, CORE_CALLS)
    return core, {
        CORE: total(core),
        **{f"all of {name} adds": total(code_parts(gcc, whole, [*CORE_CALLS, *functions])) - total(core)
           for name, functions in declared.items() if functions},
        "whole runtime": total(code_parts(gcc, whole, set().union(*declared.values()))),
        "stack of a query": stack_bytes(queries, frames, calls),
        "stack of an open": stack_bytes(["enlsvg_open"], frames, calls),
    }


def main():
    gcc = sys.argv[2:] or ["gcc"]
    with tempfile.TemporaryDirectory() as folder:
        core, figures = measure(Path(sys.argv[1]), gcc, Path(folder))
    print(run(*gcc, "-dumpmachine").strip(), "gcc", run(*gcc, "-dumpfullversion").strip(), "-Os")
    for name, size in figures.items():
        print(f"{name:32} {size:7,} bytes" + (f"  (at most {LIMIT:,})" if name == CORE else ""))
    failed = not 0 < total(core) <= LIMIT
    if failed:
        print(*(f"    {size:6,} {part}" for part, size in core[:25]), sep="\n")
    return failed


sys.exit(main())
