"""compare.py FILE...: the second reader's facts and lengths must be those that enlsvg prints."""
import json
import random
import subprocess
import sys

from container import agent_files
from costs import line_cost
from geometry import TILE, TILE_COST
from links import linked_lengths
from reader import read

POINT_COUNT = 10
TOLERANCE = 1e-6  # enlsvg prints six decimals.


def enlsvg(*arguments, text=""):
    return subprocess.run(["enlsvg", *arguments], input=text, stdout=subprocess.PIPE, encoding="utf-8",
                          check=True).stdout


def compare_facts(path, agent, baked):
    theirs = json.loads(enlsvg("info", path, "--json", *agent))
    for name, ours in baked.facts().items():
        if ours != theirs[name]:
            sys.exit(f"{path}: {name} is {ours} here, and {theirs[name]} for enlsvg")


def pick_points(baked, space, chance):
    """One from anywhere, then vertices and other points of the mesh, which doors may block."""
    points = [(chance.randint(0, TILE * baked.meta.width), chance.randint(0, TILE * baked.meta.height))]
    gaps = [point for point, fan in space.fans.items() if is_gap(space, point, fan)]
    points += chance.sample(gaps, min(2, len(gaps)))
    while space.mesh.triangles and len(points) < POINT_COUNT:
        vertices = chance.sample(space.points(chance.randrange(space.mesh.triangle_count)), chance.randint(1, 3))
        points.append(tuple(sum(axis) // len(vertices) for axis in zip(*vertices)))
    return points


def is_gap(space, point, fan):
    """A fan has one more neighbouring vertex than triangles, so several fans have more still."""
    return len({other for number in fan for other in space.points(number)} - {point}) >= len(fan) + 2


def agrees_on_cost(baked, line, shortest, closed):
    """With no link or closed door, the length is the cost of the points, and near that of the shortest path at most."""
    if closed or baked.links:
        return True
    length, *numbers = map(float, line.split())
    points = [(round((x / baked.cell - baked.meta.min_x) * TILE), round((y / baked.cell - baked.meta.min_y) * TILE))
              for x, y in zip(numbers[::2], numbers[1::2])]
    cost = sum(line_cost(baked.sections, a, b) for a, b in zip(points, points[1:])) * baked.cell / TILE
    return abs(cost - length) <= 1e-3 and length <= 1.01 * shortest * baked.facts()["most_cost"] + TOLERANCE


def compare_lengths(path, agent, baked, closed, chance):
    space = baked.space(closed)
    points = pick_points(baked, space, chance)
    spelled = [f"{(baked.meta.min_x + x / TILE) * baked.cell} {(baked.meta.min_y + y / TILE) * baked.cell}"
               for x, y in points]
    rows = [f"{start} {goal}" for start in spelled for goal in spelled]
    options = agent + [f"--closed={baked.door_names[door]}" for door in closed or ()]
    lines = enlsvg("path", path, "--scen", "-", *options, text="\n".join(rows)).splitlines()
    answers = (linked_lengths(space, baked.links, closed or (), points) if baked.links else
               [answer for start in points for answer in space.lengths(start, points)])
    for row, ours, line in zip(rows, answers, lines, strict=True):
        theirs = line.split()[0]
        if isinstance(ours, int) and theirs[0].isdigit():
            ours *= baked.cell / TILE_COST
            agree = agrees_on_cost(baked, line, ours, closed) if "COST" in baked.sections else \
                abs(ours - float(theirs)) <= TOLERANCE
        else:
            agree = ours == theirs
        if not agree:
            sys.exit(f"{path}: {row} {' '.join(options)} is {ours} here, and {line} for enlsvg")


def main(path):
    with open(path, "rb") as file:
        data = file.read()
    for name in agent_files(data) or [None]:
        compare(path, [f"--agent={name}"] if name else [], read(data, name))


def compare(path, agent, baked):
    compare_facts(path, agent, baked)
    chance, states = random.Random(1), [None]
    if baked.door_names:
        doors = range(len(baked.door_names))
        states += [[], doors, doors[::2], doors[1::2]]
    for closed in states:
        compare_lengths(path, agent, baked, closed, chance)


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        main(argument)
        print("ok agrees on", argument, flush=True)
