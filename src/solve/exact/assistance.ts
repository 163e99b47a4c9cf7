/**
 * What floating point does for a proof: it solves the magnified problems of iterative refinement.
 * @module
 */
import type { SearchOptions } from "../../exact/search.ts";
import type { Basis } from "../../problem/basis.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { Steps } from "../../runtime/steps.ts";
import { CallLimits } from "../call_limits.ts";
import { driveOnce } from "../driver.ts";
import { CoreCopy } from "../lp/core_copy.ts";
import { LpJob } from "../lp/job.ts";
import { resolveOptions } from "../options.ts";
import type { Result } from "../result.ts";

/** A correction is given up after this many iterations for each row and column. */
const CORRECTION_ITERATIONS = 5, LEAST_CORRECTION_ITERATIONS = 200;

/** The pivots of a proof and of its corrections count against `limits`, which gives those of the call under way. */
export function assistance(limits: () => CallLimits): SearchOptions {
  return {
    improve: (magnified, basis) => correct(magnified, basis, limits),
    onPivot: () => limits().iterations++,
  };
}

/**
 * It pauses at the call's iteration limit, and goes on in the next call. It uses no remedies: the proof judges the
 * correction exactly, and a magnified problem often fails the floating-point check, whose remedies would give up a nearly
 * optimal basis for a distant one.
 */
function* correct(magnified: NormalProblem, basis: Basis, limits: () => CallLimits): Steps<Result | null> {
  let left = LEAST_CORRECTION_ITERATIONS + CORRECTION_ITERATIONS * (basis.rows.length + basis.cols.length);
  for (;;) {
    const { settings: { iterationLimit, seed, keepWorkspace }, iterations } = limits();
    const allowed = Math.min(left, Math.max(0, iterationLimit - iterations));
    const settings = { ...resolveOptions({ seed, iterationLimit: allowed }), keepWorkspace }, copy = new CoreCopy();
    copy.startFrom(basis);
    const result = yield* driveOnce(new LpJob(magnified, settings, copy, undefined, []), new CallLimits(settings));
    limits().iterations += result.iterations;
    left -= result.iterations;
    yield;
    if (left <= 0) return null;
    if (result.outcome !== "iteration_limit") return result;
    basis = result.basis;
  }
}
