/**
 * Exact answers with integers. Each model has one run, which is timed and limited by processor time.
 * @module
 */
import { cpuSeconds } from "../../src/runtime/clock.ts";
import { type Options, type Progress, resolveOptions } from "../../src/solve/options.ts";
import { solveNormal } from "../../src/solve/solve.ts";
import { figure, table } from "../markdown.ts";
import type { BenchModel } from "../models.ts";
import type { Context, Report } from "./command.ts";

/** A reference objective has eleven digits, and was found within a gap of 1e-6. */
const SAME_OBJECTIVE = 1e-9;

/** The times by which proofs are counted, besides the limit. */
const MILESTONE_SECONDS = [1, 10];

function runOnce({ name, load, reference }: BenchModel, options: Options | undefined, cpuTimeLimit: number) {
  const problem = load(), start = cpuSeconds();
  let searchSeconds = 0;
  const onProgress = ({ phase }: Progress) => phase === "search" && (searchSeconds = cpuSeconds() - start);
  const settings = { ...resolveOptions({ ...options, exact: true, onProgress }), cpuTimeLimit };
  const { outcome, objective, exact, gap, nodes } = solveNormal(problem, settings), seconds = cpuSeconds() - start;
  const agrees = !reference || outcome === reference.outcome &&
      !(Math.abs(objective - reference.objective) > SAME_OBJECTIVE * Math.abs(objective));
  return { name, isProved: exact !== null, agrees, outcome, objective, gap: gap!, nodes, seconds, searchSeconds };
}

export function exactIntegers({ lpa, models, limits }: Context): Promise<Report> {
  const limit = limits.hardLimitSeconds ?? limits.timeLimitSeconds;
  const runs = models("integer").map((model) => {
    const run = runOnce(model, lpa.options, limit);
    console.error(`${run.name.padEnd(34)}${run.outcome.padEnd(12)}${run.seconds.toFixed(2)} s`);
    return run;
  });
  const proved = runs.filter(({ isProved }) => isProved), differing = proved.filter(({ agrees }) => !agrees);
  const summary = [...MILESTONE_SECONDS.filter((seconds) => seconds < limit), limit].map((most) => {
    const within = proved.filter(({ seconds }) => seconds <= most);
    const total = (field: "seconds" | "searchSeconds") => figure(within.reduce((sum, run) => sum + run[field], 0));
    return [`${most} s`, `${within.length} of ${runs.length}`, total("seconds"), total("searchSeconds")];
  });
  const exceptions = differing.map(({ name, objective }) => ` ${name} is proved at ${objective}.`).join("");
  const markdown = [
    table(["within", "proved", "their total s", "of which the first search"], summary),
    `The verdict and the objective are those of the manifest on ${proved.length - differing.length} of the ` +
    `${proved.length}.${exceptions}`,
  ].join("\n\n");
  return Promise.resolve({ markdown, data: { runs } });
}
