import type { Frame, Point } from "./types.js";

/** A rectangle of tiles that blocks while its door is closed. Those of one name are one door. */
export interface DoorRect {
  name: string;
  x: number;
  y: number;
  width: number;
  height: number;
}

/** In tiles. Shapes may overlap, cross themselves and wind either way. */
export interface Shape {
  /** A floor is free even over blocked tiles. A line is a thin wall. Default: "wall". */
  kind?: "wall" | "floor" | "line";
  points: readonly Point[];
  /** A polygon's holes, or a line's further strokes. */
  holes?: readonly (readonly Point[])[];
  /** The wall or line blocks only while the door of this name is closed. */
  door?: string;
}

/** Stairs, a ladder or a portal between two free points, in tiles. Its name closes it like a door. */
export interface BakeLink {
  name: string;
  from: Point;
  to: Point;
  cost: number;
  oneWay?: boolean;
}

/** Ground with a cost for each unit of length, from 0.01 to 1,000. It makes no floor and no wall. */
export interface CostArea {
  cost: number;
  points: readonly Point[];
  holes?: readonly (readonly Point[])[];
}

/** Anything but 0 or false is blocked. */
export type Tiles = ArrayLike<number> | ArrayLike<boolean>;

export interface BakeSource {
  /**
   * Rows, as `tiles[y][x]`, or one flat array with the top row first. Without tiles, all is blocked
   * if any shape is a floor, and otherwise free.
   */
  tiles?: readonly Tiles[] | Tiles;
  /** Needed unless `tiles` has rows. */
  width?: number;
  height?: number;
  /** The coordinates of the top-left tile. */
  minX?: number;
  minY?: number;
  shapes?: readonly Shape[];
  doors?: readonly DoorRect[];
  links?: readonly BakeLink[];
  /** The source's units. Default: tiles. */
  frame?: Frame;
  /**
   * The precision of shapes without tiles: the least power of two, from this up, at which the map
   * fits. So 1e-12 gives all that there is. Default: 1/256.
   */
  gridStep?: number;
  /** The cost of a unit of length on each tile, laid out as `tiles`. Default: 1. */
  tileCosts?: readonly ArrayLike<number>[] | ArrayLike<number>;
  /** They lie on top of the tiles' costs, and later ones on top of earlier ones. */
  costAreas?: readonly CostArea[];
}

/** A kind of unit. `NavMap.open()` takes its name. */
export interface BakeAgent {
  name: string;
  /** In place of the options' own, as is the shape. Default: 0. */
  agentRadius?: number;
  agentShape?: "square" | "disc";
  /** Its own walls and costs, with the same size, doors and links. Default: the bake's source. */
  source?: BakeSource;
  /** The names of links that it cannot take. */
  deniedLinks?: readonly string[];
}

/** A snapshot keeps its map's agent and gap rule, and can be dug if that could. */
export type SnapshotOptions = Omit<
  BakeOptions,
  "agentRadius" | "agentShape" | "agents" | "diggable" | "diagonalGaps"
>;

export interface BakeOptions {
  /** Half the agent's width, in tiles. Default: 0. */
  agentRadius?: number;
  /** Default: "square". */
  agentShape?: "square" | "disc";
  /** Bakes all of these into the one file. */
  agents?: readonly BakeAgent[];
  /** Keeps the walls as drawn too, which digging needs if the agent has a radius. */
  diggable?: boolean;
  /** Whether paths pass where walls touch at a point. Default: "closed". */
  diagonalGaps?: "closed" | "open";
  /** A zstd level from 1 to 22, or "none". A map that is never saved bakes sooner with "none". */
  compression?: number | "none";
  index?: "auto" | "off" | "landmarks";
  /** Default: 64 MiB. */
  indexBudgetBytes?: number;
  /** Without a graph a file is small, but far paths take much longer to find. */
  graph?: "auto" | "on" | "off";
  maxMemoryBytes?: number;
  /** Called now and then, with `fraction` from 0 to 1 within each stage. Throw to cancel. */
  onProgress?: (stage: string, fraction: number) => void;
}
