import type { Status } from "./status.js";

/** In tiles, unless `units` says otherwise. Tile (x, y) has its centre at (x + 0.5, y + 0.5). */
export interface Point {
  x: number;
  y: number;
}

/**
 * "source" is the frame's units, such as pixels, and needs square tiles. "source-points" takes and
 * gives points in those units, and lengths in tiles.
 */
export type Units = "tiles" | "source" | "source-points";

/** The tile point (x, y) lies at origin + x * xStep + y * yStep in the source's units. */
export interface Frame {
  readonly origin: Readonly<Point>;
  readonly xStep: Readonly<Point>;
  readonly yStep: Readonly<Point>;
}

/** A name or a number. A link's name is a door's too. */
export type Door = string | number;

/** The step from `points[point]` to `points[point + 1]` crosses `map.links[link]`. */
export interface LinkStep {
  point: number;
  link: number;
}

export interface Path {
  /** "ok", "partial", or why there is no path. */
  status: Status;
  /** Whether there are points to follow. */
  found: boolean;
  /** Whether it ends short of the goal. */
  partial: boolean;
  /** The start, the corners and the goal; none without a path. */
  points: Point[];
  /** Infinity without a path. */
  length: number;
  links: LinkStep[];
}

export interface Lengths {
  /** Infinity for a goal with no path. */
  lengths: number[];
  statuses: Status[];
}

export interface NearestGoal {
  index: number;
  length: number;
}

export interface RayHit {
  obstructed: boolean;
  /** A free point against the wall, or else the goal. */
  point: Point;
  /** The wall's unit normal, or else (0, 0). */
  normal: Point;
}

export interface Progress {
  point: Point;
  /** Spent on the way to `point`. */
  length: number;
  /** The first of the path's points that lies ahead; their count at the end. */
  next: number;
  /** Whether `point` is the path's end. */
  arrived: boolean;
}

/** A tile, in any units, and the length of the path to its centre. */
export interface RangeTile {
  x: number;
  y: number;
  length: number;
}

export interface WallDistance {
  distance: number;
  /** A free point against that wall. */
  point: Point;
}

/** A point, or a rectangle about it. It may be blocked, as a building is. */
export interface Target {
  centre: Point;
  width?: number;
  height?: number;
  /** Straight to the target's nearest point, through walls too. */
  range: number;
}

export interface OpenOptions {
  /** One of `map.agents`. Default: the first. */
  agent?: string;
}

export interface ObstaclesOptions {
  /** How many the set can hold at once. Default: 256. */
  capacity?: number;
  /** The most corners of one obstacle, from 4 to 1,024. Default: 8. */
  maxPoints?: number;
  /** Points at which outlines cross, among them all. The default holds a lattice of 400 fences. */
  maxCrossings?: number;
  /** Gates may use this many low bits of a mask, up to 16: one a team, say. Default: 0. */
  maskBits?: number;
  /** Of the outline that digging and filling make. Default: 0, for no digging. */
  maxDugCorners?: number;
  units?: Units;
}

/** A map and its set at one moment, for `bakeSnapshot()`. It is plain data, to post to a worker. */
export interface Snapshot {
  readonly map: Uint8Array<ArrayBuffer>;
  readonly set: Uint8Array<ArrayBuffer>;
  readonly room: ObstaclesOptions;
}

/** In tiles. */
export interface Link {
  readonly name: string;
  /** The number of the door that closes it. */
  readonly door: number;
  readonly from: Readonly<Point>;
  readonly to: Readonly<Point>;
  readonly cost: number;
  readonly oneWay: boolean;
  /** Whether this map's agent never takes it, being denied it or too wide for an end. */
  readonly leftOut: boolean;
}

export interface Section {
  readonly name: string;
  readonly compressed: boolean;
  readonly fileBytes: number;
  readonly decodedBytes: number;
}

export interface MapInfo {
  readonly formatVersion: number;
  /** The map's identity, the same whether stored or compressed: 16 hexadecimal digits. */
  readonly contentHash: string;
  /** The top-left tile. */
  readonly minX: number;
  readonly minY: number;
  readonly width: number;
  readonly height: number;
  readonly diagonalGaps: "closed" | "open";
  readonly index: "none" | "labels" | "landmarks";
  readonly agentRadius: number;
  readonly agentShape: "square" | "disc";
  /** In the source: before shapes and the agent's radius. */
  readonly blockedTiles: number;
  /** In tiles: where the agent's centre can be, with doors open. */
  readonly freeArea: number;
  readonly corners: number;
  readonly edges: number;
  readonly levelWEdges: number;
  readonly skipVertices: number;
  readonly skipEdges: number;
  readonly triangles: number;
  readonly regions: number;
  /** The highest finite edge level. */
  readonly maxLevel: number;
  /** Whether the file has no graph, and so no edges and no index. */
  readonly meshOnly: boolean;
  /** Whether walls may lie at any angle. */
  readonly hasShapes: boolean;
  /** In tiles, a power of two. Points are rounded to its multiples. */
  readonly gridStep: number;
  /** Of a unit of length. Both are 1 just if the map has no costs. */
  readonly leastCost: number;
  readonly mostCost: number;
}

/** A WebAssembly file: its address, its bytes, or compiled. */
export type WasmSource = string | URL | ArrayBuffer | ArrayBufferView | WebAssembly.Module;
