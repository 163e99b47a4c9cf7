/**
 * LPA through its public `solve`, so its time includes validation, copying and the check of the answer.
 * @module
 */
import { readProblem } from "../../src/formats/read.ts";
import { normalize } from "../../src/problem/normalize.ts";
import type { Problem } from "../../src/problem/problem.ts";
import { resolveOptions } from "../../src/solve/options.ts";
import type { Result } from "../../src/solve/result.ts";
import { solve, solveSteps } from "../../src/solve/solve.ts";
import { runToEnd } from "../../src/solve/steps.ts";
import { VERSION } from "../../src/version.ts";
import type { Engine, EngineOptions } from "./engine.ts";

/** Takes the public options and `crash`, which only the internal settings have. */
export default function open({ crash, ...options }: EngineOptions): Engine {
  const run = (problem: Problem): Result => {
    if (crash === undefined) return solve(problem, options);
    return runToEnd(solveSteps(normalize(problem), { ...resolveOptions(options), crash: Boolean(crash) })).result;
  };
  return {
    version: VERSION,
    prepare: (problem) => ({
      solve() {
        const { outcome, objective, iterations } = run(problem);
        return { outcome, objective, iterations };
      },
    }),
    read: (path) => void readProblem(Deno.readFileSync(path), { format: "mps" }),
  };
}
