/**
 * A bare way to write a model down by index. Unlike `Model` it has no names, which would cost more than the numbers.
 * @module
 */
import type { Problem } from "../../src/problem/problem.ts";

/** The index of a row or column, and its coefficient. */
export type Term = readonly [index: number, value: number];

/** These variables, each with the same coefficient. */
export function times(value: number, cols: readonly number[]): Term[] {
  return cols.map((j) => [j, value]);
}

/** The sum of these variables. */
export function ones(cols: readonly number[]): Term[] {
  return times(1, cols);
}

/** A minimization, written by rows, by columns or both. */
export class Sheet {
  private readonly cost: number[] = [];
  private readonly colLower: number[] = [];
  private readonly colUpper: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly integers = new Set<number>();
  private readonly entries = { row: [] as number[], col: [] as number[], value: [] as number[] };

  /** Adds a variable with entries in existing rows, and returns its index. */
  addCol(cost: number, lower = 0, upper = Infinity, terms: readonly Term[] = []): number {
    const j = this.cost.push(cost) - 1;
    this.colLower.push(lower);
    this.colUpper.push(upper);
    for (const [i, value] of terms) this.addEntry(i, j, value);
    return j;
  }

  /** The same for a whole number from zero up. */
  addInteger(cost: number, upper: number, terms: readonly Term[] = []): number {
    const j = this.addCol(cost, 0, upper, terms);
    this.integers.add(j);
    return j;
  }

  addFreeCol(cost: number): number {
    return this.addCol(cost, -Infinity);
  }

  /** Adds a constraint on existing variables, and returns its index. */
  addRow(lower: number, upper: number, terms: readonly Term[] = []): number {
    const i = this.rowLower.push(lower) - 1;
    this.rowUpper.push(upper);
    for (const [j, value] of terms) this.addEntry(i, j, value);
    return i;
  }

  addEquation(value: number, terms: readonly Term[] = []): number {
    return this.addRow(value, value, terms);
  }

  addEntry(i: number, j: number, value: number): void {
    this.entries.row.push(i);
    this.entries.col.push(j);
    this.entries.value.push(value);
  }

  toProblem(): Problem {
    const { cost, colLower, colUpper, rowLower, rowUpper } = this;
    const matrix = { format: "coordinate", ...this.entries } as const;
    const marks = this.integers.size > 0 && { integer: cost.map((_, j) => this.integers.has(j)) };
    return { cost, colLower, colUpper, rowLower, rowUpper, matrix, ...marks };
  }
}
