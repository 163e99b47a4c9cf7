/**
 * A triangular starting basis, with structural variables in place of the logicals of equations.
 *
 * We take the equation with the fewest entries left, pivot on its best column, and retire all its columns. No later
 * pivot column then has an entry in this row, so the basis is triangular, and each row can be solved as it is taken.
 * That lets us prefer a column whose value lands within its bounds.
 *
 * This is reconstructed from descriptions of the simple crash in Gould and Reid (1989), Mathematical Programming 45,
 * 475–501. We could not read the paper itself, and details may differ from it.
 * @module
 */
import { BasisStatus } from "../basis_status.ts";
import {
  type Bytes,
  bytes,
  type int,
  type Ints,
  ints,
  maxInt,
  maxReal,
  minInt,
  NONE,
  type real,
  type Reals,
  reals,
} from "../sparse/arrays.ts";
import { Buckets } from "../sparse/buckets.ts";
import type { Tableau } from "./tableau.ts";

/** A pivot must reach this share of the largest entry in its column, as in the factorization. */
const PIVOT_SHARE: real = 0.1;

export class Crash {
  /** The entries that each open row has in columns not yet retired. It is 0 for the other rows. */
  private readonly rowCount: Ints;
  private readonly rowsByCount: Buckets;
  private shortest: int = 1;
  private longest: int = 0;
  private readonly retired: Bytes;
  /** The value that each row's logical would need to have. */
  private readonly logical: Reals;

  /** The tableau must have the all-logical basis. */
  constructor(private readonly tableau: Tableau) {
    const form = tableau.form;
    this.rowCount = ints(form.rows);
    this.rowsByCount = new Buckets(form.rows, form.cols + 1);
    this.retired = bytes(form.variables);
    this.logical = reals(form.rows);
  }

  run(): void {
    this.openEquations();
    while (this.shortest <= this.longest) {
      const i = this.rowsByCount.first(this.shortest);
      if (i === NONE) this.shortest++;
      else this.takeRow(i);
    }
  }

  private openEquations(): void {
    const form = this.tableau.form, rows = this.tableau.basis.rowCopy;
    this.tableau.point.restoreBounds();
    for (let j = 0; j < form.cols; j++) form.matrix.addTo(j, -this.tableau.point.restingValue(j), this.logical);
    this.rowsByCount.clear(form.cols + 1);
    for (let i = 0; i < form.rows; i++) {
      if (!form.isFixed(form.cols + i)) continue;
      this.rowCount[i] = rows.pricedEnd[i] - rows.start[i];
      this.rowsByCount.insert(i, this.rowCount[i]);
      this.longest = maxInt(this.longest, this.rowCount[i]);
    }
  }

  private takeRow(i: int): void {
    const tableau = this.tableau, form = tableau.form, rows = tableau.basis.rowCopy;
    const excess = this.logical[i] - form.lower[form.cols + i];
    this.rowsByCount.remove(i);
    this.rowCount[i] = 0;
    let best = NONE, bestScore = 0.0;
    for (let k = rows.start[i]; k < rows.pricedEnd[i]; k++) {
      const score = this.score(rows.variable[k], rows.value[k], excess);
      if (score <= bestScore) continue;
      best = k;
      bestScore = score;
    }
    if (best === NONE) return;
    const j = rows.variable[best];
    form.matrix.addTo(j, -excess / rows.value[best], this.logical);
    for (let k = rows.start[i]; k < rows.pricedEnd[i]; k++) this.retire(rows.variable[k]);
    tableau.basis.exchange(i, j);
    tableau.point.rest(form.cols + i, BasisStatus.Lower);
  }

  /** Landing within bounds counts most, then having few bounds, then a short column. It is 0 if j cannot serve. */
  private score(j: int, entry: real, excess: real): real {
    if (this.retired[j] !== 0) return 0.0;
    const form = this.tableau.form, matrix = form.matrix, from = matrix.start[j], to = matrix.start[j + 1];
    let largest = 0.0;
    for (let k = from; k < to; k++) largest = maxReal(largest, Math.abs(matrix.value[k]));
    if (Math.abs(entry) < PIVOT_SHARE * largest) return 0.0;
    const value = this.tableau.point.restingValue(j) + excess / entry;
    const lands = value >= form.lower[j] && value <= form.upper[j] ? 4.0 : 0.0;
    const freedom = (form.lower[j] === -Infinity ? 1.0 : 0.0) + (form.upper[j] === Infinity ? 1.0 : 0.0);
    return lands + freedom + 1.0 / (to - from + 1);
  }

  private retire(j: int): void {
    if (this.retired[j] !== 0) return;
    this.retired[j] = 1;
    const matrix = this.tableau.form.matrix;
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const i = matrix.index[k];
      if (this.rowCount[i] === 0) continue;
      this.rowCount[i]--;
      this.rowsByCount.remove(i);
      this.rowsByCount.insert(i, this.rowCount[i]);
      this.shortest = maxInt(1, minInt(this.shortest, this.rowCount[i]));
    }
  }
}
