/**
 * What all the searches of one solve share: the best point, and what branching has learnt. It is in the terms of the
 * problem as loaded.
 * @module
 */
import type { Lp } from "../lp.ts";
import { Random } from "../random.ts";
import type { Settings } from "../settings.ts";
import { copyReals, type int, maxReal, minReal, type real, type Reals, reals } from "../sparse/arrays.ts";
import { WorkCounter } from "../work_counter.ts";
import { smallestCost } from "./allowances.ts";
import { Audit, AUDITED_OBJECTIVE, gainFromMisses } from "./audit.ts";
import { Milestone } from "./milestone.ts";
import { Pseudocosts } from "./pseudocosts.ts";
import { Source } from "./source.ts";
import { ROUNDING, SAME_OBJECTIVE, SHARE_OF_COST, ZERO_OBJECTIVE } from "./tolerances.ts";

/** An objective is rounded at its point, in presolve, and in the bound that it is compared with. */
const OBJECTIVE_ROUNDINGS: real = 3.0;

/**
 * The portfolio passes over gains below this share of the objective, or half the gap. An LP may not tell them from
 * none.
 */
const SLIGHT_GAIN: real = 5e-5;

export class SharedState {
  /** The best point that the host has accepted, and cost·x there. */
  readonly incumbent: Reals;
  objective: real = Infinity;
  /** A point that gains less than this on the incumbent differs from it only by rounding. */
  noise: real = 0.0;
  /** A point that gains less than this need not be found. */
  gap: real = 0.0;
  /**
   * While this is positive, the portfolio looks only for points that gain so much, and keeps nothing that it deduces.
   */
  ambition: real = 0.0;
  /** The part of the gap that the running search may leave. */
  gapShare: real = 1.0;
  /** The tree's bound when it last published its LP's point, as a guide. */
  bound: real = -Infinity;
  /** The tree's latest LP point, and the sizes of its reduced costs. */
  readonly lpPoint: Reals;
  readonly lpRates: Reals;
  hasLpPoint: boolean = false;
  /** That of the tree, or of the portfolio during its turn. The other one waits. */
  counter: WorkCounter;
  idleCounter: WorkCounter = new WorkCounter();
  /** For each source, the number of its points that have been accepted. */
  readonly finds: Reals = reals(Source.Count);
  readonly milestones: Reals = reals(Milestone.Count);
  /** What has found the latest candidate. */
  source: Source = Source.Branching;
  readonly pseudocosts: Pseudocosts;
  readonly random: Random;
  readonly audit: Audit = new Audit();
  /** Those of the outermost search, and those of all sub-MIPs. */
  nodes: real = 0.0;
  subMipNodes: real = 0.0;
  /** How many sub-MIPs the running search lies within. */
  subMipDepth: int = 0;
  /** Whether the host should look for a better continuous part than the latest candidate has. */
  isCandidateRough: boolean = false;
  /** Set by presolve, which keeps its own count of work, when it has done a slice of it. */
  mustPause: boolean = false;
  private slightGain: real = 0.0;
  private mayBeConcurrent: boolean = false;
  private readonly smallestCost: real;
  private readonly zero: real;
  private witnessNoise: real = 0.0;

  /** `constant` is the rest of the objective, which counts in a relative gap. */
  constructor(
    private readonly lp: Lp,
    readonly settings: Settings,
    counter: WorkCounter,
    private readonly constant: real,
    /** Whether presolve may remove rows and columns, and so discard some optima. */
    readonly removesColumns: boolean,
  ) {
    this.counter = counter;
    this.incumbent = reals(lp.cols);
    this.lpPoint = reals(lp.cols);
    this.lpRates = reals(lp.cols);
    this.pseudocosts = new Pseudocosts(2 * lp.cols);
    this.random = new Random(settings.seed);
    const smallest = smallestCost(lp);
    this.smallestCost = smallest;
    this.zero = ZERO_OBJECTIVE * minReal(smallest, 1.0);
    this.milestones.fill(NaN);
  }

  /** Keeps the first figure that the outermost search gives. */
  note(milestone: Milestone, figure: real): void {
    const known = this.milestones[milestone];
    if (this.subMipDepth === 0 && known !== known) this.milestones[milestone] = figure;
  }

  get hasIncumbent(): boolean {
    return this.objective < Infinity;
  }

  /** A node that cannot gain this much is not worth searching. */
  get tolerance(): real {
    return this.gapShare * this.gap;
  }

  /**
   * The root's LP may be in the middle of a concurrent solve. So the portfolio keeps off its counter, and its own LPs
   * start no second engine, of which there can be only one.
   */
  enterPortfolio(): void {
    this.exchangeCounters();
    this.subMipDepth++;
    this.mayBeConcurrent = this.settings.concurrent;
    this.settings.concurrent = false;
    this.reviewAudit();
  }

  leavePortfolio(): void {
    this.exchangeCounters();
    this.subMipDepth--;
    this.settings.concurrent = this.mayBeConcurrent;
    this.reviewAudit();
  }

  private exchangeCounters(): void {
    const counter = this.counter;
    this.counter = this.idleCounter;
    this.idleCounter = counter;
  }

  /** Makes x the incumbent, at which cost·x is `objective`. */
  accept(x: Reals, objective: real): void {
    copyReals(x, this.lp.cols, this.incumbent);
    this.objective = objective;
    this.finds[this.source] += 1.0;
    this.noise = this.noiseAt(x, objective);
    this.gap = maxReal(
      this.settings.relativeGap * Math.abs(objective + this.constant),
      this.settings.absoluteGap,
    );
    this.slightGain = minReal(0.5 * this.gap, SLIGHT_GAIN * Math.abs(objective + this.constant));
    this.reviewAudit();
  }

  /** The least gain that the portfolio looks for. */
  get portfolioGain(): real {
    return maxReal(this.slightGain, this.ambition);
  }

  setAmbition(ambition: real): void {
    this.ambition = ambition;
    this.reviewAudit();
  }

  private reviewAudit(): void {
    const leastGain = this.noise + (this.subMipDepth > 0 ? this.portfolioGain : 0.0);
    this.audit.isActive = this.audit.objective + this.auditMargin < this.objective - leastGain;
  }

  /** Has the audit follow x. */
  watch(x: Reals): void {
    let objective = 0.0, terms = 0.0;
    for (let j = 0; j < this.lp.cols; j++) {
      objective += this.lp.cost[j] * x[j];
      terms += Math.abs(this.lp.cost[j] * x[j]);
    }
    this.witnessNoise = this.noiseAt(x, objective) + gainFromMisses(this.lp, x) * terms;
    this.audit.objective = objective;
    this.audit.isActive = true;
  }

  /** How far above the witness's objective a bound may be. */
  get auditMargin(): real {
    return this.witnessNoise + AUDITED_OBJECTIVE * Math.abs(this.audit.objective + this.constant);
  }

  /** A difference from this value of cost·x that would not matter, were it the incumbent's. */
  negligible(objective: real): real {
    return maxReal(this.zero, 0.1 * this.settings.relativeGap * Math.abs(objective + this.constant));
  }

  private noiseAt(x: Reals, objective: real): real {
    let terms = 0.0;
    for (let j = 0; j < this.lp.cols; j++) terms += Math.abs(this.lp.cost[j] * x[j]);
    const size = minReal(Math.abs(objective), Math.abs(objective + this.constant));
    return this.zero + minReal(SAME_OBJECTIVE * size, SHARE_OF_COST * this.smallestCost) +
      OBJECTIVE_ROUNDINGS * ROUNDING * maxReal(terms, Math.abs(this.constant));
  }
}
