/**
 * What some multipliers prove of a node, in the problem's own units.
 *
 * Take any m, and let bᵢ be row i's upper limit where mᵢ > 0 and its lower one elsewhere. With d = c + Aᵀm, every point
 * of the rows has c·x ≥ d·x − m·b, and the bounds give the least that d·x can be. With c = 0, a positive result shows
 * that there is no point. This holds however the multipliers were found, so the tolerances of the simplex method, which
 * beside a big M are worth whole units, cannot make it wrong. The result is lowered by the margins of all that it uses
 * and by its own rounding. An entry of d that points towards a missing bound makes it −∞, unless the entry is no more
 * than the rounding of its own terms.
 *
 * Neumaier and Shcherbina (2004), Mathematical Programming 99, 283–296.
 * @module
 */
import {
  clearReals,
  copyReals,
  type int,
  maxReal,
  minReal,
  rawReals,
  type real,
  type Reals,
} from "../../sparse/arrays.ts";
import { FAR_BOUND } from "../../basis_status.ts";
import type { Domain } from "../domain.ts";
import { literalOf, opposite, signOf } from "../literal.ts";
import type { Rows } from "../rows.ts";
import { CANCELLED, CANCELLED_ENTRY, NEAR_UNITS, ROUNDING } from "../tolerances.ts";

export class Proof {
  /** d, and the sum of the sizes of the terms in each of its entries. */
  private readonly entry: Reals;
  private readonly terms: Reals;
  private readonly costSize: Reals;
  /** m·b with the rows' errors, and what the rest of their allowances adds. */
  private limit: real = 0.0;
  private leeway: real = 0.0;
  /** After `conclude`: the value of each column's literal at which it was taken. */
  readonly anchor: Reals;
  isFarkas: boolean = false;
  /** What the last `conclude` was given. */
  private x: Reals | null = null;
  private unit: Reals | null = null;
  private withAllowances: boolean = false;

  constructor(private readonly rows: Rows, private readonly domain: Domain) {
    const lp = domain.lp, costSize = rawReals(lp.cols);
    for (let j = 0; j < lp.cols; j++) costSize[j] = Math.abs(lp.cost[j]);
    this.entry = rawReals(lp.cols);
    this.terms = rawReals(lp.cols);
    this.anchor = rawReals(lp.cols);
    this.costSize = costSize;
  }

  /** Starts on a bound on the objective. */
  beginBound(): void {
    const lp = this.domain.lp;
    copyReals(lp.cost, lp.cols, this.entry);
    copyReals(this.costSize, lp.cols, this.terms);
    this.limit = this.leeway = 0.0;
    this.isFarkas = false;
  }

  /** Starts on a proof that there is no point. */
  beginFarkas(): void {
    clearReals(this.entry, this.entry.length);
    clearReals(this.terms, this.terms.length);
    this.limit = this.leeway = 0.0;
    this.isFarkas = true;
  }

  /** A multiplier whose sign asks for a missing limit is taken as zero. */
  addRow(i: int, multiplier: real): void {
    const rows = this.rows, term = multiplier * (multiplier > 0.0 ? rows.upper[i] : rows.lower[i]);
    if (!(term < Infinity)) return;
    const index = rows.index, value = rows.value, entry = this.entry, terms = this.terms, end = rows.end[i];
    for (let k = rows.start[i]; k < end; k++) {
      const j = index[k], product = multiplier * value[k];
      entry[j] += product;
      terms[j] += Math.abs(product);
    }
    const size = Math.abs(multiplier), error = rows.margins.error[i];
    this.limit += term + ROUNDING * Math.abs(term) + size * error;
    this.leeway += size * (rows.margins.allowance[i] - error);
    this.domain.counter.spend(5 + 2 * rows.length(i));
  }

  /**
   * The least that d·x − m·b can be in the domain, for an exact point or else for one within the allowances. `x` is a
   * recent point of the LP and `unit` its scaling, which say how far a variable is taken to go if its entry has cancelled.
   */
  conclude(x: Reals, unit: Reals, withAllowances: boolean): real {
    this.x = x;
    this.unit = unit;
    this.withAllowances = withAllowances;
    return this.least(this.domain.bound, this.domain.leeway);
  }

  /** The bound that needs no multipliers. No entry has cancelled, so it needs no point either. */
  boundWithoutRows(): real {
    this.beginBound();
    return this.conclude(this.anchor, this.anchor, false);
  }

  /** The same again, within the global bounds. */
  concludeGlobally(): real {
    return this.least(this.domain.globalBound, this.domain.globalLeeway);
  }

  private least(bound: Reals, boundLeeway: Reals): real {
    const x = this.x!, unit = this.unit!, withAllowances = this.withAllowances;
    const domain = this.domain, entry = this.entry, terms = this.terms, anchor = this.anchor;
    let least = 0.0, size = 0.0, leeway = this.leeway;
    for (let j = 0; j < entry.length; j++) {
      if (terms[j] === 0.0) continue;
      const literal = literalOf(j, entry[j]), weight = Math.abs(entry[j]);
      let from = bound[literal];
      if (weight <= CANCELLED_ENTRY * terms[j]) {
        const at = minReal(maxReal(signOf(literal) * x[j], from), -bound[opposite(literal)]);
        if (at - from > FAR_BOUND) {
          from = at - NEAR_UNITS * maxReal(unit[j], domain.isInteger[j] as real) - Math.abs(at);
        }
        size += terms[j] * Math.abs(at);
      } else size += terms[j] * Math.abs(from);
      anchor[j] = from;
      least += weight * from;
      if (withAllowances) leeway += weight * boundLeeway[literal];
    }
    domain.counter.spend(3 * entry.length);
    return least - this.limit - ROUNDING * size - (withAllowances ? leeway : 0.0);
  }

  /**
   * After `conclude`: the least that the result rises for each unit that column j leaves its anchor, signed like the
   * move.
   */
  // @inline
  rate(j: int): real {
    const entry = this.entry[j], error = CANCELLED * this.terms[j];
    return entry > error ? entry - error : entry < -error ? entry + error : 0.0;
  }
}
