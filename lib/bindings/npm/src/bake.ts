import { Request } from "./bake-request.js";
import type { BakeOptions, BakeSource, SnapshotOptions } from "./bake-types.js";
import * as C from "./c.js";
import * as check from "./check.js";
import { Heap, type Module } from "./heap.js";
import { compile, once } from "./load.js";
import { NavMap } from "./map.js";
import { roomOf } from "./obstacles.js";
import { EnlsvgError, type Fault } from "./status.js";
import type { Snapshot, WasmSource } from "./types.js";

export type * from "./bake-types.js";

type Baker = Module & { progress_pointer(): number };

const FAULTS: Partial<Record<number, Fault>> = {
  [C.TOO_LARGE]: "too-large",
  [C.OUT_OF_MEMORY]: "out-of-memory",
};

function fault(status: number, message: string): EnlsvgError {
  return new EnlsvgError(FAULTS[status] ?? "bad-argument", message);
}

function unused(): never {
  throw new Error("the baker has no files");
}

const load = once((source = new URL("./bake.wasm", import.meta.url)) => compile(source));

/** Loads the baker early, or from elsewhere than beside this module. A bake does so by itself. */
export async function initBaker(source?: WasmSource): Promise<void> {
  await load(source);
}

// A snapshot points into its map, so this module has the runtime and the baker in one memory.
const loadBoth = once((source = new URL("./snapshot.wasm", import.meta.url)) => compile(source));

/** As `initBaker()`, for `bakeSnapshot()`. */
export async function initSnapshotBaker(source?: WasmSource): Promise<void> {
  await loadBoth(source);
}

/**
 * Bakes a file, as `enlsvg-compile` would. The work runs on the calling thread, so give a large map
 * to a worker. Leave `source` as it is until the promise settles.
 */
export async function bakeBytes(
  source: BakeSource,
  options: BakeOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return run(await load(), options, (c, heap, settings, result) => {
    const request = new Request(heap);
    const written = request.source(source);
    return options.agents
      ? c.enlsvg_bake_agents(...request.agents(options.agents, written), settings, result)
      : c.enlsvg_bake(written, settings, result);
  });
}

/**
 * As `bakeBytes()`, for a set's `snapshot()`: what was dug is floor, obstacles are walls, and gates
 * are left out. The doors, links, costs and agent stay.
 */
export async function bakeSnapshot(
  snapshot: Snapshot,
  options: SnapshotOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  check.fields(snapshot, "snapshot", ["map", "set", "room"]);
  const file = check.bytes(snapshot.map, "snapshot.map");
  const saved = check.bytes(snapshot.set, "snapshot.set");
  return run(await loadBoth(), options, (c, heap, settings, result) => {
    const out = heap.allocate(Uint32Array.BYTES_PER_ELEMENT);
    const made = (status: number): number => {
      heap.refresh();
      if (status) throw fault(status, `snapshot: ${heap.text(c.enlsvg_status_message(status))}`);
      return heap.uint(out);
    };
    const room = C.ObstaclesRoom.write(
      heap,
      heap.allocate(C.ObstaclesRoom.bytes),
      roomOf(snapshot.room),
    );
    const { map } = C.OwnedMap.read(
      heap,
      made(c.enlsvg_new_agent_map(heap.copy(file), file.length, 0, 0, out, 0)),
    );
    const { set } = C.OwnedObstacles.read(heap, made(c.enlsvg_new_obstacles_for(map, room, out)));
    made(c.enlsvg_load_obstacles(set, heap.copy(saved), saved.length));
    const taken = C.OwnedSnapshot.read(heap, made(c.enlsvg_new_snapshot(set, out)));
    return c.enlsvg_bake_snapshot(taken.snapshot, settings, result);
  });
}

async function run(
  module: WebAssembly.Module,
  options: BakeOptions,
  call: (c: Baker, heap: Heap, settings: number, result: number) => number,
): Promise<Uint8Array<ArrayBuffer>> {
  // A memory never shrinks, so each bake has its own. A throw may then simply abandon it.
  const instance = await WebAssembly.instantiate(module, {
    // The C library's snprintf() links these, and never calls them.
    wasi_snapshot_preview1: { fd_close: unused, fd_seek: unused, fd_write: unused },
    env: {
      progress(_: number, stage: number, fraction: number): number {
        heap.refresh();
        options.onProgress?.(heap.text(stage), fraction);
        return 0;
      },
    },
  });
  const c = instance.exports as unknown as Baker;
  const heap: Heap = new Heap(c);
  const result = C.BakeResult.write(heap, heap.allocate(C.BakeResult.bytes));
  const status = call(c, heap, new Request(heap).options(options, c.progress_pointer()), result);
  heap.refresh();
  const { message, bytes, sizeBytes } = C.BakeResult.read(heap, result);
  if (status) throw fault(status, message);
  return heap.u8.slice(bytes, bytes + sizeBytes);
}

/** As `bakeBytes()`, and opens the map. */
export async function bake(source: BakeSource, options: BakeOptions = {}): Promise<NavMap> {
  return NavMap.open(await bakeBytes(source, options));
}
