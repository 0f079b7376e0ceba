import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { NavMap, Obstacles, Query } from "enlsvg";
import { bake } from "enlsvg/bake";
import { inspect } from "enlsvg/inspect";
import { bakeTilemapLayer } from "enlsvg/phaser";
import { GOAL, ROUND_WALL, START, WALL, at, golden } from "./common.mjs";

const DISPOSED = { name: "EnlsvgError", code: "disposed" };

const ASKS = {
  findPath: [START, GOAL],
  findClosestPath: [START, GOAL],
  findLength: [START, GOAL],
  findLengths: [START, [GOAL]],
  findNearestGoal: [START, [GOAL]],
  lineOfSight: [START, GOAL],
  sameRegion: [START, GOAL],
  castRay: [START, GOAL],
  nearestFreePoint: [START, 1],
  randomPoint: [START],
  randomPointNear: [START, 1],
  move: [START, GOAL],
  advance: [{ points: ROUND_WALL }, 1],
  findRange: [START, 1],
  wallDistance: [START, 1],
};

test("every argument of the wrong type is a TypeError", async () => {
  const query = (await bake(WALL)).createQuery();
  for (const [name, good] of Object.entries(ASKS))
    for (const index of good.keys())
      for (const bad of [null, "1", 1n, [0.5, 0.5], { x: "1", y: 1 }, { x: 1 }])
        assert.throws(() => query[name](...good.with(index, bad)), TypeError, name);
  for (const options of [{ unit: "source" }, { units: "pixels" }, { seed: 1 }, { obstacles: {} }])
    assert.throws(() => query.map.createQuery(options), TypeError);
  for (const Class of [NavMap, Query, Obstacles]) assert.throws(() => new Class({}), TypeError);
  for (const take of [NavMap.open, NavMap.load, inspect, bakeTilemapLayer])
    await assert.rejects(take([1]), TypeError);
  assert.deepEqual(query.findPath(START, GOAL).points, ROUND_WALL);
});

test("values out of range are answers or faults", async () => {
  const query = (await bake(WALL)).createQuery();
  assert.equal(query.findPath(at(NaN, 0), GOAL).status, "outside");
  assert.deepEqual(query.findLengths(START, []), { lengths: [], statuses: [] });
  assert.deepEqual(query.findLengths(START, [at(1.5, 0.5)]).statuses, ["goal-blocked"]);
  assert.equal(query.findNearestGoal(START, []), null);
  for (const door of ["gate", 0, -1, 0.5]) assert.throws(() => query.closeDoor(door), RangeError);
  for (const ask of [
    () => query.findRange(START, -1),
    () => (query.snapDistance = NaN),
    () => query.advance({ points: [] }, 1),
    () => query.advance({ points: ROUND_WALL, links: [{ point: 0, link: 7 }] }, 1),
  ])
    assert.throws(ask, { code: "bad-argument" });
});

test("a source of the wrong shape is refused", async () => {
  for (const [source, message] of [
    [{ tiles: [[0, 1], [0]] }, /row 1/],
    [{ tiles: [0, 1, 0], width: 2, height: 2 }, /3 items/],
    [{ tiles: [0, 1, 0, 0] }, /width/],
    [{ tiles: [["0", "1"]] }, /tile at \(0, 0\)/],
    [{ tiles: [[0, NaN]] }, /tile at \(1, 0\)/],
    [{ tiles: undefined, width: 2, height: 2 }, /tiles must/],
    [{ tiles: [".#", ".."], width: 2, height: 1 }, /tile at/],
    [{ width: 2 ** 32 + 1, height: 1 }, /width/],
    [{ ...WALL, walls: [] }, /"walls"/],
    [{ ...WALL, shapes: [{ points: [[0, 0]] }] }, /shapes\[0\]/],
    [{ ...WALL, doors: [{ name: "a\0b", x: 0, y: 0, width: 1, height: 1 }] }, /NUL/],
    [
      { ...WALL, links: [{ name: "up", from: START, to: at(1.5, 0.5), cost: 1 }] },
      /bad-argument: .*up/,
    ],
  ])
    await assert.rejects(bake(source), message);
});

test("a bad file says what is wrong, and where", async () => {
  const file = readFileSync(golden("compressed"));
  await assert.rejects(NavMap.open(file.subarray(0, -9)), { code: "truncated" });
  await assert.rejects(NavMap.open(Uint8Array.from(file).with(-20, ~file.at(-20))), {
    code: "bad-hash",
  });
  await assert.rejects(NavMap.open(new Uint8Array()), { name: "EnlsvgError" });
  await assert.rejects(NavMap.load("misuse.test.mjs"), /not-a-map: misuse.test.mjs: /);
  await assert.rejects(NavMap.load("absent.enlsvg"), /io-error: absent.enlsvg: /);
});

test("bytes that change after opening change nothing", async () => {
  const bytes = (await bake(WALL)).bytes();
  const opening = NavMap.open(bytes);
  bytes.fill(0);
  const map = await opening;
  map.bytes().fill(0);
  assert.deepEqual(map.createQuery().findPath(START, GOAL).points, ROUND_WALL);
});

test("nothing works once it, its map or its set is disposed of", async () => {
  for (const pick of [(query) => query, (query) => query.map, (query) => query.obstacles]) {
    const map = await bake(WALL);
    const query = map.createQuery({ obstacles: await map.createObstacles() });
    pick(query).dispose();
    pick(query)[Symbol.dispose]();
    for (const [name, good] of Object.entries(ASKS))
      assert.throws(() => query[name](...good), DISPOSED, name);
    map.dispose();
    for (const use of [() => map.bytes(), () => map.createQuery(), () => query.obstacles.clear()])
      assert.throws(use, DISPOSED);
    await assert.rejects(map.createObstacles(), DISPOSED);
  }
});

test("a set is of one map, and a query outlives it", async () => {
  const [map, other] = await Promise.all([bake(WALL), bake(WALL)]);
  const obstacles = await map.createObstacles({ capacity: 1 });
  assert.throws(() => other.createQuery({ obstacles }), /another map/);
  const query = map.createQuery({ obstacles });
  assert.throws(() => obstacles.addPolygon([START, GOAL]), { code: "bad-shape" });
  const id = obstacles.addRectangle(1, 2, 1, 1);
  assert.throws(() => obstacles.addRectangle(0, 0, 1, 1), { code: "full" });
  assert.equal(JSON.parse(JSON.stringify(id)), id);
  assert.equal(obstacles.remove(id + 1), false);
  assert.equal(query.sameRegion(START, GOAL), false);
  obstacles.dispose();
  other.createQuery();
  query.obstacles = null;
  assert.deepEqual(query.findPath(START, GOAL).points, ROUND_WALL);
});

test("a getter may use the query, or dispose of it, in the middle of a call", async () => {
  const query = (await bake(WALL)).createQuery();
  const goal = (act) => ({
    x: GOAL.x,
    get y() {
      act();
      return GOAL.y;
    },
  });
  const { points } = query.findPath(
    START,
    goal(() => query.findPath(GOAL, GOAL)),
  );
  assert.deepEqual(points, ROUND_WALL);
  assert.throws(
    () =>
      query.findPath(
        START,
        goal(() => query.dispose()),
      ),
    DISPOSED,
  );
});
