/**
 * How recent the successes of some work are. A search that needed an hour for its last success may well need another, so
 * the measure is relative: the work up to that success as a share of all work.
 * @module
 */
import { minReal, type real } from "../../sparse/arrays.ts";

/** A record starts as if this much work had just succeeded, which is about a third of a short run. */
const FIRST_WORK: real = 1e6;

export class TrackRecord {
  private work: real = FIRST_WORK;
  private succeededAt: real = FIRST_WORK;

  /** From 1 right after a full success, down towards 0. */
  get freshness(): real {
    return this.succeededAt / this.work;
  }

  /** A `success` below 1 counts in part. */
  add(work: real, success: real): void {
    this.work += work;
    this.succeededAt += (this.work - this.succeededAt) * minReal(success, 1.0);
  }
}
