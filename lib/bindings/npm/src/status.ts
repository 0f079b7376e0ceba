/** By their numbers in C. */
export const ANSWERS = [
  "ok",
  "partial",
  "unreachable",
  "start-blocked",
  "goal-blocked",
  "outside",
  "obstructed",
  "not-found",
  "stale",
  "pending",
] as const;

/** An answer to a query. No query throws one. */
export type Status = (typeof ANSWERS)[number];

/**
 * The names of enlsvg.h; "bad-input" for a file that enlsvg-compile cannot read, bake or write; and
 * "disposed" for an object that is used after `dispose()`.
 */
export type Fault =
  | "bad-argument"
  | "not-square"
  | "full"
  | "bad-shape"
  | "not-diggable"
  | "mixed-units"
  | "not-found"
  | "outside"
  | "start-blocked"
  | "not-a-set"
  | "not-a-crowd"
  | "other-map"
  | "not-a-map"
  | "truncated"
  | "bad-hash"
  | "corrupt"
  | "newer-version"
  | "unknown-section"
  | "io-error"
  | "too-large"
  | "out-of-memory"
  | "cancelled"
  | "bad-input"
  | "disposed";

/** A fault of a call, a file or a bake. An argument of the wrong type is a TypeError instead. */
export class EnlsvgError extends Error {
  override readonly name = "EnlsvgError";

  constructor(
    readonly code: Fault,
    message: string,
  ) {
    super(`${code}: ${message}`);
  }
}
