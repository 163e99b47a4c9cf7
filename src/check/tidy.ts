/**
 * Reads tiny entries as the zeros that they stand for. A solver may leave 1e-13 for 0. A row with no other terms would
 * then fail, because its violation is judged relative to the size of its terms.
 *
 * Nothing here needs to be trusted. What comes out is only another vector, next to the given one, and it is judged by
 * the same rule.
 * @module
 */
import { type Conditions, largestCoefficientsIn } from "./conditions.ts";
import { Residuals, type Standard } from "./residuals.ts";
import { LARGE, ROUNDING } from "./tolerances.ts";

/** Zeroing an entry can make another row fail. An interior point takes up to a dozen rounds to settle. */
const ROUNDS = 16;

/** The residuals of a vector as given or, if only that passes, without some tiny entries. */
export function bestResiduals(conditions: Conditions, standard: Standard, given: Float64Array): Residuals {
  const residuals = new Residuals(conditions, standard, given);
  return residuals.fault?.inRow ? tidiedResiduals(residuals).next().value ?? residuals : residuals;
}

/** The readings that pass: without the tiny entries of the rows that fail, and without all of them. */
export function* tidiedResiduals(given: Residuals): Generator<Residuals, undefined> {
  const passes = (residuals: Residuals | undefined): residuals is Residuals =>
    residuals !== undefined && !residuals.fault && isNear(residuals, given);
  let residuals: Residuals | undefined = given;
  for (let round = 0; round < ROUNDS && residuals?.fault?.inRow; round++) {
    const inFailingRow: Float64Array = largestCoefficientsIn(residuals.conditions, residuals.failingRows);
    residuals = withoutTinyEntries(residuals, (k) => inFailingRow[k] > 0);
    if (passes(residuals)) yield residuals;
  }
  residuals = withoutTinyEntries(given, () => true);
  if (passes(residuals)) yield residuals;
}

/** An entry is tiny if all its terms are within the standard's share of 1. Returns nothing if none of the chosen is. */
function withoutTinyEntries(residuals: Residuals, isChosen: (entry: number) => boolean): Residuals | undefined {
  const { conditions, standard, vector, scales } = residuals;
  const tidy = vector.map((entry, k) =>
    isChosen(k) && Math.abs(entry) * scales.magnification[k] <= standard.share ? 0 : entry
  );
  return tidy.some((entry, k) => entry !== vector[k]) ? new Residuals(conditions, standard, tidy, scales) : undefined;
}

/** Whether no row has lost more than its terms could have earned, as thousands of tiny entries together might. */
function isNear(tidy: Residuals, { product, standard }: Residuals): boolean {
  return product.terms.every((terms, row) =>
    terms - tidy.product.terms[row] <= standard.tolerance * LARGE + ROUNDING * terms
  );
}
