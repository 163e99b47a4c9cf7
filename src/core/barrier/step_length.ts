/**
 * How far to go along a direction, and how much of a corrector to add to it. The primal and the dual side choose apart.
 *
 * Mehrotra (1992), SIAM Journal on Optimization 2, 575–601; Colombo and Gondzio (2008), Computational Optimization and
 * Applications 41, 277–305.
 * @module
 */
import { type int, maxReal, minReal, NONE, type real, type Reals } from "../sparse/arrays.ts";
import type { Range } from "../sparse/split.ts";
import type { StandardForm } from "./standard_form.ts";

/** The product that blocks a step is left at this share of the mean, and the step is at least the rest of the way. */
const BLOCKING_SHARE: real = 0.05;
/** No step goes further than this share of the way to the boundary, so that rounding cannot cross it. */
const LONGEST_SHARE: real = 0.999999;

/** The best of four weights for a corrector, and the longest step that it allows. */
export class Weighting {
  weight: real = 0.0;
  step: real = 0.0;
  private least: real = 0.0;

  /** It weighs `change + weight·correction`, for values with the given inverses. */
  constructor(
    private readonly problem: StandardForm,
    private readonly inverse: Reals,
    private readonly change: Reals,
    private readonly correction: Reals,
  ) {}

  /** Tries weights from 1 down to `least`. */
  choose(least: real): void {
    const sides = this.problem.bySides;
    this.least = least;
    sides.run<Weighting>(this, (self, range): void => self.findRates(range));
    this.step = 0.0;
    for (let k = 0; k < 4; k++) this.consider(this.candidate(k), sides.largest(k));
  }

  private candidate(k: int): real {
    return 1.0 - (1.0 - this.least) * k / 3.0;
  }

  private findRates(range: Range): void {
    const inverse = this.inverse,
      change = this.change,
      correction = this.correction,
      firstSide = this.problem.firstSide;
    const second = this.candidate(1), third = this.candidate(2), least = this.candidate(3);
    let fullRate = 1.0, secondRate = 1.0, thirdRate = 1.0, leastRate = 1.0;
    for (let k = firstSide[range.from], end = firstSide[range.to]; k < end; k++) {
      const rate = -change[k] * inverse[k], relief = correction[k] * inverse[k];
      if (maxReal(rate, rate - relief) <= 1.0) continue;
      fullRate = maxReal(fullRate, rate - relief);
      secondRate = maxReal(secondRate, rate - second * relief);
      thirdRate = maxReal(thirdRate, rate - third * relief);
      leastRate = maxReal(leastRate, rate - least * relief);
    }
    range.found[0] = fullRate;
    range.found[1] = secondRate;
    range.found[2] = thirdRate;
    range.found[3] = leastRate;
  }

  private consider(weight: real, rate: real): void {
    if (1.0 / rate <= this.step) return;
    this.weight = weight;
    this.step = 1.0 / rate;
  }
}

/**
 * Mehrotra's step for the values on one side of the products. The partners on the other side take `partnerStep`, and
 * `mu` is the mean product after the longest steps.
 */
export function dampedStep(
  inverse: Reals,
  change: Reals,
  partner: Reals,
  partnerChange: Reals,
  partnerStep: real,
  mu: real,
): real {
  const k = blockingSide(inverse, change);
  if (k === NONE) return 1.0;
  const longest = -1.0 / (change[k] * inverse[k]), partnerAfter = partner[k] + partnerStep * partnerChange[k];
  const share = partnerAfter > 0.0 ? 1.0 - BLOCKING_SHARE * mu * inverse[k] / partnerAfter : 0.0;
  return minReal(1.0, longest * minReal(LONGEST_SHARE, maxReal(1.0 - BLOCKING_SHARE, share)));
}

/** The value that reaches zero first, or `NONE` if a full step leaves room enough. */
function blockingSide(inverse: Reals, change: Reals): int {
  const count = inverse.length;
  let blocking = NONE, fastest = 1.0 - BLOCKING_SHARE;
  for (let k = 0; k < count; k++) {
    const rate = -change[k] * inverse[k];
    if (rate <= fastest) continue;
    fastest = rate;
    blocking = k;
  }
  return blocking;
}
