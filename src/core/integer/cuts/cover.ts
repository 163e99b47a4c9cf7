/**
 * Lifted cover cuts. If the binaries of a set C together outweigh a knapsack's limit b, at most |C| − 1 of them can be
 * 1.
 *
 * To lift that, cap the weights in C at the ā for which they add up to b, and let S(h) be the sum of the h largest. An
 * item that is heavier than S(h) then takes the room of h members, so its entry can be h.
 *
 * Letchford and Souli (2019), Operations Research Letters 47, 83–87.
 * @module
 */
import { minReal, rawReals, type real, type Reals } from "../../sparse/arrays.ts";
import { Ranking } from "../../sparse/ranking.ts";
import type { WorkCounter } from "../../work_counter.ts";
import type { Knapsack } from "./knapsack.ts";
import { CutKind } from "./kinds.ts";
import { type CutPool, LEAST_EFFICACY } from "./pool.ts";
import { OFF_BOUND } from "./vertex.ts";

/** A weight must exceed another by this share of the limit to count as heavier. */
const HEAVIER: real = 1e-7;
/** Lets the weights order the items whose value is 1. */
const TIE_BREAK: real = 1e-9;

export class Cover {
  private readonly items: Ranking;
  /** S(h) at place h. */
  private readonly sums: Reals;

  constructor(private readonly knapsack: Knapsack, private readonly counter: WorkCounter) {
    this.items = new Ranking(knapsack.entry.length);
    this.sums = rawReals(knapsack.entry.length + 1);
  }

  /** Offers a cut if it finds one, and says whether that was taken. It complements the knapsack's items. */
  separate(pool: CutPool): boolean {
    const knapsack = this.knapsack;
    if (knapsack.continuousLeast === -Infinity || !this.makeWeightsPositive()) return false;
    const limit = knapsack.limit - knapsack.continuousLeast + knapsack.error + knapsack.leeway;
    const margin = HEAVIER * limit + knapsack.error;
    if (!(limit > 0.0) || !this.chooseCover(limit + margin)) return false;
    const size = this.items.count, cap = this.capWeights(limit);
    let violation = 1.0 - size, squares = 0.0;
    for (let t = 0; t < knapsack.count; t++) knapsack.cut[t] = this.lifted(knapsack.entry[t] - margin);
    for (let at = 0; at < size; at++) if (this.items.score[at] <= cap + margin) knapsack.cut[this.items.item[at]] = 1.0;
    for (let t = 0; t < knapsack.count; t++) {
      violation += knapsack.cut[t] * knapsack.value[t];
      squares += knapsack.cut[t] * knapsack.cut[t];
    }
    return violation > LEAST_EFFICACY * Math.sqrt(squares) && knapsack.offerCut(0.0, size - 1.0, CutKind.Cover, pool);
  }

  private makeWeightsPositive(): boolean {
    const knapsack = this.knapsack;
    for (let t = 0; t < knapsack.count; t++) {
      if (knapsack.entry[t] >= 0.0) continue;
      if (knapsack.range[t] === Infinity) return false;
      knapsack.complement(t);
    }
    this.counter.spend(10 * knapsack.count);
    return true;
  }

  /** Takes binaries by rising (1 − value)/weight until they weigh more than `limit`. They end up heaviest first. */
  private chooseCover(limit: real): boolean {
    const knapsack = this.knapsack, items = this.items;
    items.count = 0;
    for (let t = 0; t < knapsack.count; t++) {
      if (knapsack.range[t] === 1.0 && knapsack.value[t] > OFF_BOUND) {
        items.add(t, -(1.0 + TIE_BREAK - knapsack.value[t]) / knapsack.entry[t]);
      }
    }
    items.sort();
    this.counter.spend(30 * items.count);
    let weight = 0.0, size = 0;
    for (; size < items.count && weight <= limit; size++) {
      weight += items.score[size] = knapsack.entry[items.item[size]];
    }
    items.count = size;
    items.sort();
    return weight > limit;
  }

  /** Fills in S, and returns ā. */
  private capWeights(limit: real): real {
    const weights = this.items.score, size = this.items.count;
    let capped = size, rest = 0.0;
    for (; capped > 1 && weights[capped - 1] * capped + rest <= limit; capped--) rest += weights[capped - 1];
    const cap = (limit - rest) / capped;
    this.sums[0] = 0.0;
    for (let h = 0; h < size; h++) this.sums[h + 1] = this.sums[h] + minReal(weights[h], cap);
    return cap;
  }

  private lifted(weight: real): real {
    let h = 0;
    while (h + 1 < this.items.count && this.sums[h + 1] < weight) h++;
    return h as real;
  }
}
