/**
 * Small problems as plain arrays, which are easy to alter and to print.
 * @module
 */
import type { NormalProblem, Sense } from "../../src/problem/problem.ts";

export interface DenseProblem {
  sense: Sense;
  cost: number[];
  offset: number;
  matrix: number[][];
  rowLower: number[];
  rowUpper: number[];
  colLower: number[];
  colUpper: number[];
}

export function denseRows({ rowLower, cost, matrix: { start, index, value } }: NormalProblem): number[][] {
  const rows = Array.from(rowLower, () => new Array<number>(cost.length).fill(0));
  for (let j = 0; j < cost.length; j++) for (let k = start[j]; k < start[j + 1]; k++) rows[index[k]][j] = value[k];
  return rows;
}

export function toDense(problem: NormalProblem): DenseProblem {
  return {
    sense: problem.sense,
    cost: [...problem.cost],
    offset: problem.offset,
    matrix: denseRows(problem),
    rowLower: [...problem.rowLower],
    rowUpper: [...problem.rowUpper],
    colLower: [...problem.colLower],
    colUpper: [...problem.colUpper],
  };
}

export function addRow(problem: DenseProblem, row: number[], lower: number, upper: number): void {
  problem.matrix.push(row);
  problem.rowLower.push(lower);
  problem.rowUpper.push(upper);
}

export function addColumn(problem: DenseProblem, cost: number, lower: number, upper: number): number {
  for (const row of problem.matrix) row.push(0);
  problem.colLower.push(lower);
  problem.colUpper.push(upper);
  return problem.cost.push(cost) - 1;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

export function list<T>(length: number, item: (k: number) => T): T[] {
  return Array.from({ length }, (_, k) => item(k));
}
