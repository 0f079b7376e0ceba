// The one instance of the runtime that all of a thread's maps share, and who owns its memory.
import * as C from "./c.js";
import { Heap, type Module } from "./heap.js";
import { compile, once } from "./load.js";
import { ANSWERS, EnlsvgError, type Fault, type Status } from "./status.js";
import type { WasmSource } from "./types.js";

/** @internal */
export let c: Module;
/** @internal */
export let heap: Heap;
/** @internal Room for a call's two points, and for two of its outputs. */
export let A: number, B: number, OUT: number, OUT2: number;

const OUTPUT_BYTES = 512;

const start = once(async (source = new URL("./runtime.wasm", import.meta.url)) => {
  const { exports } = await WebAssembly.instantiate(await compile(source));
  c = exports as unknown as Module;
  heap = new Heap(c);
  [A, B] = [heap.allocate(C.Point.bytes), heap.allocate(C.Point.bytes)];
  [OUT, OUT2] = [heap.allocate(OUTPUT_BYTES), heap.allocate(OUTPUT_BYTES)];
});

/**
 * Loads the runtime. Opening a map does so by itself: call this first only to load it early, or
 * where `runtime.wasm` does not lie beside this module.
 */
export function init(source?: WasmSource): Promise<void> {
  return start(source);
}

/** @deprecated It only waits for `init()`: obstacles and links are in `runtime.wasm`. */
export const initExtras: (source?: WasmSource) => Promise<void> = () => start();

/** @internal Gives an answer, or throws a fault. The call may have grown the memory. */
export function answer(status: number, badArgument?: string): Status {
  heap.refresh();
  return ANSWERS[status] ?? fail(status, status === C.BAD_ARGUMENT ? badArgument : undefined);
}

/** @internal */
export function fail(status: number, cause = heap.text(c.enlsvg_status_message(status))): never {
  throw new EnlsvgError(heap.text(c.enlsvg_status_name(status)) as Fault, cause);
}

/** @internal Room that is too much to keep between calls, or that no other call may use meanwhile. */
export function borrow<T>(bytes: number, use: (at: number) => T): T {
  const at = heap.allocate(bytes);
  try {
    return use(at);
  } finally {
    c.free(at);
  }
}

let scratch = 0;
let scratchBytes = 0;

/** @internal Room for one call's arrays. */
export function room(bytes: number): number {
  if (bytes >= scratchBytes) {
    const at = heap.allocate(bytes + 1);
    c.free(scratch);
    [scratch, scratchBytes] = [at, bytes + 1];
  }
  return scratch;
}

/** @internal Copies into that room. */
export function putBytes({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
  const at = room(byteLength);
  heap.u8.set(new Uint8Array(buffer, byteOffset, byteLength), at);
  return at;
}

/** @internal Has a call that sets a count at OUT fill that room, however many items it has. */
export function listed(
  itemBytes: number,
  list: (at: number, capacity: number) => number,
): [at: number, count: number] {
  let status = list(room(0), Math.floor(scratchBytes / itemBytes));
  if (status === C.SHORT_BUFFER) status = list(room(itemBytes * heap.uint(OUT)), heap.uint(OUT));
  return [scratch, answer(status) === "ok" ? heap.uint(OUT) : 0];
}

/** @internal */
export function saved(
  save: C.Functions["enlsvg_crowd_save"],
  object: number,
): Uint8Array<ArrayBuffer> {
  const [at, count] = listed(1, (at, capacity) => save(object, at, capacity, OUT));
  return heap.u8.slice(at, at + count);
}

/** @internal One of the objects of enlsvg_owned.h. */
export interface Kind {
  name: string;
  bytes(at: number): number;
  free(at: number): void;
}

const owners = new Set<Owner>();
const collected = new FinalizationRegistry<Owner>((owner) => owner.free());

/** The bytes that this thread's maps, queries, obstacles, fields and crowds hold. */
export function memoryInUse(): number {
  return [...owners].reduce((sum, { kind, at }) => sum + kind.bytes(at), 0);
}

/** @internal Holds a C object until its wrapper, or its map, is disposed of or collected. */
export class Owner {
  #alive = true;
  readonly #children = new Set<Owner>();
  readonly #parent: Owner | undefined;

  constructor(
    wrapper: object,
    readonly kind: Kind,
    readonly at: number,
    parent?: Owner,
  ) {
    this.#parent = parent;
    if (parent) parent.#children.add(this);
    owners.add(this);
    collected.register(wrapper, this, this);
  }

  check(): void {
    if (!this.#alive)
      throw new EnlsvgError("disposed", `the ${this.kind.name} can no longer be used`);
  }

  /** Frees the object if `setUp` throws. */
  guard(setUp: () => void): void {
    try {
      setUp();
    } catch (error) {
      this.free();
      throw error;
    }
  }

  free(): void {
    if (!owners.delete(this)) return;
    this.#alive = false;
    for (const child of this.#children) child.free();
    this.kind.free(this.at);
    if (this.#parent) this.#parent.#children.delete(this);
    collected.unregister(this);
  }
}

/** @internal What a map shares with its queries and sets, and not with its users. */
export interface MapHandle {
  map: { readonly doors: readonly string[]; toStored(): Uint8Array<ArrayBuffer> };
  at: number;
  owner: Owner;
}
