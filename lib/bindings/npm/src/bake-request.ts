// Writes the structs of enlsvg_bake.h.
import type {
  BakeAgent,
  BakeLink,
  BakeOptions,
  BakeSource,
  CostArea,
  DoorRect,
  Shape,
  Tiles,
} from "./bake-types.js";
import * as C from "./c.js";
import * as check from "./check.js";
import type { Heap } from "./heap.js";
import type { Point } from "./types.js";

interface Struct<T> {
  bytes: number;
  write(memory: C.Memory, at: number, value: Partial<T>): number;
}

type Grid = NonNullable<BakeSource["tiles"]>;

const signed = (value: unknown, name: string): number => check.integer(value, name, -(2 ** 31));

function isArray(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function hasRows(tiles: BakeSource["tiles"]): tiles is readonly Tiles[] {
  return Array.isArray(tiles) && isArray(tiles[0]);
}

function eachTile(
  grid: Grid,
  name: string,
  width: number,
  height: number,
  visit: (value: unknown, x: number, y: number) => void,
): void {
  const rows = hasRows(grid) ? grid : undefined;
  if (!isArray(grid)) check.refuse(name, "an array");
  if (grid.length !== (rows ? height : width * height))
    throw new RangeError(`${name} has ${grid.length} items, but the map is ${width} by ${height}`);
  for (let y = 0; y < height; y++) {
    const row = rows ? rows[y] : grid;
    const first = rows ? 0 : y * width;
    if (rows && !(isArray(row) && row.length === width))
      throw new RangeError(`row ${y} of ${name} must be an array of ${width} tiles`);
    for (let x = 0; x < width; x++) visit(row[first + x], x, y);
  }
}

function body({
  agentRadius,
  agentShape,
}: BakeAgent | BakeOptions): Pick<C.BakeAgent, "agentRadius" | "agentShape"> {
  return {
    agentRadius: check.number(agentRadius ?? 0, "agentRadius"),
    agentShape: check.choice(agentShape ?? "square", "agentShape", ["square", "disc"]),
  };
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
      "tileCosts",
      "costAreas",
    ]);
    const { tiles, frame, minX = 0, minY = 0, doors = [], shapes = [], links = [] } = source;
    const rows = hasRows(tiles) ? tiles : undefined;
    const { tileCosts, costAreas = [] } = source;
    const hasTiles = tiles !== undefined || shapes.length + costAreas.length === 0;
    const longest = hasTiles ? C.MAX_SIDE : C.MAX_ORIGIN;
    const width = check.integer(source.width ?? rows?.[0].length, "width", 1, longest);
    const height = check.integer(source.height ?? rows?.length, "height", 1, longest);
    if (hasTiles && tiles === undefined && "tiles" in source) check.refuse("tiles", "an array");
    const corner = (key: keyof C.Frame): Point =>
      check.point(frame?.[key] as Point, `frame.${key}`);
    const [doorRects, doorRectCount] = this.#array(C.DoorRect, doors, "doors", this.#door);
    const [shapeArray, shapeCount] = this.#array(C.Shape, shapes, "shapes", this.#shape);
    const [linkArray, linkCount] = this.#array(C.BakeLink, links, "links", this.#link);
    const [areas, costAreaCount] = this.#array(C.CostArea, costAreas, "costAreas", this.#costArea);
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
      tileCosts: tileCosts === undefined ? 0 : this.#tileCosts(tileCosts, width, height),
      costAreas: areas,
      costAreaCount,
    });
  }

  /** `source` is the written one, for those without their own. */
  agents(agents: readonly BakeAgent[], source: number): [at: number, count: number] {
    return this.#array(C.BakeAgent, agents, "agents", (agent, name) => {
      check.fields(agent, name, ["name", "source", "agentRadius", "agentShape", "deniedLinks"]);
      const denied = check.list(agent.deniedLinks ?? [], `${name}.deniedLinks`, (link, name) =>
        this.#text(link, name),
      );
      return {
        name: this.#text(agent.name, `${name}.name`),
        source: agent.source === undefined ? source : this.source(agent.source),
        ...body(agent),
        deniedLinkCount: denied.length,
        deniedLinks: this.#heap.copy(Uint32Array.from(denied)),
      };
    });
  }

  options(options: BakeOptions, progress: number): number {
    check.fields(options, "options", [
      "agentRadius",
      "agentShape",
      "agents",
      "diggable",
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
      ...body(options),
      diggable: check.flag(options.diggable, "diggable"),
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
    return this.#heap.copy(check.text(text, name));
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
    const walls = new Uint8Array(width * height);
    eachTile(tiles, "tiles", width, height, (tile, x, y) => {
      if (typeof tile === "number" ? Number.isNaN(tile) : typeof tile !== "boolean")
        check.refuse(`the tile at (${x}, ${y})`, "a number or a boolean");
      walls[y * width + x] = tile ? 1 : 0;
    });
    return this.#heap.copy(walls);
  }

  #tileCosts(given: Grid, width: number, height: number): number {
    const costs = new Float32Array(width * height);
    eachTile(given, "tileCosts", width, height, (cost, x, y) => {
      costs[y * width + x] = check.number(cost, "each of tileCosts");
    });
    return this.#heap.copy(costs);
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
    return {
      kind: check.choice(shape.kind ?? "wall", `${name}.kind`, ["wall", "floor", "line"]),
      ...this.#rings(shape, name),
      door: shape.door === undefined ? 0 : this.#text(shape.door, `${name}.door`),
    };
  }

  #costArea(area: CostArea, name: string): C.CostArea {
    check.fields(area, name, ["cost", "points", "holes"]);
    return { cost: check.number(area.cost, `${name}.cost`), ...this.#rings(area, name) };
  }

  #rings(shape: Shape | CostArea, name: string): Omit<C.CostArea, "cost"> {
    const ring = (points: readonly Point[], name: string): Point[] =>
      check.list(points, name, check.point);
    const rings = [
      ring(shape.points, `${name}.points`),
      ...check.list(shape.holes ?? [], `${name}.holes`, ring),
    ];
    const points = rings.flat();
    return {
      pointCount: points.length,
      points: this.#heap.putPoints(this.#heap.allocate(C.Point.bytes * points.length), points),
      ringCount: rings.length,
      ringSizes: this.#heap.copy(Uint32Array.from(rings, ({ length }) => length)),
    };
  }

  #link(link: BakeLink, name: string): C.BakeLink {
    check.fields(link, name, ["name", "from", "to", "cost", "oneWay"]);
    return {
      from: check.point(link.from, `${name}.from`),
      to: check.point(link.to, `${name}.to`),
      cost: check.number(link.cost, `${name}.cost`),
      oneWay: check.flag(link.oneWay, `${name}.oneWay`),
      name: this.#text(link.name, `${name}.name`),
    };
  }
}
