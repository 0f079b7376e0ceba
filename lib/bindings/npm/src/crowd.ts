import * as C from "./c.js";
import * as check from "./check.js";
import { handleOf, type Query, type QueryHandle } from "./query.js";
import { A, OUT, OUT2, Owner, answer, c, fail, heap, putBytes, room, saved } from "./runtime.js";
import type { Kind } from "./runtime.js";
import type { Point } from "./types.js";

/** The numbers in `crowd.read().states`. */
export const UnitState = {
  /** No unit has this number. */
  absent: 0,
  /** It is idle, or in range of its target. */
  arrived: 1,
  moving: 2,
  /** For its path, or for others to get out of its way. */
  waiting: 3,
  /** It goes as near as it can, and goes on if a way opens. */
  noWay: 4,
  holding: 5,
  /** It waits for `crossLink()`. */
  atLink: 6,
} as const;

export interface CrowdOptions {
  /** How many units it can hold at once. Default: 1,024. */
  capacity?: number;
  /** From 0.001 to 10. Default: 1/30. */
  stepSeconds?: number;
}

export interface UnitOptions {
  /** The index of the query that it walks by. Default: 0. */
  kind?: number;
  /** Default: the agent's radius or, with none, a quarter of a tile. */
  radius?: number;
  /** On ground that costs 1. Default: four radii a second. */
  speed?: number;
  acceleration?: number;
  /** The lighter gives way. Default: 1. */
  weight?: number;
  /** Units meet only if they share a bit. Default: 1. */
  layers?: number;
  /** Whether it waits at a link for `crossLink()`. */
  waitsAtLinks?: boolean;
}

/** By unit number. Points are x and y by turns. */
export interface CrowdReading {
  positions: Float64Array;
  velocities: Float64Array;
  /** See `UnitState`. */
  states: Uint8Array;
}

const CROWD: Kind = {
  name: "crowd",
  bytes: (at) => C.OwnedCrowd.read(heap, at).memoryBytes,
  free: (at) => c.enlsvg_free_crowd(at),
};

const number = (unit: number): number => check.integer(unit, "unit");

function unitOptions(options: UnitOptions): C.UnitOptions {
  check.fields(options, "options", [
    "kind",
    "radius",
    "speed",
    "acceleration",
    "weight",
    "layers",
    "waitsAtLinks",
  ]);
  return {
    kind: check.integer(options.kind ?? 0, "kind"),
    radius: check.number(options.radius ?? 0, "radius"),
    speed: check.number(options.speed ?? 0, "speed"),
    acceleration: check.number(options.acceleration ?? 0, "acceleration"),
    weight: check.number(options.weight ?? 0, "weight"),
    layers: check.mask(options.layers ?? 0, "layers"),
    flags: C.UNIT_WAITS_AT_LINKS * check.flag(options.waitsAtLinks, "waitsAtLinks"),
  };
}

/** A crowd gives no answers: whatever it cannot do is thrown. */
function done(status: number): void {
  if (answer(status, "a number is negative or past its limit") !== "ok") fail(status);
}

/**
 * Units that find their own paths, keep apart, and stand still when they arrive. They notice the
 * doors and obstacles of their queries by themselves. Points and lengths are in the first query's
 * units. A call for a unit that the crowd lacks throws "not-found".
 */
export class Crowd {
  readonly #queries: QueryHandle[];
  readonly #owner: Owner;
  readonly #at: number;

  /** Give a query for each kind of unit: for each agent of a file, or each team. */
  constructor(queries: Query | readonly Query[], options: CrowdOptions = {}) {
    check.fields(options, "options", ["capacity", "stepSeconds"]);
    const capacity = check.integer(options.capacity ?? 1024, "capacity", 1, C.MAX_CROWD_UNITS);
    const seconds = check.number(options.stepSeconds ?? 1 / 30, "stepSeconds");
    this.#queries = check.list([queries].flat(), "queries", handleOf);
    const at = putBytes(Uint32Array.from(this.#queries, (query) => query.live()));
    answer(
      c.enlsvg_new_crowd(at, this.#queries.length, capacity, seconds, OUT),
      "a crowd needs 1 to 64 queries on one grid, and a step of 0.001 to 10 seconds",
    );
    this.#owner = new Owner(this, CROWD, heap.uint(OUT), this.#queries[0].owner);
    this.#at = C.OwnedCrowd.read(heap, this.#owner.at).crowd;
  }

  /** One more than the highest number that a unit has. */
  get size(): number {
    return c.enlsvg_crowd_size(this.#live());
  }

  /** Adds an idle unit at the nearest free point. It gets the lowest number that is not in use. */
  add(point: Point, options: UnitOptions = {}): number {
    const settings = unitOptions(options);
    done(c.enlsvg_crowd_add(this.#with(point), A, C.UnitOptions.write(heap, OUT2, settings), OUT));
    return heap.uint(OUT);
  }

  remove(unit: number): void {
    done(c.enlsvg_crowd_remove(this.#live(), number(unit)));
  }

  /** With the defaults filled in, and as the crowd rounded them. */
  getOptions(unit: number): Required<UnitOptions> {
    done(c.enlsvg_crowd_get_options(this.#live(), number(unit), C.UnitOptions.write(heap, OUT)));
    const { flags, ...options } = C.UnitOptions.read(heap, OUT);
    return { ...options, waitsAtLinks: !!(flags & C.UNIT_WAITS_AT_LINKS) };
  }

  /** Replaces all of them. The unit keeps its order. */
  setOptions(unit: number, options: UnitOptions): void {
    const at = C.UnitOptions.write(heap, OUT, unitOptions(options));
    done(c.enlsvg_crowd_set_options(this.#live(), number(unit), at));
  }

  /** Puts a unit somewhere else. It keeps its order. */
  place(unit: number, point: Point): void {
    done(c.enlsvg_crowd_place(this.#with(point), number(unit), A));
  }

  /** Units with the very same goal share searches, spread round it and stop. */
  goTo(unit: number, goal: Point): void {
    done(c.enlsvg_crowd_go_to(this.#with(goal), number(unit), A));
  }

  /** Gets the unit within a straight distance of the target. If that moves, call again. */
  approach(unit: number, target: Point, range: number): void {
    done(
      c.enlsvg_crowd_approach(this.#with(target), number(unit), A, check.number(range, "range")),
    );
  }

  /** As `approach()`, for another unit, wherever that goes. */
  follow(unit: number, target: number, range: number): void {
    check.number(range, "range");
    done(c.enlsvg_crowd_follow(this.#live(), number(unit), number(target), range));
  }

  /** The unit stands, but makes way for others. */
  stop(unit: number): void {
    done(c.enlsvg_crowd_stop(this.#live(), number(unit)));
  }

  /** The unit stands, and no other moves it. */
  hold(unit: number): void {
    done(c.enlsvg_crowd_hold(this.#live(), number(unit)));
  }

  /** Moves all units on by `stepSeconds`. */
  step(): void {
    done(c.enlsvg_crowd_step(this.#live()));
  }

  /** Scales how much each step may search, from 0.01 to Infinity. It is 1 at first. */
  setBudget(budget: number): void {
    done(c.enlsvg_crowd_set_budget(this.#live(), check.number(budget, "budget")));
  }

  /** Describes all units. The arrays are yours to keep, and share one buffer. */
  read(): CrowdReading {
    const { size } = this;
    const positions = room((2 * C.Point.bytes + 1) * size);
    const velocities = positions + C.Point.bytes * size;
    const states = velocities + C.Point.bytes * size;
    done(c.enlsvg_crowd_read(this.#at, 0, size, positions, velocities, states));
    // To make a buffer takes longer than to fill it.
    const { buffer } = heap.u8.slice(positions, states + size);
    return {
      positions: new Float64Array(buffer, 0, 2 * size),
      velocities: new Float64Array(buffer, velocities - positions, 2 * size),
      states: new Uint8Array(buffer, states - positions),
    };
  }

  /** The one of `map.links` at which the unit waits, or null. */
  getLink(unit: number): { link: number; farEnd: Point } | null {
    return answer(c.enlsvg_crowd_get_link(this.#live(), number(unit), OUT, OUT2)) === "ok"
      ? { link: heap.uint(OUT), farEnd: C.Point.read(heap, OUT2) }
      : null;
  }

  /** Lets a unit that waits at a link come out at its far end. */
  crossLink(unit: number): void {
    done(c.enlsvg_crowd_cross_link(this.#live(), number(unit)));
  }

  /** The units and their orders as portable bytes, without doors and obstacles. */
  save(): Uint8Array<ArrayBuffer> {
    return saved(c.enlsvg_crowd_save, this.#live());
  }

  /** With doors and obstacles restored too, the crowd goes on with the same bits. */
  load(bytes: ArrayBuffer | ArrayBufferView): void {
    const given = check.bytes(bytes, "bytes");
    answer(
      c.enlsvg_crowd_load(this.#live(), putBytes(given), given.length),
      "the saved crowd had another stepSeconds",
    );
  }

  /** Frees the crowd now, rather than when it is collected. */
  dispose(): void {
    this.#owner.free();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #live(): number {
    this.#owner.check();
    for (const query of this.#queries) query.live();
    return this.#at;
  }

  #with(point: Point): number {
    C.Point.write(heap, A, check.point(point, "point"));
    return this.#live();
  }
}
