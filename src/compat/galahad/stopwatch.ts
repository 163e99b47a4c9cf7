/**
 * The times of the inform record, which leave out the making of files.
 * @module
 */
import { cpuSeconds, wallSeconds } from "../../runtime/clock.ts";
import type { Inform } from "./calls.ts";

/** Adds to the totals of an inform record while it runs, which it does from the start. */
export class Stopwatch {
  private since: { cpu: number; wall: number } | undefined;

  constructor(private readonly inform: Inform) {
    this.start();
  }

  start(): void {
    this.since = { cpu: cpuSeconds(), wall: wallSeconds() };
  }

  stop(): void {
    if (this.since === undefined) return;
    this.inform.time.total += cpuSeconds() - this.since.cpu;
    this.inform.time.clock_total += wallSeconds() - this.since.wall;
    this.since = undefined;
  }

  /** Counts the time so far as preprocessing. */
  markPreprocessed(): void {
    const time = this.inform.time;
    this.stop();
    time.preprocess = time.total;
    time.clock_preprocess = time.clock_total;
    this.start();
  }
}
