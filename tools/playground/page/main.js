// Wires the page's controls to the playground.
import { element, input, radio } from "./dom.js";
import { Draft, FLOOR, MUD, ROAD, WALL } from "./draft.js";
import { generateCaves, generateEmpty } from "./generate.js";
import { watchDrops, watchHandle, watchSurface } from "./gestures.js";
import { Maps } from "./maps.js";
import { hideProblem, settings, showBody, showHint } from "./panel.js";
import { ENDS, Playground } from "./playground.js";
import { store, stored } from "./storage.js";
/** @import { SavedDraft } from "./draft.js" */
/** @import { Point } from "./enlsvg/index.js" */

const FIRST_SEED = 1;
const BRUSH_PIXELS = 12;
const DOOR_REACH_PIXELS = 14;
const NUDGE_PIXELS = 8;

/** @type {Partial<Record<string, number>>} */
const PAINTS = { wall: WALL, road: ROAD, mud: MUD, erase: FLOOR };

const playground = new Playground();
const maps = new Maps(playground);
const { view } = playground;
const surface = element("actors");
let seed = FIRST_SEED;
let strokeIsNew = true;

/** @param {string} id @param {string} event @param {() => void} listener */
const on = (id, event, listener) => element(id).addEventListener(event, listener);

/** In tiles. It always holds the centre of the tile under it. */
const brushRadius = () => Math.max(0.75, BRUSH_PIXELS / view.scale);

/** @param {Draft} draft */
function start(draft) {
  maps.start(surface.clientHeight > surface.clientWidth ? draft.transposed() : draft);
  showStage();
}

/** On a phone the buttons are below it. */
function showStage() {
  element("main").scrollIntoView({ block: "nearest" });
}

/** @param {Point} from @param {Point} to @param {number} tile */
function paint(from, to, tile) {
  const { scene } = playground;
  if (!scene?.draft) return;
  if (strokeIsNew) maps.checkpoint();
  strokeIsNew = false;
  scene.draft.stroke(from, to, brushRadius(), tile);
  if (tile === WALL) scene.forgetDigs(from, to, brushRadius());
  store("drawing", scene.draft);
  playground.outdate("terrain");
  maps.bakeAgain();
}

/** @param {"start" | "goal"} end */
function reveal(end) {
  view.reveal(playground.ends[end]);
  playground.outdate("terrain");
}

/** @param {Point} from @param {Point} to @param {number} factor */
function shift(from, to, factor) {
  view.shift(from, to, factor);
  playground.outdate("terrain");
}

/** @param {number} factor */
function zoom(factor) {
  const centre = { x: view.width / 2, y: view.height / 2 };
  shift(centre, centre, factor);
}

/** @param {Point} from @param {Point} to */
function drag(from, to) {
  const { tool } = settings;
  const tile = PAINTS[tool];
  if (tile !== undefined) paint(view.toTiles(from), view.toTiles(to), tile);
  else if (tool === "dig") playground.dig(view.toTiles(from), view.toTiles(to), brushRadius());
  else if (tool === "units") playground.sendUnits(view.toTiles(to));
  else shift(from, to, 1);
}

/** @param {Point} pixel */
function tap(pixel) {
  const point = view.toTiles(pixel);
  if (settings.tool === "build") playground.toggleBuilding(point);
  else if (settings.tool === "move") {
    const door = playground.scene?.doorAt(point, DOOR_REACH_PIXELS / view.scale);
    if (door !== undefined) playground.toggleDoor(door);
  } else drag(pixel, pixel);
}

/** @param {Point | null} pixel */
function hover(pixel) {
  const { tool } = settings;
  const { scene } = playground;
  playground.cursor = null;
  if (pixel && scene) {
    const point = view.toTiles(pixel);
    if (tool === "build") playground.cursor = { site: scene.siteAt(view.confine(point)) };
    else if (tool === "dig" || tool in PAINTS)
      playground.cursor = { brush: point, radius: brushRadius() };
  }
  playground.outdate("actors");
}

watchSurface(surface, { hover, tap, drag, shift });
watchDrops(element("drop"), (file) => maps.open(file));
for (const end of ENDS) {
  watchHandle(element(end), surface, {
    drag: (pixel) => playground.moveEnd(end, view.toTiles(pixel)),
    nudge(step) {
      const { x, y } = playground.ends[end];
      const tiles = NUDGE_PIXELS / view.scale;
      playground.moveEnd(end, { x: x + step.x * tiles, y: y + step.y * tiles });
      reveal(end);
    },
  });
  on(end, "focus", () => element(end).matches(":focus-visible") && reveal(end));
  on(end, "click", () => settings.tool === "units" && playground.sendUnits(playground.ends[end]));
}
on("actors", "pointerdown", () => (strokeIsNew = true));

new ResizeObserver(() => {
  view.width = surface.clientWidth;
  view.height = surface.clientHeight;
  playground.outdate("terrain");
}).observe(surface);

on("zoom-in", "click", () => zoom(2));
on("zoom-out", "click", () => zoom(1 / 2));
on("zoom-fit", "click", () => {
  view.fit(view.bounds);
  playground.outdate("terrain");
});
on("tools", "change", () => {
  showHint();
  hover(null);
});
on("layers", "change", () => {
  playground.outdate("terrain");
  playground.outdate("route");
});
on("level", "input", () => playground.outdate("terrain"));
on("body", "input", () => {
  showBody(settings.body);
  maps.bakeAgain();
});
on("generate", "click", () => start(generateCaves(++seed)));
on("blank", "click", () => start(generateEmpty()));
on("open", "click", () => input("file").click());
on("file", "change", () => {
  const file = input("file").files?.[0];
  if (file) maps.open(file);
  showStage();
  input("file").value = "";
});
on("download", "click", () => maps.download());
on("dismiss", "click", hideProblem);
on("undo", "click", () => {
  maps.undo();
  showStage();
});
on("copy", "click", () => {
  input("command").select();
  // Without a secure origin there is no clipboard, and the selection serves.
  navigator.clipboard?.writeText(input("command").value).catch(console.warn);
});
on("remove-units", "click", () => {
  if (settings.tool === "units") radio("tool", "move").click();
  playground.removeUnits();
});
addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Escape") hideProblem();
  else if (key === "z" && (ctrlKey || metaKey)) maps.undo();
});

const drawing = /** @type {SavedDraft | null} */ (stored("drawing"));
if (drawing) maps.start(Draft.fromJSON(drawing));
else start(generateCaves(seed));
