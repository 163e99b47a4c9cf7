/**
 * Collects the numbers of a problem that another package's format gives one at a time.
 * @module
 */
import { normalize } from "../problem/normalize.ts";
import type { NormalProblem, Sense } from "../problem/problem.ts";

export class Collector {
  readonly cost: number[] = [];
  readonly colLower: number[] = [];
  readonly colUpper: number[] = [];
  readonly integer: boolean[] = [];
  readonly rowLower: number[] = [];
  readonly rowUpper: number[] = [];
  readonly entries = { row: [] as number[], col: [] as number[], value: [] as number[] };

  /** Adds a variable that is 0 or more and costs nothing. */
  addCol(): number {
    this.colLower.push(0);
    this.colUpper.push(Infinity);
    this.integer.push(false);
    return this.cost.push(0) - 1;
  }

  addRow(lower: number, upper: number): number {
    this.rowLower.push(lower);
    return this.rowUpper.push(upper) - 1;
  }

  /** Returns the entry's place in `entries`. */
  addEntry(i: number, j: number, entry: number): number {
    this.entries.row.push(i);
    this.entries.col.push(j);
    return this.entries.value.push(entry) - 1;
  }

  makeBinary(j: number): void {
    this.colLower[j] = 0;
    this.colUpper[j] = 1;
    this.integer[j] = true;
  }

  /** The names are asked for only if there is a bad number to point at. They need not differ. */
  toProblem(sense: Sense, names: () => [rows: unknown[], cols: unknown[]]): NormalProblem {
    const { cost, colLower, colUpper, integer, rowLower, rowUpper } = this;
    const matrix = { format: "coordinate" as const, ...this.entries };
    const problem = { sense, cost, colLower, colUpper, integer, rowLower, rowUpper, matrix };
    try {
      return normalize(problem);
    } catch {
      const [rowNames, colNames] = names().map((keys) => keys.map(String)).map((list) =>
        new Set(list).size === list.length && !list.includes("") ? list : undefined
      );
      return normalize({ ...problem, rowNames, colNames });
    }
  }
}
