/**
 * Ranked, or lexicographic, objectives. Each is optimized in turn, and then held at its best by a new row, which the
 * last basis keeps. So the next is a warm solve by the primal method, and no objective needs a huge weight.
 *
 * Isermann (1982), OR Spektrum 4, 223–228.
 * @module
 */
import type { Line } from "../../problem/editable/editable_matrix.ts";
import type { EditableProblem } from "../../problem/editable/editable_problem.ts";
import { needsIntegers } from "../../problem/integers.ts";
import type { Sense } from "../../problem/problem.ts";
import type { AsyncOptions } from "../../solve/options.ts";
import type { Result } from "../../solve/result.ts";
import type { Steps } from "../../runtime/steps.ts";
import type { StepwiseSolver } from "../solver/stepwise.ts";

export interface Rank extends Line {
  sense: Sense;
  slack: number;
}

/** The shares of their size by which held objectives may give way, in turn, if rounding leaves no point. */
const MARGINS = [1e-14, 1e-12, 1e-10];

export function valueAt({ index, value }: Line, x: Float64Array): number {
  return index.reduce((sum, j, k) => sum + value[k] * x[j], 0);
}

/**
 * Solves for each rank, on a solver that it changes. The limits are for all the solves together, and so are the counts
 * of the result, which is otherwise that of the last. The gaps hold for each solve. `onFirst` is called after the first.
 */
function* solveInTurn(
  solver: StepwiseSolver,
  ranks: readonly Rank[],
  options: AsyncOptions,
  onFirst: () => void,
): Steps<Result> {
  const { problem } = solver, all = [...problem.current().cost.keys()];
  const { timeLimit = Infinity, iterationLimit = Infinity, nodeLimit = Infinity, exact } = options;
  let seconds = 0, iterations = 0, nodes = 0, holds: Hold[] = [];
  function* solveOnce(): Steps<Result> {
    const result = yield* solver.solve({
      ...options,
      timeLimit: Math.max(0, timeLimit - seconds),
      iterationLimit: Math.max(0, iterationLimit - iterations),
      nodeLimit: Math.max(0, nodeLimit - nodes),
    });
    result.seconds = seconds += result.seconds;
    result.iterations = iterations += result.iterations;
    if (result.nodes !== null) result.nodes = nodes += result.nodes;
    return result;
  }
  for (let k = 0;; k++) {
    const rank = ranks[k];
    problem.setCost(all, 0);
    problem.setCost(rank.index, rank.value);
    problem.setSense(rank.sense);
    let result = yield* solveOnce();
    // The last rank's point keeps every row, so only the rounding of a held value can stand in the way.
    for (const margin of holds.length > 0 ? MARGINS : []) {
      if (result.outcome !== "infeasible" && result.outcome !== "numerical_trouble") break;
      for (const hold of holds) problem.setRowBounds(hold.row, ...limitsOf(hold, margin));
      result = yield* solveOnce();
    }
    if (k === 0) onFirst();
    if (result.outcome !== "optimal" || k === ranks.length - 1) return result;
    if (exact && rank.slack === 0 && !needsIntegers(problem.current())) {
      keepToOptima(problem, result);
      holds = [];
    } else holds.push(addHold(problem, rank, result.x));
    const next = needsIntegers(problem.current()) ? { start: result.x } : { start: undefined, method: "auto" as const };
    options = { ...options, basis: undefined, ...next };
  }
}

/**
 * Solves for the ranks on a copy, which it returns beside the steps. The solver itself takes the basis of the first rank
 * for its next call, unless it has been edited meanwhile.
 */
export function solveOnCopy(own: StepwiseSolver, ranks: readonly Rank[], options: AsyncOptions) {
  const solver = own.copy(), { problem } = own, { revision } = problem.changes;
  function* steps(): Steps<Result> {
    try {
      return yield* solveInTurn(solver, ranks, options, () => {
        if (problem.changes.revision === revision && !problem.isLocked) own.follow(solver);
      });
    } finally {
      solver.close();
    }
  }
  return { solver, steps: steps() };
}

/** A row that keeps a rank at its best. `size` is the sum of the sizes of its terms. */
interface Hold {
  row: number;
  rank: Rank;
  best: number;
  size: number;
}

function addHold(problem: EditableProblem, rank: Rank, x: Float64Array): Hold {
  const size = rank.index.reduce((sum, j, k) => sum + Math.abs(rank.value[k] * x[j]), 0);
  const hold = { row: problem.rows.size, rank, best: valueAt(rank, x), size }, [lower, upper] = limitsOf(hold, 0);
  const row = { entries: rank, lower, upper, name: { label: "hold" }, cost: 0, integer: false };
  problem.append("hold an objective", problem.rows, row);
  return hold;
}

function limitsOf({ rank, best, size }: Hold, margin: number): [lower: number, upper: number] {
  const room = rank.slack + margin * size;
  return rank.sense === "minimize" ? [-Infinity, best + room] : [best - room, Infinity];
}

/**
 * An exact optimum is seldom a double, so no row can hold it. But the optima are just the points at which every limit
 * and bound with a price still binds, and exact prices leave no doubt about which those are.
 */
function keepToOptima(problem: EditableProblem, { basis, rowDuals, reducedCosts }: Result): void {
  const binding = (kind: "rows" | "cols", prices: Float64Array): [number[], number[], number[]] => {
    const priced = [...prices.keys()].filter((k) => prices[k] !== 0);
    const limits = priced.map((k) => problem[kind][basis[kind][k] === "upper" ? "upper" : "lower"].items[k]);
    return [priced, limits, limits];
  };
  problem.setRowBounds(...binding("rows", rowDuals!));
  problem.setColBounds(...binding("cols", reducedCosts!));
}
