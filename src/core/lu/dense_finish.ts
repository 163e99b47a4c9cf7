/**
 * Dense Gaussian elimination with partial pivoting, for the end of a nucleus that has filled in.
 *
 * Columns are taken sparsest first. Each is brought up to date by all the earlier ones just before its pivot is chosen,
 * so that it stays in the cache, and is then written back to the nucleus in sparse form.
 * @module
 */
import {
  clearReals,
  type int,
  type Ints,
  NONE,
  rawInts,
  rawReals,
  type real,
  type Reals,
  reals,
} from "../sparse/arrays.ts";
import { Buckets } from "../sparse/buckets.ts";
import { subtractStretch } from "../sparse/sweeps.ts";
import type { Nucleus } from "./nucleus.ts";
import type { PivotOrder } from "./pivot_order.ts";

export class DenseFinish {
  private size: int = 0;
  /** The multipliers of the `rank` pivots so far, by columns, and after them the column in hand. */
  private block: Reals = reals(0);
  private rank: int = 0;
  /** The row of the basis at each row of the block, and the reverse. */
  private readonly rowAt: Ints;
  private readonly placeOfRow: Ints;
  private readonly waiting: Buckets;
  private shortest: int = 0;

  constructor(private readonly nucleus: Nucleus, private readonly order: PivotOrder) {
    this.rowAt = rawInts(order.size);
    this.placeOfRow = rawInts(order.size);
    this.waiting = new Buckets(order.size, order.size);
  }

  begin(): void {
    const order = this.order, nucleus = this.nucleus, size = order.size - order.count;
    if (size * size > this.block.length) this.block = rawReals(size * (size + (size >> 1)));
    this.size = size;
    this.rank = this.shortest = 0;
    this.waiting.clear(size);
    for (let i = 0, place = 0; i < order.size; i++) {
      if (order.slotOfPosition[i] === NONE) this.waiting.insert(i, nucleus.columns.end[i] - nucleus.activeStart(i));
      if (order.slotOfRow[i] === NONE) this.putRow(i, place++);
    }
    clearReals(this.block, size * size);
  }

  /** The position of the next column to eliminate, or `NONE` at the end. */
  nextColumn(): int {
    while (this.shortest < this.size && this.waiting.first(this.shortest) === NONE) this.shortest++;
    return this.waiting.first(this.shortest);
  }

  /** Takes column p as the next pivot column, unless it depends on the earlier ones. Returns the work done. */
  eliminate(p: int): int {
    const block = this.block, columns = this.nucleus.columns, size = this.size, rank = this.rank, at = rank * size;
    this.waiting.remove(p);
    for (let k = this.nucleus.activeStart(p); k < columns.end[p]; k++) {
      block[at + this.placeOfRow[columns.index[k]]] = columns.value[k];
    }
    let work = 8 * size;
    for (let t = 0; t < rank; t++) {
      if (block[at + t] === 0.0) continue;
      subtractStretch(block, t * size + t + 1, size - t - 1, block[at + t], at + t + 1);
      work += (size - t) >> 2;
    }
    let best = rank;
    for (let t = rank + 1; t < size; t++) if (Math.abs(block[at + t]) > Math.abs(block[at + best])) best = t;
    if (Math.abs(block[at + best]) > this.nucleus.noise[p]) this.take(p, best);
    else for (let t = 0; t < size; t++) block[at + t] = 0.0;
    return work;
  }

  private take(p: int, place: int): void {
    const block = this.block, columns = this.nucleus.columns, size = this.size, rank = this.rank, at = rank * size;
    const pivot: real = block[at + place], row = this.rowAt[place];
    for (let column = 0; column <= at; column += size) {
      const entry = block[column + place];
      block[column + place] = block[column + rank];
      block[column + rank] = entry;
    }
    this.putRow(this.rowAt[rank], place);
    this.putRow(row, rank);
    this.order.take(row, p, pivot);
    columns.end[p] = this.nucleus.activeStart(p);
    columns.reserve(p, size);
    for (let t = 0; t < size; t++) if (block[at + t] !== 0.0) columns.push(p, this.rowAt[t], block[at + t]);
    for (let t = rank + 1; t < size; t++) block[at + t] /= pivot;
    this.rank++;
  }

  private putRow(i: int, place: int): void {
    this.rowAt[place] = i;
    this.placeOfRow[i] = place;
  }
}
