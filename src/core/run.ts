/**
 * One solve from end to end: presolve → dualize → simplex, and back.
 *
 * A certificate cannot be carried back through presolve. So when a transformed problem turns out to have no optimum,
 * its basis is carried back instead, and the simplex method goes on from there on the problem as loaded. It does the
 * same after a change to the data.
 * @module
 */
import { Dualizer } from "./dualize.ts";
import { type Lp, Solution } from "./lp.ts";
import { Presolve, PresolveStatus } from "./presolve/presolve.ts";
import { Settings, Status } from "./settings.ts";
import { Simplex } from "./simplex/simplex.ts";
import { writeLogicalSolution } from "./simplex/solution.ts";
import { type int, type real, type Reals, reals } from "./sparse/arrays.ts";
import { shouldDualize } from "./strategy.ts";
import { Tally } from "./tally.ts";

export class Run {
  readonly settings: Settings = new Settings();
  readonly tally: Tally = new Tally();
  readonly solution: Solution;
  readonly farkas: Reals;
  readonly ray: Reals;

  private status: Status = Status.Running;
  /** The stages in use. Each of the first two that is not `null` stands between `lp` and the simplex method. */
  private presolve: Presolve | null = null;
  private dualizer: Dualizer | null = null;
  private simplex: Simplex | null = null;
  /** Room for the solutions of the presolved problem and of the dual. */
  private reducedSolution: Solution;
  private dualSolution: Solution;

  constructor(readonly lp: Lp) {
    const solution = new Solution(lp.rows, lp.cols);
    this.solution = solution;
    this.reducedSolution = solution;
    this.dualSolution = solution;
    this.farkas = reals(lp.rows);
    this.ray = reals(lp.cols);
  }

  private get transformed(): boolean {
    return this.presolve !== null || this.dualizer !== null;
  }

  advance(work: real, iterationLimit: real): Status {
    const simplex = this.simplex;
    if (simplex === null) this.prepare(work);
    else if (this.status === Status.Running) {
      this.accept(simplex, simplex.advance(this.tally.work + work, iterationLimit));
    }
    return this.status;
  }

  private prepare(work: real): void {
    const presolve = this.presolve;
    if (!this.settings.presolve) return this.startCold(this.lp);
    if (presolve === null) {
      this.presolve = new Presolve(this.lp, this.settings);
      return;
    }
    const outcome = presolve.advance(work);
    if (outcome === PresolveStatus.Running) return;
    if (outcome !== PresolveStatus.Reduced) {
      this.presolve = null;
      return this.startCold(this.lp);
    }
    const reduced = presolve.reduced();
    this.reducedSolution = new Solution(reduced.rows, reduced.cols);
    this.startCold(reduced);
  }

  private startCold(lp: Lp): void {
    if (shouldDualize(lp, this.settings)) {
      const dualizer = new Dualizer(lp);
      lp = dualizer.dual;
      this.dualizer = dualizer;
      this.dualSolution = new Solution(lp.rows, lp.cols);
      this.tally.dualized = true;
    }
    const simplex = new Simplex(lp, this.settings, this.tally);
    simplex.startCold();
    this.simplex = simplex;
  }

  private accept(simplex: Simplex, status: Status): void {
    const dualizer = this.dualizer;
    if (!this.transformed || status === Status.Running || status === Status.Optimal) {
      if (status === Status.Infeasible) simplex.extractFarkas(this.farkas);
      if (status === Status.Unbounded) simplex.extractRay(this.ray);
      this.status = status;
    } else if (dualizer !== null && this.presolve === null && status === Status.Unbounded) {
      const dualRay = reals(dualizer.dual.cols);
      simplex.extractRay(dualRay);
      dualizer.restoreFarkas(dualRay, this.farkas);
      this.status = Status.Infeasible;
    } else this.untransformedSimplex();
  }

  extract(): void {
    const simplex = this.simplex, dualizer = this.dualizer, presolve = this.presolve;
    if (simplex === null) return writeLogicalSolution(this.lp, this.solution);
    simplex.extract(dualizer === null ? this.reducedSolution : this.dualSolution);
    if (dualizer !== null) dualizer.restore(this.dualSolution, this.reducedSolution);
    if (presolve !== null) presolve.postsolve(this.reducedSolution, this.solution);
  }

  startFromBasis(): void {
    if (this.simplex === null || this.transformed) this.simplex = new Simplex(this.lp, this.settings, this.tally);
    this.presolve = null;
    this.dualizer = null;
    this.reducedSolution = this.solution;
    this.simplex!.startFrom(this.solution);
    this.status = Status.Running;
  }

  /** A simplex method that works on the problem as loaded, ready to go on from the latest basis. */
  untransformedSimplex(): Simplex {
    if (this.simplex === null || this.transformed) {
      this.extract();
      this.startFromBasis();
    }
    return this.simplex!;
  }

  changeColBounds(j: int, lower: real, upper: real): void {
    this.untransformedSimplex().changeBounds(j, lower, upper);
    this.lp.colLower[j] = lower;
    this.lp.colUpper[j] = upper;
    this.status = Status.Running;
  }

  changeRowBounds(i: int, lower: real, upper: real): void {
    this.untransformedSimplex().changeBounds(this.lp.cols + i, -upper, -lower);
    this.lp.rowLower[i] = lower;
    this.lp.rowUpper[i] = upper;
    this.status = Status.Running;
  }

  changeCost(j: int, cost: real): void {
    this.untransformedSimplex().changeCost(j, cost);
    this.lp.cost[j] = cost;
    this.status = Status.Running;
  }

  objective(): real {
    const simplex = this.simplex, presolve = this.presolve;
    if (simplex === null) return NaN;
    return (this.dualizer === null ? simplex.objective() : -simplex.objective()) +
      (presolve === null ? 0.0 : presolve.objectiveOffset);
  }

  infeasibility(): real {
    const simplex = this.simplex;
    return simplex === null ? NaN : simplex.infeasibility();
  }
}
