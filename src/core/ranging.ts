/**
 * Cost and right-hand-side ranging: how far one number can move while an optimal basis stays optimal.
 *
 * Adding t to the cost of the basic variable at position r turns the reduced costs d into d − tβ, where β is row r of
 * the tableau, and each must keep its sign. Adding t to the bound of a nonbasic logical turns the basic values x into
 * x − tα, where α is its column of the tableau, and each must keep its bounds. So each range is a ratio test in both
 * directions after one solve, whose time follows its nonzeros. All other ranges can be read off directly.
 * @module
 */
import { Place } from "./place.ts";
import type { Tableau } from "./simplex/tableau.ts";
import { type int, type Ints, ints, maxReal, minReal, type real, type Reals, reals } from "./sparse/arrays.ts";

/**
 * A smaller entry of the scaled tableau is taken for rounding error, which at a degenerate vertex would end a range.
 */
const NEGLIGIBLE: real = 1e-10;
/** The share of the largest value of its kind by which rounding alone may make a value seem out of place. */
const ROUNDING: real = 1e-9;
/** The ends of the ranges are only as good as x and d, which are solved for just once. */
const REFINEMENTS: int = 2;

export class Ranging {
  /** The ends of the ranges in the problem's own units: first each column's cost, then each row's limit. */
  readonly lower: Reals;
  readonly upper: Reals;
  /** How far the basis is from being feasible and optimal, in scaled units. */
  violation: real = 0.0;

  private readonly position: Ints;
  private started: boolean = false;
  private next: int = 0;
  /** The interval of t that the ratio test under way has left. */
  private least: real = 0.0;
  private most: real = 0.0;

  constructor(private readonly tableau: Tableau) {
    this.lower = reals(tableau.form.variables);
    this.upper = reals(tableau.form.variables);
    this.position = ints(tableau.form.variables);
  }

  /** Works until about `work` entries have been touched. Says whether all ranges are known. */
  advance(work: real): boolean {
    const tableau = this.tableau, form = tableau.form, tally = tableau.tally, until = tally.work + work;
    if (!this.started) {
      if (!tableau.inverse.factorize(until)) return false;
      this.start();
    }
    for (; this.next < form.variables && tally.work < until; this.next++) {
      this.least = -Infinity;
      this.most = Infinity;
      if (this.next < form.cols) this.rangeCost(this.next);
      else if (tableau.basis.place[this.next] === Place.Basic) this.rangeSlackRow(this.next);
      else this.rangeBindingRow(this.next);
      tableau.inverse.collectWork();
      tally.spend(10);
    }
    return this.next === form.variables;
  }

  private start(): void {
    const tableau = this.tableau, point = tableau.point, duals = tableau.duals;
    point.restoreBounds();
    point.recompute(REFINEMENTS);
    duals.restoreCosts();
    duals.recompute(REFINEMENTS);
    let largestValue = 0.0, largestMultiplier = 0.0;
    for (let r = 0; r < tableau.form.rows; r++) {
      this.position[tableau.basis.basic[r]] = r;
      largestValue = maxReal(largestValue, Math.abs(point.basicValue[r]));
      largestMultiplier = maxReal(largestMultiplier, Math.abs(duals.multiplier[r]));
    }
    this.violation = maxReal(
      point.largestViolation() - ROUNDING * largestValue,
      duals.largestAttraction() - ROUNDING * largestMultiplier,
    );
    this.started = true;
  }

  /** Narrows the interval so that `room` − t·`rate` stays at 0 or above. */
  // @inline
  private keepPositive(room: real, rate: real): void {
    if (rate > NEGLIGIBLE) this.most = minReal(this.most, maxReal(room, 0.0) / rate);
    else if (rate < -NEGLIGIBLE) this.least = maxReal(this.least, maxReal(room, 0.0) / rate);
  }

  /** Narrows the interval so that nonbasic variable j stays unattractive while its reduced cost falls at this rate. */
  // @inline
  private keepSign(j: int, rate: real): void {
    const move = this.tableau.basis.move[j], d = this.tableau.duals.reducedCost[j];
    this.keepPositive(move * d, move * rate);
    if (this.tableau.basis.place[j] === Place.Free) this.keepPositive(-move * d, -move * rate);
  }

  private rangeCost(j: int): void {
    const tableau = this.tableau, form = tableau.form, unit = form.costUnit / form.unit[j];
    if (tableau.basis.place[j] !== Place.Basic) this.keepSign(j, -1.0);
    else {
      tableau.inverse.factors.inverseRow(this.position[j], tableau.rho);
      tableau.price();
      const row = tableau.pivotRow, visits = row.listed ? row.count : row.size;
      for (let t = 0; t < visits; t++) {
        const k = row.listed ? row.index[t] : t;
        if (row.value[k] !== 0.0) this.keepSign(k, row.value[k]);
      }
      row.clear();
    }
    this.lower[j] = (form.cost[j] + this.least) * unit;
    this.upper[j] = (form.cost[j] + this.most) * unit;
  }

  private rangeBindingRow(j: int): void {
    const tableau = this.tableau, form = tableau.form, point = tableau.point, column = tableau.pivotColumn;
    const bound = point.restingValue(j);
    if (tableau.basis.place[j] !== Place.Free) {
      column.setToLine(form.matrix, j);
      tableau.inverse.factors.solve(column);
      for (let t = 0; t < column.count; t++) {
        const r = column.index[t], x = point.basicValue[r];
        this.keepPositive(x - point.basicLower[r], column.value[t]);
        this.keepPositive(point.basicUpper[r] - x, -column.value[t]);
      }
      // The limit must not pass the row's other one. Those of an equality move together, and its `move` is 0.
      this.keepPositive(form.upper[j] - form.lower[j], tableau.basis.move[j]);
      tableau.tally.spend(4 * column.count);
    }
    this.writeRow(j, bound + this.least, bound + this.most);
  }

  private rangeSlackRow(j: int): void {
    const lower = this.tableau.form.lower[j], upper = this.tableau.form.upper[j];
    const x = minReal(maxReal(this.tableau.point.basicValue[this.position[j]], lower), upper);
    if (lower === upper) this.writeRow(j, x, x);
    else if (lower === -Infinity && upper === Infinity) this.writeRow(j, lower, upper);
    else if (x - lower <= upper - x) this.writeRow(j, -Infinity, x);
    else this.writeRow(j, x, Infinity);
  }

  /** Takes the range of a logical's bound, which is minus that of its row's limit. */
  private writeRow(j: int, least: real, most: real): void {
    this.lower[j] = 0.0 - most * this.tableau.form.unit[j];
    this.upper[j] = 0.0 - least * this.tableau.form.unit[j];
  }
}
