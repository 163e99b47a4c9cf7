/**
 * The npm package `yalps`, a dense tableau. It knows only variables of at least zero, so one that may be negative is
 * split in two, and other bounds become rows.
 * @module
 */
import { type Constraint, solve } from "yalps";
import type { Engine, EngineOptions } from "./engine.ts";

function between(lower: number, upper: number): Constraint {
  return { ...(lower > -Infinity && { min: lower }), ...(upper < Infinity && { max: upper }) };
}

export default function open(options: EngineOptions): Engine {
  return {
    version: import.meta.resolve("yalps").match(/\d+\.\d+\.\d+/)![0],
    prepare({ sense, offset, cost, colLower, colUpper, rowLower, rowUpper, integer, matrix: { start, index, value } }) {
      const objective = -1, constraints = new Map(Array.from(rowLower, (lower, i) => [i, between(lower, rowUpper[i])]));
      const variables = new Map<number, [number, number][]>(), integers: number[] = [];
      cost.forEach((coefficient, j) => {
        const column: [number, number][] = [[objective, coefficient]];
        for (let k = start[j]; k < start[j + 1]; k++) column.push([index[k], value[k]]);
        const boundRow = rowLower.length + j;
        constraints.set(boundRow, between(colLower[j] === 0 ? -Infinity : colLower[j], colUpper[j]));
        column.push([boundRow, 1]);
        if (integer?.[j]) integers.push(variables.size, ...colLower[j] < 0 ? [variables.size + 1] : []);
        variables.set(variables.size, column);
        if (colLower[j] < 0) variables.set(variables.size, column.map(([row, entry]) => [row, -entry]));
      });
      return {
        solve() {
          const model = { direction: sense, objective, constraints, variables, integers };
          const { status, result } = solve(model, { maxPivots: Infinity, maxIterations: Infinity, ...options });
          return { outcome: status, objective: result + offset, iterations: null };
        },
      };
    },
  };
}
