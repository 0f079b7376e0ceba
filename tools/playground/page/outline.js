// Shapes for a canvas. They are measured from the map's corner, since a canvas has only floats.
/** @import { Point } from "./enlsvg/index.js" */

/** @typedef {{ x: number, y: number, width: number, height: number }} Rect */

/**
 * One exact number for a point of the 1/256 grid.
 * @param {number} x
 * @param {number} y
 * @param {Point} corner
 */
export function pointKey(x, y, corner) {
  return (x - corner.x) * 2 ** 32 + (y - corner.y) * 2 ** 8;
}

/**
 * Joins directed sides, four numbers each, into closed rings.
 * @param {ArrayLike<number>} sides
 * @param {Point} corner
 */
export function outline(sides, corner) {
  /** @type {Map<number, number[]>} */
  const leaving = new Map();
  for (let at = 0; at < sides.length; at += 4)
    append(leaving, pointKey(sides[at], sides[at + 1], corner), at);

  const shape = new Path2D();
  for (const exits of leaving.values())
    while (exits.length) {
      let at = exits.pop();
      if (at !== undefined) shape.moveTo(sides[at] - corner.x, sides[at + 1] - corner.y);
      // A ring ends where it began. closePath() would take time in step with all rings so far.
      while (at !== undefined) {
        shape.lineTo(sides[at + 2] - corner.x, sides[at + 3] - corner.y);
        at = leaving.get(pointKey(sides[at + 2], sides[at + 3], corner))?.pop();
      }
    }
  return shape;
}

/**
 * The cheap ground and the costly, sampled at no more than 256 points a side.
 * @param {Rect} bounds
 * @param {{ costAt(point: Point): number }} ground
 */
export function costPatches({ x: left, y: top, width, height }, ground) {
  const patches = { road: new Path2D(), mud: new Path2D() };
  const side = Math.ceil(Math.max(width, height) / 256);
  for (let y = 0; y < height; y += side)
    for (let x = 0; x < width; x += side) {
      const cost = ground.costAt({ x: left + x + side / 2, y: top + y + side / 2 });
      if (cost !== 1 && cost < Infinity) patches[cost < 1 ? "road" : "mud"].rect(x, y, side, side);
    }
  return patches;
}

/**
 * @param {Map<number, number[]>} lists
 * @param {number} key
 * @param {number[]} values
 */
export function append(lists, key, ...values) {
  const list = lists.get(key);
  if (list) list.push(...values);
  else lists.set(key, values);
}
