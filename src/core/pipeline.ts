/**
 * The stages between the problem as loaded and the one that an engine solves: presolve → dualize → presolve, and back.
 * @module
 */
import { Dualizer } from "./dualize.ts";
import type { Lp, Solution } from "./lp.ts";
import type { Archive } from "./presolve/archive.ts";
import { Presolve, PresolveStatus } from "./presolve/presolve.ts";
import type { Settings } from "./settings.ts";
import { Arena } from "./sparse/arena.ts";
import type { int, real } from "./sparse/arrays.ts";
import { DualStage, PresolveStage, type Stage } from "./stage.ts";
import { shouldDualize } from "./strategy.ts";
import type { Waypoint } from "./waypoint.ts";

export enum Presolved {
  NotYet,
  /** `innermost` is ready for an engine. */
  Ready,
  /** The problem or its dual is infeasible, and no stage is left. */
  NoOptimum,
}

/** All that outlives a presolve. */
class Reduced {
  constructor(readonly lp: Lp, readonly archive: Archive) {}
}

export class Pipeline {
  /** Whether the problem as given has been presolved already. */
  skipsFirstPresolve: boolean = false;
  /** Outermost first. */
  private readonly stages: Stage[] = [];
  /** The presolve that is under way, and its memory. */
  private presolve: Presolve | null = null;
  private readonly presolving: Arena = new Arena();

  /** `solution` is where `restore` writes. */
  constructor(private readonly lp: Lp, private readonly solution: Solution, private readonly settings: Settings) {}

  get isEmpty(): boolean {
    return this.stages.length === 0;
  }

  get innermost(): Lp {
    return this.isEmpty ? this.lp : this.stages[this.stages.length - 1].inner;
  }

  /** Where an engine puts its solution of `innermost`. */
  get innermostSolution(): Solution {
    return this.solutionInside(this.stages.length);
  }

  get dualized(): boolean {
    for (let depth = 0; depth < this.stages.length; depth++) if (this.stages[depth] instanceof DualStage) return true;
    return false;
  }

  /** The dualizer, if it is the only stage. A certificate can be carried back through it, but not through presolve. */
  get soleDualizer(): Dualizer | null {
    return this.stages.length === 1 && this.dualized ? (this.stages[0] as DualStage).dualizer : null;
  }

  /** Presolves the innermost problem, if that is wanted, until about `work` entries have been touched. */
  advancePresolve(work: real): Presolved {
    if (!this.settings.presolve || (this.skipsFirstPresolve && this.isEmpty)) return Presolved.Ready;
    const presolve = this.presolve;
    this.presolving.enter();
    if (presolve === null) this.presolve = new Presolve(this.innermost, this.settings);
    const outcome = presolve === null ? PresolveStatus.Running : presolve.advance(work);
    this.presolving.leave();
    if (outcome === PresolveStatus.Running) return Presolved.NotYet;
    this.presolve = null;
    if (outcome === PresolveStatus.Reduced) this.keepOnlyResult(presolve!);
    else this.presolving.free();
    if (outcome !== PresolveStatus.NoOptimum) return Presolved.Ready;
    this.clear();
    return Presolved.NoOptimum;
  }

  private keepOnlyResult(presolve: Presolve): void {
    const reduced = this.presolving.freeAllBut<Presolve, Reduced>(
      presolve,
      (finished): Reduced => new Reduced(finished.reduced(), finished.archive()),
      (original): Reduced => new Reduced(original.lp.cloneRelaxed(), original.archive.clone()),
    );
    this.stages.push(new PresolveStage(this.innermost, reduced.lp, reduced.archive));
  }

  /** Goes over to the dual if that pays. It deserves a presolve of its own, which turns singleton columns into bounds. */
  tryDualizing(): boolean {
    if (this.dualized || !shouldDualize(this.innermost, this.settings)) return false;
    this.stages.push(new DualStage(new Dualizer(this.innermost)));
    return true;
  }

  clear(): void {
    this.stages.length = 0;
    this.presolve = null;
  }

  /** Carries `innermostSolution` back to the problem as loaded. */
  restore(): void {
    for (let depth = this.stages.length - 1; depth >= 0; depth--) {
      this.stages[depth].restore(this.solutionInside(depth));
    }
  }

  /** Carries a waypoint of `innermost` back likewise. Only its values arrive. */
  restoreWaypoint(point: Waypoint): void {
    if (this.dualized) point.writeDuals(this.innermost, this.innermostSolution);
    else point.writeValues(this.innermost, this.innermostSolution);
    for (let depth = this.stages.length - 1; depth >= 0; depth--) {
      this.stages[depth].restoreWaypoint(this.solutionInside(depth));
    }
  }

  outerObjective(innermostObjective: real): real {
    let objective = innermostObjective;
    for (let depth = this.stages.length - 1; depth >= 0; depth--) {
      objective = this.stages[depth].outerObjective(objective);
    }
    return objective;
  }

  /** The solution of the problem that comes out of so many stages. */
  private solutionInside(depth: int): Solution {
    return depth === 0 ? this.solution : this.stages[depth - 1].innerSolution;
  }
}
