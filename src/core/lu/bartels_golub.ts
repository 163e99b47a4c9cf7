/**
 * The Bartels–Golub update, in Reid's sparse form.
 *
 * The new column of U makes a bump, which permutations first shrink (see `bump.ts`). Then the spike and the bump's
 * first row move to its end, and that row is cancelled from left to right. At each step it may change places with the
 * row that it meets, so that no multiplier exceeds 1 / threshold. That bound is what Forrest and Tomlin's update lacks;
 * the price is fill in U, and solves that visit every place because the order keeps changing.
 *
 * Bartels and Golub (1969), Communications of the ACM 12, 266–268; Reid (1982), Mathematical Programming 24, 55–69.
 * @module
 */
import type { Settings } from "../settings.ts";
import { Accumulator } from "../sparse/accumulator.ts";
import { type int, maxReal, oneIf, type real, type Reals, reals } from "../sparse/arrays.ts";
import { Lines } from "../sparse/lines.ts";
import { dropNegligible, subtractLine } from "../sparse/pairs.ts";
import { SparseVector } from "../sparse/vector.ts";
import { Bump } from "./bump.ts";
import type { Elimination } from "./elimination.ts";
import { Factors } from "./factors.ts";
import { Triangle } from "./triangle.ts";

/** The two lines of the log. Their entries come in pairs, each saying: subtract this multiple of source from target. */
const TARGET: int = 0;
const SOURCE: int = 1;
/** The work of logging a row operation, or of taking an entry out of both copies of U. */
const EDIT_WORK: int = 10;

export class BartelsGolub extends Factors {
  /** U·D, with its columns numbered by position. */
  private readonly triangle: Triangle;
  private readonly bump: Bump;
  private readonly log: Lines;
  private readonly spike: SparseVector;
  private readonly workingRow: Accumulator;
  private readonly finishedRow: SparseVector;
  /** The right-hand sides of a transposed solve, by position. */
  private readonly pairsByCol: Reals;
  private largestFreshEntry: real = 0.0;

  constructor(size: int, updateLimit: int, room: int, settings: Settings) {
    super(size, updateLimit, room, settings);
    const triangle = new Triangle(size, room);
    this.triangle = triangle;
    this.bump = new Bump(triangle, size);
    this.log = new Lines(2, 64);
    this.spike = new SparseVector(size);
    this.workingRow = new Accumulator(size);
    this.finishedRow = new SparseVector(size);
    this.pairsByCol = reals(2 * size);
  }

  override install(elimination: Elimination): void {
    super.install(elimination);
    const fresh = this.upper.byColumn, columns = this.triangle.byColumn, order = elimination.order;
    let largest = 0.0;
    columns.used = this.log.used = 0;
    for (let slot = 0; slot < this.size; slot++) {
      const col = order.position[slot], pivot = order.pivot[slot];
      this.bump.put(slot, slot, col, pivot);
      this.inversePivot[slot] = 1.0;
      columns.open(col, fresh.length(slot));
      for (let k = fresh.start[slot]; k < fresh.end[slot]; k++) {
        columns.push(col, fresh.index[k], fresh.value[k] * pivot);
      }
      largest = maxReal(largest, Math.abs(pivot));
    }
    for (let k = 0; k < columns.used; k++) largest = maxReal(largest, Math.abs(columns.value[k]));
    this.largestFreshEntry = largest;
    this.triangle.transpose(this.size);
    this.log.open(TARGET, 0);
    this.log.open(SOURCE, 0);
  }

  protected override sweep(entering: boolean): void {
    const vectors = this.vectors, pairs = vectors.pairs, bump = this.bump, columns = bump.columns, log = this.log;
    let work = vectors.ascend(this.lower.byColumn, this.size) + 2 * (this.size + log.length(TARGET));
    for (let k = log.start[TARGET], other = log.start[SOURCE]; k < log.end[TARGET]; k++, other++) {
      subtractLine(pairs, log.index[other], log.index, log.value, k, k + 1);
    }
    if (entering) this.keepSpike();
    vectors.count = 0;
    for (let place = this.size - 1; place >= 0; place--) {
      const row = bump.rowAt[place], col = bump.colAt[place];
      if (dropNegligible(pairs, row, this.vectors.drop) === 0) continue;
      pairs[2 * row] /= bump.diagonal[place];
      pairs[2 * row + 1] /= bump.diagonal[place];
      subtractLine(pairs, row, columns.index, columns.value, columns.start[col], columns.end[col]);
      vectors.pattern[vectors.count++] = row;
      this.positionOfSlot[row] = col;
      work += columns.length(col);
    }
    this.work += work as real;
  }

  private keepSpike(): void {
    const pairs = this.vectors.pairs, index = this.spike.index, value = this.spike.value;
    const size = this.size, drop = this.vectors.drop;
    let kept = 0;
    for (let row = 0; row < size; row++) {
      index[kept] = row;
      value[kept] = pairs[2 * row];
      kept += oneIf(Math.abs(pairs[2 * row]) > drop);
    }
    this.spike.count = kept;
  }

  protected override sweepTransposed(_leaving: boolean): void {
    const vectors = this.vectors, pairs = vectors.pairs, log = this.log, drop = this.vectors.drop;
    let work = this.sweepUpperTransposed() + 2 * (this.size + log.length(TARGET));
    for (let k = log.end[SOURCE] - 1, other = log.end[TARGET] - 1; k >= log.start[SOURCE]; k--, other--) {
      subtractLine(pairs, log.index[other], log.index, log.value, k, k + 1);
    }
    let count = 0;
    for (let row = 0; row < this.size; row++) {
      vectors.pattern[count] = row;
      count += dropNegligible(pairs, row, drop);
    }
    vectors.count = count;
    work += vectors.descend(this.lower.byRow, this.size);
    this.work += work as real;
  }

  /** The right-hand sides arrive in the slots that their positions had in the factorization. */
  private sweepUpperTransposed(): int {
    const pairs = this.vectors.pairs, byCol = this.pairsByCol, bump = this.bump, rows = bump.rows;
    for (let col = 0; col < this.size; col++) movePair(pairs, this.slotOfPosition[col], byCol, col);
    let work = 0;
    for (let place = 0; place < this.size; place++) {
      const row = bump.rowAt[place], col = bump.colAt[place];
      if (dropNegligible(byCol, col, this.vectors.drop) === 0) continue;
      byCol[2 * col] /= bump.diagonal[place];
      byCol[2 * col + 1] /= bump.diagonal[place];
      subtractLine(byCol, col, rows.index, rows.value, rows.start[row], rows.end[row]);
      movePair(byCol, col, pairs, row);
      work += rows.length(row);
    }
    return work;
  }

  override update(r: int, _pivot: real): boolean {
    const bump = this.bump, columns = bump.columns, spike = this.spike;
    this.entries += spike.count - columns.length(r) - 1;
    while (columns.length(r) > 0) bump.remove(columns.index[columns.start[r]], r);
    for (let t = 0; t < spike.count; t++) this.insert(spike.index[t], r, spike.value[t]);
    bump.reduce(r);
    const first = bump.first, row = bump.rowAt[first], col = bump.colAt[first];
    if (first === bump.last) bump.diagonal[first] = bump.remove(row, col);
    else this.eliminateBump(row, col);
    this.updates++;
    return Math.abs(bump.diagonal[bump.last]) > this.settings.dropTolerance && this.growth <= this.settings.growthLimit;
  }

  private eliminateBump(firstRow: int, spike: int): void {
    const bump = this.bump;
    let working = firstRow;
    this.takeRow(working);
    for (let place = bump.first; place < bump.last; place++) {
      bump.put(place, bump.rowAt[place + 1], bump.colAt[place + 1], bump.diagonal[place + 1]);
      const entry = this.takeEntry(bump.colAt[place]);
      if (Math.abs(entry) > this.settings.dropTolerance) working = this.cancel(working, entry, place);
    }
    bump.put(bump.last, working, spike, this.takeEntry(spike));
    this.storeRow(working);
  }

  /** Cancels the working row's entry under a place, or the diagonal there. Returns the row that is then working. */
  private cancel(working: int, entry: real, place: int): int {
    const bump = this.bump, rows = bump.rows, row = bump.rowAt[place], diagonal = bump.diagonal[place];
    const threshold = this.settings.pivotThreshold, rowIsShorter = rows.length(row) <= this.workingRow.count;
    const keep = rowIsShorter
      ? Math.abs(diagonal) >= threshold * Math.abs(entry)
      : Math.abs(entry) < threshold * Math.abs(diagonal);
    if (keep) {
      this.workingRow.add(-entry / diagonal, rows.index, rows.value, rows.start[row], rows.end[row]);
      this.record(working, row, entry / diagonal);
      return working;
    }
    const finished = this.finishedRow;
    bump.put(place, working, bump.colAt[place], entry);
    this.storeRow(working);
    this.takeRow(row);
    this.workingRow.add(-diagonal / entry, finished.index, finished.value, 0, finished.count);
    this.record(row, working, diagonal / entry);
    return row;
  }

  private record(target: int, source: int, multiplier: real): void {
    this.log.append(TARGET, target, multiplier);
    this.log.append(SOURCE, source, multiplier);
    this.entries++;
    this.work += (EDIT_WORK + this.bump.rows.length(source)) as real;
  }

  /** Moves a row from U into the working row, which must be clear. */
  private takeRow(row: int): void {
    const rows = this.bump.rows, columns = this.bump.columns;
    this.workingRow.add(1.0, rows.index, rows.value, rows.start[row], rows.end[row]);
    for (let k = rows.start[row]; k < rows.end[row]; k++) {
      columns.removeAt(rows.index[k], columns.find(rows.index[k], row));
    }
    this.entries -= rows.length(row);
    this.work += (EDIT_WORK as real) * rows.length(row);
    rows.end[row] = rows.start[row];
  }

  private takeEntry(col: int): real {
    const entry = this.workingRow.value[col];
    this.workingRow.value[col] = 0.0;
    return entry;
  }

  /** Moves the working row into U, and leaves a copy in `finishedRow`. */
  private storeRow(row: int): void {
    const finished = this.finishedRow;
    this.workingRow.drain(this.settings.dropTolerance, finished);
    for (let t = 0; t < finished.count; t++) this.insert(row, finished.index[t], finished.value[t]);
    this.entries += finished.count;
  }

  private insert(row: int, col: int, entry: real): void {
    this.bump.insert(row, col, entry);
    this.growth = maxReal(this.growth, Math.abs(entry) / this.largestFreshEntry);
  }
}

// @inline
function movePair(from: Reals, k: int, to: Reals, at: int): void {
  to[2 * at] = from[2 * k];
  to[2 * at + 1] = from[2 * k + 1];
  from[2 * k] = 0.0;
  from[2 * k + 1] = 0.0;
}
