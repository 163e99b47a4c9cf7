/**
 * The race of exact answers. Each solver has one run on each model, and their fractions are compared exactly.
 * @module
 */
import type { NormalProblem } from "../../src/problem/problem.ts";
import { solve } from "../../src/api/solve.ts";
import { VERSION } from "../../src/version.ts";
import { putTogether, takeApart } from "../columns.ts";
import type { EngineOptions } from "../engines/engine.ts";
import { nativeLibrary } from "../install.ts";
import { figure, table } from "../markdown.ts";
import { shiftedGeometricMean } from "../scores.ts";
import { type ExactRun, solveWithSoplex, soplexVersion } from "../soplex.ts";
import type { Context, Report } from "./command.ts";

/** SoPlex gives its time in hundredths of a second, so less than this much must not decide the mean. */
const SHIFT_MILLISECONDS = 100;

const SOLVERS = ["LPA", "SoPlex"] as const;

type ExactHeat = { name: string } & Record<typeof SOLVERS[number], ExactRun>;

function isProved({ outcome }: ExactRun): boolean {
  return ["optimal", "infeasible", "unbounded"].includes(outcome);
}

/**
 * The problem in a form that both solvers take alike. SoPlex leaves the offset out of its fraction, so that goes. It
 * adds a range to a limit in rationals and not in doubles, so a ranged row gets a column to hold its limits.
 */
function commonForm(problem: NormalProblem): NormalProblem {
  const { rows, columns } = takeApart(problem);
  rows.forEach((sides, i) => {
    if (sides[0] === sides[1] || !sides.every(Number.isFinite)) return;
    columns.push({ cost: 0, sides, entries: [[i, -1]] });
    rows[i] = [0, 0];
  });
  return putTogether({ sense: problem.sense, offset: 0 }, rows, columns);
}

function solveWithLpa(problem: NormalProblem, options: EngineOptions | undefined, timeLimit: number): ExactRun {
  const start = performance.now(), { outcome, exact } = solve(problem, { ...options, exact: true, timeLimit });
  return { outcome, fraction: exact?.objective ?? null, milliseconds: performance.now() - start };
}

/** A failure, or a proof that came too late, counts as the time limit. */
function withinLimit(run: ExactRun, seconds: number): ExactRun {
  if (isProved(run) && run.milliseconds <= 1000 * seconds) return run;
  return { outcome: isProved(run) ? "too late" : run.outcome, fraction: null, milliseconds: 1000 * seconds };
}

function cell(run: ExactRun): string {
  return isProved(run) ? (run.milliseconds / 1000).toFixed(2) : run.outcome;
}

function summaryTable(heats: ExactHeat[], seconds: number): string {
  const rows = SOLVERS.map((solver) => {
    const runs = heats.map((heat) => heat[solver]), times = runs.map(({ milliseconds }) => milliseconds);
    const mean = shiftedGeometricMean(times, SHIFT_MILLISECONDS), total = times.reduce((sum, time) => sum + time);
    return [solver, `${runs.filter(isProved).length} of ${runs.length}`, figure(mean), figure(total / 1000)];
  });
  return table(["solver", `proved in ${seconds} s`, "mean ms", "total s"], rows);
}

/** Whether the verdicts are the same and the objectives equal. SoPlex's is not always in lowest terms. */
function agree(first: ExactRun, second: ExactRun): boolean {
  if (first.fraction === null || second.fraction === null) return first.outcome === second.outcome;
  const [[p, q], [r, s]] = [first.fraction, second.fraction].map((text) => text.split("/").map(BigInt));
  return p * s === r * q;
}

function agreementLine(heats: ExactHeat[]): string {
  const both = heats.filter(({ LPA, SoPlex }) => isProved(LPA) && isProved(SoPlex));
  const differing = both.filter(({ LPA, SoPlex }) => !agree(LPA, SoPlex));
  const exceptions = differing.length === 0 ? "" : ` They differ on ${differing.map(({ name }) => name).join(", ")}.`;
  return `Of the ${both.length} models that both prove, the verdict and the exact objective are the same on ` +
    `${both.length - differing.length}.${exceptions}`;
}

function modelTable(heats: ExactHeat[]): string {
  const rows = heats.map(({ name, LPA, SoPlex }) => {
    return [name, (LPA.fraction ?? SoPlex.fraction)?.split("/")[1].length ?? "", cell(LPA), cell(SoPlex)];
  });
  return table(["model", "digits in the denominator", ...SOLVERS.map((solver) => `${solver} s`)], rows);
}

export async function exactRace({ lpa, models, limits }: Context): Promise<Report> {
  const seconds = limits.hardLimitSeconds ?? limits.timeLimitSeconds, heats: ExactHeat[] = [];
  const chosen = models("netlib"), { path: soplex } = await nativeLibrary("soplex");
  const versions = `Versions: LPA ${VERSION}, SoPlex ${await soplexVersion(soplex)}.`;
  for (const { name, load } of chosen) {
    const problem = commonForm(load()), LPA = withinLimit(solveWithLpa(problem, lpa.options, seconds), seconds);
    const SoPlex = withinLimit(await solveWithSoplex(soplex, problem, seconds), seconds);
    heats.push({ name, LPA, SoPlex });
    console.error(`${name.padEnd(34)}LPA ${cell(LPA).padEnd(18)} SoPlex ${cell(SoPlex)}`);
  }
  return {
    markdown: [summaryTable(heats, seconds), agreementLine(heats), versions].join("\n\n"),
    data: { heats },
    extras: { "-models.md": modelTable(heats) },
  };
}
