/**
 * Zero-half cuts. Add up some rows of whole numbers, with every variable measured from its nearest bound. If the limit
 * is odd, half the sum can be rounded down, and that cuts off the point if the variables with odd entries, the rows'
 * slacks among them, are less than 1 from their bounds in all.
 *
 * Such sums are sought by elimination modulo 2, which clears first the variables that are farthest from their bounds.
 * A large model has too many rows for that, so each turn takes a connected part.
 *
 * Caprara and Fischetti (1996), Mathematical Programming 74, 221–235; Koster, Zymolka and Kutschka (2009),
 * Algorithmica 55, 375–391.
 * @module
 */
import {
  type Bytes,
  bytes,
  type int,
  type Ints,
  lowestBit,
  minInt,
  NONE,
  rawInts,
  type real,
  toInt,
} from "../../sparse/arrays.ts";
import { Ranking } from "../../sparse/ranking.ts";
import { nearestWhole } from "../margins.ts";
import type { Mip } from "../mip.ts";
import type { Combination } from "./combination.ts";
import { Separator } from "./separator.ts";
import { OFF_BOUND, type Vertex } from "./vertex.ts";

/** One elimination takes so many rows and columns at most. */
const MOST_ROWS: int = 1024, MOST_COLUMNS: int = 1024;
/** The odd variables of a sum may be this far from their bounds in all. */
const MOST_DISTANCE: real = 0.9;
/** Lets the lengths order rows that are equally tight. */
const TIE_BREAK: real = 1e-6;

export class ZeroHalf extends Separator {
  /** The rows and the columns of the present part, each with its distance from its nearest bound. */
  private readonly rows: Ranking;
  private readonly columns: Ranking;
  /** Each column's place in `columns`, or `NONE`. */
  private readonly place: Ints;
  private readonly isTaken: Bytes;
  /** Each sum has a bit for each odd column, then from `rowWord` on one for each of its rows, and last the limit's. */
  private readonly bits: Ints;
  private rowWord: int = 0;
  private width: int = 0;
  /** The sums that may give cuts, shortest first. */
  private readonly sums: Ranking;
  private cursor: int = 0;
  private seed: int = 0;
  private seedsLeft: int = 0;

  constructor(private readonly mip: Mip, private readonly vertex: Vertex, private readonly combination: Combination) {
    super();
    const allRows = vertex.value.length - mip.lp.cols;
    const rows = minInt(allRows, MOST_ROWS), columns = minInt(mip.lp.cols, MOST_COLUMNS);
    this.rows = new Ranking(rows);
    this.columns = new Ranking(columns);
    this.sums = new Ranking(rows);
    this.place = rawInts(mip.lp.cols);
    this.isTaken = bytes(allRows);
    this.bits = rawInts(rows * (((rows + columns) >> 5) + 3));
  }

  override begin(): void {
    this.isTaken.fill(0);
    this.place.fill(NONE);
    this.sums.count = this.cursor = this.columns.count = 0;
    this.seedsLeft = this.mip.relaxation.lp.count;
    this.seed = toInt(this.mip.shared.random.next() * this.seedsLeft);
  }

  override next(): boolean {
    if (this.cursor < this.sums.count) this.round(this.sums.item[this.cursor++]);
    else if (this.seedsLeft === 0) return false;
    else {
      this.gather();
      this.load();
      this.eliminate();
      this.rankSums();
    }
    return true;
  }

  /** Takes rows breadth first, along the columns that are off their bounds. */
  private gather(): void {
    const lp = this.mip.relaxation.lp, matrix = lp.tableau.form.matrix, rows = this.rows, columns = this.columns;
    for (let t = 0; t < columns.count; t++) this.place[columns.item[t]] = NONE;
    rows.count = columns.count = 0;
    for (let t = 0; rows.count < rows.item.length && columns.count < columns.item.length && this.seedsLeft > 0;) {
      if (t < columns.count) {
        const j = columns.item[t++];
        for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) this.take(lp.rowAt[matrix.index[k]]);
        this.mip.counter.spend(3 * (matrix.start[j + 1] - matrix.start[j]));
      } else this.take(lp.rowAt[(this.seed + this.seedsLeft--) % lp.count]);
    }
  }

  private take(i: int): void {
    const store = this.mip.rows, vertex = this.vertex, rows = this.rows, columns = this.columns;
    const own = this.mip.lp.cols + i, known = columns.count;
    if (this.isTaken[i] !== 0 || rows.count === rows.item.length) return;
    this.isTaken[i] = 1;
    if (vertex.isInteger[own] === 0 || vertex.gap(own) > MOST_DISTANCE) return;
    let isUseful = false;
    this.mip.counter.spend(10 + 12 * store.length(i));
    for (let k = store.start[i]; k < store.end[i]; k++) {
      const j = store.index[k];
      if (vertex.gap(j) <= OFF_BOUND) continue;
      isUseful = true;
      if (this.place[j] !== NONE || !isOdd(store.value[k])) continue;
      if (columns.count === columns.item.length) {
        while (columns.count > known) this.place[columns.item[--columns.count]] = NONE;
        return;
      }
      this.place[j] = columns.count;
      columns.add(j, vertex.gap(j));
    }
    if (isUseful) rows.add(i, -vertex.gap(own) - TIE_BREAK * store.length(i));
  }

  /** Makes each row a sum of its own, with the tightest and shortest first, and the farthest columns first. */
  private load(): void {
    const store = this.mip.rows, vertex = this.vertex, rows = this.rows, columns = this.columns, bits = this.bits;
    rows.sort();
    columns.sort();
    for (let t = 0; t < columns.count; t++) this.place[columns.item[t]] = t;
    this.rowWord = (columns.count >> 5) + 1;
    const width = this.width = this.rowWord + (rows.count >> 5) + 2;
    for (let w = 0; w < rows.count * width; w++) bits[w] = 0;
    for (let r = 0; r < rows.count; r++) {
      const i = rows.item[r], first = r * width;
      let limit = vertex.bound[vertex.nearerLiteral(this.mip.lp.cols + i)];
      for (let k = store.start[i]; k < store.end[i]; k++) {
        const j = store.index[k], t = this.place[j];
        if (!isOdd(store.value[k])) continue;
        limit += vertex.bound[vertex.nearerLiteral(j)];
        if (t !== NONE) bits[first + (t >> 5)] |= 1 << (t & 31);
      }
      bits[first + this.rowWord + (r >> 5)] = 1 << (r & 31);
      bits[first + width - 1] = isOdd(limit) ? 1 : 0;
    }
    this.mip.counter.spend(60 * (rows.count + columns.count) + rows.count * width);
  }

  /** Each sum in turn clears its farthest odd column from all the others. */
  private eliminate(): void {
    const bits = this.bits, width = this.width, end = this.rows.count * width;
    let work = 0;
    for (let pivot = 0; pivot < end; pivot += width) {
      let word = 0;
      while (word < this.rowWord && bits[pivot + word] === 0) word++;
      if (word === this.rowWord) continue;
      const bit = bits[pivot + word] & -bits[pivot + word];
      for (let sum = 0; sum < end; sum += width) {
        if ((bits[sum + word] & bit) === 0 || sum === pivot) continue;
        for (let w = word; w < width; w++) bits[sum + w] ^= bits[pivot + w];
        work += width;
      }
      work += this.rows.count;
    }
    this.mip.counter.spend(work);
  }

  private rankSums(): void {
    const bits = this.bits, width = this.width, rowWord = this.rowWord;
    this.sums.count = this.cursor = 0;
    for (let r = 0; r < this.rows.count; r++) {
      let distance = bits[(r + 1) * width - 1] !== 0 ? 0.0 : Infinity, size = 0;
      for (let w = 0; w < width - 1 && distance <= MOST_DISTANCE; w++) {
        for (let word = bits[r * width + w]; word !== 0; word ^= word & -word, size++) {
          const at = 32 * w + lowestBit(word);
          distance += w < rowWord ? this.columns.score[at] : -this.rows.score[at - 32 * rowWord];
        }
      }
      if (distance <= MOST_DISTANCE) this.sums.add(r, (1.0 - distance) / size);
      this.mip.counter.spend(width + 4 * size);
    }
    this.sums.sort();
  }

  private round(r: int): void {
    const combination = this.combination, first = r * this.width + this.rowWord;
    for (let w = 0; w < this.width - 1 - this.rowWord; w++) {
      for (let word = this.bits[first + w]; word !== 0; word ^= word & -word) {
        combination.addRow(this.rows.item[32 * w + lowestBit(word)], 1.0);
      }
    }
    combination.halve();
    combination.equation.clear();
  }
}

// @inline
function isOdd(x: real): boolean {
  const half = 0.5 * nearestWhole(x);
  return half !== Math.floor(half);
}
