/**
 * A stand-in for the package YALPS, which also takes the models of javascript-lp-solver. `docs/switching.md` says what
 * differs.
 *
 * ```ts
 * import { lessEq, solve } from "@lpa/lpa/yalps";
 *
 * const { status, result, variables } = solve({
 *   objective: "profit",
 *   constraints: { wood: lessEq(40), time: lessEq(50) },
 *   variables: { chairs: { wood: 1, time: 2, profit: 30 }, tables: { wood: 2, time: 1, profit: 50 } },
 * });
 * console.log(status, result, variables); // optimal 1100 [["chairs", 20], ["tables", 10]]
 * ```
 * @module
 */
import { InputError } from "../problem/errors.ts";
import { needsIntegers } from "../problem/integers.ts";
import { describe } from "../problem/names.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { type Progress, resolveOptions } from "../solve/options.ts";
import type { Result } from "../solve/result.ts";
import { solveNormal } from "../solve/solve.ts";
import { Collector } from "./collector.ts";

/** Values by key: an object, a `Map` or a list of pairs. */
export type Keyed<Key, Value> =
  | Iterable<readonly [Key, Value]>
  | ([Key] extends [string] ? Readonly<Partial<Record<Key, Value>>> : never);

/** Limits on a total. */
export interface Constraint {
  /** The only value allowed. It overrides the other two. */
  readonly equal?: number;
  /** The least value allowed. */
  readonly min?: number;
  /** The greatest value allowed. */
  readonly max?: number;
}

/** What one unit of a variable adds to each total. Of a repeated key, the last counts. */
export type Coefficients<ConstraintKey = string> = Keyed<ConstraintKey, number>;

/** Whether the objective is to be made large or small. */
export type OptimizationDirection = "maximize" | "minimize";

/** A problem in YALPS's form. Every variable is 0 or more. */
export interface Model<VariableKey = string, ConstraintKey = string> {
  /** The default is `"maximize"`. */
  readonly direction?: OptimizationDirection;
  /** The key of the total to optimize. */
  readonly objective?: ConstraintKey;
  /** The limits of a repeated key all hold. */
  readonly constraints: Keyed<ConstraintKey, Constraint>;
  /** Each variable with its coefficients. */
  readonly variables: Keyed<VariableKey, Coefficients<ConstraintKey>>;
  /** The variables that must be whole, or `true` for all. */
  readonly integers?: boolean | Iterable<VariableKey>;
  /** The variables that must be 0 or 1, or `true` for all. */
  readonly binaries?: boolean | Iterable<VariableKey>;
}

/** A problem in javascript-lp-solver's form. */
export interface LpSolverModel
  extends Pick<Model, "constraints" | "variables">, Pick<Options, "tolerance" | "timeout"> {
  /** The key of the total to optimize, or else of a variable. */
  readonly optimize: string;
  /** `"max"` or `"min"`, which is the default. */
  readonly opType?: string;
  /** The variables that must be whole, each with a true value. */
  readonly ints?: Readonly<Record<string, unknown>>;
  /** The same for those that must be 0 or 1. */
  readonly binaries?: Readonly<Record<string, unknown>>;
  /** The same for those that may be negative. */
  readonly unrestricted?: Readonly<Record<string, unknown>>;
  /** As in `Options`. */
  readonly options?: Pick<Options, "tolerance" | "timeout">;
}

/** How a solve ended. `cycled` means that `maxPivots` was reached, or that no answer passed LPA's check. */
export type SolutionStatus = "optimal" | "infeasible" | "unbounded" | "timedout" | "cycled";

/** What `solve` returns. */
export interface Solution<VariableKey = string> {
  /** How the solve ended. */
  status: SolutionStatus;
  /** The objective: infinite when unbounded, and NaN when there is no point. */
  result: number;
  /** The variables that are not 0, in the model's order. When unbounded, one that can grow for ever. */
  variables: [VariableKey, number][];
}

/** YALPS's options. */
export interface Options {
  /** Values are rounded to multiples of this. The default is 1e-8. */
  readonly precision?: number;
  /** LPA always guards against cycling, so both values do the same. */
  readonly checkCycles?: boolean;
  /** The most pivots for each linear program. The default is no limit. */
  readonly maxPivots?: number;
  /** With integers, how far the result may be from the optimum, as a share of the bound on it. The default is 0. */
  readonly tolerance?: number;
  /** With integers, the milliseconds allowed. The default is no limit. */
  readonly timeout?: number;
  /** With integers, about the most nodes to search. The default is no limit. */
  readonly maxIterations?: number;
  /** Whether `variables` also lists those that are 0. */
  readonly includeZeroVariables?: boolean;
}

/** The options that hold unless others are given. */
export const defaultOptions: Required<Options> = {
  precision: 1e-8,
  checkCycles: false,
  maxPivots: Infinity,
  tolerance: 0,
  timeout: Infinity,
  maxIterations: Infinity,
  includeZeroVariables: false,
};

/** `{ max: value }`. */
export const lessEq = (value: number): Constraint => ({ max: value });
/** `{ min: value }`. */
export const greaterEq = (value: number): Constraint => ({ min: value });
/** `{ equal: value }`. */
export const equalTo = (value: number): Constraint => ({ equal: value });
/** `{ min: lower, max: upper }`. */
export const inRange = (lower: number, upper: number): Constraint => ({ min: lower, max: upper });

/** Solves a model, as YALPS's `solve` does. */
export function solve<VariableKey = string, ConstraintKey = string>(
  model: Model<VariableKey, ConstraintKey> | LpSolverModel,
  options?: Options,
): Solution<VariableKey> {
  const { problem, keys } = readModel(model as AnyModel);
  const given = Object.entries({ ...optionsIn(model as LpSolverModel), ...options }).filter(([, value]) =>
    value !== undefined
  );
  const chosen = { ...defaultOptions, ...Object.fromEntries(given) };
  return solutionOf(problem, solveWithin(problem, chosen), keys as VariableKey[], chosen);
}

/** javascript-lp-solver takes these in two places, and reads 0 as the default. */
function optionsIn({ options, tolerance, timeout }: LpSolverModel): Options {
  return {
    tolerance: tolerance || options?.tolerance || undefined,
    timeout: options?.timeout || timeout || undefined,
  };
}

/** What javascript-lp-solver's `Solve` returns: these fields, and each variable that is not 0 under its own name. */
export type LpSolverSolution =
  & { feasible: boolean; bounded: boolean; result: number; isIntegral?: boolean }
  & Record<string, unknown>;

/** Solves a model, as javascript-lp-solver's `Solve` does. */
export function Solve(model: LpSolverModel, precision?: number, full?: false): LpSolverSolution {
  if (full) throw refusal("there is no full solution with a tableau; the Model of @lpa/lpa has duals and ranges");
  const { status, result, variables } = solve(model, { precision: precision ?? undefined });
  if (status === "cycled") throw refusal("no answer passed the check; the Model of @lpa/lpa tells more");
  const bounded = status !== "unbounded", feasible = !Number.isNaN(result);
  const hasIntegers = [model.ints, model.binaries].some((marks) => Object.values(marks ?? {}).some(Boolean));
  const values = Object.fromEntries(bounded ? variables : []);
  return {
    ...values,
    feasible,
    result: feasible ? result : 0,
    bounded,
    ...(hasIntegers && feasible && bounded && { isIntegral: true }),
  };
}

/** The default export of javascript-lp-solver. */
const solver: { Solve: typeof Solve } = { Solve };
export default solver;

type AnyModel = Model<unknown, unknown> & Partial<Omit<LpSolverModel, keyof Model>>;

function readModel(model: AnyModel): { problem: NormalProblem; keys: unknown[] } {
  if (typeof model?.optimize === "object") throw refusal("several objectives are for the Model of @lpa/lpa, by rank");
  const collector = new Collector(), rows = new Map<unknown, number>(), keys: unknown[] = [];
  const { rowLower, rowUpper, entries } = collector, objective = model?.objective ?? model?.optimize;
  forEach(model?.constraints, "constraints", (key, limits: Constraint & { weight?: unknown; priority?: unknown }) => {
    if (typeof limits !== "object" || limits === null) {
      throw refusal(`the constraint ${describe(key)} must be such as { max: 40 }, received ${describe(limits)}`);
    }
    if (limits.weight !== undefined || limits.priority !== undefined) {
      throw refusal("soft constraints are for the Model of @lpa/lpa");
    }
    if (!rows.has(key)) rows.set(key, collector.addRow(-Infinity, Infinity));
    const i = rows.get(key)!;
    rowLower[i] = Math.max(rowLower[i], limits.equal ?? limits.min ?? -Infinity);
    rowUpper[i] = Math.min(rowUpper[i], limits.equal ?? limits.max ?? Infinity);
  });
  const [isInteger, isBinary, isFree] = [model.integers ?? model.ints, model.binaries, model.unrestricted].map(
    membership,
  );
  const latest = new Int32Array(rows.size).fill(-1);
  let isTotal = false;
  forEach(model.variables, "variables", (variable, coefficients) => {
    const j = collector.addCol(), first = entries.value.length;
    keys.push(variable);
    const addTerm = (key: unknown, coefficient: number): void => {
      if (key === objective) collector.cost[j] = Number(coefficient), isTotal = true;
      const i = rows.get(key);
      if (i === undefined) return;
      if (latest[i] >= first) entries.value[latest[i]] = Number(coefficient);
      else latest[i] = collector.addEntry(i, j, Number(coefficient));
    };
    forEach(coefficients, "a variable's coefficients", addTerm);
    if (isFree(variable)) collector.colLower[j] = -Infinity;
    if (isBinary(variable)) collector.makeBinary(j);
    else collector.integer[j] = isInteger(variable);
  });
  // javascript-lp-solver optimizes a variable itself if no total has its name.
  if (!isTotal && keys.includes(model.optimize)) collector.cost[keys.indexOf(model.optimize)] = 1;
  const maximizes = model.optimize === undefined ? model.direction !== "minimize" : model.opType === "max";
  return { problem: collector.toProblem(maximizes ? "maximize" : "minimize", () => [[...rows.keys()], keys]), keys };
}

function refusal(cause: string): InputError {
  return new InputError(`Cannot solve the model: ${cause}`);
}

function forEach<Value>(keyed: unknown, what: string, visit: (key: unknown, value: Value) => void): void {
  if (typeof keyed !== "object" || keyed === null) {
    throw refusal(`${what} must be an object or pairs, received ${describe(keyed)}`);
  }
  if (Symbol.iterator in keyed) { for (const [key, value] of keyed as Iterable<[unknown, Value]>) visit(key, value); }
  else for (const key of Object.keys(keyed)) visit(key, (keyed as Record<string, Value>)[key]);
}

function membership(marks: unknown): (key: unknown) => boolean {
  if (typeof marks !== "object" || marks === null) return () => marks === true;
  const set = new Set(
    Symbol.iterator in marks
      ? marks as Iterable<unknown>
      : Object.entries(marks).flatMap(([key, on]) => on ? [key] : []),
  );
  return (key) => set.has(key);
}

function solveWithin(
  problem: NormalProblem,
  { maxPivots, maxIterations, timeout, tolerance }: Required<Options>,
): Result {
  if (!needsIntegers(problem)) return solveNormal(problem, resolveOptions({ iterationLimit: Math.floor(maxPivots) }));
  const signal = { aborted: false } as AbortSignal & { aborted: boolean };
  const onProgress = ({ nodes = 0, iterations }: Progress): void => {
    signal.aborted = nodes > maxIterations || iterations > maxPivots * (nodes + 1);
  };
  const watching = Math.min(maxPivots, maxIterations) < Infinity && { signal, onProgress };
  // YALPS's tolerance t is relative to the bound, and our gap to the objective. A gap of t/(1 + t) is within both.
  const relativeGap = tolerance > 0 ? 1 / (1 + 1 / tolerance) : tolerance;
  return solveNormal(problem, resolveOptions({ relativeGap, timeLimit: timeout / 1000, ...watching }));
}

function solutionOf<Key>(
  problem: NormalProblem,
  result: Result,
  keys: Key[],
  options: Required<Options>,
): Solution<Key> {
  if (result.outcome === "unbounded") {
    const fastest = result.ray.reduce((best, step, j, ray) => Math.abs(step) > Math.abs(ray[best]) ? j : best, 0);
    return {
      status: "unbounded",
      result: result.objective,
      variables: [[keys[fastest], result.ray[fastest] * Infinity]],
    };
  }
  const { outcome } = result,
    timedOut = needsIntegers(problem) && (outcome === "time_limit" || outcome === "interrupted");
  const status = outcome === "optimal" || outcome === "infeasible" ? outcome : timedOut ? "timedout" : "cycled";
  if (outcome !== "optimal" && !(timedOut && result.hasSolution)) return { status, result: NaN, variables: [] };
  const steps = Math.max(1, Math.round(1 / options.precision)), variables: [Key, number][] = [];
  const rounded = (value: number) => Math.abs(value * steps) < 2 ** 53 ? Math.round(value * steps) / steps + 0 : value;
  for (let j = 0; j < keys.length; j++) {
    const value = rounded(result.x[j]);
    if (value !== 0 || options.includeZeroVariables) variables.push([keys[j], value]);
  }
  return { status, result: rounded(result.objective), variables };
}
