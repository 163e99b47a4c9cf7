/**
 * Reads tiny items as the zeros that they stand for. A solver leaves 1e-13 for 0, and a line that has no other terms is
 * held to the size of those.
 *
 * Nothing here needs to be trusted. What comes out is only another vector, next to the given one, and it is judged by
 * the same rule.
 * @module
 */
import { type Conditions, largestEntriesIn } from "./conditions.ts";
import { Fit, type Standard } from "./fit.ts";
import { LARGE, ROUNDING } from "./tolerances.ts";

/** Zeroing an item can make another line fail. An interior point takes up to a dozen rounds to settle. */
const ROUNDS = 16;

/** The fit of a vector as given or, if only that passes, without some tiny items. */
export function bestFit(conditions: Conditions, standard: Standard, given: Float64Array): Fit {
  const fit = new Fit(conditions, standard, given);
  return fit.fault?.inLine ? tidyFits(fit).next().value ?? fit : fit;
}

/** The readings that pass: without the tiny items of the lines that fail, and without all of them. */
export function* tidyFits(given: Fit): Generator<Fit, undefined> {
  const passes = (fit: Fit | undefined): fit is Fit => fit !== undefined && !fit.fault && isNear(fit, given);
  let fit: Fit | undefined = given;
  for (let round = 0; round < ROUNDS && fit?.fault?.inLine; round++) {
    const inFailingLine: Float64Array = largestEntriesIn(fit.conditions, fit.failingLines);
    fit = withoutTinyItems(fit, (k) => inFailingLine[k] > 0);
    if (passes(fit)) yield fit;
  }
  fit = withoutTinyItems(given, () => true);
  if (passes(fit)) yield fit;
}

/** An item is tiny if all its terms are within the standard's share of 1. Returns nothing if none of the chosen is. */
function withoutTinyItems(fit: Fit, isChosen: (item: number) => boolean): Fit | undefined {
  const { conditions, standard, vector, scales } = fit;
  const tidy = vector.map((item, k) =>
    isChosen(k) && Math.abs(item) * scales.magnification[k] <= standard.share ? 0 : item
  );
  return tidy.some((item, k) => item !== vector[k]) ? new Fit(conditions, standard, tidy, scales) : undefined;
}

/** Whether no line has lost more than its terms could have earned, as thousands of tiny items together might. */
function isNear(tidy: Fit, { product, standard }: Fit): boolean {
  return product.terms.every((terms, line) =>
    terms - tidy.product.terms[line] <= standard.tolerance * LARGE + ROUNDING * terms
  );
}
