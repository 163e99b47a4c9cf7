/**
 * A solve's result and statistics, told in GALAHAD's terms.
 * @module
 */
import type { NormalProblem } from "../../problem/problem.ts";
import type { Result } from "../../solve/result.ts";
import type { Statistics } from "../../solve/statistics.ts";
import type { Inform, LpaOutcome, LpaResult } from "./calls.ts";
import { toStatuses } from "./statuses.ts";

/** The manual's numbers. It has none for `unbounded` or `interrupted`; -82 is GALAHAD's code for a user's stop. */
export const STATUS_OF_OUTCOME: Readonly<Record<LpaOutcome, number>> = {
  optimal: 0,
  out_of_memory: -1,
  invalid_input: -3,
  inconsistent_bounds: -5,
  unbounded: -6,
  infeasible: -7,
  numerical_trouble: -16,
  iteration_limit: -18,
  time_limit: -19,
  interrupted: -82,
};

const RINFO_LENGTH = 40;

export function blankInform(): Inform {
  return {
    status: 0,
    outcome: null,
    message: "",
    alloc_status: 0,
    bad_alloc: "",
    iter: 0,
    la04_job: 0,
    la04_job_info: 0,
    obj: NaN,
    primal_infeasibility: NaN,
    feasible: false,
    RINFO: new Float64Array(RINFO_LENGTH),
    time: { total: 0, preprocess: 0, clock_total: 0, clock_preprocess: 0 },
    rpd_inform: { status: 0, alloc_status: 0, bad_alloc: "", io_status: 0, line: 0, p_type: "" },
  };
}

/** The result of a solve that has no point to show. */
export function blankResult(outcome: LpaOutcome, message: string): LpaResult {
  const arrays = { x: null, c: null, y: null, z: null, x_stat: null, c_stat: null, farkas: null, ray: null };
  return { status: STATUS_OF_OUTCOME[outcome], outcome, message, obj: NaN, ...arrays, files: [] };
}

export function toLpaResult(problem: NormalProblem, result: Result): LpaResult {
  return {
    ...blankResult(result.outcome as LpaOutcome, result.message),
    obj: result.objective,
    x: result.x,
    c: result.rowActivity,
    y: result.rowDuals,
    z: result.reducedCosts,
    x_stat: toStatuses(result.basis.cols, problem.colLower, problem.colUpper),
    c_stat: toStatuses(result.basis.rows, problem.rowLower, problem.rowUpper),
    farkas: result.farkas,
    ray: result.ray,
  };
}

export function recordStatus({ status, outcome, message, obj }: LpaResult, inform: Inform): void {
  Object.assign(inform, { status, outcome, message, obj });
  if (outcome === "out_of_memory") Object.assign(inform, { alloc_status: 1, bad_alloc: "workspace" });
}

export function recordSolve(
  problem: NormalProblem,
  { result, statistics }: { result: Result; statistics: Statistics },
  wasWarm: boolean,
  inform: Inform,
): void {
  inform.iter = result.iterations;
  inform.la04_job = la04Job(result, wasWarm);
  inform.feasible = result.feasible;
  inform.primal_infeasibility = Math.max(
    worstViolation(result.x, problem.colLower, problem.colUpper),
    worstViolation(result.rowActivity, problem.rowLower, problem.rowUpper),
  );
  inform.time.preprocess += statistics.preprocessCpuSeconds;
  inform.time.clock_preprocess += statistics.preprocessSeconds;
  inform.RINFO.set([
    statistics.factorizations,
    statistics.refinements,
    statistics.factorEntries,
    statistics.factorRoom,
    statistics.factorGrowth,
    statistics.simplexRows,
    statistics.simplexCols,
    Number(statistics.dualized),
    statistics.remedies.length,
    statistics.pathDigest,
    result.check?.primalResidual ?? 0,
    result.check?.dualResidual ?? 0,
    result.check?.gap ?? 0,
  ]);
}

function la04Job({ outcome }: Result, wasWarm: boolean): number {
  if (outcome === "optimal") return 0;
  if (outcome === "infeasible") return -1;
  if (outcome === "unbounded") return -2;
  return wasWarm ? 2 : 1;
}

function worstViolation(values: Float64Array, lower: Float64Array, upper: Float64Array): number {
  return values.reduce((worst, value, k) => Math.max(worst, lower[k] - value, value - upper[k]), 0);
}
