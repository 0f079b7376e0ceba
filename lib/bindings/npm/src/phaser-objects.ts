// The outlines of Tiled's objects, as Phaser has parsed them.
import type { Shape } from "./bake-types.js";
import * as check from "./check.js";
import type { Point } from "./types.js";

/** A `Phaser.Types.Tilemaps.TiledObject`. */
export interface PhaserObject {
  readonly x?: number;
  readonly y?: number;
  readonly width?: number;
  readonly height?: number;
  readonly rotation?: number;
  readonly gid?: number;
  readonly ellipse?: boolean;
  readonly point?: boolean;
  readonly text?: unknown;
  readonly polygon?: readonly Partial<Point>[];
  readonly polyline?: readonly Partial<Point>[];
}

/** How the map was drawn in Tiled, in its pixels. */
export interface Drawing {
  isIsometric: boolean;
  tileWidth: number;
  tileHeight: number;
  /** Where the tile point (0, 0) lies. */
  corner: Point;
}

const ELLIPSE_SIDES = 64;

export function rectangle(x: number, y: number, width: number, height: number): Point[] {
  const [right, bottom] = [x + width, y + height];
  return [
    { x, y },
    { x: right, y },
    { x: right, y: bottom },
    { x, y: bottom },
  ];
}

/** A polygon whose sides touch the ellipse. */
function ellipse(width: number, height: number): Point[] {
  const reach = 1 / Math.cos(Math.PI / ELLIPSE_SIDES);
  return Array.from({ length: ELLIPSE_SIDES }, (_, side) => {
    const angle = (Math.PI * (2 * side + 1)) / ELLIPSE_SIDES;
    const [x, y] = [reach * Math.cos(angle), reach * Math.sin(angle)];
    return { x: (width * (1 + x)) / 2, y: (height * (1 + y)) / 2 };
  });
}

/** From the object's own position, before it is turned. */
function ownPoints(object: PhaserObject, name: string, drawing: Drawing): Point[] {
  const { width = 0, height = 0 } = object;
  const drawn = object.polygon ?? object.polyline;
  if (drawn) return check.list(drawn as Point[], `${name}'s points`, check.point);
  if (!object.gid) return object.ellipse ? ellipse(width, height) : rectangle(0, 0, width, height);
  // A tile stands on its position: by its left corner, or by the tip of the diamond at its foot.
  const side = (width * drawing.tileHeight) / drawing.tileWidth;
  return drawing.isIsometric
    ? rectangle(-side, -side, side, side)
    : rectangle(0, -height, width, height);
}

/** In tiles. Points and text have none. */
export function outlineOf(object: PhaserObject, name: string, drawing: Drawing): Shape[] {
  const position = check.point(object as Point, name);
  if (object.point || object.text) return [];
  const { isIsometric, tileWidth, tileHeight, corner } = drawing;
  // On an isometric map, a tile is its height long along both axes, and objects turn on the screen.
  const [unit, squash] = isIsometric ? [tileHeight, tileHeight / tileWidth] : [tileWidth, 1];
  const angle = ((object.rotation ?? 0) * Math.PI) / 180;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turn = ({ x, y }: Point): Point => ({ x: x * cos - y * sin, y: x * sin + y * cos });
  const fromScreen = ({ x, y }: Point): Point =>
    isIsometric ? { x: y + x * squash, y: y - x * squash } : { x, y };
  const toScreen = ({ x, y }: Point): Point =>
    isIsometric ? { x: (x - y) / squash / 2, y: (x + y) / 2 } : { x, y };
  const origin = fromScreen(corner);
  const points = ownPoints(object, name, drawing)
    .map((point) => fromScreen(turn(toScreen(point))))
    .map(({ x, y }) => ({
      x: (position.x + x - origin.x) / unit,
      y: (position.y + y - origin.y) / tileHeight,
    }));
  const isLine = object.polyline || (!object.polygon && !(object.width && object.height));
  return points.length ? [{ kind: isLine ? "line" : "wall", points }] : [];
}
