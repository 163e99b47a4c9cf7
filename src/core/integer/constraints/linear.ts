/**
 * The linear rows, and the demand that the objective beat the cutoff, as inequalities to be propagated.
 * @module
 */
import { type int, type Ints, NONE, type real } from "../../sparse/arrays.ts";
import type { Domain } from "../domain.ts";
import { literalOf } from "../literal.ts";
import type { Rows } from "../rows.ts";
import { Propagator } from "./propagator.ts";

/** The first inequality says that the objective must beat the cutoff. It has no row. */
export const OBJECTIVE: int = 0;

export class LinearConstraints extends Propagator {
  /** Takes all the rows that the store has now. */
  constructor(rows: Rows, domain: Domain) {
    super(domain.inequalities, rows, domain);
    const lp = domain.lp, all = domain.inequalities;
    for (let j = 0; j < lp.cols; j++) if (lp.cost[j] !== 0.0) all.push(literalOf(j, lp.cost[j]), Math.abs(lp.cost[j]));
    all.draft(Infinity, NONE);
    domain.adopt(all);
    for (let i = 0; i < rows.count; i++) this.addRow(i);
    domain.settle();
  }

  /** Propagates row i from now on. It must stay in the store. */
  addRow(i: int): void {
    const rows = this.rows;
    if (rows.upper[i] < Infinity) this.addSide(i, 1.0, rows.upper[i]);
    if (rows.lower[i] > -Infinity) this.addSide(i, -1.0, -rows.lower[i]);
  }

  private addSide(i: int, sign: real, limit: real): void {
    const rows = this.rows, all = this.domain.inequalities;
    for (let k = rows.start[i]; k < rows.end[i]; k++) {
      all.push(literalOf(rows.index[k], sign * rows.value[k]), Math.abs(rows.value[k]));
    }
    all.draft(limit, i);
    this.domain.adopt(all);
  }

  /** Asks for points whose objective is at most `cutoff`. It must be repeated at each node. */
  demand(cutoff: real): void {
    this.domain.inequalities.limit[OBJECTIVE] = cutoff;
    this.domain.inequalities.review(OBJECTIVE);
  }

  override addLocks(locks: Ints): void {
    const all = this.domain.inequalities;
    for (let k = all.start[OBJECTIVE + 1]; k < all.entries; k++) locks[all.literal[k]]++;
  }
}
