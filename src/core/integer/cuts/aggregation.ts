/**
 * Cuts from single rows, and from short paths of rows. A continuous variable that is far from its bounds weakens any
 * rounding, so it is cancelled by adding another tight row that has it. This finds the flow covers of networks and the
 * (l, S) inequalities of lot sizing.
 *
 * Marchand and Wolsey (2001), Operations Research 49, 363–371.
 * @module
 */
import { type int, NONE, type real } from "../../sparse/arrays.ts";
import type { Mip } from "../mip.ts";
import type { Combination } from "./combination.ts";
import { Separator } from "./separator.ts";
import { OFF_BOUND, type Vertex } from "./vertex.ts";

const LONGEST_PATH: int = 6;
/** A row is added with a weight between this and its inverse. */
const LEAST_WEIGHT: real = 1e-4;

export class Aggregation extends Separator {
  private cursor: int = 0;
  private left: int = 0;
  /** What `chooseRow` has found. */
  private row: int = NONE;
  private weight: real = 0.0;

  constructor(
    private readonly mip: Mip,
    private readonly vertex: Vertex,
    private readonly combination: Combination,
  ) {
    super();
  }

  /** It goes on from the row at which the last round's budget ran out. */
  override begin(): void {
    this.left = this.mip.lp.rows;
  }

  override next(): boolean {
    if (this.left-- === 0) return false;
    const i = this.cursor, combination = this.combination;
    this.cursor = (i + 1) % this.mip.lp.rows;
    this.mip.counter.spend(10);
    if (!this.isTight(i) && this.mip.rows.length(i) <= 2) return true;
    combination.addRow(i, 1.0);
    for (
      let length = 1;
      !combination.separate() && length < LONGEST_PATH && this.isTight(i) && this.chooseRow();
      length++
    ) {
      combination.addRow(this.row, this.weight);
    }
    combination.equation.clear();
    return true;
  }

  private isTight(i: int): boolean {
    return this.vertex.room(this.mip.lp.cols + i) <= OFF_BOUND;
  }

  /** Finds the row that cancels the continuous column which is farthest from its bounds, among those that have one. */
  private chooseRow(): boolean {
    const equation = this.combination.equation, vertex = this.vertex;
    let farthest = OFF_BOUND;
    this.row = NONE;
    for (let t = 0; t < equation.count; t++) {
      const j = equation.index[t], entry = equation.at(j);
      if (j >= this.mip.lp.cols || vertex.isInteger[j] !== 0 || entry === 0.0) continue;
      if (vertex.room(j) > farthest && this.chooseRowFor(j, entry)) farthest = vertex.room(j);
    }
    this.mip.counter.spend(6 * equation.count);
    return this.row !== NONE;
  }

  /** Chooses among the problem's own rows, and prefers equations and short ones, with some chance. */
  private chooseRowFor(j: int, entry: real): boolean {
    const mip = this.mip, matrix = mip.lp.matrix, rows = mip.rows, equation = this.combination.equation;
    let least = Infinity;
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const i = matrix.index[k], weight = -entry / matrix.value[k], size = Math.abs(weight);
      if (
        equation.terms[mip.lp.cols + i] !== 0.0 || !this.isTight(i) || size < LEAST_WEIGHT ||
        size * LEAST_WEIGHT > 1.0
      ) continue;
      const price = (rows.lower[i] === rows.upper[i] ? 1.0 : 4.0) * rows.length(i) *
        (1.0 + mip.shared.random.next());
      if (price >= least) continue;
      least = price;
      this.row = i;
      this.weight = weight;
    }
    mip.counter.spend(6 * (matrix.start[j + 1] - matrix.start[j]));
    return least < Infinity;
  }
}
