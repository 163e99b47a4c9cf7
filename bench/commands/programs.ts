/**
 * The commands that are programs of their own, run here with their usual arguments so that their tables are saved and
 * published with the others.
 * @module
 */
import { DENO, run } from "../../scripts/process.ts";
import { preparePython, PYTHON } from "../../scripts/python.ts";
import { CORPUS, corpusModels } from "../corpus.ts";
import type { Report } from "./command.ts";

export async function reportOf(command: readonly string[]): Promise<Report> {
  const output = await run(command);
  // A program may print plain columns, which Markdown would run together.
  return { markdown: output.includes("|") ? output : "```text\n" + output + "```", data: { output } };
}

function requireCorpus(): string {
  if (CORPUS === undefined) throw new Error("This command needs the public models: set LPA_CORPUS");
  return CORPUS;
}

export function resolves(): Promise<Report> {
  requireCorpus();
  return reportOf([DENO, "run", "-A", "bench/resolve.ts"]);
}

export function interrupts(): Promise<Report> {
  requireCorpus();
  const [tallest] = corpusModels().sort((a, b) => b.rows - a.rows);
  return reportOf([DENO, "run", "-A", "bench/interrupt.ts", tallest.path]);
}

export function serverMemory(): Promise<Report> {
  return reportOf([DENO, "run", "-A", "bench/server_memory.ts"]);
}

export async function pythonClient(): Promise<Report> {
  const folder = requireCorpus();
  await preparePython();
  return await reportOf([PYTHON, "bench/python/race.py", folder]);
}

export async function pythonHosts(): Promise<Report> {
  await preparePython();
  const { data, markdown } = await reportOf([PYTHON, "bench/python/hosts.py"]);
  // HiGHS greets whatever its options say.
  return { data, markdown: markdown.split("\n").filter((line) => line.startsWith("|")).join("\n") };
}
