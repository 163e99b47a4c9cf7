/**
 * The first solve of a search's LP. It is a `Run` like that of any other LP, so it may be dualized, sifted or handed to
 * the barrier method, with all the threads that those can use.
 * @module
 */
import { type Lp, Solution } from "../../lp.ts";
import { Run } from "../../run.ts";
import { Route, type Settings, Status } from "../../settings.ts";
import { Simplex } from "../../simplex/simplex.ts";
import { Arena } from "../../sparse/arena.ts";
import type { int, real } from "../../sparse/arrays.ts";
import type { WorkCounter } from "../../work_counter.ts";

/** Integer presolve has had its turn. A smaller LP gains less from one of its own than it loses by a second start. */
const LEAST_PRESOLVED_ENTRIES: int = 20000;

export class RootSolve {
  private readonly basis: Solution;
  private readonly arena: Arena;
  private readonly run: Run;

  constructor(private readonly lp: Lp, settings: Settings, private readonly counter: WorkCounter) {
    this.basis = new Solution(lp.rows, lp.cols);
    const arena = new Arena();
    this.arena = arena;
    arena.enter();
    const run = new Run(lp, settings, counter);
    run.pipeline.skipsFirstPresolve = lp.matrix.entries < LEAST_PRESOLVED_ENTRIES;
    this.run = run;
    arena.leave();
  }

  get usefulHelpers(): int {
    return this.run.usefulHelpers;
  }

  get isPresolving(): boolean {
    return this.run.route === Route.Undecided && !this.run.pipeline.skipsFirstPresolve;
  }

  /** Says whether it is over. If not, the work or the iterations allowed have run out, or it has taken a step of presolve. */
  advance(until: real, iterationLimit: real): boolean {
    this.arena.enter();
    const run = this.run, status = run.advance(until - this.counter.work, iterationLimit);
    this.arena.leave();
    if (run.counter !== this.counter) this.counter.copy(run.counter);
    return status !== Status.Running;
  }

  /** The simplex method at the last basis, with its factors and weights if it has worked on the LP itself. */
  finish(): Simplex {
    const run = this.run;
    if (run.pipeline.isEmpty && run.counter === this.counter) return run.resumeDirectly();
    const settings = run.settings;
    this.arena.enter();
    run.extract();
    this.arena.leave();
    this.basis.copy(run.solution);
    this.arena.free();
    const simplex = new Simplex(this.lp, settings, this.counter);
    simplex.startFrom(this.basis, false);
    return simplex;
  }
}
