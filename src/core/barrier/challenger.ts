/**
 * The barrier method's side of a race, on a clock of its own.
 *
 * While it works, the tally holds its counts alone. So nothing that it does depends on how far the simplex method has
 * come, and it may be run ahead of its turn. It writes only to the tally, to itself and to what it has allocated since.
 * @module
 */
import type { Lp } from "../lp.ts";
import { type Settings, Status } from "../settings.ts";
import type { real } from "../sparse/arrays.ts";
import { Tally } from "../tally.ts";
import { Barrier } from "./barrier.ts";

export enum Task {
  Estimate,
  Analyse,
  Solve,
}

export class Challenger {
  readonly own: Tally;
  /** The counts of everything else in the run, as of `beginTurn`. */
  readonly others: Tally;
  readonly barrier: Barrier;
  task: Task = Task.Estimate;
  /** Whether the barrier method has given up, or is too large to try. */
  stuck: boolean = false;

  constructor(lp: Lp, settings: Settings, private readonly tally: Tally) {
    const own = new Tally(), others = new Tally();
    others.copy(tally);
    tally.copyCounts(own);
    const barrier = new Barrier(lp, settings, tally);
    own.copy(tally);
    tally.addCounts(others, 1);
    this.own = own;
    this.others = others;
    this.barrier = barrier;
  }

  get ended(): boolean {
    return this.stuck || this.barrier.successor !== null;
  }

  beginTurn(): void {
    this.others.copy(this.tally);
    this.others.addCounts(this.own, -1);
  }

  /** Returns at the end of each task. The limits are on the whole run's counts. */
  advance(until: real, iterationLimit: real): void {
    const tally = this.tally, others = this.others;
    tally.copyCounts(this.own);
    this.work(until - others.work, iterationLimit - others.iterations);
    this.own.copy(tally);
    tally.addCounts(others, 1);
  }

  private work(until: real, iterationLimit: real): void {
    const system = this.barrier.system;
    if (this.task === Task.Solve) this.stuck = this.barrier.advance(until, iterationLimit) === Status.Stuck;
    else if (this.task === Task.Estimate ? system.estimate(until) : system.analyse(until)) {
      this.stuck = system.hopeless;
      this.task = this.task === Task.Estimate ? Task.Analyse : Task.Solve;
    }
  }

  /** Takes the place of one that is not as far on, and leaves the tally as if that one had come this far. */
  replace(behind: Challenger): void {
    const tally = this.tally, own = this.own;
    this.others.copy(behind.others);
    if (own.factorizations > behind.own.factorizations) tally.copy(own);
    tally.phase = own.phase;
    tally.barrierAbandoned = own.barrierAbandoned;
    tally.copyCounts(own);
    tally.addCounts(this.others, 1);
  }
}
