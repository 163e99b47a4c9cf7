/**
 * The Newton system that the barrier method uses: the iterative solver for as long as the `Policy` favours it, and from
 * then on the direct one. A change may come in the middle of a solve, which then begins again.
 *
 * The first analysis gives up early on a dear factor. It is repeated with a higher cap only if the iterative solver
 * spends its credit. So a factor that does not fit is no obstacle.
 * @module
 */
import { Choice, type Settings } from "../../settings.ts";
import { type Bytes, type int, minReal, type real, type Reals, reals } from "../../sparse/arrays.ts";
import { freeSince, markHeap } from "../../sparse/heap.ts";
import type { WorkCounter } from "../../work_counter.ts";
import { DirectSystem } from "../direct/system.ts";
import { NewtonSystem } from "../newton_system.ts";
import type { StandardForm } from "../standard_form.ts";
import { productWork } from "./operator.ts";
import { Policy } from "./policy.ts";
import { IterativeSolver } from "./solver.ts";

export class AdaptiveSystem extends NewtonSystem {
  private direct: DirectSystem;
  /** `null` while the direct solver serves. */
  private iterative: IterativeSolver | null = null;
  private readonly policy: Policy;
  /** Where the iterative solver's memory begins. It is freed at a change, unless a repeated analysis lies above it. */
  private heapMark: int = 0;
  private reanalysed: boolean = false;
  private reanalysing: boolean = false;
  /** Whether the solver has changed in the middle of a solve, which has to begin again. */
  private restarting: boolean = false;

  private diagonal: Reals = reals(0);
  private delta: real = 0.0;
  private h: Reals = reals(0);
  private r: Reals = reals(0);
  private dx: Reals = reals(0);
  private dy: Reals = reals(0);
  private accuracy: real = 0.0;

  constructor(private readonly problem: StandardForm, private readonly settings: Settings, counter: WorkCounter) {
    super(problem.matrix, problem.rows, problem.free, counter);
    const policy = new Policy(productWork(problem.rows, problem.matrix.entries, 0), problem.rows, counter);
    const direct = new DirectSystem(problem.matrix, problem.rows, problem.free, counter);
    if (settings.iterative === Choice.Auto) direct.workCap = policy.nextCap;
    this.policy = policy;
    this.direct = direct;
  }

  get isIterative(): boolean {
    return this.iterative !== null;
  }

  /** Whether the iterative solver will be tried, as far as the latest estimate or analysis can tell. */
  get beginsIterative(): boolean {
    return !this.hasDirectPlan ||
      (this.settings.iterative !== Choice.No && this.policy.triesIterative(this.directStep));
  }

  override estimate(until: real): boolean {
    if (this.settings.iterative !== Choice.Yes && !this.direct.estimate(until)) return false;
    this.predict();
    return true;
  }

  override analyse(until: real): boolean {
    if (this.settings.iterative !== Choice.Yes && !this.direct.analyse(until)) return false;
    this.predict();
    return true;
  }

  private get hasDirectPlan(): boolean {
    return this.settings.iterative !== Choice.Yes && !this.direct.hopeless;
  }

  /** The work of a direct step, or the cap that it is known to exceed. */
  private get directStep(): real {
    return this.hasDirectPlan ? this.direct.stepWork : this.direct.workCap;
  }

  private predict(): void {
    const direct = this.direct, known = this.hasDirectPlan;
    this.hopeless = direct.hopeless && this.settings.iterative === Choice.No;
    this.factorWork = known ? direct.factorWork : this.policy.typicalStep;
    this.solveWork = known ? direct.solveWork : 0.0;
    this.bytes = known ? direct.bytes : 0.0;
  }

  /** Chooses the first solver, after the analysis. From now until `end`, nobody else may allocate what is to last. */
  begin(): void {
    this.policy.directStep = this.directStep;
    if (!this.beginsIterative) return;
    this.heapMark = markHeap();
    this.iterative = new IterativeSolver(this.problem, this.settings, this.counter);
  }

  /** Ends the use. If a basis has preconditioned the last solve, sets `basic` to 1 for its variables and says so. */
  end(basic: Bytes): boolean {
    const iterative = this.iterative;
    this.iterative = null;
    if (iterative === null || !iterative.hasBasis) return false;
    for (let slot = 0; slot < this.rows; slot++) basic[iterative.operator.basis.variable[slot]] = 1;
    return true;
  }

  override setDiagonal(diagonal: Reals, delta: real): void {
    this.diagonal = diagonal;
    this.delta = delta;
    this.policy.beginStep(this.mu);
    const iterative = this.iterative;
    if (iterative !== null && !iterative.hasBasis && this.policy.outgrowsDiagonal(iterative.longestSolve)) {
      iterative.takeBasis();
    }
    this.passDiagonal();
  }

  private passDiagonal(): void {
    if (this.iterative === null) this.direct.setDiagonal(this.diagonal, this.delta);
    else this.iterative!.setDiagonal(this.diagonal, this.delta, this.mu);
  }

  override factorize(until: real): boolean {
    while (this.iterative !== null) {
      if (!this.reanalysing && this.iterative!.prepare(minReal(until, this.policy.deadline))) return true;
      if (!this.settleDebt(until)) return false;
    }
    return this.direct.factorize(until);
  }

  override beginSolve(h: Reals, r: Reals, accuracy: real, outDx: Reals, outDy: Reals): void {
    this.h = h;
    this.r = r;
    this.accuracy = accuracy;
    this.dx = outDx;
    this.dy = outDy;
    if (this.iterative === null) this.direct.beginSolve(h, r, accuracy, outDx, outDy);
    else this.iterative!.beginSolve(h, r, accuracy, outDx, outDy);
  }

  override advanceSolve(until: real): boolean {
    while (!this.restarting || this.restart(until)) {
      const iterative = this.iterative;
      if (iterative === null) return this.advanceDirectly(until);
      const limit = this.policy.stepLimit(iterative.hasBasis);
      if (this.reanalysing || !iterative.advanceSolve(minReal(until, this.policy.deadline), limit)) {
        if (!this.settleDebt(until)) return false;
        this.restarting = this.iterative === null;
      } else if (iterative.accurate || iterative.hasBasis || this.mu === 0.0) {
        this.accurate = iterative.accurate;
        this.drift = iterative.drift;
        return true;
      } else {
        iterative.takeBasis();
        this.passDiagonal();
        this.restarting = true;
      }
    }
    return false;
  }

  private restart(until: real): boolean {
    if (!this.factorize(until)) return false;
    this.restarting = false;
    this.beginSolve(this.h, this.r, this.accuracy, this.dx, this.dy);
    return true;
  }

  private advanceDirectly(until: real): boolean {
    if (!this.direct.advanceSolve(until)) return false;
    this.accurate = this.direct.accurate;
    this.error = this.direct.error;
    this.drift = null;
    return true;
  }

  /** Changes solver if the credit is spent, or finds out what a direct step costs. Says whether work can go on. */
  private settleDebt(until: real): boolean {
    if (this.reanalysing) return this.reanalyse(until);
    if (this.counter.work < this.policy.deadline) return false;
    if (this.direct.hopeless) {
      this.direct = new DirectSystem(this.matrix, this.rows, this.free, this.counter);
      this.direct.workCap = this.policy.nextCap;
      this.reanalysing = this.reanalysed = true;
    } else {
      this.iterative = null;
      this.drift = null;
      if (!this.reanalysed) freeSince(this.heapMark);
      this.passDiagonal();
    }
    return true;
  }

  private reanalyse(until: real): boolean {
    if (!this.direct.analyse(until)) return false;
    this.policy.revise(this.directStep);
    this.reanalysing = false;
    return true;
  }
}
