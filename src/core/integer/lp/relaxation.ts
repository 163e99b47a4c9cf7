/**
 * The LP of the present node, and what it proves.
 *
 * No verdict of the simplex method is taken on trust. A node is cut off only by a `Proof` from its multipliers, and where
 * that fails the solve goes on with more care:
 *
 * - An optimum whose proved bound falls short of the cutoff that it seems to pass is refined.
 * - An LP that is infeasible by no more than its allowances is solved again with those limits widened.
 * - An LP that is stuck is started afresh, once.
 * @module
 */
import type { Lp } from "../../lp.ts";
import { Verdict } from "../../simplex/reoptimizer.ts";
import type { Tableau } from "../../simplex/tableau.ts";
import { Arena } from "../../sparse/arena.ts";
import {
  type int,
  type Ints,
  maxReal,
  minReal,
  NONE,
  rawReals,
  type real,
  type Reals,
  reals,
} from "../../sparse/arrays.ts";
import type { WorkCounter } from "../../work_counter.ts";
import type { SparseVector } from "../../sparse/vector.ts";
import { Reason } from "../audit.ts";
import type { Domain } from "../domain.ts";
import type { Rows } from "../rows.ts";
import type { SharedState } from "../shared.ts";
import { REFINED_NOISE, SOLVE_NOISE } from "../tolerances.ts";
import { NodeLp } from "./node_lp.ts";
import { Proof } from "./proof.ts";
import { RootSolve } from "./root.ts";
import { basisWords, restoreBasis, saveBasis } from "./saved_basis.ts";

export enum Solved {
  NotYet,
  Optimal,
  /** It is proved that no point in the node beats the cutoff. */
  CutOff,
  /** The pivots allowed ran out. */
  Truncated,
  Unbounded,
  Stuck,
}

/** One solve has so many rounds of iterative refinement at most. Each magnifies by a hundred or more. */
const MOST_REFINEMENTS: int = 3;
/** The rounds of correction for multipliers whose first proof has lost too much. */
const MULTIPLIER_CORRECTIONS: int = 2;

export class Relaxation {
  outcome: Solved = Solved.Truncated;
  /** The objective of the LP's point, which proves nothing. It is infinite if there is no point. */
  objective: real = -Infinity;
  /** After `Optimal`. */
  readonly x: Reals;
  readonly proof: Proof;
  private readonly counter: WorkCounter;
  /** The first solve works on `firstLp`, and leaves the LP that all later ones use. */
  private readonly firstLp: Lp;
  private root: RootSolve | null = null;
  private later: NodeLp | null = null;

  /** NaN until it is asked for. */
  private provedBound: real = NaN;
  private cutoff: real = Infinity;
  private lastPivot: real = Infinity;
  private refinements: int = 0;
  private hasStartedAfresh: boolean = false;
  private isInterrupted: boolean = false;

  /** `offset` turns the objective into that of the problem as loaded. */
  constructor(
    private readonly rows: Rows,
    private readonly domain: Domain,
    private readonly offset: real,
    private readonly shared: SharedState,
  ) {
    this.x = reals(domain.lp.cols);
    this.proof = new Proof(rows, domain);
    this.counter = shared.counter;
    this.firstLp = domain.lp.cloneRelaxed();
  }

  /** There is none until a solve has ended otherwise than `Truncated`. */
  // @inline
  get lp(): NodeLp {
    return this.later!;
  }

  // @inline
  get tableau(): Tableau {
    return this.lp.tableau;
  }

  get usefulHelpers(): int {
    return this.root === null ? 0 : this.root!.usefulHelpers;
  }

  /** Begins a solve within the domain's present bounds, which `advance` carries out. */
  solve(cutoff: real, pivots: real): void {
    const lp = this.later;
    this.cutoff = cutoff;
    this.lastPivot = this.counter.iterations + pivots;
    if (lp === null) return this.solveRoot();
    const hasChanged = lp.followDomain();
    if (!hasChanged && this.outcome === Solved.Optimal) return this.concludeOptimal();
    // A driver that was only interrupted goes on where it was.
    if (hasChanged || !this.isInterrupted) lp.solver.begin(cutoff);
    this.outcome = Solved.NotYet;
    this.refinements = 0;
    this.hasStartedAfresh = this.isInterrupted = false;
  }

  private solveRoot(): void {
    this.outcome = Solved.NotYet;
    if (this.root !== null) return;
    this.domain.writeBounds(this.firstLp);
    this.domain.forgetTouched();
    this.root = new RootSolve(this.firstLp, this.shared.settings, this.counter);
  }

  advance(until: real, iterationLimit: real): void {
    const counter = this.counter, root = this.root, limit = minReal(iterationLimit, this.lastPivot);
    if (root !== null) return this.advanceRoot(root, until, limit);
    const verdict = this.lp.solver.advance(until, limit);
    if (verdict !== Verdict.None) return this.conclude(verdict);
    if (counter.work >= until || counter.iterations < this.lastPivot) return;
    this.objective = this.tableau.point.objective(this.tableau.form.cost) * this.tableau.form.costUnit;
    this.outcome = Solved.Truncated;
    this.isInterrupted = this.lp.solver.isWithDriver;
  }

  private advanceRoot(root: RootSolve, until: real, iterationLimit: real): void {
    if (this.counter.iterations >= this.lastPivot) this.outcome = Solved.Truncated;
    else if (root.advance(until, iterationLimit)) {
      this.later = new NodeLp(this.firstLp, root.finish(), this.rows, this.domain);
      this.root = null;
      this.lastPivot = Infinity;
    } else this.shared.mustPause = root.isPresolving;
  }

  private conclude(verdict: Verdict): void {
    if (verdict === Verdict.Optimal) {
      this.readSolution();
      this.concludeOptimal();
    } else if (verdict === Verdict.AboveCutoff) {
      this.readSolution();
      if (this.proveBound() > this.cutoff) this.outcome = Solved.CutOff;
    } else if (verdict === Verdict.BlockedRow) {
      if (!this.rowProvesInfeasible()) this.lp.solver.callDriver();
    } else if (verdict === Verdict.Unbounded) this.outcome = Solved.Unbounded;
    else if (verdict === Verdict.Stuck || !this.followFarkas()) this.startAfresh();
  }

  private concludeOptimal(): void {
    this.outcome = Solved.Optimal;
    if (this.objective <= this.cutoff) return;
    if (this.bound > this.cutoff) this.outcome = Solved.CutOff;
    else if (this.objective - this.bound > this.negligible) this.refine();
  }

  /** A loss that is not worth any effort. */
  get negligible(): real {
    return maxReal(this.shared.noise, this.shared.negligible(this.objective + this.offset));
  }

  /** After `Optimal`, begins a round of iterative refinement, unless this solve has had enough. Says whether it did. */
  refine(): boolean {
    if (this.refinements === MOST_REFINEMENTS) return false;
    this.refinements++;
    this.lp.solver.refine();
    this.outcome = Solved.NotYet;
    this.lastPivot = Infinity; // it must not be left half done
    return true;
  }

  private startAfresh(): void {
    if (this.hasStartedAfresh) this.outcome = Solved.Stuck;
    else this.lp.solver.startAfresh();
    this.hasStartedAfresh = true;
  }

  private readSolution(): void {
    const tableau = this.tableau, form = tableau.form, point = tableau.point, basic = tableau.basis.basic, x = this.x;
    const cost = this.firstLp.cost;
    for (let j = 0; j < form.cols; j++) x[j] = point.restingValue(j) * form.unit[j];
    for (let r = 0; r < form.rows; r++) {
      if (basic[r] < form.cols) x[basic[r]] = point.basicValue[r] * form.unit[basic[r]];
    }
    let objective = 0.0;
    for (let j = 0; j < form.cols; j++) objective += cost[j] * x[j];
    this.objective = objective;
    this.provedBound = NaN;
    this.counter.spend(2 * form.variables);
  }

  /** After `Optimal`: a proved bound on the objective in the node. `proof` then has its reduced costs. */
  get bound(): real {
    if (this.provedBound !== this.provedBound && this.objective - this.proveBound() > this.negligible) {
      const duals = this.tableau.duals, y = this.tableau.factorization.scratch;
      duals.recompute(MULTIPLIER_CORRECTIONS);
      y.setToDense(duals.multiplier);
      this.proof.beginBound();
      this.addRows(y, -this.tableau.form.costUnit, REFINED_NOISE);
      this.concludeBound();
    }
    return this.provedBound;
  }

  /** The tableau's own multipliers are not kept up to date, and its costs may be perturbed. */
  private proveBound(): real {
    const tableau = this.tableau, form = tableau.form, basic = tableau.basis.basic, y = tableau.factorization.scratch;
    y.count = 0;
    for (let r = 0; r < form.rows; r++) if (form.cost[basic[r]] !== 0.0) y.push(r, form.cost[basic[r]]);
    tableau.factorization.factors.solveTransposed(y);
    tableau.factorization.collectWork();
    this.proof.beginBound();
    this.addRows(y, -form.costUnit, SOLVE_NOISE);
    return this.concludeBound();
  }

  private concludeBound(): real {
    const bound = this.proof.conclude(this.x, this.tableau.form.unit, this.lp.isWidened), shared = this.shared;
    this.provedBound = bound > -Infinity ? bound : -Infinity;
    const error = this.domain.lp.integrality!.objectiveError;
    if (this.domain.witness !== null && bound + this.offset - error > shared.audit.objective + shared.auditMargin) {
      shared.audit.report(Reason.DualBound, NONE);
    }
    return this.provedBound;
  }

  /**
   * Adds the LP's rows to the proof, each `factor` times its scaled multiplier. Any multipliers will do, so noise is
   * left out.
   */
  private addRows(y: SparseVector, factor: real, noise: real): void {
    const lp = this.lp, form = lp.tableau.form;
    let largest = 0.0;
    for (let t = 0; t < y.count; t++) largest = maxReal(largest, Math.abs(y.value[t]));
    for (let t = 0; t < y.count; t++) {
      const slot = y.index[t];
      if (slot >= lp.count || Math.abs(y.value[t]) <= noise * largest) continue;
      this.proof.addRow(lp.rowAt[slot], factor * y.value[t] / form.unit[form.cols + slot]);
    }
  }

  private rowProvesInfeasible(): boolean {
    this.proof.beginFarkas();
    this.addRows(this.tableau.rho, this.lp.solver.farkasSign, SOLVE_NOISE);
    return this.concludeFarkas();
  }

  /** Says whether the driver's Farkas vector has settled the node, or shown which limits to widen. */
  private followFarkas(): boolean {
    const lp = this.lp, scratch = Arena.temporary(), farkas = rawReals(lp.tableau.form.rows);
    scratch.leave();
    lp.solver.simplex.certificates.writeFarkas(farkas);
    this.proof.beginFarkas();
    for (let slot = 0; slot < lp.count; slot++) {
      if (farkas[slot] !== 0.0) this.proof.addRow(lp.rowAt[slot], -farkas[slot]);
    }
    const isProved = this.concludeFarkas();
    let hasWidened = false;
    if (!isProved) this.readSolution();
    for (let slot = 0; slot < lp.count && !isProved; slot++) {
      if (farkas[slot] !== 0.0 && lp.widen(slot, this.x)) hasWidened = true;
    }
    scratch.free();
    if (hasWidened) lp.solver.callDriver();
    return isProved || hasWidened;
  }

  private concludeFarkas(): boolean {
    if (!(this.proof.conclude(this.x, this.tableau.form.unit, true) > 0.0)) return false;
    if (this.domain.witness !== null) this.shared.audit.report(Reason.FarkasProof, NONE);
    this.objective = Infinity;
    this.outcome = Solved.CutOff;
    return true;
  }

  /** After `Optimal`: about how fast the objective rises as column j leaves its bound. It is a guide, and no proof. */
  reducedCost(j: int): real {
    const tableau = this.tableau, form = tableau.form, d = tableau.duals.reducedCost[j];
    return tableau.basis.move[j] * d <= 0.0 ? 0.0 : d * form.costUnit / form.unit[j];
  }

  /** Takes note that the rows or the basis have been changed. */
  invalidate(): void {
    this.isInterrupted = false;
    this.outcome = Solved.Truncated;
  }

  returnToMark(): void {
    this.lp.returnToMark();
    this.lp.solver.dualsHold = true;
    this.invalidate();
  }

  get basisWords(): int {
    return basisWords(this.lp);
  }

  saveBasis(words: Ints, first: int): void {
    saveBasis(this.lp, words, first);
  }

  restoreBasis(words: Ints, first: int): void {
    restoreBasis(this.lp, words, first);
    this.invalidate();
  }
}
