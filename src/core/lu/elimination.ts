/**
 * The LU factorization of a basis, made in stretches so that a long one can be interrupted.
 *
 * It takes the singletons, then the sparse nucleus, then what has become dense. In pivot order the result is
 * B = L·U·D, where L and U have unit diagonals and D holds the pivots. If B is singular, the result is that of B with a
 * unit column in place of each dependent one.
 * @module
 */
import { type int, type Ints, NONE, oneIf, type real, type Reals } from "../sparse/arrays.ts";
import type { Lines } from "../sparse/lines.ts";
import type { SparseMatrix } from "../sparse/matrix.ts";
import type { WorkCounter } from "../work_counter.ts";
import { DenseFinish } from "./dense_finish.ts";
import { Nucleus } from "./nucleus.ts";
import { PivotOrder } from "./pivot_order.ts";
import { Singletons } from "./singletons.ts";
import type { Triangle } from "./triangle.ts";

/** From this share of nonzeros on, dense arithmetic is quicker than sparse and adds little fill of its own. */
const DENSE_SHARE: real = 0.5;
/** Below this many columns, setting up the dense block costs more than it saves. */
const DENSE_SIZE: int = 12;
/** The work for each entry in the search for singletons and in writing out L and U, and for each slot in either. */
const SINGLETON_WORK: int = 8, ASSEMBLY_WORK: int = 6, SLOT_WORK: int = 12;

export class Elimination {
  readonly order: PivotOrder;
  /** The slots from here on hold the unit columns that replace dependent ones. */
  rank: int = 0;
  private readonly singletons: Singletons;
  private readonly nucleus: Nucleus;
  private readonly dense: DenseFinish;
  private singletonCount: int = 0;
  private isDense: boolean = false;

  /** Prepares to factorize the columns of the matrix that `basic` names. */
  constructor(
    private readonly matrix: SparseMatrix,
    private readonly basic: Ints,
    private readonly counter: WorkCounter,
  ) {
    const order = new PivotOrder(basic.length), nucleus = new Nucleus(order, 64);
    this.order = order;
    this.singletons = new Singletons(matrix, order);
    this.nucleus = nucleus;
    this.dense = new DenseFinish(nucleus, order);
  }

  begin(): void {
    const entries = this.singletons.takeAll(this.basic);
    this.singletonCount = this.order.count;
    this.nucleus.load(this.matrix, this.basic, this.singletons.rowCount);
    this.isDense = false;
    this.counter.spend(SINGLETON_WORK * entries + SLOT_WORK * this.order.size);
  }

  /** Goes on until the counter's work reaches `until`. Says whether the elimination is complete. */
  advance(until: real, threshold: real, drop: real): boolean {
    do {
      if (!(this.isDense ? this.denseStep() : this.sparseStep(threshold, drop))) {
        this.replaceDependentColumns();
        return true;
      }
    } while (this.counter.work < until);
    return false;
  }

  private sparseStep(threshold: real, drop: real): boolean {
    const nucleus = this.nucleus, size = nucleus.activeCols;
    if (size >= DENSE_SIZE && (nucleus.activeEntries as real) > DENSE_SHARE * size * size) {
      this.dense.begin();
      this.isDense = true;
      return true;
    }
    if (!nucleus.search(threshold)) return false;
    this.counter.spend(nucleus.eliminate(drop));
    return true;
  }

  private denseStep(): boolean {
    const p = this.dense.nextColumn();
    if (p !== NONE) this.counter.spend(this.dense.eliminate(p));
    return p !== NONE;
  }

  private replaceDependentColumns(): void {
    const order = this.order;
    this.rank = order.count;
    for (let p = 0, i = 0; order.count < order.size; p++) {
      if (order.slotOfPosition[p] !== NONE) continue;
      while (order.slotOfRow[i] !== NONE) i++;
      order.take(i, p, 1.0);
    }
  }

  /** Writes out L and U once the elimination is complete. */
  assemble(lower: Triangle, upper: Triangle): void {
    const order = this.order, matrix = this.matrix, columns = this.nucleus.columns;
    const l = lower.byColumn, u = upper.byColumn;
    l.used = u.used = 0;
    for (let slot = 0; slot < order.size; slot++) {
      const p = order.position[slot], j = this.basic[p];
      if (slot < this.singletonCount) {
        this.split(slot, matrix.index, matrix.value, matrix.start[j], matrix.start[j + 1], l, u);
      } else if (slot < this.rank) {
        this.split(slot, columns.index, columns.value, columns.start[p], columns.end[p], l, u);
      } else this.split(slot, columns.index, columns.value, 0, 0, l, u);
    }
    lower.transpose(order.size);
    upper.transpose(order.size);
    this.counter.spend(ASSEMBLY_WORK * (l.used + u.used) + SLOT_WORK * order.size);
  }

  /** Divides a finished column by its pivot, and sends what is below the pivot to L and what is above it to U. */
  // @inline
  private split(slot: int, index: Ints, value: Reals, from: int, to: int, l: Lines, u: Lines): void {
    l.open(slot, to - from);
    u.open(slot, to - from);
    const slotOfRow = this.order.slotOfRow, scale = 1.0 / this.order.pivot[slot];
    const lIndex = l.index, lValue = l.value, uIndex = u.index, uValue = u.value;
    let lEnd = l.end[slot], uEnd = u.end[slot];
    for (let k = from; k < to; k++) {
      const other = slotOfRow[index[k]], x = value[k] * scale;
      lIndex[lEnd] = other;
      lValue[lEnd] = x;
      lEnd += oneIf(other > slot);
      uIndex[uEnd] = other;
      uValue[uEnd] = x;
      uEnd += oneIf(other < slot);
    }
    l.end[slot] = lEnd;
    u.end[slot] = uEnd;
    l.close(slot);
    u.close(slot);
  }
}
