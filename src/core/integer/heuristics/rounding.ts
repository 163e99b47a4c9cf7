/**
 * Rounding with propagation: fixes one integer after another next to its LP value, and then solves for the rest.
 *
 * Achterberg, Berthold and Hendel (2012), "Rounding and propagation heuristics for mixed integer programming".
 * @module
 */
import type { int, Ints, real } from "../../sparse/arrays.ts";
import { Ranking } from "../../sparse/ranking.ts";
import { Solved } from "../lp/relaxation.ts";
import { nearestWhole } from "../margins.ts";
import type { Mip } from "../mip.ts";
import { Source } from "../source.ts";
import { WHOLE } from "../tolerances.ts";
import { Effort, Heuristic } from "./heuristic.ts";

const SHARE: real = 0.1;
/** A run is given up at this multiple of all the work so far, since a long row may be read after every fixing. */
const MOST_MULTIPLE: real = 5.0;
/** A search that has done less work than this, about a millisecond, is spared a second way of rounding. */
const SECOND_TRY_WORK: real = 5e5;

export class Rounding extends Heuristic {
  private readonly order: Ranking;
  private cursor: int = 0;
  private startHeight: int = 0;
  private until: real = 0.0;

  /** One that `roundsUp` suits a big M, behind which a small fraction stands for a whole use. */
  constructor(mip: Mip, private readonly locks: Ints, private readonly roundsUp: boolean) {
    super(mip, SHARE, Effort.Least, Source.Rounding);
    this.order = new Ranking(mip.lp.cols);
  }

  override isDue(spent: real): boolean {
    return (!this.roundsUp || spent > SECOND_TRY_WORK) && super.isDue(spent);
  }

  protected override begin(spent: real): void {
    const mip = this.mip, domain = mip.domain, order = this.order;
    mip.relaxation.lp.mark();
    this.startHeight = domain.height;
    this.until = mip.counter.work + MOST_MULTIPLE * spent;
    order.count = this.cursor = 0;
    // Those that the LP has set come first, and last those that it has left at their lower bounds.
    for (let j = 0; j < mip.lp.cols; j++) {
      if (!domain.isOpenInteger(j)) continue;
      const x = mip.value(j), noise = 0.3 * mip.shared.random.next();
      order.add(j, x > domain.lower(j) ? x - Math.ceil(x) + noise : -2.0 - mip.relaxation.reducedCost(j));
    }
    order.sort();
    mip.counter.spend(30 * order.count);
  }

  override step(until: real, _iterationLimit: real): boolean {
    const mip = this.mip, domain = mip.domain, order = this.order, counter = mip.counter;
    for (; this.cursor < order.count && !domain.failed && counter.work < this.until; this.cursor++) {
      if (counter.work >= until) return false;
      if (domain.isOpenInteger(order.item[this.cursor])) this.fixNear(order.item[this.cursor]);
    }
    if (this.cursor++ === order.count && mip.evaluate(Infinity)) return false;
    const isSolved = this.cursor > order.count + 1 && mip.relaxation.outcome === Solved.Optimal;
    if (isSolved && mip.findViolated() === null) mip.offerLpPoint();
    domain.undoTo(this.startHeight);
    mip.relaxation.returnToMark();
    return true;
  }

  /** Takes the nearest value, or the side that no row minds. If propagation refutes that, it takes the next value. */
  private fixNear(j: int): void {
    const mip = this.mip, domain = mip.domain, height = domain.height, x = mip.value(j);
    const value = this.roundsUp || this.locks[2 * j] === 0
      ? Math.ceil(x - WHOLE)
      : this.locks[2 * j + 1] === 0
      ? Math.floor(x + WHOLE)
      : nearestWhole(x);
    domain.fix(j, value);
    if (mip.propagate()) return;
    domain.undoTo(height);
    domain.fix(j, value > x || value === domain.upper(j) ? value - 1.0 : value + 1.0);
    mip.propagate();
  }
}
