import * as C from "./c.js";
import * as check from "./check.js";
import { setHandleOf, type Obstacles, type SetHandle } from "./obstacles.js";
import { A, B, OUT, OUT2, Owner, answer, borrow, c, heap, room } from "./runtime.js";
import type { Kind, MapHandle } from "./runtime.js";
import { EnlsvgError, type Status } from "./status.js";
import type {
  Door,
  Lengths,
  LinkStep,
  NearestGoal,
  Path,
  Point,
  Progress,
  RangeTile,
  RayHit,
  Target,
  Units,
  WallDistance,
} from "./types.js";

export interface QueryOptions {
  units?: Units;
  snapDistance?: number;
  closedDoors?: readonly Door[];
  obstacles?: Obstacles | null;
  mask?: number;
  seed?: bigint;
}

type Walk = { readonly points: readonly Point[]; readonly links?: readonly LinkStep[] };

/** @internal What a query shares with its fields and crowds, and not with its users. */
export interface QueryHandle {
  map: MapHandle;
  owner: Owner;
  set(): SetHandle | undefined;
  live(): number;
  ok(status: number): boolean;
  path(status: number): Path;
}

const handles = new WeakMap<Query, QueryHandle>();

/** @internal */
export function handleOf(query: Query, name: string): QueryHandle {
  return handles.get(query) ?? check.refuse(name, "made by map.createQuery()");
}

const QUERY: Kind = {
  name: "query",
  bytes: (at) => C.OwnedQuery.read(heap, at).memoryBytes,
  free: (at) => c.enlsvg_free_query(at),
};

const BAD_NUMBER = "a distance is negative or not a number, or a path is not valid";
const OPTIONS: (keyof QueryOptions)[] = [
  "units",
  "snapDistance",
  "closedDoors",
  "obstacles",
  "mask",
  "seed",
];

/**
 * A workspace for one map, from `map.createQuery()`, with its own doors, obstacles and units.
 * Where a call gives null, false or Infinity, `status` says why.
 */
export class Query {
  readonly #map: MapHandle;
  readonly #owner: Owner;
  readonly #at: number;
  #set: SetHandle | undefined;
  #status: Status = "ok";
  #units: Units = "tiles";
  #snapDistance = 0;
  #mask = 0xffffffff;
  #seed = 0n;

  /** @internal */
  constructor(map: MapHandle, options: QueryOptions) {
    if (!(map?.owner instanceof Owner)) check.refuse("a Query", "made by map.createQuery()");
    check.fields(options, "options", OPTIONS);
    map.owner.check();
    answer(c.enlsvg_new_query(map.at, OUT));
    const owner = (this.#owner = new Owner(this, QUERY, heap.uint(OUT), map.owner));
    this.#at = C.OwnedQuery.read(heap, owner.at).query;
    this.#map = map;
    Object.defineProperty(this, "map", { value: map.map });
    handles.set(this, {
      map,
      owner,
      set: () => this.#set,
      live: () => this.#live(),
      ok: (status) => this.#ok(status),
      path: (status) => this.#path(status),
    });
    // The units come first, since the snap distance is in them.
    owner.guard(() => {
      for (const key of OPTIONS)
        if (options[key] !== undefined) Object.assign(this, { [key]: options[key] });
    });
  }

  /** The answer of the last query. */
  get status(): Status {
    return this.#status;
  }

  /** The units of all that this query takes and gives. */
  get units(): Units {
    return this.#units;
  }

  set units(units: Units) {
    answer(c.enlsvg_set_units(this.#live(), check.units(units)));
    this.#units = units;
  }

  /**
   * An end that is in a wall or off the map by no more than this stands for a free point against
   * that wall. It is 0 at first, and stays in the units in which it was set.
   */
  get snapDistance(): number {
    return this.#snapDistance;
  }

  set snapDistance(distance: number) {
    check.number(distance, "snapDistance");
    answer(c.enlsvg_set_snap_distance(this.#live(), distance), "snapDistance must be 0 or more");
    this.#snapDistance = distance;
  }

  /** A gate blocks this query if their masks share a bit. It has all bits at first. */
  get mask(): number {
    return this.#mask;
  }

  set mask(mask: number) {
    const bits = check.mask(mask, "mask");
    answer(c.enlsvg_set_mask(this.#live(), bits));
    this.#mask = bits;
  }

  /** The state of the random points, which each advances. It is 0n at first. */
  get seed(): bigint {
    return this.#seed;
  }

  set seed(seed: bigint) {
    this.#seed = check.uint64(seed, "seed");
  }

  /** The set that this query heeds, which must be of the same map. */
  get obstacles(): Obstacles | null {
    return this.#set?.set ?? null;
  }

  set obstacles(obstacles: Obstacles | null) {
    const set = obstacles === null ? undefined : setHandleOf(obstacles, "obstacles");
    this.#owner.check();
    set?.owner.check();
    if (set === this.#set) return;
    if (set && set.map !== this.#map)
      throw new EnlsvgError("bad-argument", "the obstacles are of another map");
    answer(c.enlsvg_owned_use_obstacles(this.#owner.at, set?.at ?? 0));
    this.#set = set;
  }

  /** The names of the closed doors and links. Setting it opens all others. */
  get closedDoors(): readonly string[] {
    return Object.freeze(this.#map.map.doors.filter((_, door) => this.isDoorClosed(door)));
  }

  set closedDoors(doors: readonly Door[]) {
    const numbers = check.list(doors, "closedDoors", (door) => this.#door(door));
    this.#live();
    const at = room(Uint32Array.BYTES_PER_ELEMENT * numbers.length);
    heap.u32.set(numbers, at >> 2);
    answer(c.enlsvg_owned_set_doors(this.#owner.at, at, numbers.length));
  }

  closeDoor(door: Door): void {
    answer(c.enlsvg_set_door(this.#live(), this.#door(door), 1));
  }

  openDoor(door: Door): void {
    answer(c.enlsvg_set_door(this.#live(), this.#door(door), 0));
  }

  isDoorClosed(door: Door): boolean {
    this.#owner.check();
    return !!c.enlsvg_door_is_closed(this.#at, this.#door(door));
  }

  /** A shortest path. On a map with costs it is near the cheapest, and its length is its cost. */
  findPath(start: Point, goal: Point): Path {
    this.#between(start, goal);
    return this.#path(c.enlsvg_owned_find_path(this.#owner.at, A, B, OUT));
  }

  /** As `findPath()`, but for a goal out of reach, a partial path to the point nearest to it. */
  findClosestPath(start: Point, goal: Point): Path {
    this.#between(start, goal);
    return this.#path(c.enlsvg_owned_find_closest_path(this.#owner.at, A, B, OUT));
  }

  /**
   * A path to the first free point within range of a target. With `sight`, which may be this query,
   * that point must also see the target there.
   */
  findPathWithin(start: Point, target: Target, sight?: Query): Path {
    check.fields(target, "target", ["centre", "width", "height", "range"]);
    const wanted = {
      centre: check.point(target.centre, "target.centre"),
      width: check.number(target.width ?? 0, "target.width"),
      height: check.number(target.height ?? 0, "target.height"),
      range: check.number(target.range, "target.range"),
    };
    this.#from(start);
    const seer = sight === undefined ? 0 : handleOf(sight, "sight").live();
    C.Target.write(heap, OUT2, wanted);
    return this.#path(c.enlsvg_owned_find_path_within(this.#owner.at, A, OUT2, seer, OUT));
  }

  /** The cost of a unit of length at a free point, or Infinity. */
  costAt(point: Point): number {
    return this.#ok(c.enlsvg_cost_at(this.#from(point, "point"), A, OUT))
      ? heap.double(OUT)
      : Infinity;
  }

  /** The cost of walking straight from each point to the next, or Infinity if the way is shut. */
  pathCost(path: Walk): number {
    return this.#ok(c.enlsvg_path_cost(...this.#along(path), OUT)) ? heap.double(OUT) : Infinity;
  }

  /** The length of a shortest path, or Infinity. */
  findLength(start: Point, goal: Point): number {
    const found = this.#ok(c.enlsvg_find_length(this.#between(start, goal), A, B, OUT));
    return found ? heap.double(OUT) : Infinity;
  }

  /** The lengths to many goals, doing the start's work once. */
  findLengths(start: Point, goals: readonly Point[]): Lengths {
    const points = check.list(goals, "goals", check.point);
    const count = points.length;
    const query = this.#from(start);
    const at = heap.putPoints(room((C.Point.bytes + 8 + 4) * count), points);
    const lengths = at + C.Point.bytes * count;
    const statuses = lengths + 8 * count;
    this.#ok(c.enlsvg_find_lengths(query, A, at, count, lengths, statuses));
    return {
      lengths: points.map((_, goal) =>
        heap.uint(statuses + 4 * goal) ? Infinity : heap.double(lengths + 8 * goal),
      ),
      statuses: points.map((_, goal) => answer(heap.uint(statuses + 4 * goal))),
    };
  }

  /** The goal with the shortest walk; the first of equals. */
  findNearestGoal(start: Point, goals: readonly Point[]): NearestGoal | null {
    const count = Array.isArray(goals) ? goals.length : check.refuse("goals", "an array");
    // A checked copy would take longer than the search. A goal's getter could make another call.
    const status = borrow(C.Point.bytes * count, (at) => {
      for (let goal = 0; goal < count; goal++)
        C.Point.write(heap, at + C.Point.bytes * goal, check.point(goals[goal], "each of goals"));
      return c.enlsvg_find_nearest_goal(this.#from(start), A, at, count, OUT, OUT2);
    });
    return this.#ok(status) ? { index: heap.uint(OUT), length: heap.double(OUT2) } : null;
  }

  /** Whether the agent can walk straight from one to the other. */
  lineOfSight(start: Point, goal: Point): boolean {
    return this.#ok(c.enlsvg_line_of_sight(this.#between(start, goal), A, B));
  }

  /** Whether a path joins the points. It costs no search. */
  sameRegion(start: Point, goal: Point): boolean {
    return this.#ok(c.enlsvg_same_region(this.#between(start, goal), A, B));
  }

  /** Walks straight toward `goal` until a wall stops it. Null if the start is not free. */
  castRay(start: Point, goal: Point): RayHit | null {
    const clear = this.#ok(c.enlsvg_cast_ray(this.#between(start, goal), A, B, OUT, OUT2));
    return clear || this.#status === "obstructed"
      ? { obstructed: !clear, point: C.Point.read(heap, OUT), normal: C.Point.read(heap, OUT2) }
      : null;
  }

  /** The free point nearest to one that may be blocked or off the map. */
  nearestFreePoint(point: Point, maxDistance = Infinity): Point | null {
    check.number(maxDistance, "maxDistance");
    return this.#point(
      c.enlsvg_nearest_free_point(this.#from(point, "point"), A, maxDistance, OUT),
    );
  }

  /** Drawn uniformly from the points that a walk joins to `start`. It takes no link. */
  randomPoint(start: Point): Point | null {
    const query = this.#from(start);
    return this.#draw((seed) => c.enlsvg_random_point(query, A, seed, OUT));
  }

  /** Drawn uniformly from the points within a walk of `radius`. It takes no link. */
  randomPointNear(start: Point, radius: number): Point | null {
    check.number(radius, "radius");
    const query = this.#from(start);
    return this.#draw((seed) => c.enlsvg_random_point_near(query, A, radius, seed, OUT));
  }

  /** Where `step` leads from `start`, sliding along walls. Null if the start is not free. */
  move(start: Point, step: Point): Point | null {
    return this.#point(c.enlsvg_move(this.#between(start, step, "step"), A, B, OUT));
  }

  /**
   * The place `distance` along a path from its first point. A link is taken whole. Null if the
   * way there is no longer open.
   */
  advance(path: Walk, distance: number): Progress | null {
    check.number(distance, "distance");
    const arrived = this.#ok(c.enlsvg_advance(...this.#along(path), distance, OUT));
    if (!arrived && this.#status !== "partial") return null;
    const { point, length, next } = C.Progress.read(heap, OUT);
    return { point, length, next, arrived };
  }

  /** Each tile whose centre is within a walk of `distance`, in no particular order. */
  findRange(start: Point, distance: number): RangeTile[] | null {
    check.number(distance, "distance");
    this.#from(start);
    if (!this.#ok(c.enlsvg_owned_find_range(this.#owner.at, A, distance, OUT))) return null;
    const { tiles, tileCount } = C.RangeList.read(heap, OUT);
    return Array.from({ length: tileCount }, (_, tile) =>
      C.RangeTile.read(heap, tiles + C.RangeTile.bytes * tile),
    );
  }

  /** The straight distance to the nearest wall, closed door, obstacle or edge of the map. */
  wallDistance(point: Point, maxDistance = Infinity): WallDistance | null {
    check.number(maxDistance, "maxDistance");
    const query = this.#from(point, "point");
    return this.#ok(c.enlsvg_wall_distance(query, A, maxDistance, OUT, OUT2))
      ? { distance: heap.double(OUT), point: C.Point.read(heap, OUT2) }
      : null;
  }

  /** Frees the query now, rather than when it is collected. */
  dispose(): void {
    this.#owner.free();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  /** Call it after the arguments are read: a getter among them could dispose of the query. */
  #live(): number {
    this.#owner.check();
    this.#set?.owner.check();
    return this.#at;
  }

  #from(start: Point, name = "start"): number {
    C.Point.write(heap, A, check.point(start, name));
    return this.#live();
  }

  #between(start: Point, goal: Point, name = "goal"): number {
    const from = check.point(start, "start");
    C.Point.write(heap, B, check.point(goal, name));
    C.Point.write(heap, A, from);
    return this.#live();
  }

  #along(path: Walk): [query: number, points: number, count: number, links: number, count: number] {
    const points = check.list(path?.points, "path.points", check.point);
    const links = check.list(path.links ?? [], "path.links", (step) => ({
      point: check.integer(step?.point, "a link's point"),
      link: check.integer(step.link, "a link's number"),
    }));
    const pointBytes = C.Point.bytes * points.length;
    const at = heap.putPoints(room(pointBytes + C.LinkStep.bytes * links.length), points);
    const steps = at + pointBytes;
    links.forEach((step, index) => C.LinkStep.write(heap, steps + C.LinkStep.bytes * index, step));
    return [this.#live(), at, points.length, steps, links.length];
  }

  #ok(status: number): boolean {
    this.#status = answer(status, BAD_NUMBER);
    return !status;
  }

  #point(status: number): Point | null {
    return this.#ok(status) ? C.Point.read(heap, OUT) : null;
  }

  #draw(draw: (seed: number) => number): Point | null {
    heap.u64[OUT2 >> 3] = this.#seed;
    const status = draw(OUT2);
    this.#seed = heap.u64[OUT2 >> 3];
    return this.#point(status);
  }

  /** The one at OUT. */
  #path(result: number): Path {
    const found = this.#ok(result) || this.#status === "partial";
    const status = this.#status;
    const path = C.Path.read(heap, OUT);
    const length = found ? path.length : Infinity;
    const points = heap.points(path.points, path.pointCount);
    const links: LinkStep[] = [];
    for (let step = 0; step < path.linkCount; step++)
      links.push(C.LinkStep.read(heap, path.links + C.LinkStep.bytes * step));
    return { status, found, partial: status === "partial", points, length, links };
  }

  #door(door: Door): number {
    const { doors } = this.#map.map;
    const number = typeof door === "string" ? doors.indexOf(door) : check.number(door, "a door");
    if (number in doors) return number;
    throw new RangeError(`the map has no door ${JSON.stringify(door)}`);
  }
}
