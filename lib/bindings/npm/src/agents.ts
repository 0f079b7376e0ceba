// One edit for the sets of all agents of a file: it is made in all of them, or in none.
import * as C from "./c.js";
import * as check from "./check.js";
import { setHandleOf, type Obstacles } from "./obstacles.js";
import { OUT, answer, c, heap, room } from "./runtime.js";
import type { Point } from "./types.js";

const BAD_SETS = "the sets must be distinct and in the same units, and a mask has up to 16 bits";

function put(
  sets: readonly Obstacles[],
  points: readonly Point[],
): [sets: number, setCount: number, points: number, count: number] {
  const handles = check.list(sets, "sets", setHandleOf);
  const corners = check.list(points, "points", check.point);
  for (const { owner } of handles) owner.check();
  const pointBytes = C.Point.bytes * corners.length;
  const at = heap.putPoints(room(pointBytes + 4 * handles.length), corners);
  heap.u32.set(
    handles.map((set) => set.at),
    (at + pointBytes) >> 2,
  );
  return [at + pointBytes, handles.length, at, corners.length];
}

/** As `addPolygon()`, or with a mask `addGate()`. It has the one id in all the sets. */
export function addToAll(
  sets: readonly Obstacles[],
  points: readonly Point[],
  mask = 0xffffffff,
): number {
  answer(c.enlsvg_add_to_all(...put(sets, points), check.mask(mask, "mask"), OUT), BAD_SETS);
  return Number(heap.u64[OUT >> 3]);
}

/** False unless all of them have it. */
export function removeFromAll(sets: readonly Obstacles[], id: number): boolean {
  const [at, count] = put(sets, []);
  return answer(c.enlsvg_remove_from_all(at, count, check.id(id)), BAD_SETS) === "ok";
}

export function digInAll(sets: readonly Obstacles[], points: readonly Point[]): void {
  answer(c.enlsvg_dig_in_all(...put(sets, points)), BAD_SETS);
}

export function fillInAll(sets: readonly Obstacles[], points: readonly Point[]): void {
  answer(c.enlsvg_fill_in_all(...put(sets, points)), BAD_SETS);
}
