/**
 * Keeps a problem with integers apart from its relaxation: in the options that each takes, and in what its result says.
 * @module
 */
import { optionError } from "../../problem/errors.ts";
import { isRelaxed, needsIntegers } from "../../problem/integers.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { Settings } from "../options.ts";
import type { Result } from "../result.ts";

/** Refuses an option that could have no effect on this problem. */
export function requireSuitedOptions(problem: NormalProblem, { basis, start }: Settings): void {
  if (!needsIntegers(problem)) {
    if (start) throw optionError("start", 'is for a solve with integers, and a linear program starts from a "basis"');
  } else if (basis) {
    throw optionError(
      "basis",
      'is for a linear program; a solve with integers starts from a point, given as "start". To solve the relaxation from a basis, read the model without its integers',
    );
  } else if (start && start.length !== problem.cost.length) {
    throw optionError("start", `must have length ${problem.cost.length} (one for each cost), received ${start.length}`);
  }
}

/** Marks the result if it is that of a relaxation, so that it cannot pass for an answer to the problem itself. */
export function noteRelaxation(problem: NormalProblem, result: Result): Result {
  if (!isRelaxed(problem) || result.relaxed) return result;
  result.relaxed = true;
  result.message += ". This is the relaxation: integer variables were allowed to be fractional (relax: true)";
  return result;
}
