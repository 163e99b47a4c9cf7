/**
 * Propagation of linear inequalities.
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
import { type int, maxReal, NONE, type real } from "../../sparse/arrays.ts";
import { Reason } from "../audit.ts";
import type { Domain } from "../domain.ts";
import type { Inequalities } from "../inequalities.ts";
import { opposite, variableOf } from "../literal.ts";
import { errorOfSum } from "../margins.ts";
import type { Rows } from "../rows.ts";
import { MOST_ALLOWANCE, ROUNDING } from "../tolerances.ts";
import { Constraint } from "./constraint.ts";

/** A bound must cut off this share of its variable's range, or two rows could tighten each other for ever. */
const LEAST_PROGRESS: real = 0.05, THOROUGH_PROGRESS: real = 0.001;
/** An integer with fewer values than this may creep by ones. */
export const SHORT_RANGE: real = 200.0;
/** A longer row is worth the record of a narrower reach, which spares reading it again. */
const SHORT_ROW: int = 6;
/**
 * One call stops after this much work for each entry, and this much besides. A long row may wake after every change.
 */
const WORK_PER_ENTRY: real = 100.0, LEAST_WORK: real = 1e5;

export class Propagator extends Constraint {
  /** A search that has no LP to fall back on follows smaller steps along its short rows. */
  isThorough: boolean = false;

  constructor(private readonly all: Inequalities, protected readonly rows: Rows, protected readonly domain: Domain) {
    super();
  }

  override propagate(): void {
    const domain = this.domain, all = this.all, counter = domain.counter;
    const until = counter.work + LEAST_WORK + WORK_PER_ENTRY * all.entries;
    for (let i = all.dequeue(); i !== NONE; i = all.dequeue()) {
      if (!domain.failed && counter.work < until) this.propagateOne(i);
    }
  }

  private propagateOne(i: int): void {
    const domain = this.domain, all = this.all, bound = domain.bound;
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
    if (infinite === 1) return this.cap(infiniteAt, 0.0, slack + error, slack + allowance, i, LEAST_PROGRESS);
    if (slack < -allowance) return domain.fail(this.reasonOf(i), i);
    const exactRoom = maxReal(slack + error, 0.0), room = slack + allowance;
    const isLong = end - first > SHORT_ROW, progress = this.isThorough && !isLong ? THOROUGH_PROGRESS : LEAST_PROGRESS;
    let reach = 0.0;
    for (let k = first; k < end; k++) {
      const from = bound[literal[k]], far = opposite(literal[k]);
      if (weight[k] * (-bound[far] - from) > exactRoom) this.cap(k, from, exactRoom, room, i, progress);
      // A continuous bound needs the slack to fall that much further before it moves again.
      const share = domain.isInteger[variableOf(far)] !== 0 ? 1.0 : 1.0 - progress;
      reach = maxReal(reach, share * weight[k] * (-bound[far] - from));
    }
    if (isLong && reach < all.reach[i]) all.narrowReach(i, reach, domain.height);
  }

  /**
   * Holds the term of entry k to `from` and the room beyond that: for exact points, and for those within allowances.
   */
  private cap(k: int, from: real, exactRoom: real, room: real, i: int, progress: real): void {
    const domain = this.domain, literal = this.all.literal[k], weight = this.all.weight[k];
    const j = variableOf(literal), isInteger = domain.isInteger[j] !== 0, range = domain.range(j);
    const most = from + (isInteger ? Math.floor(room / weight) : exactRoom / weight);
    const scale = range < Infinity ? range : maxReal(Math.abs(most), 1.0);
    const gain = -domain.bound[opposite(literal)] - most;
    if (
      !(isInteger && range < SHORT_RANGE) && !(gain > progress * scale)
    ) return;
    if (Math.abs(most) >= FAR_BOUND && range >= FAR_BOUND) return;
    const lowest = domain.bound[literal], leeway = isInteger ? 0.0 : maxReal(room - exactRoom, 0.0) / weight;
    // Around a cycle of rows, each turn would multiply the leeway.
    if (leeway > MOST_ALLOWANCE * maxReal(Math.abs(most), 1.0)) return;
    domain.tighten(opposite(literal), isInteger ? -most : -maxReal(most, lowest), leeway, this.reasonOf(i), i);
  }

  // @inline
  private reasonOf(i: int): Reason {
    return this.all.row[i] !== NONE ? Reason.Row : this.all === this.domain.proofs ? Reason.DualProof : Reason.Cutoff;
  }
}
