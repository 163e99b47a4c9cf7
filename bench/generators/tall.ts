/**
 * Fitting problems, with far more rows than columns.
 * @module
 */
import type { Problem } from "../../src/problem/problem.ts";
import { type Chance, listOf, round } from "./chance.ts";
import { Sheet, type Term } from "./sheet.ts";

/** Fits a polynomial surface to noisy measurements so that the largest error is least. */
export function minimaxFit(chance: Chance, sampleCount: number, degree: number): Problem {
  const sheet = new Sheet(), error = sheet.addCol(1);
  const monomials = listOf(degree + 1, (p) => listOf(degree + 1 - p, (q) => ({ p, q, col: sheet.addFreeCol(0) })));
  const chebyshev = (order: number, t: number) => Math.cos(order * Math.acos(2 * t - 1));
  for (let sample = 0; sample < sampleCount; sample++) {
    const { x, y } = chance.point();
    const height = round(Math.sin(4 * x) * Math.exp(-y) + Math.abs(x - y) + 0.02 * chance.bell(), 5);
    const fit = monomials.flat().map(({ p, q, col }): Term => [col, round(chebyshev(p, x) * chebyshev(q, y), 6)]);
    sheet.addRow(height, Infinity, [...fit, [error, 1]]);
    sheet.addRow(-Infinity, height, [...fit, [error, -1]]);
  }
  return sheet.toProblem();
}

/** Fits any convex function of two variables in least absolute error: each tangent plane is below every other point. */
export function convexFit(chance: Chance, sampleCount: number): Problem {
  const sheet = new Sheet();
  const samples = listOf(sampleCount, () => {
    const x = round(chance.real(-1, 1), 3), y = round(chance.real(-1, 1), 3);
    const height = sheet.addFreeCol(0), measured = round(x * x + 2 * y * y + 0.2 * chance.bell(), 3);
    sheet.addEquation(measured, [[height, 1], [sheet.addCol(1), 1], [sheet.addCol(1), -1]]);
    return { x, y, height, slopeX: sheet.addFreeCol(0), slopeY: sheet.addFreeCol(0) };
  });
  for (const at of samples) {
    for (const other of samples.filter((sample) => sample !== at)) {
      const rise: Term[] = [[at.slopeX, other.x - at.x], [at.slopeY, other.y - at.y]];
      sheet.addRow(-Infinity, 0, [[at.height, 1], ...rise, [other.height, -1]]);
    }
  }
  return sheet.toProblem();
}
