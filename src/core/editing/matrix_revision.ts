/**
 * Brings a tableau up to date with a matrix that has been edited, by comparing that with the tableau's own.
 *
 * A row that had no entries is new, and its logical is basic. It borders the basis, which leaves the dual edge weights
 * of the other rows exact. With eᵣ the logical's position and a the row's entries in the basic columns, the new row of
 * the inverse is B⁻ᵀ(eᵣ − a), and Forrest and Tomlin's update takes that as it would the row of any pivot. A basic
 * column that has changed is exchanged for its new self. The factors know nothing of the other columns.
 *
 * Bordering needs factors in which the empty row stands apart. Updates do not leave it so, so a row that loses its last
 * entry calls for new ones.
 * @module
 */
import type { Lp } from "../lp.ts";
import { ForrestTomlin } from "../lu/forrest_tomlin.ts";
import { BasisStatus, valueAt } from "../basis_status.ts";
import { nearestPowerOfTwo } from "../simplex/scaling.ts";
import type { Tableau } from "../simplex/tableau.ts";
import {
  type Bytes,
  bytes,
  type int,
  type Ints,
  ints,
  maxReal,
  oneIf,
  type real,
  type Reals,
  reals,
} from "../sparse/arrays.ts";

/** Each update takes two solves and lengthens the later ones. Past this many, new factors cost less. */
const MOST_UPDATES: int = 8;
/** Each new value is searched for in its row. With more changed columns than this, a new row copy may cost less. */
const MOST_PATCHED: int = 32;
/** A changed column that leaves a smaller pivot than this, beside its largest entry, may have made the basis singular. */
const LEAST_PIVOT_SHARE: real = 1e-3;
/** A changed column keeps its unit, and so its edge weight, while its largest entry is within this factor of 1. */
const UNIT_DRIFT: real = 16.0;

export class MatrixRevision {
  /** After `run`: whether the basic values may have changed, and whether any reduced cost may have. */
  movesPoint: boolean = false;
  changesColumns: boolean = false;

  /** Whether every entry is where one was before. */
  private samePattern: boolean = true;
  /** 1 for each column that has changed outside the new rows, and after the columns for each row that was empty. */
  private readonly marks: Bytes;
  /** The squared length of each new row, in the columns' units. */
  private readonly squares: Reals;
  /** The position of each basic variable. */
  private readonly position: Ints;

  constructor(private readonly lp: Lp, private readonly tableau: Tableau) {
    this.marks = bytes(lp.cols + lp.rows);
    this.squares = reals(lp.rows);
    this.position = ints(lp.cols + lp.rows);
  }

  run(): void {
    const tableau = this.tableau, form = tableau.form, rowCopy = tableau.basis.rowCopy;
    for (let i = 0; i < form.rows; i++) {
      this.marks[form.cols + i] = rowCopy.isEmpty(i) && tableau.basis.status[form.cols + i] === BasisStatus.Basic
        ? 1
        : 0;
      this.squares[i] = 0.0;
    }
    let changed = 0;
    this.samePattern = true;
    for (let j = 0; j < form.cols; j++) {
      this.marks[j] = this.compareColumn(j) ? 0 : 1;
      changed += this.marks[j];
    }
    if (tableau.settings.scale) this.chooseUnits();
    if (this.samePattern && changed <= MOST_PATCHED) this.copyValues();
    else {
      form.loadMatrix(this.lp);
      rowCopy.reshape();
    }
    this.updateFactors();
    tableau.counter.spend(6 * form.matrix.entries);
  }

  /** Says whether column j is as it was, but for its entries in new rows, which it adds to their lengths. */
  // @inline
  private compareColumn(j: int): boolean {
    const form = this.tableau.form, old = form.matrix, given = this.lp.matrix, unit = form.unit, cols = form.cols;
    const index = given.index, value = given.value, end = given.start[j + 1], oldEnd = old.start[j + 1];
    const marks = this.marks, squares = this.squares, oldIndex = old.index, oldValue = old.value, colUnit = unit[j];
    let at = old.start[j], same = true;
    for (let k = given.start[j]; k < end; k++) {
      const i = index[k], entry = value[k] * colUnit;
      if (at < oldEnd && oldIndex[at] === i) {
        if (oldValue[at] * unit[cols + i] !== entry) same = false;
        at++;
        continue;
      }
      this.samePattern = false;
      if (marks[cols + i] !== 0) squares[i] += entry * entry;
      else same = false;
    }
    if (at < oldEnd) this.samePattern = same = false;
    return same;
  }

  private copyValues(): void {
    const form = this.tableau.form;
    for (let j = 0; j < form.cols; j++) {
      if (this.marks[j] === 0) continue;
      form.scaleColumn(j, this.lp);
      this.tableau.basis.rowCopy.copyValuesOf(j);
    }
    this.tableau.basis.rowCopy.refillDense();
  }

  /** As in `scaling.ts`, a new row gets unit length, and then a changed column a largest entry of 1. */
  private chooseUnits(): void {
    const form = this.tableau.form, matrix = this.lp.matrix, cols = form.cols;
    for (let i = 0; i < form.rows; i++) {
      if (this.squares[i] > 0.0) form.setUnit(cols + i, nearestPowerOfTwo(Math.sqrt(this.squares[i])));
    }
    for (let j = 0; j < cols; j++) {
      if (this.marks[j] === 0) continue;
      let largest = 0.0;
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        largest = maxReal(largest, Math.abs(matrix.value[k]) / form.unit[cols + matrix.index[k]]);
      }
      const scaled = largest * form.unit[j], isNew = form.matrix.start[j] === form.matrix.start[j + 1];
      if (largest > 0.0 && (isNew || scaled > UNIT_DRIFT || scaled < 1.0 / UNIT_DRIFT)) {
        form.setUnit(j, nearestPowerOfTwo(1.0 / largest));
      }
    }
  }

  private updateFactors(): void {
    const tableau = this.tableau, form = tableau.form, basis = tableau.basis, factorization = tableau.factorization;
    const marks = this.marks;
    let newRows = 0, changedBasics = 0;
    this.movesPoint = this.changesColumns = false;
    for (let j = 0; j < form.cols; j++) {
      if (marks[j] === 0) continue;
      changedBasics += oneIf(basis.status[j] === BasisStatus.Basic);
      if (valueAt(basis.status[j], form.lower[j], form.upper[j]) !== 0.0) this.movesPoint = true;
      this.changesColumns = true;
    }
    for (let i = 0; i < form.rows; i++) {
      if (basis.rowCopy.isEmpty(i)) {
        if (marks[form.cols + i] === 0) factorization.invalidate();
        marks[form.cols + i] = 0;
      }
      newRows += marks[form.cols + i];
    }
    if (newRows + changedBasics === 0) return;
    this.movesPoint = true;
    const canBorder = changedBasics === 0 && factorization.factors instanceof ForrestTomlin;
    if (newRows + changedBasics > MOST_UPDATES || (newRows > 0 && !canBorder)) return factorization.invalidate();
    for (let r = 0; r < form.rows; r++) this.position[basis.basic[r]] = r;
    for (let r = 0; r < form.rows; r++) {
      const j = basis.basic[r];
      if (marks[j] === 0) continue;
      if (factorization.due) return factorization.invalidate();
      if (j >= form.cols) this.border(r);
      else if (!this.replaceColumn(r)) return factorization.invalidate();
    }
  }

  /** Updates the factors for the changed column at position r, and says whether that was safe. */
  private replaceColumn(r: int): boolean {
    const tableau = this.tableau, factors = tableau.factorization.factors, column = tableau.pivotColumn;
    factors.inverseRow(r, tableau.rho);
    column.setToLine(tableau.form.matrix, tableau.basis.basic[r]);
    factors.solveEntering(column);
    const pivot = column.at(r);
    if (Math.abs(pivot) <= LEAST_PIVOT_SHARE * maxReal(1.0, Math.sqrt(column.squaredNorm()))) return false;
    tableau.factorization.update(r, pivot);
    return true;
  }

  /** Updates the factors for the new row whose logical is at position r. */
  private border(r: int): void {
    const tableau = this.tableau, basis = tableau.basis, rows = basis.rowCopy, rho = tableau.rho;
    const logical = basis.basic[r], i = logical - tableau.form.cols;
    rho.count = 0;
    for (let k = rows.pricedEnd[i]; k < rows.start[i + 1]; k++) {
      const j = rows.variable[k];
      if (basis.status[j] === BasisStatus.Basic) rho.push(this.position[j], j === logical ? 1.0 : -rows.value[k]);
    }
    tableau.factorization.factors.solveTransposed(rho, true);
    tableau.pivotColumn.setToLine(tableau.form.matrix, logical);
    tableau.factorization.factors.solveEntering(tableau.pivotColumn);
    tableau.factorization.update(r, 1.0);
  }
}
