/**
 * Numbers in JSON, which has no infinity or NaN: the infinities travel as `"Infinity"` and `"-Infinity"`, NaN as `null`.
 * @module
 */
import { invalid } from "./fields.ts";
import { describe } from "./names.ts";
import type { NormalProblem, Problem } from "./problem.ts";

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
    throw invalid([], `expected an object, received ${describe(value)}`);
  }
  const problem: Record<string, unknown> = { ...value };
  for (const field of NUMERIC_FIELDS) {
    if (field in problem) problem[field] = reviveInfinities(problem[field]);
  }
  return problem as unknown as Problem;
}

/** Gives a problem a hidden `toJSON`, whose plain lists `solve` takes as they are parsed. No bound is then `null`. */
export function withToJson<T extends NormalProblem>(problem: T): T {
  return Object.defineProperty(problem, "toJSON", { value: plainProblem, configurable: true, writable: true });
}

function plainProblem(this: NormalProblem): object {
  const plain = (record: object) => mapValues(record, (value) => isTyped(value) ? Array.from(value) : value);
  return { ...plain(this), matrix: Array.isArray(this.matrix) ? this.matrix : plain(this.matrix) };
}

function isTyped(value: unknown): value is Float64Array {
  return ArrayBuffer.isView(value);
}

/** A copy that has lost its `toJSON` is written with each typed array as `{ "0": …, "1": … }`. This reads those. */
export function withListsRevived(problem: Problem): Problem {
  if (!isWrittenTypedArray(problem.cost)) return problem;
  const revived = (record: object) =>
    mapValues(record, (item) => isWrittenTypedArray(item) ? Object.values(item) : item);
  const { matrix } = problem, hasFormat = typeof matrix === "object" && matrix !== null && "format" in matrix;
  return { ...revived(problem), ...(hasFormat && { matrix: revived(matrix) }) } as Problem;
}

function isWrittenTypedArray(value: unknown): value is object {
  if (typeof value !== "object" || value === null || "length" in value || Symbol.iterator in value) return false;
  return Object.keys(value).every((key, k) => key === String(k));
}

function mapValues(record: object, change: (value: unknown) => unknown): object {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}
