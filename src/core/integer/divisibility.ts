/**
 * The test that ends a search on 2x − 2y = 1, where branching never would: in an equation of integers with whole
 * entries, the greatest common divisor of the open ones must divide what the fixed ones leave.
 * @module
 */
import { allowance, nearestWhole } from "../integrality.ts";
import { type int, type Ints, rawInts } from "../sparse/arrays.ts";
import { Divisor } from "./divisor.ts";
import type { Domain } from "./domain.ts";
import type { Rows } from "./rows.ts";

export class Divisibility {
  /** The equations that have an unbounded integer. Propagation settles the others. */
  private readonly equations: Ints;
  private count: int = 0;
  private readonly divisor: Divisor = new Divisor();

  constructor(private readonly rows: Rows, private readonly domain: Domain) {
    this.equations = rawInts(rows.count);
    for (let i = 0; i < rows.count; i++) {
      if (rows.lower[i] === rows.upper[i] && this.isUnbounded(i)) this.equations[this.count++] = i;
    }
  }

  private isUnbounded(i: int): boolean {
    const rows = this.rows, domain = this.domain;
    let any = false;
    for (let k = rows.start[i]; k < rows.start[i + 1]; k++) {
      if (domain.isInteger[rows.index[k]] === 0) return false;
      any = any || domain.range(rows.index[k]) === Infinity;
    }
    return any;
  }

  holds(): boolean {
    for (let t = 0; t < this.count; t++) if (!this.holdsIn(this.equations[t])) return false;
    return true;
  }

  private holdsIn(i: int): boolean {
    const rows = this.rows, domain = this.domain, divisor = this.divisor;
    let rest = rows.lower[i], terms = Math.abs(rest);
    divisor.reset();
    for (let k = rows.start[i]; k < rows.start[i + 1]; k++) {
      const j = rows.index[k];
      if (domain.range(j) > 0.0) divisor.include(rows.value[k]);
      else {
        rest -= rows.value[k] * domain.lower(j);
        terms += Math.abs(rows.value[k] * domain.lower(j));
      }
    }
    domain.tally.spend(20 * rows.length(i));
    const d = divisor.value;
    return d === 0.0 || Math.abs(rest - d * nearestWhole(rest / d)) <= allowance(terms + d);
  }
}
