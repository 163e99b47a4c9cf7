/**
 * The Newton system that the barrier method uses: the iterative solver for as long as the `Policy` favours it, and from
 * then on the direct one. A change may come in the middle of a solve, which then begins again.
 *
 * The first analysis gives up early on an expensive factor. It is repeated with a higher cap only if the iterative
 * solver spends its credit. If no factor fits in memory, the iterative solver serves to the end.
 * @module
 */
import { Choice, type Settings } from "../../settings.ts";
import { Arena } from "../../sparse/arena.ts";
import { type Bytes, minReal, type real, type Reals, reals } from "../../sparse/arrays.ts";
import type { WorkCounter } from "../../work_counter.ts";
import { DirectSystem } from "../direct/system.ts";
import { NewtonSystem } from "../newton_system.ts";
import type { StandardForm } from "../standard_form.ts";
import { productWork } from "./operator.ts";
import { Policy } from "./policy.ts";
import { IterativeSolver } from "./solver.ts";

export enum SolverState {
  Iterative,
  /** The iterative solver has spent its credit, and waits for an analysis to tell what a direct step would cost. */
  Reanalysing,
  Direct,
}

enum SolveState {
  UnderWay,
  /** The solver or its preconditioner has changed, so the solve must begin again after `factorize`. */
  Interrupted,
}

export class AdaptiveSystem extends NewtonSystem {
  state: SolverState = SolverState.Direct;
  private solveState: SolveState = SolveState.UnderWay;
  private direct: DirectSystem;
  /** The iterative solver, which is `null` in the state `Direct`, and its memory. */
  private iterative: IterativeSolver | null = null;
  private readonly arena: Arena = new Arena();
  private readonly policy: Policy;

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

  /** Chooses the first solver, after the analysis. */
  begin(): void {
    this.policy.directStep = this.directStep;
    if (!this.beginsIterative) return;
    this.state = SolverState.Iterative;
    this.arena.enter();
    this.iterative = new IterativeSolver(this.problem, this.settings, this.counter);
    this.arena.leave();
  }

  /** Ends the use. If a basis has preconditioned the last solve, sets `basic` to 1 for its variables and says so. */
  end(basic: Bytes): boolean {
    const iterative = this.iterative;
    this.iterative = null;
    this.state = SolverState.Direct;
    if (iterative === null || !iterative.hasBasis) return false;
    for (let slot = 0; slot < this.rows; slot++) basic[iterative.operator.basis.variable[slot]] = 1;
    return true;
  }

  override setDiagonal(diagonal: Reals, delta: real): void {
    this.diagonal = diagonal;
    this.delta = delta;
    this.policy.beginStep(this.mu);
    const iterative = this.iterative;
    if (iterative === null) this.direct.setDiagonal(diagonal, delta);
    else this.precondition(iterative, !iterative.hasBasis && this.policy.outgrowsDiagonal(iterative.longestSolve));
  }

  /** Gives the iterative solver the diagonal, after changing its preconditioner to a basis if that is wanted. */
  private precondition(iterative: IterativeSolver, takesBasis: boolean): void {
    this.arena.enter();
    if (takesBasis) iterative.takeBasis();
    iterative.setDiagonal(this.diagonal, this.delta, this.mu);
    this.arena.leave();
  }

  override factorize(until: real): boolean {
    while (this.state !== SolverState.Direct) {
      if (this.state === SolverState.Iterative && this.prepareIteratively(until)) return true;
      if (!this.settleDebt(until)) return false;
    }
    return this.direct.factorize(until);
  }

  private prepareIteratively(until: real): boolean {
    this.arena.enter();
    const isReady = this.iterative!.prepare(minReal(until, this.policy.deadline));
    this.arena.leave();
    return isReady;
  }

  override beginSolve(h: Reals, r: Reals, accuracy: real, outDx: Reals, outDy: Reals): void {
    this.h = h;
    this.r = r;
    this.accuracy = accuracy;
    this.dx = outDx;
    this.dy = outDy;
    this.solveState = SolveState.UnderWay;
    if (this.state === SolverState.Direct) this.direct.beginSolve(h, r, accuracy, outDx, outDy);
    else this.iterative!.beginSolve(h, r, accuracy, outDx, outDy);
  }

  override advanceSolve(until: real): boolean {
    while (this.solveState === SolveState.UnderWay || this.restart(until)) {
      const iterative = this.iterative;
      if (iterative === null) return this.advanceDirectly(until);
      if (this.state === SolverState.Reanalysing || !this.advanceIteratively(iterative, until)) {
        if (!this.settleDebt(until)) return false;
        if (this.state === SolverState.Direct) this.solveState = SolveState.Interrupted;
      } else if (iterative.accurate || iterative.hasBasis || this.mu === 0.0) {
        this.accurate = iterative.accurate;
        this.drift = iterative.drift;
        return true;
      } else {
        this.precondition(iterative, true);
        this.solveState = SolveState.Interrupted;
      }
    }
    return false;
  }

  private restart(until: real): boolean {
    if (!this.factorize(until)) return false;
    this.beginSolve(this.h, this.r, this.accuracy, this.dx, this.dy);
    return true;
  }

  private advanceIteratively(iterative: IterativeSolver, until: real): boolean {
    const policy = this.policy;
    this.arena.enter();
    const isDone = iterative.advanceSolve(minReal(until, policy.deadline), policy.stepLimit(iterative.hasBasis));
    this.arena.leave();
    return isDone;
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
    if (this.state === SolverState.Reanalysing) return this.reanalyse(until);
    if (this.counter.work < this.policy.deadline) return false;
    if (this.direct.hopeless) {
      this.direct = new DirectSystem(this.matrix, this.rows, this.free, this.counter);
      this.direct.workCap = this.policy.nextCap;
      this.state = SolverState.Reanalysing;
    } else {
      this.iterative = null;
      this.drift = null;
      this.arena.free();
      this.state = SolverState.Direct;
      this.direct.setDiagonal(this.diagonal, this.delta);
    }
    return true;
  }

  private reanalyse(until: real): boolean {
    if (!this.direct.analyse(until)) return false;
    this.policy.revise(this.directStep);
    this.state = SolverState.Iterative;
    return true;
  }
}
