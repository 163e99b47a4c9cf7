/**
 * Native HiGHS on one thread, through its C interface.
 * @module
 */
import type { NormalProblem } from "../../src/problem/problem.ts";
import type { Engine, EngineOptions } from "./engine.ts";
import { HIGHS_OPTIONS, highsOutcome } from "./highs.ts";

const ARRAYS = ["buffer", "buffer", "buffer", "buffer", "buffer", "buffer", "buffer", "buffer"] as const;
const SYMBOLS = {
  Highs_version: { parameters: [], result: "pointer" },
  Highs_create: { parameters: [], result: "pointer" },
  Highs_destroy: { parameters: ["pointer"], result: "void" },
  Highs_setStringOptionValue: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
  Highs_passLp: { parameters: ["pointer", "i32", "i32", "i32", "i32", "i32", "f64", ...ARRAYS], result: "i32" },
  Highs_changeColsIntegralityByRange: { parameters: ["pointer", "i32", "i32", "buffer"], result: "i32" },
  Highs_readModel: { parameters: ["pointer", "buffer"], result: "i32" },
  Highs_run: { parameters: ["pointer"], result: "i32" },
  Highs_getModelStatus: { parameters: ["pointer"], result: "i32" },
  Highs_getObjectiveValue: { parameters: ["pointer"], result: "f64" },
  Highs_getIntInfoValue: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
} as const;

type Library = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];

const BY_COLUMNS = 1;
const STATUS_ERROR = -1;
const COUNTS = ["simplex", "ipm", "crossover"].map((method) => cString(`${method}_iteration_count`));

function cString(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(`${text}\0`);
}

function expectSuccess(status: number, action: string): void {
  if (status === STATUS_ERROR) throw new Error(`HiGHS cannot ${action}`);
}

function create(c: Library, options: EngineOptions): Deno.PointerValue {
  const highs = c.Highs_create();
  for (const [name, value] of Object.entries({ ...HIGHS_OPTIONS, threads: 1, ...options })) {
    expectSuccess(c.Highs_setStringOptionValue(highs, cString(name), cString(String(value))), `set ${name}`);
  }
  return highs;
}

function pass(c: Library, highs: Deno.PointerValue, problem: NormalProblem): void {
  const { cost, colLower, colUpper, rowLower, rowUpper, matrix: { start, index, value } } = problem;
  const shape = [
    cost.length,
    rowLower.length,
    index.length,
    BY_COLUMNS,
    problem.sense === "minimize" ? 1 : -1,
  ] as const;
  const arrays = [cost, colLower, colUpper, rowLower, rowUpper, start, index, value] as const;
  expectSuccess(c.Highs_passLp(highs, ...shape, problem.offset, ...arrays), "take the model");
  if (!problem.integer) return;
  const marks = Int32Array.from(problem.integer, Number);
  expectSuccess(c.Highs_changeColsIntegralityByRange(highs, 0, cost.length - 1, marks), "take the integers");
}

function iterations(c: Library, highs: Deno.PointerValue): number {
  const count = new Int32Array(1);
  return COUNTS.reduce((sum, name) => {
    c.Highs_getIntInfoValue(highs, name, count);
    return sum + count[0];
  }, 0);
}

export default function open(options: EngineOptions, library: string): Engine {
  const c = Deno.dlopen(library, SYMBOLS).symbols;
  return {
    version: Deno.UnsafePointerView.getCString(c.Highs_version()!),
    prepare(problem) {
      const highs = create(c, options);
      pass(c, highs, problem);
      return {
        solve() {
          c.Highs_run(highs);
          const outcome = highsOutcome(c.Highs_getModelStatus(highs));
          return { outcome, objective: c.Highs_getObjectiveValue(highs), iterations: iterations(c, highs) };
        },
        [Symbol.dispose]: () => c.Highs_destroy(highs),
      };
    },
    read(path) {
      const highs = create(c, options);
      expectSuccess(c.Highs_readModel(highs, cString(path)), `read ${path}`);
      c.Highs_destroy(highs);
    },
  };
}
