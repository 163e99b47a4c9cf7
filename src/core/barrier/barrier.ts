/**
 * The barrier method as an engine: a way to find the simplex method's starting basis.
 *
 * It analyses the Newton system, iterates, chooses a first basis and pushes. It never has a verdict of its own. It
 * ends with a simplex method at a nearly optimal basis as its successor, or `Stuck` if it has found no optimum.
 * @module
 */
import { Crossover } from "../crossover/crossover.ts";
import { Estimate } from "../crossover/estimate.ts";
import { FirstBasis } from "../crossover/first_basis.ts";
import { Engine } from "../engine.ts";
import { MOST_PARTS } from "../helpers.ts";
import type { Lp, Solution } from "../lp.ts";
import { Phase, type Settings, Status } from "../settings.ts";
import { Form } from "../simplex/form.ts";
import { Simplex } from "../simplex/simplex.ts";
import { writeLogicalSolution } from "../simplex/solution.ts";
import type { int, real } from "../sparse/arrays.ts";
import { freeSince, markHeap } from "../sparse/heap.ts";
import { Statistic } from "../statistic.ts";
import type { WorkCounter } from "../work_counter.ts";
import { InteriorPoint } from "./interior_point.ts";
import { AdaptiveSystem } from "./iterative/adaptive_system.ts";
import { TYPICAL_STEPS } from "./newton_system.ts";
import { StandardForm } from "./standard_form.ts";
import { Waypoints } from "./waypoints.ts";

/** The work of a step outside the Newton system, for each entry and side. */
const PASS_WORK: real = 20.0;
/** Where the iterative solver is tried, its cheap first steps typically leave this share of the work. */
const ITERATIVE_SHARE: real = 0.6;

enum Task {
  Analyse,
  Iterate,
  ChooseBasis,
  Push,
}

export class Barrier extends Engine {
  readonly system: AdaptiveSystem;
  private task: Task = Task.Analyse;
  private readonly problem: StandardForm;
  private readonly estimate: Estimate;
  /** All that has been allocated since this mark belongs to the task in hand, and is freed with it. */
  private heapMark: int = 0;
  private interiorPoint: InteriorPoint | null = null;
  private firstBasis: FirstBasis | null = null;
  private crossover: Crossover | null = null;
  private simplex: Simplex | null = null;

  constructor(private readonly lp: Lp, private readonly settings: Settings, private readonly counter: WorkCounter) {
    super();
    const problem = new StandardForm(new Form(lp, settings.scale));
    this.problem = problem;
    this.estimate = new Estimate(problem.form.variables);
    this.waypoints = new Waypoints(lp.rows, lp.cols);
    this.system = new AdaptiveSystem(problem, settings, counter);
    counter.spend(20 * (lp.matrix.entries + lp.rows + lp.cols));
  }

  /** The work of a whole solve, as far as the system's latest estimate or analysis can tell. */
  get predictedWork(): real {
    const problem = this.problem, passes = PASS_WORK * (problem.matrix.entries + problem.sides);
    const system = this.system, step = system.stepWork + passes;
    return TYPICAL_STEPS * step * (system.beginsIterative ? ITERATIVE_SHARE : 1.0);
  }

  override usefulHelpers(): int {
    return this.task <= Task.Iterate ? MOST_PARTS >> 1 : 0;
  }

  /** Returns at the end of each task, so that the host can time the phases. */
  override advance(until: real, iterationLimit: real): Status {
    this.counter.phase = this.task <= Task.Iterate ? Phase.Barrier : Phase.Crossover;
    switch (this.task) {
      case Task.Analyse:
        return this.system.analyse(until) ? this.beginIterating() : Status.Running;
      case Task.Iterate:
        return this.interiorPoint!.advance(until, iterationLimit) ? this.beginChoosing() : Status.Running;
      case Task.ChooseBasis:
        if (this.firstBasis!.advance(until)) this.beginPushing();
        break;
      case Task.Push:
        if (this.crossover!.advance(until, iterationLimit)) this.handOver();
        break;
    }
    return Status.Running;
  }

  private giveUp(): Status {
    this.counter.statistics[Statistic.BarrierAbandoned] = 1.0;
    return Status.Stuck;
  }

  private beginIterating(): Status {
    if (this.system.hopeless) return this.giveUp();
    this.heapMark = markHeap();
    this.interiorPoint = new InteriorPoint(this.problem, this.system, this.estimate, this.waypoints!, this.counter);
    this.system.begin();
    this.task = Task.Iterate;
    return Status.Running;
  }

  private beginChoosing(): Status {
    const succeeded = this.interiorPoint!.succeeded;
    const hasBasis = this.system.end(this.estimate.basic);
    this.interiorPoint = null;
    freeSince(this.heapMark);
    if (!succeeded) return this.giveUp();
    this.heapMark = markHeap();
    this.task = Task.ChooseBasis;
    const estimate = this.estimate;
    if (hasBasis) this.beginPushing();
    else this.firstBasis = new FirstBasis(this.problem.form, estimate.weight, estimate.basic, this.counter);
    this.counter.phase = Phase.Crossover;
    return Status.Running;
  }

  private beginPushing(): void {
    this.firstBasis = null;
    freeSince(this.heapMark);
    const simplex = new Simplex(this.lp, this.settings, this.counter, this.problem.form);
    this.simplex = simplex;
    this.crossover = new Crossover(simplex.tableau, this.estimate);
    this.waypoints!.crossover = this.crossover;
    this.task = Task.Push;
  }

  private handOver(): void {
    this.waypoints!.endCrossover();
    this.simplex!.startNearOptimum();
    this.successor = this.simplex;
  }

  /** Whether there is a better basis to extract than the all-logical one. */
  get hasBasis(): boolean {
    return this.task === Task.Push && this.crossover!.hasBegun;
  }

  override extract(out: Solution): void {
    if (!this.hasBasis) return writeLogicalSolution(this.lp, out);
    this.crossover!.makeFactorsUsable();
    this.simplex!.extract(out);
  }

  override objective(): real {
    if (this.task <= Task.Iterate) return this.interiorPoint === null ? NaN : this.interiorPoint!.objective();
    const form = this.problem.form, x = this.estimate.x;
    let sum = 0.0;
    for (let j = 0; j < form.cols; j++) sum += form.cost[j] * x[j];
    return sum * form.costUnit;
  }

  /** Crossover keeps every value within its bounds. */
  override infeasibility(): real {
    if (this.task > Task.Iterate) return 0.0;
    return this.interiorPoint === null ? NaN : this.interiorPoint!.infeasibility();
  }
}
