/**
 * A basis in two bits for each variable.
 * @module
 */
import { Place } from "../../place.ts";
import type { Tableau } from "../../simplex/tableau.ts";
import type { byte, int, Ints } from "../../sparse/arrays.ts";

export function basisWords(variables: int): int {
  return (variables >> 4) + 1;
}

export function saveBasis(tableau: Tableau, words: Ints, first: int): void {
  const place = tableau.basis.place;
  for (let w = 0; w < basisWords(place.length); w++) words[first + w] = 0;
  for (let j = 0; j < place.length; j++) words[first + (j >> 4)] |= (place[j] as int) << (2 * (j & 15));
  tableau.tally.spend(place.length);
}

/** The variables that are basic in both bases keep their positions, and with them their edge weights. */
export function restoreBasis(tableau: Tableau, words: Ints, first: int): void {
  const basis = tableau.basis, place = basis.place;
  let r = 0;
  for (let j = 0; j < place.length; j++) {
    if (savedPlace(words, first, j) !== Place.Basic || place[j] === Place.Basic) continue;
    while (savedPlace(words, first, basis.basic[r]) === Place.Basic) r++;
    basis.exchange(r, j);
    tableau.inverse.invalidate();
  }
  for (let j = 0; j < place.length; j++) place[j] = savedPlace(words, first, j) as byte;
  tableau.tally.spend(2 * place.length);
}

// @inline
function savedPlace(words: Ints, first: int, j: int): Place {
  return (words[first + (j >> 4)] >>> (2 * (j & 15))) & 3;
}
