/**
 * Numbers in JSON, which has no infinity or NaN: the infinities travel as `"Infinity"` and `"-Infinity"`, NaN as `null`.
 * @module
 */
import { InputError } from "./errors.ts";
import { describe } from "./names.ts";
import type { Problem } from "./problem.ts";

/** A number as JSON can carry it. */
export type JsonNumber = number | "Infinity" | "-Infinity" | null;

const NUMERIC_FIELDS = ["cost", "offset", "rowLower", "rowUpper", "colLower", "colUpper"];

/** The JSON form of one number. */
export function toJsonNumber(x: number): JsonNumber {
  if (Number.isFinite(x)) return x;
  return x > 0 ? "Infinity" : x < 0 ? "-Infinity" : null;
}

/** The JSON form of a plain or typed array of numbers. */
export function toJsonList(array: ArrayLike<number>): JsonNumber[] {
  const list = new Array<JsonNumber>(array.length);
  for (let k = 0; k < list.length; k++) list[k] = toJsonNumber(array[k]);
  return list;
}

/** Turns a spelt-out infinity, alone or in a list, into a number. Anything else is left for validation to judge. */
export function reviveInfinities(value: unknown): unknown {
  return Array.isArray(value) ? value.map(reviveInfinity) : reviveInfinity(value);
}

function reviveInfinity(value: unknown): unknown {
  return value === "Infinity" ? Infinity : value === "-Infinity" ? -Infinity : value;
}

/** The problem that parsed JSON stands for. It is validated, like any other, by the function that it is given to. */
export function problemFromJson(value: unknown): Problem {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new InputError(`Invalid problem: expected an object, received ${describe(value)}`);
  }
  const problem: Record<string, unknown> = { ...value };
  for (const field of NUMERIC_FIELDS) {
    if (field in problem) problem[field] = reviveInfinities(problem[field]);
  }
  return problem as unknown as Problem;
}
