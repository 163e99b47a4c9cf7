/**
 * The linear system of an interior-point step, and what the barrier method may ask of a solver for it:
 *
 *     −D·Δx + AᵀΔy = h,    A·Δx + δ·Δy = r.
 *
 * D is a positive diagonal that includes the primal regularization, and δ ≥ 0 is the dual one.
 *
 * The order of calls is `estimate` if wanted, `analyse`, and then for each iteration `setDiagonal`, `factorize` and any
 * number of `beginSolve`, each followed by `advanceSolve`. A method that takes `until` works until it is done, when it
 * returns true, or until the counter's work has reached that value, when it returns false and wants to be called again.
 * @module
 */
import type { Bytes, int, real, Reals } from "../sparse/arrays.ts";
import type { SparseMatrix } from "../sparse/matrix.ts";
import type { WorkCounter } from "../work_counter.ts";

/** What the predictions assume of a run of the barrier method, with crossover counted as so many more steps. */
export const TYPICAL_STEPS: real = 40.0;
export const SOLVES_PER_STEP: real = 4.0;

export abstract class NewtonSystem {
  /** The predicted work of one `factorize` and of one solve, and the memory that the first `factorize` will take. */
  factorWork: real = 0.0;
  solveWork: real = 0.0;
  bytes: real = 0.0;
  /** The factors would not fit, or would cost more than `workCap`. The predictions mean nothing, and the use ends. */
  hopeless: boolean = false;
  /** The most that one `factorize` may be predicted to cost. The caller may lower it before the analysis. */
  workCap: real = Infinity;
  /** Whether the latest solve reached its accuracy. If not, its result is the best that was found. */
  accurate: boolean = false;
  /** The largest error that it left in an equation. A large one calls for more regularization. */
  error: real = 0.0;
  /** The mean product s·z of the iterate, which the caller sets with the diagonal. It is 0 while there is no iterate. */
  mu: real = 0.0;
  /**
   * Set by a solver that meets the first equation only for Δx + drift. Δz is then to be found from that, and Δs from
   * Δx. Both residuals fall as after an exact solve, and the products s·z miss their aims by a share of μ.
   */
  drift: Reals | null = null;

  /**
   * `matrix` is A by columns, scaled, with a unit column for the logical of each inequality and no fixed column.
   * `free` is nonzero for each column without bounds, whose entry of D is no more than the regularization.
   */
  constructor(readonly matrix: SparseMatrix, readonly rows: int, readonly free: Bytes, readonly counter: WorkCounter) {}

  /** The predicted work of one `factorize` and the solves that typically go with it. */
  get stepWork(): real {
    return this.factorWork + SOLVES_PER_STEP * this.solveWork;
  }

  /** Makes first predictions, at the least cost. `analyse` may lower them. */
  abstract estimate(until: real): boolean;

  /** Does all that depends on the pattern of A alone, and makes the final predictions. */
  abstract analyse(until: real): boolean;

  /** `diagonal` is D. It is not copied, and must stay as it is until the last solve with it. */
  abstract setDiagonal(diagonal: Reals, delta: real): void;

  abstract factorize(until: real): boolean;

  /**
   * `accuracy` is the largest error allowed in any row of A·Δx + δ·Δy = r. The other equations hold to rounding, or for
   * some columns to the same accuracy. The four vectors are distinct, and are left alone until the solve is done.
   */
  abstract beginSolve(h: Reals, r: Reals, accuracy: real, outDx: Reals, outDy: Reals): void;

  abstract advanceSolve(until: real): boolean;
}
