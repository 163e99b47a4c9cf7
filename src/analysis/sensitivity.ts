/**
 * How far each cost and each row's limit can move before an optimal basis stops being optimal. The work is done by
 * `core/ranging.ts`; here the input is validated, and the ranges are put in the problem's own sense.
 * @module
 */
import { type Basis, normalizeBasis, requireBasisSize } from "../problem/basis.ts";
import { InputError } from "../problem/errors.ts";
import { describe } from "../problem/names.ts";
import { normalize } from "../problem/normalize.ts";
import type { NormalProblem, Problem } from "../problem/problem.ts";
import { firstCrossing } from "../solve/crossed.ts";
import { type Abortable, resolveOptions, type Settings } from "../solve/options.ts";
import type { Result } from "../solve/result.ts";
import { runToEnd, type Steps } from "../solve/steps.ts";
import { loadProblem } from "../solve/transfer.ts";
import { pool } from "../wasm/pool.ts";
import type { Workspace } from "../wasm/workspace.ts";

/** An interval for each row or column. Its ends are values, not changes, and may be infinite. */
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
}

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
export function sensitivity(problem: Problem, result: Pick<Result, "outcome" | "basis">): Sensitivity {
  return runToEnd(sensitivitySteps(problem, result));
}

/** Validates at once, and leaves the work to the caller. An abort throws the signal's reason. */
export function sensitivitySteps(
  problem: Problem,
  result: Pick<Result, "outcome" | "basis">,
  options?: Abortable,
): Steps<Sensitivity> {
  const normal = normalize(problem);
  if (typeof result !== "object" || result === null) throw refusal(`expected a result, received ${describe(result)}`);
  if (result.outcome !== "optimal") {
    throw refusal(`the outcome must be "optimal", received ${describe(result.outcome)}`);
  }
  const basis = normalizeBasis(result.basis), { rowLower, rowUpper, colLower, colUpper } = normal;
  requireBasisSize(basis, rowLower.length, colLower.length);
  if (firstCrossing(rowLower, rowUpper) >= 0 || firstCrossing(colLower, colUpper) >= 0) throw foreignResult();
  return range(normal, basis, resolveOptions(options, ["signal"]));
}

function* range(problem: NormalProblem, basis: Basis, settings: Settings): Steps<Sensitivity> {
  const workspace = pool.acquire();
  try {
    loadProblem(workspace, problem, settings, basis);
    const { core } = workspace, ranging = core.beginRanging(workspace.run);
    while (!core.advanceRanging(ranging, settings.sliceWork)) {
      yield;
      settings.signal?.throwIfAborted();
    }
    if (!(core.rangingViolation(ranging) <= FOREIGN_BASIS)) throw foreignResult();
    return readRanges(workspace, problem, core.rangeLower(ranging), core.rangeUpper(ranging));
  } catch (error) {
    throw workspace.explain(error);
  } finally {
    pool.release(workspace, true);
  }
}

function readRanges(workspace: Workspace, problem: NormalProblem, from: Float64Array, to: Float64Array): Sensitivity {
  const cols = problem.cost.length, size = cols + problem.rowLower.length;
  const lower = workspace.takeReals(from, size), upper = workspace.takeReals(to, size);
  const costs = problem.sense === "minimize"
    ? { lower: lower.slice(0, cols), upper: upper.slice(0, cols) }
    : { lower: upper.subarray(0, cols).map((c) => 0 - c), upper: lower.subarray(0, cols).map((c) => 0 - c) };
  return { costs, rows: { lower: lower.slice(cols), upper: upper.slice(cols) } };
}

function refusal(fault: string): InputError {
  return new InputError(`Cannot find the ranges: ${fault}`);
}

function foreignResult(): InputError {
  return refusal("the result's basis is not optimal for this problem; solve it again after a change");
}
