/**
 * `lpa convert`: a model from one format to another.
 * @module
 */
import { formatOfName, FORMATS } from "../formats/format.ts";
import { writeProblemChunks } from "../formats/write.ts";
import { InputError } from "../problem/errors.ts";
import { withoutIntegers } from "../problem/integers.ts";
import type { Flags } from "./flags.ts";
import { loadProblem } from "./input.ts";
import { checkOutputs, writeOutput } from "./output.ts";
import type { System } from "./system.ts";
import { printWarnings } from "./print.ts";

export async function convertCommand(from: string, to: string, flags: Flags, system: System): Promise<void> {
  const format = flags.to ?? formatOfName(to);
  if (format === undefined) {
    throw new InputError(`Cannot tell the format of "${to}" from its name: give --to and one of ${FORMATS.join(", ")}`);
  }
  if (/\.(bz2|xz|zst|zip)$/i.test(to)) {
    throw new InputError(`Cannot write "${to}": only a name that ends in .gz is packed`);
  }
  checkOutputs([{ role: "the output", path: to }], [{ role: "the input", path: from }]);
  const read = await loadProblem(from, flags, system),
    problem = flags.integers === false ? withoutIntegers(read) : read;
  const onWarning = (warning: string): void => printWarnings(system.stderr, [warning]);
  await writeOutput(to, writeProblemChunks(problem, format, { onWarning }), system);
}
