/**
 * A sub-MIP: a short search of some columns, with the others held at given values.
 * @module
 */
import { Lp } from "../../lp.ts";
import { Arena } from "../../sparse/arena.ts";
import {
  type int,
  type Ints,
  minReal,
  NONE,
  rawInts,
  rawReals,
  type real,
  type Reals,
  reals,
} from "../../sparse/arrays.ts";
import { unsetInts } from "../../sparse/growth.ts";
import { type Finder, Finding } from "../finding.ts";
import { errorOfSum } from "../margins.ts";
import type { Mip } from "../mip.ts";
import type { SharedState } from "../shared.ts";

/** It is passed in, since a search has sub-MIPs. */
export type SearchMaker = (lp: Lp, offset: real, shared: SharedState) => Finder;

export class SubMip {
  /** The caller lists the columns to be searched, and gives the values of the others. */
  readonly columns: Ints;
  count: int = 0;
  readonly x: Reals;
  /** Once it is over: whether it was searched out, and its bound in the terms of the problem as loaded. */
  isFinished: boolean = false;
  bound: real = -Infinity;
  /** The multiple of a budget that those with all the continuous columns have needed of late. Its users keep it. */
  leastPatience: real = 1.0;
  private search: Finder | null = null;
  private readonly arena: Arena = new Arena();
  private deadline: real = 0.0;

  constructor(private readonly mip: Mip, private readonly makeSearch: SearchMaker) {
    this.columns = rawInts(mip.lp.cols);
    this.x = rawReals(mip.lp.cols);
  }

  get isRunning(): boolean {
    return this.search !== null;
  }

  get workLeft(): real {
    return this.deadline - this.mip.counter.work;
  }

  /** Takes the domain's present bounds. Returns what is added to the listed columns' costs to give the objective. */
  begin(budget: real): real {
    const mip = this.mip, makeSearch = this.makeSearch;
    for (let t = 0; t < this.count; t++) this.x[this.columns[t]] = 0.0;
    const offset = mip.offset + mip.objectiveAt(this.x);
    this.arena.enter();
    this.search = makeSearch(this.restrict(), offset, mip.shared);
    this.arena.leave();
    this.deadline = mip.counter.work + budget;
    return offset;
  }

  /** Says whether it is over. */
  step(until: real, iterationLimit: real): boolean {
    const mip = this.mip, search = this.search!;
    this.arena.enter();
    const finding = search.advance(minReal(until, this.deadline), iterationLimit, Infinity);
    this.arena.leave();
    if (finding === Finding.Candidate) {
      for (let t = 0; t < this.count; t++) this.x[this.columns[t]] = search.point![t];
      mip.offer(this.x);
      return false;
    }
    if (finding === Finding.Nothing && mip.counter.work < this.deadline) return false;
    this.isFinished = finding === Finding.Finished;
    this.bound = search.bound;
    this.search = null;
    this.arena.free();
    return true;
  }

  /** The listed columns and the rows that they meet. The audit's witness stays outside, since it may well be lost. */
  private restrict(): Lp {
    const mip = this.mip, whole = mip.lp, matrix = whole.matrix, place = unsetInts(whole.rows);
    let rows = 0, entries = 0;
    for (let t = 0; t < this.count; t++) {
      for (let k = matrix.start[this.columns[t]]; k < matrix.start[this.columns[t] + 1]; k++, entries++) {
        if (place[matrix.index[k]] === NONE) place[matrix.index[k]] = rows++;
      }
    }
    const lp = new Lp(rows, this.count, entries), integrality = whole.integrality!.blank(rows, this.count);
    lp.integrality = integrality;
    for (let t = 0, to = 0; t < this.count; t++) {
      const j = this.columns[t], isInteger = whole.isInteger(j);
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++, to++) {
        lp.matrix.index[to] = place[matrix.index[k]];
        lp.matrix.value[to] = matrix.value[k];
      }
      lp.matrix.start[t + 1] = to;
      lp.cost[t] = whole.cost[j];
      lp.colLower[t] = isInteger ? mip.domain.lower(j) : whole.colLower[j];
      lp.colUpper[t] = isInteger ? mip.domain.upper(j) : whole.colUpper[j];
      integrality.copyColumn(t, whole.integrality!, j);
    }
    integrality.witness = null;
    this.shiftRows(place, lp);
    mip.counter.spend(8 * entries + 2 * (whole.rows + whole.cols));
    return lp;
  }

  private shiftRows(place: Ints, lp: Lp): void {
    const whole = this.mip.lp, matrix = whole.matrix, margins = lp.integrality!.rowMargins, x = this.x;
    const activity = reals(whole.rows), terms = reals(whole.rows);
    for (let j = 0; j < whole.cols; j++) {
      for (let k = matrix.start[j]; k < matrix.start[j + 1] && x[j] !== 0.0; k++) {
        activity[matrix.index[k]] += matrix.value[k] * x[j];
        terms[matrix.index[k]] += Math.abs(matrix.value[k] * x[j]);
      }
    }
    for (let i = 0; i < whole.rows; i++) {
      if (place[i] === NONE) continue;
      lp.rowLower[place[i]] = whole.rowLower[i] - activity[i];
      lp.rowUpper[place[i]] = whole.rowUpper[i] - activity[i];
      margins.copy(place[i], whole.integrality!.rowMargins, i);
      margins.addError(place[i], errorOfSum(activity[i], terms[i]));
    }
    this.mip.counter.spend(matrix.entries);
  }
}
