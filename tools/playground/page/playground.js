// What is on the stage, and the frames that show it. A change marks what it outdates.
import { element, typed } from "./dom.js";
import { drawActors } from "./draw-actors.js";
import { drawTerrain } from "./draw-terrain.js";
import * as panel from "./panel.js";
import { findRoute } from "./route.js";
import { stored } from "./storage.js";
import { Units } from "./units.js";
import { View } from "./view.js";
/** @import { Cursor } from "./draw-actors.js" */
/** @import { Point } from "./enlsvg/index.js" */
/** @import { Route } from "./route.js" */
/** @import { Scene } from "./scene.js" */

export const ENDS = /** @type {const} */ (["start", "goal"]);

/** After a stall, units go on from where they were. */
const MAX_STEP_SECONDS = 0.1;
const RETIME_MS = 400;

export class Playground {
  view = new View();
  /** @type {Scene | null} */
  scene = null;
  /** @type {Route | null} */
  route = null;
  /** @type {Units | null} */
  units = null;
  /** @type {Cursor | null} */
  cursor = null;
  ends = { start: { x: 0, y: 0 }, goal: { x: 0, y: 0 } };
  /** @type {Set<"terrain" | "route" | "actors">} */
  #stale = new Set();
  #lastFrame = 0;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #retiming;

  /** @param {Scene} scene */
  show(scene) {
    const earlier = this.scene;
    if (scene.draft && scene.draft === earlier?.draft) {
      scene.inherit(earlier);
      const isSameBody = scene.map.info.agentRadius === earlier.map.info.agentRadius;
      this.units = (isSameBody && this.units?.movedTo(scene)) || null;
    } else {
      const downloaded = /** @type {Playground["ends"] | null} */ (
        stored(scene.map.info.contentHash)
      );
      const { start, goal } = scene.draft ?? downloaded ?? scene.farEnds();
      this.ends = { start, goal };
      this.view.fit(scene.bounds);
      this.units = null;
      panel.listDoors(scene, (door) => this.toggleDoor(door));
    }
    this.scene = scene;
    earlier?.map.dispose();
    panel.showMap(scene);
    this.outdate("terrain");
    this.#reroute(scene);
  }

  /** @param {"start" | "goal"} end @param {Point} point */
  moveEnd(end, point) {
    this.ends[end] = this.view.confine(point);
    this.outdate("route");
  }

  /** @param {number} door */
  toggleDoor(door) {
    if (!this.scene) return;
    this.scene.toggleDoor(door);
    this.#reroute(this.scene);
  }

  /** @param {Point} point */
  toggleBuilding(point) {
    const { scene } = this;
    if (!scene) return;
    const standing = scene.buildingAt(point);
    try {
      if (standing) scene.demolish(standing);
      else scene.build(scene.siteAt(this.view.confine(point)));
    } catch (error) {
      panel.showProblem("There is no room for that", error);
    }
    this.#reroute(scene);
  }

  /** @param {Point} from @param {Point} to @param {number} radius */
  dig(from, to, radius) {
    if (!this.scene) return;
    try {
      this.scene.dig(this.view.confine(from), this.view.confine(to), radius);
    } catch (error) {
      panel.showProblem("There is no room for that", error);
    }
    this.outdate("terrain");
    this.#reroute(this.scene);
  }

  /** @param {Point} point */
  sendUnits(point) {
    this.units?.send(this.view.confine(point));
    this.outdate("actors");
  }

  removeUnits() {
    this.units?.dispose();
    this.units = null;
    this.outdate("actors");
  }

  /** @param {"terrain" | "route" | "actors"} part */
  outdate(part) {
    if (this.#stale.size === 0) requestAnimationFrame((now) => this.#frame(now));
    this.#stale.add(part);
  }

  /** @param {Scene} scene */
  #reroute(scene) {
    this.units?.wake();
    panel.showDoors(scene);
    this.outdate("route");
  }

  /** @param {number} now */
  #frame(now) {
    const { scene, view } = this;
    const stale = this.#stale;
    this.#stale = new Set();
    if (!scene) return;

    if (stale.has("terrain")) {
      const { layer, lowestLevel } = panel.settings;
      panel.showGraph(
        scene,
        drawTerrain(typed("terrain", HTMLCanvasElement), view, scene, layer, lowestLevel),
      );
    }
    if (stale.has("route")) {
      this.route = findRoute(scene.query, this.ends);
      panel.showRoute(this.route);
      panel.showCommand(scene, this.route);
      panel.showProfile(scene, this.route);
      clearTimeout(this.#retiming);
      this.#retiming = setTimeout(() => this.#retime(), RETIME_MS);
    }
    this.#stepUnits(scene, Math.min(MAX_STEP_SECONDS, (now - this.#lastFrame) / 1000));
    this.#lastFrame = now;

    drawActors(typed("actors", HTMLCanvasElement), view, scene, this);
    for (const end of ENDS) {
      const { x, y } = view.toPixels((this.route ?? this.ends)[end]);
      element(end).style.translate = `${x}px ${y}px`;
      element(end).hidden = false;
    }
  }

  /** A first timing shares the machine with drawing, and with the browser's compiler. */
  #retime() {
    panel.showRoute(this.scene && findRoute(this.scene.query, this.ends));
  }

  /** @param {Scene} scene @param {number} seconds */
  #stepUnits(scene, seconds) {
    if (panel.settings.tool === "units" && this.route)
      this.units ??= Units.scatter(scene, this.route.start);
    this.units?.step(seconds);
    panel.showUnits(this.units);
    if (this.units?.isBusy) this.outdate("actors");
  }
}
