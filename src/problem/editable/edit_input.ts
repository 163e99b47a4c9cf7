/**
 * Validation of the arguments of edits. `action` completes the words "Cannot …" of each message.
 * @module
 */
import { type Field, fieldError, InputError, pathOf } from "../errors.ts";
import { boundFault, isList, toBound } from "../fields.ts";
import { INFINITE_BOUND } from "../limits.ts";
import { describe, rejectUnknownKeys } from "../names.ts";
import type { Sense } from "../problem.ts";

export function refusal(action: string, fault: string): InputError {
  return new InputError(`Cannot ${action}: ${fault}`);
}

export function finite(action: string, field: Field, value: unknown): number {
  if (Number.isFinite(value)) return value as number;
  throw fieldError(`Cannot ${action}`, field, `must be a finite number, received ${describe(value)}`);
}

/** As in a problem's field `integer`, 1 and 0 serve too. */
export function flag(action: string, field: Field, value: unknown): boolean {
  if (value === true || value === false || value === 1 || value === 0) return Boolean(value);
  throw fieldError(`Cannot ${action}`, field, `must be true or false, received ${describe(value)}`);
}

/** A bound in normal form, where none is an infinity. */
export function bound(action: string, side: "lower" | "upper", value: unknown, field: Field = side): number {
  const none = side === "lower" ? -Infinity : Infinity, normal = toBound(value, none);
  if (Number.isNaN(normal)) throw fieldError(`Cannot ${action}`, field, boundFault(value, none));
  return normal;
}

export function readSense(action: string, sense: unknown): Sense {
  if (sense === "minimize" || sense === "maximize") return sense;
  throw fieldError(`Cannot ${action}`, "sense", `must be "minimize" or "maximize", received ${describe(sense)}`);
}

export const LIMIT_FIELDS = ["lower", "upper", "equal"] as const;

/** Refuses a limit that is `undefined`. The usual cause is a failed look-up, as in `{ upper: stock.get("Wood") }`. */
export function requireDefinedLimits(action: string, row: { lower?: unknown; upper?: unknown; equal?: unknown }): void {
  for (const field of LIMIT_FIELDS) {
    if (row[field] !== undefined || !(field in row)) continue;
    const none = field === "equal" ? "{ upper: null }" : "null";
    throw refusal(action, `${field} is undefined; write ${none} for no limit`);
  }
}

/** Throws unless `record` is an object, and not a list or a `Map`, with no fields but the `known` ones. */
export function requireFields(action: string, record: unknown, known: readonly string[]): void {
  if (typeof record !== "object" || record === null || isList(record) || Symbol.iterator in record) {
    throw refusal(action, `expected an object with ${known.join(", ")}, received ${describe(record)}`);
  }
  rejectUnknownKeys(record, known, "field");
}

export function list(action: string, field: Field, value: unknown): ArrayLike<unknown> {
  if (isList(value)) return value;
  throw fieldError(`Cannot ${action}`, field, `must be an array, received ${describe(value)}`);
}

/** Whether the argument of a setter is a list, and not one index, name or value. */
export function isMany(argument: unknown): argument is ArrayLike<unknown> {
  return typeof argument === "object" && isList(argument);
}

/** A value for each of `count` positions, from a list of so many or from one for all. `read` validates each. */
export function values(
  action: string,
  field: Field,
  given: unknown,
  count: number,
  read: (value: unknown, field: Field) => number,
): Float64Array {
  const numbers = new Float64Array(count);
  if (!isMany(given)) return numbers.fill(read(given, field));
  requireLength(action, field, given, count);
  for (let k = 0; k < count; k++) {
    const value = given[k], isOrdinary = typeof value === "number" && Math.abs(value) < INFINITE_BOUND;
    numbers[k] = isOrdinary ? value : read(value, pathOf(field, k));
  }
  return numbers;
}

export function requireLength(action: string, field: Field, given: ArrayLike<unknown>, count: number): void {
  if (given.length === count) return;
  throw fieldError(
    `Cannot ${action}`,
    field,
    `must be one item or a list of ${count}, received a list of ${given.length}`,
  );
}
