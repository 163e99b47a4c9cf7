/**
 * The points without a basis that a stopped solve can report. They outlast the method that reached them, since the bases
 * of crossover and of the simplex method's clean-up are seldom feasible before the end.
 *
 * The latest iterate usually has the best objective, but the last steps can lose feasibility, and a method that stalls
 * may never regain it. So the latest iterate that was as feasible as any is kept too. Crossover adds its own point.
 * @module
 */
import type { PushSequence } from "./crossover/push_sequence.ts";
import { type int, maxReal, minReal, oneIf, type real } from "./sparse/arrays.ts";
import { Waypoint } from "./waypoint.ts";

/** Residuals below this are as good as none to the check, in a form whose typical values are near 1. */
const FEASIBLE: real = 1e-10;

export class Waypoints {
  /** The pushes of a crossover that is under way. */
  pushes: PushSequence | null = null;
  readonly latest: Waypoint;
  private readonly primalFeasible: Waypoint;
  /** The one that counts if the problem is the dual of the user's. */
  private readonly dualFeasible: Waypoint;
  private readonly pushed: Waypoint;
  private hasCrossed: boolean = false;
  private leastPrimalError: real = Infinity;
  private leastDualError: real = Infinity;

  constructor(private readonly rows: int, private readonly cols: int) {
    this.latest = new Waypoint(rows, cols);
    this.primalFeasible = new Waypoint(rows, cols);
    this.dualFeasible = new Waypoint(rows, cols);
    this.pushed = new Waypoint(rows, cols);
  }

  get count(): int {
    const pushes = this.pushes, hasPushed = pushes === null ? this.hasCrossed : pushes.hasBegun;
    return this.leastPrimalError === Infinity ? 0 : 2 + oneIf(hasPushed);
  }

  at(k: int, dualized: boolean): Waypoint {
    if (k === 0) return this.latest;
    if (k === 1) return dualized ? this.dualFeasible : this.primalFeasible;
    if (!this.hasCrossed) this.pushes!.writePoint(this.pushed);
    return this.pushed;
  }

  /** Takes note of a new point in `latest`, with its finite relative residuals. */
  recordLatest(primalError: real, dualError: real): void {
    if (primalError <= maxReal(FEASIBLE, this.leastPrimalError)) this.primalFeasible.copy(this.latest);
    if (dualError <= maxReal(FEASIBLE, this.leastDualError)) this.dualFeasible.copy(this.latest);
    this.leastPrimalError = minReal(this.leastPrimalError, primalError);
    this.leastDualError = minReal(this.leastDualError, dualError);
  }

  /** Keeps crossover's last point, before the simplex method takes its tableau over. */
  endCrossover(): void {
    this.pushes!.writePoint(this.pushed);
    this.pushes = null;
    this.hasCrossed = true;
  }

  /** A copy of the iterates. */
  clone(): Waypoints {
    const copy = new Waypoints(this.rows, this.cols);
    copy.latest.copy(this.latest);
    copy.primalFeasible.copy(this.primalFeasible);
    copy.dualFeasible.copy(this.dualFeasible);
    copy.leastPrimalError = this.leastPrimalError;
    return copy;
  }
}
