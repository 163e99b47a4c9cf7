/**
 * The points of the barrier method that a solve which is stopped can report. They outlast the iteration, since the bases
 * of crossover and of the simplex method's clean-up are seldom feasible before the end.
 *
 * The latest iterate usually has the best objective, but the last steps can lose feasibility, and those that lead
 * nowhere lose it for good. So the latest that was as feasible as any is kept too. Crossover adds its own point.
 * @module
 */
import type { Crossover } from "../crossover/crossover.ts";
import { type int, maxReal, minReal, oneIf, type real } from "../sparse/arrays.ts";
import { Waypoint } from "../waypoint.ts";
import type { Iterate } from "./iterate.ts";

/** Residuals below this are as good as none to the check, in a form whose typical values are near 1. */
const FEASIBLE: real = 1e-10;

export class Waypoints {
  /** The crossover that is under way. */
  crossover: Crossover | null = null;
  private readonly latest: Waypoint;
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
    const crossover = this.crossover, hasPushed = crossover === null ? this.hasCrossed : crossover.hasBegun;
    return this.leastPrimalError === Infinity ? 0 : 2 + oneIf(hasPushed);
  }

  at(k: int, dualized: boolean): Waypoint {
    if (k === 0) return this.latest;
    if (k === 1) return dualized ? this.dualFeasible : this.primalFeasible;
    if (!this.hasCrossed) this.crossover!.writePoint(this.pushed);
    return this.pushed;
  }

  /** Takes an iterate that has been measured. */
  pass(iterate: Iterate): void {
    if (!(iterate.primalError + iterate.dualError < Infinity)) return;
    unscale(iterate, this.latest);
    if (iterate.primalError <= maxReal(FEASIBLE, this.leastPrimalError)) this.primalFeasible.copy(this.latest);
    if (iterate.dualError <= maxReal(FEASIBLE, this.leastDualError)) this.dualFeasible.copy(this.latest);
    this.leastPrimalError = minReal(this.leastPrimalError, iterate.primalError);
    this.leastDualError = minReal(this.leastDualError, iterate.dualError);
  }

  /** Keeps crossover's last point, before the simplex method takes its tableau over. */
  endCrossover(): void {
    this.crossover!.writePoint(this.pushed);
    this.crossover = null;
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

function unscale(iterate: Iterate, out: Waypoint): void {
  const problem = iterate.problem, form = problem.form, unit = form.unit, x = out.x, rowDuals = out.rowDuals;
  for (let v = 0, j = 0; v < form.cols; v++) {
    if (form.isFixed(v)) x[v] = form.lower[v] * unit[v];
    else {
      x[v] = iterate.x[j] * problem.primalUnit * unit[v];
      j++;
    }
  }
  for (let i = 0; i < form.rows; i++) {
    rowDuals[i] = iterate.y[i] * problem.dualUnit * form.costUnit / unit[form.cols + i];
  }
}
