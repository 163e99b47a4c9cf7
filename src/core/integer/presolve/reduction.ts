/**
 * Integer presolve: the LP's own presolve takes turns with propagation and tightening, which leave the columns as they
 * are and so need no undo. Only x is carried back.
 * @module
 */
import { nearestWhole } from "../../integrality.ts";
import { type Lp, Solution } from "../../lp.ts";
import { BasisStatus } from "../../basis_status.ts";
import { Presolve, PresolveStatus } from "../../presolve/presolve.ts";
import type { Settings } from "../../settings.ts";
import { type byte, clearReals, copyReals, type int, type real, type Reals } from "../../sparse/arrays.ts";
import { PresolveStage, type Stage } from "../../stage.ts";
import type { Tally } from "../../tally.ts";
import { Divisor } from "../divisor.ts";
import { Domain } from "../domain.ts";
import { type Rows, rowsOf } from "../rows.ts";
import { markImpliedIntegers } from "./implied_integers.ts";
import { roundLimits, tightenEntries } from "./tightening.ts";

const MOST_ROUNDS: int = 6;
/** Another round needs this share of the rows and columns to have changed. */
const WORTHWHILE_SHARE: real = 0.01;
/** The work of a round for each entry, row and column. Presolve keeps its own count, in other units. */
const ROUND_WORK: int = 60;

export class Reduction {
  /** The problem so far, and what its objective lacks of the first one's. */
  lp: Lp;
  offset: real = 0.0;
  /** Whether there is no point, or else the relaxation is unbounded. */
  hasNoOptimum: boolean = false;
  /** Holds what `restore` returns. */
  private readonly outer: Solution;
  /** Outermost first. */
  private readonly stages: Stage[] = [];
  private presolve: Presolve | null = null;
  private rounds: int = 0;

  constructor(lp: Lp, private readonly settings: Settings, private readonly tally: Tally) {
    this.lp = lp;
    this.outer = new Solution(lp.rows, lp.cols);
  }

  /** Does about so much work, and says whether all is done. */
  advance(work: real): boolean {
    if (!this.settings.presolve) return true;
    if (this.presolve === null) this.presolve = new Presolve(this.lp, this.settings);
    const presolve = this.presolve!, status = presolve.advance(work);
    if (status === PresolveStatus.Running) return false;
    this.presolve = null;
    this.tally.spend(ROUND_WORK * (this.lp.matrix.entries + this.lp.rows + this.lp.cols));
    this.hasNoOptimum = status === PresolveStatus.NoOptimum;
    if (status === PresolveStatus.Reduced) {
      const stage = new PresolveStage(this.lp, presolve.reduced(), presolve.archive());
      this.stages.push(stage);
      this.offset += stage.outerObjective(0.0);
      this.lp = stage.inner;
    }
    return this.hasNoOptimum || !this.tighten() || ++this.rounds === MOST_ROUNDS;
  }

  /** Says whether that has changed enough for presolve to have another look. */
  private tighten(): boolean {
    const rows = rowsOf(this.lp, 0, 0), lp = rows.toLp(this.lp), divisor = new Divisor();
    lp.integrality = lp.integrality!.copy();
    markImpliedIntegers(lp, rows);
    let changes = 0;
    for (let i = 0; i < rows.count; i++) if (roundLimits(rows, i, lp, divisor)) changes++;
    this.hasNoOptimum = anyCross(rows.lower, rows.upper, rows.count) || anyCross(lp.colLower, lp.colUpper, lp.cols);
    const domain = new Domain(lp, rows, this.tally);
    if (this.hasNoOptimum || !domain.propagate()) {
      this.hasNoOptimum = true;
      return false;
    }
    for (let j = 0; j < lp.cols; j++) if (domain.range(j) === 0.0) changes++;
    domain.writeBounds(lp);
    for (let i = 0; i < rows.count; i++) {
      if (!tightenEntries(rows, i, domain)) continue;
      keepBoundsOfRow(rows, i, domain, lp);
      changes++;
    }
    this.lp = rows.toLp(lp);
    return changes > WORTHWHILE_SHARE * (lp.rows + lp.cols);
  }

  /** Turns a point of `lp` into one of the first problem. The result holds until the next call. */
  restore(x: Reals): Reals {
    const stages = this.stages;
    copyReals(x, this.lp.cols, this.solutionInside(stages.length).x);
    for (let depth = stages.length - 1; depth >= 0; depth--) {
      const stage = stages[depth], inner = stage.innerSolution;
      for (let j = 0; j < stage.inner.cols; j++) if (stage.inner.isInteger(j)) inner.x[j] = nearestWhole(inner.x[j]);
      // With everything basic and no multipliers, postsolve moves nothing onto a bound.
      inner.colStatus.fill(BasisStatus.Basic as byte);
      inner.rowStatus.fill(BasisStatus.Basic as byte);
      clearReals(inner.reducedCosts, stage.inner.cols);
      clearReals(inner.rowDuals, stage.inner.rows);
      stage.inner.multiply(inner.x, inner.rowActivity);
      stage.restore(this.solutionInside(depth));
    }
    return this.outer.x;
  }

  private solutionInside(depth: int): Solution {
    return depth === 0 ? this.outer : this.stages[depth - 1].innerSolution;
  }
}

function anyCross(lower: Reals, upper: Reals, count: int): boolean {
  for (let k = 0; k < count; k++) if (lower[k] > upper[k]) return true;
  return false;
}

/** A tightened row relies on the derived bounds of its columns, so they become part of the problem. */
function keepBoundsOfRow(rows: Rows, i: int, domain: Domain, lp: Lp): void {
  for (let k = rows.start[i]; k < rows.start[i + 1]; k++) {
    const j = rows.index[k];
    if ((rows.upper[i] < Infinity) === (rows.value[k] > 0.0)) lp.colUpper[j] = domain.upper(j);
    else lp.colLower[j] = domain.lower(j);
  }
}
