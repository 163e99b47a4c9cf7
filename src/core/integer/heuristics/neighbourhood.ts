/**
 * Neighbourhood search: fixes most integers, so that a short search of the rest may find a better point. With an
 * incumbent it fixes those on which that and the LP agree (RINS), and without one those that the LP has made whole
 * (RENS). The share to fix adapts: it falls after a neighbourhood that was searched out in vain, and rises after one
 * that was too large.
 *
 * Danna, Rothberg and Le Pape (2005), Mathematical Programming 102, 71–90; Berthold (2014), Mathematical Programming
 * Computation 6, 33–54.
 * @module
 */
import { nearestWhole } from "../../integrality.ts";
import type { Lp } from "../../lp.ts";
import { type int, maxReal, minReal, type real } from "../../sparse/arrays.ts";
import { Ranking } from "../../sparse/ranking.ts";
import type { Model } from "../model.ts";

/** The share of the open integers that is left open at first, its limits, and the factor by which it adapts. */
const FIRST_OPEN: real = 0.3, LEAST_OPEN: real = 0.02, MOST_OPEN: real = 0.7, ADAPTATION: real = 1.3;
/** Fixing stops after this many values that propagation refutes. */
const MOST_REFUTED: int = 10;
/** A variable this close is at its value, and a reduced cost of zero still gets a random rank. */
const AT_VALUE: real = 1e-6, LEAST_RATE: real = 1e-9;

export class Neighbourhood {
  private readonly order: Ranking;
  private openShare: real = FIRST_OPEN;
  private turn: int = 0;

  constructor(private readonly model: Model) {
    this.order = new Ranking(model.lp.cols);
  }

  /** The neighbourhood of the LP's point. The domain is left as it was. */
  choose(): Lp {
    const model = this.model, domain = model.domain, height = domain.height, order = this.order;
    const isGuided = model.knowledge.hasIncumbent && this.turn++ % 3 !== 0;
    this.rank(isGuided);
    let open = order.count, refuted = 0;
    for (let t = 0; t < order.count && open > this.openShare * order.count && refuted < MOST_REFUTED; t++) {
      const j = order.item[t], before = domain.height;
      if (!domain.isOpenInteger(j)) continue;
      const value = isGuided ? model.incumbentValue(j) : model.value(j);
      domain.fix(j, minReal(maxReal(nearestWhole(value), domain.lower(j)), domain.upper(j)));
      if (domain.propagate()) open -= domain.integersFixedSince(before);
      else {
        domain.undoTo(before);
        refuted++;
      }
    }
    const lp = model.presentLp();
    domain.undoTo(height);
    return lp;
  }

  /** Takes note of a search that found nothing. */
  adapt(wasSearchedOut: boolean): void {
    const share = wasSearchedOut ? this.openShare * ADAPTATION : this.openShare / ADAPTATION;
    this.openShare = minReal(maxReal(share, LEAST_OPEN), MOST_OPEN);
  }

  /** First come the variables that are already at their values and would cost most to move, in a somewhat random order. */
  private rank(isGuided: boolean): void {
    const model = this.model, order = this.order, random = model.knowledge.random;
    order.count = 0;
    for (let j = 0; j < model.lp.cols; j++) {
      if (!model.domain.isOpenInteger(j)) continue;
      const x = model.value(j), distance = Math.abs(x - (isGuided ? model.incumbentValue(j) : nearestWhole(x)));
      order.add(
        j,
        distance > AT_VALUE ? -distance : (Math.abs(model.relaxation.reducedCost(j)) + LEAST_RATE) * random.next(),
      );
    }
    order.sort();
    model.tally.spend(40 * model.lp.cols);
  }
}
