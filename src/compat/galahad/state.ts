/**
 * The state behind one GALAHAD handle, and the order of a solve. `Lpa` runs its steps at once, and the server in slices.
 * @module
 */
import type { Basis } from "../../problem/basis.ts";
import { InputError, OutOfMemoryError } from "../../problem/errors.ts";
import { describe, rejectUnknownKeys } from "../../problem/names.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { Settings } from "../../solve/options.ts";
import { solveSteps } from "../../solve/solve.ts";
import type { Steps } from "../../runtime/steps.ts";
import type { GeneratedFile, Inform, LpaOptions, LpaResult, LpaStatus, LpaStructure, LpaValues } from "./calls.ts";
import { type Control, defaultControl, mergeControl } from "./control.ts";
import { generateFile, readStart, requestedFormats } from "./files.ts";
import { Log } from "./log.ts";
import { type Pattern, readPattern } from "./pattern.ts";
import { blankInform, blankResult, recordSolve, recordStatus, toLpaResult } from "./report.ts";
import { settingsFromControl } from "./settings.ts";
import { parseSpecfile } from "./specfile.ts";
import { warmBasis } from "./statuses.ts";
import { Stopwatch } from "./stopwatch.ts";
import { findCrossedBounds, mergeCloseBounds, readValues } from "./values.ts";

/** A call that the manual does not allow at this point. */
export class CallOrderError extends InputError {}

/** Who hears of a call's progress, and who may stop it. */
export type Listeners =
  & Required<Pick<LpaOptions, "onLog">>
  & Pick<LpaOptions, "onFile">
  & Partial<Pick<Settings, "signal" | "onProgress">>;

const STRUCTURE_FIELDS = "control n m A_type A_ne A_row A_col A_ptr".split(" ");
const VALUE_FIELDS = "g f A_val c_l c_u x_l x_u x_stat c_stat x y z n m a_ne".split(" ");
/** GALAHAD's status for a file that could not be written. */
const FILE_FAILED = -22;

export class LpaState {
  readonly control: Control = defaultControl();
  private inform: Inform = blankInform();
  private pattern: Pattern | undefined;
  private lastBasis: Basis | undefined;

  readSpecfile(source: string | Uint8Array): { control: Control; warnings: string[] } {
    const { control, warnings } = parseSpecfile(source);
    return { control: this.resetControl(control).control, warnings };
  }

  resetControl(changes: Partial<Control>): LpaStatus & { control: Control } {
    mergeControl(changes, this.control);
    return { status: 0, message: "The controls are set", control: { ...this.control } };
  }

  /** A structure that is refused leaves the one before it in place. */
  import(structure: LpaStructure, { onLog }: Listeners): LpaStatus {
    requireFields(structure, STRUCTURE_FIELDS, "import");
    mergeControl(structure.control ?? {}, this.control);
    const inform = this.inform = blankInform();
    try {
      this.pattern = readPattern(structure, this.control.f_indexing ? 1 : 0);
      this.lastBasis = undefined;
      inform.message = "The structure is imported";
    } catch (error) {
      recordStatus(failure(error), inform);
      new Log(this.control, onLog).summary(inform);
    }
    return { status: inform.status, message: inform.message };
  }

  *solve(values: LpaValues, listeners: Listeners): Steps<LpaResult> {
    const pattern = this.pattern;
    if (pattern === undefined) throw new CallOrderError("Cannot solve: no import has succeeded yet");
    requireFields(values, VALUE_FIELDS, "solve");
    const log = new Log(this.control, listeners.onLog), files: GeneratedFile[] = [];
    const inform = this.inform = blankInform(), stopwatch = new Stopwatch(inform);
    log.trace("LPA: entering solve_lp");
    let result: LpaResult;
    try {
      const problem = readValues(values, pattern, this.control.infinity);
      stopwatch.stop();
      files.push(...this.generateFiles(problem, values, pattern, log, listeners));
      yield* log.problem(problem);
      stopwatch.start();
      const basis = this.control.warm_start ? warmBasis(values, pattern, problem, this.lastBasis) : undefined;
      result = yield* this.optimize(problem, basis, log, listeners, stopwatch);
    } catch (error) {
      result = failure(error);
    }
    stopwatch.stop();
    recordStatus(result, inform);
    log.summary(inform);
    yield* log.solution(result);
    log.trace("LPA: leaving solve_lp");
    return { ...result, files };
  }

  information(): Inform {
    const { RINFO, time, rpd_inform } = this.inform;
    return { ...this.inform, RINFO: RINFO.slice(), time: { ...time }, rpd_inform: { ...rpd_inform } };
  }

  private *optimize(
    problem: NormalProblem,
    basis: Basis | undefined,
    log: Log,
    { signal, onProgress }: Listeners,
    stopwatch: Stopwatch,
  ): Steps<LpaResult> {
    const crossed = findCrossedBounds(problem, this.control.identical_bounds_tol);
    if (crossed !== undefined) return blankResult("inconsistent_bounds", crossed);
    const merged = mergeCloseBounds(this.control.identical_bounds_tol, problem);
    if (merged > 0) log.notice(`LPA: merged ${merged} pairs of nearly equal bounds`);

    stopwatch.markPreprocessed();
    const forThisCall = { basis, signal, onProgress, onIteration: log.pivots(), measureCpu: true };
    const solved = yield* solveSteps(problem, { ...settingsFromControl(this.control), ...forThisCall });
    if (solved.statistics.dualized) log.notice("LPA: worked on the dual problem");
    for (const remedy of solved.statistics.remedies) log.notice(`LPA: recovered from numerical trouble: ${remedy}`);
    recordSolve(problem, solved, basis !== undefined, this.inform);
    this.lastBasis = solved.result.basis;
    return toLpaResult(problem, solved.result);
  }

  private generateFiles(
    problem: NormalProblem,
    values: LpaValues,
    pattern: Pattern,
    log: Log,
    { onFile }: Listeners,
  ): GeneratedFile[] {
    const files: GeneratedFile[] = [];
    for (const format of requestedFormats(this.control)) {
      const start = readStart(values, pattern);
      try {
        const file = generateFile(problem, start, format, this.control, log);
        files.push(file);
        onFile?.(file);
      } catch (error) {
        if (format === "qplib") this.inform.rpd_inform.status = FILE_FAILED;
        log.error(`LPA: cannot write the ${format.toUpperCase()} file: ${error}`);
      }
    }
    return files;
  }
}

function requireFields(given: unknown, known: readonly string[], call: string): void {
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw new InputError(`Cannot ${call}: expected an object with ${known.join(", ")}, received ${describe(given)}`);
  }
  rejectUnknownKeys(given, known, `${call} argument`);
}

/** The two errors that the manual has a status for become results. */
function failure(error: unknown): LpaResult {
  if (error instanceof InputError) return blankResult("invalid_input", error.message);
  if (error instanceof OutOfMemoryError) return blankResult("out_of_memory", error.message);
  throw error;
}
