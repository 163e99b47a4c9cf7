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
import { Reason } from "../audit.ts";
import { literalOf } from "../literal.ts";
import type { Mip } from "../mip.ts";
import { tightenEntries } from "../presolve/tightening.ts";
import { Rows } from "../rows.ts";
import { Sum } from "../sum.ts";
import { CUT_ALLOWANCE, MOST_ALLOWANCE, MOST_ERROR, ROUNDING } from "../tolerances.ts";
import type { CutKind } from "./kinds.ts";
import type { Vertex } from "./vertex.ts";

/** A cut must be this far from the point. */
export const LEAST_EFFICACY: real = 1e-4;
/** An entry below this share of the largest is moved into the limit. */
const SMALL_ENTRY: real = 1e-6;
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
  private readonly kind: Ints;

  /** The store is to hold no more than so many rows and entries. */
  constructor(
    private readonly mip: Mip,
    private readonly vertex: Vertex,
    private readonly mostRows: int,
    private readonly mostEntries: int,
  ) {
    const room = 2 * mostRows, entryRoom = 2 * mostEntries + 100000;
    this.draft = new Sum(mip.lp.cols);
    this.cuts = new Rows(room, entryRoom);
    this.ranking = new Ranking(room);
    this.last = rawInts(mip.lp.cols);
    this.previous = rawInts(entryRoom);
    this.owner = rawInts(entryRoom);
    this.product = reals(room);
    this.norm = rawReals(room);
    this.kind = rawInts(room);
  }

  /** Takes `draft`·x ≤ limit, with its error and leeway, if that is a useful cut. Says whether it did, and clears the draft. */
  offer(limit: real, error: real, leeway: real, kind: CutKind): boolean {
    const cuts = this.cuts,
      hasRoom = this.ranking.count < this.norm.length && cuts.entries + this.draft.count <= this.owner.length;
    const i = hasRoom ? this.store(limit, error, leeway) : NONE;
    this.mip.counter.spend(20 + 8 * this.draft.count);
    this.draft.clear();
    if (i === NONE) return false;
    const efficacy = this.efficacy(i);
    this.kind[i] = kind;
    if (efficacy > LEAST_EFFICACY) this.ranking.add(i, efficacy / Math.sqrt(Math.sqrt(10.0 + cuts.length(i))));
    else cuts.remove(i);
    return cuts.has(i);
  }

  /** Returns the number of the cut, or `NONE` if it is too long or its margins are too wide. */
  private store(limit: real, error: real, leeway: real): int {
    const draft = this.draft, cuts = this.cuts, domain = this.mip.domain;
    let largest = 0.0;
    for (let t = 0; t < draft.count; t++) largest = maxReal(largest, Math.abs(draft.at(draft.index[t])));
    for (let t = 0; t < draft.count; t++) {
      const j = draft.index[t], entry = draft.at(j), size = Math.abs(entry), literal = literalOf(j, entry);
      error += draft.error(j) * this.vertex.size(j);
      if (size > SMALL_ENTRY * largest && domain.range(j) > 0.0) cuts.push(j, entry);
      else if (size > 0.0) {
        limit -= size * domain.bound[literal];
        error += ROUNDING * Math.abs(size * domain.bound[literal]);
        leeway += size * domain.leeway[literal];
      }
    }
    const i = cuts.close(-Infinity, limit, error, error + leeway + CUT_ALLOWANCE * largest), length = cuts.length(i);
    const isSound = limit < Infinity && error <= MOST_ERROR * largest && leeway <= MOST_ALLOWANCE * largest;
    if (isSound && length > 0 && length <= SHORT_CUT + domain.lp.cols / COLUMNS_PER_ENTRY) {
      tightenEntries(cuts, i, domain);
      return i;
    }
    cuts.remove(i);
    return NONE;
  }

  private efficacy(i: int): real {
    const cuts = this.cuts;
    let squares = 0.0;
    for (let k = cuts.start[i]; k < cuts.end[i]; k++) squares += cuts.value[k] * cuts.value[k];
    this.norm[i] = Math.sqrt(squares);
    return (cuts.dot(i, this.mip.relaxation.x) - cuts.upper[i]) / this.norm[i];
  }

  /** Adds the best cuts to the store and the LP, with up to about so many entries, and empties the pool. */
  addBest(entries: int): void {
    const ranking = this.ranking, cuts = this.cuts, mip = this.mip, rows = mip.rows, end = rows.entries + entries;
    const lp = mip.relaxation.lp;
    ranking.sort();
    this.last.fill(NONE);
    for (let t = 0; t < ranking.count && rows.entries < end; t++) {
      const i = ranking.item[t];
      const hasRoom = lp.count < this.mostRows && rows.entries + cuts.length(i) <= this.mostEntries;
      if (!hasRoom || this.isParallelToChosen(i)) continue;
      lp.addRow(mip.addRow(cuts, i, Reason.Cut, this.kind[i]));
      for (let k = cuts.start[i]; k < cuts.end[i]; k++) {
        this.previous[k] = this.last[cuts.index[k]];
        this.owner[k] = i;
        this.last[cuts.index[k]] = k;
      }
    }
    ranking.count = 0;
    cuts.clear();
  }

  private isParallelToChosen(i: int): boolean {
    const cuts = this.cuts, product = this.product, previous = this.previous, owner = this.owner;
    let largest = 0.0, visits = 0;
    for (let k = cuts.start[i]; k < cuts.end[i]; k++) {
      for (let p = this.last[cuts.index[k]]; p !== NONE; p = previous[p]) {
        product[owner[p]] += cuts.value[k] * cuts.value[p];
      }
    }
    for (let k = cuts.start[i]; k < cuts.end[i]; k++) {
      for (let p = this.last[cuts.index[k]]; p !== NONE; p = previous[p], visits++) {
        if (product[owner[p]] !== 0.0) largest = maxReal(largest, product[owner[p]] / this.norm[owner[p]]);
        product[owner[p]] = 0.0;
      }
    }
    this.mip.counter.spend(4 * visits);
    return largest > MOST_COSINE * this.norm[i];
  }
}
