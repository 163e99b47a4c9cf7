/**
 * One way in which the portfolio looks for points. It works in runs, each from the global bounds and with a budget.
 * @module
 */
import type { real } from "../../sparse/arrays.ts";
import type { Mip } from "../mip.ts";
import type { Source } from "../source.ts";

/** A strategy starts with this credit, and no failures take it below the other. */
const FIRST_CREDIT: real = 0.5, LEAST_CREDIT: real = 0.12;

export abstract class Strategy {
  /** From 0 to 1: how well its latest runs have done. Its share of the work goes with the square. */
  credit: real = FIRST_CREDIT;
  leastCredit: real = LEAST_CREDIT;
  /** The sum of each run's work over the square of the credit that it left. The strategy with the least goes next. */
  charge: real = 0.0;
  /** What it has proved: no point that is better than the incumbent is below this, in the problem as loaded. */
  bound: real = -Infinity;

  constructor(readonly mip: Mip, readonly source: Source) {}

  /** Whether it has what it needs for a run. */
  isReady(): boolean {
    return true;
  }

  abstract begin(budget: real): void;

  /** Says whether the run is over, and the domain is the global one again. It may pause at either limit. */
  abstract step(until: real, iterationLimit: real): boolean;
}
