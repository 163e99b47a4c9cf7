/**
 * One solve from end to end: presolve → dualize → presolve → sifting or simplex, and back.
 *
 * A certificate cannot be carried back through presolve. So when a transformed problem turns out to have no optimum,
 * its basis is carried back instead, and the simplex method goes on from there on the problem as loaded. It does the
 * same after a change to the data.
 * @module
 */
import { Dualizer } from "./dualize.ts";
import type { Engine } from "./engine.ts";
import { type Lp, Solution } from "./lp.ts";
import { Presolve, PresolveStatus } from "./presolve/presolve.ts";
import { Settings, Status } from "./settings.ts";
import { Sifting } from "./sifting/sifting.ts";
import { Simplex } from "./simplex/simplex.ts";
import { writeLogicalSolution } from "./simplex/solution.ts";
import { freeSince, type int, markHeap, type real, type Reals, reals } from "./sparse/arrays.ts";
import { DualStage, PresolveStage, type Stage } from "./stage.ts";
import { coldMethod, shouldDualize, shouldSift } from "./strategy.ts";
import { Tally } from "./tally.ts";

/** −0 is as right as 0, but looks wrong when printed. */
function clearSignOfZeros(values: Reals): void {
  for (let k = 0; k < values.length; k++) values[k] += 0.0;
}

export class Run {
  readonly settings: Settings = new Settings();
  readonly tally: Tally = new Tally();
  readonly solution: Solution;
  readonly farkas: Reals;
  readonly ray: Reals;

  private status: Status = Status.Running;
  /** Outermost first. */
  private readonly stages: Stage[] = [];
  /** The presolve that is under way, and a mark for freeing it if it comes to nothing. */
  private presolve: Presolve | null = null;
  private beforePresolve: int = 0;
  /** `null` until the stages are complete. */
  private engine: Engine | null = null;

  constructor(readonly lp: Lp) {
    this.solution = new Solution(lp.rows, lp.cols);
    this.farkas = reals(lp.rows);
    this.ray = reals(lp.cols);
  }

  private get innermost(): Lp {
    return this.stages.length === 0 ? this.lp : this.stages[this.stages.length - 1].inner;
  }

  /** Whether the simplex method is at work on the problem as loaded. */
  private get direct(): boolean {
    const engine = this.engine;
    return this.stages.length === 0 && engine !== null && engine instanceof Simplex;
  }

  advance(work: real, iterationLimit: real): Status {
    const engine = this.engine, presolve = this.presolve;
    if (this.status !== Status.Running) return this.status;
    if (engine !== null) this.accept(engine, engine.advance(this.tally.work + work, iterationLimit));
    else if (presolve !== null) this.advancePresolve(presolve, work);
    else if (this.settings.presolve) this.beginPresolve();
    else this.chooseNextStage();
    return this.status;
  }

  private beginPresolve(): void {
    this.beforePresolve = markHeap();
    this.presolve = new Presolve(this.innermost, this.settings);
  }

  private advancePresolve(presolve: Presolve, work: real): void {
    const outcome = presolve.advance(work);
    if (outcome === PresolveStatus.Running) return;
    this.presolve = null;
    if (outcome === PresolveStatus.Reduced) this.stages.push(new PresolveStage(presolve));
    else freeSince(this.beforePresolve);
    if (outcome !== PresolveStatus.NoOptimum) return this.chooseNextStage();
    const simplex = new Simplex(this.lp, this.settings, this.tally);
    simplex.startOnFeasibility();
    this.stages.length = 0;
    this.engine = simplex;
  }

  /** The dual gets a presolve of its own, which turns what were singleton columns into bounds. */
  private chooseNextStage(): void {
    const lp = this.innermost;
    if (!this.tally.dualized && shouldDualize(lp, this.settings)) {
      this.stages.push(new DualStage(new Dualizer(lp)));
      this.tally.dualized = true;
    } else if (shouldSift(lp, this.settings)) this.engine = new Sifting(lp, this.settings, this.tally);
    else this.startSimplex();
  }

  private startSimplex(): void {
    const simplex = new Simplex(this.innermost, this.settings, this.tally);
    simplex.startCold(coldMethod(this.innermost, this.settings));
    this.engine = simplex;
  }

  private accept(engine: Engine, status: Status): void {
    if (status === Status.Running || status === Status.Optimal) this.status = status;
    else if (engine instanceof Sifting) this.startSimplex();
    else if (this.direct) this.conclude(engine as Simplex, status);
    else if (status === Status.Unbounded && this.stages.length === 1 && this.stages[0] instanceof DualStage) {
      this.concludeFromDualRay(engine as Simplex, (this.stages[0] as DualStage).dualizer);
    } else this.directSimplex();
  }

  private conclude(simplex: Simplex, status: Status): void {
    if (status === Status.Infeasible) simplex.extractFarkas(this.farkas);
    if (status === Status.Unbounded) simplex.extractRay(this.ray);
    this.status = status;
  }

  /** A ray of the dual is a proof that the primal is infeasible. */
  private concludeFromDualRay(simplex: Simplex, dualizer: Dualizer): void {
    const dualRay = reals(dualizer.dual.cols);
    simplex.extractRay(dualRay);
    dualizer.restoreFarkas(dualRay, this.farkas);
    this.status = Status.Infeasible;
  }

  extract(): void {
    const engine = this.engine, stages = this.stages;
    if (engine === null) return writeLogicalSolution(this.lp, this.solution);
    engine.extract(this.solutionInside(stages.length));
    for (let depth = stages.length - 1; depth >= 0; depth--) stages[depth].restore(this.solutionInside(depth));
    clearSignOfZeros(this.solution.x);
    clearSignOfZeros(this.solution.rowActivity);
  }

  /** The solution of the problem that comes out of so many stages. */
  private solutionInside(depth: int): Solution {
    return depth === 0 ? this.solution : this.stages[depth - 1].innerSolution;
  }

  startFromBasis(): void {
    if (!this.direct) this.engine = new Simplex(this.lp, this.settings, this.tally);
    this.stages.length = 0;
    this.presolve = null;
    (this.engine as Simplex).startFrom(this.solution, false);
    this.status = Status.Running;
  }

  /** A simplex method that works on the problem as loaded, ready to go on from the latest basis. */
  directSimplex(): Simplex {
    if (!this.direct) {
      this.extract();
      this.startFromBasis();
    }
    return this.engine as Simplex;
  }

  changeColBounds(j: int, lower: real, upper: real): void {
    this.directSimplex().changeBounds(j, lower, upper);
    this.lp.colLower[j] = lower;
    this.lp.colUpper[j] = upper;
    this.status = Status.Running;
  }

  changeRowBounds(i: int, lower: real, upper: real): void {
    this.directSimplex().changeBounds(this.lp.cols + i, -upper, -lower);
    this.lp.rowLower[i] = lower;
    this.lp.rowUpper[i] = upper;
    this.status = Status.Running;
  }

  changeCost(j: int, cost: real): void {
    this.directSimplex().changeCost(j, cost);
    this.lp.cost[j] = cost;
    this.status = Status.Running;
  }

  objective(): real {
    const engine = this.engine;
    let objective = engine === null ? NaN : engine.objective();
    for (let depth = this.stages.length - 1; depth >= 0; depth--) {
      objective = this.stages[depth].outerObjective(objective);
    }
    return objective;
  }

  infeasibility(): real {
    const engine = this.engine;
    return engine === null ? NaN : engine.infeasibility();
  }
}
