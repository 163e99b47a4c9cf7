/**
 * Solves again after bounds have changed, as a tree search does at each node.
 *
 * That takes a few pivots, beside which the driver's care at both ends of a solve would be most of the work. So a solve
 * begins *light*: it pivots with the dual method directly, and pauses where the objective passes a cutoff or a row seems
 * infeasible. Those verdicts are only suggestions, for the caller to prove. At any difficulty the driver takes over.
 * @module
 */
import { Method, Phase, Status } from "../settings.ts";
import type { int, real } from "../sparse/arrays.ts";
import { type DualSimplex, StartingCosts } from "./dual/dual.ts";
import { Pause } from "./method.ts";
import type { Simplex } from "./simplex.ts";
import type { Tableau } from "./tableau.ts";

export enum Verdict {
  /** The work or the pivots allowed ran out first. */
  None,
  Optimal,
  /** The working objective has passed the cutoff. Another `advance` goes on. */
  AboveCutoff,
  /** The tableau's ρ, times `farkasSign`, seems to be a Farkas vector. `callDriver` gets a better one. */
  BlockedRow,
  /** The driver's certificates hold a Farkas vector. */
  Infeasible,
  Unbounded,
  Stuck,
}

enum Mode {
  Beginning,
  Light,
  Driver,
}

/** The objective is compared with the cutoff once in this many steps. */
const CUTOFF_STEPS: int = 4;
/** A comparison reads every variable, so there must be this much other work for each between two of them. */
const WORK_PER_COMPARISON: real = 12.0;
/** After this many steps, and one for each row, the driver's watch for stalls is needed. */
const LIGHT_STEPS: int = 300;
/** The search along a row passes about so many entries in the time that sorting takes for one. */
const ENTRIES_PER_STEP: real = 16.0;

export class Reoptimizer {
  readonly tableau: Tableau;
  readonly dual: DualSimplex;
  /** Whether the reduced costs hold. Pivots do not update those of fixed variables. */
  dualsHold: boolean = false;
  private mode: Mode = Mode.Driver;
  private cutoff: real = Infinity;
  private steps: int = 0;
  /** Each change searches the rows of its column. Past so many, sorting all rows afresh costs less. */
  private readonly mostChanges: real;
  private changes: real = 0.0;
  private nextComparison: int = 0;
  private comparedAt: real = 0.0;

  /** Until `begin`, it goes on with whatever the driver is doing. */
  constructor(readonly simplex: Simplex) {
    const form = simplex.tableau.form;
    this.mostChanges = ENTRIES_PER_STEP * form.variables * form.rows / (form.matrix.entries + 1);
    this.tableau = simplex.tableau;
    this.dual = simplex.dualMethod();
  }

  get isWithDriver(): boolean {
    return this.mode === Mode.Driver;
  }

  get farkasSign(): real {
    const point = this.tableau.point, r = this.dual.leaving;
    return point.basicValue[r] > point.basicUpper[r] ? -1.0 : 1.0;
  }

  /** Takes the bounds of a column or a logical in the problem's own units. Says whether they are new. */
  setBounds(j: int, lower: real, upper: real): boolean {
    const form = this.tableau.form, oldLower = form.lower[j], oldUpper = form.upper[j];
    form.setBounds(j, lower, upper);
    if (form.lower[j] === oldLower && form.upper[j] === oldUpper) return false;
    if (oldLower === oldUpper && !form.isFixed(j)) this.dualsHold = false;
    if (++this.changes <= this.mostChanges) this.tableau.basis.reviewPricing(j);
    return true;
  }

  /** Ends a series of `setBounds`. */
  endChanges(): void {
    const basis = this.tableau.basis;
    if (this.changes > this.mostChanges) {
      basis.reviewAllPricing();
      basis.rowCopy.rebuild();
      this.tableau.counter.spend(this.tableau.form.matrix.entries);
    }
    this.changes = 0.0;
  }

  begin(cutoff: real): void {
    this.simplex.forgetRefinement();
    this.mode = Mode.Beginning;
    this.cutoff = cutoff;
    this.steps = 0;
    this.nextComparison = CUTOFF_STEPS;
  }

  callDriver(): void {
    this.endChanges();
    this.simplex.resumeAfterEdits(Method.Auto);
    if (this.tableau.factorization.replaced > 0) this.tableau.version++;
    this.mode = Mode.Driver;
  }

  /** Goes on from an optimum with a round of iterative refinement. */
  refine(): void {
    this.simplex.refine(true, true);
    this.mode = Mode.Driver;
  }

  startAfresh(): void {
    this.simplex.startCold(Method.Primal);
    this.mode = Mode.Driver;
  }

  advance(until: real, iterationLimit: real): Verdict {
    const tableau = this.tableau, counter = tableau.counter;
    while (counter.work < until) {
      if (this.mode === Mode.Driver) return this.drive(until, iterationLimit);
      if (tableau.factorization.due) this.factorize(until);
      else if (this.mode === Mode.Beginning) this.start();
      else if (this.steps >= this.nextComparison && this.isAboveCutoff()) return Verdict.AboveCutoff;
      else {
        const pause = this.dual.iterate(counter.iterations < iterationLimit);
        if (pause === Pause.Limit) break;
        const verdict = this.respond(pause);
        tableau.factorization.collectWork();
        counter.spend(20);
        if (verdict !== Verdict.None) return verdict;
      }
    }
    return Verdict.None;
  }

  private factorize(until: real): void {
    const factorization = this.tableau.factorization;
    if (!factorization.factorize(until)) return;
    this.dualsHold = false;
    if (factorization.replaced > 0) this.callDriver();
    else if (this.mode === Mode.Light) this.dual.refresh();
  }

  private start(): void {
    const tableau = this.tableau;
    this.dual.begin(false, this.dualsHold ? StartingCosts.Kept : this.simplex.takeDualCosts());
    this.dualsHold = true;
    this.mode = Mode.Light;
    tableau.factorization.collectWork();
    tableau.counter.spend(20 + 6 * tableau.form.variables);
    if (tableau.counter.phase === Phase.DualPhase1 || tableau.settings.method === Method.Primal) this.callDriver();
  }

  /** If the caller cannot prove it, the next comparison comes only after as many steps again. */
  private isAboveCutoff(): boolean {
    const tableau = this.tableau;
    this.nextComparison = this.steps + CUTOFF_STEPS;
    const since = tableau.counter.work - this.comparedAt;
    if (this.cutoff === Infinity || since < WORK_PER_COMPARISON * tableau.form.variables) return false;
    this.comparedAt = tableau.counter.work;
    tableau.counter.spend(tableau.form.variables);
    if (tableau.point.objective(tableau.duals.cost) * tableau.form.costUnit <= this.cutoff) return false;
    this.nextComparison += this.steps;
    return true;
  }

  private respond(pause: Pause): Verdict {
    const tableau = this.tableau;
    if (pause === Pause.None) {
      if (++this.steps > LIGHT_STEPS + tableau.form.rows) this.callDriver();
      return Verdict.None;
    }
    tableau.pivotRow.clear();
    if (pause === Pause.NoBlock) return Verdict.BlockedRow;
    if (pause === Pause.NoCandidate && this.isDualFeasible()) return Verdict.Optimal;
    this.callDriver();
    return Verdict.None;
  }

  /** Takes out any shifts and perturbations of the costs first. */
  private isDualFeasible(): boolean {
    const duals = this.tableau.duals, cost = this.tableau.form.cost;
    let j = 0;
    while (j < cost.length && duals.cost[j] === cost[j]) j++;
    if (j === cost.length) return true;
    duals.restoreCosts();
    duals.recompute(0);
    return duals.largestDualInfeasibility() <= this.tableau.settings.dualTolerance;
  }

  private drive(until: real, iterationLimit: real): Verdict {
    const status = this.simplex.advance(until, iterationLimit);
    this.dualsHold = status === Status.Optimal;
    if (status === Status.Running) return Verdict.None;
    if (status === Status.Optimal) return Verdict.Optimal;
    if (status === Status.Infeasible) return Verdict.Infeasible;
    return status === Status.Unbounded ? Verdict.Unbounded : Verdict.Stuck;
  }
}
