/**
 * The points by which the portfolio steers: the latest few incumbents, in the terms of its own problem.
 * @module
 */
import { copyReals, type int, minInt, rawReals, type real, type Reals } from "../../sparse/arrays.ts";
import type { Mip } from "../mip.ts";

const KEPT: int = 6;

export class Guides {
  /** The number of incumbents so far. */
  count: int = 0;
  /** Until there is one: the point at which the local search's latest run violated the fewest rows. */
  readonly nearMiss: Reals;
  hasNearMiss: boolean = false;
  private readonly points: Reals[] = [];
  private objective: real = Infinity;

  constructor(private readonly mip: Mip) {
    this.nearMiss = rawReals(mip.lp.cols);
    for (let t = 0; t < KEPT; t++) this.points.push(rawReals(mip.lp.cols));
  }

  /** The incumbent, or else the near miss. */
  get best(): Reals {
    return this.count === 0 ? this.nearMiss : this.points[(this.count - 1) % KEPT];
  }

  /** One of those before the best. There must be one. */
  earlier(): Reals {
    return this.points[(this.count - 2 - this.mip.shared.random.below(minInt(this.count, KEPT) - 1)) % KEPT];
  }

  /**
   * Takes note of a new incumbent, if there is one. Presolve may have merged columns, so its integers are taken from
   * the `candidate` that it came of, where there is one. The host may have found better values for the rest.
   */
  follow(candidate: Reals | null): void {
    const mip = this.mip, cols = mip.lp.cols;
    if (mip.shared.objective >= this.objective) return;
    this.objective = mip.shared.objective;
    this.count++;
    const best = this.best;
    if (candidate !== null) copyReals(candidate, cols, best);
    if (candidate !== null && Math.abs(mip.objectiveAt(best) + mip.offset - this.objective) <= mip.shared.noise) return;
    for (let j = 0; j < cols; j++) if (candidate === null || !mip.lp.isInteger(j)) best[j] = mip.incumbentValue(j);
  }
}
