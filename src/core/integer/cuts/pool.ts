/**
 * The cuts of one round: each is made safe for the LP as it is offered, and at the end the best are chosen, by their
 * distance from the point and so that no two are nearly parallel.
 *
 * Wesselmann and Suhl (2012), "Implementing cutting plane management and selection techniques".
 * @module
 */
import {
  type int,
  type Ints,
  maxReal,
  NONE,
  rawInts,
  rawReals,
  type real,
  type Reals,
  reals,
} from "../../sparse/arrays.ts";
import { Ranking } from "../../sparse/ranking.ts";
import { literalOf } from "../literal.ts";
import type { Model } from "../model.ts";
import { tightenEntries } from "../presolve/tightening.ts";
import { Rows } from "../rows.ts";
import { Sum } from "../sum.ts";

/** A cut must be this far from the point. */
export const LEAST_EFFICACY: real = 1e-4;
/** An entry below this share of the largest is moved into the limit. */
const SMALL_ENTRY: real = 1e-6;
/** Terms that are this many times the largest entry have left too much error in it. */
const MOST_CANCELLATION: real = 1e6;
/** A cut is passed over if its cosine with a better one exceeds this. */
const MOST_COSINE: real = 0.5;
/** A cut may have this many entries, and one more for so many columns. Denser ones slow every later pivot. */
const SHORT_CUT: int = 100, COLUMNS_PER_ENTRY: real = 7.0;

export class CutPool {
  /** The entries of the cut that is being offered. */
  readonly draft: Sum;
  private readonly cuts: Rows;
  private readonly ranking: Ranking;
  /** For the chosen cuts: each column's last entry, and each entry's previous one and its cut. */
  private readonly last: Ints;
  private readonly previous: Ints;
  private readonly owner: Ints;
  /** For each cut: its product with the one being compared, which is zero between uses, and its length. */
  private readonly product: Reals;
  private readonly norm: Reals;

  constructor(private readonly model: Model) {
    const room = 2 * model.rows.room, entryRoom = 2 * model.rows.index.length + 100000;
    this.draft = new Sum(model.lp.cols);
    this.cuts = new Rows(room, entryRoom);
    this.ranking = new Ranking(room);
    this.last = rawInts(model.lp.cols);
    this.previous = rawInts(entryRoom);
    this.owner = rawInts(entryRoom);
    this.product = reals(room);
    this.norm = rawReals(room);
  }

  /** Takes `draft`·x ≤ limit if that is a useful cut, and says whether it did. The draft is left clear. */
  offer(limit: real): boolean {
    const cuts = this.cuts, i = cuts.count, isKept = cuts.hasRoomFor(this.draft.count) && this.store(limit);
    this.model.tally.spend(20 + 8 * this.draft.count);
    this.draft.clear();
    const efficacy = isKept ? this.efficacy(i) : 0.0;
    if (efficacy > LEAST_EFFICACY) this.ranking.add(i, efficacy / Math.sqrt(Math.sqrt(10.0 + cuts.length(i))));
    else cuts.truncate(i);
    return cuts.count > i;
  }

  private store(limit: real): boolean {
    const draft = this.draft, cuts = this.cuts, domain = this.model.domain;
    let largest = 0.0, terms = 0.0;
    for (let t = 0; t < draft.count; t++) {
      largest = maxReal(largest, Math.abs(draft.at(draft.index[t])));
      terms = maxReal(terms, draft.terms[draft.index[t]]);
    }
    if (terms > MOST_CANCELLATION * largest) return false;
    for (let t = 0; t < draft.count; t++) {
      const j = draft.index[t], entry = draft.at(j), size = Math.abs(entry);
      if (size > SMALL_ENTRY * largest && domain.range(j) > 0.0) cuts.push(j, entry);
      else if (size > 0.0) limit -= size * domain.least[literalOf(j, entry)];
    }
    cuts.close(-Infinity, limit);
    const length = cuts.length(cuts.count - 1);
    if (!(limit < Infinity) || length === 0 || length > SHORT_CUT + domain.lp.cols / COLUMNS_PER_ENTRY) {
      return false;
    }
    tightenEntries(cuts, cuts.count - 1, domain);
    return true;
  }

  private efficacy(i: int): real {
    const cuts = this.cuts;
    let squares = 0.0;
    for (let k = cuts.start[i]; k < cuts.start[i + 1]; k++) squares += cuts.value[k] * cuts.value[k];
    this.norm[i] = Math.sqrt(squares);
    return (cuts.dot(i, this.model.relaxation.x) - cuts.upper[i]) / this.norm[i];
  }

  /** Adds the best cuts to the model's rows, with up to about so many entries, and empties the pool. */
  addBest(entries: int): void {
    const ranking = this.ranking, cuts = this.cuts, rows = this.model.rows, end = rows.entries + entries;
    ranking.sort();
    this.last.fill(NONE);
    for (let t = 0; t < ranking.count && rows.entries < end; t++) {
      const i = ranking.item[t];
      if (!rows.hasRoomFor(cuts.length(i)) || this.isParallelToChosen(i)) continue;
      rows.copyRow(cuts, i);
      for (let k = cuts.start[i]; k < cuts.start[i + 1]; k++) {
        this.previous[k] = this.last[cuts.index[k]];
        this.owner[k] = i;
        this.last[cuts.index[k]] = k;
      }
    }
    ranking.count = 0;
    cuts.truncate(0);
  }

  private isParallelToChosen(i: int): boolean {
    const cuts = this.cuts, product = this.product, previous = this.previous, owner = this.owner;
    let largest = 0.0, visits = 0;
    for (let k = cuts.start[i]; k < cuts.start[i + 1]; k++) {
      for (let p = this.last[cuts.index[k]]; p !== NONE; p = previous[p]) {
        product[owner[p]] += cuts.value[k] * cuts.value[p];
      }
    }
    for (let k = cuts.start[i]; k < cuts.start[i + 1]; k++) {
      for (let p = this.last[cuts.index[k]]; p !== NONE; p = previous[p], visits++) {
        if (product[owner[p]] !== 0.0) largest = maxReal(largest, product[owner[p]] / this.norm[owner[p]]);
        product[owner[p]] = 0.0;
      }
    }
    this.model.tally.spend(4 * visits);
    return largest > MOST_COSINE * this.norm[i];
  }
}
