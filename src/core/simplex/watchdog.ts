/**
 * Notices when a solve is getting nowhere, so that every solve ends without a limit being set.
 * @module
 */
import { Phase } from "../settings.ts";
import { type int, maxReal, type real } from "../sparse/arrays.ts";

/** A relative gain below this may be rounding error. */
const REAL_GAIN: real = 1e-12;
/** Leaving a degenerate vertex may honestly take as many iterations as a whole solve. More than this is a stall. */
const PATIENCE_PER_ROW: int = 2;
const LEAST_PATIENCE: int = 500;
/** Real models need at most a handful of each of these. The limits only have to be finite. */
const MOST_STALLS: int = 20;
const MOST_SETBACKS: int = 200;
const MOST_HAND_OVERS: int = 30;
/**
 * A collapse is the loss of most of a progress so large that it came of a basis that was blowing up. The same path leads to
 * the same end, at the cost of hundreds of pivots each time, so few are allowed.
 */
const BLOWN_UP: real = 1e9;
const MOST_COLLAPSES: int = 2;

export class Watchdog {
  private readonly patience: real;
  private phase: Phase = Phase.Presolve;
  private best: real = -Infinity;
  private bestAt: real = 0.0;
  private stalls: int = 0;
  private setbacks: int = 0;
  private handOvers: int = 0;
  private collapses: int = 0;
  private latest: real = 0.0;

  constructor(rows: int) {
    this.patience = (LEAST_PATIENCE + PATIENCE_PER_ROW * rows) as real;
  }

  reset(): void {
    this.phase = Phase.Presolve;
    this.stalls =
      this.setbacks =
      this.handOvers =
      this.collapses =
        0;
  }

  get hopeless(): boolean {
    return this.stalls > MOST_STALLS || this.setbacks > MOST_SETBACKS || this.handOvers > MOST_HAND_OVERS ||
      this.collapses > MOST_COLLAPSES;
  }

  /** Takes a reading of a measure that should rise, and says whether it has stalled. */
  hasStalled(phase: Phase, progress: real, iterations: real): boolean {
    const gained = progress - REAL_GAIN * maxReal(1.0, Math.abs(progress)) > this.best;
    if (phase < this.phase) this.setbacks++;
    if (phase <= this.phase && this.latest > BLOWN_UP && progress < 0.1 * this.latest) this.collapses++;
    this.latest = progress;
    const stalled = phase === this.phase && !gained;
    if (stalled && iterations - this.bestAt < this.patience) return false;
    this.phase = phase;
    this.best = progress;
    this.bestAt = iterations;
    if (stalled) this.stalls++;
    return stalled;
  }

  /** A singular basis, a pivot ruled out or a verdict that did not hold. */
  noteSetback(): void {
    this.setbacks++;
  }

  noteHandOver(): void {
    this.handOvers++;
  }
}
