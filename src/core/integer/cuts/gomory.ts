/**
 * Cuts from the rows of the tableau whose basic variables are integers with fractional values.
 *
 * Gomory (1960), RAND report RM-2597; Balas, Ceria, Cornuéjols and Natraj (1996), Operations Research Letters 19, 1–9.
 * @module
 */
import { nearestWhole } from "../../integrality.ts";
import { type int, maxReal, type real } from "../../sparse/arrays.ts";
import { Ranking } from "../../sparse/ranking.ts";
import type { Model } from "../model.ts";
import type { Combination } from "./combination.ts";
import { Separator } from "./separator.ts";
import type { Vertex } from "./vertex.ts";

const LEAST_FRACTION: real = 0.01;
/** A multiplier below this share of the largest is the error of the solve. */
const NOISE: real = 1e-10;

export class Gomory extends Separator {
  private readonly positions: Ranking;
  private cursor: int = 0;

  constructor(
    private readonly model: Model,
    private readonly vertex: Vertex,
    private readonly combination: Combination,
  ) {
    super();
    this.positions = new Ranking(model.rows.room);
  }

  /** The most fractional go first, with some chance in the order so that a budget does not always leave the same out. */
  override begin(): void {
    const basic = this.model.relaxation.tableau.basis.basic, vertex = this.vertex;
    this.positions.count = this.cursor = 0;
    for (let r = 0; r < basic.length; r++) {
      const value = vertex.value[basic[r]], fraction = Math.abs(value - nearestWhole(value));
      if (vertex.isInteger[basic[r]] === 0 || fraction < LEAST_FRACTION) continue;
      this.positions.add(
        r,
        fraction + 0.2 * this.model.knowledge.random.next() + (basic[r] < this.model.lp.cols ? 1.0 : 0.0),
      );
    }
    this.positions.sort();
  }

  override next(): boolean {
    if (this.cursor === this.positions.count) return false;
    const tableau = this.model.relaxation.tableau,
      rho = tableau.rho,
      unit = tableau.form.unit,
      cols = tableau.form.cols;
    const r = this.positions.item[this.cursor++], own = unit[tableau.basis.basic[r]];
    tableau.factorization.factors.inverseRow(r, rho);
    tableau.factorization.collectWork();
    let largest = 0.0;
    for (let t = 0; t < rho.count; t++) largest = maxReal(largest, Math.abs(rho.value[t]));
    for (let t = 0; t < rho.count; t++) {
      const i = rho.index[t];
      if (Math.abs(rho.value[t]) > NOISE * largest) this.combination.addRow(i, rho.value[t] * own / unit[cols + i]);
    }
    this.combination.separate();
    this.combination.equation.clear();
    return true;
  }
}
