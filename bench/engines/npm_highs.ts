/**
 * The npm package `highs`, HiGHS as WebAssembly, through its array interface, which is faster than its text one.
 * @module
 */
import highsModule from "highs";
import type { NormalProblem } from "../../src/problem/problem.ts";
import type { Engine, EngineOptions } from "./engine.ts";
import { HIGHS_OPTIONS, highsOutcome } from "./highs.ts";

// The package's types describe its CommonJS build, where the loader is one level further down.
export const loadHighs = highsModule as unknown as typeof highsModule.default;

type Highs = Awaited<ReturnType<typeof loadHighs>>;

/** A persistent model, which the caller must dispose of. */
export function highsModel(
  highs: Highs,
  problem: NormalProblem,
  options: EngineOptions,
): ReturnType<Highs["createModel"]> {
  const { sense, offset, cost, colLower, colUpper, rowLower, rowUpper, matrix } = problem;
  const size = { numRows: rowLower.length, numCols: cost.length };
  const model = highs.createModel();
  model.options.set({ ...HIGHS_OPTIONS, ...options });
  model.passModel({
    ...{ ...size, offset, colLower, colUpper, rowLower, rowUpper },
    sense: highs.constants.objectiveSense[sense],
    colCost: cost,
    ...(problem.integer && { integrality: Int32Array.from(problem.integer, Number) }),
    matrix: { ...size, format: "csc", starts: matrix.start, indices: matrix.index, values: matrix.value },
  });
  return model;
}

export default async function open(options: EngineOptions): Promise<Engine> {
  const highs = await loadHighs();
  return {
    version: highs.version.string,
    prepare(problem) {
      const model = highsModel(highs, problem, options);
      return {
        solve: () => ({
          outcome: highsOutcome(model.run().modelStatus),
          objective: model.getObjectiveValue(),
          iterations: Number(model.info.get("simplex_iteration_count")),
        }),
        [Symbol.dispose]: () => model.dispose(),
      };
    },
  };
}
