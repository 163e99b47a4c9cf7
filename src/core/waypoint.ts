/**
 * A point that a method has reached on its way to a basis. A solve that is stopped may report it.
 * @module
 */
import { BasisStatus } from "./basis_status.ts";
import type { Lp, Solution } from "./lp.ts";
import { type byte, copyReals, type int, type real, type Reals, reals } from "./sparse/arrays.ts";

export class Waypoint {
  /** In the problem's own units. */
  readonly x: Reals;
  readonly rowDuals: Reals;

  constructor(rows: int, cols: int) {
    this.x = reals(cols);
    this.rowDuals = reals(rows);
  }

  copy(other: Waypoint): void {
    copyReals(other.x, this.x.length, this.x);
    copyReals(other.rowDuals, this.rowDuals.length, this.rowDuals);
  }

  writeValues(lp: Lp, out: Solution): void {
    copyReals(this.x, lp.cols, out.x);
    completeValues(lp, out);
  }

  /**
   * Writes the duals for postsolve, which gives a multiplier to the bound that its status names. So each status follows
   * the sign of its multiplier, and the values that come back mean nothing.
   */
  writeDuals(lp: Lp, out: Solution): void {
    for (let i = 0; i < lp.rows; i++) {
      out.rowDuals[i] = this.rowDuals[i];
      out.rowStatus[i] = pricedSide(this.rowDuals[i], lp.rowLower[i], lp.rowUpper[i]) as byte;
      out.rowActivity[i] = 0.0;
    }
    for (let j = 0; j < lp.cols; j++) {
      out.reducedCosts[j] = lp.cost[j] - lp.matrix.dot(j, this.rowDuals);
      out.colStatus[j] = pricedSide(out.reducedCosts[j], lp.colLower[j], lp.colUpper[j]) as byte;
      out.x[j] = 0.0;
    }
  }
}

function pricedSide(multiplier: real, lower: real, upper: real): BasisStatus {
  if (multiplier > 0.0 && lower > -Infinity) return BasisStatus.Lower;
  return multiplier < 0.0 && upper < Infinity ? BasisStatus.Upper : BasisStatus.Basic;
}

/** Readies the values in `out.x` for postsolve, which leaves a basic value where it is. So all are called basic. */
export function completeValues(lp: Lp, out: Solution): void {
  out.colStatus.fill(BasisStatus.Basic as byte);
  out.rowStatus.fill(BasisStatus.Basic as byte);
  out.reducedCosts.fill(0.0);
  out.rowDuals.fill(0.0);
  out.keepBounds(lp);
  lp.multiply(out.x, out.rowActivity);
}
