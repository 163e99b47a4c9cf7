/**
 * A weighted sum of rows, as an equation between the columns and the rows' activities, and the cuts that come of it.
 * It is formed from the rows themselves, so it holds whatever the weights and however they were found.
 * @module
 */
import { type int, maxReal, NONE, type real } from "../../sparse/arrays.ts";
import type { Mip } from "../mip.ts";
import { Cover } from "./cover.ts";
import { Knapsack } from "./knapsack.ts";
import type { CutPool } from "./pool.ts";
import { Mir } from "./mir.ts";
import type { Vertex } from "./vertex.ts";
import { Sum } from "../sum.ts";

/** A row cancels a column only with a weight between this and its inverse. */
const LEAST_WEIGHT: real = 1e-4;
/** A row that brings in no loose column always beats one that does. */
const LEAST_PRICE: real = 0.5;

export class Combination {
  readonly equation: Sum;
  private readonly knapsack: Knapsack;
  private readonly mir: Mir;
  private readonly cover: Cover;

  constructor(private readonly mip: Mip, private readonly vertex: Vertex, private readonly pool: CutPool) {
    const knapsack = new Knapsack(mip, vertex);
    this.equation = new Sum(vertex.value.length);
    this.knapsack = knapsack;
    this.mir = new Mir(knapsack, mip.counter);
    this.cover = new Cover(knapsack, mip.counter);
  }

  addRow(i: int, weight: real): void {
    const rows = this.mip.rows;
    this.equation.addRow(rows, i, weight);
    this.equation.add(this.mip.lp.cols + i, -weight);
    this.mip.counter.spend(5 + 3 * rows.length(i));
  }

  /** Adds a tight row that cancels column j, and says whether there was one. */
  cancel(j: int): boolean {
    const matrix = this.mip.lp.matrix, k = this.entryToCancel(j);
    if (k !== NONE) this.addRow(matrix.index[k], -this.equation.at(j) / matrix.value[k]);
    return k !== NONE;
  }

  /**
   * Its entry in such a row of the problem, or `NONE`. Rows that bring in few other loose columns are preferred, with
   * some chance.
   */
  entryToCancel(j: int): int {
    const mip = this.mip, matrix = mip.lp.matrix, equation = this.equation;
    let least = Infinity, chosen = NONE;
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const i = matrix.index[k], size = Math.abs(equation.at(j) / matrix.value[k]);
      if (equation.terms[mip.lp.cols + i] !== 0.0 || !this.vertex.isTight(i)) continue;
      if (size < LEAST_WEIGHT || size * LEAST_WEIGHT > 1.0) continue;
      const price = maxReal(LEAST_PRICE, this.vertex.looseColumns(i) - 1.0) * (1.0 + mip.shared.random.next());
      if (price >= least) continue;
      least = price;
      chosen = k;
    }
    mip.counter.spend(6 * (matrix.start[j + 1] - matrix.start[j]));
    return chosen;
  }

  /** Offers the pool half the equation, rounded. */
  halve(): void {
    if (this.knapsack.load(this.equation, 1.0) && this.mir.searchWith(2.0)) this.mir.offer(this.pool);
  }

  /** Tries the equation as an inequality each way. Says whether the pool took a cut. */
  separate(): boolean {
    let found = false;
    for (let sign = 1.0; sign >= -1.0; sign -= 2.0) {
      if (!this.knapsack.load(this.equation, sign)) continue;
      if (this.mir.search() && this.mir.offer(this.pool)) found = true;
      if (this.cover.separate(this.pool)) found = true;
    }
    return found;
  }
}
