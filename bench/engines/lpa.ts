/**
 * LPA through its public `solve`, so its time includes validation, copying and the check of the answer.
 * @module
 */
import { readProblem } from "../../src/formats/read.ts";
import { normalize } from "../../src/problem/normalize.ts";
import type { Problem } from "../../src/problem/problem.ts";
import { type Progress, resolveOptions } from "../../src/solve/options.ts";
import type { Result } from "../../src/solve/result.ts";
import { solve } from "../../src/api/solve.ts";
import { solveSteps } from "../../src/solve/solve.ts";
import { runToEnd } from "../../src/runtime/steps.ts";
import { VERSION } from "../../src/version.ts";
import type { Engine, EngineOptions, Plan } from "./engine.ts";

/** Crossover began between the last report of the barrier method and the next, which are at most 0.1 s apart. */
function crossoverShare(reports: Progress[], seconds: number): number | undefined {
  const last = reports.findLastIndex(({ phase }) => phase === "barrier");
  return last < 0 ? undefined : 1 - (reports[last].seconds + (reports[last + 1]?.seconds ?? seconds)) / 2 / seconds;
}

/** A plan is dated by the first report that has it, which may be up to a tenth of a second late. */
function plansIn(reports: Progress[]): Plan[] {
  const found = reports.filter(({ objective }) => Number.isFinite(objective));
  const changes = found.filter(({ objective }, k) => objective !== found[k - 1]?.objective);
  return changes.map(({ seconds, objective }) => [seconds, objective]);
}

/** Takes the public options and the switches `crash` and `concurrent`, which only the internal settings have. */
export default function open({ crash = true, concurrent = true, ...options }: EngineOptions): Engine {
  const internal = { crash: Boolean(crash), concurrent: Boolean(concurrent) };
  const isLimited = options.timeLimit !== undefined, isWatched = isLimited || options.method === "barrier";
  const run = (problem: Problem, reports: Progress[]): Result => {
    const onProgress = isWatched ? (report: Progress) => void reports.push(report) : undefined;
    if (crash && concurrent) return solve(problem, onProgress ? { ...options, onProgress } : options);
    return runToEnd(solveSteps(normalize(problem), { ...resolveOptions(options), ...internal })).result;
  };
  return {
    version: VERSION,
    prepare: (problem) => ({
      solve() {
        const reports: Progress[] = [], { outcome, objective, iterations, seconds, bound } = run(problem, reports);
        const search = isLimited && bound !== null && { bound, plans: plansIn(reports) };
        return { outcome, objective, iterations, crossoverShare: crossoverShare(reports, seconds), ...search };
      },
    }),
    read: (path) => void readProblem(Deno.readFileSync(path), { format: "mps" }),
  };
}
