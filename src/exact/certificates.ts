/**
 * Exact certificates from rounded ones. Given the basis, a Farkas vector is fixed by its weights on the basic variables
 * and a ray by its nonbasic entries, most often a single one. Those are taken as they are, and the rest is solved for.
 * @module
 */
import type { NormalProblem } from "../problem/problem.ts";
import type { ExactBasis } from "./basis.ts";
import { boundAhead } from "./form.ts";
import { zeros } from "./linear/lines.ts";
import { productWork, type Steps } from "./meter.ts";
import { type Fractions, fromDoubles } from "./numbers/fractions.ts";
import { bitLength, sign } from "./numbers/integers.ts";
import type { Violation } from "./violations.ts";

/** A sum this much smaller than its terms is taken for a rounded 0. */
const CANCELLATION = 1e-9;

/** The Farkas combination that the rounded one stands for, if that is a proof. */
export function* exactFarkas(
  { matrix: { start, index, value } }: NormalProblem,
  basis: ExactBasis,
  violations: Violation[],
  rounded: Float64Array,
): Steps<Fractions | null> {
  const { form: { cols, scale, lower, upper }, meter } = basis, weights = new Float64Array(scale.length);
  for (const { variable: j, direction } of violations) {
    let weight = j < cols ? 0 : rounded[j - cols], terms = 0;
    for (let k = start[j]; j < cols && k < start[j + 1]; k++) {
      weight -= value[k] * rounded[index[k]];
      terms += Math.abs(value[k] * rounded[index[k]]);
    }
    if (weight * direction > CANCELLATION * terms) weights[j] = weight;
  }
  const { numerators } = yield* fromDoubles(weights, meter);
  const farkas = yield* basis.combineRows(numerators.map((weight, j) => weight * basis.form.largestScale / scale[j]));
  const work = 2 * productWork(bitLength(farkas.denominator));
  let least = 0n;
  for (const [j, weight] of farkas.numerators.entries()) {
    const bound = weight > 0n ? lower[j] : weight < 0n ? upper[j] : 0n;
    if (bound === null) return null;
    least += weight * bound;
    if (meter.spend(work)) yield;
  }
  return least > 0n ? farkas : null;
}

/** The ray that the rounded one stands for, if it improves the objective and meets no bound. */
export function* exactRay(
  { matrix: { start, index, value } }: NormalProblem,
  basis: ExactBasis,
  violations: Violation[],
  rounded: Float64Array,
): Steps<Fractions | null> {
  const { form: { cols, scale }, meter } = basis;
  const rates = new Float64Array(scale.length), terms = new Float64Array(scale.length);
  rates.set(rounded);
  for (let j = 0; j < cols; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      rates[cols + index[k]] += value[k] * rounded[j];
      terms[cols + index[k]] += Math.abs(value[k] * rounded[j]);
    }
  }
  const { numerators } = yield* fromDoubles(rates, meter), nonbasic = zeros(scale.length);
  for (const { variable: j, direction } of violations) {
    if (rates[j] * direction > CANCELLATION * terms[j]) nonbasic[j] = numerators[j] * scale[j];
  }
  const ray = yield* basis.complete(nonbasic);
  const unblocked = ray.numerators.every((rate, j) => boundAhead(basis.form, j, sign(rate)) === null);
  // Only variables that lower the objective were moved, so it falls if any was.
  return unblocked && nonbasic.some((rate) => rate !== 0n) ? ray : null;
}
