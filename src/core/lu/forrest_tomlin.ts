/**
 * The Forrest–Tomlin update.
 *
 * When a new column a replaces the one in slot p, column p of U becomes the spike s = L⁻¹a. Moving row and column p to
 * the end would restore the triangle, but for the entries of row p. The combination z = U⁻ᵀeₚ of U's rows cancels them,
 * and leaves zᵀs on the diagonal. Both s and z are by-products of the iteration's own solves.
 *
 * We let the moved pair take a new slot after all the others, and retire slot p. Then z is simply one more row of L
 * and s one more column of U, so that the updated factors are two triangles like fresh ones.
 *
 * Forrest and Tomlin (1972), Mathematical Programming 2, 263–278.
 * @module
 */
import type { Settings } from "../settings.ts";
import { type int, type Ints, maxReal, oneIf, rawInts, rawReals, type real, type Reals } from "../sparse/arrays.ts";
import type { Lines } from "../sparse/lines.ts";
import { SparseVector } from "../sparse/vector.ts";
import type { Elimination } from "./elimination.ts";
import { Factors } from "./factors.ts";

/** An update puts each entry into two copies of a triangle, one of them at a place far from the last. */
const INSERTION_WORK: int = 6;

function leadingEmptyLines(lines: Lines, size: int): int {
  let count: int = 0;
  while (count < size && lines.length(count) === 0) count++;
  return count;
}

export class ForrestTomlin extends Factors {
  private readonly spike: SparseVector;
  /** z, divided by the pivot of slot p. */
  private readonly combination: SparseVector;
  /** How many of the first columns of U, and rows of L, are empty. No update gives them entries. */
  private emptyUpperColumns: int = 0;
  private emptyLowerRows: int = 0;

  /** For each update, what `undo` needs of the slot that it retired: which it was, where its lines ended, and D⁻¹. */
  private readonly retired: Ints;
  private readonly retiredInverse: Reals;

  constructor(size: int, updateLimit: int, room: int, settings: Settings) {
    super(size, updateLimit, room, settings);
    this.retired = rawInts(3 * updateLimit);
    this.retiredInverse = rawReals(updateLimit);
    this.spike = new SparseVector(size);
    this.combination = new SparseVector(size);
  }

  override install(elimination: Elimination): void {
    super.install(elimination);
    this.emptyUpperColumns = leadingEmptyLines(this.upper.byColumn, this.size);
    this.emptyLowerRows = leadingEmptyLines(this.lower.byRow, this.size);
  }

  protected override sweep(entering: boolean): void {
    const slots = this.size + this.updates;
    this.work += this.vectors.ascend(this.lower.byColumn, slots) as real;
    if (entering) this.keep(this.spike);
    this.work += this.vectors.descend(this.upper.byColumn, slots, this.emptyUpperColumns) as real;
  }

  protected override sweepTransposed(leaving: boolean): void {
    const slots = this.size + this.updates;
    this.work += this.vectors.ascend(this.upper.byRow, slots) as real;
    if (leaving) this.keep(this.combination);
    this.work += this.vectors.descend(this.lower.byRow, slots, this.emptyLowerRows) as real;
  }

  /** The pivot is zᵀs, so neither of these needs the second half of its solve, which is the dearer by far. */
  override pivotOfEntering(column: SparseVector, _r: int): real {
    this.loadByRow(column, 0);
    return this.meet(this.lower.byColumn, this.spike, this.combination);
  }

  override pivotOfLeaving(r: int, row: SparseVector, _column: SparseVector): real {
    row.count = 0;
    row.push(r, 1.0);
    this.loadByPosition(row, 0);
    return this.meet(this.upper.byRow, this.combination, this.spike);
  }

  /** Makes the first half of a solve and keeps its result. Returns the product of that with the other solve's. */
  private meet(lines: Lines, kept: SparseVector, other: SparseVector): real {
    const vectors = this.vectors, pairs = vectors.pairs, pattern = vectors.pattern;
    this.work += (vectors.ascend(lines, this.size + this.updates) + other.count) as real;
    this.keep(kept);
    let product = 0.0;
    for (let t = 0; t < other.count; t++) product += other.value[t] * pairs[2 * other.index[t]];
    for (let t = 0; t < vectors.count; t++) pairs[2 * pattern[t]] = 0.0;
    vectors.count = 0;
    return product;
  }

  /** Copies the first of the two vectors, without its retired slots. */
  private keep(out: SparseVector): void {
    const pairs = this.vectors.pairs, pattern = this.vectors.pattern, count = this.vectors.count;
    const inversePivot = this.inversePivot, index = out.index, value = out.value;
    let kept = 0;
    for (let t = 0; t < count; t++) {
      const slot = pattern[t], x = pairs[2 * slot];
      index[kept] = slot;
      value[kept] = x;
      kept += oneIf(x * inversePivot[slot] !== 0.0);
    }
    out.count = kept;
  }

  override update(r: int, pivot: real): boolean {
    const old = this.slotOfPosition[r], slot = this.size + this.updates, oldPivot = 1.0 / this.inversePivot[old];
    this.retire(old);
    this.addRowToLower(slot, oldPivot);
    this.inversePivot[slot] = 1.0 / (pivot * oldPivot);
    this.addColumnToUpper(slot, old);
    this.slotOfPosition[r] = slot;
    this.positionOfSlot[slot] = r;
    this.updates++;
    const added = this.spike.count + this.combination.count;
    this.entries += added;
    this.work += (INSERTION_WORK as real) * added;
    return this.growth <= this.settings.growthLimit;
  }

  /** Takes back the latest update. A retired slot's lines are still in their pools, since nothing writes to them. */
  undo(): void {
    const update = --this.updates, slot = this.size + update, old = this.retired[3 * update];
    const columns = this.upper.byColumn, rows = this.upper.byRow, z = this.lower.byRow;
    for (let k = columns.start[slot]; k < columns.end[slot]; k++) {
      rows.removeAt(columns.index[k], rows.find(columns.index[k], slot));
    }
    for (let k = z.start[slot]; k < z.end[slot]; k++) this.lower.byColumn.end[z.index[k]]--;
    columns.end[old] = this.retired[3 * update + 1];
    rows.end[old] = this.retired[3 * update + 2];
    for (let k = columns.start[old]; k < columns.end[old]; k++) {
      if (this.inversePivot[columns.index[k]] !== 0.0) rows.append(columns.index[k], old, columns.value[k]);
    }
    this.inversePivot[old] = this.retiredInverse[update];
    this.slotOfPosition[this.positionOfSlot[slot]] = old;
    const removed = columns.length(slot) + z.length(slot);
    this.entries -= removed;
    this.work += (INSERTION_WORK as real) * removed;
  }

  /** Other columns of U keep their entries in the retired row. What they subtract from it is never read. */
  private retire(slot: int): void {
    const columns = this.upper.byColumn, rows = this.upper.byRow, end = columns.end[slot], update = this.updates;
    this.retired[3 * update] = slot;
    this.retired[3 * update + 1] = end;
    this.retired[3 * update + 2] = rows.end[slot];
    this.retiredInverse[update] = this.inversePivot[slot];
    for (let k = columns.start[slot]; k < end; k++) {
      const i = columns.index[k];
      if (this.inversePivot[i] !== 0.0) rows.removeAt(i, rows.find(i, slot));
    }
    columns.end[slot] = columns.start[slot];
    rows.end[slot] = rows.start[slot];
    this.inversePivot[slot] = 0.0;
  }

  private addRowToLower(slot: int, oldPivot: real): void {
    const rows = this.lower.byRow, columns = this.lower.byColumn, z = this.combination;
    rows.open(slot, z.count);
    columns.open(slot, 0);
    let largest = this.growth;
    for (let t = 0; t < z.count; t++) {
      const entry = -z.value[t] * oldPivot;
      rows.push(slot, z.index[t], entry);
      columns.append(z.index[t], slot, entry);
      largest = maxReal(largest, Math.abs(entry));
    }
    this.growth = largest;
  }

  private addColumnToUpper(slot: int, old: int): void {
    const rows = this.upper.byRow, columns = this.upper.byColumn, spike = this.spike, scale = this.inversePivot[slot];
    columns.open(slot, spike.count);
    rows.open(slot, 0);
    for (let t = 0; t < spike.count; t++) {
      const i = spike.index[t], entry = spike.value[t] * scale;
      if (i === old) continue;
      columns.push(slot, i, entry);
      rows.append(i, slot, entry);
    }
  }
}
