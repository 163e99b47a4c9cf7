/**
 * A weighted sum of rows, as an equation between the columns and the rows' activities, and the cuts that come of it.
 * It is formed from the rows themselves, so it holds whatever the weights and however they were found.
 * @module
 */
import type { int, real } from "../../sparse/arrays.ts";
import type { Mip } from "../mip.ts";
import { Cover } from "./cover.ts";
import { Knapsack } from "./knapsack.ts";
import type { CutPool } from "./pool.ts";
import { Mir } from "./mir.ts";
import type { Vertex } from "./vertex.ts";
import { Sum } from "../sum.ts";

export class Combination {
  readonly equation: Sum;
  private readonly knapsack: Knapsack;
  private readonly mir: Mir;
  private readonly cover: Cover;

  constructor(private readonly mip: Mip, vertex: Vertex, private readonly pool: CutPool) {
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
