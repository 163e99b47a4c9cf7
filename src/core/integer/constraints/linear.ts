/**
 * Propagation of the linear rows, and of the demand that the objective beat the cutoff.
 *
 * In Σ wₖ·vₖ ≤ b, let the slack be b less the sum of each term's least value. Then no literal vₖ can exceed its own
 * lower bound by more than slack / wₖ, and a negative slack shows that the node is infeasible. An integer's bound is
 * rounded, and a node failed, only with the row's allowance added to the slack. A continuous bound has the row's error
 * added, and keeps the rest of the allowance as its leeway.
 *
 * Savelsbergh (1994), ORSA Journal on Computing 6, 445–454; Achterberg (2007), "Constraint Integer Programming", ch. 7.
 * @module
 */
import { FAR_BOUND } from "../../basis_status.ts";
import { type int, type Ints, maxReal, NONE, type real } from "../../sparse/arrays.ts";
import { Reason } from "../audit.ts";
import type { Domain } from "../domain.ts";
import { literalOf, opposite, variableOf } from "../literal.ts";
import { errorOfSum } from "../margins.ts";
import type { Rows } from "../rows.ts";
import { ROUNDING } from "../tolerances.ts";
import { Constraint } from "./constraint.ts";

/** A bound must cut off this share of its variable's range, or two rows could tighten each other for ever. */
const LEAST_PROGRESS: real = 0.05;
/** An integer with fewer values than this may creep by ones. */
export const SHORT_RANGE: real = 200.0;
/** One call stops after this much work for each entry, and this much besides. A long row may wake after every change. */
const WORK_PER_ENTRY: real = 100.0, LEAST_WORK: real = 1e5;
/** The first inequality says that the objective must beat the cutoff. It has no row. */
export const OBJECTIVE: int = 0;

export class LinearConstraints extends Constraint {
  /** Takes all the rows that the store has now. */
  constructor(private readonly rows: Rows, private readonly domain: Domain) {
    super();
    const lp = domain.lp, all = domain.inequalities;
    for (let j = 0; j < lp.cols; j++) if (lp.cost[j] !== 0.0) all.push(literalOf(j, lp.cost[j]), Math.abs(lp.cost[j]));
    all.close(Infinity, NONE);
    for (let i = 0; i < rows.count; i++) this.addRow(i);
    domain.settle();
  }

  /** Propagates row i from now on. It must stay in the store. */
  addRow(i: int): void {
    const rows = this.rows;
    if (rows.upper[i] < Infinity) this.addSide(i, 1.0, rows.upper[i]);
    if (rows.lower[i] > -Infinity) this.addSide(i, -1.0, -rows.lower[i]);
  }

  private addSide(i: int, sign: real, limit: real): void {
    const rows = this.rows, all = this.domain.inequalities;
    for (let k = rows.start[i]; k < rows.end[i]; k++) {
      all.push(literalOf(rows.index[k], sign * rows.value[k]), Math.abs(rows.value[k]));
    }
    all.close(limit, i);
  }

  /** Asks for points whose objective is at most `cutoff`. It must be repeated at each node. */
  demand(cutoff: real): void {
    this.domain.inequalities.limit[OBJECTIVE] = cutoff;
    this.domain.inequalities.review(OBJECTIVE);
  }

  override propagate(): void {
    const domain = this.domain, all = domain.inequalities, counter = domain.counter;
    const until = counter.work + LEAST_WORK + WORK_PER_ENTRY * all.entries;
    for (let i = all.dequeue(); i !== NONE; i = all.dequeue()) {
      if (!domain.failed && counter.work < until) this.propagateOne(i);
    }
  }

  override addLocks(locks: Ints): void {
    const all = this.domain.inequalities;
    for (let k = all.start[OBJECTIVE + 1]; k < all.entries; k++) locks[all.literal[k]]++;
  }

  private propagateOne(i: int): void {
    const domain = this.domain, all = domain.inequalities, bound = domain.bound;
    const literal = all.literal, weight = all.weight, first = all.start[i], end = all.start[i + 1];
    let activity = 0.0, terms = Math.abs(all.limit[i]), infinite = 0, infiniteAt = NONE;
    for (let k = first; k < end; k++) {
      const term = weight[k] * bound[literal[k]];
      if (term === -Infinity) {
        infinite++;
        infiniteAt = k;
      } else {
        activity += term;
        terms += Math.abs(term);
      }
    }
    all.activity[i] = activity;
    all.infinite[i] = infinite;
    domain.counter.spend(10 + 3 * (end - first));
    const slack = all.limit[i] - activity, row = all.row[i];
    if (infinite > 1 || (infinite === 0 && slack >= all.reach[i]) || slack === Infinity) return;
    let error = ROUNDING * terms, allowance = error;
    if (all.hasContinuous[i] !== 0) {
      error = errorOfSum(slack, terms);
      for (let k = first; k < end; k++) allowance += weight[k] * domain.leeway[literal[k]];
    }
    if (row !== NONE) {
      error += this.rows.margins.error[row];
      allowance += this.rows.margins.allowance[row];
    }
    if (infinite === 1) return this.cap(infiniteAt, 0.0, slack + error, slack + allowance, row);
    if (slack < -allowance) return domain.fail(reasonOf(row), row);
    const exactRoom = maxReal(slack + error, 0.0), room = slack + allowance;
    for (let k = first; k < end; k++) {
      const from = bound[literal[k]], range = -bound[opposite(literal[k])] - from;
      if (weight[k] * range > exactRoom) this.cap(k, from, exactRoom, room, row);
    }
  }

  /** Holds the term of entry k to `from` and the room beyond that: for exact points, and for those within allowances. */
  private cap(k: int, from: real, exactRoom: real, room: real, row: int): void {
    const domain = this.domain, literal = domain.inequalities.literal[k], weight = domain.inequalities.weight[k];
    const j = variableOf(literal), isInteger = domain.isInteger[j] !== 0, range = domain.range(j);
    const most = from + (isInteger ? Math.floor(room / weight) : exactRoom / weight);
    const scale = range < Infinity ? range : maxReal(Math.abs(most), 1.0);
    const gain = -domain.bound[opposite(literal)] - most;
    if (!(isInteger && range < SHORT_RANGE) && !(gain > LEAST_PROGRESS * scale)) return;
    if (Math.abs(most) >= FAR_BOUND && range >= FAR_BOUND) return;
    const lowest = domain.bound[literal], leeway = isInteger ? 0.0 : maxReal(room - exactRoom, 0.0) / weight;
    domain.tighten(opposite(literal), isInteger ? -most : -maxReal(most, lowest), leeway, reasonOf(row), row);
  }
}

// @inline
function reasonOf(row: int): Reason {
  return row === NONE ? Reason.Cutoff : Reason.Row;
}
