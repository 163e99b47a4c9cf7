/**
 * Which variables are basic, and at which bound the others rest.
 * @module
 */
import { BasisStatus } from "../basis_status.ts";
import { type byte, type Bytes, bytes, type int, type Ints, ints, type Reals, reals } from "../sparse/arrays.ts";
import type { Form } from "./form.ts";
import { RowCopy } from "./row_copy.ts";

export class Basis {
  /** The variable at each position. */
  readonly basic: Ints;
  readonly status: Bytes;
  /** The way in which each variable could move off its bound, 1 or −1. It is 0 if the variable is basic or fixed. */
  readonly move: Reals;
  readonly rowCopy: RowCopy;

  constructor(private readonly form: Form) {
    this.basic = ints(form.rows);
    this.status = bytes(form.variables);
    this.move = reals(form.variables + 4); // SIMD sweeps take four at a time
    this.rowCopy = new RowCopy(form.matrix, form.rows);
  }

  /** Makes every logical basic. The point will settle the others, which have no bound yet. */
  reset(): void {
    for (let j = 0; j < this.form.variables; j++) {
      this.status[j] = j < this.form.cols ? BasisStatus.Free as byte : BasisStatus.Basic as byte;
    }
    this.adoptStatuses();
  }

  /** Makes a basis of whatever has been written to `status`, dropping the last basics or adding logicals as needed. */
  adoptStatuses(): void {
    const form = this.form, status = this.status;
    let count = 0;
    for (let j = 0; j < form.variables; j++) {
      if (status[j] !== BasisStatus.Basic) continue;
      if (count < form.rows) this.basic[count++] = j;
      else status[j] = BasisStatus.Free as byte;
    }
    for (let j = form.cols; count < form.rows; j++) {
      if (status[j] === BasisStatus.Basic) continue;
      status[j] = BasisStatus.Basic as byte;
      this.basic[count++] = j;
    }
    this.reviewAllPricing();
    this.rowCopy.rebuild();
  }

  /** Takes note that any status may have changed. The row copy is stale until it is rebuilt. */
  reviewAllPricing(): void {
    for (let j = 0; j < this.form.variables; j++) {
      this.move[j] = 0.0;
      this.rowCopy.priced[j] = this.couldEnter(j) ? 1 : 0;
    }
  }

  /** Puts variable q at position r. The caller gives the leaving variable its nonbasic status. */
  exchange(r: int, q: int): void {
    const leaving = this.basic[r];
    this.basic[r] = q;
    this.status[leaving] = BasisStatus.Free as byte;
    this.status[q] = BasisStatus.Basic as byte;
    this.move[q] = 0.0;
    this.reviewPricing(leaving);
    this.reviewPricing(q);
  }

  /** Takes note that variable j may have entered or left, or have become or ceased to be fixed. */
  reviewPricing(j: int): void {
    this.rowCopy.setPriced(j, this.couldEnter(j));
  }

  // @inline
  private couldEnter(j: int): boolean {
    return this.status[j] !== BasisStatus.Basic && !this.form.isFixed(j);
  }
}
