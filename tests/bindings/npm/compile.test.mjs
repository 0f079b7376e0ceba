import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { NavMap } from "enlsvg";
import { bakeFile, compile } from "enlsvg/compile";
import { GOAL, ROUND_WALL, START, inRoot } from "./common.mjs";

const NATIVE = join(process.env.BUILD, "enlsvg-compile");
const PACKAGED = resolve("node_modules/.bin/enlsvg-compile");
const MAPS = inRoot("tests/import/maps");
const WALL_TEXT = ".#.\n.#.\n...\n";

const scratch = fs.mkdtempSync(join(tmpdir(), "enlsvg é "));
after(() => fs.rmSync(scratch, { recursive: true }));

function folder(name, files) {
  const made = join(scratch, name);
  fs.mkdirSync(made);
  for (const file in files) fs.writeFileSync(join(made, file), files[file]);
  return made;
}

function run(program, words, options) {
  const { status, stdout, stderr } = spawnSync(program, words, options);
  return { status, stdout, stderr: String(stderr) };
}

const hashOf = async (bytes) => (await NavMap.open(bytes)).info.contentHash;

test("every sample map gives the native program's file, or its refusal", () => {
  const png = fs.readFileSync(join(MAPS, "room.png"));
  const hall = fs.readFileSync(join(MAPS, "hall.geojson"), "utf8");
  const odd = folder("odd", {
    "cut.png": png.subarray(0, -20),
    "deep.json": "[".repeat(2040) + "]".repeat(2040),
    "lone.txt": Buffer.from("\ufeff\ud800.", "utf16le"),
    "big.geojson": Buffer.from(`\ufeff${hall.replace("null", '"é😀"')}`, "utf16le").swap16(),
    "wide.txt": Buffer.from(`\ufeff${WALL_TEXT}`, "utf16le"),
  });
  const maps = [MAPS, odd].flatMap((home) => fs.readdirSync(home).map((name) => join(home, name)));
  const files = maps.filter((map) => fs.statSync(map).isFile());
  const [native, packaged] = [NATIVE, PACKAGED].map((program, index) => {
    const cwd = folder(`all-${index}`, {});
    // One run for each kind, since maps of two kinds may share a name.
    const stderr = [...new Set(files.map((file) => file.split(".").pop()))].map((kind) => {
      const words = files.filter((file) => file.endsWith(`.${kind}`));
      return run(program, ["-q", "-j1", "--out-dir", kind, ...words], { cwd }).stderr;
    });
    const baked = fs
      .readdirSync(cwd, { recursive: true })
      .filter((name) => name.endsWith(".enlsvg"));
    return { stderr, baked: baked.sort().map((name) => [name, fs.readFileSync(join(cwd, name))]) };
  });
  assert.deepEqual(packaged, native);
  assert.ok(native.baked.length >= 12);
  assert.match(packaged.stderr.join(), /cut.png: .*bad PNG/);
});

test("it reads a pipe and writes one, and has the native exit statuses", async () => {
  const { stdout } = run(PACKAGED, ["-", "-o", "-"], { input: WALL_TEXT });
  assert.deepEqual(
    (await NavMap.open(stdout)).createQuery().findPath(START, GOAL).points,
    ROUND_WALL,
  );
  for (const words of [["--help"], ["--no-such"], ["absent.tmx", "-o", "out"]])
    assert.deepEqual(run(PACKAGED, words, { cwd: scratch }), run(NATIVE, words, { cwd: scratch }));
});

test("it replaces a file through a link, keeps its mode, and spares its input", async () => {
  const cwd = folder("links", { "map.txt": WALL_TEXT, "real.enlsvg": "old" });
  fs.chmodSync(join(cwd, "real.enlsvg"), 0o640);
  fs.symlinkSync("real.enlsvg", join(cwd, "link"));
  fs.symlinkSync("new.enlsvg", join(cwd, "dangling"));
  for (const output of ["link", "dangling"])
    assert.equal(run(PACKAGED, ["../links/map.txt", "-o", output], { cwd }).status, 0);
  assert.equal(fs.statSync(join(cwd, "real.enlsvg")).mode & 0o777, 0o640);
  assert.deepEqual(
    fs.readFileSync(join(cwd, "real.enlsvg")),
    fs.readFileSync(join(cwd, "new.enlsvg")),
  );
  assert.notEqual(run(PACKAGED, ["map.txt", "-o", join(cwd, "map.txt")], { cwd }).status, 0);
  assert.equal(fs.readFileSync(join(cwd, "map.txt"), "utf8"), WALL_TEXT);
  assert.equal(fs.readdirSync(cwd).length, 5);
});

test("a signal leaves no temporary file", async () => {
  const cwd = folder("signal", { "map.txt": WALL_TEXT });
  // Nobody reads the report's pipe, so the run waits there with its temporary file written.
  execFileSync("mkfifo", ["pipe"], { cwd });
  const child = spawn(PACKAGED, ["map.txt", "-o", "out", "--report", "pipe"], { cwd });
  while (fs.readdirSync(cwd).length === 2 && child.exitCode === null) await setTimeout(20);
  assert.ok(child.kill("SIGINT"));
  assert.deepEqual(await once(child, "exit"), [null, "SIGINT"]);
  assert.deepEqual(fs.readdirSync(cwd), ["map.txt", "pipe"]);
});

test("a build script's flags are the program's", async () => {
  const map = join(MAPS, "room.tmx");
  const flags = { agentRadius: 0.25, origin: [-4, 2], tileSize: [8, 8], yUp: true, invert: false };
  const words =
    "--agent-radius 0.25 --origin=-4,2 --tile-size 8x8 --y-up --values 1,2 --or --shapes";
  const { stdout } = run(NATIVE, [map, "-o", "-", ...words.split(" ")]);
  const rules = [{ values: [1, 2] }, { shapes: true }];
  for (const more of [{ rules }, { ...rules[0], rules: rules.slice(1) }]) {
    const baked = await bakeFile(pathToFileURL(map), { ...flags, ...more });
    assert.equal(baked.info.contentHash, await hashOf(stdout));
  }

  const levels = folder("levels", { "one.txt": WALL_TEXT, "two.txt": "..\n" });
  await compile(levels, { outDir: join(scratch, "out/levels") });
  assert.deepEqual(fs.readdirSync(join(scratch, "out/levels")), ["one.enlsvg", "two.enlsvg"]);
});

test("a build script is told what is wrong", async (context) => {
  const map = join(MAPS, "room.tmx");
  await assert.rejects(bakeFile("absent.tmx"), { code: "bad-input", message: /absent.tmx/ });
  await assert.rejects(bakeFile(map, { layr: "a" }), { code: "bad-argument", message: /--layr/ });
  await assert.rejects(bakeFile(map, { layer: {} }), { name: "TypeError", message: /^layer/ });
  await assert.rejects(bakeFile(map, ["--invert"]), { name: "TypeError", message: /^flags/ });

  const warn = context.mock.method(console, "warn", () => {});
  await bakeFile(join(folder("full", { "full.txt": "##\n" }), "full.txt"));
  assert.match(warn.mock.calls[0].arguments[0], /warning/);
});

test("it installs from a git URL, and npx bakes a map", () => {
  const cwd = folder("game", {
    "package.json": '{ "type": "module" }',
    "level.txt": WALL_TEXT,
    "main.js": `import { NavMap } from "enlsvg";
      const query = (await NavMap.load("level.enlsvg")).createQuery();
      console.log(JSON.stringify(query.findPath(...${JSON.stringify([START, GOAL])}).points));`,
  });
  const env = {
    ...process.env,
    npm_config_cache: join(scratch, "cache"),
    npm_config_offline: "true",
  };
  const url = `git+${pathToFileURL(join(process.env.BUILD, "repos/npm"))}`;
  execFileSync("npm", ["install", "--no-audit", "--no-fund", "--silent", url], { cwd, env });
  execFileSync("npx", ["enlsvg-compile", "-q", "level.txt", "-o", "level.enlsvg"], { cwd, env });
  assert.deepEqual(JSON.parse(execFileSync(process.execPath, ["main.js"], { cwd })), ROUND_WALL);
});
