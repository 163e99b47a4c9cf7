/**
 * Checks the numbers given to a `Model` as they arrive, so that an error points at the line that caused it.
 * @module
 */
import { InputError } from "../problem/errors.ts";
import { INFINITE_BOUND } from "../problem/limits.ts";
import { describe, rejectUnknownKeys } from "../problem/names.ts";

/** The range that a variable or a constraint must keep within. */
export interface Limits {
  /** The least value allowed, or `null` for none. */
  lower?: number | null;
  /** The greatest value allowed, or `null` for none. */
  upper?: number | null;
  /** The only value allowed, in place of `lower` and `upper`. */
  equal?: number;
}

/** Limits with both ends filled in. */
export interface Interval {
  lower: number;
  upper: number;
}

/** `interval` with the ends that `limits` gives replaced. */
export function withLimits(interval: Interval, { lower, upper, equal }: Limits, action: string): Interval {
  if (equal !== undefined) {
    if (lower !== undefined || upper !== undefined) {
      throw new InputError(`Cannot ${action}: give either equal, or lower and upper`);
    }
    lower = upper = finite(equal, "equal", action);
  }
  return {
    lower: lower === undefined ? interval.lower : bound(lower, "lower", -1, action),
    upper: upper === undefined ? interval.upper : bound(upper, "upper", 1, action),
  };
}

/** Returns `value` if it is a finite number. */
export function finite(value: unknown, what: string, action: string): number {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  throw new InputError(`Cannot ${action}: ${what} must be a finite number, received ${describe(value)}`);
}

/** Throws unless `value` is an object with no fields but the `known` ones. */
export function checkFields(value: unknown, known: string[], action: string): void {
  if (typeof value !== "object" || value === null) {
    throw new InputError(`Cannot ${action}: expected an object of ${known.join(", ")}, received ${describe(value)}`);
  }
  rejectUnknownKeys(value, known, "field");
}

/** `outward` is the sign of the infinity that means no bound. */
function bound(value: unknown, side: string, outward: number, action: string): number {
  if (value === null) return outward * Infinity;
  if (typeof value === "number" && outward * value > -INFINITE_BOUND) return value;
  const expected = `a number ${outward < 0 ? "below" : "above"} ${(-outward * INFINITE_BOUND).toExponential()}`;
  throw new InputError(`Cannot ${action}: ${side} must be null or ${expected}, received ${describe(value)}`);
}
