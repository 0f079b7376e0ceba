// The words and numbers round the map.
import { commandFor } from "./command.js";
import { chosen, element, input, radio, say, typed } from "./dom.js";
/** @import { Layer } from "./draw-terrain.js" */
/** @import { Route } from "./route.js" */
/** @import { Scene } from "./scene.js" */
/** @import { Units } from "./units.js" */

/** @typedef {"move" | "wall" | "road" | "mud" | "erase" | "dig" | "build" | "units"} Tool */

const MAX_LISTED_DOORS = 200;

/** @type {Record<Tool, string>} */
const HINTS = {
  move: "Drag A and B. Tap a door to close or open it. Scroll or pinch to zoom in.",
  wall: "Drag to paint walls. The map is baked again as you go.",
  road: "Drag to paint a road, which costs half as much. Paths are then near the cheapest.",
  mud: "Drag to paint mud, which costs three times as much. Paths are then near the cheapest.",
  erase: "Drag to erase walls, roads and mud. The map is baked again as you go.",
  dig: "Drag to dig through walls. It needs no bake, and is not in the file.",
  build: "Tap to place a building, or to remove one. It needs no bake, and is not in the file.",
  units: "Tap the map, or B, to send the crowd there. It stays while you change the map.",
};

/** @param {number} value */
const whole = (value) => value.toLocaleString("en");
/** @param {number} value */
const rough = (value) => value.toLocaleString("en", { maximumSignificantDigits: 3 });
/** @param {number} count @param {string} one @param {string} many */
const counted = (count, one, many = `${one}s`) => `${whole(count)} ${count === 1 ? one : many}`;

/** @param {number} microseconds */
function duration(microseconds) {
  return microseconds < 1000
    ? `${microseconds.toFixed(microseconds < 100 ? 1 : 0)} µs`
    : `${rough(microseconds / 1000)} ms`;
}

/** @param {number} bytes */
function fileSize(bytes) {
  if (bytes < 1e3) return `${bytes} bytes`;
  return bytes < 1e6 ? `${rough(bytes / 1e3)} KB` : `${rough(bytes / 1e6)} MB`;
}

export const settings = {
  get tool() {
    return /** @type {Tool} */ (chosen("tool"));
  },
  get layer() {
    return /** @type {Layer} */ (chosen("layer"));
  },
  get lowestLevel() {
    return input("level").valueAsNumber;
  },
  get body() {
    return {
      agentRadius: input("radius").valueAsNumber,
      agentShape: /** @type {"square" | "disc"} */ (chosen("shape")),
    };
  },
};

/** @param {string} title @param {unknown} error */
export function showProblem(title, error) {
  say("problem-title", title);
  say("problem-text", error instanceof Error ? error.message : String(error));
  element("problem").hidden = false;
  element("problem").scrollIntoView({ block: "nearest" });
}

export function hideProblem() {
  element("problem").hidden = true;
}

export function showHint() {
  say("hint", HINTS[settings.tool]);
}

/** @param {{ agentRadius: number, agentShape: string }} body */
export function showBody({ agentRadius, agentShape }) {
  say("radius-value", agentRadius ? `${counted(agentRadius, "tile")}, ${agentShape}` : "a point");
}

/** @param {Scene} scene */
export function showMap({
  name,
  bytes,
  bakeMs,
  draft,
  graph,
  canDig,
  drawnFloor,
  hasCosts,
  map: { info },
}) {
  say("measure", hasCosts ? "Cost" : "Length");
  say("name", name);
  say(
    "size",
    fileSize(bytes.length) + (bakeMs === null ? "" : `, baked in ${duration(1000 * bakeMs)}`),
  );
  say(
    "facts",
    `${whole(info.width)} × ${whole(info.height)} tiles, ${counted(info.corners, "corner")}, ${counted(info.edges, "edge")}`,
  );

  typed("body", HTMLFieldSetElement).disabled = !draft;
  element("fixed").hidden = !!draft;
  element("grown").hidden = !!draft || !!drawnFloor || info.agentRadius === 0;
  for (const tool of ["wall", "road", "mud", "erase", "dig"]) {
    const works = tool === "dig" ? canDig : !!draft;
    radio("tool", tool).disabled = !works;
    if (!works && settings.tool === tool) radio("tool", "move").checked = true;
  }
  showBody(draft ? settings.body : info);
  showHint();

  const level = input("level");
  const wasAtTop = level.value === level.max && level.max !== level.min;
  level.max = String(graph.top);
  if (wasAtTop) level.value = level.max;
  const stops = Array.from({ length: 17 }, (_, stop) =>
    graph.colour(1 + Math.round((stop / 16) * (graph.top - 1))),
  );
  level.style.setProperty("--track", `linear-gradient(to right, ${stops})`);
}

/** @param {Scene} scene @param {(door: number) => void} toggle */
export function listDoors({ map: { doors } }, toggle) {
  const buttons = doors.slice(0, MAX_LISTED_DOORS).map((name, door) => {
    const button = document.createElement("button");
    button.appendChild(document.createElement("bdi")).textContent = name;
    button.title = name;
    button.addEventListener("click", () => toggle(door));
    return button;
  });
  element("doors").replaceChildren(...buttons);
  element("door-section").hidden = doors.length === 0;
  element("more-doors").hidden = doors.length === buttons.length;
  say("more-doors", `And ${whole(doors.length - buttons.length)} more: tap them on the map.`);
}

/** @param {Scene} scene */
export function showDoors({ query }) {
  [...element("doors").children].forEach((button, door) =>
    button.setAttribute("aria-pressed", String(query.isDoorClosed(door))),
  );
}

/** @param {Scene} scene */
function lessonOf({ map: { info } }) {
  if (info.meshOnly) return "This map has no graph: its paths are found on the mesh alone.";
  if (settings.layer === "none")
    return "A shortest path turns only at corners. The graph joins those that graze each other.";
  if (settings.layer === "levels")
    return "Low edges soon end in a bay; level W leads round islands and along the main routes. Every path climbs and then descends, so both ends only search upward.";
  return `Each chain of level W with no choice on the way is one skip edge. Of ${counted(info.edges, "edge")}, a far search is left with ${whole(info.skipEdges)}, among ${counted(info.skipVertices, "vertex", "vertices")}.`;
}

/** @param {Scene} scene @param {boolean} allDrawn */
export function showGraph(scene, allDrawn) {
  const { graph } = scene;
  const lowest = settings.lowestLevel;
  say("lesson", lessonOf(scene) + (allDrawn ? "" : " Only some are drawn: zoom in for all."));
  element("levels").hidden = settings.layer !== "levels" || scene.map.info.meshOnly;
  say("level-name", lowest === graph.top ? "Level W alone" : `Levels ${lowest} to W`);
  say("level-edges", counted(graph.countFrom(lowest), "edge"));
}

/** @param {Scene} scene @param {Route | null} route */
export function showProfile(scene, route) {
  if (element("levels").hidden) return;
  const { graph, isAsBaked } = scene;
  const levels = route && isAsBaked ? graph.levelsAlong(route.path.points) : [];
  const bars = levels.map((level) => {
    const bar = document.createElement("li");
    bar.title = `Level ${graph.name(level)}`;
    if (levels.length <= 22) bar.textContent = graph.name(level);
    bar.style.height = `${34 + 66 * graph.height(level)}%`;
    bar.style.background = graph.colour(level);
    return bar;
  });
  const profile = element("profile");
  profile.replaceChildren(...bars);
  profile.style.gap = levels.length > 60 ? "0" : "";
  profile.dataset.why = isAsBaked
    ? "It takes no edge of the graph."
    : "The graph shown has all doors open, and no buildings, digging or costs.";
}

/** @param {Route | null} route */
export function showRoute(route) {
  const found = route?.path.status === "ok";
  say("time", found ? duration(route.microseconds) : "–");
  say("length", found ? `${route.path.length.toFixed(2)} tiles` : "–");
  say("turns", found ? whole(Math.max(0, route.path.points.length - 2)) : "–");
  if (!route?.path.found) say("verdict", "There is no floor for this body to stand on.");
  else say("verdict", route.path.partial ? "No way through. This is as near as it gets." : "");
}

/** @param {Scene} scene @param {Route | null} route */
export function showCommand(scene, route) {
  input("command").value = route ? commandFor(scene, route) : "";
}

/** @param {Units | null} units */
export function showUnits(units) {
  element("crowd").hidden = element("remove-units").hidden = !units;
  const stuck = units?.stuck ?? 0;
  say("stuck", stuck ? `${counted(stuck, "unit has", "units have")} no way there.` : "");
  if (!units) return;
  say("crowd-size", `Step of ${whole(units.reading.states.length)}`);
  say("crowd-time", units.stepMs === null ? "–" : duration(1000 * units.stepMs));
}
