/**
 * Ranked, or lexicographic, objectives. Each is optimized in turn, and then held at its best by a new row, which the
 * last basis keeps. So the next is a warm solve by the primal method, and no objective needs a huge weight.
 *
 * Isermann (1982), OR Spektrum 4, 223–228.
 * @module
 */
import type { Line } from "../../problem/editable/editable_matrix.ts";
import type { EditableProblem } from "../../problem/editable/editable_problem.ts";
import type { Sense } from "../../problem/problem.ts";
import type { Result } from "../../solve/result.ts";

export interface Rank extends Line {
  /** The costs have none. */
  name: string | null;
  sense: Sense;
  slack: number;
}

export function valueAt({ index, value }: Line, x: Float64Array): number {
  return index.reduce((sum, j, k) => sum + value[k] * x[j], 0);
}

/** Whether one point has a strictly better value than another. */
export function isBetter(rank: Rank, x: Float64Array, other: Float64Array): boolean {
  const difference = valueAt(rank, x) - valueAt(rank, other);
  return rank.sense === "minimize" ? difference < 0 : difference > 0;
}

/** Makes a rank the problem's objective. */
export function pursue(problem: EditableProblem, rank: Rank): void {
  problem.setCost([...problem.current().cost.keys()], 0);
  problem.setCost(rank.index, rank.value);
  problem.setSense(rank.sense);
}

/** A row that keeps a rank at its best. `size` is the sum of the sizes of its terms. */
export interface Hold {
  row: number;
  rank: Rank;
  best: number;
  size: number;
}

export function addHold(problem: EditableProblem, rank: Rank, x: Float64Array): Hold {
  const size = rank.index.reduce((sum, j, k) => sum + Math.abs(rank.value[k] * x[j]), 0);
  const hold = { row: problem.rows.size, rank, best: valueAt(rank, x), size }, [lower, upper] = limitsOf(hold, 0);
  const row = { entries: rank, lower, upper, name: { label: "hold" }, cost: 0, integer: false };
  problem.append("hold an objective", problem.rows, row);
  return hold;
}

export function limitsOf({ rank, best, size }: Hold, margin: number): [lower: number, upper: number] {
  const room = rank.slack + margin * size;
  return rank.sense === "minimize" ? [-Infinity, best + room] : [best - room, Infinity];
}

/**
 * An exact optimum is seldom a double, so no row can hold it. But the optima are just the points at which every limit
 * and bound with a price still binds, and exact prices leave no doubt about which those are.
 */
export function keepToOptima(problem: EditableProblem, { basis, rowDuals, reducedCosts }: Result): void {
  const binding = (kind: "rows" | "cols", prices: Float64Array): [number[], number[], number[]] => {
    const priced = [...prices.keys()].filter((k) => prices[k] !== 0);
    const limits = priced.map((k) => problem[kind][basis[kind][k] === "upper" ? "upper" : "lower"].items[k]);
    return [priced, limits, limits];
  };
  problem.setRowBounds(...binding("rows", rowDuals!));
  problem.setColBounds(...binding("cols", reducedCosts!));
}
