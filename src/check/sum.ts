/**
 * Sums of products in twice the working precision, so that terms which cancel cost no digits.
 *
 * Dekker (1971), Numerische Mathematik 18, 224–242; Ogita, Rump and Oishi (2005), SIAM Journal on Scientific
 * Computing 26, 1955–1988.
 * @module
 */

/** 2²⁷ + 1, which splits a double into halves whose products are exact. */
const SPLITTER = 134217729;

/** What rounding loses of a·b and of adding that to `sum`. The exact result is `sum + a * b` plus this. */
export function errorOfAdding(sum: number, a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a), aLow = a - aHigh;
  const bHigh = SPLITTER * b - (SPLITTER * b - b), bLow = b - bHigh;
  const product = a * b, productError = aLow * bLow - (product - aHigh * bHigh - aLow * bHigh - aHigh * bLow);
  const total = sum + product, taken = total - sum;
  return sum - (total - taken) + (product - taken) + productError;
}

/** start + a·b, rounded once. */
export function accurateDot(a: Float64Array, b: Float64Array, start = 0): number {
  let sum = start, error = 0;
  for (let k = 0; k < a.length; k++) {
    if (a[k] === 0 || b[k] === 0) continue;
    error += errorOfAdding(sum, a[k], b[k]);
    sum += a[k] * b[k];
  }
  return Number.isFinite(error) ? sum + error : sum;
}
