/**
 * The commands on loops of edits and re-solves. Each runs programs of `bench/loops`.
 * @module
 */
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { DENO, run } from "../../scripts/process.ts";
import { preparePython, PYTHON } from "../../scripts/python.ts";
import { RESULTS } from "../results.ts";
import type { Report } from "./command.ts";
import { reportOf } from "./programs.ts";

export async function loops(): Promise<Report> {
  const cases = join(RESULTS, "loop-cases.json");
  mkdirSync(RESULTS, { recursive: true });
  await preparePython();
  await run([PYTHON, "bench/loops/cases.py", cases, "1"]);
  const python = await run([PYTHON, "bench/loops/race.py", cases]);
  const typescript = await run([DENO, "run", "-A", "bench/loops/race.ts", cases]);
  return { markdown: `${python.trim()}\n\n${typescript}`, data: { python, typescript } };
}

export function randomEdits(): Promise<Report> {
  return reportOf([DENO, "run", "-A", "--v8-flags=--expose-gc", "bench/loops/trial.ts"]);
}

export function analysis(): Promise<Report> {
  return reportOf([DENO, "run", "-A", "bench/loops/analysis.ts"]);
}
