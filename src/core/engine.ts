/**
 * What solves the innermost problem of a run: the simplex method, on all its columns or on a few at a time, or the
 * barrier method on its way to a basis.
 * @module
 */
import type { Waypoints } from "./barrier/waypoints.ts";
import type { Solution } from "./lp.ts";
import type { Status } from "./settings.ts";
import type { int, real } from "./sparse/arrays.ts";

export abstract class Engine {
  /** Set by `advance` when another engine takes this one's place. The status that it returns is then the other's. */
  successor: Engine | null = null;
  /** The interior points that it has reached, and an engine that it has overtaken. Both outlast it. */
  waypoints: Waypoints | null = null;
  overtaken: Engine | null = null;

  /** Works until there is a verdict, the counter's work reaches `until`, or a pivot would pass the iteration limit. */
  abstract advance(until: real, iterationLimit: real): Status;
  /** Writes the latest basic solution, without any effect on the pivots to come. */
  abstract extract(out: Solution): void;
  /** cost·x at the working point. */
  abstract objective(): real;
  /** The sum of the working point's bound violations, in scaled units. */
  abstract infeasibility(): real;
  /** How many variables are primal or dual infeasible, or 0 where that says nothing of the work ahead. */
  countInfeasibilities(): int {
    return 0;
  }
  /** How many helpers it could keep busy now. */
  usefulHelpers(): int {
    return 0;
  }
  /** Lets another engine use the heap: until `resume`, `extract` allocates nothing that is to last. */
  suspend(): void {}
  /** Takes note that others may have allocated things that are to last. */
  resume(): void {}
}
