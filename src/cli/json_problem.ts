/**
 * A problem as a JSON file, in the shape that `solve` takes.
 * @module
 */
import { decodeText } from "../formats/text.ts";
import { InputError } from "../problem/errors.ts";
import { problemFromJson, toJsonList } from "../problem/json.ts";
import { normalize } from "../problem/normalize.ts";
import type { NormalProblem, Sense } from "../problem/problem.ts";

export function readJsonProblem(bytes: Uint8Array, sense: Sense | undefined): NormalProblem {
  const problem = normalize(problemFromJson(parse(decodeText(bytes))));
  return sense ? { ...problem, sense } : problem;
}

export function writeJsonProblem(problem: NormalProblem): string {
  const listed = (_: string, value: unknown): unknown =>
    value instanceof Float64Array || value instanceof Int32Array ? toJsonList(value) : value;
  return JSON.stringify({ ...problem, warnings: undefined }, listed) + "\n";
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`Invalid JSON: ${(error as Error).message}`);
  }
}
