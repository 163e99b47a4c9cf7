/**
 * How far an optimum is dual degenerate. Where many nonbasic variables have no reduced cost, the LP can answer a branch
 * by moving within its optimal face, so gains in the objective say little about where to branch.
 *
 * Gamrath, Berthold and Salvagnin (2020), "An exploratory computational analysis of dual degeneracy in mixed-integer
 * programming", EURO Journal on Computational Optimization 8, 241–261.
 * @module
 */
import type { Tableau } from "../../simplex/tableau.ts";
import { oneIf, type real } from "../../sparse/arrays.ts";

/** It counts from this share of the nonbasic variables on, and from this many variables of the face for each row. */
const HIGH_SHARE: real = 0.8, WIDE_FACE: real = 2.0;

/** 1 if it is not, and from 10 up if it is. */
export function measureDegeneracy(tableau: Tableau): real {
  const move = tableau.basis.move, reducedCost = tableau.duals.reducedCost, form = tableau.form;
  let movable = 0, free = 0;
  for (let j = 0; j < form.variables; j++) {
    movable += oneIf(move[j] !== 0.0);
    free += oneIf(move[j] !== 0.0 && Math.abs(reducedCost[j]) <= tableau.settings.dualTolerance);
  }
  tableau.counter.spend(2 * form.variables);
  const share = free / (movable + 1.0), width = 1.0 + free / (form.rows + 1.0);
  return (share < HIGH_SHARE ? 1.0 : 10.0 + 5e3 * (share - HIGH_SHARE)) * (width < WIDE_FACE ? 1.0 : 10.0 * width);
}
