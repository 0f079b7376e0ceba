import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { NavMap, init, memoryInUse } from "enlsvg";
import { bakeBytes } from "enlsvg/bake";
import { GOAL, ROUND_WALL, START, WALL } from "./common.mjs";

// The package hides its memory, so it is caught as it is made.
let memory;
const { instantiate } = WebAssembly;
WebAssembly.instantiate = async (...values) => {
  const instance = await instantiate(...values);
  memory ??= instance.exports.memory;
  return instance;
};
await init();
const bytes = await bakeBytes(WALL);

async function openAndUse(capacity = 4) {
  const map = await NavMap.open(bytes);
  const query = map.createQuery({ obstacles: await map.createObstacles({ capacity }) });
  query.findRange(START, 9);
  return query;
}

async function collectUntil(isDone) {
  for (let round = 0; round < 200 && !isDone(); round++) {
    globalThis.gc();
    await setImmediate();
  }
  assert.ok(isDone());
}

test("dispose frees all, and so does a failure", async () => {
  const query = await openAndUse();
  assert.ok(memoryInUse() > 0);
  assert.throws(() => query.map.createQuery({ closedDoors: ["none"] }));
  query.map.dispose();
  await assert.rejects(NavMap.open(bytes.subarray(0, -1)));
  assert.equal(memoryInUse(), 0);
});

test("a call's results are read even if it grew the memory", async () => {
  const map = await NavMap.open(await bakeBytes({ width: 700, height: 700 }));
  const query = map.createQuery();
  const [size, held] = [memory.buffer.byteLength, memoryInUse()];
  const tiles = query.findRange(START, Infinity);
  assert.ok(memory.buffer.byteLength > size && memoryInUse() > held + 16 * tiles.length);
  assert.equal(tiles.filter(({ length }) => length > 0).length, 700 * 700 - 1);
  map.dispose();
});

test("blocks never overlap, and freed ones join to be used again", async () => {
  const live = [];
  for (let step = 0, seed = 1; step < 300; step++) {
    seed = (seed * 48271) % 0x7fffffff;
    live[seed % 16]?.map.dispose();
    live[seed % 16] = await openAndUse(1 + (seed % 97));
    live.forEach((query) => assert.deepEqual(query.findPath(START, GOAL).points, ROUND_WALL));
  }
  live.forEach((query) => query.map.dispose());
  const size = memory.buffer.byteLength;
  await assert.rejects(NavMap.open(new Uint8Array(size - 2 ** 19)), { code: "not-a-map" });
  assert.equal(memory.buffer.byteLength, size);
});

test("a query keeps its map and its set, and collection frees the rest", async () => {
  const kept = [await openAndUse()];
  const held = memoryInUse();
  for (let count = 0; count < 20; count++)
    await openAndUse().then(() => void kept[0].map.createQuery());
  await collectUntil(() => memoryInUse() === held);
  assert.deepEqual(kept[0].findPath(START, GOAL).points, ROUND_WALL);
  kept.length = 0;
  await collectUntil(() => memoryInUse() === 0);
});
