/**
 * Cuts from the rows of the tableau whose basic variables are integers with fractional values.
 *
 * Gomory (1960), RAND report RM-2597; Balas, Ceria, Cornuéjols and Natraj (1996), Operations Research Letters 19, 1–9.
 * @module
 */
import { type int, maxReal, type real } from "../../sparse/arrays.ts";
import { Ranking } from "../../sparse/ranking.ts";
import { nearestWhole } from "../margins.ts";
import type { Mip } from "../mip.ts";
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
    private readonly mip: Mip,
    private readonly vertex: Vertex,
    private readonly combination: Combination,
  ) {
    super();
    this.positions = new Ranking(vertex.value.length - mip.lp.cols);
  }

  /**
   * Fractional rows with short multipliers go first, since their cuts are deep and sparse. There is some chance in the
   * order, so that a budget does not always leave the same out.
   */
  override begin(): void {
    const lp = this.mip.relaxation.lp, basic = lp.tableau.basis.basic, vertex = this.vertex, cols = this.mip.lp.cols;
    const weight = lp.solver.dual.weights(), random = this.mip.shared.random;
    this.positions.count = this.cursor = 0;
    for (let r = 0; r < basic.length; r++) {
      if (basic[r] >= cols + lp.count) continue;
      const k = basic[r] < cols ? basic[r] : cols + lp.rowAt[basic[r] - cols];
      const fraction = Math.abs(vertex.value[k] - nearestWhole(vertex.value[k]));
      if (vertex.isInteger[k] === 0 || fraction < LEAST_FRACTION) continue;
      this.positions.add(r, fraction * (1.0 - fraction) * (1.0 + random.next()) / weight[r]);
    }
    this.positions.sort();
  }

  override next(): boolean {
    if (this.cursor === this.positions.count) return false;
    const lp = this.mip.relaxation.lp,
      tableau = lp.tableau,
      rho = tableau.rho,
      unit = tableau.form.unit,
      cols = tableau.form.cols;
    const r = this.positions.item[this.cursor++], own = unit[tableau.basis.basic[r]];
    tableau.factorization.factors.inverseRow(r, rho);
    tableau.factorization.collectWork();
    let largest = 0.0;
    for (let t = 0; t < rho.count; t++) largest = maxReal(largest, Math.abs(rho.value[t]));
    for (let t = 0; t < rho.count; t++) {
      const slot = rho.index[t];
      if (slot >= lp.count || Math.abs(rho.value[t]) <= NOISE * largest) continue;
      this.combination.addRow(lp.rowAt[slot], rho.value[t] * own / unit[cols + slot]);
    }
    this.combination.separate();
    this.combination.equation.clear();
    return true;
  }
}
