/**
 * The bound-flipping ratio test: which variable enters in the dual method.
 *
 * Let δ be the leaving variable's value less the bound that it violates. A dual step t takes moveⱼ·dⱼ towards zero at
 * the rate sign(δ)·moveⱼ·βⱼ, and raises the dual objective at the slope |δ|. A boxed variable need not stop the step:
 * it can flip to its other bound, for a toll of its rate times its range.
 *
 * Fourer (1994), "Notes on the dual simplex method"; Koberstein (2008), Computational Optimization and
 * Applications 41, 185–204.
 * @module
 */
import { BasisStatus } from "../../basis_status.ts";
import { Accumulator } from "../../sparse/accumulator.ts";
import { type int, type Ints, minReal, NONE, rawInts, type real } from "../../sparse/arrays.ts";
import { nextSignChange } from "../../sparse/sweeps.ts";
import { SparseVector } from "../../sparse/vector.ts";
import { Breakpoints } from "../breakpoints.ts";
import type { Tableau } from "../tableau.ts";

/** Smaller entries of the pivot row may be rounding error, and would make the basis nearly singular if they are not. */
const LEAST_PIVOT: real = 1e-9;
/** The same once the factors have been updated this often, and have gathered error. */
const LEAST_WORN_PIVOT: real = 1e-7;
const WORN_UPDATES: int = 10;
/** Before a row is said to prove infeasibility, entries down to this share of ‖ρ‖ are tried as pivots. */
const LAST_RESORT_PIVOT: real = 1e-12;

export class DualRatioTest {
  /** After `flipPassed`: by how much the basic values have fallen. */
  readonly flipEffect: SparseVector;
  private readonly breakpoints: Breakpoints;
  private readonly flippedColumns: Accumulator;
  private chosen: int = NONE;
  /** The free variables that were nonbasic at the last `findFreeVariables`. */
  private readonly free: Ints;
  private freeCount: int = 0;

  constructor(private readonly tableau: Tableau) {
    const form = tableau.form;
    this.flipEffect = new SparseVector(form.rows);
    this.breakpoints = new Breakpoints(form.variables);
    this.flippedColumns = new Accumulator(form.rows);
    this.free = rawInts(form.variables);
  }

  findFreeVariables(): void {
    const status = this.tableau.basis.status;
    this.freeCount = 0;
    for (let j = 0; j < status.length; j++) if (status[j] === BasisStatus.Free) this.free[this.freeCount++] = j;
  }

  /** The variable that enters, or `NONE` if the dual objective can rise for ever. */
  chooseEntering(delta: real): int {
    const tableau = this.tableau, updates = tableau.factorization.factors.updates;
    this.orientFreeVariables(delta);
    const q = this.choose(delta, updates < WORN_UPDATES ? LEAST_PIVOT : LEAST_WORN_PIVOT);
    if (q !== NONE || updates > 0) return q;
    const share = minReal(LAST_RESORT_PIVOT, tableau.settings.changeTolerance);
    return this.choose(delta, share * Math.sqrt(tableau.rho.squaredNorm()));
  }

  /** A free variable can move either way, so it always has the one that makes its rate positive. */
  private orientFreeVariables(delta: real): void {
    const basis = this.tableau.basis, row = this.tableau.pivotRow, byRow = row.listed && row.count < this.freeCount;
    const list = byRow ? row.index : this.free, count = byRow ? row.count : this.freeCount;
    for (let t = 0; t < count; t++) {
      const j = list[t];
      if (basis.status[j] === BasisStatus.Free) basis.move[j] = delta * row.value[j] > 0.0 ? 1.0 : -1.0;
    }
  }

  private choose(delta: real, leastPivot: real): int {
    const settings = this.tableau.settings, breakpoints = this.breakpoints;
    // Within the primal tolerance of its bound, the leaving variable has arrived.
    breakpoints.begin(Math.abs(delta) - settings.primalTolerance, settings.dualTolerance);
    this.collect(delta > 0.0 ? 1.0 : -1.0, leastPivot);
    this.chosen = breakpoints.choose();
    return breakpoints.passed === breakpoints.count ? NONE : breakpoints.item[this.chosen];
  }

  /** One test, which few variables pass, finds those whose reduced cost changes sign within reach. */
  private collect(sign: real, leastPivot: real): void {
    const row = this.tableau.pivotRow, beta = row.value, move = this.tableau.basis.move;
    const d = this.tableau.duals.reducedCost, breakpoints = this.breakpoints;
    if (row.listed) {
      const index = row.index, count = row.count;
      for (let t = 0; t < count; t++) {
        const j = index[t];
        if (move[j] * (d[j] - sign * breakpoints.reach * beta[j]) < 0.0) this.consider(j, sign, leastPivot);
      }
    } else {
      const size = row.size;
      for (let j = 0; j < size; j++) {
        j = nextSignChange(move, d, beta, sign * breakpoints.reach, j, size);
        if (j < size) this.consider(j, sign, leastPivot);
      }
    }
  }

  private consider(j: int, sign: real, leastPivot: real): void {
    const tableau = this.tableau, point = tableau.point, move = tableau.basis.move[j];
    const rate = sign * move * tableau.pivotRow.value[j];
    if (rate <= leastPivot) return;
    const range = tableau.basis.status[j] === BasisStatus.Free ? Infinity : point.upper[j] - point.lower[j];
    this.breakpoints.add(j, move * tableau.duals.reducedCost[j], rate, rate * range);
  }

  /**
   * Flips the variables whose breakpoints come before that of the entering one, and moves the basic values to match.
   */
  flipPassed(): void {
    const breakpoints = this.breakpoints, tableau = this.tableau, point = tableau.point, matrix = tableau.form.matrix;
    const step = breakpoints.step[this.chosen], sum = this.flippedColumns, effect = this.flipEffect;
    effect.count = 0;
    if (breakpoints.passed === 0 || step <= 0.0) return;
    for (let t = 0; t < breakpoints.passed; t++) {
      if (breakpoints.step[t] >= step) continue;
      const j = breakpoints.item[t], change = tableau.basis.move[j] * (point.upper[j] - point.lower[j]);
      sum.add(change, matrix.index, matrix.value, matrix.start[j], matrix.start[j + 1]);
      point.flip(j);
    }
    sum.drain(tableau.settings.dropTolerance, effect);
    if (effect.count > 0) tableau.factorization.factors.solve(effect);
    point.advance(effect, 1.0);
  }
}
