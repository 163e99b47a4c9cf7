/**
 * Integer presolve: the LP's own presolve takes turns with propagation and tightening, which leave the columns as they
 * are and so need no undo. Only x is carried back.
 *
 * The LP's presolve cannot tell an infeasible problem from an unbounded one, and does not prove either. If it finds no
 * optimum, the search goes on without that turn.
 * @module
 */
import { BasisStatus } from "../../basis_status.ts";
import { type Lp, Solution } from "../../lp.ts";
import { Presolve, PresolveStatus } from "../../presolve/presolve.ts";
import { type byte, clearReals, copyReals, type int, NONE, type real, type Reals } from "../../sparse/arrays.ts";
import { PresolveStage } from "../../stage.ts";
import { Reason } from "../audit.ts";
import { LinearConstraints } from "../constraints/linear.ts";
import { Divisor } from "../divisor.ts";
import { Domain } from "../domain.ts";
import { literalOf, opposite } from "../literal.ts";
import { nearestWhole } from "../margins.ts";
import { excludes } from "../mip.ts";
import { type Rows, rowsOf } from "../rows.ts";
import type { SharedState } from "../shared.ts";
import { markImpliedIntegers } from "./implied_integers.ts";
import { roundLimits, tightenEntries } from "./tightening.ts";

const MOST_TURNS: int = 6;
/** Another turn needs this share of the rows and columns to have changed. */
const WORTHWHILE_SHARE: real = 0.01;
/** The work of a turn for each entry, row and column. Presolve keeps its own count, in other units. */
const TURN_WORK: int = 60;

export class Reduction {
  /** The problem so far, and what its objective lacks of the first one's. */
  lp: Lp;
  offset: real = 0.0;
  /** Whether it is proved that there is no point. */
  isInfeasible: boolean = false;
  /** Outermost first, each with room for the solution that comes out of it. */
  private readonly stages: PresolveStage[] = [];
  private readonly outerSolutions: Solution[] = [];
  private presolve: Presolve | null = null;
  private turns: int = 0;

  constructor(lp: Lp, private readonly shared: SharedState) {
    this.lp = lp;
  }

  /** Goes on with a problem that has the same columns as `lp`. */
  restart(lp: Lp): void {
    this.lp = lp;
    this.turns = 0;
  }

  /** Does about so much work, and says whether all is done. */
  advance(work: real): boolean {
    const shared = this.shared, until = shared.counter.work + work;
    if (!shared.settings.presolve) return true;
    do {
      if (shared.removesColumns && !this.removeLines(work)) return false;
      shared.counter.spend(TURN_WORK * (this.lp.matrix.entries + this.lp.rows + this.lp.cols));
      if (!this.tighten() || ++this.turns === MOST_TURNS) return true;
    } while (shared.counter.work < until);
    return false;
  }

  /** Says whether the LP's presolve has had its turn. */
  private removeLines(work: real): boolean {
    if (this.presolve === null) this.presolve = new Presolve(this.lp, this.shared.settings);
    const presolve = this.presolve!, status = presolve.advance(work);
    if (status === PresolveStatus.Running) return false;
    this.presolve = null;
    if (status !== PresolveStatus.Reduced) return true;
    if (presolve.lostWitnessAt !== NONE) this.shared.audit.report(Reason.Presolve, presolve.lostWitnessAt);
    const stage = new PresolveStage(this.lp, presolve.reduced(), presolve.archive());
    this.stages.push(stage);
    this.outerSolutions.push(new Solution(this.lp.rows, this.lp.cols));
    this.offset += stage.outerObjective(0.0);
    this.lp = stage.inner;
    if (presolve.lostWitnessAt !== NONE) this.lp.integrality!.witness = null;
    return true;
  }

  /** Says whether that has changed enough for presolve to have another look. */
  private tighten(): boolean {
    const rows = rowsOf(this.lp), lp = rows.toLp(this.lp), divisor = new Divisor();
    if (this.shared.removesColumns) markImpliedIntegers(lp, rows);
    let changes = 0;
    for (let i = 0; i < rows.count; i++) if (roundLimits(rows, i, lp, divisor)) changes++;
    const domain = new Domain(lp, this.shared.counter, this.shared.audit);
    for (let i = 0; i < rows.count; i++) if (rows.lower[i] > rows.upper[i]) domain.fail(Reason.RowTightening, i);
    new LinearConstraints(rows, domain).propagate();
    this.isInfeasible = domain.failed;
    if (domain.failed) return false;
    domain.settle();
    for (let j = 0; j < lp.cols; j++) if (domain.range(j) === 0.0) changes++;
    domain.writeBounds(lp);
    for (let i = 0; i < rows.count; i++) {
      if (!tightenEntries(rows, i, domain)) continue;
      keepBoundsOfRow(rows, i, domain, lp);
      changes++;
    }
    const witness = lp.integrality!.witness;
    for (let i = 0; witness !== null && i < rows.count; i++) {
      if (excludes(rows, i, witness)) this.shared.audit.report(Reason.RowTightening, i);
    }
    this.lp = rows.toLp(lp);
    return changes > WORTHWHILE_SHARE * (lp.rows + lp.cols);
  }

  /** Turns a point of `lp` into one of the first problem. The result holds until the next call. */
  restore(x: Reals): Reals {
    for (let depth = this.stages.length - 1; depth >= 0; depth--) {
      const stage = this.stages[depth], inner = stage.innerSolution, outer = this.outerSolutions[depth];
      copyReals(x, stage.inner.cols, inner.x);
      for (let j = 0; j < stage.inner.cols; j++) if (stage.inner.isInteger(j)) inner.x[j] = nearestWhole(inner.x[j]);
      // With everything basic and no multipliers, postsolve moves nothing onto a bound.
      inner.colStatus.fill(BasisStatus.Basic as byte);
      inner.rowStatus.fill(BasisStatus.Basic as byte);
      clearReals(inner.reducedCosts, stage.inner.cols);
      clearReals(inner.rowDuals, stage.inner.rows);
      stage.inner.multiply(inner.x, inner.rowActivity);
      stage.restore(outer);
      x = outer.x;
    }
    return x;
  }
}

/** A tightened row relies on the derived bounds of its columns, so they become part of the problem. */
function keepBoundsOfRow(rows: Rows, i: int, domain: Domain, lp: Lp): void {
  const sign = rows.upper[i] < Infinity ? 1.0 : -1.0;
  for (let k = rows.start[i]; k < rows.end[i]; k++) {
    domain.writeBound(opposite(literalOf(rows.index[k], sign * rows.value[k])), lp);
  }
}
