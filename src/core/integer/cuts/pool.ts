/**
 * The cuts of one round: new ones, each made safe for the LP as it is offered, and dormant ones that are violated again.
 * At the end the best are chosen, by their distance from the point and so that no two are nearly parallel.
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
import { CUT_ALLOWANCE, MOST_ALLOWANCE, MOST_ERROR, ROUNDING } from "../tolerances.ts";
import { Draft } from "./draft.ts";
import type { CutKind } from "./kinds.ts";
import { OFF_BOUND, type Vertex } from "./vertex.ts";

/** A cut must be this far from the point. */
export const LEAST_EFFICACY: real = 1e-4;
/** An entry below this share of the largest is moved into the limit. */
const SMALL_ENTRY: real = 1e-6;
/**
 * A cut may have this many entries more than the mean row, and one for so many columns. Denser ones slow every later
 * pivot.
 */
const SHORT_CUT: int = 100, COLUMNS_PER_ENTRY: real = 7.0;

/** The source of the cuts that were dormant. */
const DORMANT: int = 30;

export class CutPool {
  readonly draft: Draft;
  /** The number of the separator that is offering cuts. */
  source: int = 0;
  private readonly cuts: Rows;
  private readonly ranking: Ranking;
  /** For the chosen cuts: each column's last entry, and each entry's previous one and its cut. */
  private readonly last: Ints;
  private readonly previous: Ints;
  private readonly owner: Ints;
  /** For each cut: its product with the one being compared, which is zero between uses, and its length. */
  private readonly product: Reals;
  private readonly norm: Reals;
  /** For each cut: its kind and source, and its number in the store if it is a dormant one. */
  private readonly kind: Ints;
  private readonly sourceOf: Ints;
  private readonly dormant: Ints;
  /** Whether the store had no room for a cut of the last round. */
  private wasFull: boolean = false;
  private readonly mostLength: real;

  constructor(private readonly mip: Mip, private readonly vertex: Vertex) {
    const room = 2 * mip.relaxation.lp.cuts.end, entryRoom = 4 * mip.lp.matrix.entries + 160000;
    this.mostLength = SHORT_CUT + mip.lp.matrix.entries / (mip.lp.rows + 1.0) + mip.lp.cols / COLUMNS_PER_ENTRY;
    this.draft = new Draft(mip);
    this.cuts = new Rows(room, entryRoom);
    this.ranking = new Ranking(room);
    this.last = rawInts(mip.lp.cols);
    this.previous = rawInts(entryRoom);
    this.owner = rawInts(entryRoom);
    this.product = reals(room);
    this.norm = rawReals(room);
    this.kind = rawInts(room);
    this.sourceOf = rawInts(room);
    this.dormant = rawInts(room);
  }

  /** Takes the draft if that is a useful cut, and says whether it did. */
  offer(kind: CutKind): boolean {
    const length = this.draft.entries.count, i = this.hasRoom(length) ? this.store() : NONE;
    this.mip.counter.spend(20 + 8 * length);
    if (i === NONE) return false;
    this.kind[i] = kind;
    return this.rank(i, this.source, NONE);
  }

  /** Takes the dormant cuts that are violated. The others grow older. */
  offerDormant(): void {
    const mip = this.mip, rows = mip.rows, kept = mip.relaxation.lp.cuts;
    if (this.wasFull) kept.forgetOldest();
    this.wasFull = false;
    for (let i = kept.first; i < kept.end; i++) {
      if (!kept.isDormant(i)) continue;
      rows.age[i]++;
      mip.counter.spend(5 + rows.length(i));
      const isViolated = rows.dot(i, mip.relaxation.x) > rows.upper[i] + OFF_BOUND;
      if (isViolated && this.hasRoom(rows.length(i))) this.rank(this.cuts.copyRow(rows, i), DORMANT, i);
    }
  }

  private hasRoom(length: int): boolean {
    return this.ranking.count < this.norm.length && this.cuts.entries + length <= this.owner.length;
  }

  /** Returns the number of the cut, or `NONE` if it is too long or its margins are too wide. */
  private store(): int {
    const draft = this.draft.entries, cuts = this.cuts, domain = this.mip.domain;
    let limit = this.draft.limit, error = this.draft.error, leeway = this.draft.leeway, largest = 0.0;
    for (let t = 0; t < draft.count; t++) largest = maxReal(largest, Math.abs(draft.at(draft.index[t])));
    for (let t = 0; t < draft.count; t++) {
      const j = draft.index[t], entry = draft.at(j), size = Math.abs(entry), literal = literalOf(j, entry);
      error += draft.error(j) * this.vertex.size(j);
      if (size > SMALL_ENTRY * largest && this.vertex.range(j) > 0.0) cuts.push(j, entry);
      else if (size > 0.0) {
        limit -= size * domain.globalBound[literal];
        error += ROUNDING * Math.abs(size * domain.globalBound[literal]);
        leeway += size * domain.globalLeeway[literal];
      }
    }
    const i = cuts.close(-Infinity, limit, error, error + leeway + CUT_ALLOWANCE * largest), length = cuts.length(i);
    const isSound = limit < Infinity && error <= MOST_ERROR * largest && leeway <= MOST_ALLOWANCE * largest;
    if (isSound && length > 0 && length <= this.mostLength) {
      tightenEntries(cuts, i, domain);
      return i;
    }
    cuts.remove(i);
    return NONE;
  }

  /**
   * Keeps cut i if it is far enough from the point, and says whether it is. Its score leaves out the columns that cannot
   * move towards it, and favours short cuts.
   */
  private rank(i: int, source: int, dormant: int): boolean {
    const cuts = this.cuts, violation = cuts.dot(i, this.mip.relaxation.x) - cuts.upper[i];
    let squares = 0.0, offBound = 0.0;
    for (let k = cuts.start[i]; k < cuts.end[i]; k++) {
      const square = cuts.value[k] * cuts.value[k];
      squares += square;
      if (this.vertex.distance(literalOf(cuts.index[k], cuts.value[k])) > OFF_BOUND) offBound += square;
    }
    this.norm[i] = Math.sqrt(squares);
    this.sourceOf[i] = source;
    this.dormant[i] = dormant;
    const score = violation / Math.sqrt(maxReal(offBound, SMALL_ENTRY * squares) * (10.0 + cuts.length(i)));
    if (violation > LEAST_EFFICACY * this.norm[i]) this.ranking.add(i, score);
    else cuts.remove(i);
    return cuts.has(i);
  }

  /**
   * Hands the best cuts to the LP, up to that number and about so many entries, and empties the pool. A cut is passed over
   * if its cosine with a better one exceeds `mostCosine`. Returns a bit for each of their sources.
   */
  addBest(count: int, entries: real, mostCosine: real): int {
    const ranking = this.ranking, cuts = this.cuts, mip = this.mip, lp = mip.relaxation.lp;
    let sources = 0;
    ranking.sort();
    this.last.fill(NONE);
    for (let t = 0; t < ranking.count && count > 0 && entries > 0.0; t++) {
      const i = ranking.item[t], isNew = this.dormant[i] === NONE;
      if (this.cosineWithChosen(i) > mostCosine) continue;
      if (isNew && !lp.cuts.hasRoom(cuts.length(i))) {
        this.wasFull = true;
        continue;
      }
      if (isNew) lp.addCut(mip.addRow(cuts, i, Reason.Cut, this.kind[i]));
      else lp.want(this.dormant[i]);
      count--;
      entries -= cuts.length(i);
      sources |= 1 << this.sourceOf[i];
      for (let k = cuts.start[i]; k < cuts.end[i]; k++) {
        this.previous[k] = this.last[cuts.index[k]];
        this.owner[k] = i;
        this.last[cuts.index[k]] = k;
      }
    }
    ranking.count = 0;
    cuts.clear();
    return sources;
  }

  /** The greatest that cut i has with one of them. */
  private cosineWithChosen(i: int): real {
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
    return largest / this.norm[i];
  }
}
