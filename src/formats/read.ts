import type { NormalProblem, Sense } from "../problem/problem.ts";
import { firstSuccess, Source } from "./input/source.ts";
import { readMps } from "./mps/read.ts";
import { toUtf8 } from "./text.ts";

/** Reads a model file. */
export function readProblem(
  input: string | Uint8Array,
  options: { format?: string; sense?: Sense; fileName?: string } = {},
): NormalProblem & { warnings: string[] } {
  const fileName = options.fileName ?? "the model", bytes = toUtf8(input, fileName);
  return firstSuccess((["free", "fixed"] as const).map((layout) => () => {
    const source = new Source(bytes, fileName), problem = readMps(source, layout, options.sense);
    return { ...problem, sense: options.sense ?? problem.sense, warnings: source.warnings.list() };
  }));
}
