/**
 * `lpa solve`: read, solve, explain, save. What only some flags or outcomes need is loaded when they do.
 * @module
 */
import { announcesConstantColumn } from "../formats/constant_column.ts";
import { InputError } from "../problem/errors.ts";
import { isRelaxed, needsIntegers } from "../problem/integers.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { requireSuitedOptions } from "../solve/suited.ts";
import { OPTION_ROWS } from "../solve/option_table.ts";
import { OPTIONS, type Progress, resolveOptions, type Settings } from "../solve/options.ts";
import { solveSteps } from "../solve/solve.ts";
import { OUTCOME_CODES } from "./exit_codes.ts";
import { Failures } from "./failures.ts";
import { type Flags, spelling } from "./flags.ts";
import { inputName, loadStart, parseProblem, readFrom, readInput } from "./input.ts";
import { ProgressLine } from "./progress.ts";
import type { Findings } from "../report/findings.ts";
import { detailLines, jsonText } from "./summary.ts";
import { STANDARD_STREAM, type System } from "./system.ts";
import { headline } from "../report/text.ts";
import { prepareWidths, printLines, printWarnings } from "./print.ts";
import { progressText, verdictLines } from "../report/verdict.ts";
import { watched } from "./watched.ts";

/** Up to this many entries a solve may be over between two progress reports, so a report plots its every pivot. */
const SMALL_MATRIX = 20_000;

export async function solveCommand(path: string, flags: Flags, system: System): Promise<number> {
  if ([path, flags.basis, flags.start, flags.specfile].filter((input) => input === STANDARD_STREAM).length > 1) {
    throw new InputError("Only one of the model, --basis, --start and --specfile can be read from standard input");
  }
  if (flags.conflictTimeLimit !== undefined) flags = { conflict: true, ...flags };
  if (flags.keepBounds) flags = { ...flags, repair: true };
  if (flags.basisFormat && !flags.saveBasis) {
    throw new InputError("--basis-format is for --save-basis, which is missing");
  }
  const outputs = [flags.solution, flags.saveBasis, flags.report];
  const saving = outputs.some(Boolean) ? await import("./saving.ts") : null;
  saving?.checkSaving(path, flags);
  const settings = await settingsOf(flags, system);
  const { problem, hasConstantColumn } = await loadModel(path, flags, system);
  if (flags.basis) settings.basis = await loadBasis(flags.basis, problem, system);
  if (flags.start) settings.start = await loadStart(flags.start, problem, system);
  const unsuited = isRelaxed(problem) && Object.keys(flags).find((key) => OPTION_ROWS.get(key)?.forIntegers);
  if (unsuited) throw new InputError(`${spelling(unsuited)} is for a solve with integers, and this is the relaxation`);
  requireSuitedOptions(problem, settings);

  const screen = outputs.includes(STANDARD_STREAM) ? system.stderr : system.stdout;
  const failures = new Failures(),
    show = (lines: () => string[]) => failures.survive(() => printLines(screen, lines()));
  if (!flags.json) await show(() => [headline(problem)]);
  const findings = await solveWatched(problem, settings, flags, system), { result } = findings;
  if (!flags.json) await show(() => verdictLines(problem, result));
  if (saving) flags = saving.sparingStarts(result, flags, system);
  // Before any analysis, so that nothing that happens there can lose the answer.
  await saving?.save(saving.answerFiles(findings, flags, hasConstantColumn), failures, system);
  const showsAll = flags.report !== undefined || saving?.isWorkbook(flags.solution) === true;
  if (result.outcome === "infeasible" || flags.sensitivity || showsAll) {
    const wishes = { conflict: !flags.json || showsAll, ...flags };
    await (await import("./analysis.ts")).analyse(findings, settings, wishes, system);
  }
  if (!flags.json) await prepareWidths(problem.colNames, problem.rowNames);
  await show(() => flags.json ? [jsonText(findings, flags)] : detailLines(findings, flags));
  await saving?.save(saving.analysisFiles(path, findings, flags), failures, system);
  failures.throwIfAny(system);
  return OUTCOME_CODES[result.outcome];
}

async function loadModel(path: string, flags: Flags, system: System) {
  const bytes = await readInput(path, system);
  return { problem: parseProblem(bytes, path, flags, system), hasConstantColumn: announcesConstantColumn(bytes) };
}

async function solveWatched(problem: NormalProblem, base: Settings, flags: Flags, system: System): Promise<Findings> {
  const line = new ProgressLine(system.stderr, flags.progress ?? (flags.verbose ? false : undefined));
  const settings = { ...base }, history: Progress[] = [];
  if (flags.verbose) settings.onLog = (text) => (line.clear(), printLines(system.stderr, [text]));
  if (flags.report && !needsIntegers(problem) && problem.matrix.value.length <= SMALL_MATRIX) {
    settings.onIteration = (now) => history.push(now);
  }
  if (flags.report || line.enabled) {
    settings.onProgress = (progress) => {
      if (flags.report) history.push(progress);
      line.show(progress.seconds, () => progressText(progress));
    };
  }
  const { result } = await watched(system, line, (signal) => solveSteps(problem, { ...settings, signal }));
  return { problem, result, history, conflict: null, repair: null, ranges: null };
}

async function settingsOf(flags: Flags, system: System): Promise<Settings> {
  // The files of a basis and a start can be read only once the model has been.
  const { basis: _basis, start: _start, ...others } = flags;
  const options = Object.fromEntries(Object.entries(others).filter(([key]) => OPTION_ROWS.has(key)));
  if (!flags.specfile) return resolveOptions(options);
  const { optionsFromSpecfile } = await import("../compat/galahad/settings.ts");
  const bytes = await readInput(flags.specfile, system);
  const { settings, warnings } = await readFrom(flags.specfile, () => optionsFromSpecfile(bytes));
  printWarnings(system.stderr, warnings);
  return resolveOptions(options, OPTIONS, settings);
}

async function loadBasis(path: string, problem: NormalProblem, system: System): Promise<Settings["basis"]> {
  const { readBasis } = await import("../formats/basis.ts");
  return readBasis(await readInput(path, system), problem, inputName(path));
}
