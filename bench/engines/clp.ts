/**
 * Native Clp through its C interface, since the times that its command prints are too coarse. `Clp_initialSolve`
 * presolves and chooses among Clp's methods.
 * @module
 */
import type { Engine, EngineOptions } from "./engine.ts";

const SYMBOLS = {
  Clp_Version: { parameters: [], result: "pointer" },
  Clp_newModel: { parameters: [], result: "pointer" },
  Clp_deleteModel: { parameters: ["pointer"], result: "void" },
  Clp_setLogLevel: { parameters: ["pointer", "i32"], result: "void" },
  Clp_setPerturbation: { parameters: ["pointer", "i32"], result: "void" },
  Clp_setOptimizationDirection: { parameters: ["pointer", "f64"], result: "void" },
  Clp_loadProblem: {
    parameters: [
      "pointer",
      "i32",
      "i32",
      "buffer",
      "buffer",
      "buffer",
      "buffer",
      "buffer",
      "buffer",
      "buffer",
      "buffer",
    ],
    result: "void",
  },
  Clp_initialSolve: { parameters: ["pointer"], result: "i32" },
  Clp_status: { parameters: ["pointer"], result: "i32" },
  Clp_objectiveValue: { parameters: ["pointer"], result: "f64" },
  Clp_numberIterations: { parameters: ["pointer"], result: "i32" },
} as const;

/** As the `clp` command has it. The library's default waits for a stall, and is much slower on degenerate models. */
const PERTURB_AT_ONCE = 50;

const OUTCOMES = ["optimal", "infeasible", "unbounded"];

export default function open(_options: EngineOptions, library: string): Engine {
  const c = Deno.dlopen(library, SYMBOLS).symbols;
  return {
    version: Deno.UnsafePointerView.getCString(c.Clp_Version()!),
    prepare({ sense, offset, cost, colLower, colUpper, rowLower, rowUpper, matrix: { start, index, value } }) {
      const model = c.Clp_newModel();
      c.Clp_setLogLevel(model, 0);
      c.Clp_setPerturbation(model, PERTURB_AT_ONCE);
      const arrays = [start, index, value, colLower, colUpper, cost, rowLower, rowUpper] as const;
      c.Clp_loadProblem(model, cost.length, rowLower.length, ...arrays);
      c.Clp_setOptimizationDirection(model, sense === "minimize" ? 1 : -1);
      return {
        solve() {
          c.Clp_initialSolve(model);
          const status = c.Clp_status(model), objective = c.Clp_objectiveValue(model) + offset;
          // After sifting or its approximate start, Clp counts only the last pass, which is often empty.
          const iterations = c.Clp_numberIterations(model) || null;
          return { outcome: OUTCOMES[status] ?? `status ${status}`, objective, iterations };
        },
        [Symbol.dispose]: () => c.Clp_deleteModel(model),
      };
    },
  };
}
