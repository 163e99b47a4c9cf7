/**
 * The duality gap. With d = c − Aᵀy, no feasible point is better than x by more than
 *
 *     Σ yᵢ·(aᵢx − the limit that yᵢ presses on)  +  Σ dⱼ·(xⱼ − the bound that dⱼ presses on).
 *
 * Here a multiplier presses on the lower limit if it is positive and on the upper one if it is negative, when minimizing.
 * We add the absolute values of these parts, so that a violated row cannot cancel a slack one. The exception is rows
 * that miss their limits only by the rounding of x. Their parts are added with their signs, because that sum is exactly
 * the change in the objective that the rounding has caused, however large the duals are.
 * @module
 */
import { colLabel, rowLabel } from "../problem/names.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { brief } from "./answer.ts";
import { largestSize } from "./conditions.ts";
import type { Residuals } from "./residuals.ts";
import { DEFAULT_TOLERANCE, DROWNING, ROUNDING } from "./tolerances.ts";

/** The sizes of the largest cost, the largest bound or limit, and the largest entry of x as it was given. */
export type Sizes = Record<"cost" | "bound" | "x", number>;

export class Gap {
  total = 0;
  /** The sum of the sizes of the terms of the duals' own objective. */
  terms = 0;
  /** The largest part, and its row or, after the rows, its column. */
  private largest = 0;
  private position = 0;

  /** `given` is x before `primal` moved any of it. */
  constructor(
    private readonly problem: NormalProblem,
    private readonly sizes: Sizes,
    given: Float64Array,
    primal: Residuals,
    dual: Residuals,
  ) {
    this.addRows(primal, dual.vector);
    this.addColumns(given, primal.vector, dual);
  }

  describe(): string {
    const { problem, position } = this, rows = problem.rowLower.length;
    const place = position < rows
      ? rowLabel(problem, position)
      : `the reduced cost of ${colLabel(problem, position - rows)}`;
    return `they leave a gap of ${brief(this.total)}, the largest part of it at ${place}`;
  }

  private add(part: number, position: number): void {
    this.total += Math.abs(part);
    if (Math.abs(part) <= this.largest) return;
    this.largest = Math.abs(part);
    this.position = position;
  }

  private addRows({ product }: Residuals, y: Float64Array): void {
    const { rowLower, rowUpper } = this.problem, sign = this.problem.sense === "minimize" ? 1 : -1;
    let rounding = 0, worst = 0, worstRow = 0;
    for (let i = 0; i < y.length; i++) {
      if (y[i] === 0) continue;
      const limit = sign * y[i] > 0 ? rowLower[i] : rowUpper[i], distance = product.above(i, limit);
      const part = y[i] * distance;
      this.terms += Math.abs(y[i] * limit);
      if (!(Math.abs(distance) <= ROUNDING * product.roundedTerms[i])) this.add(part, i);
      else {
        rounding += part;
        if (Math.abs(part) > worst) [worst, worstRow] = [Math.abs(part), i];
      }
    }
    this.add(rounding, worstRow);
  }

  /**
   * Adds |dⱼ| times the distance from xⱼ to the bound that dⱼ presses on. There are two special cases, and of all their
   * parts only the largest is added.
   *
   * - If that bound is infinite, even a slight dⱼ spoils the proof. The distance is then taken to be the largest number
   *   among the bounds and x. If all bounds are 0 it is infinite, since the feasible set is then a cone.
   * - If dⱼ is noise, the distance is capped by the largest entry of x. Noise that the rounding of y fully explains adds
   *   nothing. Only a dⱼ that is small beside the costs, or beside the costs times its column's largest coefficient, can
   *   be noise, however large the duals that cancel in it.
   */
  private addColumns(given: Float64Array, x: Float64Array, dual: Residuals): void {
    const { cost, colLower, colUpper, rowLower } = this.problem, sign = this.problem.sense === "minimize" ? 1 : -1;
    const { sizes } = this,
      { start, value } = this.problem.matrix,
      largestValue = x === given ? sizes.x : largestSize(x);
    const reach = Math.max(sizes.bound || Infinity, largestValue),
      slight = Math.min(DEFAULT_TOLERANCE * sizes.cost, DROWNING);
    let worst = 0, worstColumn = 0;
    for (let j = 0; j < x.length; j++) {
      if (x[j] !== given[j]) this.add(cost[j] * (x[j] - given[j]), rowLower.length + j);
      const d = -sign * dual.product.above(j, cost[j]), bound = d > 0 ? colLower[j] : colUpper[j];
      if (x[j] === bound) this.terms += Math.abs(d * bound);
      if (x[j] === bound || d === 0) continue;
      const isSlight = Math.abs(d) <= slight ||
        Math.abs(d) <= slight * largestSize(value.subarray(start[j], start[j + 1]));
      const isNoise = isSlight && dual.isNoise(j, cost[j]), distance = Math.abs(x[j] - bound);
      if (isNoise && Math.abs(d) <= ROUNDING * dual.product.roundedTerms[j]) continue;
      const part = Math.abs(d) * (isNoise ? Math.min(distance, largestValue) : distance < Infinity ? distance : reach);
      if (!isNoise && distance < Infinity) this.add(part, rowLower.length + j);
      else if (!(part <= worst)) [worst, worstColumn] = [part, j];
    }
    this.add(worst, rowLower.length + worstColumn);
  }
}
