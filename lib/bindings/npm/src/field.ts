import * as C from "./c.js";
import * as check from "./check.js";
import type { Obstacles } from "./obstacles.js";
import { handleOf, type Query, type QueryHandle } from "./query.js";
import { A, OUT, OUT2, Owner, answer, c, heap, room, type Kind } from "./runtime.js";
import type { NearestGoal, Path, Point } from "./types.js";

export interface Waypoint {
  /** Walk straight here: the next turn, a link's near end, or the goal. */
  point: Point;
  /** Where `link` leads from there. With no link, `point` again. */
  beyond: Point;
  /** Of the whole walk. */
  length: number;
  goal: number;
  /** The one of `map.links` to take at `point`. */
  link: number | null;
}

export interface Refuge {
  point: Point;
  /** Of the walk there. */
  length: number;
  /** From the nearest threat, less its head start; Infinity if none can come. */
  distance: number;
}

const FIELD: Kind = {
  name: "field",
  bytes: (at) => C.OwnedField.read(heap, at).memoryBytes,
  free: (at) => c.enlsvg_free_field(at),
};

/** C's word for no link, and for no budget. */
const NONE = 2 ** 32 - 1;

/**
 * One search outward from any number of goals, which then answers for any number of agents. Where a
 * call gives null or false, the query's `status` says why. After "stale", set the goals again.
 */
export class Field {
  readonly #query: QueryHandle;
  #owner!: Owner;
  #at = 0;
  #capacity = 1;
  #sizedFor: Obstacles | null = null;

  constructor(query: Query) {
    this.#query = handleOf(query, "query");
    this.#allocate(1);
  }

  /** The steps of search that are left, or Infinity. Once they are spent, calls are "pending". */
  get budget(): number {
    this.#live();
    const steps = c.enlsvg_field_budget(this.#at) >>> 0;
    return steps === NONE ? Infinity : steps;
  }

  set budget(steps: number) {
    const given = steps === Infinity ? NONE : check.integer(steps, "budget");
    this.#live();
    answer(c.enlsvg_set_field_budget(this.#at, given));
  }

  /** Starts afresh. A goal counts as nearer by its head start. False if no goal is free. */
  setGoals(goals: readonly Point[], headStarts?: readonly number[]): boolean {
    return this.#start(c.enlsvg_set_field_goals, goals, headStarts);
  }

  /** As `setGoals()`, for walks from these points. It then gives only distances and refuges. */
  setThreats(threats: readonly Point[], headStarts?: readonly number[]): boolean {
    return this.#start(c.enlsvg_set_field_threats, threats, headStarts);
  }

  /** The goal that counts as nearest, and the length of the walk there. */
  distance(start: Point): NearestGoal | null {
    return this.#query.ok(c.enlsvg_field_distance(this.#from(start), this.#at, A, OUT, OUT2))
      ? { index: heap.uint(OUT), length: heap.double(OUT2) }
      : null;
  }

  /** Where to head from `start`. */
  waypoint(start: Point): Waypoint | null {
    if (!this.#query.ok(c.enlsvg_field_waypoint(this.#from(start), this.#at, A, OUT))) return null;
    const waypoint = C.Waypoint.read(heap, OUT);
    return { ...waypoint, link: waypoint.link === NONE ? null : waypoint.link };
  }

  path(start: Point): Path {
    this.#from(start);
    return this.#query.path(c.enlsvg_owned_field_path(this.#query.owner.at, this.#at, A, OUT));
  }

  /** Where an agent is farthest from the threats, or goals, after a walk of at most `distance`. */
  findRefuge(start: Point, distance: number): Refuge | null {
    check.number(distance, "distance");
    this.#from(start);
    const status = c.enlsvg_owned_find_refuge(this.#query.owner.at, this.#at, A, distance, OUT);
    return this.#query.ok(status) ? C.Refuge.read(heap, OUT) : null;
  }

  /** Searches ahead of need, as far as a walk of `distance`. With 0, false means stale. */
  grow(distance = Infinity): boolean {
    check.number(distance, "distance");
    return this.#query.ok(c.enlsvg_grow_field(this.#live(), this.#at, distance));
  }

  /** Frees the field now, rather than when it is collected. */
  dispose(): void {
    this.#owner.free();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #allocate(capacity: number): void {
    const query = this.#query;
    query.live();
    const set = query.set();
    answer(
      c.enlsvg_new_field(query.map.at, set?.at ?? 0, capacity, OUT),
      "there are too many goals",
    );
    this.#owner?.free();
    this.#owner = new Owner(this, FIELD, heap.uint(OUT), query.owner);
    this.#at = C.OwnedField.read(heap, this.#owner.at).field;
    [this.#capacity, this.#sizedFor] = [capacity, set?.set ?? null];
  }

  #start(
    start: C.Functions["enlsvg_set_field_goals"],
    goals: readonly Point[],
    headStarts: readonly number[] | undefined,
  ): boolean {
    const points = check.list(goals, "goals", check.point);
    const count = points.length;
    const lengths = headStarts && check.list(headStarts, "headStarts", check.number);
    if (lengths && lengths.length !== count)
      throw new RangeError("headStarts must have a length for each goal");
    const query = this.#live();
    if (count > this.#capacity || (this.#query.set()?.set ?? null) !== this.#sizedFor) {
      const { budget } = this;
      this.#allocate(Math.max(count, this.#capacity));
      this.budget = budget;
    }
    const at = heap.putPoints(room((C.Point.bytes + 8) * count), points);
    const after = at + C.Point.bytes * count;
    heap.f64.set(lengths ?? [], after >> 3);
    return this.#query.ok(start(query, this.#at, at, lengths ? after : 0, count));
  }

  /** Gives the query. */
  #live(): number {
    this.#owner.check();
    return this.#query.live();
  }

  #from(start: Point): number {
    C.Point.write(heap, A, check.point(start, "start"));
    return this.#live();
  }
}
