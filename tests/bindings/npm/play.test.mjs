// Crowds, a world that changes, costs, fields and agents.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Crowd, Field, NavMap, UnitState, memoryInUse } from "enlsvg";
import { addToAll, digInAll, fillInAll, removeFromAll } from "enlsvg";
import { bake, bakeBytes, bakeSnapshot } from "enlsvg/bake";
import { GOAL, ROUND_WALL, START, WALL, at, rows } from "./common.mjs";

const ROUND = 1 + 2 * Math.hypot(0.5, 1.5);
const box = (x, y, w, h) => [at(x, y), at(x + w, y), at(x + w, y + h), at(x, y + h)];
const near = (actual, expected, within = 1e-6) =>
  assert.ok(Math.abs(actual - expected) <= within, `${actual} is not ${expected}`);
const STAIRS = {
  tiles: rows(".#."),
  links: [{ name: "stairs", from: START, to: GOAL, cost: 1 }],
};

function run(crowd, steps = 300) {
  for (let step = 0; step < steps; step++) crowd.step();
  return crowd.read();
}

test("a crowd obeys its orders, and rolls back to the same bits", async () => {
  const crowd = new Crowd((await bake({ width: 12, height: 12 })).createQuery());
  const [leader, follower, guard, archer] = [1, 3, 5, 7].map((y) =>
    crowd.add(at(1, y), { speed: 3 }),
  );
  crowd.setOptions(guard, { weight: 4 });
  assert.equal(crowd.getOptions(guard).weight, 4);
  crowd.setBudget(Infinity);
  crowd.goTo(leader, at(10, 1));
  crowd.follow(follower, leader, 2);
  crowd.place(guard, at(2, 5));
  crowd.hold(guard);
  crowd.approach(archer, at(11, 7), 4);
  assert.ok(run(crowd, 10).velocities[0] > 2);
  const saved = crowd.save();
  const end = run(crowd);
  const { arrived, holding, absent } = UnitState;
  assert.deepEqual([...end.states], [arrived, arrived, holding, arrived]);
  [
    [0, 10],
    [2, 8.2],
    [4, 2],
    [6, 7],
  ].forEach(([index, x]) => near(end.positions[index], x, 0.8));
  crowd.load(saved);
  assert.deepEqual(run(crowd), end);
  crowd.stop(guard);
  crowd.remove(leader);
  assert.deepEqual([...run(crowd, 1).states], [absent, arrived, arrived, arrived]);
  assert.throws(() => crowd.stop(leader), { code: "not-found" });
  assert.throws(() => crowd.add(at(-5, 0)), { code: "outside" });
  assert.throws(() => crowd.load(new Uint8Array(99)), { code: "not-a-crowd" });
});

test("a unit waits at a link", async () => {
  const crowd = new Crowd((await bake(STAIRS)).createQuery());
  const unit = crowd.add(START, { waitsAtLinks: true });
  assert.equal(crowd.getLink(unit), null);
  crowd.goTo(unit, GOAL);
  assert.equal(run(crowd).states[unit], UnitState.atLink);
  assert.deepEqual(crowd.getLink(unit), { link: 0, farEnd: GOAL });
  crowd.crossLink(unit);
  near(run(crowd).positions[0], GOAL.x, 0.1);
});

test("crowds and fields go with their query, and never read a freed set", async () => {
  const map = await bake(WALL);
  const query = map.createQuery({ obstacles: await map.createObstacles() });
  const before = memoryInUse();
  const [crowd, field] = [new Crowd(query), new Field(query)];
  assert.ok(memoryInUse() > before);
  for (const owner of [query.obstacles, map]) {
    owner.dispose();
    assert.throws(() => crowd.step(), { code: "disposed" });
    assert.throws(() => field.setGoals([GOAL]), { code: "disposed" });
  }
  assert.throws(() => new Crowd(map), TypeError);
});

test("a set is dug, filled, listed, saved and copied into more room", async () => {
  const map = await bake(WALL);
  const set = await map.createObstacles({ capacity: 1, maxDugCorners: 64 });
  const query = map.createQuery({ obstacles: set });
  const asBaked = set.save();
  set.digRectangle(1, 0, 1, 2);
  assert.equal(query.findLength(START, GOAL), 2);
  assert.ok(set.listGround().every((value) => value === 0 || value === 3));
  set.fillPolygon(box(1, 0, 1, 3));
  assert.equal(query.findLength(START, GOAL), Infinity);
  set.digPolygon(box(1, 1, 1, 2));
  set.fillRectangle(1, 1, 1, 1);
  near(query.findLength(START, GOAL), ROUND);

  const corner = [at(1, 2), at(2, 2), at(2, 3), at(1.5, 3), at(1.5, 2.5), at(1, 2.5)];
  const id = set.addPolygon(corner);
  assert.deepEqual(set.get(id), { points: corner, mask: 0xffffffff });
  assert.throws(() => set.addRectangle(0, 0, 1, 1), { code: "full" });
  const larger = await map.createObstacles(set.roomNeeded());
  larger.copyFrom(set);
  const other = larger.addRectangle(0, 0, 1, 1);
  assert.deepEqual(larger.list(), [id, other]);
  set.load(asBaked);
  assert.deepEqual([set.list(), set.get(id)], [[], null]);
});

test("a gate blocks by mask", async () => {
  const map = await bake(WALL);
  const obstacles = await map.createObstacles({ maskBits: 2 });
  obstacles.addGate(box(1, 2, 1, 1), 2);
  const passes = (mask) => map.createQuery({ obstacles, mask }).findPath(START, GOAL).found;
  assert.deepEqual([1, 2, ~2].map(passes), [true, false, true]);
});

test("costs are baked from tiles and areas, and need no setting up", async () => {
  for (const costs of [
    { tileCosts: [[1, 4, 1]] },
    { tileCosts: Float32Array.of(1, 4, 1) },
    { costAreas: [{ cost: 4, points: box(1, 0, 1, 1) }] },
  ]) {
    const map = await bake({ width: 3, height: 1, ...costs });
    const query = map.createQuery();
    assert.deepEqual([map.info.mostCost, query.costAt(at(1.5, 0.5))], [4, 4]);
    near(query.findLength(START, GOAL), 5);
    near(query.pathCost({ points: [START, GOAL] }), 5);
  }
  await assert.rejects(bake({ ...WALL, tileCosts: [1] }), /tileCosts has 1 items/);
});

test("a path ends within range, and in sight", async () => {
  const query = (await bake(WALL)).createQuery();
  const target = { centre: GOAL, range: 2 };
  assert.equal(query.findPathWithin(START, target).length, 0);
  assert.ok(query.findPathWithin(START, target, query).length > 2);
});

test("a field answers for many goals, and says when it is stale", async () => {
  const map = await bake(WALL);
  const query = map.createQuery();
  const field = new Field(query);
  assert.ok(field.setGoals([at(0.5, 2.5), GOAL], [0, 9]));
  assert.equal(field.distance(START).index, 1);
  assert.deepEqual(field.path(START).points, ROUND_WALL);
  const { point, link } = field.waypoint(START);
  assert.deepEqual([point, link], [ROUND_WALL[1], null]);
  query.obstacles = await map.createObstacles();
  assert.deepEqual([field.distance(START), query.status], [null, "stale"]);
  field.budget = 0;
  field.setThreats([GOAL]);
  assert.deepEqual([field.grow(), query.status], [false, "pending"]);
  field.budget = Infinity;
  assert.deepEqual(field.findRefuge(at(0.5, 2.5), 9).point, START);
});

test("a file has several agents, whose sets are edited together", async () => {
  const agents = [{ name: "man" }, { name: "cart", agentRadius: 0.25, deniedLinks: ["stairs"] }];
  const bytes = await bakeBytes(STAIRS, { agents, diggable: true });
  const maps = await Promise.all(agents.map(({ name }) => NavMap.open(bytes, { agent: name })));
  assert.deepEqual(maps[1].agents, ["man", "cart"]);
  assert.deepEqual(
    maps.map((map) => map.links[0].leftOut),
    [false, true],
  );
  await assert.rejects(NavMap.open(bytes, { agent: "tank" }), { code: "not-found" });
  const sets = await Promise.all(maps.map((map) => map.createObstacles({ maxDugCorners: 32 })));
  const queries = maps.map((map, kind) => map.createQuery({ obstacles: sets[kind] }));
  const lengths = () => queries.map((query) => query.findLength(START, GOAL));
  assert.deepEqual(lengths(), [1, Infinity]);
  digInAll(sets, box(1, 0, 1, 1));
  assert.deepEqual(lengths(), [1, 2]);
  const id = addToAll(sets, box(1, 0, 1, 1));
  assert.deepEqual(lengths(), [1, Infinity]);
  assert.ok(removeFromAll(sets, id));
  assert.deepEqual(lengths(), [1, 2]);
  fillInAll(sets, box(1, 0, 1, 1));
  assert.deepEqual(lengths(), [1, Infinity]);
  const crowd = new Crowd(queries);
  assert.equal(crowd.getOptions(crowd.add(START, { kind: 1 })).kind, 1);
});

test("a snapshot of an agent's set is plain data, which outlives its map", async () => {
  const agents = [{ name: "man" }, { name: "tank", agentRadius: 0.25 }];
  const file = await bakeBytes({ tiles: rows(".#./.#./.#.") }, { agents, diggable: true });
  const map = await NavMap.open(file, { agent: "tank" });
  const obstacles = await map.createObstacles({ maxDugCorners: 100 });
  obstacles.digRectangle(1, 0, 1, 3);
  obstacles.addRectangle(1, 0, 1, 2);
  const { length } = map.createQuery({ obstacles }).findPath(START, GOAL);
  const snapshot = structuredClone(obstacles.snapshot());
  map.dispose();
  const baked = await NavMap.open(await bakeSnapshot(snapshot));
  const grown = 0.25 - 1 / 256;
  near(length, 1 + 2 * grown + 2 * Math.hypot(0.5 - grown, 1.5 + grown));
  near(baked.createQuery().findPath(START, GOAL).length, length);
  await assert.rejects(bakeSnapshot({ ...snapshot, map: file }), { code: "bad-argument" });
});

test("a stored copy knows its file", async () => {
  const map = await bake(WALL);
  const copy = map.toStored();
  assert.ok((await NavMap.open(copy)).sections.every(({ compressed }) => !compressed));
  assert.equal(await NavMap.isStoredCopy(copy, map.bytes()), true);
  assert.equal(await NavMap.isStoredCopy(copy.subarray(0, -1), map.bytes()), false);
  assert.equal(await NavMap.isStoredCopy(copy, await bakeBytes(STAIRS)), false);
});
