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
import type { Lp } from "../../lp.ts";
import { type int, NONE, type real } from "../../sparse/arrays.ts";
import type { Divisor } from "../divisor.ts";
import type { Domain } from "../domain.ts";
import { literalOf, opposite } from "../literal.ts";
import { isExact, nearestWhole, roundDown, roundUp } from "../margins.ts";
import type { Rows } from "../rows.ts";
import { MOST_ALLOWANCE, MOST_ERROR, ROUNDING } from "../tolerances.ts";
import type { Choices } from "./choices.ts";

/** An entry is cut down, or a limit counts as moved, only by more than this share. */
const WORTHWHILE: real = 1e-6;
/** Dividing a row by its divisor must not make its entries larger than this. */
const LARGEST_MULTIPLE: real = 1e6;

/**
 * Cuts down the entries of row i by the global bounds, if it has one limit. Says whether any changed. With `choices` it
 * may find that the row cannot be violated, and then takes its limit away.
 */
export function tightenEntries(rows: Rows, i: int, domain: Domain, choices: Choices | null = null): boolean {
  if ((rows.lower[i] === -Infinity) === (rows.upper[i] === Infinity)) return false;
  const sign = rows.upper[i] < Infinity ? 1.0 : -1.0, limit = sign > 0.0 ? rows.upper[i] : -rows.lower[i];
  const first = rows.start[i], end = rows.end[i], margins = rows.margins;
  const saving = choices !== null ? choices.saving(i, sign, domain) : 0.0;
  let excess = -limit - saving, terms = Math.abs(limit), leeway = 0.0, isWholeRow = isExact(limit);
  for (let k = first; k < end; k++) {
    const worst = worstLiteral(rows, k, sign),
      weight = Math.abs(rows.value[k]),
      term = -weight * domain.globalBound[worst];
    excess += term;
    terms += Math.abs(term);
    leeway += weight * domain.globalLeeway[worst];
    isWholeRow = isWholeRow && isExact(term);
  }
  // Whole numbers add up without error, however large an M is among them.
  const error = isWholeRow && isExact(terms) ? 0.0 : ROUNDING * terms;
  const allowance = margins.allowance[i] + leeway + error;
  if (saving > 0.0 && excess + error <= 0.0) {
    rows.lower[i] = -Infinity;
    rows.upper[i] = Infinity;
    return true;
  }
  if (!(excess < Infinity && MOST_ALLOWANCE * excess > allowance && MOST_ERROR * excess > error)) return false;
  let changed = false, activity = -saving;
  for (let k = first; k < end; k++) {
    const j = rows.index[k], isShared = saving > 0.0 && sign * rows.value[k] > 0.0 && choices!.choiceOf[j] !== NONE;
    if (domain.isInteger[j] !== 0 && !isShared && Math.abs(rows.value[k]) > (1.0 + WORTHWHILE) * excess) {
      rows.value[k] = rows.value[k] > 0.0 ? excess : -excess;
      changed = true;
    }
    activity -= Math.abs(rows.value[k]) * domain.globalBound[worstLiteral(rows, k, sign)];
  }
  if (!changed) return false;
  if (sign > 0.0) rows.upper[i] = activity - excess;
  else rows.lower[i] = excess - activity;
  margins.set(i, margins.error[i] + error, allowance);
  return true;
}

/** The literal whose bound gives entry k its greatest term. */
// @inline
function worstLiteral(rows: Rows, k: int, sign: real): int {
  return opposite(literalOf(rows.index[k], sign * rows.value[k]));
}

/** Divides a row of integers by its divisor and rounds its limits, which may then cross. Says whether they moved. */
export function roundLimits(rows: Rows, i: int, lp: Lp, divisor: Divisor): boolean {
  const first = rows.start[i], end = rows.end[i];
  divisor.reset();
  for (let k = first; k < end && !divisor.isLost; k++) {
    if (!lp.isInteger(rows.index[k])) return false;
    divisor.include(rows.value[k]);
  }
  const d = divisor.value, allowance = rows.margins.allowance[i];
  if (d === 0.0 || allowance > MOST_ALLOWANCE * d) return false;
  for (let k = first; k < end; k++) if (Math.abs(rows.value[k]) > LARGEST_MULTIPLE * d) return false;
  for (let k = first; k < end; k++) rows.value[k] = nearestWhole(rows.value[k] / d);
  const lower = rows.lower[i] / d, upper = rows.upper[i] / d;
  rows.lower[i] = roundUp(lower, allowance / d);
  rows.upper[i] = roundDown(upper, allowance / d);
  rows.margins.set(i, 0.0, 0.0);
  return rows.lower[i] > lower + WORTHWHILE || rows.upper[i] < upper - WORTHWHILE;
}
