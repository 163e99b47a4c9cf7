/**
 * A model's numbers, which live in a solver so that each solve starts from the last basis.
 *
 * New lines and removals wait here and go to the solver in bulk, since one at a time they would cost more than a small
 * solve does. Positions stay as they are until `settled`.
 * @module
 */
import type { Line } from "../../solve/editable/editable_matrix.ts";
import type { EditableProblem } from "../../solve/editable/editable_problem.ts";
import { defaultName } from "../../formats/output/names.ts";
import { copyProblem } from "../../problem/normalize.ts";
import type { NormalProblem, Problem } from "../../problem/problem.ts";
import { StepwiseSolver } from "../solver/stepwise.ts";
import { type Key, NameIndex } from "./name_index.ts";
import type { Interval } from "./parts.ts";

export interface Column extends Interval {
  cost: number;
  integer: boolean;
}

class Additions {
  readonly cols: Column[] = [];
  readonly rows: Interval[] = [];
  readonly entries = { row: [] as number[], col: [] as number[], value: [] as number[] };
}

export class Store {
  variables = NameIndex.of("variable");
  constraints = NameIndex.of("constraint");
  #solver: StepwiseSolver | undefined;
  #additions: Additions | undefined;

  constructor(private readonly heading: Pick<NormalProblem, "sense" | "offset">) {}

  static of(problem: NormalProblem): Store {
    const { rowNames, colNames, ...numbers } = problem, store = new Store(problem);
    store.variables = NameIndex.of(
      "variable",
      colNames ?? Array.from(problem.cost, (_, j) => defaultName("column", j)),
    );
    store.constraints = NameIndex.of(
      "constraint",
      rowNames ?? Array.from(problem.rowLower, (_, i) => defaultName("row", i)),
    );
    store.#solver = new StepwiseSolver(numbers);
    return store;
  }

  addColumn(key: Key, column: Column, { index, value }: Line): void {
    const { cols, entries } = this.#additions ??= new Additions(), j = this.variables.add(key);
    cols.push(column);
    for (let k = 0; k < index.length; k++) {
      entries.row.push(index[k]), entries.col.push(j), entries.value.push(value[k]);
    }
  }

  addRow(key: Key, limits: Interval, { index, value }: Line): number {
    const { rows, entries } = this.#additions ??= new Additions(), i = this.constraints.add(key);
    rows.push(limits);
    for (let k = 0; k < index.length; k++) {
      entries.row.push(i), entries.col.push(index[k]), entries.value.push(value[k]);
    }
    return i;
  }

  /** The problem with all its additions, and with the removed lines still in their places. */
  get editable(): EditableProblem {
    const { cols, rows, entries } = this.#additions ?? NOTHING, old = this.#solver;
    if (!old) this.#solver = new StepwiseSolver(this.#firstProblem(this.#additions ?? NOTHING));
    // A solve that is under way keeps its solver, and the model goes on with a copy.
    else if (old.isBusy) this.#solver = old.copy();
    const { problem } = this.#solver!;
    if (old && this.#additions) {
      if (cols.length > 0) problem.addCols(cols.map((column) => ({ ...column, ...NO_ENTRIES })));
      if (rows.length > 0) problem.addRows(rows.map((limits) => ({ ...limits, ...NO_ENTRIES })));
      if (entries.row.length > 0) problem.setEntry(entries.row, entries.col, entries.value);
    }
    this.#additions = undefined;
    return problem;
  }

  /** The solver, with nothing left waiting. */
  settled(): StepwiseSolver {
    const problem = this.editable, rows = this.constraints.gaps(), cols = this.variables.gaps();
    if (rows.length > 0) problem.removeRows(rows), this.constraints = this.constraints.compacted();
    if (cols.length > 0) problem.removeCols(cols), this.variables = this.variables.compacted();
    return this.#solver!;
  }

  /** A copy with a name for every line. */
  toProblem(): NormalProblem {
    const problem = copyProblem(this.settled().problem.current());
    return { ...problem, rowNames: this.constraints.labels(), colNames: this.variables.labels() };
  }

  #firstProblem({ cols, rows, entries }: Additions): Problem {
    return {
      ...this.heading,
      cost: cols.map((column) => column.cost),
      matrix: { format: "coordinate", ...entries },
      rowLower: rows.map((row) => row.lower),
      rowUpper: rows.map((row) => row.upper),
      colLower: cols.map((column) => column.lower),
      colUpper: cols.map((column) => column.upper),
      integer: cols.map((column) => column.integer),
    };
  }
}

const NOTHING = new Additions();
export const NO_ENTRIES: Line = { index: [], value: [] };
