/**
 * The option `exact` with integers. The floating-point search runs first, and gives the exact one a point to try and
 * nothing else.
 * @module
 */
import { accurateDot } from "../../check/sum.ts";
import { emptyAnswer } from "../../exact/answer.ts";
import { IntegerProof, type IntegerVerdict, withExactlyWholeBounds } from "../../exact/integer/verdict.ts";
import { logicalBasis } from "../../problem/basis.ts";
import { type IntegerProblem, withIntegersFixed, withoutIntegers } from "../../problem/integers.ts";
import { colLabel } from "../../problem/names.ts";
import { activityAt, boundsCross, crossedResult, firstCrossing, restingPoint } from "../crossed.ts";
import type { Job, JobProgress } from "../driver.ts";
import { IntegerJob } from "../integer/job.ts";
import { assistance } from "./assistance.ts";
import { NodeLp } from "./node_lp.ts";
import { resolveOptions, type Settings } from "../options.ts";
import { provedResult, stoppedMessage } from "./proved.ts";
import { type Outcome, type Result, SolveResult } from "../result.ts";
import type { Steps } from "../../runtime/steps.ts";
import { senseSign } from "../transfer.ts";
import type { CallLimits, Stop } from "../call_limits.ts";

/** The default gap is there for floating point's sake. A proof closes it, and any that is smaller. */
const ROUNDING_GAP = resolveOptions().relativeGap;

export class ExactIntegerJob implements Job {
  readonly #problem: IntegerProblem;
  readonly #search: IntegerJob;
  readonly #proof: IntegerProof;
  readonly #steps: Steps<Result>;
  /** The latest result of the floating-point search. */
  #guess: Result | undefined;
  #phase: "search" | "exact" = "search";
  /** Those of the call under way. */
  #limits!: CallLimits;

  constructor(
    private readonly given: IntegerProblem,
    private readonly settings: Settings,
    reportsStart: boolean,
  ) {
    const limits = () => this.#limits, { relativeGap, absoluteGap } = settings;
    this.#problem = withExactlyWholeBounds(given);
    this.#search = new IntegerJob(this.#problem, settings, reportsStart);
    this.#proof = new IntegerProof(this.#problem, {
      ...assistance(limits),
      relax: (problem) => new NodeLp(problem, limits),
      relativeGap: relativeGap > ROUNDING_GAP ? relativeGap : 0,
      absoluteGap,
      admitNode: () => this.#admitNode(),
    });
    this.#steps = this.#verdict();
  }

  resume(limits: CallLimits): Result | undefined {
    this.#limits = limits;
    if (boundsCross(this.#problem)) return this.#finish(this.#crossed());
    if (this.#phase === "search") this.#takeGuess(this.#search.resume(limits));
    return undefined;
  }

  step(): Result | undefined {
    if (this.#phase === "search") return void this.#takeGuess(this.#search.step());
    const { done, value } = this.#steps.next();
    return done ? this.#finish(value) : undefined;
  }

  progress(): JobProgress {
    if (this.#phase === "search") return this.#search.progress();
    return this.#progress(this.#proof.best?.rounded.objective ?? NaN);
  }

  resultSoFar(stop: Stop): Result {
    if (this.#phase === "search") this.#guess = this.#search.resultSoFar(stop);
    return this.#finish(this.#bestPoint(stop));
  }

  close(): void {
    this.#search.close();
    this.#steps.return(undefined as never);
  }

  #takeGuess(guess: Result | undefined): void {
    if (!guess) return;
    this.#guess = guess;
    this.#phase = "exact";
    this.#limits.nextReport = 0;
  }

  /** At the node limit the call ends, and this goes on under the next one's limits. */
  *#admitNode(): Steps<void> {
    for (; this.#limits.nodes >= this.#limits.settings.nodeLimit; yield) this.#limits.isOutOfNodes = true;
    this.#limits.nodes++;
  }

  *#verdict(): Steps<Result> {
    const guess = this.#guess!, verdict = yield* this.#proof.run(guess.feasible ? guess.x : null);
    if (verdict.kind === "proved") return yield* this.#proved(verdict);
    if (verdict.kind === "no whole point") {
      const { basis, rounded: { x, rowActivity } } = verdict.relaxation;
      const message = "Proved infeasible in rational arithmetic: the relaxation has points, but none is whole";
      return withoutCertificate(SolveResult.of("infeasible", x, rowActivity, basis), message);
    }
    const result = this.#bestPoint("numerical_trouble"), label = colLabel(this.given, verdict.variable);
    result.message =
      `The exact search cannot branch on or fix ${label} beyond ±2^53. It helps to give each integer bounds`;
    return result;
  }

  /** An optimum's duals and basis are those of the LP with the integers fixed. They are no proof, so `exact` has none. */
  *#proved({ proof, isStrict }: IntegerVerdict & { kind: "proved" }): Steps<Result> {
    const problem = this.#problem, { outcome, rounded } = proof;
    const lp = outcome === "optimal" ? withIntegersFixed(problem, rounded.x) : withoutIntegers(problem);
    const message = `Proved ${outcome}${isStrict ? "" : " to within the gap"} in rational arithmetic`;
    const result = yield* provedResult(lp, proof, this.settings, message);
    if (result.message === message) result.check = { ...result.check!, message };
    result.exact!.rowDuals = null;
    return result;
  }

  /** Bounds that cross only once they are made whole are not the numbers that the user gave. */
  #crossed(): Result {
    const { given } = this, problem = this.#problem, j = firstCrossing(problem.colLower, problem.colUpper);
    const result = crossedResult(withoutIntegers(boundsCross(given) ? given : problem), this.settings)!;
    if (boundsCross(given)) return withoutCertificate(result, result.message);
    const bounds = `the bounds ${given.colLower[j]} and ${given.colUpper[j]} of ${colLabel(given, j)}`;
    return withoutCertificate(result, `The problem is infeasible: no whole number lies between ${bounds}`);
  }

  /** The floating-point search's point stands in until the proof has judged it. */
  #bestPoint(outcome: Outcome): Result {
    const problem = this.#problem, basis = logicalBasis(problem), { best, hasTriedPoint } = this.#proof;
    const guess = this.#guess!, point = best?.rounded ?? (guess.feasible && !hasTriedPoint ? guess : null);
    const x = point?.x.slice() ?? restingPoint(problem, basis);
    const objective = point === guess ? accurateDot(problem.cost, x, problem.offset) : point?.objective ?? NaN;
    const state = best
      ? "The point is proved feasible"
      : point
      ? "The point is not proved feasible"
      : "There is no point yet";
    const result = SolveResult.of(outcome, x, activityAt(problem, x), basis);
    return Object.assign(result, {
      feasible: point !== null,
      objective,
      message: `${stoppedMessage(outcome)}. ${state}`,
    });
  }

  #progress(objective: number, bound = this.#proof.bound) {
    const hasPoint = !Number.isNaN(objective), nodes = (this.#guess?.nodes ?? 0) + this.#proof.nodes;
    const gap = !hasPoint ? Infinity : objective === bound ? 0 : Math.abs((objective - bound) / objective);
    return { phase: "exact" as const, objective, infeasibility: hasPoint ? 0 : NaN, bound, gap, nodes };
  }

  #finish(result: Result): Result {
    const { outcome, objective } = result, isInfeasible = outcome === "infeasible";
    const last = this.#progress(objective, isInfeasible ? senseSign(this.#problem) * Infinity : undefined);
    if (isInfeasible || outcome === "unbounded") last.gap = NaN;
    return Object.assign(result, { bound: last.bound, gap: last.gap, nodes: last.nodes });
  }
}

/** Marks a verdict of infeasibility as proved, though there is no Farkas vector to show or to check. */
function withoutCertificate(result: Result, message: string): Result {
  const check = { ok: true, primalResidual: 0, dualResidual: 0, gap: 0, message };
  return Object.assign(result, { message, check, exact: emptyAnswer() });
}
