/**
 * The barrier method as an engine. It analyses the Newton system and then iterates. It never has a verdict of its own:
 * it ends with crossover as its successor, or as `Stuck` if it has found no optimum.
 * @module
 */
import { Crossover } from "../crossover/crossover.ts";
import { Estimate } from "../crossover/estimate.ts";
import { Engine } from "../engine.ts";
import { MOST_PARTS } from "../helpers.ts";
import type { Lp, Solution } from "../lp.ts";
import { Phase, type Settings, Status } from "../settings.ts";
import { Form } from "../simplex/form.ts";
import { writeLogicalSolution } from "../simplex/solution.ts";
import { Arena } from "../sparse/arena.ts";
import type { int, real } from "../sparse/arrays.ts";
import { Statistic } from "../statistic.ts";
import { Waypoints } from "../waypoints.ts";
import type { WorkCounter } from "../work_counter.ts";
import { InteriorPoint } from "./interior_point.ts";
import { AdaptiveSystem } from "./iterative/adaptive_system.ts";
import { TYPICAL_STEPS } from "./newton_system.ts";
import { StandardForm } from "./standard_form.ts";

/** The work of a step outside the Newton system, for each entry and side. */
const PASS_WORK: real = 20.0;
/** Where the iterative solver is tried, its cheap first steps typically leave this share of the work. */
const ITERATIVE_SHARE: real = 0.6;

export class Barrier extends Engine {
  readonly system: AdaptiveSystem;
  private readonly problem: StandardForm;
  private readonly estimate: Estimate;
  /** The iteration while it is under way, and its memory, which includes the factors. */
  private interiorPoint: InteriorPoint | null = null;
  private readonly iterating: Arena = new Arena();

  constructor(private readonly lp: Lp, private readonly settings: Settings, private readonly counter: WorkCounter) {
    super();
    const problem = new StandardForm(new Form(lp, settings.scale));
    this.problem = problem;
    this.estimate = new Estimate(problem.form);
    this.waypoints = new Waypoints(lp.rows, lp.cols);
    this.system = new AdaptiveSystem(problem, settings, counter);
    counter.spend(20 * (lp.matrix.entries + lp.rows + lp.cols));
  }

  override predict(thorough: boolean, until: real): boolean {
    const problem = this.problem, system = this.system;
    this.counter.phase = Phase.Barrier;
    if (!(thorough ? system.analyse(until) : system.estimate(until))) return false;
    const step = system.stepWork + PASS_WORK * (problem.matrix.entries + problem.sides);
    const work = TYPICAL_STEPS * step * (system.beginsIterative ? ITERATIVE_SHARE : 1.0);
    this.predictedWork = system.hopeless ? Infinity : work;
    return true;
  }

  override usefulHelpers(): int {
    return MOST_PARTS >> 1;
  }

  override advance(until: real, iterationLimit: real): Status {
    const interiorPoint = this.interiorPoint;
    this.counter.phase = Phase.Barrier;
    if (interiorPoint === null) return this.system.analyse(until) ? this.beginIterating() : Status.Running;
    this.iterating.enter();
    const isOver = interiorPoint.advance(until, iterationLimit);
    this.iterating.leave();
    return isOver ? this.endIterating(interiorPoint.succeeded) : Status.Running;
  }

  private beginIterating(): Status {
    if (this.system.hopeless) return this.giveUp();
    this.iterating.enter();
    this.interiorPoint = new InteriorPoint(this.problem, this.system, this.estimate, this.waypoints!, this.counter);
    this.system.begin();
    this.iterating.leave();
    return Status.Running;
  }

  private endIterating(succeeded: boolean): Status {
    this.estimate.hasBasis = this.system.end(this.estimate.basic);
    this.interiorPoint = null;
    this.iterating.free();
    if (!succeeded) return this.giveUp();
    this.successor = new Crossover(this.lp, this.settings, this.counter, this.estimate, this.waypoints!);
    return Status.Running;
  }

  private giveUp(): Status {
    this.counter.statistics[Statistic.BarrierAbandoned] = 1.0;
    return Status.Stuck;
  }

  override hasBasis(): boolean {
    return false;
  }

  override extract(out: Solution): void {
    writeLogicalSolution(this.lp, out);
  }

  override objective(): real {
    return this.interiorPoint === null ? NaN : this.interiorPoint!.objective();
  }

  override infeasibility(): real {
    return this.interiorPoint === null ? NaN : this.interiorPoint!.infeasibility();
  }
}
