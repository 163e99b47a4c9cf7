/**
 * Primal pushes, which bring every nonbasic variable to its nearer bound, or to zero if it is free, heaviest first.
 *
 * The basic values move along the pivot column α = B⁻¹a_q. If one of them reaches a bound first, it leaves the basis,
 * chosen by Harris's two passes. All the variables that move have a reduced cost of zero, so the objective stays.
 * @module
 */
import { Place } from "../place.ts";
import type { Tableau } from "../simplex/tableau.ts";
import { Accumulator } from "../sparse/accumulator.ts";
import { type int, maxReal, minReal, NONE, rawInts, type real } from "../sparse/arrays.ts";
import type { Estimate } from "./estimate.ts";
import { LEAST_PIVOT, Push, Pushes } from "./pushes.ts";

export class PrimalPushes extends Pushes {
  /** The sum of a batch's columns. */
  private readonly sum: Accumulator;

  constructor(tableau: Tableau, estimate: Estimate) {
    super(tableau, estimate);
    this.sum = new Accumulator(tableau.form.rows);
  }

  override begin(): void {
    const variables = this.tableau.form.variables, found = rawInts(variables);
    let count = 0;
    for (let j = 0; j < variables; j++) if (this.wayToGo(j) !== 0.0) found[count++] = j;
    this.listByWeight(found, count, true);
  }

  /** It is zero for a basic variable, which a listed one may become in the repair of a singular basis. */
  private wayToGo(j: int): real {
    if (this.tableau.basis.place[j] === Place.Basic) return 0.0;
    return this.tableau.point.restingValue(j) - this.estimate.x[j];
  }

  private arrive(j: int): void {
    if (this.wayToGo(j) !== 0.0) this.estimate.x[j] = this.tableau.point.restingValue(j);
  }

  protected override pushOne(q: int): Push {
    const tableau = this.tableau, column = tableau.pivotColumn, x = this.estimate.x, way = this.wayToGo(q);
    if (way === 0.0) return Push.Moved;
    column.setToLine(tableau.form.matrix, q);
    tableau.inverse.factors.solveEntering(column);
    tableau.tally.spend(50 + 6 * column.count);
    const t = this.chooseBlocking(way);
    if (t === NONE) {
      this.move(way);
      this.arrive(q);
      return Push.Moved;
    }
    const r = column.index[t], pivot = column.value[t], leaving = tableau.basis.basic[r];
    tableau.inverse.factors.inverseRow(r, tableau.rho);
    if (!tableau.pivotsAgree(this.pivotInRow(q), pivot)) return Push.Inaccurate;
    const bound = way * pivot > 0.0 ? tableau.form.lower[leaving] : tableau.form.upper[leaving];
    const step = (x[leaving] - bound) / pivot;
    this.move(step);
    x[q] += step;
    x[leaving] = bound;
    this.exchange(r, q, pivot);
    return Push.Pivoted;
  }

  /** ρᵀa_q. */
  private pivotInRow(q: int): real {
    const rho = this.tableau.rho, dense = this.sum.value;
    rho.addTo(1.0, dense);
    const pivot = this.tableau.form.matrix.dot(q, dense);
    rho.eraseFrom(dense);
    return pivot;
  }

  protected override pushTogether(from: int, to: int): boolean {
    const tableau = this.tableau, matrix = tableau.form.matrix, column = tableau.pivotColumn;
    for (let t = from; t < to; t++) {
      const j = this.list[t];
      this.sum.add(this.wayToGo(j), matrix.index, matrix.value, matrix.start[j], matrix.start[j + 1]);
    }
    this.sum.drain(tableau.settings.dropTolerance, column);
    tableau.inverse.factors.solve(column);
    tableau.tally.spend(20 * (to - from) + 6 * column.count);
    if (this.longestStep(1.0, 0.0) < 1.0) return false;
    this.move(1.0);
    for (let t = from; t < to; t++) this.arrive(this.list[t]);
    return true;
  }

  /** By how much the value at position r may fall if `fall` is positive, or rise if it is negative. */
  // @inline
  private room(r: int, fall: real): real {
    const form = this.tableau.form, j = this.tableau.basis.basic[r], x = this.estimate.x[j];
    return fall > 0.0 ? x - form.lower[j] : form.upper[j] - x;
  }

  /** The longest step in the given direction that takes no value further than the tolerance past a bound. */
  private longestStep(direction: real, leastPivot: real): real {
    const column = this.tableau.pivotColumn, index = column.index, alpha = column.value, count = column.count;
    const tolerance = this.tableau.settings.primalTolerance;
    let longest = Infinity;
    for (let t = 0; t < count; t++) {
      const size = Math.abs(alpha[t]);
      if (size <= leastPivot) continue;
      const room = this.room(index[t], direction * alpha[t]) + tolerance;
      if (room < longest * size) longest = room / size;
    }
    return longest;
  }

  /** The place in the pivot column of the largest entry that blocks the step, or `NONE`. */
  private chooseBlocking(step: real): int {
    const column = this.tableau.pivotColumn, index = column.index, alpha = column.value, count = column.count;
    const longest = this.longestStep(step, LEAST_PIVOT);
    if (longest >= Math.abs(step)) return NONE;
    let best = NONE, largest = LEAST_PIVOT;
    for (let t = 0; t < count; t++) {
      const size = Math.abs(alpha[t]);
      if (size <= largest || this.room(index[t], step * alpha[t]) > longest * size) continue;
      best = t;
      largest = size;
    }
    return best;
  }

  /** Subtracts a multiple of the pivot column from the basic values, none of which goes past a bound. */
  private move(step: real): void {
    const column = this.tableau.pivotColumn, index = column.index, alpha = column.value, count = column.count;
    const basic = this.tableau.basis.basic, x = this.estimate.x;
    const lower = this.tableau.form.lower, upper = this.tableau.form.upper;
    for (let t = 0; t < count; t++) {
      const j = basic[index[t]];
      x[j] = minReal(upper[j], maxReal(lower[j], x[j] - step * alpha[t]));
    }
  }
}
