/**
 * A column without cost that can go to infinity with no row in its way can satisfy all its rows, so they go with it.
 *
 * Undo: the column starts at its bound, if it has one, and moves just far enough. It then takes the place in the basis
 * of the row that it satisfied last. All the duals are zero.
 * @module
 */
import { roundUp } from "../../integer/margins.ts";
import { ROUNDING } from "../../integer/tolerances.ts";
import { anchor, BasisStatus, valueAt } from "../../basis_status.ts";
import { type int, NONE, oneIf, type real } from "../../sparse/arrays.ts";
import type { WorkingSolution } from "../working_solution.ts";
import type { Archive } from "../archive.ts";
import type { WorkingProblem } from "../working_problem.ts";
import { isInteger } from "../integers.ts";
import { Step } from "../journal.ts";
import { dropRow } from "./redundant_row.ts";

export function removeUnlimitedColumn(problem: WorkingProblem, j: int, direction: real): void {
  const cols = problem.cols;
  problem.removeCol(j);
  problem.journal.pushReal(direction);
  problem.journal.pushInt(oneIf(isInteger(problem, j)));
  problem.journal.record(Step.UnlimitedColumn, j);
  for (let k = cols.start[j], end = cols.end(j); k < end; k++) dropRow(problem, cols.index[k]);
}

export function undoUnlimitedColumn(archive: Archive, j: int, solution: WorkingSolution): void {
  const rows = archive.rows, cols = archive.cols, direction = archive.journal.readReal();
  const whole = archive.journal.readInt() === 1, rest = anchor(cols.lower[j], cols.upper[j]);
  let x = valueAt(rest, cols.lower[j], cols.upper[j]), deciding = NONE;
  for (let k = cols.start[j], end = cols.end(j); k < end; k++) {
    const i = cols.index[k], entry = cols.value[k];
    const others = solution.rows.value[i], size = Math.abs(entry);
    let needed = ((entry * direction > 0.0 ? rows.lower[i] : rows.upper[i]) - others) / entry;
    if (whole) needed = direction * roundUp(direction * needed, ROUNDING * Math.abs(others) / size);
    if (direction * needed > direction * x) {
      x = needed;
      deciding = i;
    }
  }
  solution.cols.set(j, deciding === NONE ? rest : BasisStatus.Basic, x, 0.0);
  cols.addTo(j, x, solution.rows.value);
  if (deciding === NONE || whole) return;
  solution.rows.setStatus(deciding, anchor(rows.lower[deciding], rows.upper[deciding]));
}
