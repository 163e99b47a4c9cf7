/**
 * Drives the two simplex methods to a verdict: factorizes when that is due, hands over between them, and deals with
 * numerical trouble. It can be stopped between any two steps, and where it is stopped changes nothing.
 * @module
 */
import { Engine } from "../engine.ts";
import type { Lp, Solution } from "../lp.ts";
import { Method, type Settings, Status } from "../settings.ts";
import { type int, oneIf, type real } from "../sparse/arrays.ts";
import type { WorkCounter } from "../work_counter.ts";
import { Certificates } from "./certificates.ts";
import { Crash } from "./crash.ts";
import { DualSimplex, StartingCosts } from "./dual/dual.ts";
import { Form } from "./form.ts";
import { LpRefinement } from "./lp_refinement.ts";
import { Conclusion, Pause, type SimplexMethod } from "./method.ts";
import { PrimalSimplex } from "./primal/primal.ts";
import { readStatuses, writeSolution } from "./solution.ts";
import { suitedMethod } from "./suited_method.ts";
import { Tableau } from "./tableau.ts";
import { Watchdog } from "./watchdog.ts";

/** Factors that fail within this many updates were poor from the start, and call for a higher pivot threshold. */
const EARLY_FAILURE: int = 10;
/** What any step costs, besides the work that it counts itself. */
const STEP_WORK: int = 20;
/** For each entry, row and column: the passes that scale the matrix and copy it by rows, and the first touch of memory. */
const SET_UP_WORK: int = 20;

export class Simplex extends Engine {
  readonly tableau: Tableau;
  /** After `Infeasible` the Farkas vector, and after `Unbounded` the ray. */
  readonly certificates: Certificates;
  private status: Status = Status.Running;
  /** `null` until the start, and again after a change of the data. */
  private method: SimplexMethod | null = null;
  private dual: DualSimplex | null = null;
  private primal: PrimalSimplex | null = null;
  private refinement: LpRefinement | null = null;
  /** Whether the variables on far bounds have had their one chance to leave them. */
  private leftFarBounds: boolean = false;
  private readonly watchdog: Watchdog;
  private cold: boolean = true;
  /** The costs for the next start of the dual method. */
  private dualCosts: StartingCosts = StartingCosts.Own;
  /** The method that suits the starting basis, or `Auto` if that has yet to be seen. */
  private suited: Method = Method.Auto;
  /** Whether the basis has come through edits, and may have lost either kind of feasibility. */
  private edited: boolean = false;

  /** `form` is that of `lp`, if it has been made already. */
  constructor(
    lp: Lp,
    private readonly settings: Settings,
    private readonly counter: WorkCounter,
    form: Form | null = null,
  ) {
    super();
    const tableau = new Tableau(form !== null ? form : new Form(lp, settings.scale), settings, counter);
    this.tableau = tableau;
    this.certificates = new Certificates(tableau);
    this.watchdog = new Watchdog(lp.rows);
    counter.spend(SET_UP_WORK * (lp.matrix.entries + lp.rows + lp.cols));
    counter.recordSize(lp.rows, lp.cols);
  }

  startCold(method: Method): void {
    this.tableau.basis.reset();
    if (this.settings.crash && method === Method.Primal) new Crash(this.tableau).run();
    this.takeNewBasis(true);
    this.suited = method;
  }

  /** For a problem known to have no optimum. Costs would only distract from the question of feasibility. */
  startOnFeasibility(): void {
    const primal = this.settings.method === Method.Primal;
    this.startCold(primal ? Method.Primal : Method.Dual);
    if (!primal) this.dualCosts = StartingCosts.Zero;
  }

  /** `cold` says that many pivots lie ahead, as they do after a cold start. */
  startFrom(basis: Solution, cold: boolean): void {
    readStatuses(basis, this.tableau);
    this.takeNewBasis(cold);
  }

  /** Starts from the basis and the factors that crossover has left in the tableau. */
  startNearOptimum(): void {
    this.forgetWeights();
    this.restart(Method.Auto);
    this.dualCosts = StartingCosts.Shifted;
  }

  private takeNewBasis(cold: boolean): void {
    this.tableau.factorization.invalidate();
    this.forgetWeights();
    this.restart(Method.Auto);
    this.cold = cold;
  }

  private forgetWeights(): void {
    this.tableau.version++;
    if (this.dual !== null) this.dual!.forgetWeights();
  }

  /** Goes on after the form has been edited, by the method that suits the basis, or `Auto` if that is not known. */
  resumeAfterEdits(suited: Method): void {
    this.restart(suited);
    this.edited = true;
  }

  /** Begins anew with the same factors and weights. */
  private restart(suited: Method): void {
    this.suited = suited;
    this.status = Status.Running;
    this.method = null;
    this.cold = this.leftFarBounds = false;
    this.watchdog.reset();
  }

  /** Goes on with a round of iterative refinement. The data must not change until it has a verdict. */
  refine(primal: boolean, dual: boolean): void {
    this.restart(Method.Auto);
    if (this.refinement === null) this.refinement = new LpRefinement(this.tableau);
    this.refinement!.request(primal, dual);
  }

  /** Takes note of new data under which the driver may not run before the next `refine`. */
  forgetRefinement(): void {
    if (this.refinement !== null) this.refinement!.forget();
  }

  private get refining(): boolean {
    const refinement = this.refinement;
    return refinement !== null && refinement.active;
  }

  override advance(until: real, iterationLimit: real): Status {
    const counter = this.counter;
    while (this.status === Status.Running && counter.work < until) {
      if (this.tableau.factorization.due) this.factorize(until);
      else if (!this.step(counter.iterations < iterationLimit)) break;
    }
    return this.status;
  }

  /**
   * Takes a step, unless that would be a pivot that is not allowed. Each is charged here, with all the solves that it
   * made, so none can go uncounted whichever way it ends.
   */
  private step(mayPivot: boolean): boolean {
    const method = this.method;
    if (method === null) this.start();
    else {
      const pause = method.iterate(mayPivot);
      if (pause === Pause.Limit) return false;
      if (pause !== Pause.None) this.respond(method, pause);
    }
    if (this.status !== Status.Running) this.finish();
    this.tableau.factorization.collectWork();
    this.counter.spend(STEP_WORK);
    return true;
  }

  private start(): void {
    const refinement = this.refinement;
    if (refinement !== null) refinement.enterIfRequested();
    this.begin(this.startsWithPrimal());
  }

  private finish(): void {
    if (this.refining) this.refinement!.leave();
    else if (this.status === Status.Optimal && !this.leftFarBounds && this.tableau.leaveFarBounds()) {
      this.restart(Method.Dual);
      this.leftFarBounds = true;
    }
  }

  private factorize(until: real): void {
    const tableau = this.tableau, method = this.method;
    if (!tableau.factorization.factorize(until) || method === null) return;
    if (tableau.factorization.replaced > 0) {
      tableau.version++;
      tableau.point.settleAll();
      tableau.factorization.noteTrouble();
      this.watchdog.noteSetback();
    }
    this.refresh(method);
    if (this.status !== Status.Running) this.finish();
  }

  private refresh(method: SimplexMethod): void {
    method.refresh();
    this.tableau.factorization.collectWork();
    if (this.watchdog.hasStalled(this.counter.phase, method.progress(), this.counter.iterations)) method.perturb();
    if (this.watchdog.hopeless) this.status = Status.Stuck;
  }

  private startsWithPrimal(): boolean {
    if (this.edited && this.suited === Method.Auto && !this.settings.namesSimplexMethod) {
      this.suited = suitedMethod(this.tableau);
    }
    this.edited = false;
    const wanted = this.settings.namesSimplexMethod ? this.settings.method : this.suited;
    return wanted === Method.Primal || (wanted === Method.Auto && this.isFeasible());
  }

  private isFeasible(): boolean {
    const point = this.tableau.point;
    point.restoreBounds();
    point.recompute(0);
    return point.largestViolation() <= this.settings.primalTolerance;
  }

  /** A tree search makes its nodes' few pivots with this directly, and comes back to the driver in any difficulty. */
  dualMethod(): DualSimplex {
    if (this.dual === null) this.dual = new DualSimplex(this.tableau);
    return this.dual!;
  }

  private primalMethod(): PrimalSimplex {
    if (this.primal === null) this.primal = new PrimalSimplex(this.tableau);
    return this.primal!;
  }

  /** Returns the costs for a start of the dual method. Those of any later start are the form's own. */
  takeDualCosts(): StartingCosts {
    const costs = this.dualCosts;
    this.dualCosts = StartingCosts.Own;
    return costs;
  }

  private begin(isPrimal: boolean): void {
    if (isPrimal) {
      this.method = this.primalMethod();
      this.primal!.begin(this.cold);
    } else {
      this.method = this.dualMethod();
      this.dual!.begin(this.cold, this.takeDualCosts());
    }
    this.cold = false;
  }

  private respond(method: SimplexMethod, pause: Pause): void {
    const factorization = this.tableau.factorization, updates = factorization.factors.updates;
    this.tableau.pivotRow.clear();
    if (pause === Pause.Drifted) this.refresh(method);
    else if (pause !== Pause.Inaccurate) this.actOn(method, method.conclude(pause));
    else if (updates === 0) method.passOver();
    else {
      if (updates < EARLY_FAILURE) factorization.noteTrouble();
      factorization.due = true;
    }
    if (this.status === Status.Running && this.watchdog.hopeless) this.status = Status.Stuck;
  }

  private actOn(method: SimplexMethod, conclusion: Conclusion): void {
    switch (conclusion) {
      case Conclusion.GoOn:
        this.watchdog.noteSetback();
        break;
      case Conclusion.HandOver:
        this.watchdog.noteHandOver();
        this.begin(method instanceof DualSimplex);
        break;
      case Conclusion.Optimal:
        this.status = Status.Optimal;
        break;
      case Conclusion.Infeasible:
        this.certificates.solveForFarkas();
        this.status = Status.Infeasible;
        break;
      case Conclusion.Unbounded:
        this.certificates.solveForRay(this.primalMethod().entering);
        this.status = Status.Unbounded;
        break;
    }
  }

  override suspend(): void {
    while (!this.tableau.factorization.usable) this.factorize(Infinity);
  }

  override extract(out: Solution): void {
    this.suspend();
    const refining = this.refining;
    if (refining) this.refinement!.swap();
    writeSolution(this.tableau, this.status === Status.Optimal || this.status === Status.Unbounded, out);
    if (refining) this.refinement!.swap();
  }

  override objective(): real {
    const form = this.tableau.form;
    if (this.method === null) return NaN;
    return (this.refining ? this.refinement!.objective : this.tableau.point.objective(form.cost)) * form.costUnit;
  }

  override countInfeasibilities(): int {
    const tableau = this.tableau, form = tableau.form, settings = this.settings;
    let count = 0;
    for (let r = 0; r < form.rows; r++) count += oneIf(tableau.point.violation(r) > settings.primalTolerance);
    for (let j = 0; j < form.variables; j++) {
      count += oneIf(tableau.duals.dualInfeasibility(j) > settings.dualTolerance);
    }
    return count;
  }

  override infeasibility(): real {
    let sum = 0.0;
    for (let r = 0; r < this.tableau.form.rows; r++) sum += Math.max(0.0, this.tableau.point.violation(r));
    return this.method === null ? NaN : sum;
  }
}
