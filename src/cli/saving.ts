/**
 * The files that `lpa solve` saves on request.
 * @module
 */
import { writeBasis } from "../formats/basis.ts";
import { withConstantColumn } from "../formats/constant_column.ts";
import { formatOfName } from "../formats/format.ts";
import { writeSolutionCsv } from "../formats/solution_csv.ts";
import { InputError } from "../problem/errors.ts";
import { printable } from "../report/text.ts";
import type { Result } from "../solve/result.ts";
import { wasStopped } from "../solve/call_limits.ts";
import type { Failures } from "./failures.ts";
import { type Flags, spelling } from "./flags.ts";
import { inputName } from "./input.ts";
import { checkOutputs, type Content, replaces, type Role, writeOutput } from "./output.ts";
import { printWarnings } from "./print.ts";
import type { Findings } from "../report/findings.ts";
import { STANDARD_STREAM, type System } from "./system.ts";

/** Endings that promise what we do not write. */
const OTHER_KINDS = /\.(xls|xlsm|xlsb|ods|xlsx\.gz|bz2|xz|zst|zip)$/i;

export function isWorkbook(path: string | undefined): path is string {
  return /\.xlsx$/i.test(path ?? "");
}

/** Throws, before the model is even read, if a file could not or should not be saved. */
export function checkSaving(model: string, flags: Flags): void {
  const outputs = roles(flags, ["solution", "saveBasis", "report"]);
  for (const { role, path } of outputs) {
    // `lpa solve --report *.mps` would otherwise write the report on one model over another.
    if (formatOfName(path)) throw new InputError(`Cannot write "${path}" as ${role}: that is the name of a model file`);
    if (OTHER_KINDS.test(path) || (isWorkbook(path) && path !== flags.solution)) {
      throw new InputError(
        `Cannot write "${path}" as ${role}: only --solution writes a workbook, as .xlsx, and only .gz packs`,
      );
    }
  }
  if (flags.json) outputs.unshift({ role: "where --json prints", path: STANDARD_STREAM });
  const inputs = [{ role: "the model", path: model }, ...roles(flags, ["specfile"])];
  // Going on from a saved basis or point and saving over it is the way to solve in stages.
  if (!replaces(flags.saveBasis, flags.basis)) inputs.push(...roles(flags, ["basis"]));
  if (!replaces(flags.solution, flags.start)) inputs.push(...roles(flags, ["start"]));
  checkOutputs(outputs, inputs);
}

function roles(flags: Flags, keys: ("solution" | "saveBasis" | "report" | "specfile" | "basis" | "start")[]): Role[] {
  return keys.flatMap((key) =>
    flags[key] === undefined ? [] : [{ role: `the ${spelling(key)} file`, path: flags[key] }]
  );
}

/**
 * The flags, less the outputs that would replace the file that the solve started from by one of no use. A stopped
 * solve's basis is of use even without a plan, since the next stage goes on from it.
 */
export function sparingStarts(result: Result, flags: Flags, system: System): Flags {
  const spared = { ...flags };
  const spare = (output: "solution" | "saveBasis", input: string | undefined, lack: string): void => {
    if (!replaces(flags[output], input)) return;
    printWarnings(system.stderr, [
      `"${flags[output]}" is left as it was: the solve started from it, and found no ${lack}`,
    ]);
    delete spared[output];
  };
  if (!result.hasSolution) spare("solution", flags.start, "plan");
  if (!result.hasSolution && !wasStopped(result)) spare("saveBasis", flags.basis, "optimum");
  return spared;
}

/** The files that need no analysis. `hasConstantColumn` is whether other programs see one in the model's file. */
export function answerFiles({ problem, result }: Findings, flags: Flags, hasConstantColumn: boolean): Output[] {
  const basis = (): string => {
    if (!hasConstantColumn || problem.offset === 0) return writeBasis(problem, result.basis, flags.basisFormat);
    const { rows, cols } = result.basis;
    return writeBasis(withConstantColumn(problem), { rows, cols: [...cols, "lower"] }, flags.basisFormat);
  };
  const table = (): string => {
    const names = flags.solution === STANDARD_STREAM &&
      { rowNames: problem.rowNames?.map(printable), colNames: problem.colNames?.map(printable) };
    // The best point of a stopped solve need not be the vertex of its basis.
    return writeSolutionCsv(
      { ...problem, ...names },
      wasStopped(result) ? { ...result, hasSolution: result.hasSolution, basis: null } : result,
    );
  };
  return [[flags.saveBasis, basis], [isWorkbook(flags.solution) ? undefined : flags.solution, table]];
}

export function analysisFiles(model: string, findings: Findings, flags: Flags): Output[] {
  const title = findings.problem.name || inputName(model).replace(/.*[/\\]/s, "");
  return [
    [
      isWorkbook(flags.solution) ? flags.solution : undefined,
      async () => (await import("../report/workbook.ts")).workbook(findings),
    ],
    [flags.report, async () => (await import("../report/page.ts")).reportPage(title, findings)],
  ];
}

/** A path, if the file is wanted, and what makes its content. */
type Output = [path: string | undefined, content: () => string | Promise<string | Content>];

/** Saves each file, whatever becomes of the others. */
export async function save(outputs: Output[], failures: Failures, system: System): Promise<void> {
  for (const [path, make] of outputs) {
    if (path === undefined) continue;
    await failures.survive(async () => {
      const content = await make();
      await writeOutput(path, typeof content === "string" ? [content] : content, system);
    });
  }
}
