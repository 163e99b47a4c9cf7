/**
 * A way of looking for good points. It may have a share of all the work so far, which grows with its successes and
 * shrinks with its failures.
 * @module
 */
import { maxReal, minReal, type real } from "../../sparse/arrays.ts";
import type { Mip } from "../mip.ts";
import type { Source } from "../source.ts";

/** How much a search is willing to do for a point. */
export enum Effort {
  Least,
  Modest,
}

/** No failures take a heuristic below this part of its share. */
const LEAST_CREDIT: real = 0.1;
/** One run may take this share of all the work so far. */
export const RUN_SHARE: real = 0.5;

export abstract class Heuristic {
  private work: real = 0.0;
  private runs: real = 0.0;
  protected startedAt: real = 0.0;

  /** `share` is that of one that always succeeds. */
  constructor(readonly mip: Mip, private readonly share: real, readonly effort: Effort, readonly source: Source) {}

  /** Starts a run at a node whose LP is solved, when the search has done so much work. */
  protected abstract begin(spent: real): void;

  /** Says whether the run is over, and the domain and basis are back as they were. It may pause at either limit. */
  abstract step(until: real, iterationLimit: real): boolean;

  isDue(spent: real): boolean {
    const shared = this.mip.shared;
    const credit = shared.hasIncumbent ? minReal(1.0, (shared.finds[this.source] + 1.0) / (this.runs + 1.0)) : 1.0;
    return this.work <= this.share * maxReal(LEAST_CREDIT, credit) * spent;
  }

  open(spent: real): void {
    this.startedAt = this.mip.counter.work;
    this.begin(spent);
  }

  close(): void {
    this.work += this.mip.counter.work - this.startedAt;
    this.runs += 1.0;
  }
}
