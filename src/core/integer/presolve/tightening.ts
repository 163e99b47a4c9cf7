/**
 * Rewrites rows so that they keep every integer point and fewer fractional ones.
 *
 * In aᵀx ≤ b, let g be the greatest activity less b. An integer that leaves its worst bound by one makes the row
 * redundant if its entry is g or more, so the entry can be cut down to g. That is what shrinks a big M. And a row of
 * integers whose entries are all multiples of d can have its limits rounded to multiples of d.
 *
 * Savelsbergh (1994), ORSA Journal on Computing 6, 445–454.
 * @module
 */
import { leastWhole, nearestWhole, ROUNDING } from "../../integrality.ts";
import type { Lp } from "../../lp.ts";
import type { int, real } from "../../sparse/arrays.ts";
import type { Divisor } from "../divisor.ts";
import type { Domain } from "../domain.ts";
import { literalOf, opposite } from "../literal.ts";
import type { Rows } from "../rows.ts";

/** An entry is cut down only by more than this share, and g is trusted only to this share of itself. */
const WORTHWHILE: real = 1e-6;
/** Dividing a row by its divisor must not make its entries larger than this. */
const LARGEST_MULTIPLE: real = 1e6;
/** Just under 2⁵³, up to which every whole number is a double. */
const LARGEST_EXACT: real = 9e15;

/** Cuts down the entries of row i, if it has one limit. Says whether any changed. */
export function tightenEntries(rows: Rows, i: int, domain: Domain): boolean {
  if ((rows.lower[i] === -Infinity) === (rows.upper[i] === Infinity)) return false;
  const sign = rows.upper[i] < Infinity ? 1.0 : -1.0, limit = sign > 0.0 ? rows.upper[i] : -rows.lower[i];
  const first = rows.start[i], end = rows.start[i + 1];
  let excess = -limit, terms = Math.abs(limit), isExact = limit === nearestWhole(limit);
  for (let k = first; k < end; k++) {
    const term = Math.abs(rows.value[k]) * greatest(rows, k, sign, domain);
    excess += term;
    terms += Math.abs(term);
    isExact = isExact && term === nearestWhole(term);
  }
  if (!(excess > 0.0 && excess < Infinity)) return false;
  // Whole numbers add up without error, however large an M is among them.
  if (!(isExact && terms < LARGEST_EXACT) && ROUNDING * terms > WORTHWHILE * WORTHWHILE * excess) return false;
  let changed = false, activity = 0.0;
  for (let k = first; k < end; k++) {
    if (domain.isInteger[rows.index[k]] !== 0 && Math.abs(rows.value[k]) > (1.0 + WORTHWHILE) * excess) {
      rows.value[k] = rows.value[k] > 0.0 ? excess : -excess;
      changed = true;
    }
    activity += Math.abs(rows.value[k]) * greatest(rows, k, sign, domain);
  }
  if (changed && sign > 0.0) rows.upper[i] = activity - excess;
  else if (changed) rows.lower[i] = excess - activity;
  return changed;
}

// @inline
function greatest(rows: Rows, k: int, sign: real, domain: Domain): real {
  return -domain.least[opposite(literalOf(rows.index[k], sign * rows.value[k]))];
}

/** Divides a row of integers by its divisor and rounds its limits, which may then cross. Says whether they moved. */
export function roundLimits(rows: Rows, i: int, lp: Lp, divisor: Divisor): boolean {
  const first = rows.start[i], end = rows.start[i + 1];
  divisor.reset();
  for (let k = first; k < end && !divisor.isLost; k++) {
    if (!lp.isInteger(rows.index[k])) return false;
    divisor.include(rows.value[k]);
  }
  const d = divisor.value;
  if (d === 0.0) return false;
  for (let k = first; k < end; k++) if (Math.abs(rows.value[k]) > LARGEST_MULTIPLE * d) return false;
  for (let k = first; k < end; k++) rows.value[k] = nearestWhole(rows.value[k] / d);
  const lower = rows.lower[i] / d, upper = rows.upper[i] / d;
  if (lower > -Infinity) rows.lower[i] = leastWhole(rows.lower[i], d, d);
  if (upper < Infinity) rows.upper[i] = 0.0 - leastWhole(-rows.upper[i], d, d);
  return rows.lower[i] > lower + WORTHWHILE || rows.upper[i] < upper - WORTHWHILE;
}
