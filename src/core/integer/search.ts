/**
 * A search from end to end: presolve, a round of branch and cut, and presolve again whenever a round has fixed enough.
 * Points go outwards through each presolve, and the host decides whether they count.
 * @module
 */
import type { Lp } from "../lp.ts";
import { type int, maxReal, type real } from "../sparse/arrays.ts";
import { Finder, Finding } from "./finding.ts";
import { improveByOneOpt } from "./heuristics/one_opt.ts";
import { Solved } from "./lp/relaxation.ts";
import { Mip } from "./mip.ts";
import { Reduction } from "./presolve/reduction.ts";
import { Role, Round, RoundPhase } from "./round.ts";
import type { SharedState } from "./shared.ts";

export class Search extends Finder {
  private readonly reduction: Reduction;
  /** It is `null` during presolve. */
  private round: Round | null = null;
  private roundStartedAt: real;
  /** What earlier rounds and presolve have proved, in the terms of the problem as loaded. */
  private earlierBound: real = -Infinity;
  private isOver: boolean = false;

  /** `offset` turns the objective of `lp` into that of the problem as loaded. The search ends at the work `deadline`. */
  constructor(
    lp: Lp,
    private readonly offset: real,
    private readonly shared: SharedState,
    private role: Role,
    private readonly deadline: real,
  ) {
    super();
    this.reduction = new Reduction(lp, shared);
    this.roundStartedAt = shared.counter.work;
  }

  /** No point that is better than the incumbent is below this. */
  get bound(): real {
    return this.round === null ? this.earlierBound : maxReal(this.earlierBound, this.round!.bound);
  }

  get usefulHelpers(): int {
    return this.round === null ? 0 : this.round!.mip.relaxation.usefulHelpers;
  }

  override advance(until: real, iterationLimit: real, nodeLimit: real): Finding {
    const shared = this.shared, counter = shared.counter;
    while (!this.isOver && !shared.mustPause && counter.work < until && counter.iterations < iterationLimit) {
      const round = this.round;
      if (round === null) {
        shared.mustPause = !this.presolve(until);
        continue;
      }
      const mip = round.mip;
      if (mip.relaxation.outcome === Solved.NotYet) mip.relaxation.advance(until, iterationLimit);
      else if (round.heuristics.isBusy) round.heuristics.step(until, iterationLimit);
      else if (shared.nodes >= nodeLimit && round.isAboutToEnterNode) return Finding.NodeLimit;
      else this.step(round);
      if (mip.hasCandidate) return this.present(round);
    }
    if (!this.isOver) return Finding.Nothing;
    return this.bound >= shared.objective - shared.tolerance ? Finding.Finished : Finding.Incomplete;
  }

  /** Says whether it is done. */
  private presolve(until: real): boolean {
    const reduction = this.reduction, shared = this.shared;
    if (!reduction.advance(until - shared.counter.work)) return false;
    if (reduction.isInfeasible) {
      this.earlierBound = Infinity;
      this.isOver = true;
    } else {
      const mip = new Mip(reduction.lp, this.offset + reduction.offset, shared);
      this.round = new Round(mip, this.role, this.roundStartedAt, searchSubMip);
    }
    return true;
  }

  private step(round: Round): void {
    const counter = this.shared.counter;
    // A slow root is still under way, and must be finished.
    if (counter.work >= this.deadline && round.phase > RoundPhase.SlowRoot) this.isOver = true;
    else round.step();
    if (round.phase === RoundPhase.Over) this.isOver = true;
    if (round.phase !== RoundPhase.Restart) return;
    this.earlierBound = this.bound;
    this.reduction.restart(round.presentLp());
    this.round = null;
    this.roundStartedAt = counter.work;
    if (this.role === Role.First) this.role = Role.Restart;
  }

  private present(round: Round): Finding {
    const mip = round.mip;
    mip.hasCandidate = false;
    if (round.heuristics.isBusy) improveByOneOpt(mip.lp, mip.candidate, mip.counter);
    this.point = this.reduction.restore(mip.candidate);
    mip.counter.spend(10 * mip.lp.matrix.entries);
    return Finding.Candidate;
  }
}

function searchSubMip(lp: Lp, offset: real, shared: SharedState, deadline: real): Finder {
  return new Search(lp, offset, shared, Role.SubMip, deadline);
}
