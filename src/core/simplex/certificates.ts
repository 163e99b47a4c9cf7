/**
 * Farkas vectors and rays, solved for again with a care that iterations cannot afford.
 *
 * A certificate is held to each line's own terms, so it may neither lose a tail that decays below the drop tolerance,
 * nor keep the noise that a solve leaves where terms cancel. Size cannot tell the two apart, but refinement can: a true
 * item keeps its leading digits, and noise does not.
 * @module
 */
import { clearReals, copyReals, type int, maxReal, NONE, rawReals, type real, type Reals } from "../sparse/arrays.ts";
import type { Tableau } from "./tableau.ts";

/** Enough for full accuracy with any basis that the simplex method can work with. */
const ROUNDS: int = 3;
/** An item is noise if refinement changes it by this share, and it is below the other share of the largest. */
const UNSTABLE: real = 1e-3;
const SMALL: real = 1e-9;

export class Certificates {
  private readonly rightSide: Reals;
  private readonly unrefined: Reals;
  private readonly solution: Reals;
  /** The nonbasic variable that moves along the ray, and which way. */
  private entering: int = NONE;
  private direction: real = 0.0;

  constructor(private readonly tableau: Tableau) {
    this.rightSide = rawReals(tableau.form.rows);
    this.unrefined = rawReals(tableau.form.rows);
    this.solution = rawReals(tableau.form.rows);
  }

  /** Finds the multipliers of the working costs, which must be the violations that cannot be mended. */
  solveForFarkas(): void {
    const cost = this.tableau.duals.cost, basic = this.tableau.basis.basic;
    for (let r = 0; r < basic.length; r++) this.rightSide[r] = cost[basic[r]];
    this.solve(true);
  }

  /** Finds how the basic variables move when nonbasic variable q moves so as to lower the working cost. */
  solveForRay(q: int): void {
    this.entering = q;
    this.direction = this.tableau.duals.reducedCost[q] < 0.0 ? 1.0 : -1.0;
    clearReals(this.rightSide, this.rightSide.length);
    this.tableau.form.matrix.addTo(q, -this.direction, this.rightSide);
    this.solve(false);
  }

  /** In the problem's own units, as is the ray. */
  writeFarkas(farkas: Reals): void {
    const form = this.tableau.form;
    for (let i = 0; i < form.rows; i++) farkas[i] = this.solution[i] / form.unit[form.cols + i];
  }

  writeRay(ray: Reals): void {
    const form = this.tableau.form, basic = this.tableau.basis.basic, q = this.entering;
    clearReals(ray, form.cols);
    if (q < form.cols) ray[q] = this.direction * form.unit[q];
    for (let r = 0; r < form.rows; r++) {
      if (basic[r] < form.cols) ray[basic[r]] = this.solution[r] * form.unit[basic[r]];
    }
  }

  private solve(transposed: boolean): void {
    const tableau = this.tableau,
      factors = tableau.factorization.factors,
      solution = this.solution,
      rows = tableau.form.rows;
    clearReals(solution, rows);
    factors.dropBelow(0.0);
    this.correct(transposed);
    copyReals(solution, rows, this.unrefined);
    for (let round = 0; round < ROUNDS; round++) this.correct(transposed);
    factors.dropBelow(tableau.settings.dropTolerance);
    let largest = 0.0;
    for (let k = 0; k < rows; k++) largest = maxReal(largest, Math.abs(solution[k]));
    for (let k = 0; k < rows; k++) {
      const size = Math.abs(solution[k]);
      if (size < SMALL * largest && Math.abs(solution[k] - this.unrefined[k]) > UNSTABLE * size) solution[k] = 0.0;
    }
  }

  private correct(transposed: boolean): void {
    const factorization = this.tableau.factorization,
      matrix = this.tableau.form.matrix,
      basic = this.tableau.basis.basic;
    const residual = factorization.residual, solution = this.solution;
    for (let r = 0; r < basic.length; r++) {
      residual.add(r, this.rightSide[r], 1.0);
      for (let k = matrix.start[basic[r]]; k < matrix.start[basic[r] + 1]; k++) {
        const i = matrix.index[k];
        residual.add(transposed ? r : i, matrix.value[k], -solution[transposed ? i : r]);
      }
    }
    const size = residual.drain(factorization.scratch);
    if (transposed) factorization.factors.solveTransposed(factorization.scratch);
    else factorization.factors.solve(factorization.scratch);
    factorization.scratch.addTo(size, solution);
  }
}
