// Writes the structs of enlsvg_bake.h.
import type { BakeLink, BakeOptions, BakeSource, DoorRect, Shape, Tiles } from "./bake-types.js";
import * as C from "./c.js";
import * as check from "./check.js";
import type { Heap } from "./heap.js";
import type { Point } from "./types.js";

interface Struct<T> {
  bytes: number;
  write(memory: C.Memory, at: number, value: Partial<T>): number;
}

const signed = (value: unknown, name: string): number => check.integer(value, name, -(2 ** 31));

function isArray(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function hasRows(tiles: BakeSource["tiles"]): tiles is readonly Tiles[] {
  return Array.isArray(tiles) && isArray(tiles[0]);
}

/** Nothing is freed: each bake has an instance of the module to itself. */
export class Request {
  readonly #heap: Heap;

  constructor(heap: Heap) {
    this.#heap = heap;
  }

  source(source: BakeSource): number {
    check.fields(source, "source", [
      "tiles",
      "width",
      "height",
      "minX",
      "minY",
      "shapes",
      "doors",
      "links",
      "frame",
      "gridStep",
    ]);
    const { tiles, frame, minX = 0, minY = 0, doors = [], shapes = [], links = [] } = source;
    const rows = hasRows(tiles) ? tiles : undefined;
    const hasTiles = tiles !== undefined || shapes.length === 0;
    const longest = hasTiles ? C.MAX_SIDE : C.MAX_ORIGIN;
    const width = check.integer(source.width ?? rows?.[0].length, "width", 1, longest);
    const height = check.integer(source.height ?? rows?.length, "height", 1, longest);
    if (hasTiles && tiles === undefined && "tiles" in source) check.refuse("tiles", "an array");
    const corner = (key: keyof C.Frame): Point =>
      check.point(frame?.[key] as Point, `frame.${key}`);
    const [doorRects, doorRectCount] = this.#array(C.DoorRect, doors, "doors", this.#door);
    const [shapeArray, shapeCount] = this.#array(C.Shape, shapes, "shapes", this.#shape);
    const [linkArray, linkCount] = this.#array(C.BakeLink, links, "links", this.#link);
    return this.#struct(C.BakeSource, {
      width,
      height,
      minX: signed(minX, "minX"),
      minY: signed(minY, "minY"),
      tiles: hasTiles ? this.#tiles(tiles, width, height) : 0,
      frame:
        frame === undefined
          ? undefined
          : { origin: corner("origin"), xStep: corner("xStep"), yStep: corner("yStep") },
      gridStep: check.number(source.gridStep ?? 0, "gridStep"),
      doorRects,
      doorRectCount,
      shapes: shapeArray,
      shapeCount,
      links: linkArray,
      linkCount,
    });
  }

  options(options: BakeOptions, progress: number): number {
    check.fields(options, "options", [
      "agentRadius",
      "agentShape",
      "diagonalGaps",
      "compression",
      "index",
      "indexBudgetBytes",
      "graph",
      "maxMemoryBytes",
      "onProgress",
    ]);
    const { compression, onProgress } = options;
    if (onProgress !== undefined && typeof onProgress !== "function")
      check.refuse("onProgress", "a function");
    const choose = (key: keyof BakeOptions, choices: unknown[]): number =>
      check.choice(options[key] ?? choices[0], key, choices);
    const size = (key: keyof BakeOptions): bigint =>
      BigInt(check.integer(options[key] ?? 0, key, 0, Number.MAX_SAFE_INTEGER));
    const level = (): number => check.integer(compression, "compression", 1, C.COMPRESS_MAX);
    return this.#struct(C.BakeOptions, {
      diagonalGaps: choose("diagonalGaps", ["closed", "open"]),
      agentRadius: check.number(options.agentRadius ?? 0, "agentRadius"),
      agentShape: choose("agentShape", ["square", "disc"]),
      compression:
        compression === "none" ? C.COMPRESS_NONE : compression === undefined ? 0 : level(),
      index: choose("index", ["auto", "off", "landmarks"]),
      graph: choose("graph", ["auto", "on", "off"]),
      indexBudgetBytes: size("indexBudgetBytes"),
      maxMemoryBytes: size("maxMemoryBytes"),
      progress: onProgress && progress,
    });
  }

  #struct<T>(struct: Struct<T>, value: Partial<T>): number {
    return struct.write(this.#heap, this.#heap.allocate(struct.bytes), value);
  }

  #text(text: string, name: string): number {
    if (typeof text !== "string" || /[\0\p{Surrogate}]/u.test(text))
      check.refuse(name, "a string with no NUL or lone surrogate");
    return this.#heap.copy(new TextEncoder().encode(`${text}\0`));
  }

  #array<Given, T>(
    struct: Struct<T>,
    items: readonly Given[],
    name: string,
    convert: (this: Request, item: Given, name: string) => T,
  ): [at: number, count: number] {
    const all = check.list(items, name, (item) => item);
    const at = all.length && this.#heap.allocate(struct.bytes * all.length);
    all.forEach((item, index) => {
      const value = convert.call(this, item, `${name}[${index}]`);
      struct.write(this.#heap, at + struct.bytes * index, value);
    });
    return [at, all.length];
  }

  /** By value, not by byte: 256 and 0.5 are walls too. */
  #tiles(tiles: BakeSource["tiles"], width: number, height: number): number {
    if (tiles === undefined) return this.#heap.copy(new Uint8Array(width * height));
    const rows = hasRows(tiles) ? tiles : undefined;
    if (!isArray(tiles)) check.refuse("tiles", "an array");
    if (tiles.length !== (rows ? height : width * height))
      throw new RangeError(`tiles has ${tiles.length} items, but the map is ${width} by ${height}`);
    const at = this.#heap.allocate(width * height);
    const { u8 } = this.#heap;
    for (let y = 0; y < height; y++) {
      const row = rows ? rows[y] : tiles;
      const first = rows ? 0 : y * width;
      if (rows && !(isArray(row) && row.length === width))
        throw new RangeError(`row ${y} of tiles must be an array of ${width} tiles`);
      for (let x = 0; x < width; x++) {
        const tile = row[first + x];
        if (typeof tile === "number" ? Number.isNaN(tile) : typeof tile !== "boolean")
          check.refuse(`the tile at (${x}, ${y})`, "a number or a boolean");
        u8[at + y * width + x] = tile ? 1 : 0;
      }
    }
    return at;
  }

  #door(door: DoorRect, name: string): C.DoorRect {
    check.fields(door, name, ["name", "x", "y", "width", "height"]);
    return {
      name: this.#text(door.name, `${name}.name`),
      x: signed(door.x, `${name}.x`),
      y: signed(door.y, `${name}.y`),
      width: check.integer(door.width, `${name}.width`),
      height: check.integer(door.height, `${name}.height`),
    };
  }

  #shape(shape: Shape, name: string): C.Shape {
    check.fields(shape, name, ["kind", "points", "holes", "door"]);
    const ring = (points: readonly Point[], name: string): Point[] =>
      check.list(points, name, check.point);
    const rings = [
      ring(shape.points, `${name}.points`),
      ...check.list(shape.holes ?? [], `${name}.holes`, ring),
    ];
    const points = rings.flat();
    return {
      kind: check.choice(shape.kind ?? "wall", `${name}.kind`, ["wall", "floor", "line"]),
      pointCount: points.length,
      points: this.#heap.putPoints(this.#heap.allocate(C.Point.bytes * points.length), points),
      ringCount: rings.length,
      ringSizes: this.#heap.copy(Uint32Array.from(rings, ({ length }) => length)),
      door: shape.door === undefined ? 0 : this.#text(shape.door, `${name}.door`),
    };
  }

  #link(link: BakeLink, name: string): C.BakeLink {
    check.fields(link, name, ["name", "from", "to", "cost", "oneWay"]);
    return {
      from: check.point(link.from, `${name}.from`),
      to: check.point(link.to, `${name}.to`),
      cost: check.number(link.cost, `${name}.cost`),
      oneWay: check.choice(link.oneWay ?? false, `${name}.oneWay`, [false, true]),
      name: this.#text(link.name, `${name}.name`),
    };
  }
}
