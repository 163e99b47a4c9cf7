/**
 * Finds the least weighted loosening of limits and bounds that makes a problem feasible, by a checked solve of its
 * elastic form.
 * @module
 */
import { Product } from "../check/conditions.ts";
import { pointConditions } from "../check/point.ts";
import { isFeasible } from "../check/verify.ts";
import { isMany, refusal, requireLength } from "../problem/editable/edit_input.ts";
import { describe } from "../problem/names.ts";
import { copyProblem, normalize } from "../problem/normalize.ts";
import type { NormalProblem, Problem } from "../problem/problem.ts";
import { type OptionsOf, optionsOf } from "../solve/option_table.ts";
import { type Options, resolveOptions, type Settings } from "../solve/options.ts";
import type { Outcome, Result } from "../solve/result.ts";
import { runAsync } from "../runtime/scheduler.ts";
import { solveSteps } from "../solve/solve.ts";
import { runToEnd, type Steps } from "../runtime/steps.ts";
import { CallLimits } from "../solve/call_limits.ts";
import { Elastic } from "./elastic.ts";

/** One limit or bound that must give way. */
export interface Loosening {
  /** The index of the row or column. */
  index: number;
  /** Its name, if the problem has names. */
  name?: string;
  /** A lower one must fall, and an upper one rise. */
  side: "lower" | "upper";
  /** By how much. It is more than 0. */
  amount: number;
  /** The limit or bound as it is. */
  from: number;
  /** What it must become. Unless that is a short decimal, it has a margin of a few roundings, so that the model solves. */
  to: number;
}

/** How to make a problem feasible. */
export interface Repair {
  /**
   * `optimal` if no repair has a smaller total, and `infeasible` if there is none among the limits that may give way.
   * After a limit, the lists hold the best repair found, if `x` is not `null`.
   */
  outcome: Outcome;
  /** The sum of the amounts, each times its weight. NaN if there is no repair. */
  total: number;
  /** The rows' limits that give way, in the order of the rows. */
  rows: Loosening[];
  /** The variables' bounds that give way, in the order of the columns. */
  cols: Loosening[];
  /** A point that keeps the loosened problem. The objective has played no part in it. */
  x: Float64Array | null;
}

/** What may give way, and for how long to search. */
export interface RepairOptions extends OptionsOf<"repair"> {
  /** The price of loosening each row by one unit, or one for all. `null` or `Infinity` forbids it. The default is 1. */
  rowWeights?: ArrayLike<number | null> | number | null;
  /** The same for the variables' bounds. */
  colWeights?: ArrayLike<number | null> | number | null;
}

const ACTION = "find a repair";
const OPTIONS = ["rowWeights", "colWeights", ...optionsOf("repair")];

/** An amount below this share of the largest, and of its own limit, is rounding error in a degenerate basic variable. */
const NOISE = 1e-12;

/** A new limit is taken for the decimal of so many digits that is within this share of its size. */
const PLAIN_DIGITS = 10, PLAIN_SHARE = 1e-14;
/** Any other gets a margin of this share of its size and of the terms that it was computed from. */
const MARGIN = 1e-13;

/**
 * Answers "how much must I loosen?" for an infeasible problem, or returns `null` if it is feasible.
 *
 * ```ts
 * import { findRepair } from "@lpa/lpa";
 *
 * const problem = { cost: [1, 1], matrix: [[1, 1]], rowLower: [5], colUpper: 2, rowNames: ["demand"] };
 * const repair = findRepair(problem, { colWeights: null });
 * console.log(repair?.rows); // [{ index: 0, name: "demand", side: "lower", amount: 1, from: 5, to: 4 }]
 * ```
 */
export function findRepair(problem: Problem, options?: RepairOptions): Repair | null {
  return runToEnd(repairSteps(problem, options));
}

/** Like {@linkcode findRepair}, without blocking the event loop. The inputs are copied before this returns. */
export async function findRepairAsync(problem: Problem, options?: RepairOptions): Promise<Repair | null> {
  return await runAsync(repairSteps(copyProblem(normalize(problem)), options), options?.signal);
}

/** Validates at once, and leaves the work to the caller. The problem must not change until it is over. */
export function repairSteps(given: Problem, options?: RepairOptions, defaults?: Options): Steps<Repair | null> {
  const problem = normalize(given), settings = resolveOptions(options, OPTIONS, resolveOptions(defaults));
  const rows = readWeights("rowWeights", options?.rowWeights, problem.rowLower.length);
  return search(problem, { rows, cols: readWeights("colWeights", options?.colWeights, problem.cost.length) }, settings);
}

type Weights = Record<"rows" | "cols", Float64Array>;

function readWeights(field: string, given: unknown = 1, count: number): Float64Array {
  const read = (weight: unknown, item: string): number => {
    if (weight === null || (typeof weight === "number" && weight > 0)) return weight ?? Infinity;
    throw refusal(ACTION, `${item} must be more than 0, or null to forbid loosening, received ${describe(weight)}`);
  };
  if (!isMany(given)) return new Float64Array(count).fill(read(given, field));
  requireLength(ACTION, field, given, count);
  return Float64Array.from(given, (weight, k) => read(weight, `${field}[${k}]`));
}

function* search(problem: NormalProblem, weights: Weights, settings: Settings): Steps<Repair | null> {
  const limits = new CallLimits(settings), elastic = new Elastic(problem, weights);
  const noRepair = (outcome: Outcome): Repair => ({ outcome, total: NaN, rows: [], cols: [], x: null });
  for (const _ of elastic.build()) {
    yield;
    const stop = limits.stop();
    if (stop) return noRepair(stop);
  }
  const { result } = yield* solveSteps(elastic.problem, {
    ...settings,
    timeLimit: settings.timeLimit - limits.seconds,
  });
  const repair = noRepair(result.outcome);
  if (!result.feasible) return repair;
  repair.x = elastic.pointOf(result.x);
  if (result.objective === 0 || isFeasible(problem, repair.x, settings.primalTolerance)) return null;
  return listLoosenings(problem, elastic, result, repair);
}

/**
 * The least repair leaves the model on the very edge of feasibility, where the rounding of a new limit decides whether it
 * has a point, and no verdict can be proved. So a limit that a double cannot hold is moved a little further.
 */
function listLoosenings(problem: NormalProblem, elastic: Elastic, result: Result, repair: Repair): Repair {
  const first = problem.cost.length, stretched = result.x.subarray(first);
  const largest = stretched.reduce((a, b) => Math.max(a, b), 0), terms = termsOfTotal(elastic.problem, result);
  const activity = new Product(pointConditions(problem), repair.x!);
  repair.total = 0;
  elastic.stretches.forEach(({ kind, index, side }, k) => {
    const [lower, upper, names] = kind === "rows"
      ? [problem.rowLower, problem.rowUpper, problem.rowNames]
      : [problem.colLower, problem.colUpper, problem.colNames];
    const from = (side === "lower" ? lower : upper)[index], outwards = side === "lower" ? -1 : 1;
    // A stopped search may have stretched limits that its point does not need.
    const passed = outwards * (kind === "rows" ? activity.above(index, from) : repair.x![index] - from);
    const least = result.outcome === "optimal" ? stretched[k] : Math.min(stretched[k], passed);
    if (least <= NOISE * Math.min(largest, 1 + Math.abs(from))) return;
    const weight = elastic.problem.cost[first + k], edge = from + outwards * least;
    const size = Math.max(Math.abs(from), Math.abs(edge)), plain = plainDecimal(edge, size) ?? from;
    const to = outwards * (plain - from) > 0 ? plain : edge + outwards * MARGIN * (size + terms / weight);
    const amount = plainDecimal(Math.abs(to - from), size) || Math.abs(to - from);
    repair[kind].push({ index, ...(names && { name: names[index] }), side, amount, from, to });
    repair.total += weight * amount;
  });
  return repair;
}

/** Σ |yᵢ|·(the sizes of row i's terms), in proportion to which rounding moves the least total. */
function termsOfTotal(elastic: NormalProblem, { x, rowDuals }: Result): number {
  const { terms } = new Product(pointConditions(elastic), x);
  return rowDuals?.reduce((sum, dual, i) => sum + Math.abs(dual) * terms[i], 0) ?? 0;
}

/** The short decimal that a value stands for, if any, where it was computed from numbers of the given size. */
function plainDecimal(value: number, size: number): number | undefined {
  if (Number.isInteger(value)) return value;
  const digits = PLAIN_DIGITS - Math.floor(Math.log10(size)) + Math.floor(Math.log10(Math.abs(value)));
  const plain = digits < 1 ? 0 : Number(value.toPrecision(digits));
  return Math.abs(plain - value) <= PLAIN_SHARE * size ? plain : undefined;
}
