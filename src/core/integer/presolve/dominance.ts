/**
 * Dominated binaries. A literal p *dominates* a literal q if raising p and lowering q together adds to no inequality
 * and not to the cost. Then some optimum has q low, provided that q is never high with p, or is of no use once p is
 * high. The first is the case in set packing and the second in set covering.
 *
 * Gamrath, Koch, Martin, Miltenberger and Weninger (2015), Mathematical Programming Computation 7, 367–398.
 * @module
 */
import { type int, type Ints, ints, NONE, type real } from "../../sparse/arrays.ts";
import { Reason } from "../audit.ts";
import type { Domain } from "../domain.ts";
import { opposite, signOf, variableOf } from "../literal.ts";
import type { Rooms } from "./rooms.ts";
import { BudgetedScan } from "./scan.ts";

/** A literal whose inequalities are all this long is passed over. Most pairs can be found from their opposites too. */
const MOST_CANDIDATES: int = 1000;

export class Dominance extends BudgetedScan {
  /** The inequalities of each literal, hashed into the bits of a word. */
  private readonly signature: Ints;
  /**
   * Of the latest `isWithin`: whether an inequality makes the two exclusive, and whether each holds with the second
   * low.
   */
  private areExclusive: boolean = false;
  private isHarmless: boolean = false;

  constructor(domain: Domain, private readonly rooms: Rooms, budget: real) {
    super(domain, budget);
    const all = domain.inequalities, signature = ints(2 * domain.lp.cols);
    for (let k = 0; k < all.entries; k++) signature[all.literal[k]] |= 1 << (all.owner[k] & 31);
    domain.counter.spend(all.entries);
    this.signature = signature;
    this.count = 2 * domain.lp.cols;
  }

  /** Whatever p dominates is in all of its inequalities, so the shortest one lists the candidates. */
  protected override tryItem(p: int): boolean {
    const domain = this.domain, all = domain.inequalities, signature = this.signature, height = domain.height;
    if (!domain.isBinary(variableOf(p))) return false;
    let first = 0, length = MOST_CANDIDATES, visited = 0;
    for (let k = all.last[p]; k !== NONE; k = all.previous[k], visited++) {
      const i = all.owner[k];
      if (all.start[i + 1] - all.start[i] >= length) continue;
      first = all.start[i];
      length = all.start[i + 1] - first;
    }
    if (length === MOST_CANDIDATES) length = 0;
    domain.counter.spend(10 + 3 * visited + 2 * length);
    for (let k = first; k < first + length; k++) {
      const q = all.literal[k];
      if ((signature[p] & ~signature[q]) !== 0 || (signature[opposite(q)] & ~signature[opposite(p)]) !== 0) continue;
      if (q !== p && domain.isBinary(variableOf(q)) && this.compare(p, q) && !domain.isBinary(variableOf(p))) break;
    }
    return domain.height > height;
  }

  /** If p dominates q, then the opposite of q dominates that of p, and either pair may allow a fixing. */
  private compare(p: int, q: int): boolean {
    if (!this.isWithin(p, q)) return false;
    const areExclusive = this.areExclusive, mayRaise = this.isHarmless;
    if (!this.isWithin(opposite(q), opposite(p))) return false;
    if (areExclusive || this.isHarmless) this.lower(q, p);
    else if (this.areExclusive || mayRaise) this.lower(opposite(p), opposite(q));
    return true;
  }

  /** Whether each inequality of one literal has the other too, with no less weight. Both lists fall by inequality. */
  private isWithin(literal: int, other: int): boolean {
    const all = this.domain.inequalities, owner = all.owner, previous = all.previous, weight = all.weight;
    let k = all.last[literal], visited = 0;
    this.areExclusive = false;
    this.isHarmless = true;
    for (let l = all.last[other]; k !== NONE && l !== NONE && owner[l] >= owner[k]; l = previous[l], visited++) {
      const i = owner[k];
      if (owner[l] > i) continue;
      if (weight[l] < weight[k]) break;
      if (weight[k] + weight[l] > this.rooms.room[i]) this.areExclusive = true;
      if (weight[l] < this.rooms.excess[i]) this.isHarmless = false;
      k = previous[k];
    }
    this.domain.counter.spend(8 + 5 * visited);
    return k === NONE;
  }

  /** Fixes a literal low. The audit's witness raises the one that dominates it instead. */
  private lower(literal: int, better: int): void {
    const domain = this.domain, witness = domain.witness, low = domain.bound[literal], j = variableOf(literal);
    if (witness !== null && signOf(literal) * witness[j] > low + 0.5) {
      witness[j] = signOf(literal) * low;
      witness[variableOf(better)] = signOf(better) * (domain.bound[better] + 1.0);
    }
    domain.deduce(opposite(literal), -low, Reason.RowTightening);
  }
}
