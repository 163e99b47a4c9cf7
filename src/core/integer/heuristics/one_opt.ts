/**
 * Improves a whole point by moving one integer at a time, the dearest first, as far as its bounds and the rows allow.
 * Rounding and feasibility jump stop at any point that holds, which in a packing model may be nearly empty.
 *
 * Berthold (2006), "Primal Heuristics for Mixed Integer Programs", ch. 4.
 * @module
 */
import type { Lp } from "../../lp.ts";
import { Arena } from "../../sparse/arena.ts";
import { type int, maxReal, minReal, type real, type Reals, reals } from "../../sparse/arrays.ts";
import type { WorkCounter } from "../../work_counter.ts";

/** In place of a sort, each pass takes the costs down to this share of the last pass's, and the last takes the rest. */
const PASS_SHARE: real = 0.8;
const PASSES: int = 12;

export function improveByOneOpt(lp: Lp, x: Reals, counter: WorkCounter): void {
  const scratch = Arena.temporary(), activity = reals(lp.rows), isInteger = lp.integrality!.isInteger;
  let above = Infinity, largest = 0.0;
  for (let j = 0; j < lp.cols; j++) {
    lp.matrix.addTo(j, x[j], activity);
    if (isInteger[j] !== 0) largest = maxReal(largest, Math.abs(lp.cost[j]));
  }
  for (let pass = 1; pass <= PASSES; pass++) {
    const least = pass === PASSES ? 0.0 : PASS_SHARE * minReal(above, largest);
    for (let j = 0; j < lp.cols; j++) {
      const size = Math.abs(lp.cost[j]);
      if (isInteger[j] !== 0 && size > least && size <= above) move(lp, j, x, activity);
    }
    above = least;
  }
  counter.spend(3 * lp.matrix.entries + PASSES * lp.cols);
  scratch.free();
}

function move(lp: Lp, j: int, x: Reals, activity: Reals): void {
  const matrix = lp.matrix, direction = lp.cost[j] < 0.0 ? 1.0 : -1.0, whole = Math.floor(x[j] + 0.5);
  let room = direction > 0.0 ? lp.colUpper[j] - whole : whole - lp.colLower[j];
  for (let k = matrix.start[j]; k < matrix.start[j + 1] && room >= 1.0; k++) {
    const i = matrix.index[k], rate = direction * matrix.value[k];
    room = minReal(room, ((rate > 0.0 ? lp.rowUpper[i] : lp.rowLower[i]) - activity[i]) / rate);
  }
  if (!(room >= 1.0 && room < Infinity)) return;
  x[j] += direction * Math.floor(room);
  matrix.addTo(j, direction * Math.floor(room), activity);
}
