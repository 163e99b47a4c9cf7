/**
 * The validation of options that depends on the problem.
 * @module
 */
import { requireBasisSize } from "../problem/basis.ts";
import { optionError } from "../problem/errors.ts";
import { needsIntegers } from "../problem/integers.ts";
import type { NormalProblem } from "../problem/problem.ts";
import type { Settings } from "./options.ts";

/** Refuses an option that does not fit this problem, or could have no effect on it. */
export function requireSuitedOptions(
  problem: NormalProblem,
  { basis, start }: Pick<Settings, "basis" | "start">,
): void {
  if (!needsIntegers(problem)) {
    if (start) throw optionError("start", 'is for a solve with integers, and a linear program starts from a "basis"');
    if (basis) requireBasisSize(basis, problem.rowLower.length, problem.cost.length);
  } else if (basis) {
    throw optionError(
      "basis",
      'is for a linear program; a solve with integers starts from a point, given as "start". To solve the relaxation from a basis, read the model without its integers',
    );
  } else if (start && start.length !== problem.cost.length) {
    throw optionError("start", `must have length ${problem.cost.length} (one for each cost), received ${start.length}`);
  }
}
