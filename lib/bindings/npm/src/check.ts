// WebAssembly turns any value into a number without complaint, so every argument passes here first.
import type { Point, Units } from "./types.js";

const POINT = "a point {x, y}";

export function refuse(name: string, expected: string): never {
  throw new TypeError(`${name} must be ${expected}`);
}

export function number(value: unknown, name: string): number {
  return typeof value === "number" ? value : refuse(name, "a number");
}

export function integer(value: unknown, name: string, least = 0, most = 2 ** 31 - 1): number {
  const given = number(value, name);
  if (Number.isInteger(given) && given >= least && given <= most) return given;
  throw new RangeError(`${name} must be a whole number from ${least} to ${most}, not ${given}`);
}

export function mask(value: unknown, name: string): number {
  // JavaScript's operators on bits give signed results.
  return integer(value, name, -(2 ** 31), 2 ** 32 - 1) >>> 0;
}

/** 1 for true, and 0 for false or nothing. */
export function flag(value: boolean | undefined, name: string): number {
  return choice(value ?? false, name, [false, true]);
}

export function uint64(value: unknown, name: string): bigint {
  const fits = typeof value === "bigint" && value === BigInt.asUintN(64, value);
  return fits ? value : refuse(name, "a bigint of 64 bits");
}

/** C keeps its ids under 2^53, so they are plain numbers here, which JSON can hold. */
export function id(value: unknown): bigint {
  return BigInt(integer(value, "id", 0, Number.MAX_SAFE_INTEGER));
}

/** A copy, so that no getter of the caller's runs once a call has begun. */
export function point(value: Point, name: string): Point {
  const x: unknown = value?.x;
  const y: unknown = value?.y;
  return typeof x === "number" && typeof y === "number" ? { x, y } : refuse(name, POINT);
}

export function list<T, U>(
  values: readonly T[],
  name: string,
  each: (value: T, name: string) => U,
): U[] {
  if (!Array.isArray(values)) refuse(name, "an array");
  const itemName = `each of ${name}`;
  const checked: U[] = [];
  for (const value of values) checked.push(each(value, itemName));
  return checked;
}

export function choice<T>(value: T, name: string, choices: readonly T[]): number {
  const index = choices.indexOf(value);
  return index >= 0 ? index : refuse(name, `one of ${JSON.stringify(choices)}`);
}

export function units(value: Units): number {
  return choice(value, "units", ["tiles", "source", "source-points"]);
}

/** A misspelt option would otherwise be passed over in silence. */
export function fields<T extends object>(value: T, name: string, known: (keyof T)[]): T {
  if (typeof value !== "object" || !value) refuse(name, "an object");
  for (const key in value) choice<keyof T>(key, `"${key}" in ${name}`, known);
  return value;
}

/** As C has it. */
export function text(value: unknown, name: string): Uint8Array {
  if (typeof value !== "string" || /[\0\p{Surrogate}]/u.test(value))
    refuse(name, "a string with no NUL or lone surrogate");
  return new TextEncoder().encode(`${value}\0`);
}

export function bytes(value: unknown, name: string): Uint8Array {
  if (ArrayBuffer.isView(value))
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  // Unlike instanceof, this holds for a buffer of another frame or context.
  return /ArrayBuffer]$/.test(Object.prototype.toString.call(value))
    ? new Uint8Array(value as ArrayBuffer)
    : refuse(name, "an ArrayBuffer or a Uint8Array");
}
