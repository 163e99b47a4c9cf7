/**
 * Builds problems of any size row by row, and pairs them with their answers.
 * @module
 */
import { normalize } from "../../src/problem/normalize.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import type { Verdict } from "./oracle.ts";

export interface KnownProblem {
  problem: NormalProblem;
  /** The answer, from the oracle or by construction. */
  truth: Verdict;
}

/** A small problem suits the oracle. A large one has from about a hundred rows to some thousands. */
export type Size = "small" | "large";
export type Term = [column: number, value: number];

/** A problem to minimize. */
export class SparseProblem {
  readonly columns: { cost: number; lower: number; upper: number }[] = [];
  readonly rows: { terms: Term[]; lower: number; upper: number }[] = [];

  addColumn(cost: number, lower = 0, upper = Infinity): number {
    return this.columns.push({ cost, lower, upper }) - 1;
  }

  addRow(terms: Term[], lower: number, upper = Infinity): void {
    this.rows.push({ terms, lower, upper });
  }

  /** The problem with its answer, which is the optimum or the reason that there is none. */
  known(answer: number | "infeasible" | "unbounded"): KnownProblem {
    const { rows, columns } = this, terms = rows.flatMap((row) => row.terms), start = [0];
    for (const row of rows) start.push(start.at(-1)! + row.terms.length);
    const problem = normalize({
      cost: columns.map(({ cost }) => cost),
      matrix: { format: "sparse_by_rows", start, index: terms.map(([j]) => j), value: terms.map(([, a]) => a) },
      rowLower: rows.map(({ lower }) => lower),
      rowUpper: rows.map(({ upper }) => upper),
      colLower: columns.map(({ lower }) => lower),
      colUpper: columns.map(({ upper }) => upper),
    });
    const optimal = typeof answer === "number";
    return { problem, truth: { outcome: optimal ? "optimal" : answer, objective: optimal ? answer : NaN } };
  }
}
