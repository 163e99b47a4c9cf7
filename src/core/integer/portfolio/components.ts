/**
 * Independent components. If no row joins one set of columns to the rest, its best values can be found by a search of
 * its own, and the bounds of such searches add up. One tree would take the product of their sizes.
 *
 * Each is searched as a sub-MIP of the incumbent, so that the host judges whole points, and gets an equal part of the
 * gap. One that is not finished is tried again with twice the budget.
 *
 * Gamrath, Koch, Martin, Miltenberger and Weninger (2015), Mathematical Programming Computation 7, 367–398.
 * @module
 */
import {
  bytes,
  copyReals,
  type int,
  type Ints,
  maxReal,
  minReal,
  NONE,
  rawInts,
  rawReals,
} from "../../sparse/arrays.ts";
import type { real, Reals } from "../../sparse/arrays.ts";
import { Reason } from "../audit.ts";
import type { Mip } from "../mip.ts";
import { Source } from "../source.ts";
import type { Guides } from "./guides.ts";
import { Strategy } from "./strategy.ts";
import type { SubMip } from "./sub_mip.ts";

/** Splitting is worthwhile if no component has more than this share of the integers. */
const LARGEST_SHARE: real = 0.9;
/** Small components are joined until they have so many integers, since each search has its overhead. */
const LEAST_INTEGERS: int = 10;

export class Components extends Strategy {
  /** Component c has the columns from `start[c]` up to `start[c + 1]`. */
  private readonly columns: Ints;
  private readonly start: Ints;
  private count: int = 0;
  /**
   * For each: the least that its columns can cost, and the budget of its last search, which is −1 once one has
   * finished.
   */
  private readonly least: Reals;
  private readonly budgets: Reals;
  private unfinished: int = 0;
  private present: int = NONE;
  private offset: real = 0.0;

  constructor(mip: Mip, private readonly guides: Guides, private readonly subMip: SubMip) {
    super(mip, Source.Component);
    const most = mip.lp.cols + 1;
    this.columns = rawInts(most);
    this.start = rawInts(most);
    this.least = rawReals(most);
    this.budgets = rawReals(most);
    this.promise = 1.0;
    if (mip.shared.removesColumns && this.split()) this.unfinished = this.count;
  }

  /** Says whether that is worthwhile. */
  private split(): boolean {
    const mip = this.mip, lp = mip.lp, rows = mip.rows, columns = this.columns;
    const isMet = bytes(lp.cols), isVisited = bytes(lp.rows);
    let end = 0, integers = 0, largest = 0, total = 0;
    this.start[0] = 0;
    for (let first = 0, next = 0; first < lp.cols; first++) {
      if (isMet[first] !== 0) continue;
      for (isMet[columns[end++] = first] = 1; next < end; next++) {
        const j = columns[next];
        if (lp.isInteger(j)) integers++;
        for (let k = lp.matrix.start[j]; k < lp.matrix.start[j + 1]; k++) {
          const i = lp.matrix.index[k];
          for (let p = rows.start[i]; p < rows.end[i] && isVisited[i] === 0; p++) {
            if (isMet[rows.index[p]] === 0) isMet[columns[end++] = rows.index[p]] = 1;
          }
          isVisited[i] = 1;
        }
      }
      if (integers < LEAST_INTEGERS && end < lp.cols) continue;
      this.least[this.count] = -Infinity;
      this.budgets[this.count] = 0.0;
      this.start[++this.count] = end;
      if (integers > largest) largest = integers;
      total += integers;
      integers = 0;
    }
    mip.counter.spend(4 * lp.matrix.entries);
    return this.count > 1 && largest <= LARGEST_SHARE * total;
  }

  override isReady(): boolean {
    return this.unfinished > 0 && this.guides.count > 0;
  }

  override begin(budget: real): void {
    const mip = this.mip, subMip = this.subMip;
    let c = (this.present + 1) % this.count;
    while (this.budgets[c] < 0.0) c = (c + 1) % this.count;
    this.present = c;
    this.budgets[c] = maxReal(10.0 * budget, 2.0 * this.budgets[c]);
    subMip.count = this.start[c + 1] - this.start[c];
    for (let t = 0; t < subMip.count; t++) subMip.columns[t] = this.columns[this.start[c] + t];
    copyReals(this.guides.best, mip.lp.cols, subMip.x);
    this.offset = subMip.begin(this.budgets[c]);
    mip.shared.gapShare = 1.0 / (this.count + 1);
  }

  override step(until: real, iterationLimit: real): boolean {
    const shared = this.mip.shared, subMip = this.subMip, c = this.present;
    if (!subMip.step(until, iterationLimit)) return false;
    shared.gapShare = 1.0;
    // Whatever the other columns were held at, this is a bound on what these cost.
    this.least[c] = maxReal(this.least[c], minReal(subMip.bound, shared.objective) - this.offset);
    if (subMip.isFinished) {
      this.budgets[c] = -1.0;
      this.unfinished--;
    }
    let bound = this.mip.offset;
    for (let t = 0; t < this.count; t++) bound += this.least[t];
    if (bound > shared.audit.objective + shared.auditMargin) shared.audit.report(Reason.Component, NONE);
    this.bound = bound < shared.objective - shared.noise ? bound : Infinity;
    return true;
  }
}
