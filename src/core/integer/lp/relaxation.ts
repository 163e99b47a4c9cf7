/**
 * The LP of the present node: one simplex method, whose bounds follow the domain and whose basis carries on.
 *
 * A node takes a few pivots, beside which the driver's care at both ends of a solve would be most of the work. So a
 * solve begins *light*: it pivots with the dual method directly, stops at the cutoff, and leaves the verdict to
 * `Proofs`. At any difficulty the driver takes over.
 * @module
 */
import type { Lp, Solution } from "../../lp.ts";
import { BasisStatus, scaledStatus } from "../../basis_status.ts";
import { Method, Phase, type Settings, Status } from "../../settings.ts";
import type { DualSimplex } from "../../simplex/dual/dual.ts";
import { Pause } from "../../simplex/method.ts";
import { Simplex } from "../../simplex/simplex.ts";
import type { Tableau } from "../../simplex/tableau.ts";
import {
  type byte,
  copyBytes,
  type int,
  type Ints,
  minReal,
  rawReals,
  type real,
  type Reals,
} from "../../sparse/arrays.ts";
import type { Tally } from "../../tally.ts";
import type { Domain } from "../domain.ts";
import type { Rows } from "../rows.ts";
import { Checkpoint } from "./checkpoint.ts";
import { Proofs } from "./proofs.ts";
import { basisWords, restoreBasis, saveBasis } from "./saved_basis.ts";

export enum Solved {
  NotYet,
  Optimal,
  /** No point in the node beats the cutoff. */
  Hopeless,
  /** The pivots allowed ran out. */
  Truncated,
  Unbounded,
  Stuck,
}

enum Mode {
  Beginning,
  Light,
  Driver,
  /** The driver has got stuck once, and started afresh. */
  Retry,
}

/** The objective is compared with the cutoff once in this many steps. */
const CUTOFF_STEPS: int = 4;
/** After this many steps, and one for each row, the driver's watch for stalls is needed. */
const LIGHT_STEPS: int = 300;

export class Relaxation {
  outcome: Solved = Solved.Truncated;
  /** After `Optimal` a bound on the node. After `Truncated` an estimate, and after `Hopeless` a bound or infinity. */
  objective: real = -Infinity;
  /** After `Optimal`. */
  readonly x: Reals;
  readonly tableau: Tableau;
  private readonly dual: DualSimplex;
  private readonly checkpoint: Checkpoint;
  private readonly simplex: Simplex;
  private readonly proofs: Proofs;
  private readonly farkas: Reals;
  private mode: Mode = Mode.Driver;
  private isFresh: boolean = true;
  private isInterrupted: boolean = false;
  /** Whether the reduced costs hold. Pivots do not update those of fixed variables. */
  private dualsHold: boolean = false;
  private cutoff: real = Infinity;
  private lastPivot: real = Infinity;
  private steps: int = 0;

  /** `lp` has the given rows and the domain's present bounds. Without a `start`, the first solve is cold. */
  constructor(
    readonly lp: Lp,
    rows: Rows,
    private readonly domain: Domain,
    start: Solution | null,
    settings: Settings,
    private readonly tally: Tally,
  ) {
    const simplex = new Simplex(lp, settings, tally);
    this.simplex = simplex;
    this.tableau = simplex.tableau;
    this.dual = simplex.dualMethod();
    simplex.dualMethod().pricing.resetWeights(); // a checkpoint may be saved before the dual method has run
    this.checkpoint = new Checkpoint(simplex.tableau, simplex.dualMethod().pricing.weight);
    this.proofs = new Proofs(rows, domain);
    this.x = rawReals(lp.cols);
    this.farkas = rawReals(lp.rows);
    if (start === null) simplex.startCold(Method.Dual);
    else simplex.startFrom(start, false);
    domain.forgetTouched();
  }

  /** Begins a solve within the domain's present bounds, which `advance` carries out. */
  solve(cutoff: real, pivots: real): void {
    const boundsChanged = this.followDomain(),
      hasChanged = boundsChanged || !this.dualsHold || this.outcome !== Solved.Optimal;
    this.cutoff = cutoff;
    this.lastPivot = this.tally.iterations + pivots;
    // A driver that was only interrupted goes on where it was.
    this.mode = this.isFresh || (this.isInterrupted && !boundsChanged) ? Mode.Driver : Mode.Beginning;
    this.isFresh = this.isInterrupted = false;
    this.steps = 0;
    this.outcome = hasChanged ? Solved.NotYet : this.objective > cutoff ? Solved.Hopeless : Solved.Optimal;
  }

  /** Says whether any bound has changed. */
  private followDomain(): boolean {
    const domain = this.domain, own = domain.lp, form = this.tableau.form;
    let hasChanged = false;
    for (let t = 0; t < domain.touchedCount; t++) {
      const j = domain.touched[t], isBinding = domain.isBinding(j), lower = form.lower[j], upper = form.upper[j];
      form.setBounds(j, isBinding ? domain.lower(j) : own.colLower[j], isBinding ? domain.upper(j) : own.colUpper[j]);
      if (form.lower[j] === lower && form.upper[j] === upper) continue;
      if (lower === upper && !form.isFixed(j)) this.dualsHold = false;
      this.tableau.basis.reviewPricing(j);
      hasChanged = true;
    }
    this.tally.spend(10 * domain.touchedCount);
    domain.forgetTouched();
    return hasChanged;
  }

  advance(until: real, iterationLimit: real): void {
    const tally = this.tally,
      factorization = this.tableau.factorization,
      limit = minReal(iterationLimit, this.lastPivot);
    let mayGoOn = true;
    while (mayGoOn && this.outcome === Solved.NotYet && tally.work < until) {
      if (this.mode >= Mode.Driver) mayGoOn = this.drive(until, limit);
      else if (factorization.due) this.factorize(until);
      else mayGoOn = this.stepLightly(tally.iterations < limit);
    }
    if (mayGoOn || tally.iterations < this.lastPivot) return;
    this.objective = this.tableau.point.objective(this.tableau.form.cost) * this.tableau.form.costUnit;
    this.outcome = Solved.Truncated;
    this.isInterrupted = this.mode >= Mode.Driver;
  }

  private factorize(until: real): void {
    const factorization = this.tableau.factorization;
    if (!factorization.factorize(until)) return;
    this.dualsHold = false;
    if (factorization.replaced > 0) this.callDriver();
    else if (this.mode === Mode.Light) this.dual.refresh();
  }

  /** Says whether the step was allowed. */
  private stepLightly(mayPivot: boolean): boolean {
    const tableau = this.tableau;
    if (this.mode === Mode.Beginning) this.begin();
    else {
      const pause = this.dual.iterate(mayPivot);
      if (pause === Pause.Limit) return false;
      if (pause !== Pause.None) this.conclude(pause);
      else if (++this.steps > LIGHT_STEPS + this.lp.rows) this.callDriver();
      else if (this.steps % CUTOFF_STEPS === 0) this.watchCutoff();
    }
    tableau.factorization.collectWork();
    this.tally.spend(20);
    return true;
  }

  private begin(): void {
    this.dual.keepsDuals = this.dualsHold;
    this.dual.begin(false);
    this.dualsHold = true;
    this.mode = Mode.Light;
    this.tally.spend(6 * this.tableau.form.variables);
    if (this.tally.phase === Phase.DualPhase1 || this.tableau.settings.method === Method.Primal) this.callDriver();
  }

  private watchCutoff(): void {
    const tableau = this.tableau;
    if (this.cutoff === Infinity) return;
    this.tally.spend(tableau.form.variables);
    if (tableau.point.objective(tableau.duals.cost) * tableau.form.costUnit <= this.cutoff) return;
    this.restoreCosts();
    this.readSolution();
    if (this.objective > this.cutoff) this.outcome = Solved.Hopeless;
    else {
      this.dual.refresh();
      this.steps += LIGHT_STEPS >> 2;
    }
  }

  private conclude(pause: Pause): void {
    const tableau = this.tableau;
    tableau.pivotRow.clear();
    if (pause === Pause.NoBlock && this.rowProvesInfeasible()) return this.endInfeasible();
    if (pause !== Pause.NoCandidate) return this.callDriver();
    if (this.restoreCosts() && tableau.duals.largestDualInfeasibility() > tableau.settings.dualTolerance) {
      this.callDriver();
    } else this.endOptimal();
  }

  /** Takes out any shifts and perturbations, and says whether there were some. */
  private restoreCosts(): boolean {
    const duals = this.tableau.duals, cost = this.tableau.form.cost;
    let j = 0;
    while (j < cost.length && duals.cost[j] === cost[j]) j++;
    if (j === cost.length) return false;
    duals.restoreCosts();
    duals.recompute(0);
    return true;
  }

  private rowProvesInfeasible(): boolean {
    const tableau = this.tableau, rho = tableau.rho, point = tableau.point, r = this.dual.leaving;
    const sign = point.basicValue[r] > point.basicUpper[r] ? -1.0 : 1.0;
    for (let t = 0; t < rho.count; t++) {
      this.proofs.addRow(rho.index[t], sign * rho.value[t] / tableau.form.unit[this.lp.cols + rho.index[t]]);
    }
    return this.proofs.provesInfeasible();
  }

  private callDriver(): void {
    this.simplex.resumeAfterEdits(Method.Auto);
    if (this.tableau.factorization.replaced > 0) this.tableau.version++;
    this.mode = Mode.Driver;
  }

  /** Says whether the limit on pivots has let it go on. */
  private drive(until: real, iterationLimit: real): boolean {
    const status = this.simplex.advance(until, iterationLimit);
    this.dualsHold = status === Status.Optimal;
    if (status === Status.Running) return this.tally.work >= until;
    if (status === Status.Optimal) this.endOptimal();
    else if (status === Status.Unbounded) this.outcome = Solved.Unbounded;
    else if (status === Status.Infeasible && this.farkasProvesInfeasible()) this.endInfeasible();
    else if (this.mode === Mode.Retry) this.outcome = Solved.Stuck;
    else {
      this.simplex.startCold(Method.Primal);
      this.mode = Mode.Retry;
    }
    return true;
  }

  private farkasProvesInfeasible(): boolean {
    this.simplex.certificates.writeFarkas(this.farkas);
    for (let i = 0; i < this.lp.rows; i++) if (this.farkas[i] !== 0.0) this.proofs.addRow(i, -this.farkas[i]);
    return this.proofs.provesInfeasible();
  }

  private endInfeasible(): void {
    this.objective = Infinity;
    this.outcome = Solved.Hopeless;
  }

  private endOptimal(): void {
    this.readSolution();
    this.outcome = this.objective > this.cutoff ? Solved.Hopeless : Solved.Optimal;
  }

  private readSolution(): void {
    const tableau = this.tableau, form = tableau.form, point = tableau.point, basic = tableau.basis.basic, x = this.x;
    for (let j = 0; j < form.cols; j++) x[j] = point.restingValue(j) * form.unit[j];
    for (let r = 0; r < form.rows; r++) {
      if (basic[r] < form.cols) x[basic[r]] = point.basicValue[r] * form.unit[basic[r]];
    }
    let objective = 0.0;
    for (let j = 0; j < form.cols; j++) objective += this.lp.cost[j] * x[j];
    this.objective = this.proofs.bound(tableau, objective);
    this.tally.spend(4 * form.variables);
  }

  /** After `Optimal`: the rate at which the objective rises as column j leaves its bound, signed like the move. */
  // @inline
  reducedCost(j: int): real {
    const tableau = this.tableau, form = tableau.form, d = tableau.duals.reducedCost[j];
    return !this.proofs.trustsTableau || tableau.basis.status[j] === BasisStatus.Free ||
        tableau.basis.move[j] * d <= 0.0
      ? 0.0
      : d * form.costUnit / form.unit[j];
  }

  /** Marks an optimum to come back to. */
  mark(): void {
    this.checkpoint.save();
  }

  /** The domain must be back at the mark too. */
  returnToMark(): void {
    this.followDomain();
    this.checkpoint.restore();
    this.dualsHold = true;
    this.isInterrupted = false;
    this.outcome = Solved.Truncated;
  }

  get basisWords(): int {
    return basisWords(this.tableau.form.variables);
  }

  saveBasis(words: Ints, first: int): void {
    saveBasis(this.tableau, words, first);
  }

  restoreBasis(words: Ints, first: int): void {
    restoreBasis(this.tableau, words, first);
    this.isInterrupted = false;
    this.outcome = Solved.Truncated;
  }

  /** Writes the statuses alone, for another relaxation to start from. */
  readBasis(out: Solution): void {
    const status = this.tableau.basis.status, cols = this.lp.cols;
    copyBytes(status, cols, out.colStatus);
    for (let i = 0; i < this.lp.rows; i++) out.rowStatus[i] = scaledStatus(status[cols + i], -1.0) as byte;
  }
}
