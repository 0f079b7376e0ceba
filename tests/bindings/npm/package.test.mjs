import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { Worker } from "node:worker_threads";
import { NavMap, initExtras } from "enlsvg";
import { GOAL, ROUND_WALL, START, WALL, golden, inRoot } from "./common.mjs";

const read = (name) => readFileSync(`node_modules/enlsvg/${name}`);
const gzipped = (name) => execFileSync("gzip", ["-9n"], { input: read(name) });
const node = (...values) => execFileSync(process.execPath, values, { encoding: "utf8" });

function withImports(name) {
  const imports = String(read(name)).matchAll(/"\.\/([^"]+\.js)"/g);
  return [name, ...[...imports].flatMap(([, other]) => withImports(other))];
}

test("the runtime works without the other modules", (context) => {
  const files = [...new Set(withImports("index.js")), "runtime.wasm"];
  const bytes = files.reduce((sum, name) => sum + gzipped(name).length, 0);
  context.diagnostic(`${bytes} bytes gzipped, JavaScript included`);

  for (const name of files) cpSync(`node_modules/enlsvg/${name}`, `alone/${name}`);
  writeFileSync(
    "alone/main.js",
    `import { NavMap } from "./index.js";
     for (const file of process.argv.slice(2)) {
       const map = await NavMap.load(file);
       const query = map.createQuery({ closedDoors: map.doors, snapDistance: 1 });
       query.obstacles = await map.createObstacles();
       const start = query.nearestFreePoint({ x: 1, y: 1 }), goal = query.randomPoint(start);
       query.advance(query.findClosestPath(start, goal), 1);
       query.move(start, goal);
       query.findRange(start, 5);
       console.log(query.status);
     }`,
  );
  assert.equal(node("alone/main.js", golden("compressed"), golden("doors")), "ok\nok\n");
});

test("a site may still serve extras.wasm itself", async () => {
  await assert.doesNotReject(initExtras(await WebAssembly.compile(read("extras.wasm"))));
});

test("the README's first path is five lines, and prints what it says", () => {
  const [, code] = /```js\n(.*?)```/s.exec(read("README.md"));
  assert.ok(code.trim().split("\n").length <= 5);
  writeFileSync("first.js", code);
  assert.equal(node("first.js").trim(), /\/\/ (.*)\n$/.exec(code)[1]);
});

test("a worker bakes, finds a path and hands over the file", async () => {
  const [{ bytes, path }] = await once(new Worker("./worker.mjs", { workerData: WALL }), "message");
  assert.deepEqual(path.points, ROUND_WALL);
  assert.deepEqual((await NavMap.open(bytes)).createQuery().findPath(START, GOAL), path);
});

test("the declarations are whole, and fit Phaser's", () => {
  const tsc = `${process.env.JS_TOOLS}/node_modules/typescript/bin/tsc`;
  const flags = "--noEmit --strict --target es2022 --module nodenext".split(" ");
  const ours = ["index", "bake", "compile", "inspect", "phaser"].map(
    (name) => `node_modules/enlsvg/${name}.d.ts`,
  );
  assert.equal(node(tsc, ...flags, "--skipDefaultLibCheck", ...ours), "");
  assert.equal(node(tsc, ...flags, "--skipLibCheck", "--types", "phaser", "typed.ts"), "");
});

test("it has the library's version and the notices, and runs nothing on installing", () => {
  const { version, license, scripts, dependencies } = JSON.parse(read("package.json"));
  assert.ok(readFileSync(inRoot("include/enlsvg.h")).includes(`ENLSVG_VERSION "${version}"`));
  assert.deepEqual([license, scripts, dependencies], [undefined, undefined, undefined]);
  for (const name of ["zstd", "wasi-libc", "zlib", "libpng1.6", "expat", "jansson", "libyaml"])
    assert.match(String(read(`notices/${name}.txt`)), /Copyright/);
});
