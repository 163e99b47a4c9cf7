/**
 * The one table of options. The public types, the defaults, validation, the command's flags and help, and the schemas of
 * JSON-RPC are all derived from it, so a new option takes one row here. If the core reads the option, give it the same
 * name in `src/core/settings.ts`, and it is passed on. `deno task reference` then brings the manual's
 * tables up to date.
 * @module
 */
import type { Basis } from "../problem/basis.ts";
import type { Progress } from "./options.ts";

/**
 * The type of each kind of value. `option_kinds.ts` validates them.
 * @internal
 */
export interface KindTypes {
  boolean: boolean;
  /** `"auto"` is the same as true. */
  toggle: "auto" | boolean;
  /** `"auto"` leaves the choice to the solver. */
  choice: "auto" | boolean;
  seconds: number;
  count: number;
  amount: number;
  tolerance: number;
  seed: number;
  threads: "auto" | number;
  basis: Basis | null;
  point: ArrayLike<number | null> | null;
  onProgress: (progress: Progress) => void;
  onLog: (line: string) => void;
  signal: AbortSignal;
}

/**
 * A call that takes only some of the options. `"call"` stands for `CallOptions`.
 * @internal
 */
export type Call = "call" | "conflict" | "repair" | "sensitivity" | "verify";

export interface OptionRow {
  /** The kind of value, or the words that are allowed, in the order of the core's enum. */
  kind: keyof KindTypes | readonly string[];
  /** Left out if the core has the setting, and so its default. */
  default?: unknown;
  /** The line in `lpa --help`, to which a finite default is added. A row without it has no flag. */
  help?: string;
  /** The calls that take the option besides a solve. */
  also?: readonly Call[];
  /** Whether only a search for integers reads it. */
  forIntegers?: boolean;
}

/**
 * The comment on each row is the one that editors show.
 * @internal
 */
export const OPTION_TABLE = {
  /**
   * The dual or primal simplex method, or the barrier method, which finds a starting basis for them and so does not run
   * when there is one already. The default, `"auto"`, starts with a simplex method and changes if that takes long. With
   * integers, this is the method for the root LP.
   */
  method: {
    kind: ["auto", "dual", "primal", "barrier"],
    help: "Dual or primal simplex, or barrier with crossover",
    also: ["conflict", "repair"],
  },
  /** How each pivot is chosen. The default is `"auto"`. */
  pricing: {
    kind: ["auto", "steepest-edge", "devex", "dantzig"],
    help: "How pivots are chosen",
    also: ["conflict"],
  },
  /** How the LU factors follow the basis. The default, `"forrest-tomlin"`, is faster; the other is more stable. */
  update: {
    kind: ["forrest-tomlin", "bartels-golub"],
    help: "How the LU factors are updated",
    also: ["conflict"],
  },
  /** Whether to simplify the problem first. The default, `"auto"`, does. */
  presolve: { kind: "toggle", help: "Reduce the problem first; on by default", also: ["conflict"] },
  /** Whether to scale rows and columns. The default, `"auto"`, does. */
  scale: { kind: "toggle", help: "Scale rows and columns; on by default", also: ["conflict"] },
  /** Whether to solve the dual problem instead. The default, `"auto"`, chooses from the problem's shape. */
  dualize: {
    kind: "choice",
    help: "Solve the dual problem; by default the shape decides",
    also: ["conflict"],
  },
  /** How far a point may pass a bound, relative to the terms involved. The default is 1e-7. */
  primalTolerance: {
    kind: "tolerance",
    help: "How far a bound may be passed",
    also: ["conflict", "repair", "verify"],
  },
  /** How far a multiplier may have the wrong sign, relative to the terms involved. The default is 1e-7. */
  dualTolerance: {
    kind: "tolerance",
    help: "How wrong a reduced cost may be",
    also: ["conflict", "repair", "verify"],
  },
  /** A 32-bit integer that varies the perturbations, and so the path to the optimum. The default is 0. */
  seed: { kind: "seed", help: "Seed for perturbations and ties", also: ["conflict"] },
  /** The most threads to use, which changes the time and nothing else. The default, `"auto"`, allows one for each core. */
  threads: {
    kind: "threads",
    default: "auto",
    help: "The most threads to use; the answer is the same",
    also: ["conflict", "repair"],
  },
  /** Whether to prove the verdict in rational arithmetic, and fill in `result.exact`. The default is false. */
  exact: { kind: "boolean", default: false, help: "Prove the verdict in rational arithmetic" },
  /** Seconds allowed for each call. The default is no limit, and 0 stops before presolve. */
  timeLimit: {
    kind: "seconds",
    default: Infinity,
    help: "Stop solving after this long",
    also: ["call", "conflict", "repair", "sensitivity"],
  },
  /** Iterations allowed for each call. The default is no limit, and 0 stops before presolve. */
  iterationLimit: { kind: "count", default: Infinity, help: "Stop after this many pivots", also: ["call"] },
  /** A basis to start from, which skips presolve, crash and dualizing. A wrong count or a singular one is repaired. */
  basis: { kind: "basis", help: "Start from a basis in MPS's or HiGHS's format", also: ["conflict"] },
  /** With integers, the solve is `optimal` once `gap` is at most this. The default is 1e-6. */
  relativeGap: { kind: "amount", help: "Stop once the gap is this small", forIntegers: true },
  /** With integers, it is also `optimal` once the objective and the bound are this close. The default is 0. */
  absoluteGap: { kind: "amount", help: "Also stop at this distance from the bound", forIntegers: true },
  /** With integers, the nodes allowed for each call, beyond the root. The default is no limit. */
  nodeLimit: {
    kind: "count",
    default: Infinity,
    help: "Stop after this many nodes",
    also: ["call"],
    forIntegers: true,
  },
  /** With integers, a point to start from. Its integers are rounded, and a value that is `null` is found by the search. */
  start: { kind: "point", help: "Start from a whole or partial solution in CSV", forIntegers: true },
  /** Called often at first, about ten times a second later, and at the end. If it throws, so does the solve. */
  onProgress: { kind: "onProgress", also: ["call"] },
  /** Is given each line of a log: the size, presolve, the method and why, progress, and the check. Try `console.log`. */
  onLog: { kind: "onLog", also: ["call"] },
  /** An abort ends the call at its next pause, with what it has found so far. */
  signal: { kind: "signal", also: ["conflict", "repair", "sensitivity"] },
} as const;

/** @internal */
export type OptionTable = typeof OPTION_TABLE;

/**
 * Every option, with the type that users give.
 * @internal
 */
export type AllOptions = {
  -readonly [Name in keyof OptionTable]?: OptionTable[Name]["kind"] extends keyof KindTypes
    ? KindTypes[OptionTable[Name]["kind"]]
    : OptionTable[Name]["kind"][number];
};

/**
 * The options that one of the other calls takes.
 * @internal
 */
export type OptionsOf<C extends Call> = {
  [
    Name in keyof AllOptions as OptionTable[Name] extends { also: readonly (infer Calls)[] }
      ? C extends Calls ? Name : never
      : never
  ]: AllOptions[Name];
};

export const OPTION_ROWS: ReadonlyMap<string, OptionRow> = new Map<string, OptionRow>(Object.entries(OPTION_TABLE));

/** The names of those options. */
export function optionsOf(call: Call): string[] {
  return [...OPTION_ROWS].filter(([, { also }]) => also?.includes(call)).map(([name]) => name);
}
