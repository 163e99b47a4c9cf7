/**
 * The npm package `highs`, HiGHS as WebAssembly, through its array interface, which is faster than its text one.
 * @module
 */
import highsModule from "highs";
import type { Engine, EngineOptions } from "./engine.ts";
import { HIGHS_OPTIONS, highsOutcome } from "./highs.ts";

// The package's types describe its CommonJS build, where the loader is one level further down.
const loadHighs = highsModule as unknown as typeof highsModule.default;

export default async function open(options: EngineOptions): Promise<Engine> {
  const highs = await loadHighs();
  return {
    version: highs.version.string,
    prepare({ sense, offset, cost, colLower, colUpper, rowLower, rowUpper, matrix }) {
      const size = { numRows: rowLower.length, numCols: cost.length };
      const model = highs.createModel();
      model.options.set({ ...HIGHS_OPTIONS, ...options });
      model.passModel({
        ...{ ...size, offset, colLower, colUpper, rowLower, rowUpper },
        sense: highs.constants.objectiveSense[sense],
        colCost: cost,
        matrix: { ...size, format: "csc", starts: matrix.start, indices: matrix.index, values: matrix.value },
      });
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
