/**
 * Validation of each kind of value in the table of options.
 * @module
 */
import { type Basis, normalizeBasis } from "../problem/basis.ts";
import type { Field } from "../problem/errors.ts";
import { isList } from "../problem/fields.ts";
import { badOption, describe } from "../problem/names.ts";
import type { KindTypes, OptionRow } from "./option_table.ts";

/** What a solve is given for each kind. In a point, NaN stands for a value that is left to the search. */
export interface SettingTypes
  extends Omit<KindTypes, "toggle" | "basis" | "point" | "onProgress" | "onLog" | "signal"> {
  toggle: boolean;
  basis: Basis | undefined;
  point: Float64Array | undefined;
  onProgress: KindTypes["onProgress"] | undefined;
  onLog: KindTypes["onLog"] | undefined;
  signal: AbortSignal | undefined;
}

/** Returns the setting for a value, or undefined to leave the setting as it is. Throws if the value is not allowed. */
type Reader<T> = (value: unknown, name: string) => T;

/** In the order of the core's enum `Choice`. */
export const CHOICES = ["auto", false, true] as const;

/** Below this a tolerance is lost in rounding errors, and above the other it would accept nearly anything. */
const MIN_TOLERANCE = 1e-14, MAX_TOLERANCE = 1;

function reject(field: Field, expected: string, value: unknown): never {
  throw badOption(field, expected, value);
}

function checked<T>(expected: string, accepts: (value: unknown) => boolean): Reader<T> {
  return (value, name) => accepts(value) ? value as T : reject(name, expected, value);
}

function number(expected: string, accepts: (value: number) => boolean): Reader<number> {
  return checked(expected, (value) => typeof value === "number" && accepts(value));
}

function oneOf<T>(allowed: readonly T[]): Reader<T> {
  return (value, name) =>
    allowed.includes(value as T) ? value as T : reject(name, `one of ${allowed.map(describe).join(", ")}`, value);
}

function readPoint(point: unknown, name: string): Float64Array | undefined {
  if (point === null) return undefined;
  if (!isList(point)) reject(name, "an array of numbers", point);
  return Float64Array.from(point, (value, j) => {
    if (value === null || Number.isNaN(value)) return NaN;
    return Number.isFinite(value) ? value as number : reject([name, j], "finite or null", value);
  });
}

const readChoice = oneOf(CHOICES);
const readSeed = number("a 32-bit integer", (seed) => Number.isInteger(seed) && seed >= -(2 ** 31) && seed < 2 ** 32);

const READERS: { [Kind in keyof KindTypes]: Reader<SettingTypes[Kind]> } = {
  boolean: oneOf([false, true]),
  toggle: (value, name) => readChoice(value, name) !== false,
  choice: readChoice,
  seconds: number("0 or more seconds", (seconds) => seconds >= 0),
  count: number("a whole number of 0 or more", (count) => count >= 0 && Math.floor(count) === count),
  amount: number("0 or more", (amount) => amount >= 0),
  tolerance: number(
    `a number of at least ${MIN_TOLERANCE} and below ${MAX_TOLERANCE}`,
    (tolerance) => tolerance >= MIN_TOLERANCE && tolerance < MAX_TOLERANCE,
  ),
  seed: (value, name) => readSeed(value, name) | 0,
  threads: checked(
    '"auto" or a whole number of 1 or more',
    (value) => value === "auto" || Number.isInteger(value) && value as number >= 1,
  ),
  basis: (value) => value === null ? undefined : normalizeBasis(value),
  point: readPoint,
  onProgress: checked("a function", (value) => typeof value === "function"),
  onLog: checked("a function", (value) => typeof value === "function"),
  signal: checked("an AbortSignal", (value) => typeof (value as AbortSignal | null)?.aborted === "boolean"),
};

export function readerOf({ kind }: OptionRow): Reader<unknown> {
  return typeof kind === "string" ? READERS[kind] : oneOf(kind);
}
