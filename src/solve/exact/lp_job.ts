/**
 * The option `exact` for a linear program: a solve in floating point, and then the proof of its verdict.
 * @module
 */
import { isFeasible } from "../../check/verify.ts";
import { emptyAnswer } from "../../exact/answer.ts";
import { prove } from "../../exact/prove.ts";
import { copyBasis } from "../../problem/basis.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { Steps } from "../../runtime/steps.ts";
import type { CallLimits, Stop } from "../call_limits.ts";
import type { Job, JobProgress } from "../driver.ts";
import type { Log } from "../log.ts";
import type { CoreCopy } from "../lp/core_copy.ts";
import { LpJob } from "../lp/job.ts";
import type { Settings } from "../options.ts";
import { type Result, SolveResult } from "../result.ts";
import type { Recorder } from "../statistics.ts";
import { assistance } from "./assistance.ts";
import { provedResult, stoppedMessage } from "./proved.ts";

/** The job for a linear program, with a proof if the settings ask for one. */
export function lpJob(problem: NormalProblem, settings: Settings, copy: CoreCopy, recorder?: Recorder): Job {
  const job = new LpJob(problem, settings, copy, recorder);
  return settings.exact ? new ExactLpJob(job) : job;
}

class ExactLpJob implements Job {
  /** Those of the call under way. */
  #limits!: CallLimits;
  /** The floating-point verdict and the steps of its proof, once there is such a verdict. */
  #proof: { guess: Result; steps: Steps<Result> } | undefined;

  constructor(private readonly lp: LpJob) {}

  resume(limits: CallLimits, log?: Log): Result | undefined {
    this.#limits = limits;
    const crossed = this.#proof ? undefined : this.lp.resume(limits, log);
    // Doubles are in the same order as their shortest decimals, so bounds that cross are a proof already.
    return crossed && Object.assign(crossed, { exact: emptyAnswer() });
  }

  step(): Result | undefined {
    if (this.#proof) return this.#proof.steps.next().value ?? undefined;
    const guess = this.lp.step();
    if (!guess) return undefined;
    this.lp.pause();
    this.#limits.nextReport = 0;
    this.#proof = { guess, steps: this.#prove(guess) };
    return undefined;
  }

  progress(): JobProgress {
    if (!this.#proof) return this.lp.progress();
    const { objective, feasible } = this.#proof.guess;
    return { phase: "exact", objective, infeasibility: feasible ? 0 : NaN };
  }

  /** During the proof, this is the floating-point solution without its evidence. */
  resultSoFar(stop: Stop): Result {
    if (!this.#proof) return this.lp.resultSoFar(stop);
    const { problem } = this.lp, { x, rowActivity, basis } = this.#proof.guess;
    const result = SolveResult.of(stop, x.slice(), rowActivity.slice(), copyBasis(basis));
    result.objective = x.reduce((sum, value, j) => sum + problem.cost[j] * value, 0) + problem.offset;
    result.feasible = isFeasible(problem, x, this.#limits.settings.primalTolerance);
    result.message = stoppedMessage(stop);
    return result;
  }

  pause(): void {
    this.lp.pause();
  }

  close(): void {
    this.lp.close();
    this.#proof?.steps.return(undefined as never);
  }

  *#prove({ basis, farkas, ray }: Result): Steps<Result> {
    const { problem, copy } = this.lp;
    const proof = (yield* prove(problem, basis, { farkas, ray, ...assistance(() => this.#limits) }))!;
    const result = yield* provedResult(problem, proof, this.#limits.settings);
    copy.startFrom(result.basis);
    return result;
  }
}
