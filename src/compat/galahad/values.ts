/**
 * From the arguments of `solveLp` to a problem, with GALAHAD's rules for infinite and nearly equal bounds.
 * @module
 */
import { asListOf, invalid, notFinite, readBounds, readFinite } from "../../problem/fields.ts";
import { describe } from "../../problem/names.ts";
import { normalize } from "../../problem/normalize.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { LpaValues } from "./calls.ts";
import type { Pattern } from "./pattern.ts";

/** What each length is the number of. */
const ITEMS = { n: "variable", m: "row", entries: "entry" } as const;
type Size = keyof typeof ITEMS;

/** Validates the values. The bounds of the problem are copies, which the caller may change. */
export function readValues(values: LpaValues, pattern: Pattern, infinity: number): NormalProblem {
  for (const [field, imported] of [["n", pattern.n], ["m", pattern.m], ["a_ne", pattern.entries]] as const) {
    if ((values[field] ?? imported) === imported) continue;
    throw invalid(field, `must be ${imported}, as imported, received ${describe(values[field])}`);
  }
  if (!Number.isFinite(values.f)) throw notFinite("f", values.f);
  const bounds = (field: "c_l" | "c_u" | "x_l" | "x_u", size: Size, none: number) => {
    const list = listOf(values, field, pattern, size);
    return readBounds(list, field, list.length, none, labelOf(size)).map((bound) =>
      bound * Math.sign(none) >= infinity ? none : bound
    );
  };
  return normalize({
    cost: readVector(values, "g", pattern, "n"),
    offset: values.f,
    matrix: pattern.matrix(readVector(values, "A_val", pattern, "entries")),
    rowLower: bounds("c_l", "m", -Infinity),
    rowUpper: bounds("c_u", "m", Infinity),
    colLower: bounds("x_l", "n", -Infinity),
    colUpper: bounds("x_u", "n", Infinity),
  });
}

/** One of the arrays of finite numbers. */
export function readVector(values: LpaValues, field: keyof LpaValues, pattern: Pattern, size: Size): Float64Array {
  return readFinite(listOf(values, field, pattern, size), field, labelOf(size));
}

function listOf(values: LpaValues, field: keyof LpaValues, pattern: Pattern, size: Size): ArrayLike<unknown> {
  const given = pattern[size] === 0 ? values[field] ?? [] : values[field];
  return asListOf(given, field, pattern[size], `one for each ${ITEMS[size]} imported`);
}

function labelOf(size: Size): (position: number) => string {
  return (position) => `${ITEMS[size]} ${position}, counting from 0`;
}

/** Names the first two bounds that cross by more than `tolerance`, if any do. */
export function findCrossedBounds(problem: NormalProblem, tolerance: number): string | undefined {
  for (const [name, lower, upper] of pairsOfBounds(problem)) {
    const k = lower.findIndex((bound, k) => bound - upper[k] > tolerance);
    if (k >= 0) return `Inconsistent bounds: ${name}_l[${k}] = ${lower[k]} is above ${name}_u[${k}] = ${upper[k]}`;
  }
}

/** Sets two bounds that differ by no more than `tolerance` to their mean, and counts such pairs. */
export function mergeCloseBounds(tolerance: number, problem: NormalProblem): number {
  let merged = 0;
  for (const [, lower, upper] of pairsOfBounds(problem)) {
    for (let k = 0; k < lower.length; k++) {
      if (lower[k] === upper[k] || Math.abs(upper[k] - lower[k]) > tolerance) continue;
      lower[k] = upper[k] = (lower[k] + upper[k]) / 2;
      merged++;
    }
  }
  return merged;
}

function pairsOfBounds(problem: NormalProblem): [name: string, lower: Float64Array, upper: Float64Array][] {
  return [["x", problem.colLower, problem.colUpper], ["c", problem.rowLower, problem.rowUpper]];
}
