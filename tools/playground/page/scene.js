// An open map, with the doors, buildings and digging that change it in play.
import { pointsAlong } from "./draft.js";
import { EnlsvgError, NavMap } from "./enlsvg/index.js";
import { Graph } from "./graph.js";
import { append, costPatches, outline } from "./outline.js";
/** @import { Obstacles, Point } from "./enlsvg/index.js" */
/** @import { Draft } from "./draft.js" */
/** @import { Rect } from "./outline.js" */
/** @import { Prepared } from "./workshop.js" */

/** @typedef {{ door: number, shape: Path2D, box: Rect }} Doorway */

const MAX_DUG_CORNERS = 8192;

/** @param {Rect} rect @param {Point} point @param {number} margin */
function holds({ x, y, width, height }, point, margin) {
  return (
    Math.abs(point.x - x - width / 2) <= width / 2 + margin &&
    Math.abs(point.y - y - height / 2) <= height / 2 + margin
  );
}

/** @param {number[]} points x and y by turns. @returns {Rect} */
function boxOf(points) {
  const [low, high] = [points.slice(0, 2), points.slice(0, 2)];
  points.forEach((value, at) => {
    low[at % 2] = Math.min(low[at % 2], value);
    high[at % 2] = Math.max(high[at % 2], value);
  });
  return { x: low[0], y: low[1], width: high[0] - low[0], height: high[1] - low[1] };
}

/**
 * A file's doors, which have grown by its body.
 * @param {Prepared["inspection"]} inspection
 * @param {Point} corner
 * @returns {Doorway[]}
 */
function bakedDoorways({ zoneSides, doorZones }, corner) {
  /** @type {Map<number, number[]>} */
  const zones = new Map();
  zoneSides.values.forEach((zone, side) =>
    append(zones, zone, ...zoneSides.points.subarray(4 * side, 4 * side + 4)),
  );
  return doorZones.flatMap((covered, door) =>
    covered.map((zone) => {
      const sides = zones.get(zone) ?? [];
      return { door, shape: outline(sides, corner), box: boxOf(sides) };
    }),
  );
}

/** @param {Draft} draft @param {readonly string[]} names @returns {Doorway[]} */
function draftDoorways(draft, names) {
  return draft.doors.map((box) => {
    const shape = new Path2D();
    shape.rect(box.x, box.y, box.width, box.height);
    return { door: names.indexOf(box.name), shape, box };
  });
}

export class Scene {
  /** @type {Map<number, Rect>} */
  buildings = new Map();
  /** @type {Rect[]} */
  digs = [];
  #obstacles;

  /**
   * @param {string} name
   * @param {Prepared} prepared
   * @param {Draft | null} draft What it was baked from; null for a file.
   */
  static async open(name, prepared, draft) {
    const map = await NavMap.open(prepared.bytes);
    const diggable = await map
      .createObstacles({ maxDugCorners: MAX_DUG_CORNERS })
      .catch((error) => {
        if (error instanceof EnlsvgError && ["not-diggable", "full"].includes(error.code))
          return null;
        throw error;
      });
    return new Scene(name, map, diggable ?? (await map.createObstacles()), prepared, draft);
  }

  /**
   * @param {string} name
   * @param {NavMap} map
   * @param {Obstacles} obstacles
   * @param {Prepared} prepared
   * @param {Draft | null} draft
   */
  constructor(name, map, obstacles, { bytes, bakeMs, inspection }, draft) {
    const { minX, minY, width, height } = map.info;
    this.name = name;
    this.map = map;
    this.#obstacles = obstacles;
    this.draft = draft;
    this.bytes = bytes;
    this.bakeMs = bakeMs;
    this.query = map.createQuery();
    /** @type {Rect} */
    this.bounds = { x: minX, y: minY, width, height };
    this.floor = outline(inspection.walls.points, this.bounds);
    this.canDig = obstacles.roomNeeded().maxDugCorners > 0;
    /** The walls before they grew by the body, if a file has them. */
    this.drawnFloor =
      !draft && this.canDig && map.info.agentRadius > 0
        ? outline(obstacles.listGround(), this.bounds)
        : null;
    this.hasCosts = map.info.leastCost !== 1 || map.info.mostCost !== 1;
    this.patches = !draft && this.hasCosts ? costPatches(this.bounds, this.query) : null;
    this.graph = new Graph(inspection, map.info);
    this.doorways = draft
      ? draftDoorways(draft, map.doors)
      : bakedDoorways(inspection, this.bounds);
    this.triangles = inspection.triangles;
  }

  /** @param {Scene} earlier A bake of the same draft. */
  inherit(earlier) {
    this.query.closedDoors = earlier.query.closedDoors;
    for (const building of earlier.buildings.values()) this.build(building);
    if (this.canDig) for (const rect of earlier.digs) this.#dig(rect);
  }

  /** Whether paths run on the graph as it was baked. */
  get isAsBaked() {
    return !this.hasCosts && !this.query.obstacles && this.query.closedDoors.length === 0;
  }

  /** @param {number} door */
  toggleDoor(door) {
    if (this.query.isDoorClosed(door)) this.query.openDoor(door);
    else this.query.closeDoor(door);
  }

  /** @param {Point} point @param {number} margin */
  doorAt(point, margin) {
    const near = (/** @type {number} */ by) =>
      this.doorways.find(({ box }) => holds(box, point, by));
    const link = this.map.links.find((link) =>
      [link.from, link.to].some(({ x, y }) => Math.hypot(x - point.x, y - point.y) <= margin),
    );
    return (near(0) ?? link ?? near(margin))?.door;
  }

  /**
   * Where a building would stand, in proportion to the map.
   * @param {Point} centre
   * @returns {Rect}
   */
  siteAt({ x, y }) {
    const side = Math.ceil(Math.max(this.bounds.width, this.bounds.height) / 30);
    return { x: Math.round(x - side / 2), y: Math.round(y - side / 2), width: side, height: side };
  }

  /** @param {Point} point */
  buildingAt(point) {
    return [...this.buildings].reverse().find(([, rect]) => holds(rect, point, 0))?.[0];
  }

  /** @param {Rect} rect */
  build(rect) {
    this.buildings.set(this.#obstacles.addRectangle(rect.x, rect.y, rect.width, rect.height), rect);
    this.query.obstacles ??= this.#obstacles;
  }

  /** @param {number} id */
  demolish(id) {
    this.#obstacles.remove(id);
    this.buildings.delete(id);
    if (this.buildings.size + this.digs.length === 0) this.query.obstacles = null;
  }

  /** With a square of whole tiles. @param {Point} from @param {Point} to @param {number} radius */
  dig(from, to, radius) {
    const side = Math.round(2 * radius);
    for (const point of pointsAlong(from, to, side / 4)) {
      const [x, y] = [Math.round(point.x - side / 2), Math.round(point.y - side / 2)];
      if (!this.digs.some((dug) => dug.x === x && dug.y === y && dug.width >= side))
        this.#dig({ x, y, width: side, height: side });
    }
  }

  /**
   * Leaves what a brush touches out of the next bake's digging.
   * @param {Point} from
   * @param {Point} to
   * @param {number} radius
   */
  forgetDigs(from, to, radius) {
    for (const point of pointsAlong(from, to, radius))
      this.digs = this.digs.filter((rect) => !holds(rect, point, radius));
  }

  /** @param {Rect} rect */
  #dig(rect) {
    this.#obstacles.digRectangle(rect.x, rect.y, rect.width, rect.height);
    this.digs.push(rect);
    this.query.obstacles = this.#obstacles;
  }

  /** Two points far apart in the largest region, for a map that brings none. */
  farEnds() {
    const { points, values } = this.triangles;
    const areas = new Float64Array(this.map.info.regions);
    const centres = Array.from(values, (region, at) => {
      const [ax, ay, bx, by, cx, cy] = points.subarray(6 * at, 6 * at + 6);
      areas[region] += Math.abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax));
      return { x: (ax + bx + cx) / 3, y: (ay + by + cy) / 3 };
    });
    const largest = areas.reduce((best, area, region) => (area > areas[best] ? region : best), 0);
    const inside = centres
      .filter((_, at) => values[at] === largest)
      .sort((a, b) => a.x + a.y - b.x - b.y);
    const { x, y } = this.bounds;
    return { start: inside.at(0) ?? { x, y }, goal: inside.at(-1) ?? { x, y } };
  }
}
