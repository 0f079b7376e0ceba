/// <reference lib="esnext.disposable" preserve="true" />
import * as C from "./c.js";
import * as check from "./check.js";
import { readFacts, type Facts } from "./facts.js";
import { read } from "./load.js";
import { Obstacles } from "./obstacles.js";
import { Query, type QueryOptions } from "./query.js";
import { A, OUT, OUT2, Owner, answer, borrow, c, fail, heap, init, putBytes } from "./runtime.js";
import type { Kind, MapHandle } from "./runtime.js";
import type {
  Frame,
  Link,
  MapInfo,
  ObstaclesOptions,
  OpenOptions,
  Point,
  Section,
} from "./types.js";

// Declared here, so that only maps know of queries and not the reverse.
declare module "./query.js" {
  interface Query {
    readonly map: NavMap;
  }
}

const MAP: Kind = {
  name: "map",
  bytes(at) {
    const { fileBytes, memoryBytes } = C.OwnedMap.read(heap, at);
    return fileBytes + memoryBytes;
  },
  free(at) {
    c.free(C.OwnedMap.read(heap, at).file);
    c.enlsvg_free_map(at);
  },
};

/** A baked map. It never changes: doors and obstacles belong to its queries. */
export class NavMap {
  readonly #handle: MapHandle;
  readonly #facts: Facts;

  /** Opens a baked file, compressed or stored, and verifies all of it. The bytes are copied. */
  static async open(
    bytes: ArrayBuffer | ArrayBufferView,
    options: OpenOptions = {},
  ): Promise<NavMap> {
    const copy = check.bytes(bytes, "bytes").slice();
    await init();
    return new NavMap(copy, "", options);
  }

  /** Fetches a baked file and opens it. Under Node, `url` may be a path too. */
  static async load(url: string | URL, options: OpenOptions = {}): Promise<NavMap> {
    const [bytes] = await Promise.all([read(url), init()]);
    return new NavMap(bytes, `${url}: `, options);
  }

  /** Whether what `toStored()` gave is up to date with a file. It reads only their headers. */
  static async isStoredCopy(
    copy: ArrayBuffer | ArrayBufferView,
    file: ArrayBuffer | ArrayBufferView,
  ): Promise<boolean> {
    const [first, second] = [check.bytes(copy, "copy"), check.bytes(file, "file")];
    await init();
    const gap = 8 * Math.ceil(first.length / 8); // Both must be aligned.
    const status = borrow(gap + second.length, (at) => {
      heap.u8.set(first, at);
      heap.u8.set(second, at + gap);
      return c.enlsvg_check_stored(at, first.length, at + gap, second.length);
    });
    return answer(status) === "ok";
  }

  private constructor(bytes: Uint8Array, place: string, options: OpenOptions) {
    if (typeof place !== "string") check.refuse("a NavMap", "made by open(), load() or bake()");
    const { agent } = check.fields(options, "options", ["agent"]);
    const name = agent === undefined ? 0 : putBytes(check.text(agent, "agent"));
    const file = heap.copy(bytes);
    const status = c.enlsvg_new_agent_map(file, bytes.length, name, 0, OUT, OUT2);
    heap.refresh();
    if (status) {
      c.free(file);
      fail(status, place + C.OpenFault.read(heap, OUT2).cause);
    }
    const owner = new Owner(this, MAP, heap.uint(OUT));
    this.#handle = { map: this, at: C.OwnedMap.read(heap, owner.at).map, owner };
    this.#facts = readFacts(this.#handle.at, file, bytes.length);
  }

  get info(): MapInfo {
    return this.#facts.info;
  }

  get frame(): Frame {
    return this.#facts.frame;
  }

  /** The names of the doors and links, by number. */
  get doors(): readonly string[] {
    return this.#facts.doors;
  }

  /** The names of all the file's agents; none if it was baked without. */
  get agents(): readonly string[] {
    return this.#facts.agents;
  }

  get links(): readonly Link[] {
    return this.#facts.links;
  }

  get sections(): readonly Section[] {
    return this.#facts.sections;
  }

  /** A copy of the baked file, to save or to post to a worker. */
  bytes(): Uint8Array<ArrayBuffer> {
    this.#handle.owner.check();
    const { file, fileBytes } = C.OwnedMap.read(heap, this.#handle.owner.at);
    return heap.u8.slice(file, file + fileBytes);
  }

  /** This agent's map as an uncompressed file, which opens sooner. */
  toStored(): Uint8Array<ArrayBuffer> {
    this.#handle.owner.check();
    const size = c.enlsvg_stored_bytes(this.#handle.at);
    return borrow(size, (at) => {
      answer(c.enlsvg_write_stored(this.#handle.at, at, size));
      return heap.u8.slice(at, at + size);
    });
  }

  /** From tiles to the source's units. */
  toWorld(point: Point): Point {
    return this.#convert(c.enlsvg_to_world, check.point(point, "point"));
  }

  /** From the source's units to tiles. */
  toTiles(point: Point): Point {
    return this.#convert(c.enlsvg_to_tiles, check.point(point, "point"));
  }

  /** A workspace for finding paths. Keep it: one serves any number of calls and units. */
  createQuery(options: QueryOptions = {}): Query {
    return new Query(this.#handle, options);
  }

  /** An empty set of obstacles. A query heeds it once it is that query's `obstacles`. */
  async createObstacles(options: ObstaclesOptions = {}): Promise<Obstacles> {
    return new Obstacles(this.#handle, options);
  }

  /** Frees the map, its queries and its obstacles now, rather than when they are collected. */
  dispose(): void {
    this.#handle.owner.free();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #convert(convert: C.Functions["enlsvg_to_world"], point: Point): Point {
    this.#handle.owner.check();
    convert(OUT, this.#handle.at, C.Point.write(heap, A, point));
    return C.Point.read(heap, OUT);
  }
}
