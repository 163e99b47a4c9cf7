/**
 * Sparse Gaussian elimination modulo a prime. Nothing is rounded, so any nonzero is a sound pivot, and only fill
 * decides: the pivot has the least (r − 1)(c − 1) among the entries of a few shortest rows and columns.
 *
 * The matrix may have any shape and rank. Rows and columns that are independent modulo a prime are independent.
 *
 * Markowitz (1957), Management Science 3, 255–269.
 * @module
 */
import type { Meter, Steps } from "../meter.ts";
import type { PrimeField } from "../numbers/prime_field.ts";
import { append, emptyLine, type SparseLine } from "./lines.ts";

/** The pivot rows and columns, in this order, form L·D·U, where L and U have unit diagonals that are left out. */
export interface Elimination {
  rows: number[];
  cols: number[];
  /** The columns of L and the rows of U, with the indices of the given matrix. */
  lower: SparseLine<number>[];
  upper: SparseLine<number>[];
  inversePivots: number[];
}

/** Looking at more rows and columns than this hardly lessens the fill. */
const SEARCHED_LINES = 4;

/** Visiting one entry in an update of a row. */
const UPDATE_WORK = 4;

/** Eliminates until no nonzero is left. The rows, of residues other than 0, are used up. */
export function* eliminate(
  rows: SparseLine<number>[],
  cols: number,
  field: PrimeField,
  meter: Meter,
): Steps<Elimination> {
  const active = new ActiveMatrix(rows, cols, field);
  const done: Elimination = { rows: [], cols: [], lower: [], upper: [], inversePivots: [] };
  for (let pivot; (pivot = active.choosePivot());) {
    const [r, q] = pivot, { inversePivot, upper, targets } = active.takePivot(r, q);
    const lower = emptyLine<number>();
    for (const i of targets) {
      append(lower, i, field.reduce(active.clear(i, q, upper) * inversePivot));
      if (meter.spend(UPDATE_WORK * (rows[i].index.length + upper.index.length))) yield;
    }
    active.finishPivot(upper);
    done.rows.push(r);
    done.cols.push(q);
    done.lower.push(lower);
    done.upper.push(upper);
    done.inversePivots.push(inversePivot);
    if (meter.spend(UPDATE_WORK * SEARCHED_LINES * (targets.length + upper.index.length + 20))) yield;
  }
  return done;
}

/** What is left to eliminate: the rows with their values, and the pattern of the columns. */
class ActiveMatrix {
  readonly #rowPatterns: number[][];
  readonly #colPatterns: number[][];
  readonly #shortRows: ShortestLines;
  readonly #shortCols: ShortestLines;
  /** The pivot row divided by the pivot, scattered, and 0 between pivots. */
  readonly #pivotRow: Float64Array;
  /** The number of the last update that met each column in its row. */
  readonly #met: Float64Array;
  #updates = 0;

  constructor(private readonly rows: SparseLine<number>[], cols: number, private readonly field: PrimeField) {
    this.#rowPatterns = rows.map(({ index }) => index);
    this.#colPatterns = Array.from({ length: cols }, () => []);
    rows.forEach(({ index }, i) => index.forEach((j) => this.#colPatterns[j].push(i)));
    this.#shortRows = new ShortestLines(this.#rowPatterns);
    this.#shortCols = new ShortestLines(this.#colPatterns);
    this.#pivotRow = new Float64Array(cols);
    this.#met = new Float64Array(cols);
  }

  choosePivot(): [row: number, col: number] | undefined {
    const rows = this.#rowPatterns, cols = this.#colPatterns;
    let best: [number, number] | undefined, least = Infinity;
    const consider = (i: number, j: number) => {
      const fill = (rows[i].length - 1) * (cols[j].length - 1);
      if (fill < least) [best, least] = [[i, j], fill];
    };
    for (const j of this.#shortCols.few()) for (const i of cols[j]) consider(i, j);
    for (const i of this.#shortRows.few()) for (const j of rows[i]) consider(i, j);
    return best;
  }

  /** Takes the pivot's row and column out. The `targets` are the other rows of that column. */
  takePivot(r: number, q: number): { inversePivot: number; upper: SparseLine<number>; targets: number[] } {
    const index = this.rows[r].index.splice(0), value = this.rows[r].value.splice(0);
    const inversePivot = this.field.invert(value[index.indexOf(q)]), upper = emptyLine<number>();
    index.forEach((j, k) => {
      remove(this.#colPatterns[j], r);
      if (j !== q) append(upper, j, this.#pivotRow[j] = this.field.reduce(value[k] * inversePivot));
    });
    return { inversePivot, upper, targets: this.#colPatterns[q].splice(0) };
  }

  /** Subtracts the multiple of the pivot row that clears column q of row i, and returns the entry that was there. */
  clear(i: number, q: number, upper: SparseLine<number>): number {
    const { index, value } = this.rows[i], field = this.field, pivotRow = this.#pivotRow, met = this.#met;
    const factor = value[index.indexOf(q)], update = ++this.#updates;
    let length = 0;
    for (let k = 0; k < index.length; k++) {
      const j = index[k];
      if (j === q) continue;
      const entry = field.reduce(value[k] - factor * pivotRow[j]);
      met[j] = update;
      if (entry === 0) remove(this.#colPatterns[j], i);
      else {
        index[length] = j;
        value[length++] = entry;
      }
    }
    index.length = value.length = length;
    for (const j of upper.index) {
      if (met[j] === update) continue;
      append(this.rows[i], j, field.reduce(-factor * pivotRow[j]));
      this.#colPatterns[j].push(i);
    }
    this.#shortRows.file(i);
    return factor;
  }

  finishPivot(upper: SparseLine<number>): void {
    for (const j of upper.index) {
      this.#pivotRow[j] = 0;
      this.#shortCols.file(j);
    }
  }
}

function remove(list: number[], item: number): void {
  list[list.indexOf(item)] = list[list.length - 1];
  list.pop();
}

/** Lines filed by length. One that changes is filed again, and its old record is dropped when it is next met. */
class ShortestLines {
  readonly #byLength: number[][] = [];
  #least = 1;

  constructor(private readonly patterns: number[][]) {
    for (let line = 0; line < patterns.length; line++) this.file(line);
  }

  file(line: number): void {
    const { length } = this.patterns[line];
    if (length === 0) return;
    while (this.#byLength.length <= length) this.#byLength.push([]);
    this.#byLength[length].push(line);
    this.#least = Math.min(this.#least, length);
  }

  /** Some of the shortest lines that are not empty. */
  few(): number[] {
    const found: number[] = [];
    while (found.length < SEARCHED_LINES && this.#least < this.#byLength.length) {
      const line = this.#byLength[this.#least].pop();
      if (line === undefined) this.#least++;
      else if (this.patterns[line].length === this.#least && !found.includes(line)) found.push(line);
    }
    for (const line of found) this.file(line);
    return found;
  }
}
