/**
 * The dual of a problem as another `Lp`, and the way back. It pays when there are far more rows than columns, because
 * the dual's basis has one row for each column.
 *
 * Each variable is measured from its *anchor*, the bound nearest to zero: x = s + x′. The dual then is
 *
 *     minimize −Σ yᵢ·(boundᵢ − aᵢs) − Σ wⱼ·(other boundⱼ − sⱼ)   subject to   cⱼ − aⱼᵀy − wⱼ has the sign of xⱼ's anchor.
 *
 * Its first columns are the yᵢ of the rows' anchors. Then come a second yᵢ for each ranged row and a wⱼ for each boxed
 * column, which price the other bounds. Its row duals are −x′, and a variable or row of the primal is nonbasic exactly
 * when one of its multipliers is basic.
 * @module
 */
import { Lp, type Solution } from "./lp.ts";
import { anchor, BasisStatus, valueAt } from "./basis_status.ts";
import { type byte, copyReals, type int, oneIf, type real, type Reals, reals } from "./sparse/arrays.ts";
import { transposeInto } from "./sparse/matrix.ts";

/** A fixed column counts: its row of the dual would otherwise be free, and mean nothing when nonbasic at zero. */
function isBoxed(lp: Lp, j: int): boolean {
  return lp.colLower[j] > -Infinity && lp.colUpper[j] < Infinity;
}

function isRanged(lp: Lp, i: int): boolean {
  return lp.rowLower[i] > -Infinity && lp.rowUpper[i] < Infinity && lp.rowLower[i] < lp.rowUpper[i];
}

function otherSide(lower: real, upper: real): BasisStatus {
  return anchor(lower, upper) === BasisStatus.Lower ? BasisStatus.Upper : BasisStatus.Lower;
}

/** The number of columns that the dual of `lp` has. */
export function dualColumns(lp: Lp): int {
  let count = lp.rows;
  for (let i = 0; i < lp.rows; i++) count += oneIf(isRanged(lp, i));
  for (let j = 0; j < lp.cols; j++) count += oneIf(isBoxed(lp, j));
  return count;
}

function dualEntries(lp: Lp): int {
  let count = lp.matrix.entries;
  for (let k = 0; k < lp.matrix.entries; k++) count += oneIf(isRanged(lp, lp.matrix.index[k]));
  for (let j = 0; j < lp.cols; j++) count += oneIf(isBoxed(lp, j));
  return count;
}

export class Dualizer {
  readonly dual: Lp;
  /** The cost of the anchors. The primal's optimum is this less the dual's. */
  offset: real = 0.0;

  constructor(readonly primal: Lp) {
    this.dual = new Lp(primal.cols, dualColumns(primal), dualEntries(primal));
    const activity = reals(primal.rows);
    this.setRows(activity);
    transposeInto(primal.matrix, this.dual.matrix);
    for (let j = 0; j < primal.cols; j++) {
      const lower = primal.colLower[j], upper = primal.colUpper[j];
      this.offset += primal.cost[j] * valueAt(anchor(lower, upper), lower, upper);
    }
    this.priceBoxes(this.priceRows(activity));
  }

  /** Turns any basic solution of the dual into the complementary one of the primal. */
  restore(dualSolution: Solution, out: Solution): void {
    this.restoreCols(dualSolution, this.restoreRows(dualSolution, out), out);
    this.primal.multiply(out.x, out.rowActivity);
  }

  /** Sets x to the point of the primal that any row duals of the dual stand for. */
  restorePoint(rowDuals: Reals, x: Reals): void {
    const lower = this.primal.colLower, upper = this.primal.colUpper;
    for (let j = 0; j < x.length; j++) x[j] = valueAt(anchor(lower[j], upper[j]), lower[j], upper[j]) - rowDuals[j];
  }

  /** Turns a ray along which the dual is unbounded into a proof that the primal is infeasible. */
  restoreFarkas(dualRay: Reals, farkas: Reals): void {
    this.mergeRowDuals(dualRay, farkas);
  }

  /** Bounds the dual's rows, and adds up the primal's row activities at the anchors. */
  private setRows(activity: Reals): void {
    const primal = this.primal;
    for (let j = 0; j < primal.cols; j++) {
      const lower = primal.colLower[j], upper = primal.colUpper[j], status = anchor(lower, upper);
      this.dual.rowLower[j] = status === BasisStatus.Lower ? -Infinity : primal.cost[j];
      this.dual.rowUpper[j] = status === BasisStatus.Upper ? Infinity : primal.cost[j];
      primal.matrix.addTo(j, valueAt(status, lower, upper), activity);
    }
  }

  /** Sets up the multipliers of the rows, and returns how many there are. */
  private priceRows(activity: Reals): int {
    const primal = this.primal, matrix = this.dual.matrix;
    let extra = primal.rows;
    for (let i = 0; i < primal.rows; i++) {
      const lower = primal.rowLower[i], upper = primal.rowUpper[i];
      this.priceBound(i, anchor(lower, upper), lower, upper, activity[i]);
      if (lower === upper) this.dual.colLower[i] = -Infinity;
      if (!isRanged(primal, i)) continue;
      let slot = matrix.start[extra];
      for (let k = matrix.start[i]; k < matrix.start[i + 1]; k++, slot++) {
        matrix.index[slot] = matrix.index[k];
        matrix.value[slot] = matrix.value[k];
      }
      matrix.start[extra + 1] = slot;
      this.priceBound(extra++, otherSide(lower, upper), lower, upper, activity[i]);
    }
    return extra;
  }

  /** Sets up the multipliers of the columns' other bounds, from column `extra` of the dual on. */
  private priceBoxes(extra: int): void {
    const primal = this.primal, matrix = this.dual.matrix;
    for (let j = 0; j < primal.cols; j++) {
      const lower = primal.colLower[j], upper = primal.colUpper[j];
      if (!isBoxed(primal, j)) continue;
      const slot = matrix.start[extra];
      matrix.index[slot] = j;
      matrix.value[slot] = 1.0;
      matrix.start[extra + 1] = slot + 1;
      this.priceBound(extra++, otherSide(lower, upper), lower, upper, valueAt(anchor(lower, upper), lower, upper));
    }
  }

  /** Makes a column of the dual the multiplier of one bound on a quantity that is `origin` at the anchors. */
  private priceBound(column: int, status: BasisStatus, lower: real, upper: real, origin: real): void {
    this.dual.cost[column] = origin - valueAt(status, lower, upper);
    this.dual.colLower[column] = status === BasisStatus.Upper ? -Infinity : 0.0;
    this.dual.colUpper[column] = status === BasisStatus.Lower ? Infinity : 0.0;
  }

  /** Adds the two multipliers of each ranged row. */
  private mergeRowDuals(multipliers: Reals, y: Reals): void {
    const primal = this.primal;
    copyReals(multipliers, primal.rows, y);
    for (let i = 0, extra = primal.rows; i < primal.rows; i++) {
      if (isRanged(primal, i)) y[i] += multipliers[extra++];
    }
  }

  /** Sets the rows' duals and statuses, and returns the number of their multipliers. */
  private restoreRows(dual: Solution, out: Solution): int {
    const primal = this.primal;
    this.mergeRowDuals(dual.x, out.rowDuals);
    let extra = primal.rows;
    for (let i = 0; i < primal.rows; i++) {
      const lower = primal.rowLower[i], upper = primal.rowUpper[i];
      let status = dual.colStatus[i] === BasisStatus.Basic ? anchor(lower, upper) : BasisStatus.Basic;
      if (isRanged(primal, i) && dual.colStatus[extra++] === BasisStatus.Basic) status = otherSide(lower, upper);
      out.rowStatus[i] = status as byte;
    }
    return extra;
  }

  private restoreCols(dual: Solution, extra: int, out: Solution): void {
    const primal = this.primal;
    for (let j = 0; j < primal.cols; j++) {
      const lower = primal.colLower[j], upper = primal.colUpper[j], near = anchor(lower, upper);
      let status = dual.rowStatus[j] === BasisStatus.Basic ? near : BasisStatus.Basic;
      if (isBoxed(primal, j) && dual.colStatus[extra++] === BasisStatus.Basic) status = otherSide(lower, upper);
      const basic = status === BasisStatus.Basic;
      out.colStatus[j] = status as byte;
      out.x[j] = basic ? valueAt(near, lower, upper) - dual.rowDuals[j] : valueAt(status, lower, upper);
      out.reducedCosts[j] = basic ? 0.0 : primal.cost[j] - primal.matrix.dot(j, out.rowDuals);
    }
  }
}
