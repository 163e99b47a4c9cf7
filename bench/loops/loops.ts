/**
 * The loops of `race.py` in TypeScript, on the cases that `cases.py` writes.
 * @module
 */
import type { Problem } from "../../src/problem/problem.ts";

/** What the loops need of a solver. Rows and columns go by index. */
export interface LoopSolver {
  setCost(j: number | Int32Array, value: number | Float64Array): void;
  setColBounds(j: number, lower: number, upper: number): void;
  setRowBounds(i: number, lower: number, upper: number): void;
  setEntry(i: number, j: number, value: number): void;
  addRow(row: { index: number[]; value: number[]; lower: number }): void;
  addCol(col: { index: number[]; value: number[]; cost: number }): void;
  solve(): { readonly objective: number; readonly x: Float64Array; readonly rowDuals: Float64Array | null };
}

/** Each kind of loop has only its own fields. */
export interface Case {
  kind: string;
  problem: Problem & Record<"colLower" | "colUpper", number[]>;
  fluxes: number[];
  genes: number[][];
  inputs: number[][];
  outputs: number[][];
  widths: number[];
  roll: number;
  supply: number[][];
  demand: number[];
  cuts: number;
  costs: number[][];
}

/** Does work that is the same for every solver, off the clock. */
export type Untimed = <T>(work: () => T) => T;

/** Returns the answers on which the solvers must agree. */
type Loop = (solver: LoopSolver, data: Case, untimed: Untimed) => number[];

/** A pattern is added while it gains more than this. */
const LEAST_GAIN = 1e-6;

const variability: Loop = (solver, { fluxes }) =>
  fluxes.flatMap((j) => {
    const ends = [1, -1].map((sign) => {
      solver.setCost(j, sign);
      return solver.solve().objective;
    });
    solver.setCost(j, 0);
    return ends;
  });

const knockOuts: Loop = (solver, { genes, problem: { colLower, colUpper } }) =>
  [[], ...genes].map((reactions) => {
    for (const j of reactions) solver.setColBounds(j, 0, 0);
    const { objective } = solver.solve();
    for (const j of reactions) solver.setColBounds(j, colLower[j], colUpper[j]);
    return objective;
  });

const envelopment: Loop = (solver, { inputs, outputs }) =>
  inputs.map((used, unit) => {
    used.forEach((amount, i) => solver.setEntry(i, inputs.length, -amount));
    outputs[unit].forEach((amount, i) => solver.setRowBounds(used.length + i, amount, Infinity));
    return solver.solve().objective;
  });

const cuttingStock: Loop = (solver, { widths, roll }, untimed) => {
  for (;;) {
    const { objective, rowDuals } = solver.solve();
    const { worth, index, value } = untimed(() => bestPattern(widths, rowDuals!, roll));
    if (worth <= 1 + LEAST_GAIN) return [objective];
    solver.addCol({ index, value, cost: 1 });
  }
};

function bestPattern(widths: number[], prices: Float64Array, roll: number) {
  const worth = new Float64Array(roll + 1),
    last = new Int32Array(roll + 1).fill(-1),
    pieces = new Map<number, number>();
  widths.forEach((width, i) => {
    for (let length = width; length <= roll; length++) {
      if (worth[length - width] + prices[i] <= worth[length]) continue;
      worth[length] = worth[length - width] + prices[i];
      last[length] = i;
    }
  });
  for (let left = roll; last[left] >= 0; left -= widths[last[left]]) {
    pieces.set(last[left], (pieces.get(last[left]) ?? 0) + 1);
  }
  return { worth: worth[roll], index: [...pieces.keys()], value: [...pieces.values()] };
}

const benders: Loop = (solver, { supply, demand, cuts }, untimed) => {
  for (let made = 1;; made++) {
    const { objective, x } = solver.solve();
    if (made === cuts) return [objective];
    solver.addRow(untimed(() => cutAt(x, supply, demand)));
  }
};

function cutAt(x: Float64Array, supply: number[][], demand: number[]) {
  const value = [...supply[0].map(() => 0), 1];
  let lower = 0;
  supply.forEach((rates, need) => {
    if (dot(rates, x) >= demand[need]) return;
    rates.forEach((rate, j) => value[j] += rate);
    lower += demand[need];
  });
  return { index: [...value.keys()], value, lower };
}

const newCosts: Loop = (solver, { costs }, untimed) => {
  const routes = untimed(() => Int32Array.from(costs[0].keys()));
  solver.solve();
  return costs.map((prices) => {
    solver.setCost(routes, untimed(() => Float64Array.from(prices)));
    const { x } = solver.solve();
    return untimed(() => dot(prices, x));
  });
};

function dot(a: number[], b: Float64Array): number {
  return a.reduce((sum, item, k) => sum + item * b[k], 0);
}

export const LOOPS: Record<string, Loop> = {
  variability,
  knock_outs: knockOuts,
  envelopment,
  cutting_stock: cuttingStock,
  benders,
  new_costs: newCosts,
};
