/**
 * What keeps a basis from being optimal.
 * @module
 */
import type { ExactBasis, Move } from "./basis.ts";
import { productWork, type Steps } from "./meter.ts";
import { bitLength, sign } from "./numbers/integers.ts";

/** A move that is called for. */
export interface Violation extends Move {
  /** The binary exponent of the violation in the problem's own units, to within a few. */
  exponent: number;
}

/** The basic variables that are outside their bounds, in order. */
export function* primalViolations(basis: ExactBasis): Steps<Violation[]> {
  const { form, basic, meter } = basis, { numerators, denominator } = yield* basis.values();
  const bits = bitLength(denominator * form.boundScale), found: Violation[] = [];
  for (const variable of basic) {
    for (const [bound, direction] of [[form.lower[variable], 1], [form.upper[variable], -1]] as const) {
      const gap = bound === null ? 0n : bound * denominator - numerators[variable];
      if (sign(gap) !== direction) continue;
      found.push({ variable, direction, exponent: bitLength(gap) - bits - bitLength(form.scale[variable]) });
    }
    if (meter.spend(5 * productWork(bits))) yield;
  }
  return found;
}

/** The nonbasic variables that can move so as to lower the objective, in order. */
export function* dualViolations(basis: ExactBasis): Steps<Violation[]> {
  const { form, meter } = basis, { numerators, denominator } = yield* basis.reducedCosts();
  const bits = bitLength(denominator * form.costScale), found: Violation[] = [];
  for (let variable = 0; variable < numerators.length; variable++) {
    const reducedCost = numerators[variable], direction = -sign(reducedCost);
    if (!basis.canMove(variable, direction)) continue;
    found.push({ variable, direction, exponent: bitLength(reducedCost * form.scale[variable]) - bits });
    if (meter.spend(5 * productWork(bits))) yield;
  }
  return found;
}

/** The first of the largest. There must be one. */
export function worst(violations: Violation[]): Violation {
  return violations.reduce((worst, violation) => violation.exponent > worst.exponent ? violation : worst);
}
