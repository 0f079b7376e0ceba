// Brings maps to the stage: drafts through the baker, and files as they are.
import { element, typed } from "./dom.js";
import { hideProblem, settings, showProblem } from "./panel.js";
import { Scene } from "./scene.js";
import { store } from "./storage.js";
import { prepare, prepareFile } from "./workshop.js";
/** @import { Draft } from "./draft.js" */
/** @import { Playground } from "./playground.js" */

const MAX_UNDO = 100;

export class Maps {
  #playground;
  /** @type {Draft | null} */
  #draft = null;
  /** Drafts as they were before each stroke, and before another map took their place.
   * @type {{ draft: Draft, tiles: Draft["tiles"] }[]} */
  #past = [];
  #bakeIsWanted = false;
  /** Jobs run in turn, so the last map asked for is the one that stays. */
  #queue = Promise.resolve();

  /** @param {Playground} playground */
  constructor(playground) {
    this.#playground = playground;
  }

  /** @param {Draft} draft */
  start(draft) {
    hideProblem();
    this.#enqueue(`${draft.name} did not bake`, () => {
      this.checkpoint();
      return this.#bake(draft);
    });
  }

  /** Call it before the draft changes or goes, so that this can be undone. */
  checkpoint() {
    const draft = this.#draft;
    if (draft) this.#past = [...this.#past, { draft, tiles: draft.tiles.slice() }].slice(-MAX_UNDO);
    this.#showUndo();
  }

  undo() {
    this.#enqueue("The map did not bake", async () => {
      const { draft, tiles } = this.#past.pop() ?? {};
      this.#showUndo();
      if (!draft || !tiles) return;
      draft.tiles = tiles;
      store("drawing", draft);
      await this.#bake(draft);
    });
  }

  /** After the draft or the body has changed. All changes during one bake share the next. */
  bakeAgain() {
    if (this.#bakeIsWanted) return;
    this.#bakeIsWanted = true;
    this.#enqueue("The map did not bake", async () => {
      this.#bakeIsWanted = false;
      if (this.#draft) await this.#bake(this.#draft);
    });
  }

  /** @param {File} file */
  open(file) {
    this.#enqueue(`${file.name} did not open`, async () => {
      const scene = await Scene.open(file.name, await prepareFile(file), null);
      this.checkpoint();
      this.#show(scene);
      hideProblem();
    });
  }

  download() {
    this.#enqueue("The map did not download", async () => {
      const { scene, ends } = this.#playground;
      if (!scene) return;
      // A file has no place for the ends.
      store(scene.map.info.contentHash, ends);
      const link = document.createElement("a");
      link.href = URL.createObjectURL(
        new Blob([scene.bytes], { type: "application/octet-stream" }),
      );
      link.download = scene.name;
      link.click();
      // A browser may still be asking where to save it.
      setTimeout(() => URL.revokeObjectURL(link.href), 60000);
    });
  }

  /** @param {Draft} draft */
  async #bake(draft) {
    const prepared = await prepare({
      source: draft.source(),
      options: { ...settings.body, diggable: true },
    });
    this.#show(await Scene.open(draft.name, prepared, draft));
  }

  #showUndo() {
    typed("undo", HTMLButtonElement).disabled = this.#past.length === 0;
  }

  /** @param {Scene} scene */
  #show(scene) {
    this.#playground.show(scene);
    this.#draft = scene.draft;
  }

  /** @param {string} failure @param {() => Promise<void>} job */
  #enqueue(failure, job) {
    const stage = element("stage");
    stage.setAttribute("aria-busy", "true");
    const done = this.#queue.then(job).catch((error) => showProblem(failure, error));
    this.#queue = done;
    done.then(() =>
      requestAnimationFrame(() => {
        if (this.#queue === done) stage.setAttribute("aria-busy", "false");
      }),
    );
  }
}
