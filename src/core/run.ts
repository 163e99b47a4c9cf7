/**
 * One solve from end to end: the pipeline transforms the problem, an engine solves what comes out, and the answer is
 * carried back.
 *
 * A certificate cannot be carried back through presolve. So when a transformed problem turns out to have no optimum,
 * its basis is carried back instead, and the simplex method goes on from there on the problem as loaded.
 * @module
 */
import { Barrier } from "./barrier/barrier.ts";
import { ConcurrentSolve } from "./concurrent/concurrent_solve.ts";
import type { Dualizer } from "./dualize.ts";
import { Editor } from "./editing/editor.ts";
import type { Engine } from "./engine.ts";
import { type Lp, Solution } from "./lp.ts";
import { Pipeline, Presolved } from "./pipeline.ts";
import { Reached } from "./reached.ts";
import { Method, Route, type Settings, Status } from "./settings.ts";
import { Sifting } from "./sifting/sifting.ts";
import { Simplex } from "./simplex/simplex.ts";
import { writeLogicalSolution } from "./simplex/solution.ts";
import { type int, type real, type Reals, reals } from "./sparse/arrays.ts";
import { Statistic } from "./statistic.ts";
import { coldMethod, shouldSift, shouldSolveConcurrently } from "./strategy.ts";
import type { WorkCounter } from "./work_counter.ts";

enum RunState {
  /** The pipeline is being built, and there is no engine yet. */
  Transforming,
  /** An engine other than the simplex method works on the innermost problem. It can prove nothing but an optimum. */
  Seeking,
  /** The simplex method works on a transformed problem. */
  Transformed,
  /** The simplex method works on the problem as loaded, so its certificates hold and the data can be changed. */
  Direct,
}

function makeBarrier(lp: Lp, settings: Settings, counter: WorkCounter): Engine {
  return new Barrier(lp, settings, counter);
}

export class Run {
  readonly pipeline: Pipeline;
  readonly solution: Solution;
  readonly reached: Reached = new Reached();
  readonly farkas: Reals;
  readonly ray: Reals;
  route: Route = Route.Undecided;

  private state: RunState = RunState.Transforming;
  private status: Status = Status.Running;
  private engine: Engine | null = null;
  private editor: Editor | null = null;

  /** If the second engine of a concurrent solve wins, `counter` becomes another object. */
  constructor(readonly lp: Lp, readonly settings: Settings, public counter: WorkCounter) {
    const solution = new Solution(lp.rows, lp.cols);
    this.solution = solution;
    this.farkas = reals(lp.rows);
    this.ray = reals(lp.cols);
    this.pipeline = new Pipeline(lp, solution, settings);
  }

  get usefulHelpers(): int {
    return this.engine === null ? 0 : this.engine!.usefulHelpers();
  }

  advance(work: real, iterationLimit: real): Status {
    if (this.status !== Status.Running) return this.status;
    if (this.state === RunState.Transforming) this.transform(work);
    else this.advanceEngine(this.engine!, work, iterationLimit);
    return this.status;
  }

  private transform(work: real): void {
    const presolved = this.pipeline.advancePresolve(work);
    if (presolved === Presolved.NoOptimum) {
      this.route = Route.Certificate;
      this.newSimplex().startOnFeasibility();
    } else if (presolved === Presolved.Ready && !this.pipeline.tryDualizing()) this.chooseEngine();
  }

  private chooseEngine(): void {
    const lp = this.pipeline.innermost;
    if (this.settings.method === Method.Barrier) {
      this.route = Route.Barrier;
      this.adopt(makeBarrier(lp, this.settings, this.counter));
    } else if (shouldSift(lp, this.settings)) {
      this.route = Route.Sifting;
      this.adoptCold(new Sifting(lp, this.settings, this.counter));
    } else this.startSimplex();
  }

  private startSimplex(): void {
    const simplex = this.newSimplex(), method = coldMethod(this.pipeline.innermost, this.settings);
    this.route = method === Method.Primal ? Route.Primal : Route.Dual;
    simplex.startCold(method);
    this.adoptCold(simplex);
  }

  /** Makes a cold start the engine, with the barrier method in reserve if the choice is ours and it has not failed. */
  private adoptCold(engine: Engine): void {
    const isConcurrent = shouldSolveConcurrently(this.settings) &&
      this.counter.statistics[Statistic.BarrierAbandoned] === 0.0;
    if (isConcurrent) {
      this.adopt(new ConcurrentSolve(engine, makeBarrier, this.pipeline.innermost, this.settings, this.counter));
    } else this.adopt(engine);
  }

  /** Makes the simplex method the engine, on the innermost problem. The caller gives it a basis. */
  private newSimplex(): Simplex {
    const simplex = new Simplex(this.pipeline.innermost, this.settings, this.counter);
    this.adopt(simplex);
    return simplex;
  }

  private adopt(engine: Engine): void {
    this.engine = engine;
    this.state = !(engine instanceof Simplex)
      ? RunState.Seeking
      : this.pipeline.isEmpty
      ? RunState.Direct
      : RunState.Transformed;
  }

  private advanceEngine(engine: Engine, work: real, iterationLimit: real): void {
    const status = engine.advance(this.counter.work + work, iterationLimit), successor = engine.successor;
    if (engine instanceof ConcurrentSolve) this.counter = (engine as ConcurrentSolve).counter;
    this.reached.note(engine);
    if (successor !== null) this.adopt(successor);
    this.accept(status);
  }

  private accept(status: Status): void {
    if (status === Status.Optimal && this.restsFarForNothing()) this.startFromBasis();
    else if (status === Status.Running || status === Status.Optimal) this.status = status;
    else if (this.state === RunState.Seeking) this.startSimplex();
    else if (this.state === RunState.Direct) this.conclude(this.engine as Simplex, status);
    else {
      const dualizer = this.pipeline.soleDualizer;
      if (status === Status.Unbounded && dualizer !== null) this.concludeFromDualRay(this.engine as Simplex, dualizer);
      else this.resumeDirectly();
    }
  }

  /** Presolve and dualizing take far bounds at their word. The simplex method leaves those that have no price. */
  private restsFarForNothing(): boolean {
    if (this.state === RunState.Direct || !this.lp.hasFarBounds) return false;
    this.extract();
    return this.solution.restsFarForNothing(this.lp, this.settings.dualTolerance);
  }

  private conclude(simplex: Simplex, status: Status): void {
    if (status === Status.Infeasible) simplex.certificates.writeFarkas(this.farkas);
    if (status === Status.Unbounded) simplex.certificates.writeRay(this.ray);
    this.status = status;
  }

  /** A ray of the dual is a proof that the primal is infeasible. */
  private concludeFromDualRay(simplex: Simplex, dualizer: Dualizer): void {
    const dualRay = reals(dualizer.dual.cols);
    simplex.certificates.writeRay(dualRay);
    dualizer.restoreFarkas(dualRay, this.farkas);
    this.status = Status.Infeasible;
  }

  extract(): void {
    if (this.state === RunState.Transforming) return writeLogicalSolution(this.lp, this.solution);
    this.engine!.extract(this.pipeline.innermostSolution);
    this.pipeline.restore();
    this.solution.keepBounds(this.lp);
  }

  /** Starts the simplex method on the problem as loaded, from the basis in `solution`. */
  startFromBasis(): void {
    const engine = this.engine;
    if (engine !== null && engine instanceof ConcurrentSolve) (engine as ConcurrentSolve).abandon();
    this.pipeline.clear();
    this.reached.forget();
    this.route = Route.FromBasis;
    const simplex = this.state === RunState.Direct ? this.engine as Simplex : this.newSimplex();
    simplex.startFrom(this.solution, false);
    this.status = Status.Running;
  }

  /** Takes the solve up again from the latest basis, on the problem as loaded. Returns the engine that will do it. */
  resumeDirectly(): Simplex {
    if (this.state !== RunState.Direct) {
      this.extract();
      this.startFromBasis();
    }
    this.status = Status.Running;
    return this.engine as Simplex;
  }

  /** Takes the solve up again in the same way, for the problem to be edited first. */
  beginEdits(): Editor {
    const optimal = this.state === RunState.Direct && this.status === Status.Optimal, simplex = this.resumeDirectly();
    this.route = Route.FromBasis;
    this.reached.forget();
    if (this.editor === null) this.editor = new Editor(this.lp, simplex);
    this.editor!.begin(optimal);
    return this.editor!;
  }

  /** Completes the counter's statistics with the run's own. */
  statistics(): Reals {
    const statistics = this.counter.statistics, inner = this.pipeline.innermost;
    statistics[Statistic.PathDigest] = this.counter.digest as real;
    statistics[Statistic.Route] = this.route as real;
    statistics[Statistic.Dualized] = this.pipeline.dualized ? 1.0 : 0.0;
    statistics[Statistic.InnerRows] = inner.rows as real;
    statistics[Statistic.InnerCols] = inner.cols as real;
    statistics[Statistic.InnerEntries] = inner.matrix.entries as real;
    return statistics;
  }

  objective(): real {
    return this.state === RunState.Transforming ? NaN : this.pipeline.outerObjective(this.engine!.objective());
  }

  infeasibility(): real {
    return this.state === RunState.Transforming ? NaN : this.engine!.infeasibility();
  }
}
