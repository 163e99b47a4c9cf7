/**
 * A literal is a variable or its negative: 2j stands for xⱼ and 2j + 1 for −xⱼ. An upper bound on xⱼ is a lower bound
 * on −xⱼ, so with literals every bound is a lower bound, every branch tightens one, and no code is written twice.
 * @module
 */
import { type int, oneIf, type real } from "../sparse/arrays.ts";

/** The literal that a term with this entry is a positive multiple of. */
// @inline
export function literalOf(j: int, entry: real): int {
  return 2 * j + oneIf(entry < 0.0);
}

// @inline
export function variableOf(literal: int): int {
  return literal >> 1;
}

// @inline
export function opposite(literal: int): int {
  return literal ^ 1;
}

// @inline
export function signOf(literal: int): real {
  return (1 - 2 * (literal & 1)) as real;
}
