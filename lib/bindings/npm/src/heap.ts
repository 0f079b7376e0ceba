import * as C from "./c.js";
import { EnlsvgError } from "./status.js";

/** A module's exports. Pointers and structs are addresses. */
export interface Module extends C.Functions {
  memory: WebAssembly.Memory;
  malloc(bytes: number): number;
  free(at: number): void;
}

/** A module's memory. Its views are made again when it has grown, so keep none across a call. */
export class Heap implements C.Memory {
  u8 = new Uint8Array();
  i32 = new Int32Array();
  u32 = new Uint32Array();
  u64 = new BigUint64Array();
  f64 = new Float64Array();
  readonly #c: Module;

  constructor(c: Module) {
    this.#c = c;
    this.refresh();
  }

  refresh(): void {
    if (this.u8.length) return;
    const { buffer } = this.#c.memory;
    this.u8 = new Uint8Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.u32 = new Uint32Array(buffer);
    this.u64 = new BigUint64Array(buffer);
    this.f64 = new Float64Array(buffer);
  }

  allocate(bytes: number): number {
    const at = bytes < 2 ** 31 ? this.#c.malloc(bytes || 1) : 0;
    this.refresh();
    if (!at) throw new EnlsvgError("out-of-memory", "WebAssembly's memory cannot grow that far");
    return at;
  }

  copy(items: ArrayBufferView): number {
    const at = this.allocate(items.byteLength);
    this.u8.set(new Uint8Array(items.buffer, items.byteOffset, items.byteLength), at);
    return at;
  }

  uint(at: number): number {
    return this.u32[at >> 2];
  }

  double(at: number): number {
    return this.f64[at >> 3];
  }

  doubles(at: number, count: number): Float64Array<ArrayBuffer> {
    return this.f64.slice(at >> 3, (at >> 3) + count);
  }

  points(at: number, count: number): C.Point[] {
    const points = new Array<C.Point>(count);
    for (let index = 0; index < count; index++)
      points[index] = C.Point.read(this, at + C.Point.bytes * index);
    return points;
  }

  putPoints(at: number, points: readonly C.Point[]): number {
    points.forEach((point, index) => C.Point.write(this, at + C.Point.bytes * index, point));
    return at;
  }

  text(at: number): string {
    const bytes = this.u8.subarray(at, this.u8.indexOf(0, at));
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  }
}
