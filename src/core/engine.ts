/**
 * An engine solves the innermost problem of a run, or takes it part of the way and names a successor. The simplex
 * method and sifting reach an optimum themselves. The barrier method hands its point to crossover, which hands its
 * basis to the simplex method. A concurrent solve is an engine that chooses between two others.
 * @module
 */
import type { Lp, Solution } from "./lp.ts";
import type { Settings, Status } from "./settings.ts";
import type { int, real } from "./sparse/arrays.ts";
import type { Waypoints } from "./waypoints.ts";
import type { WorkCounter } from "./work_counter.ts";

/** Makes an engine that is ready to advance. */
export type EngineMaker = (lp: Lp, settings: Settings, counter: WorkCounter) => Engine;

export abstract class Engine {
  /** Set by `advance` when another engine takes this one's place. The status that it returns is then the other's. */
  successor: Engine | null = null;
  /** The points without a basis that it has reached, and an engine that it has overtaken. Both outlast it. */
  waypoints: Waypoints | null = null;
  overtaken: Engine | null = null;
  /** The work of a whole solve according to the latest `predict`: 0 if it is unknown, and ∞ if the engine cannot run. */
  predictedWork: real = 0.0;

  /** Works until there is a verdict, the counter's work reaches `until`, or a pivot would pass the iteration limit. */
  abstract advance(until: real, iterationLimit: real): Status;
  /** Writes the latest basic solution, without any effect on the pivots to come. */
  abstract extract(out: Solution): void;
  /** cost·x at the working point. */
  abstract objective(): real;
  /** The sum of the working point's bound violations, in scaled units. */
  abstract infeasibility(): real;
  /** Whether `extract` has a better basis to write than the all-logical one. */
  hasBasis(): boolean {
    return true;
  }
  /**
   * Works on `predictedWork` until the counter's work reaches `until`, and says whether it is ready. A concurrent solve
   * asks for a quick prediction and then for a thorough one, both before the first `advance`.
   */
  predict(_thorough: boolean, _until: real): boolean {
    return true;
  }
  /** How many variables are primal or dual infeasible, or 0 where that says nothing of the work ahead. */
  countInfeasibilities(): int {
    return 0;
  }
  /** How many helpers it could keep busy now. */
  usefulHelpers(): int {
    return 0;
  }
  /** Finishes any work that `extract` would have to do, so that none is counted during another engine's turn. */
  suspend(): void {}
}
