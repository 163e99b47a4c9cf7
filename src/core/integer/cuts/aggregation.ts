/**
 * Cuts from single rows, and from sums of a few. A variable that is far from its bounds weakens any
 * rounding, so it is cancelled by adding another tight row that has it. This finds the flow covers and the cut sets of
 * networks.
 *
 * Marchand and Wolsey (2001), Operations Research 49, 363–371.
 * @module
 */
import { type int, NONE } from "../../sparse/arrays.ts";
import type { Mip } from "../mip.ts";
import type { Combination } from "./combination.ts";
import { Separator } from "./separator.ts";
import type { Vertex } from "./vertex.ts";

/** A sum has so many rows at most, and the other number if it starts from a cut. */
const MOST_ROWS: int = 6, MOST_ROWS_FROM_CUT: int = 3;

export class Aggregation extends Separator {
  private cursor: int = 0;
  private left: int = 0;

  constructor(
    private readonly mip: Mip,
    private readonly vertex: Vertex,
    private readonly combination: Combination,
  ) {
    super();
  }

  /** It goes on from the row at which the last round's budget ran out. */
  override begin(): void {
    this.left = this.mip.relaxation.lp.count;
  }

  override next(): boolean {
    if (this.left-- === 0) return false;
    const combination = this.combination, lp = this.mip.relaxation.lp;
    this.cursor = (this.cursor + 1) % lp.count;
    const i = lp.rowAt[this.cursor], isTight = this.vertex.isTight(i), isCut = i >= this.mip.lp.rows;
    this.mip.counter.spend(10);
    if (!isTight && (isCut || this.mip.rows.length(i) <= 2)) return true;
    const most = !isTight ? 1 : isCut ? MOST_ROWS_FROM_CUT : MOST_ROWS;
    combination.addRow(i, 1.0);
    for (let count = 1; !combination.separate() && count < most; count++) {
      const j = this.farthestColumn();
      if (j === NONE) break;
      combination.cancel(j);
    }
    combination.equation.clear();
    return true;
  }

  /** The loose column whose term is farthest from its bounds, among those that a row can cancel. */
  private farthestColumn(): int {
    const equation = this.combination.equation, vertex = this.vertex;
    let farthest = 0.0, column = NONE;
    for (let t = 0; t < equation.count; t++) {
      const j = equation.index[t];
      if (j >= this.mip.lp.cols || vertex.isLoose[j] === 0) continue;
      const room = vertex.room(j) * Math.abs(equation.at(j));
      if (room <= farthest || this.combination.entryToCancel(j) === NONE) continue;
      farthest = room;
      column = j;
    }
    this.mip.counter.spend(6 * equation.count);
    return column;
  }
}
