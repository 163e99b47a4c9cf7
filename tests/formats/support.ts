/**
 * What the tests of the formats share: the sample files, and problems in a form that compares well.
 * @module
 */
import assert from "node:assert/strict";
import { type ReadOptions, readProblem } from "../../src/formats/read.ts";
import { InputError } from "../../src/problem/errors.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { FULL } from "../support/answers.ts";
import { type CorpusModel, corpusModels } from "../support/corpus.ts";

const CASES = new URL("./cases/", import.meta.url);

/** The files of `cases/`, with the model-labelled answers of `expected.tsv`. */
export function sampleFiles(): { file: string; bytes: Uint8Array; outcome: string; objective: number; note: string }[] {
  return Deno.readTextFileSync(new URL("expected.tsv", CASES)).trim().split("\n").slice(1).map((line) => {
    const [file, , outcome, objective, note] = line.split("\t");
    return { file, bytes: Deno.readFileSync(new URL(file, CASES)), outcome, objective: Number(objective), note };
  });
}

/** The whole corpus in a long campaign, and otherwise its models with at most this many entries. */
export function corpusShare(nonzeros: number): CorpusModel[] {
  return corpusModels().filter((model) => FULL || model.nonzeros <= nonzeros);
}

/** A problem's numbers in plain arrays, with the entries in one order. */
export function numbersOf(problem: NormalProblem) {
  const { start, index, value } = problem.matrix, entries: number[] = [];
  for (let j = 0; j < problem.cost.length; j++) {
    const column = Array.from({ length: start[j + 1] - start[j] }, (_, k) => start[j] + k);
    for (const k of column.sort((a, b) => index[a] - index[b])) entries.push(index[k], j, value[k]);
  }
  const list = (numbers: Float64Array): number[] => Array.from(numbers, (number) => number + 0);
  return {
    sense: problem.sense,
    offset: problem.offset + 0,
    cost: list(problem.cost),
    rowLower: list(problem.rowLower),
    rowUpper: list(problem.rowUpper),
    colLower: list(problem.colLower),
    colUpper: list(problem.colUpper),
    entries,
  };
}

/** Asserts the listed parts of what a text reads as, and that each warning matches its pattern. */
export function assertReads(
  text: string | Uint8Array,
  expected: Record<string, unknown>,
  warnings: RegExp[] = [],
  options: ReadOptions = {},
): void {
  const problem = readProblem(text, options), parts: Record<string, unknown> = { ...problem, ...numbersOf(problem) };
  assert.deepEqual(Object.fromEntries(Object.keys(expected).map((key) => [key, parts[key]])), expected);
  assert.equal(problem.warnings.length, warnings.length, problem.warnings.join("\n"));
  warnings.forEach((pattern, k) => assert.match(problem.warnings[k], pattern));
}

export function assertRefused(text: string | Uint8Array, line: number, cause: RegExp, options: ReadOptions = {}): void {
  assert.throws(() => readProblem(text, { fileName: "model", ...options }), (error) => {
    assert.ok(error instanceof InputError, String(error));
    assert.ok(error.message.startsWith(`Cannot read model, line ${line}: `), error.message);
    assert.match(error.message, cause);
    return true;
  });
}

export function assertClose(actual: number, expected: number, label: string): void {
  assert.ok(Math.abs(actual - expected) <= 1e-6 * (1 + Math.abs(expected)), `${label}: ${actual} is not ${expected}`);
}
