/**
 * Writes a problem as JSON, a field to a line, in the shape that `solve` takes. No bound is `null`.
 * @module
 */
import type { NormalProblem } from "../../problem/problem.ts";

/** Lists are written this many items at a time, so that no string grows with the problem. */
const BATCH = 4096;

const LISTS = ["cost", "rowLower", "rowUpper", "colLower", "colUpper", "integer", "rowNames", "colNames"] as const;

export function* writeJson(problem: NormalProblem): Generator<string> {
  yield "{\n";
  if (problem.name !== undefined) yield `  "name": ${JSON.stringify(problem.name)},\n`;
  yield `  "sense": "${problem.sense}",\n  "offset": ${problem.offset},\n`;
  if (problem.relax) yield `  "relax": true,\n`;
  for (const field of LISTS) {
    const items = problem[field];
    if (items !== undefined) yield* list(`  "${field}"`, items, ",\n");
  }
  yield `  "matrix": {\n    "format": "sparse_by_columns",\n`;
  yield* list('    "start"', problem.matrix.start, ",\n");
  yield* list('    "index"', problem.matrix.index, ",\n");
  yield* list('    "value"', problem.matrix.value, "\n  }\n}\n");
}

function* list(key: string, items: Float64Array | Int32Array | readonly unknown[], after: string): Generator<string> {
  yield `${key}: [`;
  for (let k = 0; k < items.length; k += BATCH) {
    yield (k === 0 ? "" : ",") + JSON.stringify([...items.slice(k, k + BATCH)]).slice(1, -1);
  }
  yield `]${after}`;
}
