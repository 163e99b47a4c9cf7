/**
 * Decides, after each attempt, whether its answer stands and what to try if not. It keeps the best attempt so far, and
 * outlives a call that a limit has stopped, so that the next call goes on where that one was.
 *
 * An answer that passes the check may still be worth bettering. An optimum that owes its pass to the tolerance is
 * refined, because a violation within the tolerance can be worth any amount. An unbounded verdict at a point that is
 * far out gets a nearer one.
 * @module
 */
import { largestSize } from "../../check/conditions.ts";
import { accurateDot } from "../../check/sum.ts";
import { DEFAULT_TOLERANCE, GAP_TOLERANCES } from "../../check/tolerances.ts";
import { examine } from "../../check/verify.ts";
import { FAR_BOUND } from "../../core/basis_status.ts";
import { prove } from "../../exact/prove.ts";
import type { Basis } from "../../problem/basis.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { Workspace } from "../../runtime/workspace.ts";
import { type Attempt, betterFailure, judge, MESSAGES, residualOf } from "./attempt.ts";
import type { Settings } from "../options.ts";
import { provedResult } from "../exact/proved.ts";
import { MODEST_POINT, REFINEMENT, type Remedy, type Setup } from "./remedies.ts";
import { type Result, SolveResult } from "../result.ts";
import type { Recorder } from "../statistics.ts";
import type { Steps } from "../../runtime/steps.ts";
import { withTail } from "./tail.ts";
import { entriesAndLines, loadProblem, senseSign } from "../transfer.ts";

/** An attempt may do this many times the work of the first, and as much again as one that passes over all the data… */
const BUDGET_MULTIPLE = 2;
/** …so many times, or once for each row if it is to find an answer and not just to better one. */
const BUDGET_PASSES = 300;
/** A tiny problem gets a few thousand pivots. */
const LEAST_BUDGET = 1e6;
/** The last resort is an exact solve, if the problem has no more entries, rows and columns than this. */
const EXACT_SIZE = 20_000;
/** It gets this much work, which takes a second or so. */
const EXACT_WORK = 5e8;
/** Refining an answer that has passed goes on only while each round cuts its residual to this share. */
const WORTHWHILE_GAIN = 0.1;

export class Recovery {
  /** The core's count of work at which the present attempt has used up its budget. */
  deadline = Infinity;
  /** The exact solve, once all else has failed. */
  lastResort: Steps<Result> | undefined;

  #setup: Setup;
  #firstWork: number | undefined;
  #budget = Infinity;
  readonly #used = new Map<Remedy, number>();
  #latest: Attempt | undefined;
  #passed: Attempt | undefined;
  #bestFailure: Attempt | undefined;
  /** A ray that has passed, while the core looks for a point to go with it. */
  #ray: Float64Array | null = null;

  /** `remedies` is the policy. If it is empty, no check could lead anywhere, so the first attempt stands unchecked. */
  constructor(
    readonly problem: NormalProblem,
    private readonly settings: Settings,
    private readonly remedies: readonly Remedy[],
  ) {
    this.#setup = { problem, settings };
  }

  /** Whether the core has been given more to do than the first attempt. */
  get hasBegun(): boolean {
    return this.#used.size > 0;
  }

  /** The best results of the attempts that have ended. */
  get earlierResults(): Result[] {
    return [this.#passed, this.#bestFailure].flatMap((attempt) => attempt ? [attempt.result] : []);
  }

  /** Whether the core holds the user's own problem and settings, at this result's basis. */
  leavesCoreAt(result: Result): boolean {
    const { problem, settings } = this.#setup;
    return problem === this.problem && settings === this.settings && result === this.#latest?.result;
  }

  /** Loads the present setup again, in a workspace that has lost it. */
  reload(workspace: Workspace, basis: Basis | undefined): void {
    loadProblem(workspace, this.#setup.problem, this.#setup.settings, basis);
    this.deadline = this.#budget;
  }

  /** Takes the result of an attempt. Returns the final one, or else starts the next attempt or the last resort. */
  review(workspace: Workspace, result: Result, recorder?: Recorder): Result | undefined {
    if (this.remedies.length === 0) return result;
    const attempt = this.#latest = this.#withTail(judge(this.problem, this.#withRay(result), this.settings));
    const remedy = this.#choose(attempt);
    if (remedy) this.#apply(remedy, workspace, attempt, recorder);
    else if (this.#passed) return this.#passed.result;
    else if (entriesAndLines(this.problem) > EXACT_SIZE) return this.#giveUp();
    else {
      recorder?.statistics.remedies.push("exact arithmetic");
      this.lastResort = this.#proveOrGiveUp();
    }
    return undefined;
  }

  /**
   * A proof stands even where no doubles can hold the answer closely enough to pass the check. But rows that contradict
   * each other only in their last digits were not meant to, so that is no verdict.
   */
  *#proveOrGiveUp(): Steps<Result> {
    const { problem, settings } = this;
    const proof = yield* prove(problem, this.#bestFailure!.result.basis, { workLimit: EXACT_WORK });
    if (!proof) return this.#giveUp();
    const result = yield* provedResult(problem, proof, settings);
    return result.outcome === "infeasible" && examine(problem, result, settings).flaw ? this.#giveUp() : result;
  }

  #withRay(result: Result): Result {
    if (!this.#ray || result.outcome !== "optimal") return result;
    const objective = -senseSign(this.problem) * Infinity;
    return Object.assign(result, {
      outcome: "unbounded",
      objective,
      ray: this.#ray,
      rowDuals: null,
      reducedCosts: null,
    });
  }

  /** A certificate that fails where it has decayed to nothing needs no other solve. */
  #withTail(attempt: Attempt): Attempt {
    if (attempt.flaw !== "direction") return attempt;
    const { problem, settings } = this, extended = judge(problem, withTail(problem, attempt.result), settings);
    return extended.flaw === "direction" ? attempt : extended;
  }

  #choose(attempt: Attempt): Remedy | undefined {
    const earlier = this.#passed;
    if (earlier && this.#refutes(attempt.result, earlier.result)) this.#passed = undefined;
    else if (earlier && (attempt.flaw || attempt.result.outcome !== earlier.result.outcome)) return undefined;
    if (attempt.flaw) {
      this.#bestFailure = betterFailure(this.problem, this.#bestFailure, attempt);
      const isWidened = this.#setup.problem.rowLower !== this.problem.rowLower;
      return this.remedies.find((remedy) => this.#isLeft(remedy) && remedy.isFor(attempt, isWidened));
    }
    const before = this.#passed ? residualOf(this.#passed) : Infinity;
    if (residualOf(attempt) <= before) this.#passed = attempt;
    const remedy = this.#betterment(attempt, before);
    return remedy && this.#isLeft(remedy) ? remedy : undefined;
  }

  /** Whether refinement has moved the optimum by more than the check allows, which shows that it was not one. */
  #refutes(later: Result, earlier: Result): boolean {
    if (later.outcome !== "optimal" || earlier.outcome !== "optimal") return false;
    const tolerance = GAP_TOLERANCES * Math.max(this.settings.primalTolerance, this.settings.dualTolerance);
    return Math.abs(later.objective - earlier.objective) > tolerance * (1 + Math.abs(earlier.objective));
  }

  /** The remedy for an answer that has passed, if it needs one. Whoever loosens a tolerance wants no refinement. */
  #betterment(attempt: Attempt, residualBefore: number): Remedy | undefined {
    const { outcome, x } = attempt.result, residual = residualOf(attempt);
    if (outcome === "unbounded") return largestSize(x) >= FAR_BOUND ? MODEST_POINT : undefined;
    const isStrict = Math.max(this.settings.primalTolerance, this.settings.dualTolerance) <= DEFAULT_TOLERANCE;
    const gains = residual > 0 && residual < WORTHWHILE_GAIN * residualBefore;
    return outcome === "optimal" && isStrict && gains ? REFINEMENT : undefined;
  }

  #isLeft(remedy: Remedy): boolean {
    return (this.#used.get(remedy) ?? 0) < remedy.uses;
  }

  #apply(remedy: Remedy, workspace: Workspace, attempt: Attempt, recorder?: Recorder): void {
    const { core, run } = workspace, { result, flaw } = attempt, used = this.#used.get(remedy) ?? 0;
    const passes = BUDGET_PASSES + (flaw ? this.problem.rowLower.length : 0);
    this.#firstWork ??= core.work(run);
    this.#budget = BUDGET_MULTIPLE * (this.#firstWork + passes * entriesAndLines(this.problem)) + LEAST_BUDGET;
    this.#used.set(remedy, used + 1);
    if (flaw) {
      recorder?.statistics.remedies.push(remedy.name);
      this.settings.onLog?.(`Recovery: ${remedy.name}, since ${result.check?.message ?? "the solve got stuck"}`);
    }
    if (remedy.change) {
      if (remedy.keepsRay) this.#ray = result.ray;
      this.#used.delete(REFINEMENT);
      this.#setup = remedy.change({ ...this.#setup, original: this.problem, failed: result, used });
      recorder?.endAttempt(workspace);
      recorder?.beginAttempt();
      return this.reload(workspace, remedy.keepsBasis ? result.basis : undefined);
    }
    const { primalResidual, dualResidual } = result.check!,
      both = flaw === "gap" || primalResidual + dualResidual === 0;
    core.refine(run, Number(both || primalResidual > 0), Number(both || dualResidual > 0));
    this.deadline = core.work(run) + this.#budget;
  }

  /** The best point, without the evidence that was refused but with the reason. */
  #giveUp(): Result {
    const { x, rowActivity, basis, feasible, check } = this.#bestFailure!.result;
    const objective = accurateDot(this.problem.cost, x, this.problem.offset);
    const message = MESSAGES.numerical_trouble + (check ? ` (${check.message})` : "");
    const result = SolveResult.of("numerical_trouble", x, rowActivity, basis);
    return Object.assign(result, { objective, feasible, check, message });
  }
}
