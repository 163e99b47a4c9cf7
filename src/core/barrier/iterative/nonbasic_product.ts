/**
 * The matrix NΘNᵀ of the nonbasic columns, which is never formed: a product with it takes one pass over N√Θ.
 *
 * The columns are sorted by length, so that the processor foresees where each loop ends, and short ones need no
 * loop at all. Those with one entry add up to a diagonal.
 * @module
 */
import {
  clearReals,
  type int,
  type Ints,
  ints,
  minInt,
  oneIf,
  quotient,
  rawInts,
  type real,
  type Reals,
  reals,
} from "../../sparse/arrays.ts";
import { type SparseMatrix, sparseMatrix } from "../../sparse/matrix.ts";
import { type Range, Scatter } from "../../sparse/split.ts";

/** Longer columns are not told apart. */
const LONGEST: int = 64;

export class NonbasicProduct {
  /** The first `count` lines are the columns with several entries, times √Θ, with their rows in pivot order. */
  private readonly packed: SparseMatrix;
  private count: int = 0;
  /** How many of them have two entries, and how many three. These come first. */
  private pairs: int = 0;
  private triples: int = 0;
  private readonly diagonal: Reals;
  /** All columns by rising length. */
  private readonly byLength: Ints;
  private readonly scatter: Scatter;
  /** The operand of the product in hand. */
  private x: Reals = reals(0);

  constructor(private readonly matrix: SparseMatrix, private readonly rows: int) {
    this.packed = sparseMatrix(matrix.lines, matrix.entries);
    this.diagonal = reals(rows);
    this.byLength = rawInts(matrix.lines);
    this.scatter = new Scatter(matrix.entries, 0, rows);
    const next = ints(LONGEST + 2);
    for (let j = 0; j < matrix.lines; j++) {
      const length = this.lengthClass(j);
      next[length + 1]++;
    }
    for (let length = 0; length <= LONGEST; length++) next[length + 1] += next[length];
    for (let j = 0; j < matrix.lines; j++) {
      const length = this.lengthClass(j);
      this.byLength[next[length]] = j;
      next[length]++;
    }
  }

  private lengthClass(j: int): int {
    return minInt(LONGEST, this.matrix.start[j + 1] - this.matrix.start[j]);
  }

  get entries(): int {
    return this.packed.start[this.count];
  }

  /** `theta` is zero for the basic columns. */
  load(theta: Reals, slotOfRow: Ints): void {
    const start = this.matrix.start, row = this.matrix.index, entry = this.matrix.value, diagonal = this.diagonal;
    const packed = this.packed, index = packed.index, value = packed.value;
    let count = 0, at = 0;
    this.pairs = this.triples = 0;
    clearReals(diagonal, this.rows);
    for (let t = 0; t < this.matrix.lines; t++) {
      const j = this.byLength[t], from = start[j], to = start[j + 1];
      if (theta[j] === 0.0 || from === to) continue;
      if (to - from === 1) {
        const slot = slotOfRow[row[from]];
        diagonal[slot] += theta[j] * entry[from] * entry[from];
        continue;
      }
      const weight = Math.sqrt(theta[j]);
      for (let k = from; k < to; k++) {
        index[at] = slotOfRow[row[k]];
        value[at++] = weight * entry[k];
      }
      packed.start[++count] = at;
      this.pairs += oneIf(to - from === 2);
      this.triples += oneIf(to - from === 3);
    }
    this.count = count;
    this.shareOut();
  }

  /** Each range has its share of the pairs and of the triples, beside its own longer columns. */
  private shareOut(): void {
    this.scatter.lines.balance(this.packed.start, this.pairs + this.triples, this.count);
  }

  /** Sets `out` to NΘNᵀx. */
  multiply(x: Reals, out: Reals): void {
    this.x = x;
    this.scatter.run<NonbasicProduct>(this, out, (self, range): void => self.addColumns(range));
  }

  private addColumns(range: Range): void {
    const x = this.x, out = range.open(), diagonal = this.diagonal, rows = this.rows;
    if (range.place === 0) { for (let i = 0; i < rows; i++) out[i] = diagonal[i] * x[i]; }
    else range.found[0] = bringIntoCache(x); // the sum is stored only for the reads not to be optimized away
    const ranges = this.scatter.lines.ranges.length, place = range.place, pairs = this.pairs, triples = this.triples;
    this.addPairs(2 * quotient(pairs * place, ranges), 2 * quotient(pairs * (place + 1), ranges), x, out);
    const from = quotient(triples * place, ranges), to = quotient(triples * (place + 1), ranges);
    this.addTriples(2 * pairs + 3 * from, 2 * pairs + 3 * to, x, out);
    this.addLonger(range.from, range.to, x, out);
  }

  private addPairs(first: int, end: int, x: Reals, out: Reals): void {
    const index = this.packed.index, value = this.packed.value;
    for (let k = first; k < end; k += 2) {
      const i0 = index[k], i1 = index[k + 1], a0 = value[k], a1 = value[k + 1], sum = a0 * x[i0] + a1 * x[i1];
      out[i0] += a0 * sum;
      out[i1] += a1 * sum;
    }
  }

  private addTriples(first: int, end: int, x: Reals, out: Reals): void {
    const index = this.packed.index, value = this.packed.value;
    for (let k = first; k < end; k += 3) {
      const i0 = index[k], i1 = index[k + 1], i2 = index[k + 2], a0 = value[k], a1 = value[k + 1], a2 = value[k + 2];
      const sum = a0 * x[i0] + a1 * x[i1] + a2 * x[i2];
      out[i0] += a0 * sum;
      out[i1] += a1 * sum;
      out[i2] += a2 * sum;
    }
  }

  /** The first four entries of a column stay in registers. */
  private addLonger(firstLine: int, endLine: int, x: Reals, out: Reals): void {
    const start = this.packed.start, index = this.packed.index, value = this.packed.value;
    for (let t = firstLine; t < endLine; t++) {
      const from = start[t], to = start[t + 1];
      const i0 = index[from], i1 = index[from + 1], i2 = index[from + 2], i3 = index[from + 3];
      const a0 = value[from], a1 = value[from + 1], a2 = value[from + 2], a3 = value[from + 3];
      let sum = (a0 * x[i0] + a1 * x[i1]) + (a2 * x[i2] + a3 * x[i3]), k = from + 4;
      for (; k + 4 <= to; k += 4) {
        sum += (value[k] * x[index[k]] + value[k + 1] * x[index[k + 1]]) +
          (value[k + 2] * x[index[k + 2]] + value[k + 3] * x[index[k + 3]]);
      }
      for (; k < to; k++) sum += value[k] * x[index[k]];
      out[i0] += a0 * sum;
      out[i1] += a1 * sum;
      out[i2] += a2 * sum;
      out[i3] += a3 * sum;
      for (let k = from + 4; k < to; k++) {
        const i = index[k];
        out[i] += value[k] * sum;
      }
    }
  }

  writeDiagonal(out: Reals): void {
    const index = this.packed.index, value = this.packed.value, entries = this.entries;
    for (let i = 0; i < this.rows; i++) out[i] = this.diagonal[i];
    for (let k = 0; k < entries; k++) {
      const i = index[k];
      out[i] += value[k] * value[k];
    }
  }
}

/** Reads each cache line in order, which brings a vector from another core far faster than scattered reads would. */
function bringIntoCache(x: Reals): real {
  let sum = 0.0;
  for (let i = 0; i < x.length; i += 8) sum += x[i];
  return sum;
}
