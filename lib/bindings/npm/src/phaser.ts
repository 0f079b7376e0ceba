// Phaser is not imported: these types name the little of it that is read.
import { bake, type BakeOptions, type BakeSource } from "./bake.js";
import * as check from "./check.js";
import type { NavMap } from "./map.js";
import { outlineOf, rectangle, type PhaserObject } from "./phaser-objects.js";
import type { Frame, Point } from "./types.js";
import { Walls, boxOf } from "./walls.js";

export type { PhaserObject };

export interface PhaserTile {
  readonly index: number;
  readonly collides: boolean;
}

/** A `Phaser.Tilemaps.TilemapLayer`. */
export interface PhaserLayer<Tile extends PhaserTile> {
  readonly layer: {
    readonly data: readonly (readonly (Tile | null)[])[];
    readonly orientation: unknown;
    readonly x: number;
    readonly y: number;
    readonly baseTileWidth: number;
    readonly baseTileHeight: number;
  };
  readonly scaleX: number;
  readonly scaleY: number;
  tileToWorldXY(x: number, y: number): Point;
}

/** What `tilemap.getObjectLayer()` gives. */
export interface PhaserObjectLayer {
  readonly objects: readonly PhaserObject[];
}

/** Phaser gives null for a name that it does not know. That is refused when the bake runs. */
export type AnyLayer<Tile extends PhaserTile> = PhaserLayer<Tile> | PhaserObjectLayer | null;

export interface LayerOptions<Tile>
  extends BakeOptions, Pick<BakeSource, "shapes" | "doors" | "links"> {
  /** Default: the tiles that collide, as `setCollision()` and its kin mark them. */
  isBlocked?: (tile: Tile) => boolean;
  /** "tiles" rounds walls out to whole tiles, except lines. Default: "exact", as they are drawn. */
  outlines?: "exact" | "tiles";
}

const ORTHOGONAL: unknown[] = [0, "orthogonal"];
const ISOMETRIC: unknown[] = [1, "isometric"];

function isTileLayer<Tile extends PhaserTile>(layer: AnyLayer<Tile>): layer is PhaserLayer<Tile> {
  return Array.isArray((layer as PhaserLayer<Tile> | null)?.layer?.data);
}

/** Says which of the things that are easily taken for a layer this is. */
function describe(value: unknown): string {
  if (value === null) return "null, which Phaser gives for a name that the map lacks";
  if (typeof value === "string") return `the name "${value}"`;
  if (typeof value !== "object") return String(value);
  if ("createLayer" in value) return "the whole Tilemap";
  if ("tilemapLayer" in value) return "the LayerData of getLayer()";
  return "another kind of object";
}

function checkLayer<Tile extends PhaserTile>(layer: AnyLayer<Tile>, name: string): void {
  // A Tilemap has both a layer and objects.
  if (!(isTileLayer(layer) || Array.isArray(layer?.objects)) || "createLayer" in Object(layer))
    check.refuse(name, `a layer from createLayer() or getObjectLayer(), not ${describe(layer)}`);
  if (isTileLayer(layer) && ![...ORTHOGONAL, ...ISOMETRIC].includes(layer.layer.orientation))
    throw new RangeError(`${name} must be orthogonal or isometric, not staggered or hexagonal`);
}

function frameOf(layer: PhaserLayer<PhaserTile>): Frame {
  const width = layer.layer.baseTileWidth * layer.scaleX;
  const height = layer.layer.baseTileHeight * layer.scaleY;
  const { x, y } = layer.tileToWorldXY(0, 0);
  // Phaser gives the top left of the box round a diamond, whose top is half a tile to the right.
  return ISOMETRIC.includes(layer.layer.orientation)
    ? {
        origin: { x: x + width / 2, y },
        xStep: { x: width / 2, y: height / 2 },
        yStep: { x: -width / 2, y: height / 2 },
      }
    : { origin: { x, y }, xStep: { x: width, y: 0 }, yStep: { x: 0, y: height } };
}

/** From a layer's own tiles to those of `frame`. */
function placing(layer: PhaserLayer<PhaserTile>, frame: Frame): (point: Point) => Point {
  const [own, { origin, xStep, yStep }] = [frameOf(layer), frame];
  const area = xStep.x * yStep.y - xStep.y * yStep.x;
  return (point) => {
    const x = own.origin.x - origin.x + point.x * own.xStep.x + point.y * own.yStep.x;
    const y = own.origin.y - origin.y + point.x * own.xStep.y + point.y * own.yStep.y;
    return { x: (x * yStep.y - y * yStep.x) / area, y: (y * xStep.x - x * xStep.y) / area };
  };
}

/**
 * Bakes a layer, or several, as they stand now. Every object of an object layer is a wall. The first
 * tile layer gives the grid, and objects move and scale with it. The map's source units are the
 * scene's pixels. The options, `agentRadius` among them, are in tiles.
 */
export async function bakeTilemapLayer<Tile extends PhaserTile>(
  layers: AnyLayer<Tile> | readonly AnyLayer<Tile>[],
  options: LayerOptions<Tile> = {},
): Promise<NavMap> {
  const all = [layers].flat() as AnyLayer<Tile>[];
  const nameOf = (at: number): string => (Array.isArray(layers) ? `layers[${at}]` : "layer");
  all.forEach((layer, at) => checkLayer(layer, nameOf(at)));
  const tileLayers = all.filter(isTileLayer);
  if (!tileLayers.length)
    check.refuse("one of the layers", "from createLayer(), to give the grid; it need not collide");
  if (typeof options !== "object" || !options || "objects" in options || "layer" in options)
    check.refuse("options", "an object of options; several layers go in one array");
  const {
    isBlocked = (tile: Tile) => tile.collides,
    outlines = "exact",
    shapes = [],
    doors,
    links,
    ...rest
  } = options;
  if (typeof isBlocked !== "function") check.refuse("isBlocked", "a function");
  check.choice(outlines, "outlines", ["exact", "tiles"]);

  const frame = frameOf(tileLayers[0]);
  const corners = tileLayers.flatMap((layer) => {
    const { data } = layer.layer;
    return rectangle(0, 0, data[0]?.length ?? 0, data.length).map(placing(layer, frame));
  });
  const walls = new Walls(boxOf(corners), outlines === "tiles");
  for (const layer of tileLayers) {
    const place = placing(layer, frame);
    layer.layer.data.forEach((row, y) => {
      // Each run of blocked tiles is one wall.
      const blocked = row.map((tile) => Boolean(tile && isBlocked(tile)));
      for (let x = 0, start = 0; x < row.length; x++) {
        if (!blocked[x]) start = x + 1;
        else if (!blocked[x + 1])
          walls.add({ points: rectangle(start, y, x + 1 - start, 1).map(place) });
      }
    });
  }
  const { orientation, baseTileWidth, baseTileHeight, x, y } = tileLayers[0].layer;
  const drawing = {
    isIsometric: ISOMETRIC.includes(orientation),
    tileWidth: baseTileWidth,
    tileHeight: baseTileHeight,
    corner: { x, y },
  };
  all.forEach((layer, at) =>
    (layer as Partial<PhaserObjectLayer>).objects
      ?.flatMap((object, index) => outlineOf(object, `${nameOf(at)}.objects[${index}]`, drawing))
      .forEach((shape) => walls.add(shape)),
  );
  const { source } = walls;
  const allShapes = [...check.list(shapes, "shapes", (shape) => shape), ...source.shapes];
  return bake({ ...source, shapes: allShapes, frame, doors, links }, rest);
}
