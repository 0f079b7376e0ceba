import * as C from "./c.js";
import * as check from "./check.js";
import { OUT, OUT2, Owner, answer, c, heap, listed, putBytes, room, saved } from "./runtime.js";
import type { Kind, MapHandle } from "./runtime.js";
import type { ObstaclesOptions, Point, Snapshot, Units } from "./types.js";

/** @internal */
export interface SetHandle {
  set: Obstacles;
  at: number;
  owner: Owner;
  map: MapHandle;
}

const setHandles = new WeakMap<Obstacles, SetHandle>();

/** @internal */
export function setHandleOf(set: Obstacles, name: string): SetHandle {
  return setHandles.get(set) ?? check.refuse(name, "from await map.createObstacles()");
}

/** @internal */
export function roomOf(options: ObstaclesOptions): C.ObstaclesRoom {
  check.fields(options, "options", [
    "capacity",
    "maxPoints",
    "maxCrossings",
    "maskBits",
    "maxDugCorners",
    "units",
  ]);
  return {
    mostObstacles: check.integer(options.capacity ?? 256, "capacity", 1, C.MAX_OBSTACLES),
    mostPoints: check.integer(options.maxPoints ?? 8, "maxPoints", 4, C.MAX_OBSTACLE_POINTS),
    mostCrossings: check.integer(options.maxCrossings ?? 0, "maxCrossings"),
    maskBits: check.integer(options.maskBits ?? 0, "maskBits", 0, C.MAX_MASK_BITS),
    mostDugCorners: check.integer(options.maxDugCorners ?? 0, "maxDugCorners"),
  };
}

type Rectangle = [x: number, y: number, width: number, height: number];

const NO_AREA = "an obstacle needs an area";

const SET: Kind = {
  name: "set of obstacles",
  bytes: (at) => C.OwnedObstacles.read(heap, at).memoryBytes,
  free: (at) => c.enlsvg_free_obstacles(at),
};

/** Walls, gates and digging in play, from `await map.createObstacles()`. They grow by the map's agent. */
export class Obstacles {
  readonly #owner: Owner;
  readonly #at: number;
  readonly #map: MapHandle;
  #units: Units = "tiles";

  /** @internal */
  constructor(map: MapHandle, options: ObstaclesOptions) {
    if (!(map?.owner instanceof Owner)) check.refuse("Obstacles", "made by map.createObstacles()");
    const wanted = C.ObstaclesRoom.write(heap, OUT2, roomOf(options));
    this.#map = map;
    map.owner.check();
    answer(c.enlsvg_new_obstacles_for(map.at, wanted, OUT), "the set would be too large");
    const owner = (this.#owner = new Owner(this, SET, heap.uint(OUT), map.owner));
    this.#at = C.OwnedObstacles.read(heap, owner.at).set;
    owner.guard(() => (this.units = options.units ?? "tiles"));
    setHandles.set(this, { set: this, at: this.#at, owner, map });
  }

  /** The units of the obstacles that are added from now on. */
  get units(): Units {
    return this.#units;
  }

  set units(units: Units) {
    answer(c.enlsvg_set_obstacle_units(this.#live(), check.units(units)));
    this.#units = units;
  }

  /** How many the set holds. */
  get size(): number {
    return c.enlsvg_obstacle_count(this.#live());
  }

  /** After "full": the options for a set with more room, which can then `copyFrom()` this one. */
  roomNeeded(): Required<ObstaclesOptions> {
    answer(c.enlsvg_obstacles_room_needed(this.#live(), C.ObstaclesRoom.write(heap, OUT)));
    const needed = C.ObstaclesRoom.read(heap, OUT);
    return {
      capacity: needed.mostObstacles,
      maxPoints: needed.mostPoints,
      maxCrossings: needed.mostCrossings,
      maskBits: needed.maskBits,
      maxDugCorners: needed.mostDugCorners,
      units: this.#units,
    };
  }

  /** Gives the obstacle's id. Throws "bad-shape" or "full", and the set is then as it was. */
  addRectangle(x: number, y: number, width: number, height: number): number {
    return this.#added(c.enlsvg_add_rectangle(...this.#rectangle(x, y, width, height), OUT));
  }

  /** As `addRectangle()`, for a simple polygon, convex or not. */
  addPolygon(points: readonly Point[]): number {
    return this.#added(c.enlsvg_add_polygon(...this.#polygon(points), OUT));
  }

  /** A polygon that blocks only the queries whose `mask` shares a bit with this. See `maskBits`. */
  addGate(points: readonly Point[], mask: number): number {
    const status = c.enlsvg_add_gate(...this.#polygon(points), check.mask(mask, "mask"), OUT);
    return this.#added(status, "a gate's mask has up to 16 bits");
  }

  /**
   * Turns walls into floor, for good. The set needs `maxDugCorners`, and a map with an agent's
   * radius must have been baked `diggable`.
   */
  digPolygon(points: readonly Point[]): void {
    answer(c.enlsvg_dig_polygon(...this.#polygon(points)));
  }

  digRectangle(x: number, y: number, width: number, height: number): void {
    answer(c.enlsvg_dig_rectangle(...this.#rectangle(x, y, width, height)), NO_AREA);
  }

  /** As `digPolygon()`, but turns floor into wall. */
  fillPolygon(points: readonly Point[]): void {
    answer(c.enlsvg_fill_polygon(...this.#polygon(points)));
  }

  fillRectangle(x: number, y: number, width: number, height: number): void {
    answer(c.enlsvg_fill_rectangle(...this.#rectangle(x, y, width, height)), NO_AREA);
  }

  /** The ids of the obstacles and gates. */
  list(): number[] {
    const set = this.#live();
    const [at, count] = listed(8, (at, most) => c.enlsvg_list_obstacles(set, at, most, OUT));
    return Array.from(heap.u64.subarray(at >> 3, (at >> 3) + count), Number);
  }

  /** An obstacle as it was given, or null. A plain one has all 32 bits of its mask. */
  get(id: number): { points: Point[]; mask: number } | null {
    const set = this.#live();
    const [at, count] = listed(C.Point.bytes, (at, most) =>
      c.enlsvg_get_obstacle(set, check.id(id), at, most, OUT, OUT2),
    );
    return count ? { points: heap.points(at, count), mask: heap.uint(OUT2) } : null;
  }

  /** The ground's outline as it now is: four numbers an edge, with the floor on its right. */
  listGround(): Float64Array {
    const set = this.#live();
    const [at, count] = listed(C.GroundEdge.bytes, (at, most) =>
      c.enlsvg_list_ground(set, at, most, OUT),
    );
    return heap.doubles(at, 4 * count);
  }

  /** What the set holds, as portable bytes. */
  save(): Uint8Array<ArrayBuffer> {
    return saved(c.enlsvg_save_obstacles, this.#live());
  }

  /** Makes the set hold what was saved, under the same ids. Only what differs is edited. */
  load(bytes: ArrayBuffer | ArrayBufferView): void {
    const given = check.bytes(bytes, "bytes");
    answer(c.enlsvg_load_obstacles(this.#live(), putBytes(given), given.length));
  }

  /** Copies the set and its map, for `bakeSnapshot()`. Both may then change or go. */
  snapshot(): Snapshot {
    return { set: this.save(), room: this.roomNeeded(), map: this.#map.map.toStored() };
  }

  /** As `load(other.save())`. */
  copyFrom(other: Obstacles): void {
    setHandleOf(other, "other");
    answer(c.enlsvg_copy_obstacles(this.#live(), other.#live()));
  }

  /** Whether the obstacle was in the set. */
  remove(id: number): boolean {
    return answer(c.enlsvg_remove_obstacle(this.#live(), check.id(id))) === "ok";
  }

  /** What was dug stays dug. */
  clear(): void {
    answer(c.enlsvg_clear_obstacles(this.#live()));
  }

  /** Frees the set now. A query that heeds it throws until it is given another, or null. */
  dispose(): void {
    this.#owner.free();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #live(): number {
    this.#owner.check();
    return this.#at;
  }

  #rectangle(...numbers: Rectangle): [set: number, ...Rectangle] {
    check.list(numbers, "x, y, width and height", check.number);
    return [this.#live(), ...numbers];
  }

  #polygon(points: readonly Point[]): [set: number, points: number, count: number] {
    const corners = check.list(points, "points", check.point);
    const at = heap.putPoints(room(C.Point.bytes * corners.length), corners);
    return [this.#live(), at, corners.length];
  }

  #added(status: number, badArgument = NO_AREA): number {
    answer(status, badArgument);
    return Number(heap.u64[OUT >> 3]);
  }
}
