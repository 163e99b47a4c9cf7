/**
 * The heuristics that start from a node's LP. They take their turns in the order of a list.
 * @module
 */
import type { int, real } from "../../sparse/arrays.ts";
import { Solved } from "../lp/relaxation.ts";
import type { Mip } from "../mip.ts";
import { Dive } from "./dive.ts";
import { Effort, type Heuristic } from "./heuristic.ts";
import { Rounding } from "./rounding.ts";

enum HeuristicsState {
  Choose,
  Start,
  Run,
  /** The host has had its say on any point that the run has offered. */
  Close,
}

export class Heuristics {
  private readonly list: Heuristic[] = [];
  private turn: int;
  private next: HeuristicsState = HeuristicsState.Choose;
  private effort: Effort = Effort.Least;
  private spent: real = 0.0;

  constructor(private readonly mip: Mip) {
    const locks = mip.countLocks();
    this.turn = 0;
    this.list.push(new Rounding(mip, locks, false));
    if (mip.domain.openIntegers < mip.lp.cols) this.list.push(new Rounding(mip, locks, true));
    this.list.push(new Dive(mip, locks));
    this.turn = this.list.length;
  }

  get isBusy(): boolean {
    return this.turn < this.list.length;
  }

  /** Gives a turn at the present node to each that suits the effort and is due. `spent` is the search's work so far. */
  begin(spent: real, effort: Effort): void {
    this.spent = spent;
    this.effort = effort;
    this.turn = 0;
    this.next = HeuristicsState.Choose;
  }

  step(until: real, iterationLimit: real): void {
    const heuristic = this.list[this.turn], next = this.next;
    if (next === HeuristicsState.Choose) this.choose(heuristic);
    else if (next === HeuristicsState.Start) this.start(heuristic);
    else if (next === HeuristicsState.Run) {
      this.next = heuristic.step(until, iterationLimit) ? HeuristicsState.Close : HeuristicsState.Run;
      if (this.mip.hasCandidate) this.mip.shared.source = heuristic.source;
    } else {
      heuristic.close();
      this.turn++;
      this.next = HeuristicsState.Choose;
    }
  }

  private choose(heuristic: Heuristic): void {
    if (heuristic.effort > this.effort || !heuristic.isDue(this.spent)) this.turn++;
    else if (!this.mip.evaluate(Infinity)) this.turn = this.list.length;
    else this.next = HeuristicsState.Start;
  }

  private start(heuristic: Heuristic): void {
    if (this.mip.relaxation.outcome !== Solved.Optimal) this.turn = this.list.length;
    else {
      heuristic.open(this.spent);
      this.next = HeuristicsState.Run;
    }
  }
}
