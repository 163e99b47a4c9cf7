/**
 * GALAHAD's print levels, each of which adds to those below it.
 * @module
 */
import type { NormalProblem } from "../../problem/problem.ts";
import type { Iteration } from "../../solve/options.ts";
import type { Steps } from "../../runtime/steps.ts";
import type { Inform, LpaResult } from "./calls.ts";
import { type Control, unquote } from "./control.ts";

const LEVEL = { summary: 1, pivots: 2, calls: 5, problem: 20, solution: 100 };
const VALUES_PER_LINE = 5;
/** A long listing pauses this often, so that a slow reader can hold it back. */
const LINES_PER_STEP = 2000;

const PIVOT_COLUMNS: [title: string, width: number, cell: (entry: Iteration) => string | number][] = [
  ["iter", 7, (entry) => entry.iterations],
  ["phase", 15, (entry) => entry.phase],
  ["enters", 8, (entry) => entry.entering],
  ["leaves", 8, (entry) => entry.leaving],
  ["objective", 17, (entry) => entry.objective.toExponential(8)],
  ["infeasibility", 14, (entry) => entry.infeasibility.toExponential(2)],
  ["pivot", 10, (entry) => entry.pivot.toExponential(2)],
  ["LU size", 9, (entry) => entry.factorEntries],
  ["growth", 9, (entry) => entry.factorGrowth.toExponential(1)],
  ["LUs", 5, (entry) => entry.factorizations],
  ["seconds", 9, (entry) => entry.seconds.toFixed(3)],
];

export class Log {
  private readonly prefix: string;

  constructor(private readonly control: Control, private readonly onLog: (line: string) => void) {
    this.prefix = unquote(control.prefix);
  }

  private shows(level: number): boolean {
    return this.control.out > 0 && this.control.print_level >= level;
  }

  private print(line: string): void {
    this.onLog(this.prefix + line);
  }

  error(line: string): void {
    if (this.control.error > 0 && this.control.print_level >= LEVEL.summary) this.print(line);
  }

  notice(line: string): void {
    if (this.shows(LEVEL.summary)) this.print(line);
  }

  trace(line: string): void {
    if (this.shows(LEVEL.calls)) this.print(line);
  }

  summary({ status, message, obj, iter, time }: Inform): void {
    if (status !== 0) return this.error(`LPA status ${status}: ${message}`);
    this.notice(`LPA status 0: objective ${obj} after ${iter} iterations`);
    this.notice(
      `LPA time: ${time.clock_total.toFixed(3)} s, of which ${time.clock_preprocess.toFixed(3)} s preprocessing`,
    );
  }

  /** What logs the pivots from `start_print` to `stop_print`, if they are wanted at all. */
  pivots(): ((entry: Iteration) => void) | undefined {
    if (!this.shows(LEVEL.pivots)) return undefined;
    const first = this.control.start_print, last = this.control.stop_print < 0 ? Infinity : this.control.stop_print;
    let hasTitles = false;
    return (entry) => {
      if (entry.iterations < first || entry.iterations > last) return;
      if (!hasTitles) this.print(PIVOT_COLUMNS.map(([title, width]) => title.padStart(width)).join(" "));
      hasTitles = true;
      this.print(PIVOT_COLUMNS.map(([, width, cell]) => String(cell(entry)).padStart(width)).join(" "));
    };
  }

  *problem({ cost, offset, matrix, rowLower, rowUpper, colLower, colUpper }: NormalProblem): Steps<void> {
    if (!this.shows(LEVEL.problem)) return;
    this.print(`n = ${cost.length}, m = ${rowLower.length}, f = ${offset}, A by columns from 0`);
    yield* this.arrays({ g: cost, A_ptr: matrix.start, A_row: matrix.index, A_val: matrix.value });
    yield* this.arrays({ c_l: rowLower, c_u: rowUpper, x_l: colLower, x_u: colUpper });
  }

  *solution({ x, c, y, z, x_stat, c_stat, farkas, ray }: LpaResult): Steps<void> {
    if (this.shows(LEVEL.solution)) yield* this.arrays({ x, c, y, z, x_stat, c_stat, farkas, ray });
  }

  private *arrays(arrays: Record<string, Float64Array | Int32Array | null>): Steps<void> {
    for (const [name, values] of Object.entries(arrays)) {
      for (let k = 0, lines = 1; values !== null && k < values.length; k += VALUES_PER_LINE, lines++) {
        this.print(`${name}[${k}..] = ${values.subarray(k, k + VALUES_PER_LINE).join(" ")}`);
        if (lines % LINES_PER_STEP === 0) yield;
      }
    }
  }
}
