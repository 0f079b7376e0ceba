import { Request } from "./bake-request.js";
import type { BakeOptions, BakeSource } from "./bake-types.js";
import * as C from "./c.js";
import { Heap, type Module } from "./heap.js";
import { compile, once } from "./load.js";
import { NavMap } from "./map.js";
import { EnlsvgError, type Fault } from "./status.js";
import type { WasmSource } from "./types.js";

export type * from "./bake-types.js";

type Baker = Module & { progress_pointer(): number };

const FAULTS: Partial<Record<number, Fault>> = {
  [C.TOO_LARGE]: "too-large",
  [C.OUT_OF_MEMORY]: "out-of-memory",
};

function unused(): never {
  throw new Error("the baker has no files");
}

const load = once((source = new URL("./bake.wasm", import.meta.url)) => compile(source));

/** Loads the baker early, or from elsewhere than beside this module. A bake does so by itself. */
export async function initBaker(source?: WasmSource): Promise<void> {
  await load(source);
}

/**
 * Bakes a file, as `enlsvg-compile` would. The work runs on the calling thread, so give a large map
 * to a worker. Leave `source` as it is until the promise settles.
 */
export async function bakeBytes(
  source: BakeSource,
  options: BakeOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  // A memory never shrinks, so each bake has its own. A throw may then simply abandon it.
  const instance = await WebAssembly.instantiate(await load(), {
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
  const request = new Request(heap);
  const result = C.BakeResult.write(heap, heap.allocate(C.BakeResult.bytes));
  const settings = request.options(options, c.progress_pointer());
  const written = request.source(source);
  const status = options.agents
    ? c.enlsvg_bake_agents(...request.agents(options.agents, written), settings, result)
    : c.enlsvg_bake(written, settings, result);
  heap.refresh();
  const { message, bytes, sizeBytes } = C.BakeResult.read(heap, result);
  if (status) throw new EnlsvgError(FAULTS[status] ?? "bad-argument", message);
  return heap.u8.slice(bytes, bytes + sizeBytes);
}

/** As `bakeBytes()`, and opens the map. */
export async function bake(source: BakeSource, options: BakeOptions = {}): Promise<NavMap> {
  return NavMap.open(await bakeBytes(source, options));
}
