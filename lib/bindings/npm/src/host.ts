// What compile.wasm imports: the calls of lib/os/node/host.h, and the few of WASI that its C
// library makes on descriptors. Node's own WASI is experimental, and takes no path of Windows.
import * as fs from "node:fs";
import * as path from "node:path";
import * as tty from "node:tty";
import { Heap, type Module } from "./heap.js";

type Program = Module & {
  _start(): void;
  __indirect_function_table: WebAssembly.Table;
};

/** Takes what the program writes to a standard stream. The bytes last until it returns. */
export type Listener = (bytes: Uint8Array) => void;

export interface Settings {
  /** By descriptor. A stream with no listener is the process's own. */
  listeners?: Partial<Record<number, Listener>>;
  /** The terminal's width. */
  columns?: number;
  /** Called before a temporary file is made. */
  onTemporary?: (path: string) => void;
}

/** WASI's numbers. Any other cause is an EIO. */
const ERRORS: Record<string, number> = {
  EACCES: 2,
  EBADF: 8,
  EBUSY: 10,
  EDQUOT: 19,
  EEXIST: 20,
  EFBIG: 22,
  EINVAL: 28,
  EIO: 29,
  EISDIR: 31,
  ELOOP: 32,
  ENAMETOOLONG: 37,
  ENOENT: 44,
  ENOSPC: 51,
  ENOTDIR: 54,
  EPERM: 63,
  EPIPE: 64,
  EROFS: 69,
  ESPIPE: 70,
};
const FDSTAT_BYTES = 24;

class Exit {
  constructor(readonly status: number) {}
}
const ESCAPE = Symbol("escape");

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException)?.code;

/** Makes each call give 0, or the number of the system's error that it throws. */
function withStatuses(
  calls: Record<string, (...values: never[]) => unknown>,
): WebAssembly.ModuleImports {
  const wrap =
    (call: (...values: never[]) => unknown) =>
    (...values: never[]): number => {
      try {
        call(...values);
        return 0;
      } catch (error) {
        const code = codeOf(error);
        if (!code?.match(/^E[A-Z]+$/)) throw error;
        return ERRORS[code] ?? ERRORS.EIO;
      }
    };
  return Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, wrap(call)]));
}

/** Node may have made a pipe non-blocking, and Windows ends one with an error. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) === "EOF") return 0;
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** One run of the program. */
class Host {
  readonly #words: Uint8Array[];
  readonly #settings: Settings;
  readonly #open = new Set<number>();
  #program!: Program;
  #memory!: Heap;

  constructor(words: string[], settings: Settings) {
    this.#words = words.map((word) => Buffer.from(`${word}\0`));
    this.#settings = settings;
  }

  async run(module: WebAssembly.Module): Promise<number> {
    const imports = { host: this.#host(), wasi_snapshot_preview1: this.#wasi() };
    this.#program = (await WebAssembly.instantiate(module, imports)).exports as unknown as Program;
    this.#memory = new Heap(this.#program);
    try {
      this.#program._start();
      return 0;
    } catch (error) {
      if (error instanceof Exit) return error.status;
      throw error;
    } finally {
      this.#open.forEach((descriptor) => fs.closeSync(descriptor));
    }
  }

  get #heap(): Heap {
    this.#memory.refresh();
    return this.#memory;
  }

  #put(at: number, value: number): void {
    this.#heap.u32[at >> 2] = value;
  }

  #putText(at: number, text: string): void {
    this.#put(at, this.#heap.copy(Buffer.from(`${text}\0`)));
  }

  #putFacts(at: number, facts: fs.BigIntStats): void {
    const kind = facts.isFile() ? 0n : facts.isDirectory() ? 1n : 2n;
    this.#heap.u64.set([kind, facts.size, facts.dev, facts.ino], at >> 3);
  }

  #fromUtf16(at: number, size: number, isBigEndian: number): number {
    const heap = this.#heap;
    const decoder = new TextDecoder(isBigEndian ? "utf-16be" : "utf-16le", {
      fatal: true,
      ignoreBOM: true,
    });
    let text: Buffer;
    try {
      text = Buffer.from(`${decoder.decode(heap.u8.subarray(at, at + heap.uint(size)))}\0`);
    } catch {
      return 0;
    }
    this.#put(size, text.length - 1);
    return heap.copy(text);
  }

  /** The first piece of a list that has room. The C library asks again for the rest. */
  #firstPiece(list: number, count: number): Uint8Array {
    const heap = this.#heap;
    for (let at = list; at < list + 8 * count; at += 8)
      if (heap.uint(at + 4))
        return heap.u8.subarray(heap.uint(at), heap.uint(at) + heap.uint(at + 4));
    return new Uint8Array();
  }

  #host(): WebAssembly.ModuleImports {
    const text = (at: number): string => this.#heap.text(at);
    return {
      ...withStatuses({
        examine: (name: number, facts: number) =>
          this.#putFacts(facts, fs.statSync(text(name), { bigint: true })),
        examine_descriptor: (descriptor: number, facts: number) =>
          this.#putFacts(facts, fs.fstatSync(descriptor, { bigint: true })),
        open: (name: number, flags: number, out: number) => {
          if (text(flags) === "wx") this.#settings.onTemporary?.(text(name));
          const descriptor = fs.openSync(text(name), text(flags));
          this.#open.add(descriptor);
          this.#put(out, descriptor);
        },
        real_path: (name: number, out: number) =>
          this.#putText(out, fs.realpathSync.native(text(name))),
        link_target: (name: number, out: number) => {
          const target = fs.readlinkSync(text(name));
          const folder = path.isAbsolute(target) ? "" : path.dirname(text(name)) + path.sep;
          this.#putText(out, folder + target);
        },
        can_write: (name: number) => fs.accessSync(text(name), fs.constants.W_OK),
        make_folder: (name: number) => fs.mkdirSync(text(name)),
        list_folder: (name: number, out: number) =>
          this.#putText(out, [...fs.readdirSync(text(name)), ""].join("/")),
        copy_mode: (name: number, descriptor: number) =>
          fs.fchmodSync(descriptor, fs.statSync(text(name)).mode & 0o777),
        rename: (name: number, target: number) => fs.renameSync(text(name), text(target)),
        remove: (name: number) => fs.unlinkSync(text(name)),
      }),
      columns: (descriptor: number) =>
        this.#settings.listeners || !tty.isatty(descriptor) ? -1 : (this.#settings.columns ?? 0),
      from_utf16: this.#fromUtf16.bind(this),
      is_windows: () => process.platform === "win32",
      ignores_case: () => ["win32", "darwin"].includes(process.platform),
      attempt: (run: number, context: number) => {
        try {
          return this.#program.__indirect_function_table.get(run)(context);
        } catch (error) {
          if (error !== ESCAPE) throw error;
          return false;
        }
      },
      escape: () => {
        throw ESCAPE;
      },
    };
  }

  #wasi(): WebAssembly.ModuleImports {
    return {
      ...withStatuses({
        args_sizes_get: (count: number, bytes: number) => {
          this.#put(count, this.#words.length);
          this.#put(bytes, Buffer.concat(this.#words).length);
        },
        args_get: (list: number, at: number) =>
          this.#words.forEach((word, index) => {
            this.#put(list + 4 * index, at);
            this.#heap.u8.set(word, at);
            at += word.length;
          }),
        environ_sizes_get: (count: number, bytes: number) =>
          [count, bytes].forEach((at) => this.#put(at, 0)),
        environ_get: () => {},
        clock_time_get: (_clock: number, _precision: bigint, out: number) =>
          (this.#heap.u64[out >> 3] = process.hrtime.bigint()),
        random_get: (at: number, bytes: number) =>
          crypto.getRandomValues(this.#heap.u8.subarray(at, at + bytes)),
        fd_fdstat_get: (_descriptor: number, out: number) =>
          this.#heap.u8.fill(0, out, out + FDSTAT_BYTES),
        fd_read: (descriptor: number, list: number, count: number, out: number) => {
          const piece = this.#firstPiece(list, count);
          this.#put(
            out,
            patiently(() => fs.readSync(descriptor, piece)),
          );
        },
        fd_write: (descriptor: number, list: number, count: number, out: number) => {
          const piece = this.#firstPiece(list, count);
          const listen = this.#settings.listeners?.[descriptor];
          listen?.(piece);
          this.#put(out, listen ? piece.length : patiently(() => fs.writeSync(descriptor, piece)));
        },
        fd_sync: fs.fsyncSync,
        fd_close: (descriptor: number) => this.#open.delete(descriptor) && fs.closeSync(descriptor),
      }),
      fd_seek: () => ERRORS.ESPIPE,
      fd_fdstat_set_flags: () => ERRORS.EINVAL,
      proc_exit: (status: number) => {
        throw new Exit(status);
      },
    };
  }
}

let loading: Promise<WebAssembly.Module> | undefined;

/** Runs enlsvg-compile, and gives its exit status. */
export async function runCompiler(words: string[], settings: Settings): Promise<number> {
  loading ??= WebAssembly.compile(fs.readFileSync(new URL("./compile.wasm", import.meta.url)));
  return new Host(["enlsvg-compile", ...words], settings).run(await loading);
}
