/**
 * A bound on the objective from multipliers that need not be right.
 *
 * For any y and d = cost − Aᵀy, every point has cost·x = y·(A·x) + d·x, so the sum of each term's least value is a
 * bound. We compute d in doubles with a bound on its error, and take the worst d within that. With no costs, a bound
 * above 0 shows that the node has no point. The bound is −∞ if a variable can move without end in a direction that
 * might lower the objective.
 *
 * Neumaier and Shcherbina (2004), Mathematical Programming 99, 283–296.
 * @module
 */
import type { Lines } from "../../problem/by_rows.ts";
import type { IntegerProblem } from "../../problem/integers.ts";
import type { Domain } from "./domain.ts";
import { reach } from "./propagation.ts";
import { above, isModerate, roundingError, UNDERFLOW } from "./rounding.ts";

export class SafeBound {
  /** The latest d, and a bound on the error of each entry. */
  readonly #reducedCost: Float64Array;
  readonly #error: Float64Array;
  #bound = -Infinity;

  constructor(private readonly problem: IntegerProblem, private readonly rows: Lines, private readonly domain: Domain) {
    this.#reducedCost = new Float64Array(problem.cost.length);
    this.#error = new Float64Array(problem.cost.length);
  }

  /** No point of the domain has a smaller cost·x. A `cost` of `null` is 0. */
  of(multipliers: Float64Array, cost: Float64Array | null): number {
    const { rows: { start, index, value }, domain: { lower, upper }, problem: { rowLower, rowUpper, matrix } } = this;
    const reducedCost = this.#reducedCost, error = this.#error, cols = error.length;
    for (let j = 0; j < cols; j++) error[j] = Math.abs(reducedCost[j] = cost ? cost[j] : 0);
    let sum = 0, size = 0, terms = 0;
    for (let i = 0; i < rowLower.length; i++) {
      const y = multipliers[i], least = y * (y > 0 ? rowLower[i] : rowUpper[i]);
      if (y === 0 || least === -Infinity || !isModerate(y)) continue; // as if y were 0
      sum += least;
      size += Math.abs(least);
      terms++;
      for (let k = start[i], end = start[i + 1]; k < end; k++) {
        const price = y * value[k];
        reducedCost[index[k]] -= price;
        error[index[k]] += Math.abs(price);
      }
    }
    for (let j = 0; j < cols; j++) {
      if (error[j] === 0) continue;
      error[j] = roundingError(matrix.start[j + 1] - matrix.start[j], error[j]);
      const least = leastProduct(reducedCost[j] - error[j], reducedCost[j] + error[j], lower[j], upper[j]);
      if (least === 0) continue;
      sum += least;
      size += Math.abs(least);
      terms++;
    }
    return this.#bound = sum - roundingError(terms, size) - UNDERFLOW;
  }

  /** Keeps each integer so near the bound that its latest reduced cost favours that cost·x can be at most `cutoff`. */
  fixByReducedCosts(cutoff: number): void {
    const { domain, problem: { integer } } = this, slack = above(cutoff - this.#bound);
    for (let j = 0; j < integer.length; j++) {
      const rate = Math.abs(this.#reducedCost[j]) - this.#error[j];
      if (!(rate * domain.range(j) > slack && rate > 0 && integer[j])) continue;
      const side = this.#reducedCost[j] > 0 ? 1 : -1, origin = side > 0 ? domain.lower[j] : -domain.upper[j];
      const most = reach(origin, slack / rate, true);
      if (most < side * domain.bound(j, side) && Number.isSafeInteger(most)) domain.tighten(j, side, side * most + 0);
    }
  }
}

/** The least d·x for d between `low` and `high`, and x between its bounds. */
function leastProduct(low: number, high: number, lower: number, upper: number): number {
  const atLower = lower * (lower > 0 ? low : high), atUpper = upper * (upper > 0 ? low : high);
  return low >= 0 ? atLower : high <= 0 ? atUpper : Math.min(atLower, atUpper);
}
