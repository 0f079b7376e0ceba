// A map that can still be painted: the baker's source.
/** @import { Point } from "./enlsvg/index.js" */
/** @import { BakeSource, DoorRect } from "./enlsvg/bake.js" */

export const FLOOR = 0;
export const WALL = 1;
export const ROAD = 2;
export const MUD = 3;

/** Of a unit of length, by the kind of tile. */
const COSTS = [1, 1, 0.5, 3];

/** @typedef {Pick<Draft, "name" | "width" | "height" | "doors" | "start" | "goal"> & { tiles: string }} SavedDraft */

/**
 * From one end to the other, no farther apart than `gap`.
 * @param {Point} from
 * @param {Point} to
 * @param {number} gap
 */
export function pointsAlong(from, to, gap) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const steps = Math.ceil(Math.hypot(dx, dy) / gap) || 1;
  return Array.from({ length: steps + 1 }, (_, step) => ({
    x: from.x + (dx * step) / steps,
    y: from.y + (dy * step) / steps,
  }));
}

export class Draft {
  /** @type {DoorRect[]} */
  doors = [];

  /**
   * @param {string} name
   * @param {number} width
   * @param {number} height
   */
  constructor(name, width, height) {
    this.name = name;
    this.width = width;
    this.height = height;
    this.tiles = new Uint8Array(width * height);
    this.start = { x: width / 8, y: height / 2 };
    this.goal = { x: width - width / 8, y: height / 2 };
  }

  /** @param {SavedDraft} saved */
  static fromJSON(saved) {
    const tiles = Uint8Array.from(saved.tiles, Number);
    return Object.assign(new Draft(saved.name, saved.width, saved.height), saved, { tiles });
  }

  /** @returns {SavedDraft} */
  toJSON() {
    return { ...this, tiles: this.tiles.join("") };
  }

  get hasCosts() {
    return this.tiles.some((tile) => COSTS[tile] !== 1);
  }

  /** @param {Point} point */
  costAt({ x, y }) {
    return COSTS[this.tiles[Math.floor(y) * this.width + Math.floor(x)]];
  }

  /** @returns {BakeSource} */
  source() {
    const { tiles, width, height, doors } = this;
    const walls = { tiles: tiles.map((tile) => Number(tile === WALL)), width, height, doors };
    return this.hasCosts
      ? { ...walls, tileCosts: Float32Array.from(tiles, (tile) => COSTS[tile]) }
      : walls;
  }

  /** @param {number} x @param {number} y */
  isWall(x, y) {
    return (
      x < 0 ||
      y < 0 ||
      x >= this.width ||
      y >= this.height ||
      this.tiles[y * this.width + x] === WALL
    );
  }

  /**
   * @param {number} left
   * @param {number} top
   * @param {number} width
   * @param {number} height
   * @param {number} tile
   */
  fillRect(left, top, width, height, tile) {
    for (let y = top; y < top + height; y++)
      this.tiles.fill(tile, y * this.width + left, y * this.width + left + width);
  }

  /**
   * Roads and mud leave walls as they are.
   * @param {Point} centre
   * @param {number} radius
   * @param {number} tile
   */
  fillDisc(centre, radius, tile) {
    const right = Math.min(this.width, centre.x + radius);
    const bottom = Math.min(this.height, centre.y + radius);
    for (let y = Math.max(0, Math.floor(centre.y - radius)); y < bottom; y++)
      for (let x = Math.max(0, Math.floor(centre.x - radius)); x < right; x++)
        if (
          Math.hypot(x + 0.5 - centre.x, y + 0.5 - centre.y) <= radius &&
          (tile === FLOOR || !this.isWall(x, y))
        )
          this.tiles[y * this.width + x] = tile;
  }

  /**
   * @param {Point} from
   * @param {Point} to
   * @param {number} radius
   * @param {number} tile
   */
  stroke(from, to, radius, tile) {
    for (const point of pointsAlong(from, to, 0.5)) this.fillDisc(point, radius, tile);
  }

  /** The sides between floor and wall, four numbers each, all with the floor on their right. */
  sides() {
    const sides = [];
    for (let y = 0; y < this.height; y++)
      for (let x = 0; x < this.width; x++) {
        if (this.isWall(x, y)) continue;
        if (this.isWall(x, y - 1)) sides.push(x, y, x + 1, y);
        if (this.isWall(x + 1, y)) sides.push(x + 1, y, x + 1, y + 1);
        if (this.isWall(x, y + 1)) sides.push(x + 1, y + 1, x, y + 1);
        if (this.isWall(x - 1, y)) sides.push(x, y + 1, x, y);
      }
    return sides;
  }

  /** The same map with x and y swapped, for a screen that is held upright. */
  transposed() {
    const other = new Draft(this.name, this.height, this.width);
    other.tiles = this.tiles.map(
      (_, at) => this.tiles[(at % this.height) * this.width + Math.floor(at / this.height)],
    );
    other.doors = this.doors.map(({ name, x, y, width, height }) => ({
      name,
      x: y,
      y: x,
      width: height,
      height: width,
    }));
    other.start = { x: this.start.y, y: this.start.x };
    other.goal = { x: this.goal.y, y: this.goal.x };
    return other;
  }
}
