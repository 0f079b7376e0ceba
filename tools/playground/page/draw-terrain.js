// Draws what changes seldom: the floor, the walls and the graph.
import { append, costPatches, outline } from "./outline.js";
/** @import { Graph } from "./graph.js" */
/** @import { Scene } from "./scene.js" */
/** @import { View } from "./view.js" */

/** @typedef {"none" | "levels" | "skip"} Layer */
/** @typedef {CanvasRenderingContext2D} Pen */

const COLOURS = {
  floor: "#090d17",
  margin: "#141b2b",
  road: "#2f3d4a",
  mud: "#3d2a17",
  dug: "#16120f",
  grid: "#ffffff0b",
  rim: "#6479a8",
  skip: "#6fe3ff",
};

/** More lines than this take long to draw, and show nothing more. */
const MAX_LINES = 40000;

/**
 * The segments that may be on the screen.
 * @param {View} view
 * @param {Float64Array} points
 * @param {(segment: number) => boolean} wanted
 */
function visibleSegments(view, points, wanted) {
  const low = view.toTiles({ x: 0, y: 0 });
  const high = view.toTiles({ x: view.width, y: view.height });
  const segments = [];
  for (let at = 0; at < points.length; at += 4)
    if (
      Math.max(points[at], points[at + 2]) >= low.x &&
      Math.min(points[at], points[at + 2]) <= high.x &&
      Math.max(points[at + 1], points[at + 3]) >= low.y &&
      Math.min(points[at + 1], points[at + 3]) <= high.y &&
      wanted(at / 4)
    )
      segments.push(at / 4);
  return segments;
}

/** @param {View} view @param {Float64Array} points @param {number} segment */
function endsOf(view, points, segment) {
  return [4 * segment, 4 * segment + 2].map((at) =>
    view.toPixels({ x: points[at], y: points[at + 1] }),
  );
}

/**
 * Each by itself, so that they add up where they cross.
 * @param {Pen} pen
 * @param {View} view
 * @param {Float64Array} points
 * @param {number[]} segments
 */
function strokeSegments(pen, view, points, segments) {
  for (const segment of segments) {
    const [from, to] = endsOf(view, points, segment);
    pen.beginPath();
    pen.moveTo(from.x, from.y);
    pen.lineTo(to.x, to.y);
    pen.stroke();
  }
}

/** Fainter as the lines crowd the screen. @param {View} view @param {number} lines */
function inkFor(view, lines) {
  return Math.max(
    0.1,
    Math.min(0.9, 0.022 * Math.sqrt((view.width * view.height) / Math.max(1, lines))),
  );
}

/**
 * @param {Pen} pen
 * @param {View} view
 * @param {Graph} graph
 * @param {number} lowest
 * @returns {boolean} Whether all were drawn.
 */
function drawLevels(pen, view, graph, lowest) {
  const visible = visibleSegments(view, graph.points, (edge) => graph.levels[edge] >= lowest);
  /** @type {Map<number, number[]>} */
  const byLevel = new Map();
  const stride = Math.ceil(visible.length / MAX_LINES);
  for (let at = 0; at < visible.length; at += stride)
    append(byLevel, graph.levels[visible[at]], visible[at]);
  // A level's ink follows the edges at it and above, so the many low ones do not hide the rest.
  let above = visible.length;
  for (const [level, edges] of [...byLevel].sort(([a], [b]) => a - b)) {
    pen.strokeStyle = graph.colour(level);
    pen.globalAlpha = inkFor(view, above) * (0.42 + 0.25 * graph.height(level));
    above -= edges.length * stride;
    strokeSegments(pen, view, graph.points, edges);
  }
  return stride <= 1;
}

/**
 * @param {Pen} pen
 * @param {View} view
 * @param {Graph} graph
 * @returns {boolean} Whether all were drawn.
 */
function drawSkipNetwork(pen, view, { skipPoints }) {
  const visible = visibleSegments(view, skipPoints, () => true);
  const stride = Math.ceil(visible.length / MAX_LINES);
  const edges = visible.filter((_, at) => at % stride === 0);
  pen.strokeStyle = COLOURS.skip;
  pen.globalAlpha = inkFor(view, visible.length);
  strokeSegments(pen, view, skipPoints, edges);
  pen.fillStyle = "#fff";
  pen.globalAlpha = 1;
  const radius = edges.length > 5000 ? 0.75 : 1.5;
  for (const edge of edges)
    for (const { x, y } of endsOf(view, skipPoints, edge))
      pen.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
  return stride <= 1;
}

/** @param {Pen} pen @param {View} view */
function drawGrid(pen, view) {
  const step = view.scale * 2 ** Math.max(0, Math.ceil(Math.log2(16 / view.scale)));
  const corner = view.toPixels(view.bounds);
  pen.fillStyle = COLOURS.grid;
  for (let x = corner.x % step; x < view.width; x += step) pen.fillRect(x, 0, 1, view.height);
  for (let y = corner.y % step; y < view.height; y += step) pen.fillRect(0, y, view.width, 1);
}

/**
 * The rock is the page's own background. A draft's walls are drawn as painted, without waiting for
 * its bake; between them and the floor lies the margin that the body's centre keeps.
 * @param {Pen} pen
 * @param {View} view
 * @param {Scene} scene
 */
function drawGround(pen, view, { floor, drawnFloor, patches, digs, draft, bounds, map }) {
  const open = view.place(draft ? outline(draft.sides(), bounds) : (drawnFloor ?? floor));
  const hasMargin = (draft ?? drawnFloor) && map.info.agentRadius > 0;
  pen.fillStyle = hasMargin ? COLOURS.margin : COLOURS.floor;
  pen.fill(open);
  pen.globalCompositeOperation = "source-atop";
  if (hasMargin) {
    pen.fillStyle = COLOURS.floor;
    pen.fill(view.place(floor));
  }
  const costly = draft?.hasCosts ? costPatches(bounds, draft) : patches;
  if (costly)
    for (const kind of /** @type {const} */ (["road", "mud"])) {
      pen.fillStyle = COLOURS[kind];
      pen.fill(view.place(costly[kind]));
    }
  drawGrid(pen, view);
  pen.globalCompositeOperation = "source-over";
  pen.strokeStyle = COLOURS.rim;
  pen.lineWidth = Math.min(1, view.scale);
  pen.stroke(open);

  const dug = new Path2D();
  for (const { x, y, width, height } of digs) dug.rect(x - bounds.x, y - bounds.y, width, height);
  pen.globalCompositeOperation = "destination-over";
  pen.fillStyle = COLOURS.dug;
  pen.fill(view.place(dug));
  pen.globalCompositeOperation = "source-over";
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {View} view
 * @param {Scene} scene
 * @param {Layer} layer
 * @param {number} lowestLevel
 * @returns {boolean} Whether every edge on the screen was drawn.
 */
export function drawTerrain(canvas, view, scene, layer, lowestLevel) {
  const pen = view.begin(canvas);
  pen.globalAlpha = 1;
  drawGround(pen, view, scene);
  pen.lineWidth = 1;
  if (layer === "levels") return drawLevels(pen, view, scene.graph, lowestLevel);
  return layer === "none" || drawSkipNetwork(pen, view, scene.graph);
}
