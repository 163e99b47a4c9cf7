/**
 * What the driver needs of a simplex method.
 * @module
 */
import type { int, real } from "../sparse/arrays.ts";

/** Why a method could not simply make its next pivot. */
export enum Pause {
  None,
  /** A pivot is called for, and the iteration limit forbids it. */
  Limit,
  /** The updated values have drifted, and must be recomputed. */
  Drifted,
  /** The factors gave a pivot that cannot be trusted. */
  Inaccurate,
  /** Nothing is left to choose: the phase seems to be over. */
  NoCandidate,
  /** Nothing stops the step: the dual seems unbounded to the dual method, or the problem to the primal. */
  NoBlock,
}

/** What comes of looking into `NoCandidate` or `NoBlock`. */
export enum Conclusion {
  GoOn,
  /** The other method must finish. */
  HandOver,
  Optimal,
  Infeasible,
  Unbounded,
}

/** Even without refinement after each factorization, the values behind a verdict get one round. */
export const FINAL_REFINEMENTS: int = 1;

export abstract class SimplexMethod {
  /** Recomputes all that iterations update, and restores the method's own kind of feasibility. */
  abstract refresh(): void;
  abstract iterate(mayPivot: boolean): Pause;
  abstract conclude(pause: Pause): Conclusion;
  /** Rules out the choice that led to an inaccurate pivot, until its merit next changes. */
  abstract passOver(): void;
  /** Perturbs the problem, or perturbs it anew, to get off a degenerate vertex. */
  abstract perturb(): void;
  /** A measure that rises as long as the current phase makes progress. */
  abstract progress(): real;
}
