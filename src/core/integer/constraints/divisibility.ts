/**
 * What divisibility says of an equation of integers, where branching would creep by ones or never end.
 *
 * The greatest common divisor of the open entries must divide what the fixed ones leave, which ends a search on
 * 2x − 2y = 1. If only two are open, as in a·x + b·y = c with no common divisor, then x ≡ c/a modulo b, and its bounds
 * move inwards to such values.
 * @module
 */
import { type Bytes, bytes, type int, NONE, type real } from "../../sparse/arrays.ts";
import { IndexSet } from "../../sparse/index_set.ts";
import { Reason } from "../audit.ts";
import { Divisor } from "../divisor.ts";
import { type Domain, Reader } from "../domain.ts";
import { variableOf } from "../literal.ts";
import { nearestWhole } from "../margins.ts";
import type { Rows } from "../rows.ts";
import { LARGEST_EXACT, MOST_ALLOWANCE, WHOLE_DATA } from "../tolerances.ts";
import { Constraint } from "./constraint.ts";
import { SHORT_RANGE } from "./propagator.ts";

export class Divisibility extends Constraint {
  /** The equations that have an integer with a long range. Propagation settles the others. */
  private readonly isWatched: Bytes;
  private hasAny: boolean = false;
  /** Those that have changed since they were last looked at. */
  private readonly changed: IndexSet;
  private readonly divisor: Divisor = new Divisor();

  constructor(private readonly rows: Rows, private readonly domain: Domain) {
    super();
    this.isWatched = bytes(rows.count);
    this.changed = new IndexSet(rows.count);
    for (let i = 0; i < rows.count; i++) {
      if (rows.lower[i] !== rows.upper[i] || !this.isOfUse(i)) continue;
      this.isWatched[i] = 1;
      this.changed.set(i, true);
      this.hasAny = true;
    }
  }

  /** Entries of one size divide each other, so they have nothing to tell. */
  private isOfUse(i: int): boolean {
    const rows = this.rows, domain = this.domain;
    let isLong = false, isMixed = false;
    for (let k = rows.start[i]; k < rows.end[i]; k++) {
      if (domain.isInteger[rows.index[k]] === 0) return false;
      isLong = isLong || domain.range(rows.index[k]) >= SHORT_RANGE;
      isMixed = isMixed || Math.abs(rows.value[k]) !== 1.0;
    }
    return isLong && (isMixed || rows.lower[i] !== Math.floor(rows.lower[i]));
  }

  override propagate(): void {
    if (!this.hasAny) return;
    const domain = this.domain, matrix = domain.lp.matrix, changed = this.changed;
    for (
      let literal = domain.nextChange(Reader.Divisibility);
      literal !== NONE;
      literal = domain.nextChange(Reader.Divisibility)
    ) {
      for (let k = matrix.start[variableOf(literal)]; k < matrix.start[variableOf(literal) + 1]; k++) {
        if (this.isWatched[matrix.index[k]] !== 0) changed.set(matrix.index[k], true);
      }
    }
    while (changed.count > 0 && !domain.failed) {
      const i = changed.member[changed.count - 1];
      changed.set(i, false);
      this.propagateOne(i);
    }
  }

  private propagateOne(i: int): void {
    const rows = this.rows, domain = this.domain, divisor = this.divisor;
    let rest = rows.lower[i], terms = Math.abs(rest), open = 0, first = NONE, last = NONE;
    divisor.reset();
    for (let k = rows.start[i]; k < rows.end[i]; k++) {
      const j = rows.index[k];
      if (domain.range(j) > 0.0) {
        divisor.include(rows.value[k]);
        if (open++ === 0) first = k;
        last = k;
      } else {
        rest -= rows.value[k] * domain.lower(j);
        terms += Math.abs(rows.value[k] * domain.lower(j));
      }
    }
    domain.counter.spend(20 * rows.length(i));
    const d = divisor.value, allowance = rows.margins.allowance[i] + WHOLE_DATA * terms;
    if (d === 0.0) return;
    if (Math.abs(rest - d * nearestWhole(rest / d)) > allowance) domain.fail(Reason.Divisibility, i);
    else if (open === 2 && allowance < MOST_ALLOWANCE * d) {
      const a = nearestWhole(rows.value[first] / d), b = nearestWhole(rows.value[last] / d), c = nearestWhole(rest / d);
      this.keepResidue(rows.index[first], a, Math.abs(b), c, i);
      this.keepResidue(rows.index[last], b, Math.abs(a), c, i);
    }
  }

  /** Moves the bounds of column j to values at which entry·x ≡ rest. */
  private keepResidue(j: int, entry: real, modulus: real, rest: real, i: int): void {
    if (modulus === 1.0 || modulus * modulus >= LARGEST_EXACT) return;
    const domain = this.domain, residue = remainder(inverse(entry, modulus) * remainder(rest, modulus), modulus);
    const lower = domain.lower(j), upper = domain.upper(j);
    if (Math.abs(lower) < MOST_ALLOWANCE * LARGEST_EXACT) {
      domain.tighten(2 * j, lower + remainder(residue - lower, modulus), 0.0, Reason.Divisibility, i);
    }
    if (Math.abs(upper) < MOST_ALLOWANCE * LARGEST_EXACT) {
      domain.tighten(2 * j + 1, remainder(upper - residue, modulus) - upper, 0.0, Reason.Divisibility, i);
    }
  }
}

/** In [0, modulus), for whole numbers. */
function remainder(x: real, modulus: real): real {
  const rest = x - modulus * Math.floor(x / modulus);
  return rest < 0.0 ? rest + modulus : rest;
}

/** The y in [0, modulus) with x·y ≡ 1, by the extended Euclidean algorithm. The two have no common divisor. */
function inverse(x: real, modulus: real): real {
  let a = modulus, b = remainder(x, modulus), ofA = 0.0, ofB = 1.0;
  while (b > 0.0) {
    const rest = remainder(a, b), ofRest = ofA - (a - rest) / b * ofB;
    a = b;
    ofA = ofB;
    b = rest;
    ofB = ofRest;
  }
  return remainder(ofA, modulus);
}
