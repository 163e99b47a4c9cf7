/**
 * The transformations that stand between the problem as loaded and the one that the simplex method sees.
 * @module
 */
import type { Dualizer } from "./dualize.ts";
import { type Lp, Solution } from "./lp.ts";
import type { Archive } from "./presolve/archive.ts";
import { restoreSolution } from "./presolve/postsolve.ts";
import type { real } from "./sparse/arrays.ts";
import { completeValues } from "./waypoint.ts";

export abstract class Stage {
  /** Room for a solution of `inner`. */
  readonly innerSolution: Solution;

  /** `inner` is the problem that comes out of this stage. */
  constructor(readonly inner: Lp) {
    this.innerSolution = new Solution(inner.rows, inner.cols);
  }

  /** Turns `innerSolution` into a solution of the problem that went in. */
  abstract restore(out: Solution): void;

  /** The same for a waypoint, of which `innerSolution` holds the values, or the duals if they stand for those. */
  restoreWaypoint(out: Solution): void {
    this.restore(out);
  }

  abstract outerObjective(innerObjective: real): real;
}

export class PresolveStage extends Stage {
  constructor(private readonly outer: Lp, reduced: Lp, private readonly archive: Archive) {
    super(reduced);
  }

  override restore(out: Solution): void {
    restoreSolution(this.archive, this.innerSolution, out);
    this.outer.multiply(out.x, out.rowActivity);
  }

  override outerObjective(innerObjective: real): real {
    return innerObjective + this.archive.offset;
  }
}

export class DualStage extends Stage {
  constructor(readonly dualizer: Dualizer) {
    super(dualizer.dual);
  }

  override restore(out: Solution): void {
    this.dualizer.restore(this.innerSolution, out);
  }

  override restoreWaypoint(out: Solution): void {
    this.dualizer.restorePoint(this.innerSolution.rowDuals, out.x);
    completeValues(this.dualizer.primal, out);
  }

  override outerObjective(innerObjective: real): real {
    return this.dualizer.offset - innerObjective;
  }
}
