// Gathers walls as tiles where they are whole ones, and otherwise as shapes.
import type { BakeSource, Shape } from "./bake-types.js";
import type { Point } from "./types.js";

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Far below the grid's step, and above the rounding of a division or a turn. */
const SLACK = 1e-6;

const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < SLACK;

/** The tiles that the points reach into. */
export function boxOf(points: readonly Point[]): Box {
  const least = (axis: "x" | "y", sign: number): number =>
    Math.floor(points.reduce((low, point) => Math.min(low, sign * point[axis]), Infinity) + SLACK);
  return {
    left: least("x", 1),
    top: least("y", 1),
    right: -least("x", -1),
    bottom: -least("y", -1),
  };
}

function sidesOf(points: readonly Point[]): [Point, Point][] {
  return points.map((point, at) => [point, points[(at + 1) % points.length]]);
}

function followsGrid([from, to]: [Point, Point]): boolean {
  const isStraight = Math.min(Math.abs(to.x - from.x), Math.abs(to.y - from.y)) < SLACK;
  return isStraight && isWhole(from.x) && isWhole(from.y);
}

/** Whether a side passes through the tile of this centre, or the polygon winds round it. */
function reaches(sides: [Point, Point][], x: number, y: number): boolean {
  const half = 0.5 - SLACK;
  let winding = 0;
  for (const [from, to] of sides) {
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const cross = dx * (y - from.y) - dy * (x - from.x);
    if (
      Math.abs(from.x + dx / 2 - x) < half + Math.abs(dx) / 2 &&
      Math.abs(from.y + dy / 2 - y) < half + Math.abs(dy) / 2 &&
      Math.abs(cross) < half * (Math.abs(dx) + Math.abs(dy))
    )
      return true;
    if (from.y <= y !== to.y <= y && cross > 0 === dy > 0) winding += Math.sign(dy);
  }
  return winding !== 0;
}

export class Walls {
  readonly #box: Box;
  readonly #roundsOut: boolean;
  readonly #tiles: Uint8Array;
  readonly #shapes: Shape[] = [];

  constructor(box: Box, roundsOut: boolean) {
    this.#box = box;
    this.#roundsOut = roundsOut;
    this.#tiles = new Uint8Array((box.right - box.left) * (box.bottom - box.top));
  }

  /** What lies outside the box is left out. A line stays one. */
  add(shape: Shape): void {
    const [own, { left, top, right, bottom }] = [boxOf(shape.points), this.#box];
    if (own.right < left || own.left > right || own.bottom < top || own.top > bottom) return;
    const sides = sidesOf(shape.points);
    if (shape.kind === "line" || !(this.#roundsOut || sides.every(followsGrid))) {
      this.#shapes.push(shape);
      return;
    }
    for (let y = Math.max(top, own.top); y < Math.min(bottom, own.bottom); y++)
      for (let x = Math.max(left, own.left); x < Math.min(right, own.right); x++)
        if (reaches(sides, x + 0.5, y + 0.5))
          this.#tiles[(y - top) * (right - left) + x - left] = 1;
  }

  get source(): BakeSource & { shapes: Shape[] } {
    const { left, top, right, bottom } = this.#box;
    const size = { minX: left, minY: top, width: right - left, height: bottom - top };
    return { ...size, tiles: this.#tiles, shapes: this.#shapes };
  }
}
