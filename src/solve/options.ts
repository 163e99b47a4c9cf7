/**
 * The options that users give, and the settings that a solve runs with.
 * @module
 */
import { Settings as CoreSettings } from "../core/settings.ts";
import { type Basis, normalizeBasis } from "../problem/basis.ts";
import { type Field, InputError, optionError } from "../problem/errors.ts";
import { isList } from "../problem/fields.ts";
import { describe, rejectUnknownKeys } from "../problem/names.ts";
import { valuesOf } from "./core_settings.ts";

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
export interface CallOptions {
  /** Seconds allowed for each call. The default is no limit, and 0 stops before presolve. */
  timeLimit?: number;
  /** Iterations allowed for each call. The default is no limit, and 0 stops before presolve. */
  iterationLimit?: number;
  /** With integers, the nodes allowed for each call, beyond the root. The default is no limit. */
  nodeLimit?: number;
  /** Called often at first, about ten times a second later, and at the end. If it throws, so does the solve. */
  onProgress?: (progress: Progress) => void;
  /** Is given each line of a log: the size, presolve, the method and why, progress, and the check. Try `console.log`. */
  onLog?: (line: string) => void;
}

/** How to solve. The defaults suit almost every problem. */
export interface Options extends CallOptions {
  /**
   * The dual or primal simplex method, or the barrier method, which finds a starting basis for them and so does not run
   * when there is one already. The default, `"auto"`, starts with a simplex method and changes if that takes long.
   */
  method?: "auto" | "dual" | "primal" | "barrier";
  /** How each pivot is chosen. The default is `"auto"`. */
  pricing?: "auto" | "steepest-edge" | "devex" | "dantzig";
  /** How the LU factors follow the basis. The default, `"forrest-tomlin"`, is faster; the other is more stable. */
  update?: "forrest-tomlin" | "bartels-golub";
  /** Whether to simplify the problem first. The default, `"auto"`, does. */
  presolve?: "auto" | boolean;
  /** Whether to scale rows and columns. The default, `"auto"`, does. */
  scale?: "auto" | boolean;
  /** Whether to solve the dual problem instead. The default, `"auto"`, chooses from the problem's shape. */
  dualize?: "auto" | boolean;
  /** How far a point may pass a bound, relative to the terms involved. The default is 1e-7. */
  primalTolerance?: number;
  /** How far a multiplier may have the wrong sign, relative to the terms involved. The default is 1e-7. */
  dualTolerance?: number;
  /** A basis to start from, which skips presolve, crash and dualizing. A wrong count or a singular one is repaired. */
  basis?: Basis | null;
  /** A 32-bit integer that varies the perturbations, and so the path to the optimum. The default is 0. */
  seed?: number;
  /** Whether to prove the verdict in rational arithmetic, and fill in `result.exact`. The default is false. */
  exact?: boolean;
  /** The most threads to use, which changes the time and nothing else. The default, `"auto"`, allows one for each core. */
  threads?: "auto" | number;
  /** With integers, the solve is `optimal` once `gap` is at most this. The default is 1e-6. */
  relativeGap?: number;
  /** With integers, it is also `optimal` once the objective and the bound are this close. The default is 0. */
  absoluteGap?: number;
  /** With integers, a point to start from. Its integers are rounded, and a value that is `null` is found by the search. */
  start?: ArrayLike<number | null> | null;
}

/** What stops a call that does not block. */
export interface Abortable {
  /** An abort ends the call at its next pause, with what it has found so far. */
  signal?: AbortSignal;
}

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

/** Every option resolved, and what only our own layers may choose. The core's `Settings` explains its share. */
export interface Settings {
  method: "auto" | "dual" | "primal" | "barrier";
  pricing: "auto" | "steepest-edge" | "devex" | "dantzig";
  update: "forrest-tomlin" | "bartels-golub";
  presolve: boolean;
  scale: boolean;
  crash: boolean;
  race: boolean;
  scout: boolean;
  dualize: "auto" | boolean;
  iterative: "auto" | boolean;
  seed: number;
  basis: Basis | undefined;
  exact: boolean;
  relativeGap: number;
  absoluteGap: number;
  /** NaN stands for a value that is left to the search. */
  start: Float64Array | undefined;
  /** A feasible point for tests. If a step of the search cuts it off, the solve throws an error that names the step. */
  witness: Float64Array | undefined;
  /** Whether to return the first attempt as it is, with no check and no recovery. Only a proof may ask for that. */
  unchecked: boolean;

  primalTolerance: number;
  dualTolerance: number;
  dataTolerance: number;
  changeTolerance: number;

  pivotThreshold: number;
  growthLimit: number;
  dropTolerance: number;
  refinements: number;
  factorRoom: number;

  /** No limit is Infinity. Running out of processor time is a `time_limit` too. */
  timeLimit: number;
  cpuTimeLimit: number;
  iterationLimit: number;
  nodeLimit: number;
  signal: AbortSignal | undefined;
  onProgress: ((progress: Progress) => void) | undefined;
  onLog: ((line: string) => void) | undefined;
  /** Called after every pivot, which slows the solve. */
  onIteration: ((entry: Iteration) => void) | undefined;

  /** Whether the statistics include processor time. Deno takes 20 ms to load that clock, so it is off by default. */
  measureCpu: boolean;
  /** Whether the workspace's memory stays for the next solve, or may be freed as soon as this one ends. */
  keepWorkspace: boolean;
  /** The core's counted work between two pauses. It has no effect on the answer. */
  sliceWork: number;
  threads: "auto" | number;
  /** How long a solve must have taken for a second thread to be started. */
  threadSeconds: number;
}

/** A unit of work takes 1 to 3 ns, so a slice takes about 5 ms. */
const SLICE_WORK = 2e6;

/** About twice what it costs to start a worker in Deno. */
const THREAD_SECONDS = 0.1;

const CORE = new CoreSettings();

function defaultSettings(): Settings {
  return {
    method: "auto",
    pricing: "auto",
    update: "forrest-tomlin",
    presolve: CORE.presolve,
    scale: CORE.scale,
    crash: CORE.crash,
    race: CORE.race,
    scout: CORE.scout,
    dualize: "auto",
    iterative: "auto",
    seed: CORE.seed,
    basis: undefined,
    exact: false,
    relativeGap: CORE.relativeGap,
    absoluteGap: CORE.absoluteGap,
    start: undefined,
    witness: undefined,
    unchecked: false,
    primalTolerance: CORE.primalTolerance,
    dualTolerance: CORE.dualTolerance,
    dataTolerance: CORE.dataTolerance,
    changeTolerance: CORE.changeTolerance,
    pivotThreshold: CORE.pivotThreshold,
    growthLimit: CORE.growthLimit,
    dropTolerance: CORE.dropTolerance,
    refinements: CORE.refinements,
    factorRoom: CORE.factorRoom,
    timeLimit: Infinity,
    cpuTimeLimit: Infinity,
    iterationLimit: Infinity,
    nodeLimit: Infinity,
    signal: undefined,
    onProgress: undefined,
    onLog: undefined,
    onIteration: undefined,
    measureCpu: false,
    keepWorkspace: true,
    sliceWork: SLICE_WORK,
    threads: "auto",
    threadSeconds: THREAD_SECONDS,
  };
}

/** The values of the options that name a method. */
export const METHODS = valuesOf("method"), PRICINGS = valuesOf("pricing"), UPDATES = valuesOf("update");
export const CHOICES = ["auto", false, true] as const;

/** Below this a tolerance is lost in rounding errors, and above the other it would accept nearly anything. */
const MIN_TOLERANCE = 1e-14, MAX_TOLERANCE = 1;

export const CALL_OPTIONS: readonly string[] = ["timeLimit", "iterationLimit", "nodeLimit", "onProgress", "onLog"];
export const OPTIONS: readonly string[] = [
  ...["method", "pricing", "update", "presolve", "scale", "dualize", "primalTolerance", "dualTolerance"],
  ...["basis", "seed", "exact", "threads", "relativeGap", "absoluteGap", "start", ...CALL_OPTIONS],
];
export const ASYNC_OPTIONS: readonly string[] = [...OPTIONS, "signal"];

/** Validates the options, of which only the `known` may be given, and lays them over `base` or else the defaults. */
export function resolveOptions(options?: AsyncOptions, known = ASYNC_OPTIONS, base?: Settings): Settings {
  const settings = base ? { ...base } : defaultSettings();
  if (options === undefined) return settings;
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new InputError(`Cannot use the options: they must be an object, received ${describe(options)}`);
  }
  if (options.signal !== undefined && !known.includes("signal")) {
    throw optionError("signal", "cannot abort a call that blocks, so use the async one");
  }
  rejectUnknownKeys(options, known, "option", "options");
  resolveMethods(options, settings);
  resolveSearch(options, settings);
  resolveCall(options, settings);
  return settings;
}

function resolveMethods(options: Options, settings: Settings): void {
  const { method, pricing, update, presolve, scale, dualize, primalTolerance, dualTolerance, basis, seed } = options;
  if (method !== undefined) settings.method = oneOf("method", method, METHODS);
  if (pricing !== undefined) settings.pricing = oneOf("pricing", pricing, PRICINGS);
  if (update !== undefined) settings.update = oneOf("update", update, UPDATES);
  if (presolve !== undefined) settings.presolve = oneOf("presolve", presolve, CHOICES) !== false;
  if (scale !== undefined) settings.scale = oneOf("scale", scale, CHOICES) !== false;
  if (dualize !== undefined) settings.dualize = oneOf("dualize", dualize, CHOICES);
  if (primalTolerance !== undefined) settings.primalTolerance = tolerance("primalTolerance", primalTolerance);
  if (dualTolerance !== undefined) settings.dualTolerance = tolerance("dualTolerance", dualTolerance);
  if (basis !== undefined && basis !== null) settings.basis = normalizeBasis(basis);
  if (options.exact !== undefined) settings.exact = oneOf("exact", options.exact, [false, true]);
  if (options.threads !== undefined) settings.threads = threadCount(options.threads);
  if (seed !== undefined) {
    if (!Number.isInteger(seed) || seed < -(2 ** 31) || seed >= 2 ** 32) reject("seed", "a 32-bit integer", seed);
    settings.seed = seed | 0;
  }
}

function resolveSearch(options: Options, settings: Settings): void {
  for (const name of ["relativeGap", "absoluteGap"] as const) {
    const gap = options[name];
    if (gap !== undefined) settings[name] = typeof gap === "number" && gap >= 0 ? gap : reject(name, "0 or more", gap);
  }
  const { start } = options;
  if (start === undefined || start === null) return;
  if (!isList(start)) reject("start", "an array of numbers", start);
  settings.start = Float64Array.from(start, (value, j) => {
    if (value === null || Number.isNaN(value)) return NaN;
    return Number.isFinite(value) ? value : reject(["start", j], "finite or null", value);
  });
}

function resolveCall(options: AsyncOptions, settings: Settings): void {
  const { timeLimit, onProgress, onLog, signal } = options;
  if (timeLimit !== undefined) {
    if (typeof timeLimit !== "number" || !(timeLimit >= 0)) reject("timeLimit", "0 or more seconds", timeLimit);
    settings.timeLimit = timeLimit;
  }
  for (const name of ["iterationLimit", "nodeLimit"] as const) {
    const limit = options[name];
    if (limit === undefined) continue;
    if (!(Number.isInteger(limit) || limit === Infinity) || limit < 0) {
      reject(name, "a whole number of 0 or more", limit);
    }
    settings[name] = limit;
  }
  if (onProgress !== undefined) {
    if (typeof onProgress !== "function") reject("onProgress", "a function", onProgress);
    settings.onProgress = onProgress;
  }
  if (onLog !== undefined) settings.onLog = typeof onLog === "function" ? onLog : reject("onLog", "a function", onLog);
  if (signal !== undefined) {
    if (typeof signal?.aborted !== "boolean") reject("signal", "an AbortSignal", signal);
    settings.signal = signal;
  }
}

function oneOf<T>(name: string, value: T, allowed: readonly T[]): T {
  if (!allowed.includes(value)) reject(name, `one of ${allowed.map(describe).join(", ")}`, value);
  return value;
}

function threadCount(value: "auto" | number): "auto" | number {
  if (value === "auto" || Number.isInteger(value) && value >= 1) return value;
  reject("threads", '"auto" or a whole number of 1 or more', value);
}

function tolerance(name: string, value: number): number {
  if (typeof value === "number" && value >= MIN_TOLERANCE && value < MAX_TOLERANCE) return value;
  reject(name, `a number of at least ${MIN_TOLERANCE} and below ${MAX_TOLERANCE}`, value);
}

function reject(name: Field, expected: string, value: unknown): never {
  throw optionError(name, `must be ${expected}, received ${describe(value)}`);
}
