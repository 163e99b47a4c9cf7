/**
 * A search from end to end: presolve, a round of branch and cut, and presolve again whenever a round has fixed enough.
 * Unless it is a sub-MIP, the rounds take turns with the portfolio. Points go outwards through each presolve, and the
 * host decides whether they count.
 * @module
 */
import type { Lp } from "../lp.ts";
import { type int, maxReal, minReal, type real, type Reals } from "../sparse/arrays.ts";
import { Finder, Finding } from "./finding.ts";
import { improveByOneOpt } from "./heuristics/one_opt.ts";
import { Solved } from "./lp/relaxation.ts";
import { Mip } from "./mip.ts";
import { Portfolio } from "./portfolio/portfolio.ts";
import { Reduction } from "./presolve/reduction.ts";
import { Role, Round, RoundPhase } from "./round.ts";
import type { SharedState } from "./shared.ts";
import { Source } from "./source.ts";

/** The portfolio starts after this much work, a few hundredths of a second, so that an easy model never pays for it. */
const PORTFOLIO_WORK: real = 1e7;

export class Search extends Finder {
  /** The first presolve, and those of all the restarts. */
  private readonly reduction: Reduction;
  private restarts: Reduction | null = null;
  /** It is `null` during presolve. */
  private round: Round | null = null;
  private roundStartedAt: real;
  private portfolio: Portfolio | null = null;
  /** The latest candidate in the terms of the first presolve, until the host has judged it. */
  private proposed: Reals | null = null;
  private isOver: boolean = false;

  /** `offset` turns the objective of `lp` into that of the problem as loaded. */
  constructor(lp: Lp, private readonly offset: real, private readonly shared: SharedState, private role: Role) {
    super();
    this.reduction = new Reduction(lp, shared);
    this.roundStartedAt = shared.counter.work;
  }

  get usefulHelpers(): int {
    return this.round === null ? 0 : this.round!.mip.relaxation.usefulHelpers;
  }

  override advance(until: real, iterationLimit: real, nodeLimit: real): Finding {
    if (this.portfolio !== null) this.portfolio!.hearVerdict(this.proposed);
    this.proposed = null;
    const finding = this.work(until, iterationLimit, nodeLimit), shared = this.shared;
    if (this.round !== null) this.bound = maxReal(this.bound, this.round!.bound);
    if (!this.isOver) return finding;
    return this.bound >= shared.objective - shared.tolerance ? Finding.Finished : Finding.Incomplete;
  }

  private work(until: real, iterationLimit: real, nodeLimit: real): Finding {
    const shared = this.shared, counter = shared.counter;
    while (!this.isOver && !shared.mustPause && counter.work < until && counter.iterations < iterationLimit) {
      const round = this.round;
      if (round === null) {
        shared.mustPause = !this.presolve(until);
        continue;
      }
      const mip = round.mip, isSolving = mip.relaxation.outcome === Solved.NotYet;
      const yieldAt = this.portfolioDueAt;
      if (counter.work >= yieldAt) {
        return this.advancePortfolio(until - counter.work, iterationLimit - counter.iterations);
      }
      if (isSolving) mip.relaxation.advance(minReal(until, yieldAt), iterationLimit);
      else if (round.heuristics.isBusy) round.heuristics.step(minReal(until, yieldAt), iterationLimit);
      else if (shared.nodes >= nodeLimit && round.isAboutToEnterNode) return Finding.NodeLimit;
      else this.step(round);
      if (mip.hasCandidate) return this.present(mip, round.heuristics.isBusy, this.restarts);
    }
    return Finding.Nothing;
  }

  /** Says whether it is done. */
  private presolve(until: real): boolean {
    const restarts = this.restarts, reduction = restarts !== null ? restarts : this.reduction, shared = this.shared;
    if (!reduction.advance(until - shared.counter.work)) return false;
    if (reduction.isInfeasible) {
      this.bound = Infinity;
      this.isOver = true;
    } else {
      const offset = this.offset + this.reduction.offset + (restarts !== null ? restarts.offset : 0.0);
      this.round = new Round(new Mip(reduction.lp, offset, shared), this.role, this.roundStartedAt);
    }
    return true;
  }

  private step(round: Round): void {
    round.step();
    if (round.mip.hasCandidate) this.shared.source = Source.Branching;
    if (round.phase === RoundPhase.Over) this.isOver = true;
    if (round.phase !== RoundPhase.Restart) return;
    this.bound = maxReal(this.bound, round.bound);
    if (this.restarts === null) this.restarts = new Reduction(round.presentLp(), this.shared);
    else this.restarts!.restart(round.presentLp());
    this.round = null;
    this.roundStartedAt = this.shared.counter.work;
    if (this.role === Role.First) this.role = Role.Restart;
  }

  private get portfolioDueAt(): real {
    if (this.portfolio !== null) return this.portfolio!.dueAt;
    return this.role === Role.SubMip || this.reduction.lp.rows === 0
      ? Infinity
      : this.shared.settings.scout
      ? PORTFOLIO_WORK
      : 0.0;
  }

  private advancePortfolio(work: real, iterations: real): Finding {
    const shared = this.shared, reduction = this.reduction;
    const dueAt = this.portfolioDueAt;
    shared.enterPortfolio();
    if (this.portfolio === null) {
      this.portfolio = new Portfolio(
        reduction.lp,
        this.offset + reduction.offset,
        shared,
        dueAt,
        searchSubMip,
      );
      this.portfolio!.hearVerdict(null);
    }
    const portfolio = this.portfolio!, mip = portfolio.mip;
    portfolio.advance(shared.counter.work + work, shared.counter.iterations + iterations);
    shared.leavePortfolio();
    this.bound = maxReal(this.bound, portfolio.bound);
    if (mip.hasCandidate) return this.present(mip, true, null);
    this.isOver = !portfolio.isBusy && this.bound >= shared.objective - shared.tolerance;
    return Finding.Nothing;
  }

  private present(mip: Mip, isHeuristic: boolean, restarts: Reduction | null): Finding {
    mip.hasCandidate = false;
    if (isHeuristic) improveByOneOpt(mip.lp, mip.candidate, mip.counter);
    this.proposed = restarts !== null ? restarts.restore(mip.candidate) : mip.candidate;
    this.point = this.reduction.restore(this.proposed!);
    mip.counter.spend(10 * mip.lp.matrix.entries);
    return Finding.Candidate;
  }
}

function searchSubMip(lp: Lp, offset: real, shared: SharedState): Finder {
  return new Search(lp, offset, shared, Role.SubMip);
}
