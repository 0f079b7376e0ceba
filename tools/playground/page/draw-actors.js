// Draws what changes from frame to frame: doors, buildings, units, the path and the cursor.
/** @import { MapInfo, Point } from "./enlsvg/index.js" */
/** @import { Route } from "./route.js" */
/** @import { Rect } from "./outline.js" */
/** @import { Scene } from "./scene.js" */
/** @import { Units } from "./units.js" */
/** @import { View } from "./view.js" */

/** @typedef {CanvasRenderingContext2D} Pen */
/** @typedef {{ site: Rect } | { brush: Point, radius: number }} Cursor */

const COLOURS = {
  path: "#ffc857",
  open: "#5fe3a1",
  closed: "#ff7a85",
  unit: "#9dffcb",
  shade: "#090d17",
};
const ROOF_FACES = ["#f0a274", "#c9714d", "#a4553b", "#dd8a5f"];

/** @param {Pen} pen @param {Point} centre @param {number} radius */
function circle(pen, { x, y }, radius) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

/** @param {Pen} pen @param {Point[]} points */
function polyline(pen, points) {
  pen.beginPath();
  for (const { x, y } of points) pen.lineTo(x, y);
}

/** @param {Pen} pen @param {Point} from @param {Point} tip */
function arrowhead(pen, from, tip) {
  const back = Math.atan2(from.y - tip.y, from.x - tip.x);
  const barb = (/** @type {number} */ angle) => ({
    x: tip.x + 18 * Math.cos(angle),
    y: tip.y + 18 * Math.sin(angle),
  });
  polyline(pen, [tip, barb(back - 0.45), barb(back + 0.45), tip]);
}

/** @param {View} view @param {Rect} rect */
function cornersOf(view, { x, y, width, height }) {
  return [
    [0, 0],
    [width, 0],
    [width, height],
    [0, height],
  ].map(([dx, dy]) => view.toPixels({ x: x + dx, y: y + dy }));
}

/** @param {Pen} pen @param {View} view @param {Scene} scene */
function drawDoors(pen, view, { doorways, map, query }) {
  const choose = (/** @type {number} */ door) => {
    const closed = query.isDoorClosed(door);
    pen.strokeStyle = closed ? COLOURS.closed : COLOURS.open;
    pen.fillStyle = closed ? COLOURS.closed : `${COLOURS.open}40`;
  };
  pen.lineWidth = 1.5;
  for (const { door, shape } of doorways) {
    const placed = view.place(shape);
    choose(door);
    pen.fill(placed);
    pen.stroke(placed);
  }
  for (const { door, from, to, oneWay } of map.links) {
    const ends = [view.toPixels(from), view.toPixels(to)];
    choose(door);
    pen.setLineDash([2, 5]);
    polyline(pen, ends);
    pen.stroke();
    pen.setLineDash([]);
    for (const end of ends) {
      if (oneWay && end === ends[1]) arrowhead(pen, ends[0], end);
      else circle(pen, end, 5);
      pen.fill();
      pen.stroke();
    }
  }
}

/** @param {Pen} pen @param {View} view @param {Rect} rect */
function drawBuilding(pen, view, rect) {
  const corners = cornersOf(view, rect);
  const peak = view.toPixels({ x: rect.x + rect.width / 2, y: rect.y + rect.height / 2 });
  ROOF_FACES.forEach((colour, face) => {
    pen.fillStyle = colour;
    polyline(pen, [corners[face], corners[(face + 1) % 4], peak]);
    pen.fill();
  });
}

/** @param {Pen} pen @param {View} view @param {Units} units */
function drawUnits(pen, view, { points, radius }) {
  pen.fillStyle = COLOURS.unit;
  for (const point of points) {
    circle(pen, view.toPixels(point), Math.max(1.2, radius * view.scale));
    pen.fill();
  }
}

/**
 * The ground that the body sweeps: a square's is the hull of each leg's two ends.
 * @param {Pen} pen
 * @param {Point[]} leg
 * @param {number} radius
 * @param {MapInfo["agentShape"]} shape
 */
function traceSweep(pen, [from, to], radius, shape) {
  const heading = Math.atan2(to.y - from.y, to.x - from.x);
  const cap = (/** @type {Point} */ { x, y }, /** @type {number} */ angle) => {
    if (shape === "disc") return pen.arc(x, y, radius, angle - Math.PI / 2, angle + Math.PI / 2);
    const quadrant = Math.floor(angle / (Math.PI / 2));
    for (const turn of [-0.5, 0.5, 1.5]) {
      const corner = ((quadrant + turn) * Math.PI) / 2;
      pen.lineTo(
        x + radius * Math.sign(Math.cos(corner)),
        y + radius * Math.sign(Math.sin(corner)),
      );
    }
  };
  pen.moveTo(from.x, from.y);
  cap(to, heading);
  cap(from, heading + Math.PI);
  cap(to, heading);
}

/** @param {Pen} pen @param {View} view @param {Route} route @param {MapInfo} info */
function drawRoute(pen, view, { path, goal }, { agentRadius, agentShape }) {
  const points = path.points.map((point) => view.toPixels(point));
  const jumps = new Set(path.links.map(({ point }) => point));
  const legs = points.slice(1).map((to, leg) => [points[leg], to]);
  const walked = legs.filter((_, leg) => !jumps.has(leg));

  pen.beginPath();
  for (const leg of walked) traceSweep(pen, leg, agentRadius * view.scale, agentShape);
  pen.fillStyle = `${COLOURS.path}38`;
  pen.fill();

  pen.beginPath();
  for (const [from, to] of walked) {
    pen.moveTo(from.x, from.y);
    pen.lineTo(to.x, to.y);
  }
  pen.lineCap = "round";
  for (const [width, colour] of /** @type {const} */ ([
    [12, `${COLOURS.path}1c`],
    [6, `${COLOURS.shade}b0`],
    [3, COLOURS.path],
  ])) {
    pen.lineWidth = width;
    pen.strokeStyle = colour;
    pen.stroke();
  }

  pen.lineWidth = 1.5;
  pen.fillStyle = COLOURS.shade;
  for (const turn of points.slice(1, -1)) {
    circle(pen, turn, 2.5);
    pen.fill();
    pen.stroke();
  }

  pen.setLineDash([3, 6]);
  for (const leg of jumps) {
    polyline(pen, legs[leg]);
    pen.stroke();
  }
  if (path.partial) {
    pen.strokeStyle = COLOURS.closed;
    polyline(pen, [...points.slice(-1), view.toPixels(goal)]);
    pen.stroke();
  }
  pen.setLineDash([]);
}

/** @param {Pen} pen @param {View} view @param {Cursor} cursor */
function drawCursor(pen, view, cursor) {
  if ("site" in cursor) polyline(pen, cornersOf(view, cursor.site));
  else circle(pen, view.toPixels(cursor.brush), cursor.radius * view.scale);
  pen.closePath();
  pen.lineWidth = 1.5;
  pen.strokeStyle = "#ffffffb0";
  pen.stroke();
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {View} view
 * @param {Scene} scene
 * @param {{ route: Route | null, units: Units | null, cursor: Cursor | null }} actors
 */
export function drawActors(canvas, view, scene, { route, units, cursor }) {
  const pen = view.begin(canvas);
  drawDoors(pen, view, scene);
  for (const building of scene.buildings.values()) drawBuilding(pen, view, building);
  if (route) drawRoute(pen, view, route, scene.map.info);
  if (units) drawUnits(pen, view, units);
  if (cursor) drawCursor(pen, view, cursor);
}
