/**
 * Solves with a factorized basis, B = L·U·D in pivot order, and what the two ways of updating it have in common.
 *
 * A solve moves its right-hand sides into slot order, sweeps through the factors, and moves the results out. Vectors on
 * the right of B are indexed by position in the basis, and those on its left by row.
 * @module
 */
import type { Settings } from "../settings.ts";
import {
  copyInts,
  type int,
  type Ints,
  maxInt,
  oneIf,
  rawInts,
  rawReals,
  type real,
  type Reals,
} from "../sparse/arrays.ts";
import type { SparseVector } from "../sparse/vector.ts";
import type { Elimination } from "./elimination.ts";
import { Substitution } from "./substitution.ts";
import { Triangle } from "./triangle.ts";

export abstract class Factors {
  /** Updates since the last factorization. */
  updates: int = 0;
  /** The entries in the factors, and how much the updates have made them grow. */
  entries: int = 0;
  growth: real = 1.0;
  /** The work of all solves and updates, for the owner to collect. */
  work: real = 0.0;

  readonly lower: Triangle;
  readonly upper: Triangle;
  /** D⁻¹ by slot, and zero for a slot that is no longer in use. */
  readonly inversePivot: Reals;
  readonly slotOfRow: Ints;
  readonly rowOfSlot: Ints;
  readonly slotOfPosition: Ints;
  readonly positionOfSlot: Ints;
  protected readonly vectors: Substitution;

  /** Makes room for a basis of the given size, and for a slot more with each update. */
  constructor(readonly size: int, readonly updateLimit: int, room: int, protected readonly settings: Settings) {
    const slots = size + updateLimit;
    this.lower = new Triangle(slots, room);
    this.upper = new Triangle(slots, room);
    this.inversePivot = rawReals(slots);
    this.slotOfRow = rawInts(size);
    this.rowOfSlot = rawInts(slots);
    this.slotOfPosition = rawInts(size);
    this.positionOfSlot = rawInts(slots);
    this.vectors = new Substitution(slots, settings.dropTolerance);
  }

  get room(): int {
    return this.lower.byColumn.index.length + this.upper.byColumn.index.length;
  }

  /** Makes solves drop items up to this size, in place of the settings' drop tolerance. */
  dropBelow(size: real): void {
    this.vectors.drop = size;
  }

  /** Takes over the result of a complete elimination. */
  install(elimination: Elimination): void {
    const order = elimination.order, size = this.size;
    elimination.assemble(this.lower, this.upper);
    copyInts(order.slotOfRow, size, this.slotOfRow);
    copyInts(order.row, size, this.rowOfSlot);
    copyInts(order.slotOfPosition, size, this.slotOfPosition);
    copyInts(order.position, size, this.positionOfSlot);
    for (let slot = 0; slot < size; slot++) this.inversePivot[slot] = 1.0 / order.pivot[slot];
    this.updates = 0;
    this.entries = size + this.lower.byColumn.used + this.upper.byColumn.used;
    this.growth = 1.0;
  }

  /**
   * Replaces the column at position r by the one last given to `solveEntering`, where `pivot` is entry r of that
   * solve's result and `inverseRow` was last asked for r. Says whether the factors can still be trusted.
   */
  abstract update(r: int, pivot: real): boolean;

  /** Applies (LU)⁻¹ to `vectors`, keeping what an update needs to know of the first if it is the entering column. */
  protected abstract sweep(entering: boolean): void;

  /** Applies (LU)⁻ᵀ to `vectors`, keeping what an update needs to know of the first if it is the leaving row. */
  protected abstract sweepTransposed(leaving: boolean): void;

  /** Replaces the vector by B⁻¹ times it. */
  solve(vector: SparseVector): void {
    this.loadByRow(vector, 0);
    this.sweep(false);
    this.unloadByPosition(vector, null);
  }

  /** Replaces the entering column by B⁻¹ times it. */
  solveEntering(column: SparseVector): void {
    this.loadByRow(column, 0);
    this.sweep(true);
    this.unloadByPosition(column, null);
  }

  /**
   * Also solves for `other`, and puts in `beside[t]` that solution's entry at `column.index[t]`. Returns about how much
   * of the work was for `other` alone.
   */
  solveEnteringWith(column: SparseVector, other: SparseVector, beside: Reals): real {
    this.loadByRow(column, 0);
    this.loadByRow(other, 1);
    const before = this.work;
    this.sweep(true);
    const both = this.vectors.count;
    this.unloadByPosition(column, beside);
    return (this.work - before) * (1.0 - (column.count as real) / maxInt(both, 1));
  }

  /**
   * Replaces the vector by B⁻ᵀ times it. `leaving` makes it stand in for `inverseRow` in the next update, which then
   * gives that position's row new entries.
   */
  solveTransposed(vector: SparseVector, leaving: boolean = false): void {
    this.loadByPosition(vector, 0);
    this.sweepTransposed(leaving);
    this.unloadByRow(0, vector);
  }

  /** Sets `row` to B⁻ᵀeᵣ, which is row r of B⁻¹. Also replaces `other`, if given, by B⁻ᵀ times it. */
  inverseRow(r: int, row: SparseVector, other: SparseVector | null = null): void {
    row.count = 0;
    row.push(r, 1.0);
    this.loadByPosition(row, 0);
    if (other !== null) this.loadByPosition(other, 1);
    this.sweepTransposed(true);
    const count = this.vectors.count;
    this.unloadByRow(0, row);
    if (other === null) return;
    this.vectors.count = count;
    this.unloadByRow(1, other);
  }

  /** Stands in for `solveEntering` after `inverseRow` for r, where only the pivot is wanted. It spoils the column. */
  pivotOfEntering(column: SparseVector, r: int): real {
    this.solveEntering(column);
    return column.at(r);
  }

  /** Stands in for `inverseRow` after `solveEntering`, where only the pivot is wanted. It takes that `column` as it was before its solve, and spoils `row`. */
  pivotOfLeaving(r: int, row: SparseVector, column: SparseVector): real {
    this.inverseRow(r, row);
    let pivot = 0.0;
    for (let t = 0; t < column.count; t++) pivot += column.value[t] * row.at(column.index[t]);
    return pivot;
  }

  protected loadByRow(vector: SparseVector, half: int): void {
    const vectors = this.vectors, pairs = vectors.pairs, pattern = vectors.pattern, slotOfRow = this.slotOfRow;
    const index = vector.index, value = vector.value, count = vector.count, before = vectors.count;
    for (let t = 0; t < count; t++) {
      const slot = slotOfRow[index[t]];
      pairs[2 * slot + half] = value[t];
      pattern[before + t] = slot;
    }
    vectors.count = before + count;
  }

  protected loadByPosition(vector: SparseVector, half: int): void {
    const vectors = this.vectors, pairs = vectors.pairs, pattern = vectors.pattern;
    const slotOfPosition = this.slotOfPosition, inversePivot = this.inversePivot;
    const index = vector.index, value = vector.value, count = vector.count, before = vectors.count;
    for (let t = 0; t < count; t++) {
      const slot = slotOfPosition[index[t]];
      pairs[2 * slot + half] = value[t] * inversePivot[slot];
      pattern[before + t] = slot;
    }
    vectors.count = before + count;
  }

  private unloadByPosition(out: SparseVector, beside: Reals | null): void {
    const pairs = this.vectors.pairs, pattern = this.vectors.pattern, count = this.vectors.count;
    const positionOfSlot = this.positionOfSlot, inversePivot = this.inversePivot;
    const index = out.index, value = out.value, second = beside === null ? value : beside;
    let kept = 0;
    for (let t = 0; t < count; t++) {
      const slot = pattern[t], scale = inversePivot[slot], x = pairs[2 * slot] * scale;
      index[kept] = positionOfSlot[slot];
      second[kept] = pairs[2 * slot + 1] * scale;
      value[kept] = x;
      kept += oneIf(x !== 0.0);
      pairs[2 * slot] = 0.0;
      pairs[2 * slot + 1] = 0.0;
    }
    out.count = kept;
    this.vectors.count = 0;
  }

  private unloadByRow(half: int, out: SparseVector): void {
    const pairs = this.vectors.pairs, pattern = this.vectors.pattern, count = this.vectors.count;
    const rowOfSlot = this.rowOfSlot, index = out.index, value = out.value, size = this.size;
    let kept = 0;
    for (let t = 0; t < count; t++) {
      const slot = pattern[t], x = pairs[2 * slot + half];
      index[kept] = rowOfSlot[slot];
      value[kept] = x;
      kept += oneIf(x !== 0.0) & oneIf(slot < size);
      pairs[2 * slot + half] = 0.0;
    }
    out.count = kept;
    this.vectors.count = 0;
  }
}
