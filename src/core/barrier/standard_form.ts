/**
 * The problem as the barrier method sees it: minimize cᵀx subject to Ax = b and the finite bounds of x.
 *
 * It is the simplex method's form without its fixed variables, so an inequality or a range keeps its logical and an
 * equation has none. Each finite bound is a *side* k of its column j, and reads signₖ·(xⱼ − boundₖ) ≥ 0. A boxed column
 * has two sides and a free one none, and no formula has to tell them apart.
 * @module
 */
import type { Form } from "../simplex/form.ts";
import {
  type Bytes,
  bytes,
  type int,
  type Ints,
  maxReal,
  oneIf,
  powerOfTwoBelow,
  rawInts,
  rawReals,
  type real,
  type Reals,
  reals,
} from "../sparse/arrays.ts";
import { type SparseMatrix, sparseMatrix } from "../sparse/matrix.ts";
import { kthSmallest } from "../sparse/selection.ts";
import { evenSplit, Scatter, type Split } from "../sparse/split.ts";

/** A bound or a cost outside this range of sizes says nothing of the size of the solution. */
const SMALLEST_TELLING: real = 1e-7;
const LARGEST_TELLING: real = 1e12;
/** The work of a typical pass for a column and its sides. */
const COLUMN_WORK: real = 2.0;

export class StandardForm {
  readonly rows: int;
  readonly cols: int;
  readonly sides: int;
  readonly matrix: SparseMatrix;
  readonly rhs: Reals;
  readonly cost: Reals;
  /** 1 for each column without a side. */
  readonly free: Bytes;
  /** The form's variable that each column stands for. */
  readonly variable: Ints;
  /** The column, the sign and the bound of each side. A column's lower side comes just before its upper one. */
  readonly column: Ints;
  readonly sign: Reals;
  readonly bound: Reals;
  /** The first side of each column, and one more. */
  readonly firstSide: Ints;
  /** The columns in ranges, for a pass over them and their sides, and for a pass over the matrix. */
  readonly bySides: Split;
  readonly byEntries: Scatter;
  /** What 1 is in the form's terms, for x and for c. They bring typical values near 1, where regularization is small. */
  primalUnit: real = 1.0;
  dualUnit: real = 1.0;
  /** The cost of the fixed variables, in the form's terms. */
  private fixedCost: real = 0.0;

  constructor(readonly form: Form) {
    let cols = 0, sides = 0;
    for (let j = 0; j < form.variables; j++) {
      if (form.isFixed(j)) continue;
      cols++;
      sides += oneIf(form.lower[j] > -Infinity) + oneIf(form.upper[j] < Infinity);
    }
    this.rows = form.rows;
    this.cols = cols;
    this.sides = sides;
    this.matrix = sparseMatrix(cols, form.matrix.entries);
    this.rhs = reals(form.rows);
    this.cost = rawReals(cols);
    this.free = bytes(cols);
    this.variable = rawInts(cols);
    this.column = rawInts(sides);
    this.sign = rawReals(sides);
    this.bound = rawReals(sides);
    this.firstSide = rawInts(cols + 1);
    this.bySides = evenSplit(cols, COLUMN_WORK);
    this.byEntries = new Scatter(form.matrix.entries, cols, form.rows);
    this.copyColumns();
    this.listSides();
    this.chooseUnits();
    this.byEntries.lines.balance(this.matrix.start, 0, cols);
  }

  private copyColumns(): void {
    const form = this.form, from = form.matrix, to = this.matrix;
    let j = 0, entries = 0;
    for (let v = 0; v < form.variables; v++) {
      if (form.isFixed(v)) {
        from.addTo(v, -form.lower[v], this.rhs);
        this.fixedCost += form.cost[v] * form.lower[v];
        continue;
      }
      for (let k = from.start[v]; k < from.start[v + 1]; k++) {
        to.index[entries] = from.index[k];
        to.value[entries++] = from.value[k];
      }
      this.variable[j] = v;
      this.cost[j++] = form.cost[v];
      to.start[j] = entries;
    }
  }

  private listSides(): void {
    let k = 0;
    for (let j = 0; j < this.cols; j++) {
      const lower = this.form.lower[this.variable[j]], upper = this.form.upper[this.variable[j]];
      this.firstSide[j] = k;
      if (lower > -Infinity) this.setSide(k++, j, 1.0, lower);
      if (upper < Infinity) this.setSide(k++, j, -1.0, upper);
      if (lower === -Infinity && upper === Infinity) this.free[j] = 1;
    }
    this.firstSide[this.cols] = k;
  }

  private setSide(k: int, j: int, sign: real, bound: real): void {
    this.column[k] = j;
    this.sign[k] = sign;
    this.bound[k] = bound;
  }

  /** Bounds are often huge without mattering, so their median is taken. A huge cost usually shows in the duals. */
  private chooseUnits(): void {
    const sizes = rawReals(this.rows + this.sides + this.cols);
    const limits = collectSizes(this.bound, sizes, collectSizes(this.rhs, sizes, 0));
    if (limits > 0) this.primalUnit = powerOfTwoBelow(kthSmallest(sizes, limits, limits >> 1));
    const costs = collectSizes(this.cost, sizes, 0);
    let sum = 0.0;
    for (let k = 0; k < costs; k++) sum += sizes[k];
    if (costs > 0) this.dualUnit = powerOfTwoBelow(sum / costs);
    divide(this.rhs, this.primalUnit);
    divide(this.bound, this.primalUnit);
    divide(this.cost, this.dualUnit);
  }

  /** Turns a value of cᵀx into the objective of the problem that the form was made of. */
  outerObjective(objective: real): real {
    return (objective * this.primalUnit * this.dualUnit + this.fixedCost) * this.form.costUnit;
  }
}

/** Appends the telling sizes among the values to the `count` that there are. Returns the new count. */
function collectSizes(values: Reals, sizes: Reals, count: int): int {
  for (let k = 0; k < values.length; k++) {
    const size = Math.abs(values[k]);
    if (size > SMALLEST_TELLING && size < LARGEST_TELLING) sizes[count++] = size;
  }
  return count;
}

function divide(values: Reals, unit: real): void {
  for (let k = 0; k < values.length; k++) values[k] /= unit;
}

export function largestSize(values: Reals): real {
  let largest = 0.0;
  for (let k = 0; k < values.length; k++) largest = maxReal(largest, Math.abs(values[k]));
  return largest;
}
