// enlsvg-compile for build scripts and servers. It needs Node's files, so no browser may import it.
import { fileURLToPath } from "node:url";
import * as check from "./check.js";
import { runCompiler } from "./host.js";
import { NavMap } from "./map.js";
import { EnlsvgError } from "./status.js";

export type FlagValue = string | number | boolean | readonly (string | number)[] | undefined;

/**
 * The flags of `enlsvg-compile --help`, in camel case: `{ layer: "walls", agentRadius: "6px" }`.
 * `true` gives a flag that takes no value, and an array gives a flag several times.
 */
export interface Flags {
  /** The rules that `--or` would part. What any of them picks, blocks. */
  rules?: readonly Flags[];
  [flag: string]: FlagValue | readonly Flags[];
}

/** The flags whose one value is a list, and what parts its items. */
const SEPARATORS: Partial<Record<string, string>> = { values: ",", origin: ",", tileSize: "x" };

function word(value: unknown, name: string): string {
  const fits = typeof value === "number" || (typeof value === "string" && !value.includes("\0"));
  return fits ? String(value) : check.refuse(name, "a number, or a string with no NUL");
}

function wordsOf(flags: Flags, name = "flags"): string[] {
  if (typeof flags !== "object" || !flags || Array.isArray(flags)) check.refuse(name, "an object");
  const { rules = [], ...rest } = flags;
  const words = Object.entries(rest).flatMap(([key, value]) => {
    const flag = `--${key.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
    if (value === undefined || typeof value === "boolean") return value ? [flag] : [];
    const items = [value].flat().map((item) => word(item, key));
    if (!items.length) check.refuse(key, "at least one value");
    const separator = SEPARATORS[key];
    return (separator ? [items.join(separator)] : items).map((item) => `${flag}=${item}`);
  });
  const ruleWords = check.list(rules, "rules", wordsOf).flatMap((rule) => ["--or", ...rule]);
  const hasOwnRule = words.some((word) => /^--(layer|property|shapes|values)/.test(word));
  return [...words, ...ruleWords.slice(hasOwnRule ? 0 : 1)];
}

async function run(maps: readonly (string | URL)[], flags: string[]): Promise<Uint8Array> {
  const paths = maps.map((map) =>
    map instanceof URL ? fileURLToPath(map) : word(map, "a map's path"),
  );
  const output: Uint8Array[] = [];
  const errors: Uint8Array[] = [];
  const status = await runCompiler(["-q", ...flags, "--", ...paths], {
    listeners: {
      1: (bytes) => output.push(Buffer.from(bytes)),
      2: (bytes) => errors.push(Buffer.from(bytes)),
    },
  });
  const message = Buffer.concat(errors).toString().trimEnd();
  if (status) throw new EnlsvgError(status === 1 ? "bad-input" : "bad-argument", message);
  if (message) console.warn(message);
  return Buffer.concat(output);
}

/**
 * Bakes maps, or folders of them, to the `output` or `outDir` of `flags`. Warnings go to
 * `console.warn()`. The work runs on the calling thread.
 */
export async function compile(
  maps: string | URL | readonly (string | URL)[],
  flags: Flags,
): Promise<void> {
  await run([maps].flat(), wordsOf(flags));
}

/** Bakes a file of Tiled, LDtk, ROS or any other format that `enlsvg-compile` reads, and opens it. */
export async function bakeFile(map: string | URL, flags: Flags = {}): Promise<NavMap> {
  return NavMap.open(await run([map], [...wordsOf(flags), "--output=-"]));
}
