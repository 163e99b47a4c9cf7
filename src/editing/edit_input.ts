/**
 * Validation of the arguments of a `Solver`'s edits. `action` completes the words "Cannot …" of each message.
 * @module
 */
import { InputError } from "../problem/errors.ts";
import { isList } from "../problem/fields.ts";
import { INFINITE_BOUND } from "../problem/limits.ts";
import { describe, rejectUnknownKeys } from "../problem/names.ts";
import type { Axis } from "./axis.ts";
import type { Line } from "./editable_matrix.ts";

export function refusal(action: string, fault: string): InputError {
  return new InputError(`Cannot ${action}: ${fault}`);
}

export function finite(action: string, field: string, value: unknown): number {
  if (Number.isFinite(value)) return value as number;
  throw refusal(action, `${field} must be a finite number, received ${describe(value)}`);
}

/** A bound in normal form, where none is an infinity. */
export function bound(action: string, side: "lower" | "upper", value: unknown): number {
  const none = side === "lower" ? -Infinity : Infinity;
  if (typeof value === "number" && Math.abs(value) < INFINITE_BOUND) return value;
  if (value === null || (typeof value === "number" && value * none > 0)) return none;
  const range = side === "lower" ? "below 1e20" : "above -1e20";
  throw refusal(action, `${side} must be a number ${range}, or null for no bound, received ${describe(value)}`);
}

export function requireFields(action: string, record: unknown, known: readonly string[]): void {
  if (typeof record !== "object" || record === null || isList(record)) {
    throw refusal(action, `expected an object with ${known.join(", ")}, received ${describe(record)}`);
  }
  rejectUnknownKeys(record, known, "field");
}

export function list(action: string, field: string, value: unknown): ArrayLike<unknown> {
  if (isList(value)) return value;
  throw refusal(action, `${field} must be an array, received ${describe(value)}`);
}

/** The entries of a new row or column, whose indices or names lie along `across`. Duplicates add up. */
export function line(action: string, index: unknown, value: unknown, across: Axis): Line {
  const keys = list(action, "index", index), values = list(action, "value", value);
  if (keys.length !== values.length) {
    throw refusal(action, `index and value must have the same length, received ${keys.length} and ${values.length}`);
  }
  const entries = new Map<number, number>();
  for (let k = 0; k < keys.length; k++) {
    const position = across.find(action, keys[k]);
    const sum = finite(action, `value[${k}]`, values[k]) + (entries.get(position) ?? 0);
    if (sum === 0) entries.delete(position);
    else entries.set(position, finite(action, "the sum of entries with the same index", sum));
  }
  return entries;
}
