"""Bakes each map that a folder's README.md lists, and compares `enlsvg info` with its row.

    check_inputs.py BUILD FOLDER

The table's columns are the file, three that are not read, what blocks, the size and the count:

    | `a.tmx` | | | | layer `Ground`, tile property `solid` true | 40 x 20 | **216** (any tile: 255) |
    | `b.ldtk` | | | | IntGrid `Walls`, values 1 and 3 | Top 42 x 22; Pit 29 x 16 | **712; 389** |
"""
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree


def flags_of(rule):
    """The flags that pick the layer, and those that narrow it."""
    layer = re.match(r"(?:layer|IntGrid) `(.*?)`", rule)
    picks, narrows = ["--layer", layer[1]] if layer else [], []
    if found := re.search(r"property `(.*?)`", rule):
        narrows += ["--property", found[1]]
    if "collision shape" in rule:
        narrows += ["--shapes", "--outlines", "tiles"]  # The table counts whole tiles.
    if found := re.search(r"(?:GID|values) (\d.*)", rule):
        narrows += ["--values", ",".join(re.findall(r"\d+", found[1]))]
    return picks, narrows


def cases_of(rule, sizes, counts):
    """Yields flags, and the facts that they must give."""
    picks, narrows = flags_of(rule)
    blocked = re.search(r"\*\*(.*?)\*\*", counts)[1].split(";")
    for size, count in zip(sizes.split(";"), blocked):
        level, width, height, x, y = re.match(
            r"\s*(?:(\S+) )??(\d+) x (\d+)(?: at \((-?\d+),(-?\d+)\))?", size
        ).groups()
        box = dict(width=int(width), height=int(height), min_x=int(x or 0), min_y=int(y or 0))
        levels = ["--level", level] if level else []
        yield picks + narrows + levels, dict(box, blocked_tiles=int(count))
        if found := re.search(r"any tile: (\d+)", counts):
            yield picks, dict(box, blocked_tiles=int(found[1]))
        if found := re.search(r"(\d+) occupied", counts):
            yield ["--unknown", "free"], dict(box, blocked_tiles=int(found[1]))


def run(*words):
    return subprocess.run([str(word) for word in words], capture_output=True, text=True)


def check_hexagons(path, facts, wanted):
    """The table counts cells, and the bake has square pixels."""
    header = ElementTree.parse(path).getroot().attrib
    width, height, side = (int(header[key]) for key in ("tilewidth", "tileheight", "hexsidelength"))
    along, across = (height, width) if header["staggeraxis"] == "x" else (width, height)
    cells = wanted["width"] * wanted["height"] - wanted["blocked_tiles"]
    area = cells * along * (across + side) / 2
    return None if facts["free_area"] == area else f"the free area is not {area}"


def check_map(build, path, flags, wanted, output):
    """Returns what is wrong, if anything."""
    baked = run(build / "enlsvg-compile", path, "-o", output, *flags)
    if baked.returncode != 0:
        return baked.stderr
    facts = json.loads(run(build / "enlsvg", "info", output, "--json").stdout)
    if b'"hexagonal"' in path.read_bytes():
        return check_hexagons(path, facts, wanted)
    got = {name: facts[name] for name in wanted}
    return None if got == wanted else f"{got} is not {wanted}"


def check_scenario(build, path, sizes, counts, output):
    """On an empty map of its size, every query has a line, and the first has the row's ends."""
    width, height = map(int, re.findall(r"\d+", sizes))
    count, *ends = map(int, re.findall(r"\d+", counts)[:5])
    grid = output.with_suffix(".txt")
    grid.write_text(("." * width + "\n") * height)
    run(build / "enlsvg-compile", grid, "-o", output)
    lines = run(build / "enlsvg", "path", output, "--scen", path).stdout.splitlines()
    if len(lines) != count:
        return f"{len(lines)} answers, not {count}"
    return None if [float(word) for word in lines[0].split()[1:]] == ends else f"first: {lines[0]}"


def results(build, folder, output):
    for line in (folder / "README.md").read_text(encoding="utf-8").splitlines():
        if not line.startswith("| `"):
            continue
        name, *_, rule, sizes, counts = (cell.strip() for cell in line.strip("| ").split("|"))
        name = name.strip("`")
        if rule == "(scenario)":
            yield name, check_scenario(build, folder / name, sizes, counts, output)
            continue
        for flags, wanted in cases_of(rule, sizes, counts):
            yield " ".join([name, *flags]), check_map(build, folder / name, flags, wanted, output)


def main():
    build, folder = map(Path, sys.argv[1:])
    passed = failed = 0
    with tempfile.TemporaryDirectory() as scratch:
        for label, fault in results(build, folder, Path(scratch) / "map.enlsvg"):
            print(f"FAILED  {label}: {fault}" if fault else f"ok      {label}", flush=True)
            passed, failed = passed + (not fault), failed + bool(fault)
    print(f"{passed} passed, {failed} failed")
    return failed > 0 or passed == 0


if __name__ == "__main__":
    sys.exit(main())
