/**
 * What a `Model` is told of its parts. Each is checked as it arrives, so that an error points at the line that caused it.
 * @module
 */
import { bound, finite, readSense, refusal } from "../../problem/editable/edit_input.ts";
import type { Line } from "../../problem/editable/editable_matrix.ts";
import { optionError } from "../../problem/errors.ts";
import { isList } from "../../problem/fields.ts";
import { describe } from "../../problem/names.ts";
import type { Sense } from "../../problem/problem.ts";
import type { Options } from "../../solve/options.ts";
import type { NameIndex } from "../../problem/editable/name_index.ts";

/** The range that a variable or a constraint must keep within. */
export interface Limits {
  /** The least value allowed, or `null` for none. */
  lower?: number | null;
  /** The greatest value allowed, or `null` for none. */
  upper?: number | null;
  /** The only value allowed, in place of `lower` and `upper`. */
  equal?: number;
}

/** Coefficients by name: an object, a `Map` or a list of pairs. Repeated names add up. */
export type Terms = Readonly<Record<string, number>> | Iterable<readonly [string, number]>;

/** A variable's bounds, which are 0 and none unless given, and its cost. */
export interface Variable extends Limits {
  /** What each unit adds to the objective: a profit, when maximizing. The default is 0. */
  cost?: number;
  /** Whether it must be a whole number. The default is false. With `upper: 1` it is a yes or no. */
  integer?: boolean;
  /** Its coefficients in constraints already added. */
  terms?: Terms;
}

/** A constraint's limits. A new one needs at least one, and `{ upper: null }` says that none is meant. */
export interface Constraint extends Limits {
  /** Makes it soft: it may be broken, and each unit of that worsens the objective by this. `null` makes it hard. */
  price?: number | null;
}

/** How a ranked objective is pursued. */
export interface Objective {
  /** The default is the model's. */
  sense?: Sense;
  /** How much of its best value may be given up for the objectives after it. The default is 0. */
  slack?: number;
}

/** The options of a `Model`'s solve. They are those of `solve`, except that the start may go by name. */
export interface ModelOptions extends Omit<Options, "start"> {
  /** With integers, a point to start from. The search finds the value of a variable that is left out or is `null`. */
  start?: Options["start"] | Readonly<Record<string, number | null>> | ReadonlyMap<string, number | null>;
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
      throw refusal(action, "give either equal, or lower and upper");
    }
    lower = upper = finite(action, "equal", equal);
  }
  return {
    lower: lower === undefined ? interval.lower : bound(action, "lower", lower),
    upper: upper === undefined ? interval.upper : bound(action, "upper", upper),
  };
}

/** Throws unless a new line may have this name. */
export function requireFreeName(index: NameIndex, name: string, action: string): void {
  if (typeof name !== "string" || name === "") throw refusal(action, "the name must be a string that is not empty");
  if (index.has(name)) throw refusal(action, `another ${index.noun} has that name`);
}

export function readObjective(
  { sense, slack }: Objective,
  action: string,
): { sense: Sense | undefined; slack: number } {
  return {
    sense: sense === undefined ? undefined : readSense(action, sense),
    slack: notNegative(slack ?? 0, "slack", action),
  };
}

/** The options, with a start that goes by name turned into a list. Anything else is left for `resolveOptions` to judge. */
export function withStartListed(options: ModelOptions | undefined, variables: NameIndex): Options | undefined {
  const start = options?.start;
  if (typeof start !== "object" || start === null) return options as Options;
  // `{ length: 3 }` is no list if a variable has that name.
  if (isList(start) && (Symbol.iterator in start || !variables.has("length"))) return options as Options;
  const listed = new Array<number | null>(variables.size).fill(null);
  for (const [name, value] of start instanceof Map ? start : Object.entries(start)) {
    listed[variables.find(name, 'use option "start"')] = value;
    if (value === null || Number.isFinite(value)) continue;
    throw optionError(["start", name], `must be a finite number or null, received ${describe(value)}`);
  }
  return { ...options, start: listed };
}

export function notNegative(value: unknown, what: string, action: string): number {
  if (finite(action, what, value) >= 0) return value as number;
  throw refusal(action, `${what} must be 0 or more, received ${describe(value)}`);
}

/** The positions and coefficients of some terms, with each name once. */
export function readTerms(terms: Terms, across: NameIndex, action: string): Line {
  const line: Line = { index: [], value: [] }, summed = typeof terms === "object" && terms && Symbol.iterator in terms;
  const notTerms = () => refusal(action, "terms must be an object, a Map or a list of [name, coefficient] pairs");
  const coefficient = (name: string, value: unknown): number =>
    Number.isFinite(value) ? value as number : finite(action, `the coefficient of ${describe(name)}`, value);
  if (typeof terms !== "object" || terms === null) throw notTerms();
  if (!summed) {
    for (const name of Object.keys(terms)) {
      line.index.push(across.find(name, action));
      line.value.push(coefficient(name, (terms as Record<string, number>)[name]));
    }
    return line;
  }
  const places = new Map<number, number>();
  for (const pair of terms as Iterable<readonly [string, number]>) {
    if (!Array.isArray(pair) || pair.length !== 2) throw notTerms();
    const position = across.find(pair[0], action), value = coefficient(pair[0], pair[1]), place = places.get(position);
    if (place !== undefined) line.value[place] = coefficient(pair[0], line.value[place] + value);
    else {
      places.set(position, line.index.push(position) - 1);
      line.value.push(value);
    }
  }
  return line;
}

/** Refuses an edit whose fields are all `undefined`. That is usually a failed look-up, which would go unnoticed. */
export function requireChange(changes: object, action: string): void {
  const fields = Object.entries(changes);
  if (fields.length === 0 || fields.some(([, value]) => value !== undefined)) return;
  const [[field]] = fields, hint = field === "lower" || field === "upper" ? "; write null for no bound" : "";
  throw refusal(action, `${field} is undefined${hint}`);
}
