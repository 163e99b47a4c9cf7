/**
 * What a solve can tell about its own work, for logs, the manual's `inform` and tests.
 * @module
 */
import { Statistic } from "../core/statistic.ts";
import type { Workspace } from "../runtime/workspace.ts";
import { cpuSeconds, wallSeconds } from "../runtime/clock.ts";

/** The counts and times cover all attempts of a solve. The other fields describe the last. */
export class Statistics {
  factorizations = 0;
  /** Rounds of iterative refinement. */
  refinements = 0;
  /** The entries in L and U at the end, the room that they had, and how much updates had made them grow. */
  factorEntries = 0;
  factorRoom = 0;
  factorGrowth = 0;
  /** The size of the problem that the simplex method saw, and whether that was the dual. */
  simplexRows = 0;
  simplexCols = 0;
  dualized = false;
  /** Time before the simplex method began: loading, presolve, dualizing and scaling. */
  preprocessSeconds = 0;
  /** The same in processor time, if the setting `measureCpu` is on. */
  preprocessCpuSeconds = 0;
  /** The interior-point steps among the iterations. */
  barrierIterations = 0;
  /** Time from the last interior-point step to the end of the attempt: the pushes, and the simplex method's finish. */
  crossoverSeconds = 0;
  /** Whether the barrier method gave up in some attempt, and left it to the simplex method. */
  barrierAbandoned = false;
  /** What was tried, in order, after each attempt that failed. */
  remedies: string[] = [];
  /** Equal digests mean equal pivots. */
  pathDigest = 0;
}

/** Fills in the statistics of a solve. An attempt begins just before its problem is loaded. */
export class Recorder {
  readonly statistics = new Statistics();
  preprocessing = false;
  #wallStart = 0;
  #cpuStart = 0;
  #crossoverStart: number | undefined;

  constructor(private readonly measureCpu: boolean) {}

  beginAttempt(): void {
    this.preprocessing = true;
    this.#wallStart = wallSeconds();
    if (this.measureCpu) this.#cpuStart = cpuSeconds();
  }

  endPreprocessing(): void {
    if (!this.preprocessing) return;
    this.preprocessing = false;
    this.statistics.preprocessSeconds += wallSeconds() - this.#wallStart;
    if (this.measureCpu) this.statistics.preprocessCpuSeconds += cpuSeconds() - this.#cpuStart;
  }

  beginCrossover(): void {
    this.#crossoverStart ??= wallSeconds();
  }

  endAttempt(workspace: Workspace): void {
    const statistics = this.statistics, figures = workspace.statistics();
    this.endPreprocessing();
    if (this.#crossoverStart !== undefined) statistics.crossoverSeconds += wallSeconds() - this.#crossoverStart;
    this.#crossoverStart = undefined;
    statistics.barrierIterations += figures[Statistic.BarrierIterations];
    statistics.barrierAbandoned ||= figures[Statistic.BarrierAbandoned] !== 0;
    statistics.factorizations += figures[Statistic.Factorizations];
    statistics.refinements += figures[Statistic.Refinements];
    statistics.factorEntries = figures[Statistic.FactorEntries];
    statistics.factorRoom = figures[Statistic.FactorRoom];
    statistics.factorGrowth = figures[Statistic.FactorGrowth];
    statistics.simplexRows = figures[Statistic.SimplexRows];
    statistics.simplexCols = figures[Statistic.SimplexCols];
    statistics.dualized = figures[Statistic.Dualized] !== 0;
    statistics.pathDigest = figures[Statistic.PathDigest];
  }
}
