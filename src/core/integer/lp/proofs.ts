/**
 * What the LP's multipliers prove of a node, in the problem's own units.
 *
 * The simplex method ignores reduced costs and pivots below its tolerances. Beside a big M these are worth whole units,
 * so no node is pruned on its word alone: each is charged for all that its variable can move.
 *
 * Neumaier and Shcherbina (2004), Mathematical Programming 99, 283–296.
 * @module
 */
import { ROUNDING } from "../../integrality.ts";
import type { Tableau } from "../../simplex/tableau.ts";
import type { int, real } from "../../sparse/arrays.ts";
import type { Domain } from "../domain.ts";
import { literalOf, opposite } from "../literal.ts";
import type { Rows } from "../rows.ts";
import { Sum } from "../sum.ts";

/** A variable without a bound is taken to go this far, which is enough to tell an entry from the solve's noise. */
const REACH: real = 1e7;
/** Once entries are this many times apart, the terms that a solve drops as tiny can matter to its reduced costs. */
const WIDE_RANGE: real = 1e9;

export class Proofs {
  /** Whether the tableau's reduced costs may be believed. If not, a bound is formed from the rows themselves. */
  readonly trustsTableau: boolean;
  /** The rows, each times its multiplier, add up to `sum`·x ≤ `limit`. */
  private readonly sum: Sum;
  private limit: real = 0.0;
  private terms: real = 0.0;

  constructor(private readonly rows: Rows, private readonly domain: Domain) {
    this.sum = new Sum(domain.lp.cols);
    this.trustsTableau = widestRow(rows) < WIDE_RANGE;
  }

  /** A bound on the node, from a tableau that the simplex method calls optimal with this objective. */
  bound(tableau: Tableau, objective: real): real {
    if (this.trustsTableau) return objective - this.possibleFall(tableau);
    const form = tableau.form, cost = this.domain.lp.cost;
    for (let i = 0; i < form.rows; i++) {
      const rate = tableau.duals.reducedCost[form.cols + i];
      if (rate !== 0.0) this.addRow(i, rate * form.costUnit / form.unit[form.cols + i]);
    }
    for (let j = 0; j < form.cols; j++) if (cost[j] !== 0.0) this.sum.add(j, cost[j]);
    return Math.min(objective, this.leastExcess());
  }

  /** By how much the objective could still fall along the reduced costs of the wrong sign, or be off by rounding. */
  private possibleFall(tableau: Tableau): real {
    const form = tableau.form, duals = tableau.duals;
    let fall = 0.0;
    for (let j = 0; j < form.variables; j++) {
      const dualInfeasibility = duals.dualInfeasibility(j);
      fall += 2.0 * ROUNDING * Math.abs(duals.reducedCost[j] * tableau.point.restingValue(j));
      if (dualInfeasibility > 0.0) {
        fall += dualInfeasibility / form.unit[j] * (j < form.cols ? this.finiteRange(j) : this.rowRange(j - form.cols));
      }
    }
    return fall * form.costUnit;
  }

  private finiteRange(j: int): real {
    const range = this.domain.range(j);
    return range < Infinity ? range : 0.0;
  }

  private rowRange(i: int): real {
    const rows = this.rows;
    let range = 0.0;
    for (let k = rows.start[i]; k < rows.start[i + 1]; k++) {
      range += Math.abs(rows.value[k]) * this.finiteRange(rows.index[k]);
    }
    return Math.min(range, rows.upper[i] - rows.lower[i]);
  }

  /** Adds row i to a proof. A positive multiplier takes its upper limit, if it has one. */
  addRow(i: int, multiplier: real): void {
    const rows = this.rows, term = multiplier * (multiplier > 0.0 ? rows.upper[i] : rows.lower[i]);
    if (!(term < Infinity)) return;
    this.sum.addRow(rows, i, multiplier);
    this.limit += term;
    this.terms += Math.abs(term);
    this.domain.tally.spend(5 + 3 * rows.length(i));
  }

  /** Whether no point of the domain keeps the sum of those rows. */
  provesInfeasible(): boolean {
    return this.leastExcess() > 0.0;
  }

  /** The least that `sum`·x − `limit` can be in the domain, less its rounding. It clears the sum. */
  private leastExcess(): real {
    const sum = this.sum, least = this.domain.least;
    let excess = -this.limit, error = ROUNDING * this.terms;
    for (let t = 0; t < sum.count; t++) {
      const j = sum.index[t], entry = sum.at(j), literal = literalOf(j, entry), other = least[opposite(literal)];
      const bound = least[literal] > -Infinity
        ? least[literal]
        : entry === 0.0
        ? 0.0
        : -REACH - (other > -Infinity ? Math.abs(other) : 0.0);
      excess += Math.abs(entry) * bound;
      error += sum.error(j) * Math.abs(bound);
    }
    sum.clear();
    this.limit = this.terms = 0.0;
    return excess - error;
  }
}

/** The greatest ratio of two entries in one row. */
function widestRow(rows: Rows): real {
  let widest = 1.0;
  for (let i = 0; i < rows.count; i++) {
    let least = Infinity, largest = 0.0;
    for (let k = rows.start[i]; k < rows.start[i + 1]; k++) {
      least = Math.min(least, Math.abs(rows.value[k]));
      largest = Math.max(largest, Math.abs(rows.value[k]));
    }
    widest = Math.max(widest, largest / least);
  }
  return widest;
}
