/**
 * Harris's ratio test: which basic variable leaves in the primal method.
 *
 * As the entering variable moves by t, the basic ones move by −t·α. One that is within its bounds stops the step at the
 * bound ahead. In phase 1, one that is on its way back within its bounds need not: passing the bound that it violates
 * only lowers the slope of the sum of violations by |αᵢ|.
 *
 * Harris (1973), Mathematical Programming 5, 1–28; Maros (1986), European Journal of Operational Research 23, 64–77.
 * @module
 */
import { BasisStatus } from "../../basis_status.ts";
import { type int, maxReal, minReal, NONE, type real, type Reals } from "../../sparse/arrays.ts";
import { Breakpoints } from "../breakpoints.ts";
import type { Tableau } from "../tableau.ts";

/** Entries of the pivot column above this always count, however large the others are. */
const NEVER_NEGLIGIBLE: real = 1e-9;

export class PrimalRatioTest {
  /** After `chooseLeaving`: how far the entering variable can move, and the bound that the leaving one then reaches. */
  distance: real = 0.0;
  bound: BasisStatus = BasisStatus.Lower;
  private readonly breakpoints: Breakpoints;

  /** `side` holds the phase 1 cost at each position. */
  constructor(private readonly tableau: Tableau, private readonly side: Reals) {
    this.breakpoints = new Breakpoints(2 * tableau.form.rows);
  }

  /** The position that leaves when a variable with reduced cost d enters, or `NONE` if no basic variable blocks it. */
  chooseLeaving(d: real): int {
    const breakpoints = this.breakpoints;
    breakpoints.begin(Math.abs(d), this.tableau.settings.primalTolerance);
    this.collect(d < 0.0 ? 1.0 : -1.0);
    const chosen = breakpoints.choose();
    this.distance = Infinity;
    if (chosen === NONE) return NONE;
    this.distance = maxReal(0.0, breakpoints.step[chosen]);
    this.bound = (breakpoints.item[chosen] & 1) === 1 ? BasisStatus.Upper : BasisStatus.Lower;
    return breakpoints.item[chosen] >> 1;
  }

  /** A breakpoint's item is twice its position, plus one for an upper bound. */
  private collect(direction: real): void {
    const point = this.tableau.point, value = point.basicValue, lower = point.basicLower, upper = point.basicUpper;
    const column = this.tableau.pivotColumn, index = column.index, alpha = column.value, count = column.count;
    const breakpoints = this.breakpoints, side = this.side, negligible = this.negligibleRate();
    for (let t = 0; t < count; t++) {
      const r = index[t], fall = direction * alpha[t], reach = breakpoints.reach * fall;
      const below = value[r] - lower[r], above = upper[r] - value[r];
      if (below > reach && above > -reach && side[r] === 0.0) continue;
      const rate = Math.abs(fall), falling = fall > 0.0;
      if (rate <= negligible || side[r] * fall < 0.0) continue;
      const ahead = falling ? below : above, behind = falling ? above : below;
      if (side[r] !== 0.0 && -behind <= Math.abs(reach)) {
        breakpoints.add(2 * r + (falling ? 1 : 0), -behind, rate, rate);
      }
      if (ahead <= Math.abs(reach)) breakpoints.add(2 * r + (falling ? 0 : 1), ahead, rate, Infinity);
    }
  }

  private negligibleRate(): real {
    const column = this.tableau.pivotColumn, alpha = column.value, count = column.count;
    let largest = 0.0;
    for (let t = 0; t < count; t++) largest = maxReal(largest, Math.abs(alpha[t]));
    return minReal(NEVER_NEGLIGIBLE, this.tableau.settings.changeTolerance * largest);
  }
}
