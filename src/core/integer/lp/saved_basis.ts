/**
 * A basis in a form that outlasts changes of the LP's rows. The first word says how many cuts there had been. Then come
 * two bits for each of the problem's variables, and one for each number of a cut, which is set if that cut is tight.
 * @module
 */
import { BasisStatus } from "../../basis_status.ts";
import { type byte, type int, type Ints, lowestBit } from "../../sparse/arrays.ts";
import type { NodeLp } from "./node_lp.ts";

export function basisWords(lp: NodeLp): int {
  return firstCutWord(lp) + ((lp.cuts.end - lp.cuts.first) >> 5) + 1;
}

// @inline
function firstCutWord(lp: NodeLp): int {
  return ((lp.tableau.form.cols + lp.cuts.first) >> 4) + 2;
}

export function saveBasis(lp: NodeLp, words: Ints, first: int): void {
  const status = lp.tableau.basis.status, cols = lp.tableau.form.cols, rows = lp.cuts.first;
  const cutWords = first + firstCutWord(lp), end = first + basisWords(lp);
  words[first] = lp.cuts.made;
  for (let w = first + 1; w < end; w++) words[w] = 0;
  for (let j = 0; j < cols + rows; j++) words[first + 1 + (j >> 4)] |= (status[j] as int) << (2 * (j & 15));
  for (let slot = rows; slot < lp.count; slot++) {
    const cut = lp.rowAt[slot] - rows;
    if (status[cols + slot] !== BasisStatus.Basic) words[cutWords + (cut >> 5)] |= 1 << (cut & 31);
  }
  lp.tableau.counter.spend(status.length);
}

/**
 * Brings back the cuts that were tight. If one has gone for good, the present basis is the better start, and stays. The
 * variables that are basic in both bases keep their positions, and with them their edge weights.
 */
export function restoreBasis(lp: NodeLp, words: Ints, first: int): void {
  const hasAll = wantTightCuts(lp, words, first);
  lp.exchangeRows();
  if (!hasAll) return;
  const tableau = lp.tableau, basis = tableau.basis, status = basis.status, wanted = lp.wantedStatus;
  const cols = tableau.form.cols, rows = lp.cuts.first, cutWords = first + firstCutWord(lp);
  for (let j = 0; j < cols + rows; j++) wanted[j] = ((words[first + 1 + (j >> 4)] >>> (2 * (j & 15))) & 3) as byte;
  for (let slot = rows; slot < tableau.form.rows; slot++) {
    const cut = slot < lp.count ? lp.rowAt[slot] - rows : 0;
    const isTight = slot < lp.count && ((words[cutWords + (cut >> 5)] >>> (cut & 31)) & 1) !== 0;
    // A logical is minus its row, and a cut has only an upper limit.
    wanted[cols + slot] = (isTight ? BasisStatus.Lower : BasisStatus.Basic) as byte;
  }
  for (let j = 0, r = 0; j < status.length; j++) {
    if (wanted[j] !== BasisStatus.Basic || status[j] === BasisStatus.Basic) continue;
    while (wanted[basis.basic[r]] === BasisStatus.Basic) r++;
    basis.exchange(r, j);
    tableau.factorization.invalidate();
  }
  for (let j = 0; j < status.length; j++) status[j] = wanted[j];
  tableau.counter.spend(2 * status.length);
}

/** Asks for the cuts that were tight, and says whether they are all still in the store. */
function wantTightCuts(lp: NodeLp, words: Ints, first: int): boolean {
  const cutWords = first + firstCutWord(lp), end = first + basisWords(lp);
  let hasAll = true;
  for (let w = cutWords; w < end; w++) {
    for (let bits = words[w]; bits !== 0; bits ^= bits & -bits) {
      const i = lp.cuts.first + 32 * (w - cutWords) + lowestBit(bits), madeAt = lp.cuts.madeAt[i];
      if (madeAt === 0 || madeAt > words[first]) hasAll = false;
      else lp.want(i);
    }
  }
  return hasAll;
}
