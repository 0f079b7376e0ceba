// The playground in headless Chromium, by mouse and by touch. Nothing here depends on speed.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createInterface } from "node:readline";
import { after, afterEach, before, describe, it } from "node:test";
import { DESKTOP, NavMap, PAGE, PHONE, bakeBytes, openSite, settle } from "./site.mjs";
import { TouchUser, User } from "./user.mjs";

const PATH = [255, 200, 87];
const UNIT = [157, 255, 203];
const LEVEL_W = [240, 122, 216];
const FLOOR = [9, 13, 23];
const MARGIN = [20, 27, 43];
const ROAD = [47, 61, 74];
const MUD = [61, 42, 23];
const OPEN = [95, 227, 161];
const WHITE = [255, 255, 255];
const UNITS_PATIENCE_MS = 180000;

/** 40 by 20, split at x = 20 by a wall that has a door in the middle and a gap at the bottom. */
function bakeYard({ door = "gate", ...more } = {}, options = {}) {
  const tiles = Array.from({ length: 20 }, (_, y) =>
    Array.from({ length: 40 }, (_, x) => x === 20 && (y < 9 || (y >= 11 && y < 18))),
  );
  const doors = [
    { name: door, x: 20, y: 9, width: 1, height: 2 },
    { name: "gap", x: 20, y: 18, width: 1, height: 2 },
  ];
  return bakeBytes({ tiles, doors, ...more }, options);
}
const ROUND_THE_WALL = Math.hypot(10, 8) + 1 + Math.hypot(9, 8);

/** An end lands on a pixel, which is a small part of a tile. */
function assertNear(actual, expected, tolerance = 0.3) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not near ${expected}`);
}

async function enterYard(user, bytes) {
  await user.choose("move");
  await user.drop("yard.enlsvg", bytes ?? (await bakeYard()));
  await user.moveEnd("start", [10, 10]);
  await user.moveEnd("goal", [30, 10]);
  assertNear(await user.length(), 20);
}

/** Waits until every unit is within `reach` pixels of one, along each axis. */
async function unitsGatherAt(user, { x, y }, reach) {
  const deadline = Date.now() + UNITS_PATIENCE_MS;
  for (;;) {
    const { count, left, right, top, bottom } = await user.pixelsLike("actors", UNIT);
    if (count > 0 && Math.max(x - left, right - x, y - top, bottom - y) < reach) return;
    assert.ok(Date.now() < deadline, "the units did not arrive");
    await settle(user.page);
  }
}

async function assertUnitsLeftOf(user, x) {
  const { count, right } = await user.pixelsLike("actors", UNIT);
  assert.ok(count > 500 && right < (await user.pixelOf([x, 0])).x, `a unit is at pixel ${right}`);
}

/** Down the middle of an empty map, from x = 82 to 86. */
async function paintWall(user, top, bottom) {
  await user.choose("move");
  await user.press("#blank");
  await user.choose("wall");
  await user.stroke([84, top], [84, bottom]);
}

function onDevice(name, device, Kind, tests) {
  describe(name, () => {
    const user = new Kind();
    let site, faults;
    before(async () => {
      site = await openSite();
      ({ page: user.page, faults } = await site.visit(device));
    });
    afterEach(() => assert.deepEqual(faults.splice(0), [], "errors, or requests to other hosts"));
    after(() => site?.close());
    tests(user);
  });
}

it("is served at the address that is printed", async (test) => {
  const server = spawn(process.execPath, ["tools/playground/serve.mjs", PAGE, "0"]);
  test.after(() => server.kill());
  const { value: line } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
  const [url] = line.match(/http:\/\/127\.0\.0\.1:\d+\//);
  assert.match(await (await fetch(url)).text(), /<title>enlsvg playground/);
  assert.equal((await fetch(`${url}missing`)).status, 404);
});

onDevice("with a mouse", DESKTOP, User, (user) => {
  it("opens on a map with a path and its time", async () => {
    assert.ok((await user.length()) > 100);
    assert.match(await user.text("time"), /^[\d.,]+ [µm]s$/);
    assert.equal(await user.text("verdict"), "");
    assert.ok((await user.pixelsLike("actors", PATH)).count > 500);
  });

  it("shows that the path's levels rise, stay at W and fall", async () => {
    const levels = await user.page
      .locator("#profile li")
      .evaluateAll((bars) => bars.map((bar) => bar.title.split(" ")[1]));
    const rise = levels.slice(0, levels.indexOf("W")).map(Number);
    const fall = levels
      .slice(levels.lastIndexOf("W") + 1)
      .map(Number)
      .reverse();
    assert.ok(levels.length >= Number(await user.text("turns")) - 1);
    assert.equal(
      levels.filter((level) => level === "W").length,
      levels.length - rise.length - fall.length,
    );
    assert.ok(levels.includes("W") && rise.length + fall.length > 1, levels.join());
    for (const side of [rise, fall]) {
      side.slice(1).forEach((level, at) => assert.ok(level > side[at], levels.join()));
    }
  });

  it("draws the graph by level, and the skip network", async () => {
    const { info } = await NavMap.open((await user.download()).bytes);
    const bareFloor = async () => (await user.pixelsLike("terrain", FLOOR)).count;
    assert.equal(await user.text("level-edges"), `${info.edges.toLocaleString("en")} edges`);
    const underAll = await bareFloor();
    await user.slide("level", info.maxLevel + 1);
    assert.equal(await user.text("level-edges"), `${info.levelWEdges} edges`);
    assert.ok((await user.pixelsLike("terrain", LEVEL_W, 60)).count > 0);
    const underW = await bareFloor();
    await user.choose("skip");
    assert.match(
      await user.text("lesson"),
      new RegExp(`with ${info.skipEdges}, among ${info.skipVertices} `),
    );
    assert.ok((await user.pixelsLike("terrain", WHITE)).count >= info.skipVertices);
    await user.choose("none");
    assert.equal((await user.pixelsLike("terrain", WHITE)).count, 0);
    assert.ok(underAll < underW && underW < (await bareFloor()));
  });

  it("keeps a wide body off the walls, and out of the keep", async () => {
    const asPoint = await user.length();
    await user.slide("radius", 1);
    const asSquare = await user.length();
    await user.choose("disc");
    const asDisc = await user.length();
    assert.ok(asPoint < asDisc && asDisc < asSquare, `${[asPoint, asDisc, asSquare]}`);
    await user.choose("square");
    await user.slide("radius", 3);
    assert.match(await user.text("verdict"), /No way through/);
    await user.slide("radius", 0);
    assert.equal(await user.length(), asPoint);
  });

  it("keeps doors and buildings through a bake, but not on a new map", async () => {
    const gate = user.page.getByRole("button", { name: "Postern" });
    const atFirst = await user.length();
    await gate.click();
    await user.choose("build");
    await user.tap([84, 56]);
    const changed = await user.length();
    const roof = async () => (await user.pixelsLike("actors", [201, 113, 77])).count;
    assert.notEqual(changed, atFirst);
    await user.slide("radius", 0.25);
    await user.slide("radius", 0);
    assert.equal(await user.length(), changed);
    assert.ok((await roof()) > 0);
    await user.press("#generate");
    assert.equal(await gate.getAttribute("aria-pressed"), "false");
    assert.equal(await user.text("verdict"), "");
    assert.equal(await roof(), 0);
  });

  it("paints a wall, downloads it, and erases it", async () => {
    await paintWall(user, 20, 92);
    const painted = await user.length();
    assert.ok(painted > 2 * Math.hypot(63, 36));

    const { name, bytes } = await user.download();
    assert.equal(name, "painted.enlsvg");
    const query = (await NavMap.open(bytes)).createQuery();
    assertNear(query.findLength({ x: 21, y: 56 }, { x: 147, y: 56 }), painted, 0.005);

    await user.choose("erase");
    await user.stroke([70, 56], [98, 56]);
    assert.equal(await user.length(), 126);
  });

  it("opens a dropped file, whose walls and body are fixed", async () => {
    const bytes = await bakeYard({}, { agentRadius: 0.5 });
    await user.drop("yard.enlsvg", bytes);
    assert.match(await user.text("facts"), /^40 × 20 tiles/);
    assert.equal(await user.text("radius-value"), "0.5 tiles, square");
    assert.ok((await user.length()) > 10);
    assert.ok(await user.page.isChecked("[value=move]"));
    assert.ok(await user.page.isVisible("#grown"));
    for (const control of ["[value=wall]", "[value=erase]", "[value=dig]", "#radius"])
      assert.ok(await user.page.isDisabled(control));
    assert.deepEqual((await user.download()).bytes, Buffer.from(bytes));
  });

  it("follows an end while it is dragged, and by the keys", async () => {
    await enterYard(user);
    const [from, to] = [await user.centreOf("goal"), await user.pixelOf([15, 10])];
    await user.page.mouse.move(from.x, from.y);
    await user.page.mouse.down();
    await user.page.mouse.move(to.x, to.y);
    await settle(user.page);
    assertNear(await user.length(), 5);
    await user.page.mouse.up();
    const held = await user.length();
    await user.page.press("#goal", "ArrowRight");
    await settle(user.page);
    assert.ok((await user.length()) > held);
    await user.moveEnd("goal", [20.3, 4]);
    assertNear(await user.length(), Math.hypot(10, 6));
  });

  it("toggles doors on the map and in the list", async () => {
    await enterYard(user);
    await user.tap([20.5, 10]);
    assertNear(await user.length(), ROUND_THE_WALL);
    await user.press("#doors :text('gap')");
    assert.match(await user.text("verdict"), /No way through/);
    await user.press("#doors [aria-pressed=true]:has-text('gate')");
    assertNear(await user.length(), 20);
  });

  it("places and removes buildings", async () => {
    await enterYard(user);
    await user.choose("build");
    await user.tap([21, 10]);
    assertNear(await user.length(), ROUND_THE_WALL);
    await user.tap([21, 10]);
    assertNear(await user.length(), 20);
  });

  it("sends a thousand units by a tap or by B, but not after the pointer, and keeps them", async () => {
    await enterYard(user);
    await user.choose("units");
    const scattered = await user.pixelsLike("actors", UNIT);
    assert.ok(scattered.right - scattered.left > 800);
    await user.tap([26, 14]);
    const passing = await user.pixelOf([10, 19]);
    await user.page.mouse.move(passing.x, passing.y);
    await user.choose("move");
    await unitsGatherAt(user, await user.pixelOf([26, 14]), 100);
    assert.equal(await user.text("crowd-size"), "Step of 1,000");
    assert.match(await user.text("crowd-time"), /[µm]s$/);
    await user.moveEnd("goal", [34, 4]);
    await user.choose("units");
    await user.press("#goal");
    await unitsGatherAt(user, await user.pixelOf([34, 4]), 220);
    await user.press("#remove-units");
    assert.equal((await user.pixelsLike("actors", UNIT)).count, 0);
  });

  it("starts no unit behind a closed door, and says when there is no way", async () => {
    await enterYard(user);
    for (const door of ["gate", "gap"]) await user.press(`#doors :text('${door}')`);
    for (const figure of ["time", "length", "turns"]) assert.equal(await user.text(figure), "–");
    await user.choose("units");
    await assertUnitsLeftOf(user, 20.5);
    await user.press("#goal");
    await user.page.waitForSelector("#stuck:text('1,000 units have no way there.')");
    await user.press("#remove-units");
  });

  it("puts no unit through a wall when a building or a wall lands on it", async () => {
    await paintWall(user, 0, 112);
    await user.choose("erase");
    await user.stroke([85.3, 0], [85.3, 112]);
    assert.match(await user.text("verdict"), /No way through/);
    await user.choose("units");
    await user.choose("build");
    for (const y of [10, 20, 30, 40]) await user.tap([79, y]);
    await assertUnitsLeftOf(user, 82.7);
    await user.choose("wall");
    await user.stroke([80, 50], [80, 112]);
    await assertUnitsLeftOf(user, 82.7);
    assert.equal(await user.text("crowd-size"), "Step of 1,000");
  });

  it("paints roads and mud, which a download keeps", async () => {
    await user.press("#blank");
    await user.choose("mud");
    await user.stroke([84, 0], [84, 112]);
    assert.equal(await user.text("measure"), "Cost");
    assertNear(await user.length(), 126 + 2 * 4);
    await user.choose("road");
    await user.stroke([10, 56], [158, 56]);
    assertNear(await user.length(), 63);
    await user.drop("roads.enlsvg", (await user.download()).bytes);
    for (const colour of [ROAD, MUD])
      assert.ok((await user.pixelsLike("terrain", colour)).count > 5000);
  });

  it("digs with no bake, in a file too, until a wall is painted there", async () => {
    await paintWall(user, 0, 112);
    const { bytes } = await user.download();
    const dig = async () => {
      await user.choose("dig");
      await user.stroke([78, 56], [90, 56]);
      assert.equal(await user.length(), 126);
    };
    await dig();
    assert.deepEqual((await user.download()).bytes, bytes);
    await user.choose("wall");
    await user.stroke([84, 40], [84, 70]);
    assert.match(await user.text("verdict"), /No way through/);
    await user.drop("wall.enlsvg", bytes);
    await dig();
  });

  it("keeps a drawing through New map, Open and a reload, and undoes a stroke", async () => {
    await paintWall(user, 20, 92);
    const painted = await user.length();
    await user.stroke([84, 92], [84, 112]);
    await user.stroke([84, 20], [84, 0]);
    await user.press("#generate");
    await user.drop("yard.enlsvg", await bakeYard());
    for (let step = 0; step < 3; step++) await user.press("#undo");
    await user.page.keyboard.press("Control+z");
    await settle(user.page);
    assert.equal(await user.length(), painted);
    await user.page.reload();
    await settle(user.page);
    assert.equal(await user.length(), painted);
  });

  it("reopens a download with its walls as drawn, and its ends", async () => {
    await paintWall(user, 20, 92);
    await user.choose("none");
    await user.slide("radius", 2);
    const look = async () => [
      await user.length(),
      (await user.pixelsLike("terrain", MARGIN, 0)).count,
    ];
    const drawn = await look();
    assert.ok(drawn[1] > 1000);
    const { bytes } = await user.download();
    await user.slide("radius", 0);
    await user.drop("wide.enlsvg", bytes);
    (await look()).forEach((value, at) => assertNear(value, drawn[at], drawn[at] / 100));
    assert.ok(await user.page.isHidden("#grown"));
  });

  it("offers the command that finds the path", async () => {
    await enterYard(user, await bakeYard({ door: "Tom's gate" }));
    await user.tap([20.5, 10]);
    await user.choose("build");
    await user.tap([5, 5]);
    await user.choose("dig");
    await user.tap([20, 4]);
    await user.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await user.press("#copy");
    const command = await user.page.evaluate(() => navigator.clipboard.readText());
    const words = command.split(" ");
    assert.equal(words.slice(0, 3).join(" "), "enlsvg path yard.enlsvg");
    [10, 10, 30, 10].forEach((value, at) => assertNear(Number(words[3 + at]), value));
    assert.equal(
      words.slice(7).join(" "),
      "--closed 'Tom'\\''s gate' --dig 19,3,2,2 --obstacle 4,4,2,2",
    );
  });

  it("keeps an end in view as the keys move it", async () => {
    await enterYard(user);
    for (let step = 0; step < 2; step++) await user.press("#zoom-in");
    for (let step = 0; step < 3; step++) await user.page.press("#goal", "ArrowRight");
    await settle(user.page);
    const stage = await user.page.locator("#stage").boundingBox();
    assertNear((await user.centreOf("goal")).x, stage.x + stage.width - 22, 1);
  });

  it("draws a one-way link with an arrow at its far end", async () => {
    const reach = async (oneWay) => {
      const links = [{ name: "drop", from: { x: 5, y: 5 }, to: { x: 15, y: 5 }, cost: 1, oneWay }];
      await user.drop("link.enlsvg", await bakeYard({ links, doors: [] }));
      const { top, bottom } = await user.pixelsLike("actors", OPEN);
      return bottom - top;
    };
    assert.ok((await reach(true)) > (await reach(false)) + 2);
  });

  it("shows an error beside the map, until Escape", async () => {
    await user.drop("bad.enlsvg", []);
    const problem = await user.page.locator("#problem").boundingBox();
    assert.ok(problem.y + problem.height <= (await user.page.locator("#stage").boundingBox()).y);
    await user.page.keyboard.press("Escape");
    assert.ok(await user.page.isHidden("#problem"));
  });

  it("zooms, and shows the whole map again", async () => {
    await enterYard(user);
    const span = await user.span();
    const place = await user.page.getAttribute("#start", "style");
    await user.page.mouse.wheel(0, -400);
    await user.page.waitForSelector(`#start:not([style="${place}"])`, { state: "attached" });
    await settle(user.page);
    assertNear(await user.span(), 2 * span, 1);
    await user.press("#zoom-fit");
    assertNear(await user.span(), span, 1);
  });

  it("takes links, and opens maps with no graph, no floor or a far origin", async () => {
    await user.drop(
      "link.enlsvg",
      await bakeYard({
        links: [{ name: "portal", from: { x: 5, y: 5 }, to: { x: 35, y: 5 }, cost: 1 }],
      }),
    );
    await user.moveEnd("start", [5, 8]);
    await user.moveEnd("goal", [35, 8]);
    assertNear(await user.length(), 7);
    await user.tap([5, 5]);
    assert.ok((await user.length()) > 29);

    await enterYard(user, await bakeYard({}, { graph: "off" }));
    assert.match(await user.text("lesson"), /no graph/);
    await enterYard(user, await bakeYard({ minX: 1e9, minY: -1e9, doors: [] }));
    assert.ok((await user.pixelsLike("terrain", FLOOR)).count > 100000);
    await user.drop("solid.enlsvg", await bakeBytes({ tiles: [[1, 1]] }));
    assert.match(await user.text("verdict"), /no floor/);
  });

  it("opens a file of release 1.0.0 from the chooser", async () => {
    const file = "tests/golden/format-1/doors.enlsvg";
    const [chooser] = await Promise.all([
      user.page.waitForEvent("filechooser"),
      user.page.click("#open"),
    ]);
    await chooser.setFiles(file);
    await user.page.waitForSelector("#name:text('doors.enlsvg')");
    const { doors } = await NavMap.open(await readFile(file));
    assert.deepEqual(await user.page.locator("#doors button").allTextContents(), doors);
  });

  it("says what is wrong with a bad file, and keeps the map", async () => {
    const good = await bakeYard();
    await enterYard(user, good);
    for (const [bytes, cause] of [
      [[], /is empty/],
      [Buffer.from("<map></map>\n".repeat(40)), /not a baked map.*enlsvg-compile/],
      [good.subarray(0, -9), /cut short.*truncated/],
      [good.map((byte, at) => (at === good.length - 20 ? ~byte : byte)), /damaged.*bad-hash/],
    ]) {
      await user.drop("bad.enlsvg", bytes);
      assert.match(await user.page.getByRole("alert").innerText(), /^bad.enlsvg did not open/);
      assert.match(await user.text("problem-text"), cause);
      assert.equal(await user.text("name"), "yard.enlsvg");
    }
    await user.press("#dismiss");
    assert.ok(await user.page.isHidden("#problem"));
    await user.tap([20.5, 10]);
    assertNear(await user.length(), ROUND_THE_WALL);
  });

  it("treats names as text", async () => {
    const name = `"><img src=x onerror=alert(1)> &amp; ${"門".repeat(60)}`;
    await user.drop(name, await bakeYard({ door: name }));
    await user.drop(name, [1, 2, 3]);
    assert.equal(await user.text("name"), name);
    assert.equal(await user.text("doors button"), name);
    assert.equal(await user.text("problem-title"), `${name} did not open`);
    assert.equal(await user.page.locator("img[src=x]").count(), 0);
    assert.ok(
      await user.page.locator("aside").evaluate((panel) => panel.scrollWidth <= panel.clientWidth),
    );
  });
});

onDevice("on a phone", PHONE, TouchUser, (user) => {
  it("fits the screen, with the map upright", async () => {
    const { width, height } = PHONE.viewport;
    assert.match(await user.text("facts"), /^112 × 168 tiles/);
    assert.equal(await user.page.evaluate(() => document.documentElement.scrollWidth), width);
    for (const id of ["time", "start", "goal", "tools", "zoom-fit"]) {
      const box = await user.page.locator(`#${id}`).boundingBox();
      assert.ok(box.x + box.width <= width && box.y + box.height <= height, id);
    }
  });

  it("leaves the map most of the height when turned on its side", async () => {
    const { width, height } = PHONE.viewport;
    await user.page.setViewportSize({ width: height, height: width });
    await settle(user.page);
    const stage = await user.page.locator("#stage").boundingBox();
    await user.page.setViewportSize(PHONE.viewport);
    assert.ok(stage.height > 0.6 * width && stage.y + stage.height < width);
  });

  it("paints with one finger, and zooms with two", async () => {
    await settle(user.page);
    await user.press("#blank");
    assert.ok((await user.page.locator("#stage").boundingBox()).y >= 0, "the map is off screen");
    await user.choose("wall");
    const span = await user.span();
    const { x, y } = await user.pixelOf([56, 84]);
    await user.swipe(
      [
        { x: x - 40, y },
        { x: x - 80, y },
      ],
      [
        { x: x + 40, y },
        { x: x + 80, y },
      ],
    );
    assertNear((await user.span()) / span, 2, 0.1);
    assert.equal(await user.length(), 126);
    await user.press("#zoom-fit");
    await user.stroke([20, 84], [92, 84]);
    assert.ok((await user.length()) > 2 * Math.hypot(63, 36));
  });

  it("drags the ends, taps doors, builds and sends units", async () => {
    await enterYard(user);
    await user.tap([20.5, 10]);
    assertNear(await user.length(), ROUND_THE_WALL);
    await user.choose("build");
    await user.tap([21, 19]);
    assert.match(await user.text("verdict"), /No way through/);
    await user.tap([21, 19]);
    await user.choose("units");
    await user.tap([12, 14]);
    await unitsGatherAt(user, await user.pixelOf([12, 14]), 45);
    assert.equal(
      await user.page.evaluate(() => document.documentElement.scrollWidth),
      PHONE.viewport.width,
    );
  });

  it("keeps the figures apart at 320 pixels", async () => {
    await user.page.setViewportSize({ width: 320, height: 640 });
    await user.choose("units");
    const fit = await user.page
      .locator("#readout div")
      .evaluateAll((figures) => figures.map((figure) => figure.scrollWidth <= figure.clientWidth));
    assert.deepEqual(fit, [true, true, true, true]);
    assert.equal(await user.page.evaluate(() => document.documentElement.scrollWidth), 320);
  });
});
