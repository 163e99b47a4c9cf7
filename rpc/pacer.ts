/**
 * Shares the one thread between work and the pipes. Work goes on without a break until it has had a few milliseconds,
 * so a quick call waits for nothing, and a long one lets `cancel` in between its slices.
 * @module
 */
import { runAsync, type Steps } from "../src/solve/steps.ts";
import type { Output } from "./output.ts";

/** A turn of the event loop costs some 20 µs, which is under 1% of this. */
const STINT_MILLISECONDS = 4;

export class Pacer {
  private stintEnd = 0;

  constructor(private readonly output: Output) {}

  /** Notes that the event loop has just had a turn. */
  beginStint(): void {
    this.stintEnd = performance.now() + STINT_MILLISECONDS;
  }

  get needsPause(): boolean {
    return this.output.isCongested || performance.now() >= this.stintEnd;
  }

  async pause(): Promise<void> {
    if (this.output.isCongested) await this.output.flush();
    await runAsync(noSteps());
    this.beginStint();
  }

  async run<T>(steps: Steps<T>): Promise<T> {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      if (this.needsPause) await this.pause();
    }
  }
}

function* noSteps(): Steps<void> {}
