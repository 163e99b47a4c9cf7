/**
 * The diagonal D and the δ of the Newton system, and how accurately the system has to be solved.
 *
 * Both are regularized by proximal terms, which shorten a step but do not move the optimum. The less of them there is,
 * the sooner the iteration converges, and the more the factorization loses to rounding. So they begin small, and are
 * raised for good whenever a solve fails.
 *
 * Altman and Gondzio (1999), Optimization Methods and Software 11, 275–302.
 * @module
 */
import { maxReal, minReal, type real, type Reals, reals } from "../sparse/arrays.ts";
import type { Range } from "../sparse/split.ts";
import type { Iterate } from "./iterate.ts";
import type { NewtonSystem } from "./newton_system.ts";
import { largestSize } from "./standard_form.ts";

const PRIMAL_REGULARIZATION: real = 1e-12;
const DUAL_REGULARIZATION: real = 1e-9;
/** A step can move y by no more than about r/δ, and x likewise. So both shrink for an iterate beyond this size. */
const LARGE_ITERATE: real = 1e4;
/** A free column gets this share of the diagonal μ/x² of a basic column, within limits. */
const FREE_SHARE: real = 1e-2;
const LEAST_FREE: real = 1e-10;
const MOST_FREE: real = 1e-4;
/** An error in A·Δx = r does no harm if it is this small beside the residual, or beside μ. */
const RESIDUAL_SHARE: real = 0.05;
const MU_SHARE: real = 1e-4;
const BEST_ACCURACY: real = 1e-10;
/** A solve has failed if its error is this many times that, and more than crossover could put up with. */
const FAILURE_FACTOR: real = 100.0;
const TOLERABLE_ERROR: real = 1e-7;
/** Each failure multiplies the regularization by this, until the steps would be too short to get anywhere. */
const BOOST: real = 30.0;
const MOST_BOOST: real = 1e5;

export class Regularization {
  private boost: real = 1.0;
  private primalStrength: real = 1.0;
  private readonly diagonal: Reals;

  constructor(private readonly iterate: Iterate, private readonly system: NewtonSystem) {
    this.diagonal = reals(iterate.problem.cols);
  }

  /** Gives the system the diagonal of the iterate, which must have been measured. */
  install(): void {
    const iterate = this.iterate;
    this.primalStrength = this.strengthFor(iterate.x);
    iterate.problem.bySides.run<Regularization>(this, (self, range): void => self.writeDiagonal(range));
    this.system.mu = iterate.mu;
    this.system.setDiagonal(this.diagonal, this.strengthFor(iterate.y) * DUAL_REGULARIZATION);
  }

  private writeDiagonal(range: Range): void {
    const iterate = this.iterate, problem = iterate.problem, column = problem.column, diagonal = this.diagonal;
    const dual = iterate.dual, inverseSlack = iterate.inverseSlack, x = iterate.x, free = problem.free;
    const bounded = this.primalStrength * PRIMAL_REGULARIZATION, leastFree = this.primalStrength * LEAST_FREE;
    const mu = FREE_SHARE * iterate.mu;
    for (let j = range.from, end = range.to; j < end; j++) {
      diagonal[j] = free[j] === 0 ? bounded : maxReal(leastFree, minReal(MOST_FREE, mu / (1.0 + x[j] * x[j])));
    }
    for (let k = problem.firstSide[range.from], end = problem.firstSide[range.to]; k < end; k++) {
      const j = column[k];
      diagonal[j] += dual[k] * inverseSlack[k];
    }
  }

  private strengthFor(values: Reals): real {
    return this.boost / maxReal(1.0, largestSize(values) / LARGE_ITERATE);
  }

  get accuracy(): real {
    const iterate = this.iterate;
    return maxReal(BEST_ACCURACY, maxReal(RESIDUAL_SHARE * iterate.primalError, MU_SHARE * minReal(1.0, iterate.mu)));
  }

  /** Says whether the system's latest solve has failed in a way that more regularization may mend, and adds some. */
  rejectsSolve(): boolean {
    if (this.system.error <= maxReal(TOLERABLE_ERROR, FAILURE_FACTOR * this.accuracy)) return false;
    if (this.boost > MOST_BOOST) return false;
    this.boost *= BOOST;
    return true;
  }
}
