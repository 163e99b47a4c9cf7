/**
 * How far each cost and each row's limit can move before an optimal basis stops being optimal. The work is done by
 * `core/ranging`; here the input is validated, and the ranges are put in the problem's own sense.
 * @module
 */
import { Axis } from "../problem/editable/axis.ts";
import { list, refusal } from "../problem/editable/edit_input.ts";
import { type Basis, normalizeBasis, requireBasisSize } from "../problem/basis.ts";
import type { InputError } from "../problem/errors.ts";
import { isList } from "../problem/fields.ts";
import { type IntegerProblem, needsIntegers, withIntegersFixed } from "../problem/integers.ts";
import { describe } from "../problem/names.ts";
import { normalize } from "../problem/normalize.ts";
import type { NormalProblem, Problem } from "../problem/problem.ts";
import { boundsCross } from "../solve/crossed.ts";
import { type OptionsOf, optionsOf } from "../solve/option_table.ts";
import { resolveOptions, type Settings } from "../solve/options.ts";
import type { Result } from "../solve/result.ts";
import { runToEnd, type Steps } from "../runtime/steps.ts";
import { loadProblem } from "../solve/transfer.ts";
import { CallLimits } from "../solve/call_limits.ts";
import { pool } from "../runtime/pool.ts";

/** An interval for each chosen row or column. Its ends are values, not changes, and may be infinite. */
export interface Ranges {
  /** The least value of each. */
  lower: Float64Array;
  /** The greatest value of each. */
  upper: Float64Array;
}

/** The ranges over which a basis stays optimal. Each holds while all other data stay as they are. */
export interface Sensitivity {
  /** The range of each variable's cost. Within it, `x` stays optimal. */
  costs: Ranges;
  /**
   * The range of each row's binding limit. Within it, the objective changes at the rate of the row's dual. An equality's
   * limits move together. A slack row's nearer limit ranges from the row's activity to infinity.
   */
  rows: Ranges;
  /** False if the time limit came first. The ranges that were not reached are then NaN. */
  complete: boolean;
  /** Present if the problem has integers. The ranges are then those of the LP with each fixed at its value in `x`. */
  integersFixed?: true;
}

/** Which ranges to find, and for how long. An abort throws the signal's reason. */
export interface SensitivityOptions extends OptionsOf<"sensitivity"> {
  /** The variables whose costs are wanted, by index or name, in the order of the answer. The default is all. */
  cols?: ArrayLike<number | string>;
  /** The same for the rows. */
  rows?: ArrayLike<number | string>;
}

/** Those options once they are known to be valid. */
export interface Request {
  cols: Int32Array;
  rows: Int32Array;
  settings: Settings;
}

/** What ranges are found from. Only a problem with integers needs `x`. */
export type Optimum = Pick<Result, "outcome" | "basis"> & Partial<Pick<Result, "x">>;

const ACTION = "find the ranges";

/** A basis that is further from optimal than this, in scaled units, was not found for this problem by any sane solve. */
const FOREIGN_BASIS = 1e-3;

/**
 * The ranges of costs and limits over which the basis of an optimal result stays optimal.
 *
 * ```ts
 * import { sensitivity, solve } from "@lpa/lpa";
 *
 * const problem = { sense: "maximize", cost: [30, 50], matrix: [[1, 2], [2, 1]], rowUpper: [40, 50] } as const;
 * const { costs, rows } = sensitivity(problem, solve(problem));
 * console.log(costs.lower[0], costs.upper[0]); // 25 100
 * console.log(rows.lower[0], rows.upper[0]); // 25 100
 * ```
 *
 * @throws {InputError} Unless the result is optimal, and is so for this problem.
 */
export function sensitivity(
  problem: Problem,
  result: Pick<Result, "outcome" | "basis"> & Partial<Pick<Result, "x">>,
  options?: SensitivityOptions,
): Sensitivity {
  return runToEnd(sensitivitySteps(problem, result, options));
}

/** Validates at once, and leaves the work to the caller. */
export function sensitivitySteps(problem: Problem, result: Optimum, options?: SensitivityOptions): Steps<Sensitivity> {
  const normal = normalize(problem);
  return rangesAt(normal, result, readRequest(normal, options));
}

export function readRequest(problem: NormalProblem, options: SensitivityOptions | undefined): Request {
  const settings = resolveOptions(options, ["cols", "rows", ...optionsOf("sensitivity")]);
  const chosen = (axis: Axis, field: "cols" | "rows") => {
    const keys = options?.[field];
    if (keys === undefined) return new Int32Array(axis.size).map((_, k) => k);
    return axis.findAll(ACTION, list(ACTION, field, keys));
  };
  return { cols: chosen(Axis.ofCols(problem), "cols"), rows: chosen(Axis.ofRows(problem), "rows"), settings };
}

export function rangesAt(problem: NormalProblem, result: Optimum, request: Request): Steps<Sensitivity> {
  if (typeof result !== "object" || result === null) {
    throw refusal(ACTION, `expected a result, received ${describe(result)}`);
  }
  if (result.outcome !== "optimal") {
    throw refusal(ACTION, `the outcome must be "optimal", received ${describe(result.outcome)}`);
  }
  const basis = normalizeBasis(result.basis);
  requireBasisSize(basis, problem.rowLower.length, problem.cost.length);
  if (boundsCross(problem)) throw foreignResult();
  if (!needsIntegers(problem)) return range(problem, basis, request);
  return labelled(range(fixedAt(problem, result.x), basis, request));
}

function fixedAt(problem: IntegerProblem, x: Optimum["x"]): NormalProblem {
  if (!isList(x) || x.length !== problem.cost.length) {
    throw refusal(ACTION, `with integers, the result needs an x of length ${problem.cost.length}`);
  }
  // The solve's tolerance, by which it has rounded the bounds, is not known here.
  const { colLower, colUpper } = problem;
  const fits = (j: number) => Number.isInteger(x[j]) && x[j] > colLower[j] - 0.5 && x[j] < colUpper[j] + 0.5;
  if (problem.integer.some((isInteger, j) => isInteger && !fits(j))) throw foreignResult();
  return withIntegersFixed(problem, x);
}

function* labelled(steps: Steps<Sensitivity>): Steps<Sensitivity> {
  return { ...(yield* steps), integersFixed: true };
}

function* range(problem: NormalProblem, basis: Basis, request: Request): Steps<Sensitivity> {
  const { settings } = request, limits = new CallLimits(settings), workspace = pool.acquireAny();
  const cols = problem.cost.length, size = cols + problem.rowLower.length;
  try {
    loadProblem(workspace, problem, settings, basis);
    const { core } = workspace, ranging = core.beginRanging(workspace.run);
    const wanted = workspace.viewBytes(core.wantedRanges(ranging), size);
    for (const j of request.cols) wanted[j] = 1;
    for (const i of request.rows) wanted[cols + i] = 1;
    let complete = false;
    while (limits.stop() !== "time_limit" && !(complete = core.advanceRanging(ranging, settings.sliceWork) === 1)) {
      yield;
      settings.signal?.throwIfAborted();
    }
    if (!(core.rangingViolation(ranging) <= FOREIGN_BASIS)) throw foreignResult();
    const lower = workspace.takeReals(core.rangeLower(ranging), size);
    const upper = workspace.takeReals(core.rangeUpper(ranging), size);
    const costs = problem.sense === "minimize"
      ? { lower: pick(lower, request.cols), upper: pick(upper, request.cols) }
      : { lower: pick(upper, request.cols).map((c) => 0 - c), upper: pick(lower, request.cols).map((c) => 0 - c) };
    const rows = { lower: pick(lower.subarray(cols), request.rows), upper: pick(upper.subarray(cols), request.rows) };
    return { costs, rows, complete };
  } catch (error) {
    throw workspace.explain(error);
  } finally {
    pool.release(workspace, true);
  }
}

function pick(items: Float64Array, positions: Int32Array): Float64Array {
  return new Float64Array(positions.length).map((_, k) => items[positions[k]]);
}

function foreignResult(): InputError {
  return refusal(ACTION, "the result's basis is not optimal for this problem; solve it again after a change");
}
