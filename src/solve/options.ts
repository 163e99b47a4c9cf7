/**
 * The options that users give, and the settings that a solve runs with. `option_table.ts` defines each option.
 * @module
 */
import { optionError } from "../problem/errors.ts";
import { badOption, rejectUnknownKeys } from "../problem/names.ts";
import { CORE_DEFAULTS, type CoreSettings } from "./core_settings.ts";
import { readerOf, type SettingTypes } from "./option_kinds.ts";
import { type AllOptions, OPTION_ROWS, type OptionsOf, optionsOf, type OptionTable } from "./option_table.ts";

/** The stage that a solve has reached. Phase 1 seeks a feasible start for the method, and phase 2 the optimum. */
export type Phase =
  | "presolve"
  | "barrier"
  | "crossover"
  | "dual_phase_1"
  | "dual_phase_2"
  | "primal_phase_1"
  | "primal_phase_2"
  | "search"
  | "exact";

/** What `onProgress` is told. */
export interface Progress {
  /** The stage that the solve has reached. */
  phase: Phase;
  /** Pivots and interior-point steps so far in this call. */
  iterations: number;
  /** The objective at the current point, in the problem's own sense, or NaN while there is no point. */
  objective: number;
  /** The sum of the current point's bound violations, in the solver's scaled units. */
  infeasibility: number;
  /** Time so far in this call. */
  seconds: number;
  /** With integers, as in a `Result`. The objective is then that of the best point so far. */
  bound?: number;
  /** With integers, as in a `Result`. */
  gap?: number;
  /** With integers, as in a `Result`. */
  nodes?: number;
}

/** How long one call may run, and who watches it. */
export interface CallOptions extends OptionsOf<"call"> {}

/** How to solve. The defaults suit almost every problem. */
export interface Options extends Omit<AllOptions, "signal"> {}

/** What stops a call that does not block. */
export interface Abortable extends Pick<AllOptions, "signal"> {}

/** The options of `solveAsync`. */
export interface AsyncOptions extends Options, Abortable {}

/** What `onIteration` is told. Variables are numbered columns first, in the problem that the simplex method sees. */
export interface Iteration extends Progress {
  entering: number;
  leaving: number;
  pivot: number;
  factorizations: number;
  factorEntries: number;
  factorGrowth: number;
}

type SettingOf<Kind> = Kind extends keyof SettingTypes ? SettingTypes[Kind]
  : Kind extends readonly (infer Word)[] ? Word
  : never;
type OptionSettings = { -readonly [Name in keyof OptionTable]: SettingOf<OptionTable[Name]["kind"]> };

/** The defaults of the host's settings that only our own layers may choose. */
const HOST_DEFAULTS = {
  /** A feasible point for tests. If a step of the search cuts it off, the solve throws an error that names the step. */
  witness: undefined as Float64Array | undefined,
  /** Running out of processor time is a `time_limit` too. */
  cpuTimeLimit: Infinity,
  /** Called after every pivot, which slows the solve. */
  onIteration: undefined as ((entry: Iteration) => void) | undefined,
  /** Whether the statistics include processor time. Deno takes 20 ms to load that clock, so it is off by default. */
  measureCpu: false,
  /** Whether the workspace's memory stays for the next solve, or may be freed as soon as this one ends. */
  keepWorkspace: true,
  /** The core's counted work between two pauses, about 5 ms at 1 to 3 ns a unit. It has no effect on the answer. */
  sliceWork: 2e6,
  /** How long a solve must have taken for a second thread to be started: about twice what a worker costs in Deno. */
  threadSeconds: 0.1,
};

/** Every option resolved, and the other settings of the core and the host. No limit is Infinity. */
export type Settings = OptionSettings & Omit<CoreSettings, keyof OptionSettings> & typeof HOST_DEFAULTS;

const DEFAULTS = {
  ...Object.fromEntries([...OPTION_ROWS].map(([name, row]) => [name, row.default])),
  ...CORE_DEFAULTS,
  ...HOST_DEFAULTS,
} as Settings;

const READERS = new Map([...OPTION_ROWS].map(([name, row]) => [name, readerOf(row)]));

export const ASYNC_OPTIONS: readonly string[] = [...OPTION_ROWS.keys()];
export const OPTIONS: readonly string[] = ASYNC_OPTIONS.filter((name) => name !== "signal");
export const CALL_OPTIONS: readonly string[] = optionsOf("call");

/**
 * Validates the options, of which only the `known` may be given, and lays them over `base` or else the defaults. A known
 * name that is not in the table is left to the caller.
 */
export function resolveOptions(options?: AsyncOptions, known = ASYNC_OPTIONS, base = DEFAULTS): Settings {
  const settings = { ...base };
  if (options === undefined) return settings;
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw badOption([], "an object", options);
  }
  if (options.signal !== undefined && !known.includes("signal")) {
    throw optionError("signal", "cannot abort a call that blocks, so use the async one");
  }
  rejectUnknownKeys(options, known, "option", "options");
  for (const name of known) {
    const value = options[name as keyof AsyncOptions];
    const setting = value === undefined ? undefined : READERS.get(name)?.(value, name);
    if (setting !== undefined) (settings as Record<string, unknown>)[name] = setting;
  }
  return settings;
}
