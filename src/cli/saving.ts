/**
 * The files that `lpa solve` saves on request.
 * @module
 */
import { writeBasis } from "../formats/basis.ts";
import { formatOfName } from "../formats/format.ts";
import { writeSolutionCsv } from "../formats/solution_csv.ts";
import { InputError } from "../problem/errors.ts";
import type { NormalProblem } from "../problem/problem.ts";
import type { Result } from "../solve/result.ts";
import { type Flags, spelling } from "./flags.ts";
import { inputName } from "./input.ts";
import { checkOutputs, type Role, writeOutput } from "./output.ts";
import type { Findings } from "./summary.ts";
import { STANDARD_STREAM, type System } from "./system.ts";

/** Throws, before the model is even read, if a file could not or should not be saved. */
export function checkSaving(model: string, flags: Flags): void {
  const outputs = roles(flags, ["solution", "saveBasis", "report"]);
  for (const { role, path } of outputs) {
    // `lpa solve --report *.mps` would otherwise write the report on one model over another.
    if (formatOfName(path)) throw new InputError(`Cannot write "${path}" as ${role}: that is the name of a model file`);
  }
  if (flags.json) outputs.unshift({ role: "where --json prints", path: STANDARD_STREAM });
  const inputs = [{ role: "the model", path: model }, ...roles(flags, ["specfile"])];
  // Going on from a saved basis or point and saving over it is the way to solve in stages.
  if (flags.basis !== flags.saveBasis) inputs.push(...roles(flags, ["basis"]));
  if (flags.start !== flags.solution) inputs.push(...roles(flags, ["start"]));
  checkOutputs(outputs, inputs);
}

function roles(flags: Flags, keys: ("solution" | "saveBasis" | "report" | "specfile" | "basis" | "start")[]): Role[] {
  return keys.flatMap((key) =>
    flags[key] === undefined ? [] : [{ role: `the ${spelling(key)} file`, path: flags[key] }]
  );
}

export async function saveAnswer(problem: NormalProblem, result: Result, flags: Flags, system: System): Promise<void> {
  if (flags.saveBasis) await writeOutput(flags.saveBasis, [writeBasis(problem, result.basis)], system);
  if (flags.solution) await writeOutput(flags.solution, [writeSolutionCsv(problem, result)], system);
}

export async function saveReport(path: string, model: string, findings: Findings, system: System): Promise<void> {
  const { reportPage } = await import("./report/page.ts");
  await writeOutput(
    path,
    [reportPage(findings.problem.name || inputName(model).replace(/.*[/\\]/s, ""), findings)],
    system,
  );
}
