import * as C from "./c.js";
import * as check from "./check.js";
import { OUT, Owner, answer, c, heap, room, type Kind, type MapHandle } from "./runtime.js";
import type { ObstaclesOptions, Point, Units } from "./types.js";

/** @internal */
export interface SetHandle {
  set: Obstacles;
  at: number;
  owner: Owner;
  map: MapHandle;
}

/** @internal */
export const setHandles = new WeakMap<Obstacles, SetHandle>();

const SET: Kind = {
  name: "set of obstacles",
  bytes: (at) => C.OwnedObstacles.read(heap, at).memoryBytes,
  free: (at) => c.enlsvg_free_obstacles(at),
};

/** Walls placed in play, from `await map.createObstacles()`. They grow by the map's agent. */
export class Obstacles {
  readonly #owner: Owner;
  readonly #at: number;
  #units: Units = "tiles";

  /** @internal */
  constructor(map: MapHandle, options: ObstaclesOptions) {
    if (!(map?.owner instanceof Owner)) check.refuse("Obstacles", "made by map.createObstacles()");
    check.fields(options, "options", ["capacity", "maxPoints", "units"]);
    const capacity = check.integer(options.capacity ?? 256, "capacity", 1, C.MAX_OBSTACLES);
    const maxPoints = check.integer(options.maxPoints ?? 8, "maxPoints", 4, C.MAX_OBSTACLE_POINTS);
    map.owner.check();
    answer(c.enlsvg_new_obstacles(map.at, capacity, maxPoints, OUT), "the set would be too large");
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

  /** Gives the obstacle's id. Throws "bad-shape" or "full", and the set is then as it was. */
  addRectangle(x: number, y: number, width: number, height: number): number {
    check.list([x, y, width, height], "x, y, width and height", check.number);
    return this.#added(c.enlsvg_add_rectangle(this.#live(), x, y, width, height, OUT));
  }

  /** As `addRectangle()`, for a simple polygon. */
  addPolygon(points: readonly Point[]): number {
    const corners = check.list(points, "points", check.point);
    const set = this.#live();
    const at = heap.putPoints(room(C.Point.bytes * corners.length), corners);
    return this.#added(c.enlsvg_add_polygon(set, at, corners.length, OUT));
  }

  /** Whether the obstacle was in the set. */
  remove(id: number): boolean {
    return answer(c.enlsvg_remove_obstacle(this.#live(), check.id(id))) === "ok";
  }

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

  #added(status: number): number {
    answer(status, "an obstacle needs an area");
    return Number(heap.u64[OUT >> 3]);
  }
}
