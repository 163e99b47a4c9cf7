/**
 * A cut while it is being written: Σ entry·column ≤ limit, with the limit's margins.
 * @module
 */
import type { int, real } from "../../sparse/arrays.ts";
import { signOf, variableOf } from "../literal.ts";
import type { Mip } from "../mip.ts";
import { Sum } from "../sum.ts";
import { ROUNDING } from "../tolerances.ts";

export class Draft {
  readonly entries: Sum;
  limit: real = 0.0;
  /** The limit's error, and the rest of its allowance. */
  error: real = 0.0;
  leeway: real = 0.0;

  constructor(private readonly mip: Mip) {
    this.entries = new Sum(mip.lp.cols);
  }

  begin(limit: real, error: real, leeway: real): void {
    this.entries.clear();
    this.limit = limit;
    this.error = error + ROUNDING * Math.abs(limit);
    this.leeway = leeway;
  }

  addMargins(error: real, leeway: real): void {
    this.error += error;
    this.leeway += leeway;
  }

  /** Adds weight·(literal − from) on the left. The literal is of a column, or of a row's activity. */
  addMeasured(literal: int, weight: real, from: real): void {
    const rows = this.mip.rows, k = variableOf(literal), i = k - this.mip.lp.cols;
    this.limit += weight * from;
    this.error += ROUNDING * Math.abs(weight * from);
    if (i < 0) return this.entries.add(k, signOf(literal) * weight);
    this.entries.addRow(rows, i, signOf(literal) * weight);
    this.mip.counter.spend(3 * rows.length(i));
  }
}
