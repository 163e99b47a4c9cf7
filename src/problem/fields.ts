/**
 * Validation of a problem's lists: numbers, indices and bounds. Each reader returns a typed array, which is the
 * caller's own when that needs no change.
 * @module
 */
import { type Field, fieldError, type InputError, pathOf } from "./errors.ts";
import { INFINITE_BOUND } from "./limits.ts";
import { describe } from "./names.ts";

/** Says which row or column a position in a list stands for. */
export type Label = (position: number) => string;

/** The error for a fault in a problem. */
export function invalid(field: Field, reason: string): InputError {
  return fieldError("Invalid problem", field, reason);
}

/** Whether `value` is a plain array, a typed array or another object with a length. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  if (typeof value !== "object" || value === null) return false;
  const length = (value as ArrayLike<unknown>).length;
  return Number.isInteger(length) && length >= 0;
}

/** Returns `value` if it is a list of at most `limit` items. */
export function asList(value: unknown, field: Field, limit: number): ArrayLike<unknown> {
  if (!isList(value)) throw invalid(field, `must be an array, received ${describe(value)}`);
  if (value.length > limit) throw invalid(field, `has ${value.length} items, more than the limit of ${limit}`);
  return value;
}

/** Returns `value` if it is a list of just `length` items. `reason` says why it must be. */
export function asListOf(value: unknown, field: Field, length: number, reason: string): ArrayLike<unknown> {
  const list = asList(value, field, Infinity);
  if (list.length !== length) throw invalid(field, `must have length ${length} (${reason}), received ${list.length}`);
  return list;
}

/** The error for an item that should have been a finite number. */
export function notFinite(field: Field, value: unknown, label?: string): InputError {
  return invalid(field, `${aside(label)}must be a finite number, received ${describe(value)}`);
}

function aside(label: string | undefined): string {
  return label === undefined ? "" : `(${label}) `;
}

/** Reads a list of finite numbers. */
export function readFinite(list: ArrayLike<unknown>, field: Field, label: Label): Float64Array {
  if (list instanceof Float64Array && allFinite(list)) return list;
  const numbers = new Float64Array(list.length);
  for (let k = 0; k < numbers.length; k++) {
    const value = list[k];
    if (!Number.isFinite(value)) throw notFinite(pathOf(field, k), value, label(k));
    numbers[k] = value as number;
  }
  return numbers;
}

function allFinite(numbers: Float64Array): boolean {
  for (let k = 0; k < numbers.length; k++) if (numbers[k] * 0 !== 0) return false;
  return true;
}

/** Reads a list of whole numbers that are at least 0 and less than `end`. `what` names such a number. */
export function readIndices(list: ArrayLike<unknown>, field: Field, end: number, what: string): Int32Array {
  if (list instanceof Int32Array && allBelow(list, end)) return list;
  const indices = new Int32Array(list.length);
  for (let k = 0; k < indices.length; k++) {
    const index = list[k];
    if (typeof index !== "number" || (index | 0) !== index || index < 0 || index >= end) {
      const range = end === 0 ? "but the problem has none" : `a whole number from 0 to ${end - 1}`;
      throw invalid(pathOf(field, k), `must be ${what}, ${range}, received ${describe(index)}`);
    }
    indices[k] = index;
  }
  return indices;
}

function allBelow(indices: Int32Array, end: number): boolean {
  for (let k = 0; k < indices.length; k++) if (indices[k] < 0 || indices[k] >= end) return false;
  return true;
}

/**
 * Reads `size` bounds from a list or from one value for them all. `none` is the infinity that means no bound: negative
 * for lower bounds, positive for upper ones.
 */
export function readBounds(given: unknown, field: string, size: number, none: number, label: Label): Float64Array {
  if (!isList(given)) {
    const bound = toBound(given, none);
    if (Number.isNaN(bound)) throw notBound(field, given, none);
    return new Float64Array(size).fill(bound);
  }
  asListOf(given, field, size, field.startsWith("row") ? "one for each row" : "one for each cost");
  if (given instanceof Float64Array && allNormalBounds(given, none)) return given;
  const bounds = new Float64Array(size);
  for (let k = 0; k < size; k++) {
    bounds[k] = toBound(given[k], none);
    if (Number.isNaN(bounds[k])) throw notBound(pathOf(field, k), given[k], none, label(k));
  }
  return bounds;
}

function allNormalBounds(bounds: Float64Array, none: number): boolean {
  for (let k = 0; k < bounds.length; k++) {
    if (!(Math.abs(bounds[k]) < INFINITE_BOUND) && bounds[k] !== none) return false;
  }
  return true;
}

/** The normal form of a bound, or NaN if it has none. */
export function toBound(value: unknown, none: number): number {
  if (typeof value !== "number") return value === null ? none : NaN;
  if (Math.abs(value) < INFINITE_BOUND) return value;
  return value * none > 0 ? none : NaN;
}

/** Why `toBound` has refused a value. */
export function boundFault(value: unknown, none: number): string {
  const range = none < 0 ? "below 1e20" : "above -1e20";
  return `must be a number ${range}, or null for no bound, received ${describe(value)}`;
}

function notBound(field: Field, value: unknown, none: number, label?: string): InputError {
  return invalid(field, aside(label) + boundFault(value, none));
}
