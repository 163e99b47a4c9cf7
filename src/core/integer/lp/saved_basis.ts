/**
 * A basis in two bits for each variable.
 * @module
 */
import { BasisStatus } from "../../basis_status.ts";
import type { Tableau } from "../../simplex/tableau.ts";
import type { byte, int, Ints } from "../../sparse/arrays.ts";

export function basisWords(variables: int): int {
  return (variables >> 4) + 1;
}

export function saveBasis(tableau: Tableau, words: Ints, first: int): void {
  const status = tableau.basis.status;
  for (let w = 0; w < basisWords(status.length); w++) words[first + w] = 0;
  for (let j = 0; j < status.length; j++) words[first + (j >> 4)] |= (status[j] as int) << (2 * (j & 15));
  tableau.counter.spend(status.length);
}

/** The variables that are basic in both bases keep their positions, and with them their edge weights. */
export function restoreBasis(tableau: Tableau, words: Ints, first: int): void {
  const basis = tableau.basis, status = basis.status;
  let r = 0;
  for (let j = 0; j < status.length; j++) {
    if (savedStatus(words, first, j) !== BasisStatus.Basic || status[j] === BasisStatus.Basic) continue;
    while (savedStatus(words, first, basis.basic[r]) === BasisStatus.Basic) r++;
    basis.exchange(r, j);
    tableau.factorization.invalidate();
  }
  for (let j = 0; j < status.length; j++) status[j] = savedStatus(words, first, j) as byte;
  tableau.counter.spend(2 * status.length);
}

// @inline
function savedStatus(words: Ints, first: int, j: int): BasisStatus {
  return (words[first + (j >> 4)] >>> (2 * (j & 15))) & 3;
}
