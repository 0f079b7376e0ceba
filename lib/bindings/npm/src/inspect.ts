// What a map holds, for drawing it. This follows the file's insides, and may change with them.
import * as C from "./c.js";
import * as check from "./check.js";
import { Heap, type Module } from "./heap.js";
import { compile, once } from "./load.js";
import { NavMap } from "./map.js";
import { EnlsvgError } from "./status.js";
import type { WasmSource } from "./types.js";

/** The level of the edges that lie on taut cycles, above every finite one. */
export const LEVEL_W = 0xffffffff;

export interface Figures {
  /** In tiles: x and y of each corner, so four numbers a segment and six a triangle. */
  points: Float64Array;
  /** One for each segment or triangle. */
  values: Uint32Array;
}

/** With all doors open, no obstacles, and the walls grown by the agent. */
export interface Inspection {
  /** The sparse visibility graph. A value is a level from 1, or `LEVEL_W`. */
  edges: Figures;
  /** The skip network, by the vertices that each of its edges joins. */
  skipEdges: Figures;
  /** The boundary of the floor, which lies to the right on the screen. A value is a region. */
  walls: Figures;
  /** They tile the floor. A value is a region. */
  triangles: Figures;
  /** The boundaries of the zones: parts of the floor under the same doors. A value is a zone. */
  zoneSides: Figures;
  /** For each door, the zones that it covers. */
  doorZones: number[][];
}

type Inspector = Module & { visit(file: number, fileBytes: number): number };

const TRIANGLES = 4;

const load = once((source = new URL("./inspect.wasm", import.meta.url)) => compile(source));

/** Loads the inspector early, or from elsewhere than beside this module. */
export async function initInspector(source?: WasmSource): Promise<void> {
  await load(source);
}

export async function inspect(map: NavMap): Promise<Inspection> {
  if (!(map instanceof NavMap)) check.refuse("map", "a NavMap");
  const bytes = map.bytes();
  const doorZones = map.doors.map((): number[] => []);
  const lists = Array.from({ length: 5 }, () => ({
    points: [] as number[],
    values: [] as number[],
  }));
  const add = (list: number, value: number, corners: C.Point[]): void => {
    for (const { x, y } of corners) lists[list].points.push(x, y);
    lists[list].values.push(value);
  };
  const instance = await WebAssembly.instantiate(await load(), {
    env: {
      opened: () => heap.refresh(),
      segment: (list: number, a: number, b: number, value: number) =>
        add(list, value, [C.Point.read(heap, a), C.Point.read(heap, b)]),
      triangle: (_: number, at: number, region: number) =>
        add(TRIANGLES, region, heap.points(at, 3)),
      cover: (_: number, door: number, zone: number) => doorZones[door].push(zone),
    },
  });
  const c = instance.exports as unknown as Inspector;
  const heap: Heap = new Heap(c);
  if (c.visit(heap.copy(bytes), bytes.length))
    throw new EnlsvgError("out-of-memory", "there is no memory to open the map again");
  const [edges, skipEdges, walls, zoneSides, triangles] = lists.map(({ points, values }) => ({
    points: Float64Array.from(points),
    values: Uint32Array.from(values),
  }));
  return { edges, skipEdges, walls, triangles, zoneSides, doorZones };
}
