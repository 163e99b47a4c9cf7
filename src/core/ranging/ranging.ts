/**
 * Cost and right-hand-side ranging: how far one number can move while an optimal basis stays optimal.
 *
 * Adding t to the cost of the basic variable at position r turns the reduced costs d into d − tβ, where β is row r of
 * the tableau, and each must keep its sign. Adding t to the bound of a nonbasic logical turns the basic values x into
 * x − tα, where α is its column of the tableau, and each must keep its bounds. So each range is a ratio test in both
 * directions. All other ranges can be read off directly.
 *
 * A row of B·B⁻¹N = N with two basic entries links their rows of the tableau. Likewise a basic column with entries in
 * two binding rows links their columns, by B⁻¹B = I. Such links spare most solves; see `ratio_tests.ts`.
 * @module
 */
import { BasisStatus } from "../basis_status.ts";
import type { Tableau } from "../simplex/tableau.ts";
import {
  type Bytes,
  bytes,
  type int,
  type Ints,
  ints,
  maxReal,
  minReal,
  type real,
  type Reals,
  reals,
} from "../sparse/arrays.ts";
import { SparseVector } from "../sparse/vector.ts";
import { Links } from "./links.ts";
import { RatioTests } from "./ratio_tests.ts";

/** The share of the largest value of its kind by which rounding alone may make a value seem out of place. */
const ROUNDING: real = 1e-9;
/** The ends of the ranges are only as good as x and d, which are solved for just once. */
const REFINEMENTS: int = 2;

export class Ranging {
  /** 1 for each column, and after them each row, whose range is wanted. The caller fills it in. */
  readonly wanted: Bytes;
  /** The ends of the ranges in the problem's own units, in the same order. Those not found yet are NaN. */
  readonly lower: Reals;
  readonly upper: Reals;
  /** How far the basis is from being feasible and optimal, in scaled units. */
  violation: real = 0.0;

  private readonly position: Ints;
  private readonly row: SparseVector;
  /** The tests against the reduced costs, and against the basic values. They are made once there are factors. */
  private costTests: RatioTests | null = null;
  private limitTests: RatioTests | null = null;
  private next: int = 0;

  constructor(private readonly tableau: Tableau) {
    const variables = tableau.form.variables;
    this.wanted = bytes(variables);
    this.lower = reals(variables);
    this.upper = reals(variables);
    this.position = ints(variables);
    this.row = new SparseVector(variables);
    this.lower.fill(NaN);
    this.upper.fill(NaN);
  }

  /** Works until about `work` entries have been touched. Says whether all wanted ranges are known. */
  advance(work: real): boolean {
    const tableau = this.tableau, form = tableau.form, counter = tableau.counter, until = counter.work + work;
    if (this.costTests === null) {
      if (!tableau.factorization.factorize(until)) return false;
      this.start();
    }
    for (; this.next < form.variables && counter.work < until; this.next++) {
      const j = this.next;
      if (this.wanted[j] === 0) continue;
      if (j < form.cols) this.rangeCost(j, this.costTests!);
      else if (tableau.basis.status[j] === BasisStatus.Basic) this.rangeSlackRow(j);
      else this.rangeBindingRow(j, this.limitTests!);
      tableau.factorization.collectWork();
      counter.spend(10);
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
      duals.largestDualInfeasibility() - ROUNDING * largestMultiplier,
    );
    this.costTests = this.prepareCostTests();
    this.limitTests = this.prepareLimitTests();
  }

  private prepareCostTests(): RatioTests {
    const tableau = this.tableau, form = tableau.form, basis = tableau.basis, rows = basis.rowCopy;
    const links = new Links(form.variables, form.rows, form.matrix.entries);
    for (let i = 0; i < form.rows; i++) {
      if (basis.status[form.cols + i] === BasisStatus.Basic) continue;
      for (let k = rows.start[i]; k < rows.start[i + 1]; k++) {
        if (basis.status[rows.variable[k]] === BasisStatus.Basic) links.addEnd(rows.variable[k], rows.value[k]);
        else if (k < rows.pricedEnd[i]) links.addTerm(rows.variable[k], rows.value[k]);
      }
      links.close();
    }
    const tests = new RatioTests(form.variables, links, tableau.counter);
    for (let j = 0; j < form.variables; j++) {
      const d = tableau.duals.reducedCost[j], isFree = basis.status[j] === BasisStatus.Free;
      tests.below[j] = isFree || basis.move[j] > 0.0 ? room(d) : Infinity;
      tests.above[j] = isFree || basis.move[j] < 0.0 ? room(-d) : Infinity;
    }
    return tests;
  }

  private prepareLimitTests(): RatioTests {
    const tableau = this.tableau, form = tableau.form, basis = tableau.basis, matrix = form.matrix;
    const links = new Links(form.variables, form.rows, matrix.entries + form.rows);
    for (let r = 0; r < form.rows; r++) {
      const j = basis.basic[r];
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        const logical = form.cols + matrix.index[k];
        if (basis.status[logical] === BasisStatus.Basic) links.addTerm(this.position[logical], -matrix.value[k]);
        else links.addEnd(logical, matrix.value[k]);
      }
      links.addTerm(r, 1.0);
      links.close();
    }
    const tests = new RatioTests(form.rows, links, tableau.counter), point = tableau.point;
    for (let r = 0; r < form.rows; r++) {
      tests.below[r] = room(point.basicValue[r] - point.basicLower[r]);
      tests.above[r] = room(point.basicUpper[r] - point.basicValue[r]);
    }
    return tests;
  }

  private rangeCost(j: int, tests: RatioTests): void {
    const tableau = this.tableau, form = tableau.form, unit = form.costUnit / form.unit[j];
    const isBasic = tableau.basis.status[j] === BasisStatus.Basic;
    if (isBasic && tests.known[j] === 0) {
      tableau.factorization.factors.inverseRow(this.position[j], tableau.rho);
      tableau.price();
      tableau.pivotRow.drain(0.0, this.row);
      tests.run(j, this.row);
    }
    this.lower[j] = (form.cost[j] + (isBasic ? tests.least[j] : -tests.below[j])) * unit;
    this.upper[j] = (form.cost[j] + (isBasic ? tests.most[j] : tests.above[j])) * unit;
  }

  private rangeBindingRow(j: int, tests: RatioTests): void {
    const tableau = this.tableau, form = tableau.form, column = tableau.pivotColumn;
    if (tableau.basis.status[j] === BasisStatus.Free) return this.writeRow(j, -Infinity, Infinity);
    if (tests.known[j] === 0) {
      column.setToLine(form.matrix, j);
      tableau.factorization.factors.solve(column);
      tests.run(j, column);
    }
    // The limit must not pass the row's other one. Those of an equality move together, and its `move` is 0.
    const bound = tableau.point.restingValue(j), move = tableau.basis.move[j], width = form.upper[j] - form.lower[j];
    const least = move < 0.0 ? maxReal(tests.least[j], -width) : tests.least[j];
    this.writeRow(j, bound + least, bound + (move > 0.0 ? minReal(tests.most[j], width) : tests.most[j]));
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

/** A value that is out of place by rounding has no room, which must not be −0. */
// @inline
function room(distance: real): real {
  return distance > 0.0 ? distance : 0.0;
}
