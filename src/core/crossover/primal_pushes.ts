/**
 * Primal pushes, which bring every nonbasic variable to its nearer bound, or to zero if it is free, heaviest first.
 *
 * The basic values move along the pivot column α = B⁻¹a_q. If one of them reaches a bound first, it leaves the basis.
 * All the variables that move have a reduced cost of zero, so the objective stays.
 * @module
 */
import { BasisStatus } from "../basis_status.ts";
import type { Tableau } from "../simplex/tableau.ts";
import { Accumulator } from "../sparse/accumulator.ts";
import { type int, NONE, rawInts, type real } from "../sparse/arrays.ts";
import { SparseVector } from "../sparse/vector.ts";
import type { Estimate } from "./estimate.ts";
import { Movables } from "./movables.ts";
import { Push, PUSH_WORK, Pushes, RATE_WORK } from "./pushes.ts";

export class PrimalPushes extends Pushes {
  /** The sum of a batch's columns. */
  private readonly sum: Accumulator;
  /** The pivot column, by variable instead of by position. */
  private readonly rates: SparseVector;
  private readonly values: Movables;

  constructor(tableau: Tableau, estimate: Estimate) {
    super(tableau, estimate);
    const form = tableau.form;
    this.sum = new Accumulator(form.rows);
    this.rates = new SparseVector(form.rows);
    this.values = new Movables(estimate.x, form.lower, form.upper, tableau.settings.primalTolerance);
  }

  override begin(): void {
    const variables = this.tableau.form.variables, found = rawInts(variables);
    let count = 0;
    for (let j = 0; j < variables; j++) if (this.wayToGo(j) !== 0.0) found[count++] = j;
    this.listByWeight(found, count);
  }

  /** It is zero for a basic variable, which a listed one may become in the repair of a singular basis. */
  private wayToGo(j: int): real {
    if (this.tableau.basis.status[j] === BasisStatus.Basic) return 0.0;
    return this.tableau.point.restingValue(j) - this.estimate.x[j];
  }

  private arrive(j: int): void {
    if (this.wayToGo(j) !== 0.0) this.estimate.x[j] = this.tableau.point.restingValue(j);
  }

  protected override pushOne(q: int): Push {
    const tableau = this.tableau, column = tableau.pivotColumn, x = this.estimate.x, way = this.wayToGo(q);
    if (way === 0.0) return Push.Moved;
    column.setToLine(tableau.form.matrix, q);
    tableau.factorization.factors.solveEntering(column);
    this.takeRates();
    const t = this.values.chooseBlocking(this.rates, way);
    if (t === NONE) {
      this.values.move(this.rates, way);
      this.arrive(q);
      return Push.Moved;
    }
    const r = column.index[t], pivot = column.value[t], leaving = tableau.basis.basic[r];
    column.setToLine(tableau.form.matrix, q);
    const pivotInRow = tableau.factorization.factors.pivotOfLeaving(r, tableau.rho, column);
    if (!tableau.pivotsAgree(pivotInRow, pivot)) return Push.Inaccurate;
    const bound = this.values.limitAhead(this.rates, t, way), step = this.values.stepToLimit(this.rates, t, way);
    this.values.move(this.rates, step);
    x[q] += step;
    x[leaving] = bound;
    this.exchange(r, q, pivot);
    return Push.Pivoted;
  }

  protected override pushTogether(from: int, to: int): boolean {
    const tableau = this.tableau, matrix = tableau.form.matrix, column = tableau.pivotColumn;
    for (let t = from; t < to; t++) {
      const j = this.list[t];
      this.sum.add(this.wayToGo(j), matrix.index, matrix.value, matrix.start[j], matrix.start[j + 1]);
    }
    this.sum.drain(tableau.settings.dropTolerance, column);
    tableau.factorization.factors.solve(column);
    tableau.counter.spend(20 * (to - from));
    this.takeRates();
    if (!this.values.allows(this.rates, 1.0)) return false;
    this.values.move(this.rates, 1.0);
    for (let t = from; t < to; t++) this.arrive(this.list[t]);
    return true;
  }

  private takeRates(): void {
    const column = this.tableau.pivotColumn, basic = this.tableau.basis.basic, rates = this.rates;
    const position = column.index, variable = rates.index, count = column.count;
    rates.copy(column);
    for (let t = 0; t < count; t++) variable[t] = basic[position[t]];
    this.tableau.counter.spend(PUSH_WORK + RATE_WORK * count);
  }
}
