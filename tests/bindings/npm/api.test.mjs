// What the shared answers do not reach.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { NavMap } from "enlsvg";
import { bake, bakeBytes } from "enlsvg/bake";
import { LEVEL_W, inspect } from "enlsvg/inspect";
import { GOAL, ROUND_WALL, START, WALL, at, golden, rows } from "./common.mjs";

const square = (x, y, side) => [at(x, y), at(x + side, y), at(x + side, y + side), at(x, y + side)];

test("a file opens from a path, a URL, a buffer and a view at an odd offset", async () => {
  const file = readFileSync(golden("compressed"));
  const padded = new Uint8Array(file.length + 3);
  padded.set(file, 1);
  for (const opening of [
    NavMap.load(golden("compressed")),
    NavMap.load(pathToFileURL(golden("compressed"))),
    NavMap.open(Uint8Array.from(file).buffer),
    NavMap.open(new DataView(padded.buffer, 1, file.length)),
  ])
    assert.deepEqual(Buffer.from((await opening).bytes()), file);
});

test("tiles of any type are read by value", async () => {
  const flat = [0, 256, 0, 0, -256, 0, 0, 0, 0];
  for (const tiles of [
    flat,
    Int32Array.from(flat),
    Float64Array.from(flat, (tile) => tile / 512),
    flat.map(Boolean),
    [0, 3, 6].map((first) => Int16Array.from(flat.slice(first, first + 3))),
  ]) {
    const map = await bake({ tiles, width: 3, height: 3 });
    assert.deepEqual(map.createQuery().findPath(START, GOAL).points, ROUND_WALL);
  }
});

test("a map tells what was baked", async () => {
  const frame = { origin: at(5, 7), xStep: at(16, 0), yStep: at(0, 8) };
  const link = { name: "étage", from: at(-2, 4), to: at(4, 4), cost: 1.5, oneWay: true };
  const doors = [{ name: "gate", x: 1, y: 3, width: 1, height: 6 }];
  const map = await bake(
    { width: 9, height: 6, minX: -3, minY: 3, frame, doors, links: [link] },
    { agentRadius: 0.25, agentShape: "disc", diagonalGaps: "open", compression: "none" },
  );
  const { minX, minY, width, height, agentRadius, agentShape, diagonalGaps } = map.info;
  assert.deepEqual(
    [minX, minY, width, height, agentRadius, agentShape, diagonalGaps],
    [-3, 3, 9, 6, 0.25, "disc", "open"],
  );
  assert.deepEqual(
    [map.frame, map.doors, map.links],
    [frame, ["gate", "étage"], [{ ...link, door: 1, leftOut: false }]],
  );
  assert.equal(map.info.gridStep, 1 / 256);
  assert.ok(map.sections.every(({ name, compressed }) => name.length === 4 && !compressed));
  assert.deepEqual([map.toWorld(at(1, 2)), map.toTiles(at(21, 23))], [at(21, 23), at(1, 2)]);
  assert.throws(() => map.createQuery({ units: "source" }), { code: "not-square" });

  const query = map.createQuery({ closedDoors: ["gate"] });
  assert.deepEqual(query.findPath(link.from, link.to).links, [{ point: 0, link: 0 }]);
  query.closeDoor(1);
  assert.deepEqual(query.closedDoors, map.doors);
  assert.deepEqual(query.findPath(link.from, link.to), {
    status: "unreachable",
    found: false,
    partial: false,
    points: [],
    length: Infinity,
    links: [],
  });
  assert.ok(query.findClosestPath(link.from, link.to).partial);
  query.openDoor("gate");
  assert.equal(query.findLength(link.from, link.to), 6);
});

test("a polygon has holes, and a map may have no graph", async () => {
  const shapes = [{ kind: "floor", points: square(0, 0, 6), holes: [square(2, 2, 2)] }];
  const { info } = await bake({ width: 8, height: 8, shapes }, { graph: "off" });
  assert.deepEqual([info.freeArea, info.meshOnly], [32, true]);
});

test("shapes may have a grid of their own", async () => {
  const shapes = [{ kind: "floor", points: square(1, 1, 6) }];
  const { info } = await bake({ width: 100000, height: 8, shapes, gridStep: 0.2 });
  assert.equal(info.gridStep, 0.25);
});

test("arrays grow for a long path, many goals and a wide range", async () => {
  const tiles = Array.from({ length: 201 }, (_, y) =>
    Array.from({ length: 30 }, (_, x) => y % 2 === 1 && x !== (y % 4 === 1 ? 29 : 0)),
  );
  const map = await bake({ tiles });
  const end = at(0.5, 200.5);
  const path = map.createQuery().findPath(START, end);
  assert.ok(path.points.length > 200);
  assert.deepEqual(map.createQuery().advance(path, Infinity).point, end);
  const query = map.createQuery();
  assert.equal(query.findLengths(START, Array(500).fill(end)).lengths[499], path.length);
  assert.equal(query.findRange(START, Infinity).length, map.info.freeArea);
  query.obstacles = await map.createObstacles();
  query.obstacles.addRectangle(29, 1, 1, 1);
  assert.equal(query.findRange(START, Infinity).length, 30);
  query.obstacles.clear();
  assert.deepEqual([query.obstacles.size, query.findLength(START, end)], [0, path.length]);
});

test("a bake reports its progress, and a throw cancels it", async () => {
  const stages = new Set();
  await bakeBytes(WALL, { onProgress: (stage) => stages.add(stage) });
  assert.ok(stages.size > 1 && !stages.has(""));
  await assert.rejects(bake(WALL, { onProgress: () => assert.fail("enough") }), /enough/);
  await assert.rejects(bake(WALL, { maxMemoryBytes: 1 }), { code: "too-large" });
});

test("inspect lists as much as the map's facts count", async () => {
  const tiles = rows("......../.#..#.../......#./..#...../.....#../........");
  const map = await bake({ tiles, doors: [{ name: "a", x: 0, y: 0, width: 1, height: 2 }] });
  const { edges, skipEdges, triangles, walls, zoneSides, doorZones } = await inspect(map);
  const finite = edges.values.filter((level) => level !== LEVEL_W);
  assert.ok(map.info.levelWEdges > 0 && map.info.skipEdges > 0);
  assert.equal(edges.points.length, 4 * map.info.edges);
  assert.equal(edges.values.length - finite.length, map.info.levelWEdges);
  assert.equal(Math.max(0, ...finite), map.info.maxLevel);
  assert.equal(skipEdges.values.length, map.info.skipEdges);
  assert.equal(triangles.points.length, 6 * map.info.triangles);
  assert.deepEqual([Math.min(...walls.points), Math.max(...walls.points)], [0, 8]);
  assert.ok(zoneSides.values.includes(doorZones[0][0]));
});
