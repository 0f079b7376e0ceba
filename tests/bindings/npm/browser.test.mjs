import assert from "node:assert/strict";
import { once } from "node:events";
import { readFile, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { after, test } from "node:test";
import { NavMap } from "enlsvg";
import { bakeFile } from "enlsvg/compile";
import { GOAL, ROUND_WALL, START, WALL, at } from "./common.mjs";

const TYPES = { ".html": "text/html", ".js": "text/javascript" };
const server = createServer(async (request, response) => {
  const path = `.${new URL(request.url, "http://localhost").pathname}`;
  const body = await readFile(path).catch(() => null);
  const type = TYPES[extname(path)] ?? "application/octet-stream";
  response.writeHead(body ? 200 : 404, { "content-type": type }).end(body);
}).listen(0, "127.0.0.1");
await once(server, "listening");
const home = `http://127.0.0.1:${server.address().port}/node_modules/enlsvg`;

const { launchChromium } = await import(`${process.env.JS_TOOLS}/browser.mjs`);
const browser = await launchChromium();
after(async () => {
  await browser.close();
  server.close();
});

const page = await browser.newPage({ viewport: { width: 672, height: 384 } });
page.setDefaultTimeout(120000);
const errors = [];
page.on("pageerror", (error) => errors.push(error));
await page.goto(`${home}/example/index.html`);
await page.evaluate(async () => (window.game = (await import("./game.js")).game));
await page.waitForFunction(() => (window.level = window.game.scene.scenes[0])?.query !== undefined);

/** Gives the path, and where the unit stood on each frame. */
async function clickAndWalk({ x, y }) {
  await page.evaluate(() => {
    const { level } = window;
    const walk = (window.walk = { places: [] });
    level.input.once("pointerdown", () => (walk.path = level.path));
    level.events.on("postupdate", () => {
      const { x, y } = level.unit;
      const touched = level.walls.getTilesWithinWorldXY(x - 6, y - 6, 12, 12, {
        isColliding: true,
      });
      if (walk.path) walk.places.push({ x, y, isInWall: touched.length > 0 });
      walk.isOver = walk.path && !level.path;
    });
  });
  await page.mouse.click(x, y);
  await page.waitForFunction(() => window.walk.isOver);
  return page.evaluate(() => window.walk);
}

test("in the Phaser game, a click sends the unit round the walls", async () => {
  const { path, places } = await clickAndWalk(at(560, 112));
  await page.screenshot({ path: "game.png" });
  assert.ok(path.points.length > 3 && path.length > 560 - 64 + 50);
  assert.ok(!places.some(({ isInWall }) => isInWall));
  assert.deepEqual(places.at(-1), { x: 560, y: 112, isInWall: false });

  const toWall = await clickAndWalk(at(492, 112));
  assert.ok(toWall.path.partial);
  assert.ok(Math.abs(toWall.places.at(-1).x - (16 + 15 * 32 + 10)) < 0.5);
  assert.deepEqual(errors, []);
});

test("a layer's tiles lie where Phaser draws them, when scaled or isometric", async () => {
  const results = await page.evaluate(async () => {
    const { bakeTilemapLayer } = await import("enlsvg/phaser");
    const { Tilemaps } = await import("phaser");
    const results = [];
    for (const orientation of [0, 1, 2]) {
      const sizes = { width: 4, height: 3, tileWidth: 32, tileHeight: 16 };
      const tilemap = new Tilemaps.Tilemap(
        window.level,
        new Tilemaps.MapData({ ...sizes, orientation }),
      );
      const layer = tilemap
        .createBlankLayer("walls", tilemap.addTilesetImage("tiles"), 40, -8)
        .setScale(2);
      const tile = layer.putTileAt(1, 2, 1);
      const centre = { x: 40 + 2 * (tile.pixelX + 16), y: -8 + 2 * (tile.pixelY + 8) };
      results.push(
        await bakeTilemapLayer(layer, { isBlocked: ({ index }) => index === 1 }).then(
          (map) => [
            map.toTiles(centre),
            map.createQuery({ units: "source-points" }).findPath(centre, centre).status,
          ],
          (error) => error.name,
        ),
      );
    }
    return results;
  });
  const blocked = [at(2.5, 1.5), "start-blocked"];
  assert.deepEqual(results, [blocked, blocked, "RangeError"]);
});

const OBJECTS = [
  { x: 32, y: 32, width: 64, height: 32 },
  { x: 130, y: 20, width: 50, height: 21, rotation: 30 },
  { x: 64, y: 128, width: 32, height: 32, rotation: 90 },
  { x: 200, y: 160, width: 32, height: 16, gid: 1 },
  { x: 220, y: 20, width: 60, height: 40, ellipse: true },
  { x: 100, y: 170, polygon: [at(0, 0), at(50, 10), at(-8, 40)] },
  { x: 10, y: 200, point: true },
  { x: 900, y: 900, width: 9, height: 9 },
];

function tiledMap(orientation, objects) {
  const [width, height] = [12, 14];
  const tiles = (name, step) => {
    const data = Array.from({ length: width * height }, (_, at) => Number(at % step === 0));
    return { type: "tilelayer", name, width, height, x: 0, y: 0, data };
  };
  const group = (name, objects) => ({ type: "objectgroup", name, objects });
  const sizes = { tilewidth: 32, tileheight: 16 };
  const picture = { image: "tiles.png", imagewidth: 32, imageheight: 16, tilecount: 1, columns: 1 };
  return {
    ...{ type: "map", orientation, width, height, ...sizes },
    tilesets: [{ name: "tiles", firstgid: 1, margin: 0, spacing: 0, ...sizes, ...picture }],
    layers: [
      tiles("floor", 17),
      tiles("trees", 23),
      group("props", objects.slice(0, 3)),
      group("rocks", objects.slice(3)),
    ],
  };
}

/** Which of a fine lattice of points, in tiles, are free. */
function freePoints(map) {
  const query = map.createQuery();
  return Array.from({ length: 48 * 56 }, (_, at) => {
    const point = { x: ((at % 48) + 0.37) / 4, y: (Math.floor(at / 48) + 0.41) / 4 };
    return Number(query.sameRegion(point, point));
  });
}

test("tile layers and object layers block as enlsvg-compile has them", async (context) => {
  context.mock.method(console, "warn", () => {});
  const fence = { x: 20, y: 100, polyline: [at(0, 0), at(90, 7)] };
  for (const orientation of ["orthogonal", "isometric"])
    for (const outlines of ["exact", "tiles"]) {
      const data = tiledMap(orientation, outlines === "exact" ? [...OBJECTS, fence] : OBJECTS);
      const bytes = await page.evaluate(
        async ({ data, outlines }) => {
          const { bakeTilemapLayer } = await import("enlsvg/phaser");
          const { Tilemaps } = await import("phaser");
          const tilemap = new Tilemaps.Tilemap(
            window.level,
            Tilemaps.Parsers.Tiled.ParseJSONTiled("map", data),
          );
          const layers = ["floor", "trees"].map((name) =>
            tilemap
              .createLayer(name, tilemap.tilesets, 40, -8)
              .setScale(1.1)
              .setCollision(1)
              .setVisible(false),
          );
          const map = await bakeTilemapLayer([...tilemap.objects, ...layers], { outlines });
          return [...map.bytes()];
        },
        { data, outlines },
      );
      await writeFile("layers.tmj", JSON.stringify(data));
      const compiled = await bakeFile("layers.tmj", {
        layer: data.layers.map(({ name }) => name),
        outlines,
      });
      const map = await NavMap.open(Uint8Array.from(bytes));
      const [given, wanted] = [map, compiled].map(freePoints);
      // The two give an ellipse different numbers of sides.
      const slack = outlines === "exact" ? 2 : 0;
      assert.ok(
        given.filter((free, at) => free !== wanted[at]).length <= slack,
        `${orientation}, ${outlines}`,
      );
      assert.ok(Math.abs(map.info.freeArea - compiled.info.freeArea) <= slack / 40);
    }
});

test("the Phaser helper names a wrong argument", async () => {
  const messages = await page.evaluate(async () => {
    const { bakeTilemapLayer } = await import("enlsvg/phaser");
    const { walls } = window.level;
    const { tilemap } = walls;
    const calls = [
      [tilemap],
      [tilemap.getLayer()],
      ["walls"],
      [[walls, tilemap.getObjectLayer("absent")]],
      [[{ objects: [] }]],
      [[walls, { objects: [{}] }]],
      [walls, walls],
      [walls, { isBlocked: true }],
      [walls, { radius: 1 }],
    ];
    return Promise.all(calls.map((values) => bakeTilemapLayer(...values).catch(String)));
  });
  [
    /^TypeError: layer must .* not the whole Tilemap/,
    /layer must .* not the LayerData/,
    /layer must .* not the name "walls"/,
    /layers\[1\] must .* not null/,
    /one of the layers must be from createLayer/,
    /layers\[1\].objects\[0\] must/,
    /options must .* one array/,
    /isBlocked must/,
    /"radius"/,
  ].forEach((pattern, at) => assert.match(messages[at], pattern));
});

test("a web worker bakes, places obstacles and finds a path", async () => {
  const code = `
    import { bake } from "${home}/bake.js";
    const map = await bake(${JSON.stringify(WALL)});
    const query = map.createQuery({ obstacles: await map.createObstacles() });
    postMessage(query.findPath(...${JSON.stringify([START, GOAL])}).points);`;
  const points = await page.evaluate((code) => {
    const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
    return new Promise((resolve, reject) =>
      Object.assign(new Worker(url, { type: "module" }), {
        onmessage: ({ data }) => resolve(data),
        onerror: ({ message }) => reject(new Error(message)),
      }),
    );
  }, code);
  assert.deepEqual(points, ROUND_WALL);
});

test("a file that the server lacks is named", async () => {
  const load = async () => (await import("../index.js")).NavMap.load("absent.enlsvg");
  await assert.rejects(page.evaluate(load), /io-error: absent.enlsvg: HTTP status 404/);
});
