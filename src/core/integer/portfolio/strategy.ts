/**
 * One way in which the portfolio looks for points. It works in runs, each from the global bounds and with a budget.
 * @module
 */
import { maxReal, type real } from "../../sparse/arrays.ts";
import type { Mip } from "../mip.ts";
import type { Source } from "../source.ts";
import { TrackRecord } from "./track_record.ts";

/** No failures take a strategy's credit below this. */
const LEAST_CREDIT: real = 0.12;
/** A reward of 1 over this is a full success. */
const GENEROSITY: real = 1.25;

export abstract class Strategy {
  /** The sum of each run's work over the square of the credit that it left. The strategy with the least goes next. */
  charge: real = 0.0;
  /** The credit that it claims for other reasons than its successes. */
  protected promise: real = 0.0;
  private readonly trackRecord: TrackRecord = new TrackRecord();
  /** What it has proved: no point that is better than the incumbent is below this, in the problem as loaded. */
  bound: real = -Infinity;

  constructor(readonly mip: Mip, readonly source: Source) {}

  /** Takes note of a run, with a reward from 0 to 1. */
  record(work: real, reward: real): void {
    this.trackRecord.add(work, GENEROSITY * reward);
    const credit = maxReal(this.trackRecord.freshness, maxReal(this.promise, LEAST_CREDIT));
    this.charge += work / (credit * credit);
  }

  /** Whether it has what it needs for a run. */
  isReady(): boolean {
    return true;
  }

  abstract begin(budget: real): void;

  /** Says whether the run is over, and the domain is the global one again. It may pause at either limit. */
  abstract step(until: real, iterationLimit: real): boolean;
}
