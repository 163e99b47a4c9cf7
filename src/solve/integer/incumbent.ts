/**
 * The best point of a solve with integers. A point counts only once it has passed the check on the user's own data, if
 * need be after its continuous part has been solved for again.
 * @module
 */
import type { Tolerances } from "../../check/answer.ts";
import { pointResiduals } from "../../check/point.ts";
import { accurateDot } from "../../check/sum.ts";
import type { IntegerProblem } from "../../problem/integers.ts";
import type { Steps } from "../../runtime/steps.ts";
import type { ExactAnswer } from "../result.ts";
import { senseSign } from "../transfer.ts";
import { complete, type SolveLp } from "./completion.ts";

export class Incumbent {
  x: Float64Array | null = null;
  objective: number;
  /** Whether the worth of some point could not be found. */
  isUnsure = false;
  /** Whether every point is solved for again, however sound it looks. */
  completesAll = false;
  /** The last point that was completed. A search that divides a node around a point proposes it again and again. */
  #last: { x: Float64Array; isFeasible: boolean } | undefined;
  /** For each point that is exactly feasible, but fails the check once it is rounded to doubles. */
  readonly #proofs = new WeakMap<Float64Array, ExactAnswer>();
  readonly #sign: 1 | -1;

  constructor(
    readonly problem: IntegerProblem,
    private readonly tolerances: Tolerances,
    private readonly solveLp: SolveLp,
  ) {
    this.#sign = senseSign(problem);
    this.objective = this.#sign * Infinity;
  }

  /**
   * Takes a point, with its integers rounded, if it is better than the best. Says whether any point has those integers.
   * `isRough` says that its continuous part may not be the best.
   */
  *consider(point: Float64Array, isRough: boolean): Steps<boolean> {
    const { problem, tolerances } = this, { integer, colLower, colUpper } = problem;
    const x = point.map((value, j) =>
      Math.min(Math.max(integer[j] ? Math.round(value) || 0 : value || 0, colLower[j]), colUpper[j]) + 0
    );
    const { fault, residual } = pointResiduals(problem, x, tolerances.primalTolerance);
    const holds = !fault && x.every(Number.isFinite);
    // A point that passes only thanks to the tolerance can be better than any that the final solve will find.
    if (holds && residual === 0 && !((isRough || this.completesAll) && integer.includes(false))) {
      this.#keepIfBest(x);
      return true;
    }
    const last = this.#last;
    if (last && integer.every((isInteger, j) => !isInteger || x[j] === last.x[j])) return last.isFeasible;
    const completed = yield* complete(problem, x, tolerances, this.solveLp);
    const isTrouble = completed.outcome === "numerical_trouble",
      isFeasible = completed.feasible || (isTrouble && holds);
    this.isUnsure ||= isTrouble || completed.outcome === "unbounded";
    if (isFeasible) this.#keepIfBest(completed.feasible ? completed.x : x);
    if (completed.exact && pointResiduals(problem, completed.x, tolerances.primalTolerance).fault) {
      this.#proofs.set(completed.x, completed.exact);
    }
    this.#last = { x, isFeasible };
    return isFeasible;
  }

  /** The fractions on which the best point stands, if doubles do not hold it closely enough. */
  get proof(): ExactAnswer | null {
    return (this.x && this.#proofs.get(this.x)) ?? null;
  }

  /** Goes back to an earlier best point, and forgets all since. */
  reset(x: Float64Array | null, objective: number): void {
    [this.x, this.objective, this.#last] = [x, objective, undefined];
  }

  #keepIfBest(x: Float64Array): void {
    const objective = accurateDot(this.problem.cost, x, this.problem.offset);
    if (Number.isFinite(objective) && this.#sign * objective < this.#sign * this.objective) {
      [this.x, this.objective] = [x, objective];
    }
  }
}
