/**
 * Edits the problem under a simplex method that has run on it, so that the next solve keeps the basis, the scaling, the
 * edge weights and, where it can, the factors.
 *
 * No size ever changes, so an edit needs no memory. A problem that is to grow is loaded with spare lines at its end:
 * empty rows with basic logicals and empty nonbasic columns, all fixed at 0. Adding a row or column fills in a spare
 * one, and removing one makes it spare again.
 *
 * The owner calls `begin`, changes the `Lp` and tells which parts, and calls `end`.
 * @module
 */
import type { Lp } from "../lp.ts";
import { BasisStatus, isOnFarBound, valueAt } from "../basis_status.ts";
import { Method } from "../settings.ts";
import type { Simplex } from "../simplex/simplex.ts";
import type { Tableau } from "../simplex/tableau.ts";
import { type byte, type Bytes, bytes, type int, type real } from "../sparse/arrays.ts";
import { enterInPlace } from "./entering.ts";
import { MatrixRevision } from "./matrix_revision.ts";
import { removeLines } from "./removal.ts";

export class Editor {
  /** For `remove`: 1 for each column, and after them each row, that is to go. */
  readonly removed: Bytes;
  private readonly tableau: Tableau;
  private revision: MatrixRevision | null = null;
  /** Whether the basis is known to be still primal feasible, and dual feasible. */
  private primalHolds: boolean = false;
  private dualHolds: boolean = false;
  /** Whether the tableau's point is still the last optimum, in the same variables. */
  private pointHolds: boolean = false;

  constructor(private readonly lp: Lp, private readonly simplex: Simplex) {
    this.tableau = simplex.tableau;
    this.removed = bytes(lp.cols + lp.rows);
  }

  /** `optimal` says that the tableau holds an optimum, with its reduced costs. */
  begin(optimal: boolean): void {
    this.primalHolds = this.dualHolds = this.pointHolds = optimal;
  }

  end(): void {
    this.simplex.resumeAfterEdits(this.dualHolds ? Method.Dual : this.primalHolds ? Method.Primal : Method.Auto);
  }

  reviseCosts(): void {
    const cost = this.lp.cost, form = this.tableau.form;
    for (let j = 0; j < form.cols; j++) form.setCost(j, cost[j]);
    this.dualHolds = false;
  }

  reviseColBounds(): void {
    const lower = this.lp.colLower, upper = this.lp.colUpper;
    for (let j = 0; j < lower.length; j++) this.reviseBounds(j, lower[j], upper[j]);
  }

  reviseRowBounds(): void {
    const lower = this.lp.rowLower, upper = this.lp.rowUpper, cols = this.lp.cols;
    for (let i = 0; i < lower.length; i++) this.reviseBounds(cols + i, -upper[i], -lower[i]);
  }

  /** Takes the bounds of a column or a logical in the problem's own units. */
  // @inline
  private reviseBounds(j: int, lower: real, upper: real): void {
    const form = this.tableau.form, unit = form.unit[j];
    if (form.lower[j] * unit !== lower || form.upper[j] * unit !== upper) this.moveBounds(j, lower, upper);
  }

  private moveBounds(j: int, lower: real, upper: real): void {
    const form = this.tableau.form, basis = this.tableau.basis, wasFixed = form.isFixed(j);
    let status: BasisStatus = basis.status[j];
    const old = valueAt(status, form.lower[j], form.upper[j]);
    form.setBounds(j, lower, upper);
    const isSetFree = wasFixed && status !== BasisStatus.Basic && form.lower[j] < old && old < form.upper[j];
    if (isSetFree && this.pointHolds && enterInPlace(this.tableau, j)) {
      this.dualHolds = false;
      return;
    }
    if (status === BasisStatus.Basic) {
      this.primalHolds = false;
      return;
    }
    if (wasFixed) status = nearerBound(old, form.lower[j], form.upper[j], form.far(j));
    status = form.possibleStatus(j, status, form.lower[j], form.upper[j]);
    basis.status[j] = status as byte;
    basis.reviewPricing(j);
    if (valueAt(status, form.lower[j], form.upper[j]) !== old) this.primalHolds = false;
    if (!form.isFixed(j) && this.isDualInfeasible(j, status)) this.dualHolds = false;
  }

  private isDualInfeasible(j: int, status: BasisStatus): boolean {
    const d = this.tableau.duals.reducedCost[j], tolerance = this.tableau.settings.dualTolerance;
    return (status !== BasisStatus.Upper && d < -tolerance) || (status !== BasisStatus.Lower && d > tolerance);
  }

  /** The matrix may differ in any way, within the room that it was loaded with. */
  reviseMatrix(): void {
    if (this.revision === null) this.revision = new MatrixRevision(this.lp, this.tableau);
    const revision = this.revision!;
    revision.run();
    this.pointHolds = false;
    if (revision.movesPoint) this.primalHolds = false;
    if (revision.changesColumns) this.dualHolds = false;
  }

  /**
   * Takes the lines marked in `removed` out of the `Lp`, and moves the others up. The rows must be basic and the
   * columns nonbasic, so that what is left is still a basis.
   */
  remove(): void {
    const form = this.tableau.form, status = this.tableau.basis.status;
    for (let j = 0; j < form.cols; j++) {
      if (this.removed[j] !== 0 && valueAt(status[j], form.lower[j], form.upper[j]) !== 0.0) this.primalHolds = false;
    }
    removeLines(this.removed, this.lp, this.tableau);
    this.removed.fill(0);
    this.pointHolds = false;
  }
}

/** Where a variable that was fixed at `value` disturbs the others least. Nothing is put on a far bound unasked. */
function nearerBound(value: real, lower: real, upper: real, far: real): BasisStatus {
  const status = Math.abs(value - lower) <= Math.abs(value - upper) ? BasisStatus.Lower : BasisStatus.Upper;
  return isOnFarBound(status, lower, upper, far) ? BasisStatus.Free : status;
}
