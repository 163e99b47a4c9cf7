/**
 * A model whose data are fractions, so that a disguise can carry its best known point along with no error.
 * @module
 */
import { normalize } from "../../../src/problem/normalize.ts";
import type { IntegerProblem } from "../../../src/problem/integers.ts";
import type { Sense } from "../../../src/problem/problem.ts";
import type { Fraction } from "../../numerics/fraction.ts";
import { decimal, nearest, side, ZERO } from "./rational.ts";

/** Null is no bound. */
export interface Sides {
  lower: Fraction | null;
  upper: Fraction | null;
}

export interface Column extends Sides {
  cost: Fraction;
  integer: boolean;
  /** In the best known point, if there is one. */
  value: Fraction;
}

export interface Row extends Sides {
  terms: Map<number, Fraction>;
  /** The binary whose entry is a big M. It may grow with no change to the optimum. */
  switch?: number;
  /** Whether a limit holds a big M, so that it is right as a double only while it stays whole. */
  mustStayWhole?: boolean;
}

/** Columns with their entries. */
export type Terms = [number, number][];

export class ExactModel {
  sense: Sense = "minimize";
  offset = ZERO;
  cols: Column[] = [];
  rows: Row[] = [];

  /** Each number that the builders take counts as its shortest decimal. */
  static from(problem: IntegerProblem, point?: Fraction[]): ExactModel {
    const model = new ExactModel(), { start, index, value } = problem.matrix;
    model.sense = problem.sense;
    model.offset = decimal(problem.offset);
    problem.rowLower.forEach((lower, i) => model.row([], lower, problem.rowUpper[i]));
    problem.cost.forEach((cost, j) => {
      model.column(problem.integer[j], cost, problem.colLower[j], problem.colUpper[j]);
      model.cols[j].value = point?.[j] ?? ZERO;
      for (let k = start[j]; k < start[j + 1]; k++) model.rows[index[k]].terms.set(j, decimal(value[k]));
    });
    return model;
  }

  column(integer: boolean, cost: number, lower = 0, upper = Infinity): number {
    return this.cols.push({ cost: decimal(cost), lower: side(lower), upper: side(upper), integer, value: ZERO }) - 1;
  }

  continuous(cost: number, lower?: number, upper?: number): number {
    return this.column(false, cost, lower, upper);
  }

  integer(cost: number, lower?: number, upper?: number): number {
    return this.column(true, cost, lower, upper);
  }

  binary(cost: number): number {
    return this.integer(cost, 0, 1);
  }

  row(terms: Terms, lower: number, upper: number): Row {
    const row: Row = { terms: new Map(), lower: side(lower), upper: side(upper) };
    for (const [j, a] of terms) if (a !== 0) row.terms.set(j, decimal(a).plus(row.terms.get(j) ?? ZERO));
    this.rows.push(row);
    return row;
  }

  atMost(terms: Terms, limit: number): Row {
    return this.row(terms, -Infinity, limit);
  }

  atLeast(terms: Terms, limit: number): Row {
    return this.row(terms, limit, Infinity);
  }

  equal(terms: Terms, limit: number): Row {
    return this.row(terms, limit, limit);
  }

  /** The terms keep the limit unless the binary is 1. Bounds or other rows must keep them within `big` of it. */
  atMostUnless(terms: Terms, limit: number, binary: number, big: number): void {
    this.atMost([...terms, [binary, -big]], limit).switch = binary;
  }

  /** 1 when minimizing, and −1 when maximizing. */
  get sign(): number {
    return this.sense === "minimize" ? 1 : -1;
  }

  point(): Fraction[] {
    return this.cols.map(({ value }) => value);
  }

  objective(): Fraction {
    return this.cols.reduce((sum, { cost, value }) => sum.plus(cost.times(value)), this.offset);
  }

  activity({ terms }: Row): Fraction {
    let sum = ZERO;
    for (const [j, a] of terms) if (this.cols[j].value.numerator !== 0n) sum = sum.plus(a.times(this.cols[j].value));
    return sum;
  }

  /** A copy that is at the point. */
  at(point: Fraction[] = this.point()): ExactModel {
    return Object.assign(new ExactModel(), this, {
      cols: this.cols.map((col, j) => ({ ...col, value: point[j] })),
      rows: this.rows.map((row) => ({ ...row, terms: new Map(row.terms) })),
    });
  }

  /** The nearest doubles, which are what a solver gets. */
  toProblem(): IntegerProblem {
    const { cols, rows } = this, row: number[] = [], col: number[] = [], value: number[] = [];
    rows.forEach(({ terms }, i) => terms.forEach((a, j) => (row.push(i), col.push(j), value.push(nearest(a)))));
    return normalize({
      sense: this.sense,
      offset: nearest(this.offset),
      cost: cols.map(({ cost }) => nearest(cost)),
      colLower: cols.map(({ lower }) => lower && nearest(lower)),
      colUpper: cols.map(({ upper }) => upper && nearest(upper)),
      rowLower: rows.map(({ lower }) => lower && nearest(lower)),
      rowUpper: rows.map(({ upper }) => upper && nearest(upper)),
      matrix: { format: "coordinate", row, col, value },
      integer: cols.map(({ integer }) => integer),
    }) as IntegerProblem;
  }
}
