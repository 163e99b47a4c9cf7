/**
 * The columns that sifting works on, and the problem that they make. The others rest at a bound.
 *
 * A column's price is its reduced cost per unit of its length, signed so that the most attractive is the cheapest.
 * @module
 */
import { Lp, Solution } from "../lp.ts";
import { BasisStatus } from "../basis_status.ts";
import { writeLogicalSolution } from "../simplex/solution.ts";
import {
  type Bytes,
  bytes,
  copyBytes,
  copyReals,
  type int,
  ints,
  minInt,
  NONE,
  type real,
  type Reals,
  reals,
} from "../sparse/arrays.ts";
import { kthSmallest } from "../sparse/selection.ts";

/** A reduced cost or a gain in the objective counts from this share of the terms that form it. */
const SIGNIFICANT: real = 1e-9;
/** The first working set has this many of the cheapest columns of each row, which usually makes it feasible. */
const FIRST_PER_ROW: int = 6;

export class WorkingSet {
  /** The latest solution of the whole problem. */
  readonly solution: Solution;
  private readonly working: Bytes;
  private readonly price: Reals;
  private readonly sorted: Reals;
  private readonly inverseNorm: Reals;
  private objective: real = Infinity;

  /** Each working set after the first has `quota` columns besides the basic ones. */
  constructor(private readonly lp: Lp, private readonly quota: int) {
    this.solution = new Solution(lp.rows, lp.cols);
    this.working = bytes(lp.cols);
    this.price = reals(lp.cols);
    this.sorted = reals(lp.cols);
    this.inverseNorm = reals(lp.cols);
    writeLogicalSolution(lp, this.solution);
    const matrix = lp.matrix;
    for (let j = 0; j < lp.cols; j++) {
      let norm = 0.0;
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) norm += Math.abs(matrix.value[k]);
      this.inverseNorm[j] = norm > 0.0 ? 1.0 / norm : 1.0;
      this.price[j] = this.direction(j, -lp.cost[j]) * lp.cost[j] * this.inverseNorm[j];
    }
    this.chooseForEachRow();
  }

  /** The way in which a nonbasic column can move. A free one takes the sign of `wish`. */
  // @inline
  private direction(j: int, wish: real): real {
    const status = this.solution.colStatus[j];
    return status === BasisStatus.Lower || (status === BasisStatus.Free && wish > 0.0) ? 1.0 : -1.0;
  }

  /** Singleton columns all come too, since they often stand for slacks. */
  private chooseForEachRow(): void {
    const lp = this.lp, start = lp.matrix.start, index = lp.matrix.index, price = this.price;
    const best = ints(FIRST_PER_ROW * lp.rows), worstKept = reals(lp.rows);
    best.fill(NONE);
    worstKept.fill(Infinity);
    for (let j = 0; j < lp.cols; j++) {
      if (start[j + 1] - start[j] === 1) this.working[j] = 1;
      for (let k = start[j]; k < start[j + 1]; k++) {
        const i = index[k], first = FIRST_PER_ROW * i, last = first + FIRST_PER_ROW - 1;
        if (price[j] >= worstKept[i]) continue;
        let at = last;
        for (; at > first && (best[at - 1] === NONE || price[best[at - 1]] > price[j]); at--) best[at] = best[at - 1];
        best[at] = j;
        if (best[last] !== NONE) worstKept[i] = price[best[last]];
      }
    }
    for (let t = 0; t < best.length; t++) if (best[t] !== NONE) this.working[best[t]] = 1;
  }

  /** The problem in the working columns alone. */
  restricted(): Lp {
    const lp = this.lp, matrix = lp.matrix, working = this.working, x = this.solution.x;
    let cols = 0, entries = 0;
    for (let j = 0; j < lp.cols; j++) {
      cols += working[j];
      entries += working[j] * (matrix.start[j + 1] - matrix.start[j]);
    }
    const part = new Lp(lp.rows, cols, entries), index = part.matrix.index, value = part.matrix.value;
    copyReals(lp.rowLower, lp.rows, part.rowLower);
    copyReals(lp.rowUpper, lp.rows, part.rowUpper);
    for (let j = 0, col = 0, end = 0; j < lp.cols; j++) {
      if (working[j] === 0) {
        if (x[j] === 0.0) continue;
        matrix.addTo(j, -x[j], part.rowLower);
        matrix.addTo(j, -x[j], part.rowUpper);
        continue;
      }
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++, end++) {
        index[end] = matrix.index[k];
        value[end] = matrix.value[k];
      }
      part.cost[col] = lp.cost[j];
      part.colLower[col] = lp.colLower[j];
      part.colUpper[col] = lp.colUpper[j];
      part.matrix.start[++col] = end;
    }
    return part;
  }

  /** Writes the latest basis as one of the restricted problem. */
  restrictBasis(part: Solution): void {
    copyBytes(this.solution.rowStatus, this.lp.rows, part.rowStatus);
    for (let j = 0, col = 0; j < this.lp.cols; j++) {
      if (this.working[j] !== 0) part.colStatus[col++] = this.solution.colStatus[j];
    }
  }

  /** The cost of the columns that rest outside. */
  restingCost(): real {
    let sum = 0.0;
    for (let j = 0; j < this.lp.cols; j++) if (this.working[j] === 0) sum += this.lp.cost[j] * this.solution.x[j];
    return sum;
  }

  /** Takes over a solution of the restricted problem, and prices the other columns. */
  restore(part: Solution): void {
    const lp = this.lp, whole = this.solution;
    copyBytes(part.rowStatus, lp.rows, whole.rowStatus);
    copyReals(part.rowDuals, lp.rows, whole.rowDuals);
    copyReals(part.rowActivity, lp.rows, whole.rowActivity);
    for (let j = 0, col = 0; j < lp.cols; j++) {
      if (this.working[j] === 0) {
        whole.reducedCosts[j] = lp.cost[j] - lp.matrix.dot(j, whole.rowDuals);
        if (whole.x[j] !== 0.0) lp.matrix.addTo(j, whole.x[j], whole.rowActivity);
        continue;
      }
      whole.colStatus[j] = part.colStatus[col];
      whole.x[j] = part.x[col];
      whole.reducedCosts[j] = part.reducedCosts[col++];
    }
  }

  /** After an optimal round: chooses the next working set, unless the solution is optimal for the whole problem. */
  addAttractive(): boolean {
    const lp = this.lp, whole = this.solution, working = this.working;
    let attractive = 0, objective = 0.0;
    for (let j = 0; j < lp.cols; j++) {
      const d = whole.reducedCosts[j], rise = this.direction(j, -d) * d;
      const fixed = lp.colLower[j] === lp.colUpper[j];
      this.price[j] = whole.colStatus[j] === BasisStatus.Basic || fixed ? Infinity : rise * this.inverseNorm[j];
      objective += lp.cost[j] * whole.x[j];
      if (working[j] === 0 && !fixed && rise < 0.0 && -rise > SIGNIFICANT * this.terms(j)) attractive++;
    }
    if (attractive === 0) return false;
    // Without a gain, dropping columns could bring back an earlier set.
    const gained = objective < this.objective - SIGNIFICANT * Math.abs(objective);
    for (let j = 0; j < lp.cols; j++) {
      if (gained) working[j] = whole.colStatus[j] === BasisStatus.Basic ? 1 : 0;
      else if (working[j] !== 0) this.price[j] = Infinity;
    }
    this.objective = objective;
    this.addCheapest(gained ? this.quota : minInt(this.quota, 2 * attractive));
    return true;
  }

  /** The sum of the sizes of the terms of a reduced cost. */
  private terms(j: int): real {
    const matrix = this.lp.matrix, y = this.solution.rowDuals;
    let sum = Math.abs(this.lp.cost[j]);
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) sum += Math.abs(matrix.value[k] * y[matrix.index[k]]);
    return sum;
  }

  private addCheapest(count: int): void {
    const cols = this.lp.cols, price = this.price;
    copyReals(price, cols, this.sorted);
    const limit = kthSmallest(this.sorted, cols, minInt(count, cols) - 1);
    let ties = count;
    for (let j = 0; j < cols; j++) {
      if (price[j] < limit) ties--;
    }
    for (let j = 0; j < cols; j++) {
      if (price[j] < limit || (price[j] === limit && limit < Infinity && ties-- > 0)) this.working[j] = 1;
    }
  }
}
