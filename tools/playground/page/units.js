// Up to a thousand units, as one of the library's crowds.
import { Crowd, UnitState } from "./enlsvg/index.js";
/** @import { Point, Query } from "./enlsvg/index.js" */
/** @import { Scene } from "./scene.js" */

const MAX_UNITS = 1000;
/** The most of the floor that bodies may cover. */
const MAX_COVER = 0.15;
const STEP_SECONDS = 1 / 60;
/** Past this, the units slow down rather than the page. */
const FRAME_MS = 25;
/** Units that have arrived may still be making way, and new ones may stand in each other. */
const SETTLING_STEPS = 60;
/** Walks, in tiles, within which a unit that a wall has landed on looks for floor. */
const ESCAPES = [4, 16, 48];

/**
 * Where a unit stands after a bake: a free point that it could have walked to before.
 * @param {Point} point
 * @param {Query} before
 * @param {Query} after
 * @returns {Point | undefined} Nothing if it is walled up.
 */
function wayOut(point, before, after) {
  const from = before.nearestFreePoint(point);
  const nearest = from && after.nearestFreePoint(from);
  if (!from || !nearest) return undefined;
  if (before.lineOfSight(from, nearest)) return nearest;
  for (const distance of ESCAPES) {
    const free = (before.findRange(from, distance) ?? [])
      .sort((a, b) => a.length - b.length)
      .map(({ x, y }) => ({ x: x + 0.5, y: y + 0.5 }))
      .find((centre) => after.costAt(centre) < Infinity);
    if (free) return free;
  }
  return undefined;
}

export class Units {
  /** @type {Point | null} */
  goal = null;
  /** What a step takes, smoothed. @type {number | null} */
  stepMs = null;
  #crowd;
  #query;
  #stillSteps = 0;
  #owedSeconds = 0;

  /**
   * @param {Scene} scene
   * @param {(room: number) => (Point | null | undefined)[]} place Given how many have room.
   */
  constructor({ query, bounds, map: { info } }, place) {
    const span = Math.max(bounds.width, bounds.height);
    this.radius = Math.max(info.agentRadius, span / 500);
    this.#query = query;
    this.#crowd = new Crowd(query, { capacity: MAX_UNITS, stepSeconds: STEP_SECONDS });
    const room = Math.ceil((MAX_COVER * info.freeArea) / (Math.PI * this.radius ** 2));
    for (const point of place(Math.min(MAX_UNITS, room)))
      if (point) this.#crowd.add(point, { radius: this.radius, speed: span / 14 });
    this.reading = this.#crowd.read();
  }

  /** Over all that a walk joins to `home`. @param {Scene} scene @param {Point} home */
  static scatter(scene, home) {
    return new Units(scene, (length) =>
      Array.from({ length }, () => scene.query.randomPoint(home)),
    );
  }

  /** The same units and order on a new bake, while the old one is still open. @param {Scene} scene */
  movedTo(scene) {
    const moved = new Units(scene, () =>
      this.points.map((point) => wayOut(point, this.#query, scene.query)),
    );
    if (this.goal) moved.send(this.goal);
    return moved;
  }

  get points() {
    const { positions, states } = this.reading;
    return Array.from(states, (_, unit) => ({
      x: positions[2 * unit],
      y: positions[2 * unit + 1],
    }));
  }

  get stuck() {
    return this.reading.states.filter((state) => state === UnitState.noWay).length;
  }

  get isBusy() {
    return this.#stillSteps < SETTLING_STEPS;
  }

  /** @param {Point} goal */
  send(goal) {
    this.goal = goal;
    for (const unit of this.reading.states.keys()) this.#crowd.goTo(unit, goal);
    this.wake();
  }

  /** After a change to the world, which the crowd notices in its next step. */
  wake() {
    this.#stillSteps = 0;
  }

  /** @param {number} seconds */
  step(seconds) {
    if (!this.isBusy) return;
    const deadline = performance.now() + FRAME_MS;
    for (this.#owedSeconds += seconds; this.#owedSeconds > 0; this.#owedSeconds -= STEP_SECONDS) {
      const began = performance.now();
      this.#crowd.step();
      const spent = performance.now() - began;
      this.stepMs = 0.95 * (this.stepMs ?? spent) + 0.05 * spent;
      this.#stillSteps++;
      if (began + spent > deadline) this.#owedSeconds = Math.min(this.#owedSeconds, STEP_SECONDS);
    }
    this.reading = this.#crowd.read();
    const { velocities, states } = this.reading;
    if (velocities.some(Boolean) || states.includes(UnitState.waiting)) this.wake();
  }

  dispose() {
    this.#crowd.dispose();
  }
}
