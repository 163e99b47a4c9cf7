/**
 * Integer presolve: the LP's own presolve takes turns with `strengthening.ts`, which leaves the columns as they
 * are and so needs no undo. Only x is carried back.
 *
 * The LP's presolve cannot tell an infeasible problem from an unbounded one, and does not prove either. If it finds no
 * optimum, the search goes on without that turn.
 * @module
 */
import { BasisStatus } from "../../basis_status.ts";
import { type Lp, Solution } from "../../lp.ts";
import { Presolve, PresolveStatus } from "../../presolve/presolve.ts";
import {
  type byte,
  clearReals,
  copyReals,
  type int,
  minReal,
  NONE,
  type real,
  type Reals,
} from "../../sparse/arrays.ts";
import { PresolveStage } from "../../stage.ts";
import { Reason } from "../audit.ts";
import { nearestWhole } from "../margins.ts";
import { Progress } from "../part.ts";
import type { SharedState } from "../shared.ts";
import { ALL_SCANS, Strengthening } from "./strengthening.ts";

const MOST_TURNS: int = 6;
/** Another turn needs this share of the rows and columns to have changed. */
const WORTHWHILE_SHARE: real = 0.01;
/** Any scan may do this much work, which takes some microseconds. */
const SCAN_WORK: real = 3e3;
/** For each entry, it gets the least work and so much more for each row, up to the most. */
const LEAST_SCAN_WORK: real = 4.0, SCAN_WORK_PER_ROW: real = 0.025, MOST_SCAN_WORK: real = 100.0;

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
  private turn: Strengthening | null = null;
  private turns: int = 0;
  private idleScans: int = 0;

  constructor(lp: Lp, private readonly shared: SharedState) {
    this.lp = lp;
  }

  /** Goes on with a problem that has the same columns as `lp`. */
  restart(lp: Lp): void {
    this.lp = lp;
    this.turns = this.idleScans = 0;
  }

  /** Does about so much work, and says whether all is done. */
  advance(work: real): boolean {
    const shared = this.shared, until = shared.counter.work + work;
    const mayScan = shared.removesColumns && shared.subMipDepth === 0;
    if (!shared.settings.presolve) return true;
    do {
      if (this.turn === null) {
        if (shared.removesColumns && !this.removeLines(work)) return false;
        this.turn = new Strengthening(this.lp, shared, this.budget, mayScan ? this.idleScans : ALL_SCANS);
      }
      const turn = this.turn!;
      if (turn.step() !== Progress.Done) continue;
      this.turn = null;
      this.idleScans = turn.idle;
      this.isInfeasible = turn.isInfeasible;
      if (turn.isInfeasible) return true;
      this.lp = turn.finish();
      if (turn.changes <= WORTHWHILE_SHARE * (this.lp.rows + this.lp.cols) || ++this.turns === MOST_TURNS) return true;
    } while (shared.counter.work < until);
    return false;
  }

  /** The work with which each scan of a turn starts. Like that of the first LP, it grows with both rows and entries. */
  private get budget(): real {
    const lp = this.lp, perEntry = minReal(SCAN_WORK_PER_ROW * lp.rows, MOST_SCAN_WORK);
    return SCAN_WORK + (LEAST_SCAN_WORK + perEntry) * lp.matrix.entries;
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
