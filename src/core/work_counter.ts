/**
 * What a run has done so far. Counted work stands in for a clock, so that every run repeats exactly.
 * @module
 */
import { Phase } from "./settings.ts";
import { copyReals, type int, NONE, type real, type Reals, reals, wrappingProduct } from "./sparse/arrays.ts";
import { FIRST_STATE, Statistic } from "./statistic.ts";

/** The multiplier of the Fowler–Noll–Vo hash. */
const FNV_PRIME: int = 16777619;

export class WorkCounter {
  /** Entries touched, roughly. */
  work: real = 0.0;
  iterations: real = 0.0;
  phase: Phase = Phase.Presolve;
  digest: int = 0;
  /** Indexed by `Statistic`. */
  readonly statistics: Reals = reals(Statistic.Count);

  constructor() {
    this.statistics[Statistic.Entering] = this.statistics[Statistic.Leaving] = NONE as real;
    this.statistics[Statistic.FactorGrowth] = 1.0;
  }

  // @inline
  spend(entries: int): void {
    this.work += entries as real;
  }

  /** Adds one to a total. */
  count(statistic: Statistic): void {
    this.statistics[statistic] += 1.0;
  }

  copy(from: WorkCounter): void {
    this.work = from.work;
    this.iterations = from.iterations;
    this.phase = from.phase;
    this.digest = from.digest;
    copyReals(from.statistics, Statistic.Count, this.statistics);
  }

  /** Adds what another engine of the same run has done. */
  addTotals(other: WorkCounter): void {
    this.work += other.work;
    this.iterations += other.iterations;
    this.digest ^= other.digest;
    for (let k = 0; k < FIRST_STATE; k++) this.statistics[k] += other.statistics[k];
  }

  recordSize(rows: int, cols: int): void {
    this.statistics[Statistic.SimplexRows] = rows as real;
    this.statistics[Statistic.SimplexCols] = cols as real;
  }

  recordBarrierStep(): void {
    this.count(Statistic.BarrierIterations);
    this.recordIteration(NONE, NONE, 0.0);
  }

  /** Counts an iteration. In a bound flip the variable that enters also leaves. */
  recordIteration(entering: int, leaving: int, pivot: real): void {
    this.iterations += 1.0;
    this.statistics[Statistic.Entering] = entering as real;
    this.statistics[Statistic.Leaving] = leaving as real;
    this.statistics[Statistic.Pivot] = pivot;
    this.digest = wrappingProduct(wrappingProduct(this.digest ^ entering, FNV_PRIME) ^ leaving, FNV_PRIME);
  }
}
