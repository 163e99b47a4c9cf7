/**
 * SoPlex's exact mode, through its command.
 * @module
 */
import { join } from "node:path";
import { scratchFolder } from "../scripts/process.ts";
import { writeProblem } from "../src/formats/write.ts";
import type { NormalProblem } from "../src/problem/problem.ts";

/** What a solver has proved, and how soon. */
export interface ExactRun {
  /** `optimal`, `infeasible`, `unbounded`, or any other words for a failure. */
  outcome: string;
  /** When optimal, the objective as `"p/q"`. */
  fraction: string | null;
  milliseconds: number;
}

/** Read, solve and check in rationals, with no tolerance, by the wall clock. The statistics hold the fraction. */
const EXACT_MODE = "--readmode=1 --solvemode=2 --int:syncmode=1 --int:checkmode=2 -f0 -o0 --int:timer=2 -q".split(" ");

/** It does not look at the clock in every part of a solve, so it is killed this long after its limit. */
const GRACE_SECONDS = 30;

/** What the command prints before it ends, fails or is killed. */
async function output(command: string, args: string[], seconds: number): Promise<string> {
  const { stdout } = await new Deno.Command(command, { args, signal: AbortSignal.timeout(1000 * seconds) }).output();
  return new TextDecoder().decode(stdout);
}

export async function soplexVersion(command: string): Promise<string> {
  const banner = await output(command, [], GRACE_SECONDS);
  const [, version, rationals] = banner.match(/SoPlex version (\S+).*\[rational: ([^\]]+)\]/) ?? [];
  if (!rationals?.startsWith("GMP")) throw new Error(`${command} is not a SoPlex that was built with GMP`);
  return `${version} with ${rationals}`;
}

/** The file has the shortest decimals, so SoPlex gets the numbers that LPA does. Its time leaves out the reading. */
export async function solveWithSoplex(command: string, problem: NormalProblem, seconds: number): Promise<ExactRun> {
  using folder = scratchFolder();
  const file = join(folder.path, "model.mps");
  Deno.writeTextFileSync(file, writeProblem(problem, "mps"));
  const log = await output(command, [...EXACT_MODE, `-t${seconds}`, file], seconds + GRACE_SECONDS);
  const status = log.match(/^SoPlex status.*\[(.*)\]/m)?.[1];
  // A line that has no end was cut short by the kill.
  const [, numerator, denominator = "1"] = log.match(/^ +Objective value +: (-?\d+)(?:\/(\d+))?\n/m) ?? [];
  const outcome = status === undefined || (status === "optimal" && !numerator) ? "timed out or crashed" : status;
  return {
    outcome,
    fraction: outcome === "optimal" ? `${numerator}/${denominator}` : null,
    milliseconds: 1000 * Number(log.match(/^Solving time \(sec\) +: (\S+)/m)?.[1]),
  };
}
