/**
 * What a run has done so far. Counted work stands in for a clock, so that every run repeats exactly.
 * @module
 */
import { Phase } from "./settings.ts";
import { type int, NONE, type real, wrappingProduct } from "./sparse/arrays.ts";

/** The multiplier of the Fowler–Noll–Vo hash. */
const FNV_PRIME: int = 16777619;

export class WorkCounter {
  /** Entries touched, roughly. */
  work: real = 0.0;
  iterations: real = 0.0;
  phase: Phase = Phase.Presolve;
  digest: int = 0;
  entering: int = NONE;
  leaving: int = NONE;
  pivot: real = 0.0;
  factorizations: int = 0;
  refinements: int = 0;
  factorEntries: int = 0;
  factorRoom: int = 0;
  factorGrowth: real = 1.0;
  rows: int = 0;
  cols: int = 0;
  /** The interior-point steps among the iterations. */
  barrierIterations: int = 0;
  /** Whether the barrier method gave up, and left the solve to the simplex method. */
  barrierAbandoned: boolean = false;

  // @inline
  spend(entries: int): void {
    this.work += entries as real;
  }

  copy(from: WorkCounter): void {
    this.copyCounts(from);
    this.phase = from.phase;
    this.entering = from.entering;
    this.leaving = from.leaving;
    this.pivot = from.pivot;
    this.factorEntries = from.factorEntries;
    this.factorRoom = from.factorRoom;
    this.factorGrowth = from.factorGrowth;
    this.rows = from.rows;
    this.cols = from.cols;
    this.barrierAbandoned = from.barrierAbandoned;
  }

  /** The counts are the fields that add up over the engines of a run. */
  copyCounts(from: WorkCounter): void {
    this.work = this.iterations = 0.0;
    this.digest =
      this.factorizations =
      this.refinements =
      this.barrierIterations =
        0;
    this.addCounts(from, 1);
  }

  addCounts(other: WorkCounter, sign: int): void {
    this.work += (sign as real) * other.work;
    this.iterations += (sign as real) * other.iterations;
    this.digest ^= other.digest;
    this.factorizations += sign * other.factorizations;
    this.refinements += sign * other.refinements;
    this.barrierIterations += sign * other.barrierIterations;
  }

  recordBarrierStep(): void {
    this.barrierIterations++;
    this.recordIteration(NONE, NONE, 0.0);
  }

  /** Counts an iteration. In a bound flip the variable that enters also leaves. */
  recordIteration(entering: int, leaving: int, pivot: real): void {
    this.iterations += 1.0;
    this.entering = entering;
    this.leaving = leaving;
    this.pivot = pivot;
    this.digest = wrappingProduct(wrappingProduct(this.digest ^ entering, FNV_PRIME) ^ leaving, FNV_PRIME);
  }
}
